//! Tells the titles and headers above a list from its first numbers.

use super::cell::{ends_cell, is_constructor, number};
use super::cursor::{Cursor, LINE_ENDS};
use super::{Result, shape::empty_cell};

/// What programs write in place of a number. To skip one would shift every coefficient.
const MISSING: [&str; 16] = [
    "nan",
    "inf",
    "infinity",
    "∞",
    "na",
    "n/a",
    "<na>",
    "null",
    "none",
    "nil",
    "true",
    "false",
    "missing",
    "undefined",
    "#n/a",
    "#name?",
];

/// Passes the lines above the numbers, and returns those that say something.
///
/// If no number follows, nothing is passed, so that the first word is refused where it stands.
pub fn skip_header<'a>(cursor: &mut Cursor<'a>) -> Vec<&'a str> {
    let mut ahead = *cursor;
    let mut header = Vec::new();
    // A line that may be a damaged first cell is skipped only if another header follows it.
    let mut doubtful = None;
    while !ahead.is_done() {
        let start = ahead;
        let line = take_line(&mut ahead);
        // A spreadsheet writes the empty row below a title as bare separators.
        let spacer = !header.is_empty() && line.chars().all(|c| ",;\t ".contains(c));
        if line.is_empty() || spacer {
            continue;
        }
        if line == "\"\"" {
            doubtful = doubtful.or(Some((start, header.len())));
            continue;
        }
        if !is_header(line) {
            let (start, lines) = doubtful.unwrap_or((start, header.len()));
            *cursor = start;
            header.truncate(lines);
            return header;
        }
        let tops_a_column = cells(take_line(&mut { ahead })).count() == 1;
        doubtful = (tops_a_column && is_qualified_number(line)).then_some((start, header.len()));
        header.push(line);
    }
    Vec::new()
}

/// Refuses a row that ends in a separator where the header above it names one more column.
pub fn check_width(names: &str, mut row: Cursor, numbers: usize) -> Result<()> {
    let line = row.take_while(|c| !LINE_ENDS.contains(&c)).trim_end_matches(' ');
    let Some(separator) = line.chars().next_back().filter(|c| ",;\t".contains(*c)) else {
        return Ok(());
    };
    let columns = names.split(separator).filter(|name| cells(name).next().is_some()).count();
    let is_row = line.matches(separator).count() == numbers && row.trimmed().is_done();
    if is_row && columns > numbers { Err(empty_cell(row.offset)) } else { Ok(()) }
}

/// The trimmed line. Its line end is passed, but not a blank line after it.
fn take_line<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let rest = cursor.rest();
    let len = rest.bytes().position(|b| b == b'\n' || b == b'\r');
    let line = cursor.take(len.unwrap_or(rest.len()));
    cursor.eat("\r");
    cursor.eat("\n");
    line.trim()
}

/// The line may be the whole list, and its start tells enough.
fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(ends_cell).filter(|cell| !cell.is_empty()).take(1000)
}

/// As `about 12`. A title would start with a capital, as `Run 12`.
fn is_qualified_number(line: &str) -> bool {
    let [word, last] = cells(line).collect::<Vec<_>>()[..] else { return false };
    word.trim_end_matches('.').chars().all(char::is_lowercase) && number(Cursor::new(last)).is_ok()
}

/// A comment, a ruled line, or a line that is more words than numbers.
fn is_header(line: &str) -> bool {
    // Lines of a binary file are no header, even if some digits follow them.
    if cells(line).all(is_missing) || line.contains('\0') {
        return false;
    }
    let ruled = line.len() >= 3 && line.chars().all(|c| "-=_*~ ".contains(c));
    let comment = line.starts_with(['#', '%']) || line.starts_with("//");
    if ruled || comment && !cells(line).next().is_some_and(is_missing) {
        return true;
    }
    let opening = line.trim_start_matches(['[', '(', '{', ' ']);
    let name = opening.split(ends_cell).next().unwrap_or("");
    if is_constructor(name) && opening[name.len()..].starts_with('(') {
        return false;
    }

    let (mut words, mut others, mut starts_with_word) = (0_usize, 0_usize, false);
    for cell in cells(line) {
        match cell.chars().find(|c| c.is_alphabetic() || c.is_ascii_digit()) {
            _ if is_missing(cell) => others += 1,
            // A date, a time or a term such as 2x counts for neither side.
            Some('0'..='9') => {
                let numeric = cell.parse::<f64>().is_ok() || number(Cursor::new(cell)).is_ok();
                others += usize::from(numeric || !cell.starts_with(char::is_numeric));
            }
            // Text in a code page that was guessed wrong may have no letter at all.
            None if cell.chars().filter(|c| !c.is_ascii()).count() < 2 => {}
            _ => {
                starts_with_word |= others == 0;
                words += 1;
            }
        }
    }
    words > others || starts_with_word && words == others
}

fn is_missing(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['+', '-']);
    // A spreadsheet's errors look like #DIV/0!.
    let error = cell.starts_with('#') && cell.ends_with('!');
    error || MISSING.iter().any(|marker| cell.eq_ignore_ascii_case(marker))
}

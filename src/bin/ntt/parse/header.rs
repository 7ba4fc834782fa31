//! The titles and names above a list. A line that may be its first number is never skipped.

use super::cursor::{Cursor, LINE_ENDS};
use super::row::{Row, Separator, eat_constructor, is_padding, lines};
use super::{Result, number::Number, refusal::excerpt};

/// What programs write in place of a number, besides `nan` and `inf`, which read as floats.
const MISSING: &str = "n/a n.a na null none nil true false missing undefined error";

const DAMAGED: &str = "may be a damaged first number: write it alone, or start a title with `# `";

/// The lines that hold something.
pub struct Header<'a>(Vec<Cursor<'a>>);

impl<'a> Header<'a> {
    /// Passes comments and lines of words. If nothing else follows, it passes none.
    pub fn skip(text: &mut Cursor<'a>, expects_table: bool) -> Self {
        // A row with labels is mostly words too, but it has a number and is like the last row.
        let last = expects_table.then(|| text.rest().rsplit(LINE_ENDS).next()).flatten();
        let last = last.map(|line| Row::new(Cursor::new(line), false));
        let is_data = |row: Row| {
            last.is_some_and(|last| last.is_like(row)) && row.cells().any(|c| is_value(c.rest()))
        };
        let mut header = Vec::new();
        for line in lines(*text) {
            let words = line.rest().trim();
            if words.is_empty() || !header.is_empty() && words.chars().all(is_padding) {
                continue;
            }
            let is_decoration = words.starts_with('#') || words == "\"\"" || is_rule(words);
            let is_title = (is_decoration || is_wordy(words)) && !is_data(Row::new(line, false));
            if !is_title && !is_comment(words) {
                text.offset = line.offset;
                return Self(header);
            }
            header.push(line);
        }
        Self(Vec::new())
    }

    /// For the user to check.
    pub fn note(&self) -> Option<String> {
        let quote = |line: &Cursor| excerpt(line.rest().trim());
        let to = self.0.iter().skip(1).last().map(|last| format!(" to {}", quote(last)));
        Some(format!("skipped the header {}{}", quote(self.0.first()?), to.unwrap_or_default()))
    }

    /// The last line that is not a rule, without the `# ` that NumPy puts first.
    pub fn names(&self) -> Option<Row<'a>> {
        let mut line = *self.0.iter().rfind(|line| !is_rule(line.rest().trim()))?;
        line.eat("# ");
        Some(Row::new(line, false)).filter(|names| names.filled().any(|(place, _)| place > 0))
    }

    /// A line with a number in it, which may be a broken row of a table.
    pub fn numbered_line(&self) -> Option<Cursor<'a>> {
        let has_number = |line: &str| !is_comment(line) && tokens(line).any(is_value);
        self.0.iter().copied().find(|line| has_number(line.rest().trim()))
    }

    /// Refuses a last line that may be a number of the list, or that does not fit its `first` row.
    pub fn check_above(&self, first: Row) -> Result<()> {
        let last = self.0.last().map(|line| line.trimmed());
        let Some(last) = last.filter(|line| !is_comment(line.rest())) else { return Ok(()) };
        let (words, width) = (last.rest(), first.filled().count());
        let is_underline = is_rule(words) && self.0.len() > 1;
        if width == 1 && !is_underline && !is_plain_title(words) {
            return Err(last.refuse_as(DAMAGED));
        }
        let Some(names) = self.names() else { return Ok(()) };
        let named = names.filled().count();
        let is_prose = if names.separator == Some(Separator::Space) {
            // An index makes a row only one cell wider than its names.
            first.separator != names.separator || named + 1 < width || tokens(words).any(is_value)
        } else {
            names.separator == Some(Separator::SpacedComma) && width == 1
        };
        if is_prose || named == width {
            return Ok(());
        }
        Err(names.text.refuse(format!(
            "the header has {named} names above a row of {width}, so a number may be missing or \
             an index: make them agree, or start a title with `# `"
        )))
    }
}

fn is_comment(line: &str) -> bool {
    line == "#" || ["# ", "%", "//"].iter().any(|mark| line.starts_with(mark))
}

fn is_rule(line: &str) -> bool {
    line.len() >= 3 && line.chars().all(|c| "-=_*~ ".contains(c))
}

/// The line may be the whole list, and its start tells enough.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let parts = line.split(|c| is_padding(c) || "=()[]{}\"'".contains(c));
    parts.filter(|token| !token.is_empty()).take(1000)
}

/// A number, whatever symbols or label cling to it (`$5`, `Err:502`), or what stands in for one.
pub fn is_value(token: &str) -> bool {
    let labelled = token.split_once(':').filter(|_| token.starts_with(char::is_alphabetic));
    let core = labelled.map_or(token, |(_, rest)| rest).trim_matches(|c| !char::is_alphanumeric(c));
    let is_number = core.parse::<f64>().is_ok() || Number::filling(Cursor::new(core)).is_ok();
    let is_marker = MISSING.split(' ').any(|marker| core.eq_ignore_ascii_case(marker));
    // As a spreadsheet's #DIV/0!, #NV or #####, in any language.
    let is_loud = token.ends_with(['!', '?']) || !token.contains(char::is_lowercase);
    is_number || is_marker || token == "\\N" || token.starts_with('#') && token != "#" && is_loud
}

fn is_word(token: &str) -> bool {
    match token.chars().find(|c| c.is_alphanumeric()) {
        Some(first) => first.is_alphabetic() && !is_value(token),
        // A word in another code page may have no letter left.
        None => token.chars().filter(|c| !c.is_ascii()).count() >= 2,
    }
}

/// More words than numbers, or as many with a word first. A date or a time counts as neither.
pub fn is_wordy(line: &str) -> bool {
    let is_call = eat_constructor(&mut Cursor::new(line.trim_start_matches(['[', '(', '{', ' '])));
    let words = tokens(line).chain(tokens(line).take(1)).filter(|token| is_word(token)).count();
    !is_call && words > tokens(line).filter(|token| is_value(token)).count()
}

/// Any number stands inside a sentence, as in `First 10 primes` and unlike `a0 = 5` or `5 # a0`.
fn is_plain_title(line: &str) -> bool {
    let is_sentence = !line.starts_with(char::is_lowercase)
        && !line.contains('=')
        && !tokens(line).take(1).chain(tokens(line).last()).any(is_value);
    is_wordy(line) && !line.starts_with('=') && (is_sentence || !tokens(line).any(is_value))
}

//! One entry of a list.

use super::cursor::{Cursor, LINE_ENDS};
use super::digits::{Spacing, run};
use super::{Refusal, Result, decode::NO_BREAK_SPACE, float::Float, number::Number};
use super::{refusal::excerpt, shape::empty_cell};

pub fn ends_cell(c: char) -> bool {
    matches!(c, ',' | ';' | '[' | ']' | '(' | ')' | '{' | '}' | '"' | '\'') || c.is_whitespace()
}

/// A call that Python prints around a list or a number, such as `array` or `np.int64`.
pub fn is_constructor(name: &str) -> bool {
    let name =
        ["np.", "numpy."].iter().find_map(|module| name.strip_prefix(module)).unwrap_or(name);
    let kind = name.trim_end_matches(|c: char| c.is_ascii_digit());
    matches!(kind, "array" | "matrix" | "tensor" | "int" | "uint" | "float" | "mpz")
}

/// Passes the usual cell, in one scan: a few bare digits, and a separator right after them.
pub fn take_plain(cursor: &mut Cursor) -> Option<i128> {
    let bytes = cursor.rest().as_bytes();
    let sign = usize::from(bytes.first() == Some(&b'-'));
    let mut value = 0;
    for (len, &byte) in bytes.iter().enumerate().skip(sign).take(38) {
        match byte {
            b'0'..=b'9' => value = 10 * value + i128::from(byte - b'0'),
            b' ' | b',' | b';' | b'\t' | b'\n' | b'\r' if len > sign => {
                cursor.take(len);
                return Some(if sign == 1 { -value } else { value });
            }
            _ => break,
        }
    }
    None
}

/// Passes the cell that starts here, and returns a cursor over what it holds.
pub fn take_cell<'a>(cursor: &mut Cursor<'a>) -> Result<Cursor<'a>> {
    let start = *cursor;
    if let Some(quote) = cursor.peek().filter(|c| matches!(c, '"' | '\'')) {
        cursor.take(1);
        let inner = *cursor;
        let len = cursor.take_while(|c| c != quote && !LINE_ENDS.contains(&c)).len();
        if cursor.peek() != Some(quote) {
            return Err(start.refuse("this quote is not closed on its line"));
        }
        cursor.take(1);
        let inner = inner.up_to(len).trimmed();
        return if inner.is_done() { Err(empty_cell(start.offset)) } else { Ok(inner) };
    }
    cursor.take_while(|c| c != '\\' && !ends_cell(c));
    while cursor.eat_continuation() || cursor.eat("\\") {
        cursor.take_while(|c| c != '\\' && !ends_cell(c));
    }
    Ok(start.up_to(cursor.offset - start.offset).trimmed())
}

/// Passes a number with no-break spaces between its thousands, as a spreadsheet writes it.
///
/// Otherwise it returns the offset up to which no-break spaces separate numbers.
pub fn take_spaced<'a>(cursor: &mut Cursor<'a>) -> std::result::Result<Number<'a>, usize> {
    let mut ahead = *cursor;
    ahead.eat_minus();
    run(&mut ahead, 10);
    if ahead.peek() != Some(NO_BREAK_SPACE) {
        return Err(cursor.offset);
    }
    let mut ahead = *cursor;
    let chain = ahead.take_while(|c| c == NO_BREAK_SPACE || !ends_cell(c)).trim_end();
    let spaced = chain.contains(NO_BREAK_SPACE).then(|| number(cursor.up_to(chain.len())).ok());
    let number = spaced.flatten().ok_or(ahead.offset)?;
    *cursor = ahead;
    Ok(number)
}

/// The integer that fills `cell`.
pub fn number(cell: Cursor<'_>) -> Result<Number<'_>> {
    let mut unsigned = cell;
    let negative = unsigned.eat_minus();
    let mut cursor = unsigned;
    if cursor.at_digit(10) {
        let number = Number::scan(&mut cursor, negative, Spacing::Thousands)?;
        if cursor.is_done() {
            return Ok(number);
        }
    }
    match Float::scan(&mut unsigned, true).filter(|_| unsigned.is_done()) {
        Some(float) => match float.value() {
            Ok(value) => Ok(Number::from_float(negative, value)),
            Err(refusal) => Err(cell.refuse(refusal.cause)),
        },
        None => Err(no_number(cell)),
    }
}

fn no_number(cell: Cursor) -> Refusal {
    let text = cell.rest();
    let is_ratio = |(above, below): (&str, &str)| {
        above.parse::<i128>().is_ok() && below.parse::<u128>().is_ok()
    };
    let cause = if text.contains("..") || text.contains(['…', '⋯', '⋮']) {
        "marks an elided list: print all of its numbers"
    } else if text.split_once('/').is_some_and(is_ratio) {
        "is a fraction, not an integer"
    } else if text.contains(char::is_alphabetic) {
        "is a word among the numbers"
    } else {
        "is not an integer"
    };
    cell.refuse(format!("{} {cause}", excerpt(text)))
}

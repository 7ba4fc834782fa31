//! Runs of digits, with the marks that group them and wrap them over lines.

use super::cursor::{Cursor, LINE_ENDS};
use super::{Result, decode::NO_BREAK_SPACE};
use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    /// As in a file of digits, which may stand in blocks and on several lines.
    Alone,
    /// Other numbers stand near, so only thousands are grouped.
    AmongOthers,
}

/// The digits from the cursor on, without their marks. A plain run is borrowed.
///
/// An underscore or a backslash at a line's end joins any digits. Any other mark could also be a
/// decimal comma or part two numbers, so its groups must be regular.
pub fn grouped<'a>(cursor: &mut Cursor<'a>, radix: u32, setting: Setting) -> Result<Cow<'a, str>> {
    let (start, alone) = (*cursor, setting == Setting::Alone);
    let mut digits = Cow::Borrowed(run(cursor, radix));
    let (mut mark, mut first, mut inner, mut last) = (None, 0, None, digits.len());
    let mut is_regular = true;
    while !digits.is_empty() {
        let mut ahead = *cursor;
        let gap = ahead.take_while(|c| c.is_whitespace() || "_,'\\".contains(c));
        let wraps = gap.contains(LINE_ENDS) && (alone || gap.contains('\\'));
        let ends_group = mark == Some(' ') && last >= inner.unwrap_or(3);
        let this = match gap.trim_matches(|c: char| wraps && (c.is_whitespace() || c == '\\')) {
            _ if !ahead.at_digit(radix) => break,
            "" if ends_group => Some(' '),
            "" | "_" => None,
            "," | "'" | " " => gap.chars().find(|c| ",'".contains(*c)).or(Some(' ')),
            gap if gap.chars().eq([NO_BREAK_SPACE]) => Some(' '),
            _ => break,
        };
        if let Some(this) = this {
            match mark.replace(this) {
                None => first = last,
                Some(previous) => {
                    is_regular &= previous == this && *inner.get_or_insert(last) == last
                }
            }
            last = 0;
        }
        *cursor = ahead;
        let more = run(cursor, radix);
        digits.to_mut().push_str(more);
        last += more.len();
    }
    let (Some(mark), width) = (mark, inner.unwrap_or(last)) else { return Ok(digits) };
    // As 12,345,678, or as India's 1,23,45,678.
    let is_thousands = (radix, last) == (10, 3)
        && (width == 3 || width == 2 && mark == ',')
        && first <= width
        && !digits.starts_with('0');
    let is_blocks = alone && mark == ' ' && width >= 3 && first == width && last <= width;
    if is_regular && (is_thousands || is_blocks) {
        return Ok(digits);
    }
    Err(start
        .refuse("the marks do not group thousands, so this may be a fraction or several numbers"))
}

/// The digits up to the first other character.
pub fn run<'a>(cursor: &mut Cursor<'a>, radix: u32) -> &'a str {
    let bytes = cursor.rest().as_bytes();
    // Whole blocks are checked with no early exit, which lets the compiler use vectors.
    let decimal = |block: &&[u8; 32]| block.iter().fold(true, |all, b| all & b.is_ascii_digit());
    let start = 32 * bytes.as_chunks().0.iter().take_while(decimal).count();
    let tail = bytes[start..].iter().take_while(|&&b| char::from(b).is_digit(radix)).count();
    cursor.take(start + tail)
}

/// The exponent after `^` or `**`, bare or in brackets, or in superscripts. It saturates.
pub fn exponent(cursor: &mut Cursor) -> Result<Option<u64>> {
    const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = cursor.take_while(|c| SUPERSCRIPTS.contains(&c));
    if !raised.is_empty() {
        let digits = raised.chars().filter_map(|c| SUPERSCRIPTS.iter().position(|&s| s == c));
        let append = |sum: u64, digit| sum.saturating_mul(10).saturating_add(digit as u64);
        return Ok(Some(digits.fold(0, append)));
    }
    let mut ahead = *cursor;
    ahead.skip_space();
    if !(ahead.eat("^") || ahead.eat("**") || ahead.peek() == Some('⁻')) {
        return Ok(None);
    }
    *cursor = ahead;
    cursor.skip_space();
    let brackets = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| cursor.eat(open));
    if cursor.rest().starts_with(['-', '⁻']) {
        return Err(cursor.refuse("an exponent cannot be negative"));
    }
    if !cursor.at_digit(10) {
        return Err(cursor.expected("an exponent"));
    }
    let mut digits = run(cursor, 10).to_string();
    while cursor.eat_continuation() || cursor.eat("_") {
        digits += run(cursor, 10);
    }
    match brackets {
        Some((_, close)) if !cursor.eat(close) => Err(cursor.expected(&format!("`{close}`"))),
        _ => Ok(Some(digits.parse().unwrap_or(u64::MAX))),
    }
}

//! Runs of digits, with the marks that group them and wrap them over lines.

use super::cursor::{Cursor, LINE_ENDS};
use super::{Refusal, Result, decode::NO_BREAK_SPACE};
use std::borrow::Cow;

/// What white space between two digits means.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    /// Nothing: the number stands alone, as in a file of digits.
    Free,
    /// Other numbers stand near, so only single spaces between thousands are a part of this one.
    Thousands,
}

/// The digits from the cursor on, without their marks. A plain run is borrowed.
pub fn grouped<'a>(cursor: &mut Cursor<'a>, radix: u32, spacing: Spacing) -> Result<Cow<'a, str>> {
    let mut digits = Cow::Borrowed(run(cursor, radix));
    let mut thousands = Thousands::default();
    while !digits.is_empty() {
        let mut ahead = *cursor;
        match gap(&mut ahead, spacing).filter(|_| ahead.at_digit(radix)) {
            Some(Gap::Thousands) if radix == 10 => thousands.mark(&digits, cursor.offset)?,
            Some(Gap::Plain) => {}
            _ => break,
        }
        *cursor = ahead;
        digits.to_mut().push_str(run(cursor, radix));
    }
    thousands.finish(&digits)?;
    Ok(digits)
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
    cursor.skip_space();
    if !(cursor.eat("^") || cursor.eat("**") || cursor.peek() == Some('⁻')) {
        return Ok(None);
    }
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

enum Gap {
    /// May stand between any two digits.
    Plain,
    /// Could also be a decimal comma or part two numbers, so it must stand between thousands.
    Thousands,
}

fn gap(cursor: &mut Cursor, spacing: Spacing) -> Option<Gap> {
    let wrapped = wrap(cursor, spacing);
    let gap = if cursor.eat(",") || cursor.eat("'") {
        Gap::Thousands
    } else if cursor.eat("_") || wrapped {
        Gap::Plain
    } else {
        let space = cursor.take_while(char::is_whitespace);
        return match spacing {
            Spacing::Free => (!space.is_empty()).then_some(Gap::Plain),
            Spacing::Thousands => {
                (space == " " || space.chars().eq([NO_BREAK_SPACE])).then_some(Gap::Thousands)
            }
        };
    };
    wrap(cursor, spacing);
    Some(gap)
}

/// Passes the end of a line, if the number may go on after it.
fn wrap(cursor: &mut Cursor, spacing: Spacing) -> bool {
    let mut ahead = *cursor;
    let space = ahead.take_while(char::is_whitespace);
    let found = ahead.eat_continuation() || spacing == Spacing::Free && space.contains(LINE_ENDS);
    if found {
        *cursor = ahead;
    }
    found
}

/// Checks that marks stand as in 12,345,678, or as in India's 1,23,45,678.
#[derive(Default)]
struct Thousands {
    /// The last mark's offset, and the count of digits before it.
    last: Option<(usize, usize)>,
    first_group: usize,
    inner_group: Option<usize>,
}

impl Thousands {
    fn mark(&mut self, digits: &str, offset: usize) -> Result<()> {
        let (blamed, fits) = match self.last.replace((offset, digits.len())) {
            None => {
                self.first_group = digits.len();
                (offset, digits.len() <= 3 && !digits.starts_with('0'))
            }
            Some((previous, before)) => {
                let group = digits.len() - before;
                let usual = *self.inner_group.get_or_insert(group);
                (previous, group == usual && (self.first_group.max(2)..=3).contains(&group))
            }
        };
        if fits { Ok(()) } else { Err(Self::misplaced(blamed)) }
    }

    fn finish(&self, digits: &str) -> Result<()> {
        match self.last {
            Some((offset, before)) if digits.len() - before != 3 => Err(Self::misplaced(offset)),
            _ => Ok(()),
        }
    }

    fn misplaced(offset: usize) -> Refusal {
        let cause = "this mark does not group thousands, so the digits may be a fraction \
                     or several numbers";
        Refusal::new(offset, cause)
    }
}

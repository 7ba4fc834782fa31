//! An operand of `mul`: an integer or a polynomial.

use super::cursor::{Cursor, LINE_ENDS};
use super::formula::{Formula, sum};
use super::polynomial::{FRACTION, Polynomial, Variable, is_letter, polynomial};
use super::{Result, digits::Setting, float::Float, number::Number, row::is_padding};

/// Shorter lines are more likely a column of numbers: a 128-bit one has up to 39 digits.
const SHORTEST_WRAPPED_LINE: usize = 40;

const SEVERAL: &str = "this may be one number, a fraction or several numbers. For a list, use \
    `ntt convolve`, with --column for a table. For one integer, join its digits with _ or nothing";
const NUMBER_OR_POLYNOMIAL: &str = "is ambiguous: write an integer with all its digits, \
    or a polynomial in e with spaces, as `2e + 3`";

pub enum Factor<'a> {
    Integer(Number<'a>),
    Formula(Formula),
    Polynomial(Polynomial),
}

impl Factor<'_> {
    pub fn variable(&self) -> Option<Variable> {
        match self {
            Self::Polynomial(polynomial) => polynomial.variable,
            _ => None,
        }
    }
}

/// Checks the whole text, in linear time, and converts no number yet.
pub fn factor(text: &str) -> Result<Factor<'_>> {
    let whole = Cursor::new(text).unfenced().trimmed();
    let whole = whole.unquoted().unwrap_or(whole);
    if whole.is_done() {
        return Err(whole.refuse("the operand is empty"));
    }
    let Some(inside) = whole.inside("(", ")") else { return bare_factor(whole) };
    match bare_factor(inside)? {
        Factor::Integer(_) if inside.at_digit(10) => {
            Err(whole.refuse("a number in parentheses may be negative: write its sign"))
        }
        factor => Ok(factor),
    }
}

fn bare_factor(whole: Cursor<'_>) -> Result<Factor<'_>> {
    let mut unsigned = whole;
    let negative = unsigned.eat_minus();
    unsigned.take_while(|c| c == ' ');

    let mut past_digits = unsigned;
    if let Ok(number) = Number::scan(&mut past_digits, negative, Setting::Alone)
        && past_digits.is_done()
    {
        let is_one = is_one_line(whole.rest());
        return if is_one { Ok(Factor::Integer(number)) } else { Err(whole.refuse(SEVERAL)) };
    }
    let mut past_float = unsigned;
    if let Some(float) = Float::scan(&mut past_float, true).filter(|_| past_float.is_done()) {
        if float.has_point() {
            return Ok(Factor::Integer(Number::from_word(negative, float.ungrouped_value()?)));
        } else if unsigned.rest().contains(['+', '-']) {
            return Err(unsigned.refuse_as(NUMBER_OR_POLYNOMIAL));
        }
    }
    let text = whole.rest();
    let is_in_list = |c: char| c.is_ascii_digit() || is_padding(c) || "+-'\"\\[]".contains(c);
    // Even a text with letters may be a formula, as 1e9+7 is.
    let refusal = match (text.contains(is_letter).then(|| polynomial(whole)), sum(whole)) {
        (Some(Ok(_)), Ok(_)) => return Err(whole.refuse_as(NUMBER_OR_POLYNOMIAL)),
        (Some(Ok(polynomial)), _) => return Ok(Factor::Polynomial(polynomial)),
        (_, Ok(formula)) => return Ok(Factor::Formula(formula)),
        (None, _) if text.contains(['.', '/']) => return Err(whole.refuse(FRACTION)),
        _ if text.contains(is_padding) && text.chars().all(is_in_list) => {
            return Err(whole.refuse(SEVERAL));
        }
        (Some(Err(refusal)), _) | (_, Err(refusal)) => refusal,
    };
    // A slip in a wrapped number is of more use than the line end above it.
    let is_wrapped = past_digits.offset > refusal.offset.max(whole.offset + SHORTEST_WRAPPED_LINE);
    Err(if is_wrapped { past_digits.expected("a digit") } else { refusal })
}

/// Whether the lines of a number are one line that was wrapped: by `bc`, or at a fixed width.
fn is_one_line(text: &str) -> bool {
    let mut lines = text.split(LINE_ENDS).map(str::trim).filter(|line| !line.is_empty());
    let last = lines.next_back().unwrap_or("");
    if text.contains('\\') {
        return lines.all(|line| line.ends_with('\\'));
    }
    let Some(first) = lines.next() else { return true };
    let len = |line: &str| line.chars().count();
    // A break between groups comes up to a group early.
    let slack = if first.contains(char::is_whitespace) || first.contains(',') { 3 } else { 0 };
    let has_width = |width: usize| {
        width >= SHORTEST_WRAPPED_LINE
            && lines.clone().all(|line| len(line).abs_diff(width) <= slack)
            && len(last) <= width + slack
    };
    has_width(len(first))
        || has_width(len(first.trim_start_matches(['+', '-']).trim_start_matches("0x")))
}

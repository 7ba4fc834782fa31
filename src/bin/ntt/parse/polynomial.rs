//! Rewrites a polynomial in any spelling into the one that `Poly` reads.

use super::cursor::{BREAKS, Cursor};
use super::digits::{Setting, exponent, grouped};
use super::{Refusal, Result, float::Float};
use exact_ntt::Poly;
use num_bigint::BigInt;
use std::borrow::Cow;
use std::fmt::Write;

/// As far as `Poly` reads.
const MAX_DEGREE: u64 = 100_000_000;

pub const FRACTION: &str = "a fraction: only integers are exact";

pub struct Polynomial {
    /// ASCII terms in x.
    terms: String,
    pub variable: Option<Variable>,
}

#[derive(Clone, Copy)]
pub struct Variable {
    /// In lower case.
    pub letter: char,
    /// Where it first stands.
    offset: usize,
}

impl Variable {
    /// Refuses `other` if it is another letter.
    pub fn admit(self, other: Self) -> Result<()> {
        if self.letter == other.letter {
            return Ok(());
        }
        let cause = format!("two different variables, {} and {}", self.letter, other.letter);
        Err(Refusal::new(other.offset, cause))
    }
}

impl Polynomial {
    pub fn value(&self) -> exact_ntt::Result<Poly<BigInt>> {
        self.terms.parse()
    }

    fn read_term(&mut self, cursor: &mut Cursor) -> Result<()> {
        let coefficient = coefficient(cursor)?;
        self.terms += &coefficient;
        let mut ahead = *cursor;
        let breaks = ahead.skip_space().contains(BREAKS);
        let starred = !coefficient.is_empty() && !ahead.rest().starts_with("**") && ahead.eat("*");
        if starred || !breaks && ahead.peek().is_some_and(is_letter) {
            *cursor = ahead;
            cursor.skip_space();
        }

        let start = *cursor;
        let word = cursor.take_while(is_letter);
        let Some(letter) = word.chars().flat_map(char::to_lowercase).next() else {
            return match (coefficient.is_empty(), starred) {
                _ if cursor.rest().starts_with("..") || cursor.peek() == Some('…') => {
                    Err(cursor.refuse("terms are elided: write all of them"))
                }
                (true, _) => Err(cursor.expected("a number or a variable")),
                (_, true) => Err(cursor.expected("a variable")),
                _ => Ok(()),
            };
        };
        if letter == 'o' && cursor.peek() == Some('(') {
            return Err(
                start.refuse("an order term, so this is a series: remove it for a polynomial")
            );
        }
        if word.chars().nth(1).is_some() {
            let cause = "is a word or several variables, but a variable is one letter";
            return Err(start.up_to(word.len()).refuse_as(cause));
        }
        let variable = Variable { letter, offset: start.offset };
        self.variable.get_or_insert(variable).admit(variable)?;
        let degree = exponent(cursor)?.unwrap_or(1);
        if degree > MAX_DEGREE {
            return Err(start.refuse(format!("the degree is too large: the limit is {MAX_DEGREE}")));
        }
        write!(self.terms, "x^{degree}").expect("a String takes any text");
        Ok(())
    }
}

pub fn polynomial(mut cursor: Cursor) -> Result<Polynomial> {
    const LINES: &str = "the lines or cells may be several polynomials, or exponents above their \
                         terms: write one polynomial with ^, and break its lines after + or -";
    let mut polynomial = Polynomial { terms: String::new(), variable: None };
    let has_breaks = cursor.rest().contains(BREAKS);
    // A minus may start another polynomial, unless a plus shows that the lines start with signs.
    let (mut leading_minus, mut has_leading_plus) = (None, false);
    let mut negative = false;
    loop {
        // A term may bring its own sign after the operator, as in `x + -3`.
        negative ^= cursor.eat_minus();
        cursor.skip_space();
        polynomial.terms.push(if negative { '-' } else { '+' });
        polynomial.read_term(&mut cursor)?;
        let breaks = cursor.skip_space().contains(BREAKS);
        match cursor.peek() {
            None => break,
            Some('+') => has_leading_plus |= breaks,
            // With a space after it, it only subtracts, unless the line above holds exponents.
            Some('-') if cursor.rest().starts_with("- ") && polynomial.variable.is_some() => {}
            Some('-') => leading_minus = leading_minus.or(breaks.then_some(cursor)),
            _ if breaks || has_breaks && cursor.at_digit(10) => return Err(cursor.refuse(LINES)),
            Some('.' | '/' | '⁄' | '¼'..='¾') => return Err(cursor.refuse(FRACTION)),
            _ => return Err(cursor.expected("+ or -")),
        }
        negative = cursor.eat_minus();
        cursor.skip_space();
    }
    match leading_minus {
        Some(minus) if !has_leading_plus => Err(minus.refuse(LINES)),
        _ => Ok(polynomial),
    }
}

/// Decimal digits, or nothing.
fn coefficient<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>> {
    match Float::scan(cursor, false) {
        Some(float) => Ok(float.ungrouped_value()?.to_string().into()),
        None => grouped(cursor, 10, Setting::AmongOthers),
    }
}

/// A raised or lowered letter, as in 2ⁿ, is no variable.
pub fn is_letter(c: char) -> bool {
    let shifted =
        matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ'..='ₜ');
    c.is_alphabetic() && !c.is_numeric() && !shifted
}

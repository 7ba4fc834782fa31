//! Rewrites a polynomial in any spelling into the one that `Poly` reads.

use super::digits::{Spacing, exponent, grouped};
use super::{Refusal, Result, cursor::Cursor, float::Float, refusal::excerpt};
use exact_ntt::Poly;
use num_bigint::BigInt;
use std::borrow::Cow;
use std::fmt::Write;

/// As far as `Poly` reads.
const MAX_DEGREE: u64 = 100_000_000;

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
        cursor.skip_space();
        let starred =
            !coefficient.is_empty() && !cursor.rest().starts_with("**") && cursor.eat("*");
        cursor.skip_space();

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
        if word.chars().nth(1).is_some() {
            let word = excerpt(word);
            let cause =
                format!("{word} is a word or several variables, but a variable is one letter");
            return Err(start.refuse(cause));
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

    /// Explains what stands where a term should have ended.
    fn stray(&self, cursor: Cursor) -> Refusal {
        let mut ahead = cursor;
        ahead.eat("*");
        ahead.skip_space();
        if let (Some(known), Some(c)) = (self.variable, ahead.peek().filter(|&c| is_letter(c))) {
            let letter = c.to_lowercase().next().unwrap_or(c);
            if let Err(refusal) = known.admit(Variable { letter, offset: ahead.offset }) {
                return refusal;
            }
        }
        match cursor.peek() {
            Some('.' | '/' | '⁄' | '¼'..='¾') => {
                cursor.refuse("a fraction: only integers are exact")
            }
            _ => cursor.expected("+ or -"),
        }
    }
}

pub fn polynomial(mut cursor: Cursor) -> Result<Polynomial> {
    let mut polynomial = Polynomial { terms: String::new(), variable: None };
    let mut negative = false;
    loop {
        // A term may bring its own sign after the operator, as in `x + -3`.
        negative ^= cursor.eat_minus();
        cursor.skip_space();
        polynomial.terms.push(if negative { '-' } else { '+' });
        polynomial.read_term(&mut cursor)?;
        cursor.skip_space();
        match cursor.peek() {
            None => return Ok(polynomial),
            Some('+' | '-') => negative = cursor.eat_minus(),
            Some(_) => return Err(polynomial.stray(cursor)),
        }
        cursor.skip_space();
    }
}

/// Decimal digits, or nothing.
fn coefficient<'a>(cursor: &mut Cursor<'a>) -> Result<Cow<'a, str>> {
    match Float::scan(cursor, false) {
        Some(float) => Ok(float.ungrouped_value()?.to_string().into()),
        None => grouped(cursor, 10, Spacing::Thousands),
    }
}

/// A raised or lowered letter, as in 2ⁿ, is no variable.
fn is_letter(c: char) -> bool {
    let shifted =
        matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ'..='ₜ');
    c.is_alphabetic() && !c.is_numeric() && !shifted
}

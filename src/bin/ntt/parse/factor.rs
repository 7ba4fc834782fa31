//! An operand of `mul`: an integer or a polynomial.

use super::polynomial::{Polynomial, Variable, polynomial};
use super::{Result, cursor::Cursor, digits::Spacing, float::Float};
use super::{number::Number, refusal::excerpt};
use exact_ntt::Poly;
use num_bigint::BigInt;

pub enum Factor<'a> {
    Integer(Number<'a>),
    Polynomial(Polynomial),
}

impl Factor<'_> {
    pub fn variable(&self) -> Option<Variable> {
        match self {
            Self::Integer(_) => None,
            Self::Polynomial(polynomial) => polynomial.variable,
        }
    }

    /// An integer is a constant polynomial.
    pub fn into_poly(self) -> exact_ntt::Result<Poly<BigInt>> {
        match self {
            Self::Integer(number) => Ok(vec![number.value()].into()),
            Self::Polynomial(polynomial) => polynomial.value(),
        }
    }
}

/// Checks the whole text, in linear time, and converts no number yet.
pub fn factor(text: &str) -> Result<Factor<'_>> {
    let whole = Cursor::new(text).unfenced().trimmed();
    let whole = whole.unquoted().unwrap_or(whole);
    let whole = whole.inside("(", ")").unwrap_or(whole);
    if whole.is_done() {
        return Err(whole.refuse("the operand is empty"));
    }
    let mut unsigned = whole;
    let negative = unsigned.eat_minus();
    unsigned.skip_space();

    let mut past_digits = unsigned;
    let integer = match Number::scan(&mut past_digits, negative, Spacing::Free) {
        Ok(number) if past_digits.is_done() => return Ok(Factor::Integer(number)),
        other => other,
    };
    let mut past_float = unsigned;
    if let Some(float) = Float::scan(&mut past_float, true).filter(|_| past_float.is_done()) {
        if !float.has_point() {
            return Err(unsigned.refuse(format!(
                "{} is ambiguous: write an integer with all its digits, \
                 or a polynomial in e with spaces, as `2e + 3`",
                excerpt(unsigned.rest())
            )));
        }
        return Ok(Factor::Integer(Number::from_float(negative, float.ungrouped_value()?)));
    }

    // The reading that gets further is the one meant, so its complaint is the useful one.
    polynomial(whole).map(Factor::Polynomial).map_err(|refusal| match integer {
        Err(misgrouped) if unsigned.at_digit(10) && misgrouped.offset >= refusal.offset => {
            misgrouped
        }
        Ok(_) if past_digits.offset > refusal.offset && !past_digits.rest().starts_with('.') => {
            past_digits.skip_space();
            past_digits.expected("a digit")
        }
        _ => refusal,
    })
}

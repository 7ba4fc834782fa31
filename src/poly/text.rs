//! Polynomials as text.

use super::{Coefficient, Poly};
use crate::{Error, Result};
use std::{cmp::Reverse, fmt, str::FromStr};

/// The largest exponent in a text. It keeps a few bytes from asking for all of memory.
const MAX_EXPONENT: usize = 100_000_000;

/// Prints the nonzero terms from the highest down, as in `2x^4 - x + 3`, and zero as `0`.
///
/// A coefficient in `Zp` prints as its least residue. The time is near-linear.
impl<T: Coefficient> fmt::Display for Poly<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        for (exponent, x) in self.coefficients.iter().enumerate().rev() {
            if x.is_zero() {
                continue;
            }
            f.write_str(match (exponent == degree, x.prints_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if exponent == 0 || !x.is_unit_magnitude() {
                x.write_magnitude(f)?;
            }
            match exponent {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{exponent}")?,
            }
        }
        Ok(())
    }
}

/// Reads a sum of terms in x, such as `3`, `x`, `5x^2`, `5*x^2` or `5*x**2`, joined by `+` or `-`.
///
/// The first term may have a sign. Terms come in any order and may repeat. ASCII white space may
/// stand anywhere but within a number or `**`. Coefficients are decimal, of any length. Time and memory
/// are near-linear in the text and the degree of the result.
///
/// # Errors
///
/// The text has another form, or an exponent above 100,000,000. The error gives the byte offset,
/// and comes before any coefficient is allocated.
///
/// ```
/// use exact_ntt::{Poly, Zp};
///
/// let f: Poly<Zp<17>> = "1 - x + 2*x^3 + 4x".parse()?;
/// assert_eq!(f.to_string(), "2x^3 + 3x + 1");
///
/// let error = "x^2 + y".parse::<Poly<Zp<17>>>().unwrap_err();
/// assert_eq!(error.to_string(), "expected a number or x at byte 6");
/// # Ok::<(), exact_ntt::Error>(())
/// ```
impl<T: Coefficient> FromStr for Poly<T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut terms = Scanner { text, offset: 0 }.terms()?;
        // Highest first, so that terms which cancel allocate nothing. Then shortest first, so
        // that no addition costs more than its own digits.
        terms.sort_unstable_by_key(|term| (Reverse(term.exponent), term.digits.len()));
        let mut coefficients = Vec::new();
        for like_terms in terms.chunk_by(|x, y| x.exponent == y.exponent) {
            let sum = like_terms.iter().map(Term::coefficient).reduce(T::add);
            if let Some(sum) = sum.filter(|sum| !sum.is_zero()) {
                let exponent = like_terms[0].exponent;
                if coefficients.is_empty() {
                    coefficients.resize_with(exponent + 1, T::zero);
                }
                coefficients[exponent] = sum;
            }
        }
        Ok(Self { coefficients })
    }
}

struct Term<'a> {
    negative: bool,
    digits: &'a str,
    exponent: usize,
}

impl Term<'_> {
    fn coefficient<T: Coefficient>(&self) -> T {
        let magnitude = T::from_digits(self.digits);
        if self.negative { -magnitude } else { magnitude }
    }
}

struct Scanner<'a> {
    text: &'a str,
    /// Only ASCII is ever passed, so this is a character boundary.
    offset: usize,
}

impl<'a> Scanner<'a> {
    fn terms(mut self) -> Result<Vec<Term<'a>>> {
        let mut terms = Vec::new();
        loop {
            let negative = self.accept("-");
            if !negative && !self.accept("+") && !terms.is_empty() {
                let at_end = self.offset == self.text.len();
                return if at_end { Ok(terms) } else { Err(self.expected("+ or -")) };
            }
            terms.push(self.term(negative)?);
        }
    }

    fn term(&mut self, negative: bool) -> Result<Term<'a>> {
        let digits = self.digits();
        let starred = digits.is_some() && self.accept("*");
        let exponent = match self.accept("x") {
            true if self.accept("^") || self.accept("**") => self.exponent()?,
            true => 1,
            false if starred => return Err(self.expected("x")),
            false if digits.is_none() => return Err(self.expected("a number or x")),
            false => 0,
        };
        Ok(Term { negative, digits: digits.unwrap_or("1"), exponent })
    }

    fn exponent(&mut self) -> Result<usize> {
        let digits = self.digits().ok_or_else(|| self.expected("an exponent"))?;
        let offset = self.offset - digits.len();
        let exponent = digits.parse().ok().filter(|&exponent| exponent <= MAX_EXPONENT);
        exponent.ok_or(Error::ExponentTooLarge { offset, limit: MAX_EXPONENT })
    }

    fn digits(&mut self) -> Option<&'a str> {
        self.take_while(u8::is_ascii_whitespace);
        Some(self.take_while(u8::is_ascii_digit)).filter(|digits| !digits.is_empty())
    }

    /// Passes white space, and then `symbol` if it comes next.
    fn accept(&mut self, symbol: &str) -> bool {
        self.take_while(u8::is_ascii_whitespace);
        let found = self.text[self.offset..].starts_with(symbol);
        self.offset += if found { symbol.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a str {
        let rest = &self.text[self.offset..];
        let len = rest.bytes().take_while(wanted).count();
        self.offset += len;
        &rest[..len]
    }

    fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { offset: self.offset, expected }
    }
}

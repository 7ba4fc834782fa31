//! Printing and parsing: signs, separators and errors around the digits.

use super::Big;
use crate::limbs::radix::{self, Radix};
use crate::recipe::tuning::{BIG_PARSE_BYTES, BIG_PRINT_LIMBS};
use crate::{Error, Result};

/// The digits of x in lower case, after a `-` if it is negative, as `to_str_radix` gives them.
///
/// For n limbs it takes O(M(n) log n) time, or O(n) if the radix is a power of two.
///
/// # Errors
///
/// The radix is not from 2 to 36.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::to_string_radix(&BigInt::from(-255), 16)?, "-ff");
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn to_string_radix<B: Big>(x: &B, radix: u32) -> Result<String> {
    let checked = Radix::new(radix)?;
    if x.limb_len() < BIG_PRINT_LIMBS {
        return Ok(x.native_to_string(radix));
    }
    Ok(radix::print(x.has_minus_sign(), x.to_limbs(), checked))
}

/// The number that a text denotes. It accepts exactly what num-bigint's `from_str_radix` does.
///
/// That is an optional `+`, or `-` for a `BigInt`, and then digits in either case. Underscores
/// may stand anywhere after the first digit. For n limbs it takes O(M(n) log n) time, or O(n) if
/// the radix is a power of two.
///
/// # Errors
///
/// The radix is not from 2 to 36, the text has no digits, or a character is out of place. The
/// error gives the first such character and its byte offset.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigInt;
///
/// assert_eq!(big::parse_radix::<BigInt>("-1_000", 10)?, BigInt::from(-1000));
/// let error = big::parse_radix::<BigInt>("12a", 10).unwrap_err();
/// assert_eq!(error.to_string(), "'a' at byte 2 is not a digit in radix 10");
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn parse_radix<B: Big>(text: &str, radix: u32) -> Result<B> {
    Radix::new(radix)?;
    // num-bigint does not say where a text is bad, so a bad one is read again.
    if text.len() < BIG_PARSE_BYTES
        && let Ok(number) = B::from_str_radix(text, radix)
    {
        return Ok(number);
    }
    let negative = B::SIGNED && text.starts_with('-');
    let start = usize::from(negative || text.starts_with('+'));
    Ok(B::from_limbs(negative, &parse_magnitude(text, start, radix)?))
}

/// The limbs of the digits from byte `start` on.
fn parse_magnitude(text: &str, start: usize, radix: u32) -> Result<Vec<u64>> {
    let checked = Radix::new(radix)?;
    let body = &text.as_bytes()[start..];
    if body.is_empty() {
        return Err(Error::NoDigits);
    }
    // A fold with no early exit vectorises.
    if body.iter().fold(true, |all, &byte| all & checked.is_digit(byte)) {
        return Ok(radix::parse(body, checked));
    }
    let mut digits = Vec::with_capacity(body.len());
    for (position, &byte) in (start..).zip(body) {
        if checked.is_digit(byte) {
            digits.push(byte);
        } else if byte != b'_' || digits.is_empty() {
            // All before it is ASCII, so a character starts here.
            let character = text[position..].chars().next().unwrap_or_default();
            return Err(Error::BadDigit { character, position, radix });
        }
    }
    Ok(radix::parse(&digits, checked))
}

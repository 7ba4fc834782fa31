//! `Zp` from integers, text and random bits, and as text.

use super::Zp;
use crate::{Error, Result};
use std::{fmt, str::FromStr};

macro_rules! from_primitives {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl<const P: u64> From<$unsigned> for Zp<P> {
            #[inline]
            fn from(value: $unsigned) -> Self {
                Self::new(u64::try_from(value).unwrap_or_else(|_| (value as u128 % P as u128) as u64))
            }
        }

        impl<const P: u64> From<$signed> for Zp<P> {
            #[inline]
            fn from(value: $signed) -> Self {
                let magnitude = Self::from(value.unsigned_abs());
                if value < 0 { -magnitude } else { magnitude }
            }
        }
    )*};
}

from_primitives!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize;);

/// Prints the least residue.
impl<const P: u64> fmt::Display for Zp<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

/// Reads a decimal integer of any length, with an optional sign, and reduces it in linear time.
///
/// # Errors
///
/// The text has no digits, or holds anything else. The error gives the byte offset.
///
/// ```
/// use exact_ntt::Zp;
///
/// assert_eq!("-1".parse(), Ok(Zp::<17>::new(16)));
/// assert!("1.5".parse::<Zp<17>>().is_err());
/// ```
impl<const P: u64> FromStr for Zp<P> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let valid = digits.bytes().take_while(u8::is_ascii_digit).count();
        if valid == 0 || valid < digits.len() {
            let offset = text.len() - digits.len() + valid;
            return Err(Error::Syntax { offset, expected: "a digit" });
        }
        let magnitude = Self::from_decimal(digits);
        Ok(if text.starts_with('-') { -magnitude } else { magnitude })
    }
}

impl<const P: u64> Zp<P> {
    /// The residue of a text that holds only ASCII digits.
    pub(crate) fn from_decimal(digits: &str) -> Self {
        const WORD_DIGITS: usize = 19;
        let scale = Self::new(10_u64.pow(WORD_DIGITS as u32));
        digits.as_bytes().rchunks(WORD_DIGITS).rev().fold(Self::new(0), |high, chunk| {
            let word = chunk.iter().fold(0, |word, digit| 10 * word + u64::from(digit - b'0'));
            high * scale + Self::new(word)
        })
    }
}

/// Samples every residue with equal probability.
///
/// ```
/// # use rand_010 as rand;
/// let x: exact_ntt::Zp<17> = rand::random();
/// assert!(x.value() < 17);
/// ```
#[cfg(feature = "rand-010")]
impl<const P: u64> rand_010::distr::Distribution<Zp<P>> for rand_010::distr::StandardUniform {
    fn sample<R: rand_010::Rng + ?Sized>(&self, rng: &mut R) -> Zp<P> {
        Zp::new(rand_010::RngExt::random_range(rng, 0..P))
    }
}

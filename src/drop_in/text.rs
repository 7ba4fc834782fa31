//! Printing and parsing, of text and of digits' values.

use super::{BigInt, BigUint, ParseBigIntError, Sign};
use crate::big;
use crate::big::number::Sealed;
use crate::limbs::signed::SignedLimbs;
use num_traits::Num;
use std::fmt;
use std::str::FromStr;

/// A radix that is a power of two takes linear time in num-bigint too.
macro_rules! formats {
    ($T:ty: $($Format:ident)*) => {$(
        impl fmt::$Format for $T {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&self.0, f)
            }
        }
    )*};
}

for_both! {
    // Where `big` has an error, num-bigint's own call gives its error or its panic.
    impl Number {
        /// The digits in lower case, by [`big::to_string_radix`]. It panics unless the radix is
        /// from 2 to 36.
        #[inline]
        pub fn to_str_radix(&self, radix: u32) -> String {
            big::to_string_radix(&self.0, radix).unwrap_or_else(|_| self.0.to_str_radix(radix))
        }

        /// The number that this text denotes, if any, by [`big::parse_radix`]. It panics unless
        /// the radix is from 2 to 36.
        pub fn parse_bytes(text: &[u8], radix: u32) -> Option<Self> {
            Self::from_str_radix(str::from_utf8(text).ok()?, radix).ok()
        }
    }

    impl Num for Number {
        type FromStrRadixErr = ParseBigIntError;
        #[inline]
        fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
            big::parse_radix(text, radix).or_else(|_| Inner::from_str_radix(text, radix)).map(Self)
        }
    }

    impl FromStr for Number {
        type Err = ParseBigIntError;
        #[inline]
        fn from_str(text: &str) -> Result<Self, ParseBigIntError> {
            Self::from_str_radix(text, 10)
        }
    }

    impl fmt::Display for Number {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let text = self.to_str_radix(10);
            f.pad_integral(!self.0.has_minus_sign(), "", text.trim_start_matches('-'))
        }
    }

    impl fmt::Debug for Number {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            fmt::Display::fmt(self, f)
        }
    }

    formats!(Number: Binary Octal LowerHex UpperHex);
}

/// Whether digits' values gain by going through text, for a number of about so many limbs.
fn goes_through_text(limbs: usize, radix: u32) -> bool {
    limbs >= 32 && (3..=36).contains(&radix) && !radix.is_power_of_two()
}

impl BigUint {
    /// The values of the digits, highest first. It panics unless the radix is from 2 to 256.
    /// Past 36, the time is num-bigint's.
    pub fn to_radix_be(&self, radix: u32) -> Vec<u8> {
        if !goes_through_text(self.0.limb_len(), radix) {
            return self.0.to_radix_be(radix);
        }
        self.to_str_radix(radix)
            .chars()
            .filter_map(|digit| Some(digit.to_digit(radix)? as u8))
            .collect()
    }

    /// As [`Self::to_radix_be`], lowest first.
    pub fn to_radix_le(&self, radix: u32) -> Vec<u8> {
        let mut digits = self.to_radix_be(radix);
        digits.reverse();
        digits
    }

    /// The number whose digits have these values, highest first, if each is below the radix. It
    /// panics unless the radix is from 2 to 256. Past 36, the time is num-bigint's.
    pub fn from_radix_be(digits: &[u8], radix: u32) -> Option<Self> {
        if !goes_through_text(digits.len() / 20, radix) {
            return num_bigint::BigUint::from_radix_be(digits, radix).map(Self);
        }
        let text = digits.iter().map(|&digit| char::from_digit(digit.into(), radix));
        Self::from_str_radix(&text.collect::<Option<String>>()?, radix).ok()
    }

    /// As [`Self::from_radix_be`], lowest first.
    pub fn from_radix_le(digits: &[u8], radix: u32) -> Option<Self> {
        Self::from_radix_be(&Vec::from_iter(digits.iter().rev().copied()), radix)
    }
}

impl BigInt {
    /// The sign, and [`BigUint::to_radix_be`] of the magnitude.
    pub fn to_radix_be(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_radix_be(radix))
    }

    /// The sign, and [`BigUint::to_radix_le`] of the magnitude.
    pub fn to_radix_le(&self, radix: u32) -> (Sign, Vec<u8>) {
        (self.sign(), self.magnitude().to_radix_le(radix))
    }

    /// [`BigUint::from_radix_be`], with this sign.
    pub fn from_radix_be(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
        Some(Self::from_biguint(sign, BigUint::from_radix_be(digits, radix)?))
    }

    /// [`BigUint::from_radix_le`], with this sign.
    pub fn from_radix_le(sign: Sign, digits: &[u8], radix: u32) -> Option<Self> {
        Some(Self::from_biguint(sign, BigUint::from_radix_le(digits, radix)?))
    }
}

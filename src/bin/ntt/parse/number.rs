//! One integer, checked but not yet converted.

use super::digits::{Spacing, grouped};
use super::{Result, cursor::Cursor};
use num_bigint::{BigInt, BigUint, Sign};
use std::borrow::Cow;

pub struct Number<'a> {
    pub negative: bool,
    /// At least one digit of the radix, and nothing else.
    pub digits: Cow<'a, str>,
    pub radix: u32,
}

impl<'a> Number<'a> {
    /// Reads decimal digits, or `0x` and hexadecimal ones. The sign has been passed.
    pub fn scan(cursor: &mut Cursor<'a>, negative: bool, spacing: Spacing) -> Result<Self> {
        if !cursor.at_digit(10) {
            return Err(cursor.expected("a number"));
        }
        let mut ahead = *cursor;
        let radix = if (ahead.eat("0x") || ahead.eat("0X")) && ahead.at_digit(16) {
            *cursor = ahead;
            16
        } else {
            10
        };
        Ok(Self { negative, digits: grouped(cursor, radix, spacing)?, radix })
    }

    pub fn from_float(negative: bool, value: u64) -> Self {
        Self { negative, digits: value.to_string().into(), radix: 10 }
    }

    pub fn small(&self) -> Option<i128> {
        let magnitude = i128::from_str_radix(&self.digits, self.radix).ok()?;
        Some(if self.negative { -magnitude } else { magnitude })
    }

    pub fn value(&self) -> BigInt {
        let magnitude: BigUint =
            exact_ntt::big::parse_radix(&self.digits, self.radix).expect("the digits are checked");
        BigInt::from_biguint(if self.negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }
}

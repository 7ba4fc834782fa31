//! One integer, checked but not yet converted.

use super::digits::{Setting, grouped};
use super::{Result, cursor::Cursor, float::Float};
use num_bigint::{BigInt, BigUint, Sign};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub struct Number<'a> {
    pub negative: bool,
    /// At least one digit of the radix, and nothing else.
    pub digits: Cow<'a, str>,
    pub radix: u32,
}

impl<'a> Number<'a> {
    /// Reads decimal digits, or `0x` and hexadecimal ones. The sign has been passed.
    pub fn scan(cursor: &mut Cursor<'a>, negative: bool, setting: Setting) -> Result<Self> {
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
        Ok(Self { negative, digits: grouped(cursor, radix, setting)?, radix })
    }

    /// The integer that fills `cell`, in digits or as a float.
    pub fn filling(cell: Cursor<'a>) -> Result<Self> {
        let mut unsigned = cell;
        let negative = unsigned.eat_minus();
        let mut cursor = unsigned;
        if cursor.at_digit(10) {
            let number = Self::scan(&mut cursor, negative, Setting::AmongOthers)?;
            if cursor.is_done() {
                return Ok(number);
            }
        }
        if let Some(float) = Float::scan(&mut unsigned, true).filter(|_| unsigned.is_done()) {
            let value = float.value().map_err(|refusal| cell.refuse(refusal.cause))?;
            return Ok(Self::from_word(negative, value));
        }
        let text = cell.rest();
        let cause = if text.contains("..") || text.contains(['…', '⋯', '⋮']) {
            "marks an elided list: print all of its numbers"
        } else if text.contains(char::is_alphabetic) {
            "is a word among the numbers"
        } else if text.contains('/') {
            "is a fraction or a date, not an integer"
        } else {
            "is not an integer"
        };
        Err(cell.refuse_as(cause))
    }

    pub fn from_word(negative: bool, value: u64) -> Self {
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

//! Integers in float notation.

use super::digits::{Setting, grouped, run};
use super::{Result, cursor::Cursor};
use std::borrow::Cow;

/// From here on, an `f64` skips integers.
const EXACT_BELOW: u64 = 1 << 53;

/// Digits with a point, an exponent or both, and no sign.
pub struct Float<'a> {
    start: Cursor<'a>,
    whole: Cow<'a, str>,
    decimals: Option<&'a str>,
    exponent: i64,
}

impl<'a> Float<'a> {
    /// Moves the cursor only past a float. In a polynomial, `e` is a variable and no exponent.
    pub fn scan(cursor: &mut Cursor<'a>, allow_exponent: bool) -> Option<Self> {
        let mut ahead = *cursor;
        let whole = grouped(&mut ahead, 10, Setting::AmongOthers).ok()?;
        let decimals = ahead.eat(".").then(|| run(&mut ahead, 10));
        let exponent = if allow_exponent { power_of_ten(&mut ahead) } else { None };
        let has_digits = !whole.is_empty() || decimals.is_some_and(|digits| !digits.is_empty());
        if !has_digits || decimals.is_none() && exponent.is_none() {
            return None;
        }
        let start = cursor.up_to(ahead.offset - cursor.offset);
        *cursor = ahead;
        Some(Self { start, whole, decimals, exponent: exponent.unwrap_or(0) })
    }

    pub fn has_point(&self) -> bool {
        self.decimals.is_some()
    }

    /// The integer, if it is one and nothing can have been rounded away.
    pub fn value(&self) -> Result<u64> {
        let refuse = |cause| self.start.refuse_as(cause);
        let decimals = self.decimals.unwrap_or("");
        let digits = || self.whole.bytes().chain(decimals.bytes()).map(|b| u64::from(b - b'0'));
        let units = (self.whole.len() as i64).saturating_add(self.exponent).max(0);
        let units = usize::try_from(units).unwrap_or(usize::MAX);
        if digits().skip(units).any(|digit| digit != 0) {
            return Err(refuse("is a fraction, not an integer"));
        }
        let append = |sum: u64, digit| sum.saturating_mul(10).saturating_add(digit);
        match digits().take(units).fold(0, append) {
            0 => Ok(0),
            _ if units > self.whole.len() + decimals.len() => Err(refuse(
                "is a float that may have been rounded, as it leaves digits out: write them all",
            )),
            EXACT_BELOW.. => Err(refuse(
                "is a float that may have been rounded, as it is not below 2^53: \
                 write it as an integer",
            )),
            value => Ok(value),
        }
    }

    /// As [`Self::value`], where digits may be grouped: there `12.000` could be twelve thousand.
    pub fn ungrouped_value(&self) -> Result<u64> {
        let (text, value) = (self.start.rest(), self.value()?);
        if may_be_thousands(text) {
            let cause = format!("`{value}.000` is ambiguous: write {value} or {value}000");
            return Err(self.start.refuse(cause));
        }
        Ok(value)
    }
}

/// As `12.000`, which is twelve thousand in much of the world.
pub fn may_be_thousands(text: &str) -> bool {
    let whole = text.trim_start_matches(['+', '-']).strip_suffix(".000");
    whole.is_some_and(|whole| (1..=3).contains(&whole.len()) && !whole.starts_with('0'))
}

/// Passes an exponent such as `e+05`, if one comes next. It saturates.
pub fn power_of_ten(cursor: &mut Cursor) -> Option<i64> {
    let mut ahead = *cursor;
    let negative = (ahead.eat("e") || ahead.eat("E")).then(|| ahead.eat_minus())?;
    let size = ahead.at_digit(10).then(|| run(&mut ahead, 10).parse().unwrap_or(i64::MAX))?;
    *cursor = ahead;
    Some(if negative { -size } else { size })
}

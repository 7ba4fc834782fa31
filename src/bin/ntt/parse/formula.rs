//! An integer as a short formula: `1e9+7`, `2^64 - 59`, `119 * 2^23 + 1`.

use super::cursor::{BREAKS, Cursor};
use super::digits::{Setting, exponent};
use super::{Result, float::power_of_ten, number::Number};
use exact_ntt::big;
use num_bigint::BigInt;

type Power = (Number<'static>, u64);

/// A sum of products of powers.
#[derive(Clone, Debug)]
pub struct Formula(Vec<Vec<Power>>);

impl Formula {
    /// About how many bits all its terms have together. It computes none of them.
    pub fn bits(&self) -> f64 {
        let log = |base: &Number| match base.small() {
            Some(small) => (small.abs().max(1) as f64).log2(),
            None => base.digits.len() as f64 * f64::from(base.radix).log2(),
        };
        self.0.iter().flatten().map(|(base, exponent)| log(base) * *exponent as f64).sum()
    }

    pub fn value(&self) -> exact_ntt::Result<BigInt> {
        let term = |powers: &Vec<Power>| {
            let factors = powers.iter().map(|(base, exponent)| big::pow(&base.value(), *exponent));
            Ok(big::product(&factors.collect::<exact_ntt::Result<Vec<_>>>()?))
        };
        self.0.iter().map(term).sum()
    }
}

pub fn formula(text: &str) -> Result<Formula> {
    sum(Cursor::new(text).trimmed())
}

pub fn sum(mut cursor: Cursor) -> Result<Formula> {
    let mut terms = Vec::new();
    loop {
        let mut powers = vec![(Number::from_word(cursor.eat_minus(), 1), 1)];
        let mut space = read_power(&mut cursor, &mut powers)?;
        while cursor.eat("*") {
            space = read_power(&mut cursor, &mut powers)?;
        }
        terms.push(powers);
        match cursor.rest().as_bytes() {
            [] => return Ok(Formula(terms)),
            [b'+' | b'-', next, ..]
                if space.contains(BREAKS) || !space.is_empty() && *next != b' ' =>
            {
                return Err(
                    cursor.refuse("this sign may start another number: write `a - b` or `a-b`")
                );
            }
            [b'+' | b'-', ..] => {}
            _ => return Err(cursor.expected("+, - or *")),
        }
    }
}

/// Returns the space after the power.
fn read_power<'a>(cursor: &mut Cursor<'a>, powers: &mut Vec<Power>) -> Result<&'a str> {
    cursor.skip_space();
    let base = Number::scan(cursor, false, Setting::AmongOthers)?;
    let base =
        Number { digits: base.digits.into_owned().into(), negative: false, radix: base.radix };
    let start = *cursor;
    match power_of_ten(cursor).map(u64::try_from) {
        Some(Ok(zeros)) => powers.extend([(base, 1), (Number::from_word(false, 10), zeros)]),
        Some(Err(_)) => return Err(start.refuse("an exponent cannot be negative")),
        None => powers.push((base, exponent(cursor)?.unwrap_or(1))),
    }
    Ok(cursor.skip_space())
}

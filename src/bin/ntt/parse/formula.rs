//! An integer as a short formula: `1e9+7`, `2^64 - 59`, `119 * 2^23 + 1`.

use super::digits::{Spacing, exponent};
use super::{Result, cursor::Cursor, float::power_of_ten, number::Number};
use exact_ntt::big;
use num_bigint::BigInt;

/// A sum of products of powers.
#[derive(Clone, Debug)]
pub struct Formula(Vec<Vec<(BigInt, u64)>>);

impl Formula {
    /// About how many bits all its terms have together. It computes none of them.
    pub fn bits(&self) -> f64 {
        let log = |base: &BigInt| match u64::try_from(base.magnitude()) {
            Ok(small) => (small.max(1) as f64).log2(),
            Err(_) => base.bits() as f64,
        };
        self.0.iter().flatten().map(|(base, exponent)| log(base) * *exponent as f64).sum()
    }

    pub fn value(&self) -> exact_ntt::Result<BigInt> {
        let term = |powers: &Vec<(BigInt, u64)>| {
            let factors = powers.iter().map(|(base, exponent)| big::pow(base, *exponent));
            Ok(big::product(&factors.collect::<exact_ntt::Result<Vec<_>>>()?))
        };
        self.0.iter().map(term).sum()
    }
}

pub fn formula(text: &str) -> Result<Formula> {
    let mut cursor = Cursor::new(text).trimmed();
    let mut terms = Vec::new();
    loop {
        let mut powers = vec![(BigInt::from(if cursor.eat_minus() { -1 } else { 1 }), 1)];
        read_power(&mut cursor, &mut powers)?;
        while cursor.eat("*") {
            read_power(&mut cursor, &mut powers)?;
        }
        terms.push(powers);
        match cursor.peek() {
            None => return Ok(Formula(terms)),
            Some('+' | '-') => {}
            Some(_) => return Err(cursor.expected("+, - or *")),
        }
    }
}

fn read_power(cursor: &mut Cursor, powers: &mut Vec<(BigInt, u64)>) -> Result<()> {
    cursor.skip_space();
    let base = Number::scan(cursor, false, Spacing::Thousands)?.value();
    let start = *cursor;
    match power_of_ten(cursor).map(u64::try_from) {
        Some(Ok(zeros)) => powers.extend([(base, 1), (BigInt::from(10), zeros)]),
        Some(Err(_)) => return Err(start.refuse("an exponent cannot be negative")),
        None => powers.push((base, exponent(cursor)?.unwrap_or(1))),
    }
    cursor.skip_space();
    Ok(())
}

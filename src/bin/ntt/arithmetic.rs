//! Hands each product to the library call that suits its numbers and its modulus.

use crate::{failure::Result, limits, parse::Values};
use exact_ntt::{big, convolve, convolve_mod, convolve_wrapping};
use num_bigint::{BigInt, Sign};
use rayon::prelude::*;

pub enum Coefficients {
    Residues(Vec<u64>),
    Small(Vec<i128>),
    Big(Vec<BigInt>),
}

impl Coefficients {
    pub fn into_big(self) -> Vec<BigInt> {
        match self {
            Self::Residues(values) => values.into_iter().map(BigInt::from).collect(),
            Self::Small(values) => values.into_iter().map(BigInt::from).collect(),
            Self::Big(values) => values,
        }
    }
}

/// The remainder with the sign of `x`, so that a small negative number stays small.
fn remainder(x: &BigInt, modulus: &BigInt) -> BigInt {
    big::div_rem(x, modulus).expect("the modulus is positive").1
}

/// The least residue that is not negative.
pub fn residue(x: &BigInt, modulus: &BigInt) -> BigInt {
    let remainder = remainder(x, modulus);
    if remainder.sign() == Sign::Minus { remainder + modulus } else { remainder }
}

/// The residues modulo a number from 1 to 2^64.
pub fn word_residues(values: &[BigInt], modulus: i128) -> Vec<u64> {
    let word = |x: &BigInt| {
        let small = i128::try_from(x).or_else(|_| i128::try_from(x % modulus));
        word_residue(small.expect("a remainder is below the modulus"), modulus)
    };
    values.iter().map(word).collect()
}

fn word_residue(x: i128, modulus: i128) -> u64 {
    // Most inputs come reduced, and a division of this width is slow.
    (if (0..modulus).contains(&x) { x } else { x.rem_euclid(modulus) }) as u64
}

/// As [`word_residues`], and frees the list.
pub fn into_word_residues(values: Values, modulus: i128) -> Vec<u64> {
    match values {
        Values::Small(values) => values.iter().map(|&x| word_residue(x, modulus)).collect(),
        Values::Big(values) => word_residues(&values, modulus),
    }
}

pub fn list_product(a: Values, b: Values, modulus: Option<&BigInt>) -> Result<Coefficients> {
    if let Some(modulus) = modulus.and_then(word_modulus) {
        let (a, b) = (into_word_residues(a, modulus), into_word_residues(b, modulus));
        return word_product(&a, &b, modulus);
    }
    match (&a, &b, modulus) {
        (Values::Small(a), Values::Small(b), None) if product_is_small(a, b) => {
            Ok(Coefficients::Small(convolve(a, b)?))
        }
        _ => big_product(&a.into_big(), &b.into_big(), modulus),
    }
}

pub fn big_product(a: &[BigInt], b: &[BigInt], modulus: Option<&BigInt>) -> Result<Coefficients> {
    let Some(modulus) = modulus else { return exact_product(a, b).map(Coefficients::Big) };
    if let Some(modulus) = word_modulus(modulus) {
        return word_product(&word_residues(a, modulus), &word_residues(b, modulus), modulus);
    }
    let reduced = |values: &[BigInt]| -> Vec<BigInt> {
        values.par_iter().map(|x| remainder(x, modulus)).collect()
    };
    let mut product = exact_product(&reduced(a), &reduced(b))?;
    // A negative coefficient grows to the size of the modulus.
    let negatives = product.iter().filter(|x| x.sign() == Sign::Minus).count();
    limits::check_answer(negatives as u128 * u128::from(modulus.bits()))?;
    product.par_iter_mut().for_each(|x| *x = residue(x, modulus));
    Ok(Coefficients::Big(product))
}

fn exact_product(a: &[BigInt], b: &[BigInt]) -> Result<Vec<BigInt>> {
    limits::check_answer(limits::product_bits(a, b))?;
    Ok(convolve(a, b)?)
}

fn word_modulus(modulus: &BigInt) -> Option<i128> {
    i128::try_from(modulus).ok().filter(|&modulus| modulus <= 1 << 64)
}

fn word_product(a: &[u64], b: &[u64], modulus: i128) -> Result<Coefficients> {
    Ok(Coefficients::Residues(match u64::try_from(modulus) {
        Ok(modulus) => convolve_mod(a, b, modulus)?,
        Err(_) => convolve_wrapping(a, b),
    }))
}

/// Whether every coefficient of the product is sure to fit an `i128`.
fn product_is_small(a: &[i128], b: &[i128]) -> bool {
    let largest = |values: &[i128]| values.iter().map(|x| x.unsigned_abs()).max().unwrap_or(0);
    let terms = a.len().min(b.len()) as u128;
    largest(a).saturating_mul(largest(b)).saturating_mul(terms) < 1 << 127
}

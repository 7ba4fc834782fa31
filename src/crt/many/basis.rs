//! The constants that take digits to residues, and residues back to digits.
//!
//! With M the product of the primes and sᵢ = x / (M/pᵢ) modulo pᵢ, an integer below M/4 in size is
//! x = Σ sᵢ·(M/pᵢ) − q·M, where q is the integer nearest to Σ sᵢ/pᵢ.

use super::primes::{DIGIT_BITS, DIGIT_MASK};
use crate::field::{modular, reciprocal::Reciprocal};

/// Appends what each of `len` digits is worth modulo p. Returns minus half their range.
pub(super) fn digit_values(p: u64, len: usize, values: &mut Vec<u64>) -> u64 {
    let (divisor, mut value) = (Reciprocal::new(p), 1);
    values.push(value);
    for _ in 1..len {
        value = divisor.rem(u128::from(value) << DIGIT_BITS);
        values.push(value);
    }
    p - divisor.rem(u128::from(value) << (DIGIT_BITS - 1))
}

/// Its rows have a place for each prime and one for q, and are padded to an even length.
pub(super) struct Cofactors {
    /// 1 / (M/pᵢ) modulo pᵢ.
    pub scales: Vec<u64>,
    /// One row of ⌊2^95 / pᵢ⌋, which is one digit. With it, Σ sᵢ/pᵢ comes out within 2^−37.
    pub reciprocals: Vec<u64>,
    /// Row j holds digit j of each M/pᵢ, and then of −M in two's complement.
    pub rows: Vec<u64>,
}

impl Cofactors {
    /// For results of `digits` digits in two's complement.
    pub fn new(primes: &[u64], digits: usize) -> Self {
        let mut product = vec![0; digits.max(primes.len())];
        product[0] = 1;
        for &p in primes {
            let mut carry = 0;
            for digit in &mut product {
                carry += u128::from(*digit) * u128::from(p);
                (*digit, carry) = (carry as u64 & DIGIT_MASK, carry >> DIGIT_BITS);
            }
        }
        let width = (primes.len() + 1).next_multiple_of(2);
        let mut rows = vec![0; product.len() * width];
        let mut scales = Vec::with_capacity(primes.len());
        let joined = |high: u64, low: u64| u128::from(high) << DIGIT_BITS | u128::from(low);
        for (column, &p) in primes.iter().enumerate() {
            let (divisor, mut remainder, mut cofactor_mod_p) = (Reciprocal::new(p), 0, 0);
            for (row, &digit) in rows.chunks_exact_mut(width).zip(&product).rev() {
                (row[column], remainder) = divisor.div_rem(joined(remainder, digit));
                cofactor_mod_p = divisor.rem(joined(cofactor_mod_p, row[column]));
            }
            scales.push(modular::inverse(cofactor_mod_p, p));
        }
        for (row, &digit) in rows.chunks_exact_mut(width).zip(&product) {
            row[primes.len()] = digit ^ DIGIT_MASK;
        }
        // M is odd, so this carries nowhere.
        rows[primes.len()] += 1;
        rows.truncate(digits * width);
        let reciprocal = |&p: &u64| ((1 << (2 * DIGIT_BITS - 1)) / u128::from(p)) as u64;
        let mut reciprocals = Vec::from_iter(primes.iter().map(reciprocal));
        reciprocals.resize(width, 0);
        Self { scales, reciprocals, rows }
    }
}

//! The constants that take digits to residues, and residues back to digits.
//!
//! With M the product of the primes and sᵢ = x / (M/pᵢ) modulo pᵢ, an integer below M/4 in size is
//! x = Σ sᵢ·(M/pᵢ) − q·M, where q is the integer nearest to Σ sᵢ/pᵢ.

use super::primes::{DIGIT_BITS, DIGIT_MASK};
use crate::field::{modular, reciprocal::Reciprocal};

/// What each of `len` digits is worth modulo p, and then a sign digit. A negative number −m has
/// the digits of m complemented, and the sign digit 1.
pub(super) fn digit_values(p: u64, len: usize) -> impl Iterator<Item = u64> {
    let (divisor, mut next) = (Reciprocal::new(p), 1);
    (0..=len).map(move |place| {
        let value = next;
        next = divisor.rem(u128::from(value) << DIGIT_BITS);
        if place < len { value } else { modular::sub(1, value, p) }
    })
}

pub(super) struct Recombination {
    /// 1 / (M/pᵢ) modulo pᵢ.
    pub scales: Vec<u64>,
    /// ⌊2^95 / pᵢ⌋, which is one digit. The rounding moves Σ sᵢ/pᵢ by less than 2^−38.
    pub reciprocals: Vec<u64>,
    /// Row j holds digit j of each M/pᵢ, and then of −M in two's complement.
    pub rows: Vec<u64>,
}

impl Recombination {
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
        let width = primes.len() + 1;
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
            row[width - 1] = digit ^ DIGIT_MASK;
        }
        // M is odd, so this carries nowhere.
        rows[width - 1] += 1;
        rows.truncate(digits * width);
        let reciprocal = |&p: &u64| ((1 << (2 * DIGIT_BITS - 1)) / u128::from(p)) as u64;
        Self { scales, reciprocals: primes.iter().map(reciprocal).collect(), rows }
    }
}

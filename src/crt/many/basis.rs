//! As many primes as a wide coefficient needs, and the constants of their Chinese remainder theorem.
//!
//! With M the product of the primes and sᵢ = x / (M/pᵢ) modulo pᵢ, an integer below M/4 in size is
//! x = Σ sᵢ·(M/pᵢ) − q·M, where q is the integer nearest to Σ sᵢ/pᵢ.

use crate::field::prime::{is_prime, root_of_two_power_order};
use crate::field::{modular, reciprocal::Reciprocal};
use std::sync::{Mutex, PoisonError};

/// Numbers are written in digits of this many bits, and every prime is one such digit.
pub(super) const DIGIT_BITS: u32 = 48;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// Every prime has roots of order 2 to this power.
pub(super) const LOG_ORDER: u32 = 32;

/// Up to here, every prime is above 2^47.75.
pub(super) const MOST_PRIMES: usize = 256;

/// The primes for integers that fit `bytes` with their sign: M is at least 2^(8·bytes + 1).
pub(super) fn primes_needed(bytes: usize) -> usize {
    bytes.saturating_mul(32).saturating_add(4).div_ceil(191)
}

/// The largest `count` primes, each with a root of the highest order. They are found once.
pub(super) fn primes_and_roots(count: usize) -> Vec<(u64, u64)> {
    static FOUND: Mutex<Vec<(u64, u64)>> = Mutex::new(Vec::new());
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let mut candidate = found.last().map_or((1 << DIGIT_BITS) + 1, |&(p, _)| p);
    while found.len() < count {
        candidate -= 1 << LOG_ORDER;
        if is_prime(candidate) {
            found.push((candidate, root_of_two_power_order(LOG_ORDER, candidate)));
        }
    }
    found[..count].to_vec()
}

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

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    #[test]
    fn the_primes_exceed_four_times_any_coefficient() {
        let primes = primes_and_roots(MOST_PRIMES);
        let mut products = vec![BigUint::from(1_u8)];
        for &(p, root) in &primes {
            assert_eq!(p.ilog2() + 1, DIGIT_BITS);
            assert_eq!(modular::pow(root, 1 << (LOG_ORDER - 1), p), p - 1);
            products.push(&products[products.len() - 1] * p);
        }
        for bytes in (1..).take_while(|&bytes| primes_needed(bytes) <= MOST_PRIMES) {
            assert!(products[primes_needed(bytes)].bits() > 8 * bytes as u64 + 1, "{bytes}");
        }
    }
}

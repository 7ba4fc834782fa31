//! The floor of the square root, by Zimmermann's recursion on the top half.

use super::carry::{add_assign, sub_assign, trimmed};
use super::div::div_rem;
use super::linear::{shifted_left, shifted_right};
use super::mul::square;

/// ⌊√x⌋, possibly with high zeros.
pub(crate) fn sqrt(x: &[u64]) -> Vec<u64> {
    let x = trimmed(x);
    let Some(top) = x.last() else { return Vec::new() };
    let half_shift = u64::from(top.leading_zeros() / 2) + 32 * (x.len() as u64 % 2);
    let scaled = shifted_left(x, 2 * half_shift);
    shifted_right(&sqrt_rem(trimmed(&scaled)).0, half_shift)
}

/// The root in n limbs and x − root² in n + 1, for x of 2n limbs that is at least B^(2n) / 4.
fn sqrt_rem(x: &[u64]) -> (Vec<u64>, Vec<u64>) {
    if let [low, high] = *x {
        let x = u128::from(high) << 64 | u128::from(low);
        let root = x.isqrt();
        let remainder = x - root * root;
        return (vec![root as u64], vec![remainder as u64, (remainder >> 64) as u64]);
    }
    let n = x.len() / 2;
    let low_len = n / 2;
    let (high_root, high_remainder) = sqrt_rem(&x[2 * low_len..]);

    // The root's low limbs are this quotient, which is at most B^low_len, or one less.
    let dividend = [&x[low_len..2 * low_len], &high_remainder].concat();
    let (low_root, rest) = div_rem(&dividend, &shifted_left(&high_root, 1));
    let low_root = trimmed(&low_root);
    let mut root = shifted_left(&high_root, 64 * low_len as u64);
    add_assign(&mut root, low_root);

    let mut remainder = [&x[..low_len], &rest].concat();
    remainder.resize(n + 1, 0);
    if sub_assign(&mut remainder, trimmed(&square(low_root))) {
        // s² − (s − 1)² = s + (s − 1).
        add_assign(&mut remainder, &root);
        sub_assign(&mut root, &[1]);
        add_assign(&mut remainder, &root);
    }
    root.truncate(n);
    (root, remainder)
}

//! Square roots modulo a prime word, after Tonelli and Shanks.

use super::modular::{mul, pow};
use super::prime::{root_of_two_power_order, two_adicity};

/// The smaller square root of the least residue x modulo the prime p, if x has any.
pub(crate) fn square_root(x: u64, p: u64) -> Option<u64> {
    if x <= 1 {
        return Some(x);
    }
    if pow(x, p / 2, p) != 1 {
        return None;
    }
    let twos = two_adicity(p);
    let odd = p >> twos;
    let mut unity = root_of_two_power_order(twos, p);
    // root² = x·error throughout. Each round halves the bound 2^log_order on the error's order,
    // and `unity` has twice that order.
    let (mut root, mut error) = (pow(x, odd.div_ceil(2), p), pow(x, odd, p));
    for log_order in (1..twos).rev() {
        let squared = mul(unity, unity, p);
        if pow(error, 1 << (log_order - 1), p) != 1 {
            (root, error) = (mul(root, unity, p), mul(error, squared, p));
        }
        unity = squared;
    }
    Some(root.min(p - root))
}

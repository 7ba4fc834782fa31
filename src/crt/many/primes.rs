//! As many primes as a wide coefficient needs.

use crate::field::prime::{is_prime, root_of_two_power_order};
use crate::recipe::wide::MANY_LOG_ORDER;
use std::sync::{Mutex, PoisonError};

/// Numbers are written in digits of this many bits, and every prime is one such digit.
pub(super) const DIGIT_BITS: u32 = 48;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The largest `count` primes, each with a root of the highest order. They are found once.
pub(super) fn primes_and_roots(count: usize) -> Vec<(u64, u64)> {
    static FOUND: Mutex<Vec<(u64, u64)>> = Mutex::new(Vec::new());
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let mut candidate = found.last().map_or((1 << DIGIT_BITS) + 1, |&(p, _)| p);
    while found.len() < count {
        candidate -= 1 << MANY_LOG_ORDER;
        if is_prime(candidate) {
            found.push((candidate, root_of_two_power_order(MANY_LOG_ORDER, candidate)));
        }
    }
    found[..count].to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crt::tests::prove_prime;
    use crate::recipe::wide::{MANY_PRIMES, primes_needed};
    use num_bigint::BigUint;

    #[test]
    fn the_primes_exceed_four_times_any_coefficient() {
        let primes = primes_and_roots(MANY_PRIMES);
        let mut products = vec![BigUint::from(1_u8)];
        for &(p, root) in &primes {
            assert_eq!(p.ilog2() + 1, DIGIT_BITS);
            prove_prime(p, root, MANY_LOG_ORDER);
            products.push(&products[products.len() - 1] * p);
        }
        for bytes in (1..).take_while(|&bytes| primes_needed(bytes) <= MANY_PRIMES) {
            assert!(products[primes_needed(bytes)].bits() > 8 * bytes as u64 + 1, "{bytes}");
        }
    }
}

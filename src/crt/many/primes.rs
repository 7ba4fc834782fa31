//! As many primes as a wide coefficient needs.

use crate::field::prime::{is_prime, root_of_two_power_order};
use crate::recipe::wide::{MANY_LOG_ORDER, MANY_PRIMES};
use once_cell::race::OnceBox;

/// Numbers are written in digits of this many bits, and every prime is one such digit.
pub(super) const DIGIT_BITS: u32 = 48;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// The largest `count` primes, each with a root of the highest order. They are found once.
pub(super) fn primes_and_roots(count: usize) -> Vec<(u64, u64)> {
    static FOUND: [OnceBox<(u64, u64)>; MANY_PRIMES] = [const { OnceBox::new() }; MANY_PRIMES];
    let below = |p: u64| {
        let mut candidates = (1..).map(|steps| p - (steps << MANY_LOG_ORDER));
        let prime = candidates.find(|&candidate| is_prime(candidate)).expect("there are enough");
        Box::new((prime, root_of_two_power_order(MANY_LOG_ORDER, prime)))
    };
    let mut last = ((1 << DIGIT_BITS) + 1, 0);
    Vec::from_iter(FOUND[..count].iter().map(|cell| {
        last = *cell.get_or_init(|| below(last.0));
        last
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crt::tests::prove_prime;
    use crate::recipe::wide::primes_needed;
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

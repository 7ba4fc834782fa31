//! Primality, and roots of unity of power-of-two order.

use super::modular::{mul, pow};
use crate::{Error, Result};

/// Whether n is prime. Miller–Rabin on the first twelve primes has no exception below 3·10^23.
pub(crate) const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let mut index = 0;
    while index < BASES.len() {
        let base = BASES[index];
        if n.is_multiple_of(base) {
            return n == base;
        }
        if !is_strong_probable_prime(n, base) {
            return false;
        }
        index += 1;
    }
    true
}

const fn is_strong_probable_prime(n: u64, base: u64) -> bool {
    let mut squarings = two_adicity(n);
    let mut x = pow(base, (n - 1) >> squarings, n);
    if x == 1 {
        return true;
    }
    while squarings > 1 && x != n - 1 {
        x = mul(x, x, n);
        squarings -= 1;
    }
    x == n - 1
}

/// The largest k such that 2^k divides p − 1, for p from 2.
pub(crate) const fn two_adicity(p: u64) -> u32 {
    (p - 1).trailing_zeros()
}

/// The default root of order 2^k modulo the prime p, for k up to `two_adicity(p)`:
/// g^((p−1)/2^k), where g is the least quadratic non-residue.
pub(crate) const fn root_of_two_power_order(k: u32, p: u64) -> u64 {
    if k == 0 {
        return 1;
    }
    let mut non_residue = 2;
    while pow(non_residue, (p - 1) / 2, p) == 1 {
        non_residue += 1;
    }
    pow(non_residue, (p - 1) >> k, p)
}

/// The exponent of a transform's length.
pub(crate) fn log_length(length: usize) -> Result<u32> {
    if length.is_power_of_two() { Ok(length.ilog2()) } else { Err(Error::NotPowerOfTwo { length }) }
}

/// Checks that the prime p has a root of unity of order 2^k.
pub(crate) fn check_root_exists(k: u32, p: u64) -> Result<()> {
    if k > two_adicity(p) {
        return Err(Error::NoRootOfUnity { order: 1 << k, modulus: p });
    }
    Ok(())
}

/// The default root of order 2^k modulo the prime p, if there is one.
pub(crate) fn checked_root(k: u32, p: u64) -> Result<u64> {
    check_root_exists(k, p).map(|()| root_of_two_power_order(k, p))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primality_matches_trial_division() {
        for n in 0..20_000_u64 {
            let expected = n >= 2 && (2..n).take_while(|d| d * d <= n).all(|d| n % d != 0);
            assert_eq!(is_prime(n), expected, "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_are_composite() {
        let composites = [
            151 * 751 * 28351,
            10670053 * 32010157,
            149491 * 747451 * 34233211,
            4294967291 * 4294967291,
            u64::MAX,
        ];
        assert!(composites.into_iter().all(|n| !is_prime(n)));
        let primes = [(1 << 61) - 1, 0xffff_ffff_0000_0001, u64::MAX - 58];
        assert!(primes.into_iter().all(is_prime));
    }
}

//! Primality.

use crate::common::{sampled, whole_or};
use exact_ntt::big::is_probable_prime;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

fn is_prime(n: u64) -> bool {
    n >= 2 && (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

#[test]
fn small_numbers_match_trial_division() {
    for n in -20..3000_i64 {
        assert_eq!(is_probable_prime(&BigInt::from(n)), n.try_into().is_ok_and(is_prime), "{n}");
    }
}

/// Among numbers that nobody chose for it, Fermat's test does not fail.
#[test]
fn runs_of_numbers_match_fermats_test() {
    for start in
        [BigUint::from(u64::MAX - 400), BigUint::from(7_u8).pow(60), BigUint::from(3_u8).pow(150)]
    {
        let mut primes = 0;
        for n in (0..1000_u32).map(|offset| &start + offset) {
            let expected = n.bit(0) && BigUint::from(5_u8).modpow(&(&n - 1_u8), &n).is_one();
            assert_eq!(is_probable_prime(&n), expected, "{n}");
            primes += usize::from(expected);
        }
        assert!(primes > 0);
    }
}

#[test]
fn known_primes_pass_and_their_squares_and_products_do_not() {
    let after_ten = |k: u32, offset: u32| BigUint::from(10_u8).pow(k) + offset;
    let factorial = |n: u32| (1..=n).product::<BigUint>();
    let primes = [
        after_ten(20, 39),
        after_ten(100, 267),
        after_ten(200, 357),
        factorial(154) + 1_u8,
        factorial(379) - 1_u8,
    ];
    for prime in &primes[..whole_or(5, 3)] {
        assert!(is_probable_prime(prime), "{prime}");
        assert!(!is_probable_prime(&-BigInt::from(prime.clone())));
        assert!(!is_probable_prime(&(prime * &primes[0])), "{prime}");
    }
    assert!(primes[..4].iter().all(|prime| !is_probable_prime(&(prime * prime))));
}

/// Every Mersenne number of prime exponent, and every Fermat number, passes the test to base 2.
#[test]
fn the_lucas_test_sorts_mersenne_and_fermat_numbers() {
    const EXPONENTS: [u64; 16] =
        [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203];
    for p in sampled((2..620).filter(|&p| is_prime(p)).chain([1277, 1279, 1619, 2203])) {
        assert_eq!(
            is_probable_prime(&((BigUint::one() << p) - 1_u8)),
            EXPONENTS.contains(&p),
            "{p}"
        );
    }
    for n in 0..=11 {
        assert_eq!(is_probable_prime(&((BigUint::one() << (1 << n)) + 1_u8)), n <= 4, "{n}");
    }
}

#[test]
fn composites_that_fool_weaker_tests_are_refused() {
    // Strong pseudoprimes to the first 9, 12 and 13 primes, and the squares that pass base 2.
    let chosen = [
        149_491 * 747_451 * 34_233_211,
        399_165_290_221 * 798_330_580_441,
        1_287_836_182_261 * 2_575_672_364_521,
        1093 * 1093,
        3511 * 3511_u128,
    ];
    // Chernick's Carmichael numbers, on both sides of 2^64.
    let factors = (1..400).chain(240_000..250_000).map(|k| [6 * k + 1, 12 * k + 1, 18 * k + 1]);
    let carmichael = factors.filter(|factors| factors.iter().all(|&factor| is_prime(factor)));
    for n in carmichael.map(|factors| factors.map(u128::from).iter().product()).chain(chosen) {
        let n = BigUint::from(n);
        assert!(BigUint::from(2_u8).modpow(&(&n - 1_u8), &n).is_one(), "{n} fools nothing");
        assert!(!is_probable_prime(&n), "{n}");
    }
}

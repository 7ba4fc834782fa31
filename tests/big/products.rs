//! Products, powers and factorials.

use crate::common::{sampled, seeded};
use crate::numbers::{number, ones, signed};
use exact_ntt::{Error, big};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Pow};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn products_match(x in signed(0..900), y in signed(0..900)) {
        prop_assert_eq!(big::mul(&x, &y), &x * &y);
        prop_assert_eq!(big::square(&x), &x * &x);
        prop_assert_eq!(big::mul(x.magnitude(), y.magnitude()), x.magnitude() * y.magnitude());
    }

    #[test]
    fn many_factors_match(
        mut factors in prop::collection::vec(signed(1..40), 0..40),
        words in prop::collection::vec(-9_i64..1 << 40, 0..200),
        long in signed(0..900),
        place: prop::sample::Index,
    ) {
        prop_assert_eq!(big::product(&factors), factors.iter().product::<BigInt>());
        factors.extend(words.into_iter().map(BigInt::from));
        factors.insert(place.index(factors.len() + 1), long);
        prop_assert_eq!(big::product(&factors), factors.iter().product::<BigInt>());
    }

    #[test]
    fn powers_match(x in signed(0..40), twos in 0..130_u8, k in 0..40_u64) {
        for x in [&x << twos, x] {
            prop_assert_eq!(big::pow(&x, k)?, Pow::pow(&x, k));
        }
    }
}

#[test]
fn factorials_match_a_running_product() {
    let mut expected = BigUint::one();
    for n in 0..=30_000_u64 {
        expected *= n.max(1);
        if n < 1400 || n % 5000 == 0 || n == 149 * 149 {
            assert!(big::factorial(n).as_ref() == Ok(&expected), "{n}");
        }
    }
}

#[test]
fn uneven_factors_need_little_stack() {
    let mut factors: Vec<_> = (0..13).map(|k| number(4 * k, 1 << k)).collect();
    factors.extend((1..3000_u32).map(BigUint::from));
    let expected = factors.iter().product();
    factors.extend(std::iter::repeat_n(BigUint::one(), 100_000));
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    assert!(thread.spawn(move || big::product(&factors)).unwrap().join().unwrap() == expected);
}

/// The room for a power is reckoned from the base's bits, so the bases with all bits set fill it.
#[test]
fn powers_match_a_running_product() {
    let widths = (2..=66).chain([96, 127, 128, 129, 191, 192, 193, 1000]);
    let bases = widths.flat_map(|bits| {
        let top: BigInt = BigInt::one() << (bits - 1);
        [&top * 2 - 1, -&top - 1, top]
    });
    for (odd, twos) in sampled(bases.flat_map(|x| [0, 1, 63, 64].map(|twos| (x.clone(), twos)))) {
        let (x, mut expected): (BigInt, _) = (odd << twos, BigInt::one());
        for k in 0..=66 {
            assert!(big::pow(&x, k).as_ref() == Ok(&expected), "{x}^{k}");
            expected *= &x;
        }
    }
}

#[test]
fn trivial_bases_take_any_power() {
    for (x, even, odd) in [(0, 0, 0), (1, 1, 1), (-1, 1, -1)] {
        assert_eq!(big::pow(&BigInt::from(x), 0), Ok(BigInt::one()));
        assert_eq!(big::pow(&BigInt::from(x), u64::MAX - 1), Ok(even.into()));
        assert_eq!(big::pow(&BigInt::from(x), u64::MAX), Ok(odd.into()));
    }
    assert_eq!(big::pow(&BigInt::from(-2), 100_001), Ok(BigInt::from(-1) << 100_001));
}

#[test]
fn oversized_results_are_refused() {
    let limit: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };
    let refused = |result: Result<BigUint, Error>| {
        assert!(matches!(result, Err(Error::TooLarge { limit: given, .. }) if given == limit));
    };
    refused(big::pow(&2_u8.into(), limit));
    refused(big::pow(&3_u8.into(), (limit as f64 / 3_f64.log2()) as u64 + 1));
    refused(big::pow(&ones(100), limit / 6400 + 1));
    refused(big::pow(&ones(4), 1 << 56));
    refused(big::pow(&ones(1), u64::MAX));
    for n in [limit / 24, 1 << 32, (1 << 32) + 5, u64::MAX] {
        refused(big::factorial(n));
    }
}

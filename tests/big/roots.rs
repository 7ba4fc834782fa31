//! Roots of any degree.

use crate::common::{sampled, seeded};
use crate::numbers::{lengths, number, ones, signed};
use exact_ntt::{Error, big};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn roots_lie_between_powers(x in signed(0..600), n in prop_oneof![1..9_u32, 1..200_u32, 1..50_000_u32]) {
        let x = if n % 2 == 0 { x.abs() } else { x };
        let root = big::nth_root(&x, n)?;
        prop_assert_eq!(root.sign(), x.sign());
        let (root, x) = (root.magnitude(), x.magnitude());
        prop_assert!(root.pow(n) <= *x && *x < (root + 1_u8).pow(n));
    }
}

fn check_step(root: &BigUint, n: u32) {
    let (power, case) = (root.pow(n), (root.bits(), n));
    assert!(big::nth_root(&(&power - 1_u8), n) == Ok(root - 1_u8), "{case:?}");
    assert!(big::nth_root(&power, n).as_ref() == Ok(root), "{case:?}");
    assert!(big::nth_root(&(power + 1_u8), n).as_ref() == Ok(root), "{case:?}");
}

#[test]
fn long_roots_step_at_powers() {
    for (len, n) in sampled(lengths(8, 1200).flat_map(|len| [3, 4, 5, 17].map(|n| (len, n)))) {
        if len * n as usize <= 4000 {
            for root in [number(len as u64, len) + 1_u8, ones(len), ones(len) + 1_u8] {
                check_step(&root, n);
            }
        }
    }
}

/// Roots of every width on both sides of what an `f64` gives, and of the first steps beyond.
#[test]
fn high_degrees_step_at_powers() {
    for bits in sampled(1..140_u32) {
        let top = BigUint::one() << bits;
        for root in [&top + number(4 * u64::from(bits), 3) % &top, 2_u8 * &top - 1_u8, top] {
            for n in [3, 7, 64, 20_000 / bits] {
                check_step(&root, n);
            }
        }
    }
    check_step(&3_u8.into(), 200_003);
    assert_eq!(big::nth_root(&ones(500), u32::MAX), Ok(BigUint::one()));
}

#[test]
fn impossible_roots_name_their_cause() {
    for x in [BigInt::one(), ones(100).into()] {
        assert_eq!(big::nth_root(&x, 0), Err(Error::ZeroRootDegree));
        assert_eq!(big::nth_root(&-&x, 2), Err(Error::NegativeSquareRoot));
        let message = big::nth_root(&-x, 6).unwrap_err().to_string();
        assert_eq!(message, "a negative number has no root of the even degree 6");
    }
}

//! Modular products and powers.

use crate::common::{sampled, seeded};
use crate::numbers::{lengths, number, signed};
use exact_ntt::Error;
use exact_ntt::big::{self, Modulus};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn products_have_the_sign_of_the_modulus(x in signed(0..150), y in signed(0..50), m in signed(1..50)) {
        let modulus = Modulus::new(&m)?;
        prop_assert_eq!(modulus.reduce(&x), x.mod_floor(&m));
        prop_assert_eq!(modulus.mul(&x, &y), (&x * &y).mod_floor(&m));
        prop_assert_eq!(modulus.square(&y), (&y * &y).mod_floor(&m));
    }

    #[test]
    fn powers_take_any_signs(x in signed(0..60), k: i128, shift in 0..128, m in signed(1..40)) {
        let k = BigInt::from(k >> shift);
        let base = if k.is_negative() { x.modinv(&m) } else { Some(x.clone()) };
        let expected = base.map(|base| base.modpow(&k.abs(), &m).mod_floor(&m)).ok_or(Error::NoInverse);
        prop_assert_eq!(&big::modpow(&x, &k, &m), &expected);
        prop_assert_eq!(Modulus::new(&m)?.pow(&x, &k), expected);
    }
}

#[test]
fn every_small_case_follows_the_definition() {
    for (x, m) in (-9..=9_i64).flat_map(|x| (-9..=9_i64).map(move |m| (x, m))) {
        for k in -3..=5_i32 {
            let expected = if m == 0 {
                Err(Error::ZeroModulus)
            } else {
                let inverse = (0..m.abs()).find(|y| (x * y - 1) % m == 0).ok_or(Error::NoInverse);
                let base = if k < 0 { inverse } else { Ok(x) };
                base.map(|base| BigInt::from(base.pow(k.unsigned_abs()).mod_floor(&m)))
            };
            assert_eq!(
                big::modpow::<BigInt>(&x.into(), &k.into(), &m.into()),
                expected,
                "{x}^{k} mod {m}"
            );
        }
    }
    assert_eq!(Modulus::new(&BigUint::zero()).unwrap_err(), Error::ZeroModulus);
}

#[test]
fn special_moduli_take_any_base() {
    let k = BigUint::from(0x1_b5e7_u32);
    for bits in sampled([1, 2, 63, 64, 65, 128, 640, 1535, 1536, 1601, 4096, 25_000_usize]) {
        let power = BigUint::one() << bits;
        let odd_multiple = (number(4, bits / 64 + 1) | BigUint::one()) << bits.min(700);
        for m in [&power - 1_u8, &power + 1_u8, &power + u64::MAX, power, odd_multiple] {
            let modulus = Modulus::new(&m).unwrap();
            for x in [&m - 1_u8, m.clone(), &m + 2_u8, number(8, bits / 16 + 3)] {
                assert!(modulus.square(&x) == &x * &x % &m, "{bits} bits");
                assert!(big::modpow(&x, &k, &m).unwrap() == by_division(&x, &k, &m), "{bits} bits");
            }
        }
    }
}

/// num-bigint's own `modpow` takes quadratic time for an odd modulus.
fn by_division(x: &BigUint, k: &BigUint, m: &BigUint) -> BigUint {
    let x = x % m;
    (0..k.bits()).rev().fold(BigUint::one(), |power, bit| {
        let square = &power * &power % m;
        if k.bit(bit) { square * &x % m } else { square }
    })
}

#[test]
fn powers_are_right_at_every_size() {
    let k = BigUint::from(0b1101_0111_u8);
    for (seed, n) in sampled((0..).zip(lengths(40, 2500))) {
        let (x, m) = (number(4 * seed, n), number(seed, n));
        assert!(big::modpow(&x, &k, &m).unwrap() == by_division(&x, &k, &m), "{n} limbs");
    }
}

#[test]
fn every_window_reads_the_whole_exponent() {
    let (x, m) = (number(0, 3), number(4, 3));
    for (seed, len) in (0..).zip(lengths(12, 200)) {
        for k in [number(seed, len), BigUint::one() << (64 * len)] {
            assert_eq!(big::modpow(&x, &k, &m).unwrap(), x.modpow(&k, &m), "{len} limbs");
        }
    }
}

/// By the binomial theorem, (1 + a)^k is 1 + k · a modulo a².
#[test]
fn threads_share_a_long_modulus() {
    let a = number(4, crate::common::whole_or(8000, 2000));
    let modulus = Modulus::new(&big::square(&a)).unwrap();
    std::thread::scope(|scope| {
        for k in [13_u8, 22] {
            let (modulus, a) = (&modulus, &a);
            scope.spawn(move || {
                assert!(modulus.pow(&(a + 1_u8), &k.into()).unwrap() == a * k + 1_u8)
            });
        }
    });
}

#[test]
#[cfg(feature = "num-bigint-04")]
fn the_older_num_bigint_has_the_same_calls() {
    use num_bigint_04::BigInt;
    let (x, m) = (-BigInt::from(3).pow(900), BigInt::from(10).pow(300) + 331);
    assert_eq!(big::modpow(&x, &m, &m), Ok(x.mod_floor(&m)));
    assert_eq!(Modulus::new(&m).unwrap().square(&x), &x * &x % &m);
    assert!(big::is_probable_prime(&m));
}

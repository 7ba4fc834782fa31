//! Remainder trees and the Chinese remainder theorem.

use crate::common::{sampled, seeded};
use crate::numbers::{number, ones, signed};
use exact_ntt::{Error, big};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

fn check_remainders(x: &BigInt, moduli: &[BigInt]) {
    let expected = moduli.iter().map(|modulus| x.mod_floor(modulus)).collect();
    assert!(
        big::remainders(x, moduli) == Ok(expected),
        "{} bits, {} moduli",
        x.bits(),
        moduli.len()
    );
}

/// The numbers 1 + i · step, for i up to `count`. They are coprime if `count`! divides the step.
fn coprime(count: u32, scale: &BigInt) -> Vec<BigInt> {
    let step = (1..=count).product::<BigInt>() * scale;
    (0..count).map(|i| &step * i + 1).collect()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn remainders_match(x in signed(0..1500), moduli in prop::collection::vec(signed(1..200), 0..40)) {
        check_remainders(&x, &Vec::from_iter(moduli.iter().map(BigInt::abs)));
    }

    #[test]
    fn residues_give_their_number_back(x in signed(0..900), scale in signed(1..50), count in 0..20_u32) {
        let moduli = coprime(count, &scale.abs());
        let expected = Ok(x.mod_floor(&moduli.iter().product()));
        let reduced: Vec<_> = moduli.iter().map(|modulus| x.mod_floor(modulus)).collect();
        prop_assert_eq!(&big::crt(&reduced, &moduli), &expected);
        prop_assert_eq!(&big::crt(&vec![x; moduli.len()], &moduli), &expected);
    }
}

/// The tree works on fractions, which are nearest to a whole number here.
#[test]
fn remainders_next_to_zero() {
    for (count, len) in sampled([(2, 40), (3, 1500), (9, 300), (64, 2), (700, 1), (200, 25)]) {
        let mixed = (0..count).map(|seed| number(seed as u64, len).into()).collect();
        let extremes = [ones(len), ones(len - 1) + 1_u8].map(|x| vec![BigInt::from(x); count]);
        for moduli in extremes.into_iter().chain([mixed]) {
            let product: BigInt = moduli.iter().product();
            for x in [&product - 1, &product * &moduli[0] + 1, -product] {
                check_remainders(&x, &moduli);
            }
        }
    }
}

#[test]
fn many_primes_and_one_long_modulus() {
    let is_prime = |&n: &u32| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
    let mut moduli: Vec<_> = (3..30_000).filter(is_prime).map(BigInt::from).collect();
    moduli.insert(1000, BigInt::one() << 100_000);
    let last = moduli.iter().product::<BigInt>() - 1;
    for x in [BigInt::zero(), number(4, 2000).into(), last] {
        check_remainders(&x, &moduli);
        assert!(big::crt(&big::remainders(&x, &moduli).unwrap(), &moduli) == Ok(x));
    }
}

#[test]
fn bad_moduli_name_their_cause() {
    let numbers = |values: &[i32]| Vec::from_iter(values.iter().map(|&value| BigInt::from(value)));
    let crt = |moduli: &[BigInt]| big::crt(moduli, moduli).unwrap_err().to_string();
    let remainders = |moduli| big::remainders(&BigInt::one(), &numbers(moduli)).unwrap_err();
    assert_eq!(remainders(&[3, 0]), Error::ZeroModulus);
    assert_eq!(remainders(&[3, 5, -7]).to_string(), "the modulus at index 2 is negative");
    assert_eq!(crt(&numbers(&[3, 0])), "the modulus is zero");
    assert_eq!(crt(&numbers(&[-3, 5])), "the modulus at index 0 is negative");
    assert_eq!(crt(&numbers(&[1, 5, 1, 7, 5])), "the moduli at indices 1 and 4 share a factor");
    let mut long = coprime(30, &number(4, 60).into());
    long[21] = &long[21] * &long[8];
    assert_eq!(crt(&long), "the moduli at indices 8 and 21 share a factor");
    let unequal = big::crt(&numbers(&[1]), &numbers(&[3, 5])).unwrap_err();
    assert_eq!(unequal.to_string(), "the lists must have equal lengths, but have 1 and 2");
}

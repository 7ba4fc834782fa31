//! Each method, forced at small sizes, against num-bigint.

use super::prime::{passes_base_two, passes_lucas};
use super::*;
use crate::field::prime::is_prime;
use crate::isa::Backend;
use num_bigint::BigUint;
use rand_010::{RngExt, SeedableRng, rngs::StdRng};

fn value(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// m with every method that it allows.
fn forced(m: &BigUint) -> Vec<Modulus> {
    let limbs = m.to_u64_digits();
    let mut reductions = vec![Reduction::Division];
    reductions.extend(Fold::of(&limbs).map(Reduction::Fold));
    reductions.extend((limbs.len() >= 2).then_some(Reduction::Inverse));
    #[cfg(target_arch = "x86_64")]
    reductions
        .extend((limbs.len() >= 4 && backend() == Backend::Avx512).then_some(Reduction::Lanes));
    let plain = reductions.into_iter().map(|reduction| Method { reduction, montgomery: false });
    let montgomery =
        m.bit(0).then_some(Method { reduction: Reduction::Division, montgomery: true });
    let with = |method| Modulus { limbs: limbs.clone(), method, reducer: OnceBox::new() };
    plain.chain(montgomery).map(with).collect()
}

/// Random and special moduli of about so many bits.
fn moduli(bits: u64, rng: &mut StdRng) -> [BigUint; 8] {
    let (power, one) = (BigUint::from(1_u8) << bits, BigUint::from(1_u8));
    let random = value(&Vec::from_iter((0..=bits / 64).map(|_| rng.random()))) % &power + &power;
    let c = rng.random::<u64>() % &power;
    let odd = &random | one;
    [&power - 1_u8, &power + 1_u8, &power - &c, &power + &c, power, &odd + 1_u8, odd, random << 70]
}

#[test]
fn every_reduction_is_exact_next_to_multiples() {
    let mut rng = StdRng::seed_from_u64(1);
    // Both sides of whole limbs, of whole digits, and of whole vectors of digits.
    let edges = [256, 260, 416, 832, 1248, 2048].into_iter().flat_map(|bits| bits - 2..=bits + 1);
    for bits in (1..1800).step_by(37).chain(edges).chain([19_199]) {
        for m in moduli(bits, &mut rng) {
            let n = m.iter_u64_digits().len();
            let largest = value(&vec![u64::MAX; 2 * n]);
            let mut numbers = vec![&largest / &m * &m - 1_u8, largest, (&m - 1_u8).pow(2)];
            for len in [0, 1, n / 2, n, 3 * n] {
                let multiple = value(&Vec::from_iter((0..len).map(|_| rng.random()))) * &m;
                numbers.extend([&multiple + &m - 1_u8, &multiple + &m / 3_u8, multiple]);
            }
            let moduli = forced(&m);
            for x in numbers {
                let expected = &x % &m;
                for modulus in &moduli {
                    let remainder = value(&modulus.remainder(&x.to_u64_digits()));
                    assert!(remainder == expected, "{x:x} mod {m:x} by {:?}", modulus.method);
                }
            }
        }
    }
}

#[test]
fn every_method_gives_the_power() {
    let mut rng = StdRng::seed_from_u64(2);
    for bits in (1..1400).step_by(61).chain([63, 64, 511, 512]) {
        for m in moduli(bits, &mut rng) {
            let random = value(&Vec::from_iter((0..bits / 32 + 1).map(|_| rng.random())));
            let k = BigUint::from(rng.random::<u128>() >> rng.random_range(0..128));
            for x in [&m - 1_u8, random] {
                let expected = x.modpow(&k, &m) % &m;
                for modulus in forced(&m) {
                    let power = power::pow(&modulus, &x.to_u64_digits(), &k.to_u64_digits());
                    assert!(value(&power) == expected, "{k} mod {m:x} by {:?}", modulus.method);
                }
            }
        }
    }
}

#[test]
fn the_choice_follows_size_shape_and_uses() {
    let choose = |m: &[u64], uses| Method::choose(m, uses, Backend::Portable);
    assert!(choose(&[3; 4], 1000).montgomery && !choose(&[2; 4], 1000).montgomery);
    assert_eq!(
        choose(&[3; 5000], 1000),
        Method { reduction: Reduction::Inverse, montgomery: false }
    );
    assert_eq!(choose(&[3; 5000], 1).reduction, Reduction::Division);
    assert!(matches!(choose(&[u64::MAX; 5000], 1).reduction, Reduction::Fold(_)));
}

/// No number is known that fools both tests, so only the halves show that each is the right one.
#[test]
fn each_half_of_the_primality_test_has_its_known_pseudoprimes() {
    let errors = |passes: fn(&Modulus) -> bool| {
        let is_wrong = |&m: &u64| passes(&Modulus::new(vec![m], u64::MAX)) != is_prime(m);
        Vec::from_iter((101..26_000).step_by(2).filter(is_wrong))
    };
    assert_eq!(errors(passes_base_two), [2047, 3277, 4033, 4681, 8321, 15841]);
    assert_eq!(errors(passes_lucas), [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199]);
    // The square of a large prime has no D, so a search for one would not end.
    assert!(!passes_lucas(&Modulus::new(super::super::square(&[u64::MAX - 58]), 1)));
}

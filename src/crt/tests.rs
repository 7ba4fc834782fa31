//! The primes, their capacity and Garner's digits, in exact arithmetic.

use super::garner::{BATCH, REDUCER_LIMIT, Reducer, Residues, for_each_value};
use super::primes::{LOG_ORDER, MOST_PRIMES, PLACES, PRIMES, geometry, needed, roots, suffice};
use super::runs::Runs;
use super::split::Input;
use crate::field::prime::root_of_two_power_order;
use crate::field::word::Words;
use crate::simd::{Isa, Kernel, WordLanes, dispatch, load};
use crate::transform::schedule::Shape;
use bytemuck::cast_slice;
use num_bigint::{BigInt, BigUint};
use num_traits::FromPrimitive;

/// The product of the first `primes` primes.
pub(crate) fn modulus(primes: usize) -> BigInt {
    PRIMES[..primes].iter().map(|&p| BigInt::from(p)).product()
}

/// The largest magnitude that recombination gets right. A sign is read from the top digit alone.
pub(crate) fn largest_magnitude(primes: usize, signed: bool) -> BigInt {
    if signed { modulus(primes - 1) * (PRIMES[primes - 1] / 2) } else { modulus(primes) - 1 }
}

/// The root has order 2^`log_order` modulo every prime factor of p. So each is above √p.
pub(super) fn prove_prime(p: u64, root: u64, log_order: u32) {
    let half_order = BigUint::from(1_u64 << (log_order - 1));
    assert_eq!(BigUint::from(root).modpow(&half_order, &p.into()), (p - 1).into());
    assert!(p % 2 == 1 && p.isqrt() < 1 << log_order);
}

#[test]
fn each_prime_is_prime_and_its_root_has_its_order() {
    for p in PRIMES {
        prove_prime(p, root_of_two_power_order(LOG_ORDER, p), LOG_ORDER);
    }
    assert!(PRIMES.is_sorted_by(|larger, smaller| larger > smaller));
    for (primes, place) in PLACES.iter().enumerate() {
        let value = place.iter().rev().fold(BigInt::ZERO, |sum, &limb| (sum << 64) + limb);
        assert_eq!(value, modulus(primes));
    }
}

#[test]
fn the_largest_accepted_span_leaves_room_for_rounding_and_signs() {
    for primes in 1..=MOST_PRIMES {
        // Positive floats are ordered as their bits are.
        let bits = (0..63).rev().fold(0, |bits: u64, bit| {
            if suffice(primes, f64::from_bits(bits | 1 << bit)) { bits | 1 << bit } else { bits }
        });
        let last = f64::from_bits(bits);
        let span = BigInt::from_f64(last.ceil()).unwrap();
        let with_rounding = &span + (&span >> 40) + 1;
        assert!(with_rounding <= largest_magnitude(primes, false));
        assert!(with_rounding <= 2 * largest_magnitude(primes, true));
        assert!(&span + (&span >> 29) > modulus(primes), "the margin wastes capacity");
        assert_eq!(needed(last), primes);
        assert!(primes == MOST_PRIMES || needed(last.next_up()) == primes + 1);
    }
    assert_eq!(needed(0.0), 1);
    assert!(suffice(MOST_PRIMES, 2.0 * 2_f64.powi(64 + 128)), "any signed words of any length");
}

#[test]
fn only_the_same_data_read_the_same_way_is_a_square() {
    let (x, y) = (vec![1, 2], vec![1, 2]);
    let inputs = [&x[..], &y, &x[..1]].map(|words| {
        [
            Input::Small(Words::U64(words)),
            Input::Wide { words, wrap: 0 },
            Input::Wide { words, wrap: 1 << 64 },
            Input::Chunks { limbs: words, bits: 64 },
        ]
    });
    for (i, first) in inputs.as_flattened().iter().enumerate() {
        for (j, &second) in inputs.as_flattened().iter().enumerate() {
            assert_eq!(first.is(second), i == j);
        }
    }
}

/// Checks the digits, the signs and the reductions of integers that the primes hold.
struct Recombine(usize, Vec<BigInt>);

impl Kernel for Recombine {
    type Output = ();

    fn run<I: Isa>(self, isa: I) {
        let Self(primes, values) = self;
        let (count, whole) = (values.len(), modulus(primes));
        let least = |value: &BigInt, m: u64| u64::try_from((value + &whole) % &whole % m).unwrap();
        let mut runs = Runs::new(Shape::whole(BATCH, 0, geometry()), primes);
        for (prime, &p) in PRIMES.iter().enumerate().take(primes) {
            // Negated, to be undone by the largest scale.
            let mut words: Vec<u64> = values.iter().map(|x| least(&-x, p)).collect();
            words.resize(BATCH, 0);
            for (vector, words) in runs.get_mut(prime).iter_mut().zip(words.chunks(I::WIDTH)) {
                *vector = roots(isa)[prime].lanes.import(load(words, 0));
            }
        }
        let residues = Residues { isa, runs, scales: PRIMES.map(|p| p - 1) };
        let mut room = Residues::<I>::batch_room();

        residues.digits(0, count, &mut room);
        let signed = values.iter().any(|value| *value < BigInt::ZERO);
        let mut found = vec![BigInt::ZERO; count];
        for_each_value(&cast_slice(&room)[..primes], signed, &mut found, |digits, negative| {
            assert!(digits.iter().zip(PRIMES).all(|(&digit, p)| digit < p));
            let terms = digits.iter().enumerate().map(|(prime, &digit)| modulus(prime) * digit);
            terms.sum::<BigInt>() - &whole * u8::from(negative)
        });
        assert_eq!(found, values);

        for m in [1, 2, 1_000_000_007, 1 << 32, PRIMES[0], REDUCER_LIMIT - 1] {
            residues.digits(0, count, &mut room);
            Reducer::new(isa, m, primes).reduce(count, &mut room);
            let expected: Vec<u64> = values.iter().map(|value| least(value, m)).collect();
            assert_eq!(cast_slice::<_, u64>(&room)[..count], expected, "modulo {m}");
        }
    }
}

#[test]
fn the_extreme_digits_and_signs_are_recombined() {
    for primes in 1..=MOST_PRIMES {
        let every_extreme = (0..primes).fold(vec![BigInt::ZERO], |lower, prime| {
            let digits = [0, 1, PRIMES[prime] - 1];
            lower.iter().flat_map(|x| digits.map(|digit| modulus(prime) * digit + x)).collect()
        });
        dispatch(Recombine(primes, every_extreme));
        let edge = largest_magnitude(primes, true);
        let magnitudes = [BigInt::ZERO, 1.into(), modulus(primes - 1), &edge - 1, edge];
        dispatch(Recombine(primes, magnitudes.into_iter().flat_map(|x| [-&x, x]).collect()));
    }
}

//! The primes, their capacity and Garner's digits, in exact arithmetic.

use super::basis::Basis;
use super::coefficients::reducer;
use super::constants::Constants;
use super::garner::{self, BATCH, Digits, append_signs, for_each_value};
use super::integers::{write_doubles, write_triples};
use super::reducer::Reducer;
use super::signed::sign_and_magnitude;
use super::split::{Input, SMALL_LIMIT};
use crate::field::prime::root_of_two_power_order;
use crate::field::word::Words;
use crate::isa::{load, with_isa};
use crate::lanes::digit_sums::DIGIT_LIMIT;
use crate::lanes::{Arithmetics, Conversions};
use crate::recipe::primes::{CrtRecipe, Extent, Family, MOST_PRIMES, PRIMES};
use crate::recipe::{Sizes, Target};
use crate::runtime::memory::Scratch;
use crate::transform::buffers::Buffers;
use crate::transform::product::Residues;
use bytemuck::{cast_slice, cast_slice_mut};
use num_bigint::{BigInt, BigUint};
use num_traits::FromPrimitive;

const FAMILIES: [Family; 3] = [Family::Common, Family::Long, Family::Narrow];

/// The product of the first `primes` primes.
pub(crate) fn family_modulus(family: Family, primes: usize) -> BigInt {
    family.primes()[..primes].iter().map(|&p| BigInt::from(p)).product()
}

pub(crate) fn modulus(primes: usize) -> BigInt {
    family_modulus(Family::Common, primes)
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

pub(crate) fn number(limbs: &[u64]) -> BigInt {
    limbs.iter().rfold(BigInt::ZERO, |sum, &limb| (sum << 64) + limb)
}

#[test]
fn each_prime_is_prime_and_its_root_has_its_order() {
    for family in FAMILIES {
        for &p in family.primes() {
            prove_prime(p, root_of_two_power_order(family.log_order(), p), family.log_order());
        }
        let constants = Constants::of(family);
        assert!(family.primes().is_sorted_by(|larger, smaller| larger > smaller));
        for (primes, place) in constants.places[..=family.primes().len()].iter().enumerate() {
            assert_eq!(number(place), family_modulus(family, primes));
        }
    }
}

fn largest_span(family: Family, primes: usize) -> f64 {
    // Positive floats are ordered as their bits are.
    f64::from_bits((0..63).rev().fold(0, |bits: u64, bit| {
        let more = bits | 1 << bit;
        if family.suffices(primes, f64::from_bits(more)) { more } else { bits }
    }))
}

#[test]
fn long_and_narrow_primes_accept_no_span_past_their_product() {
    for (family, primes) in [(Family::Long, 3), (Family::Narrow, 2), (Family::Narrow, 3)] {
        let span = BigInt::from_f64(largest_span(family, primes)).unwrap();
        let whole = family_modulus(family, primes);
        assert!(&span + (&span >> 40) < whole && &span + (&span >> 29) > whole);
        assert!(!family.suffices(4, 0.0), "there are only three");
    }
}

#[test]
fn narrow_primes_refuse_what_they_cannot_hold() {
    let primes = |len, span| {
        CrtRecipe::new(Family::Narrow, span, Sizes::whole(len, len), Target::current(0))
            .map(|own| own.primes)
    };
    let (two, three) = (largest_span(Family::Narrow, 2), largest_span(Family::Narrow, 3));
    assert_eq!([two, two.next_up(), three].map(|span| primes(500, span)), [2, 3, 3].map(Some));
    assert_eq!(primes(500, three.next_up()), None);
    assert_eq!([1 << 25, (1 << 25) + 1].map(|len| primes(len, two)), [Some(2), None]);
}

#[test]
fn the_largest_accepted_span_leaves_room_for_rounding_and_signs() {
    for primes in 1..=MOST_PRIMES {
        let last = largest_span(Family::Common, primes);
        let span = BigInt::from_f64(last.ceil()).unwrap();
        let with_rounding = &span + (&span >> 40) + 1;
        assert!(with_rounding <= largest_magnitude(primes, false));
        assert!(with_rounding <= 2 * largest_magnitude(primes, true));
        assert!(&span + (&span >> 29) > modulus(primes), "the margin wastes capacity");
        assert_eq!(Family::Common.needed(last), Some(primes));
        assert!(primes == MOST_PRIMES || Family::Common.needed(last.next_up()) == Some(primes + 1));
    }
    assert_eq!(Family::Common.needed(0.0), Some(1));
    assert!(
        Family::Common.suffices(MOST_PRIMES, 2.0 * 2_f64.powi(64 + 128)),
        "any signed words of any length"
    );
}

#[test]
fn only_words_below_every_prime_skip_reduction() {
    let read =
        |largest, signed, wrap| Input::words(Words::U64(&[]), Extent { largest, signed }, wrap);
    assert!(matches!(read(SMALL_LIMIT - 1, false, 1 << 64), Input::Small(_)));
    assert!(matches!(read(SMALL_LIMIT, false, 1 << 64), Input::Wide { wrap: 0, .. }));
    assert!(matches!(read(SMALL_LIMIT - 1, true, 1 << 64), Input::Signed(_)));
    assert!(matches!(read(SMALL_LIMIT, true, 1 << 64), Input::Wide { wrap: 1.., .. }));
    assert!(
        matches!(read(1, true, (1 << 64) - 58), Input::Wide { wrap: 1.., .. }),
        "no two's complement"
    );
}

/// Checks the digits, the signs and the reductions of integers that the primes hold.
fn check_recombination<I: Arithmetics>(isa: I, primes: usize, values: &[BigInt]) {
    let (count, whole) = (values.len(), modulus(primes));
    let least = |value: &BigInt, m: u64| u64::try_from((value + &whole) % &whole % m).unwrap();
    let recipe = CrtRecipe {
        primes,
        ..CrtRecipe::common(0.0, Sizes::whole(BATCH / 2, BATCH / 2), Target::current(0))
    };
    let roots = isa.primes(&recipe);
    assert_eq!(
        format!("{:?}", roots[0].geometry()),
        format!("{:?}", Family::Common.geometry(Target::current(0).set))
    );
    let mut buffers = Buffers::new(&recipe.schedule, primes, 8, Scratch::new);
    for (prime, &p) in PRIMES.iter().enumerate().take(primes) {
        // Negated, to be undone by the largest scale.
        let mut words: Vec<u64> = values.iter().map(|x| least(&-x, p)).collect();
        words.resize(BATCH, 0);
        for (vector, words) in buffers.get_mut(prime).iter_mut().zip(words.chunks(I::WIDTH)) {
            *vector = roots[prime].lanes.import(load(words, 0));
        }
    }
    let residues = Residues {
        primes: roots,
        shape: recipe.schedule.shape,
        buffers,
        scales: PRIMES.map(|p| p - 1),
    };
    let digits = || {
        let mut rows = garner::batch_scratch::<I::Wide>();
        garner::write_digits(Family::Common, &residues, 0..count, &mut rows);
        garner::export(&roots[0].lanes, primes, count, &mut rows);
        rows
    };

    let signed = values.iter().any(|value| *value < BigInt::ZERO);
    let mut found = vec![BigInt::ZERO; count];
    for_each_value(&cast_slice(&digits())[..primes], signed, &mut found, |digits, negative| {
        assert!(digits.iter().zip(PRIMES).all(|(&digit, p)| digit < p));
        let terms = digits.iter().enumerate().map(|(prime, &digit)| modulus(prime) * digit);
        terms.sum::<BigInt>() - &whole * u8::from(negative)
    });
    assert_eq!(found, values);
    check_integers(&cast_slice(&digits())[..primes], signed, values);

    // A sign needs a free row.
    let signed = signed && primes < MOST_PRIMES;
    for m in MODULI {
        let mut rows = digits();
        if signed {
            append_signs(primes, cast_slice_mut(&mut rows));
        }
        reducer(isa, primes, signed, m).reduce(isa, count, &mut rows);
        let offset = &whole * if signed { m } else { 1 };
        let unsigned =
            |value: &BigInt| if *value < BigInt::ZERO { value + &offset } else { value.clone() };
        let expected: Vec<u64> =
            values.iter().map(|value| (unsigned(value) % m).try_into().unwrap()).collect();
        assert_eq!(cast_slice::<_, u64>(&rows)[..count], expected, "modulo {m}");
    }
}

/// The digits of `values` must give each one that fits two limbs, or three.
fn check_integers(digits: &Digits, signed: bool, values: &[BigInt]) {
    for (index, value) in values.iter().enumerate().filter(|(_, value)| value.bits() < 192) {
        let own = Vec::from_iter(digits.iter().map(|row| [row[index]; BATCH]));
        // Enough for whole vectors, and for the loop after them.
        let (mut doubles, mut triples) = ([0; 67], [[0; 3]; 67]);
        write_doubles(&own, signed, &mut doubles);
        write_triples(&own, signed, &mut triples);
        assert!(i128::try_from(value).ok().is_none_or(|value| doubles == [value; 67]), "{value}");
        for (negative, limbs) in triples.iter().map(sign_and_magnitude) {
            assert_eq!(if negative { -number(&limbs) } else { number(&limbs) }, *value);
        }
    }
}

/// Odd and even ones at both ends of each arithmetic of a `Reducer`.
const MODULI: [u64; 14] = [
    2,
    3,
    1_000_000_007,
    1 << 32,
    PRIMES[0],
    DIGIT_LIMIT - 2,
    DIGIT_LIMIT - 1,
    DIGIT_LIMIT,
    DIGIT_LIMIT + 1,
    (1 << 52) - 1,
    (1 << 52) + 1,
    (1 << 63) + 1,
    u64::MAX - 1,
    u64::MAX,
];

#[test]
fn the_largest_digits_and_places_are_reduced() {
    fn check<I: Arithmetics>(isa: I, m: u64, places: &[u64]) {
        let digit = |term: usize, index: usize| {
            [DIGIT_LIMIT - 1, 0, 1, DIGIT_LIMIT / 2][index >> (2 * term) & 3]
        };
        let mut rows = garner::batch_scratch::<I::Wide>();
        for (index, word) in cast_slice_mut(&mut rows).iter_mut().enumerate() {
            *word = digit(index / BATCH, index % BATCH);
        }
        Reducer::new(isa, m, places).reduce(isa, BATCH, &mut rows);
        for (index, &result) in cast_slice::<_, u64>(&rows)[..BATCH].iter().enumerate() {
            let terms = places.iter().enumerate();
            let sum: u128 = terms
                .map(|(term, &place)| u128::from(place) * u128::from(digit(term, index)))
                .sum();
            assert_eq!(u128::from(result), sum % u128::from(m), "{places:?} modulo {m}");
        }
    }
    for (m, terms) in
        MODULI.into_iter().flat_map(|m| (1..=MOST_PRIMES).map(move |terms| (m, terms)))
    {
        // Montgomery's forms of these are m − 1 too, for one radix or another.
        for bits in [0, 52, 64] {
            let halve = |x: u64| x / 2 + x % 2 * m.div_ceil(2);
            with_isa!(|isa| check(isa, m, &vec![(0..bits).fold(m - 1, |x, _| halve(x)); terms]));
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
        with_isa!(|isa| check_recombination(isa, primes, &every_extreme));
        let edge = largest_magnitude(primes, true);
        let magnitudes = [BigInt::ZERO, 1.into(), modulus(primes - 1), &edge - 1, edge];
        let values = Vec::from_iter(magnitudes.into_iter().flat_map(|x| [-&x, x]));
        with_isa!(|isa| check_recombination(isa, primes, &values));
    }
}

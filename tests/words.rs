//! Convolutions of words against schoolbook and closed forms.

mod common;

use common::{ProductSum, mul_mod, random_words, sampled, seeded, value_at, whole_or};
use exact_ntt::{Error, convolve, convolve_mod, convolve_wrapping};
use proptest::prelude::*;

/// Odd and even, with and without roots, and on both sides of each width of lanes and digits.
const MODULI: [u64; 30] = [
    1,
    2,
    3,
    641,
    65537,
    998_244_353,
    1_000_000_007,
    1 << 25,
    0x3fff_c001,
    (1 << 30) - 2,
    (1 << 30) - 1,
    1 << 30,
    0x4002_0001,
    2_013_265_921,
    (1 << 31) + 11,
    (1 << 32) - 5,
    1 << 32,
    8181 << 36 | 1,
    1 << 43,
    (1 << 43) + 1,
    1 << 50,
    (1 << 50) + 1,
    1 << 52,
    (1 << 52) + 1,
    4_179_340_454_199_820_289,
    1 << 63,
    (1 << 63) + 1,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
    u64::MAX,
];

fn schoolbook(a: &[u64], b: &[u64], m: u128) -> Vec<u64> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut sums = vec![ProductSum::default(); len];
    for (i, &x) in a.iter().enumerate() {
        sums.iter_mut().skip(i).zip(b).for_each(|(sum, &y)| sum.add(x, y));
    }
    sums.into_iter().map(|sum| sum.modulo(m)).collect()
}

/// Checks both word types where the values allow it.
fn check(a: &[u64], b: &[u64], m: u64, expected: &[u64]) {
    let case = format!("{} by {} modulo {m}", a.len(), b.len());
    assert!(convolve_mod(a, b, m).unwrap() == expected, "{case}");
    let narrow =
        |words: &[u64]| words.iter().map(|&x| u32::try_from(x).ok()).collect::<Option<Vec<_>>>();
    if let (Some(a), Some(b), Ok(m)) = (narrow(a), narrow(b), u32::try_from(m)) {
        assert!(convolve_mod(&a, &b, m).ok() == narrow(expected), "{case} in u32");
    }
}

/// How many terms coefficient `index` has.
fn terms(index: usize, n: usize, m: usize) -> u128 {
    (index + 1).min(n).min(m).min(n + m - 1 - index) as u128
}

fn check_constant(value: u64, n: usize, short: usize, m: u64) {
    let square = u128::from(value).pow(2) % u128::from(m);
    let expected: Vec<_> =
        (0..n + short - 1).map(|i| (square * terms(i, n, short) % u128::from(m)) as u64).collect();
    check(&vec![value; n], &vec![value; short], m, &expected);
}

/// A wrong product has the right value at a point with odds of about its degree in m.
fn check_at_points(a: &[u64], b: &[u64], m: u64) {
    let product = convolve_mod(a, b, m).unwrap();
    assert!(product.len() == a.len() + b.len() - 1 && product.iter().all(|&x| x < m));
    let [x, y, z] = [a, b, &product].map(|poly| value_at(poly, 123_456_789, m));
    assert_eq!(z, mul_mod(x, y, m), "{} by {} modulo {m}", a.len(), b.len());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_modulus_matches_schoolbook(
        m in prop_oneof![prop::sample::select(&MODULI[..]), (1_u64.., 0..64_u32).prop_map(|(m, shift)| (m >> shift).max(1))],
        lengths in (0..700_usize, 0..200_usize),
        (kind, seed) in (0..4, any::<u64>()),
    ) {
        let shape = |x: u64| match kind {
            0 => x,
            1 => x >> 32,
            2 => (m / 2 + x % 3).saturating_sub(1),
            _ => x % m,
        };
        let words: Vec<_> = random_words(seed, lengths.0 + lengths.1).into_iter().map(shape).collect();
        let (a, b) = words.split_at(lengths.0);
        check(a, b, m, &schoolbook(a, b, m.into()));
        check(b, b, m, &schoolbook(b, b, m.into()));
    }

    #[test]
    fn wrapping_matches_schoolbook(n in 0..1500_usize, m in 0..800_usize, shift in 0..64_u32, seed: u64) {
        let words: Vec<_> = random_words(seed, n + m).into_iter().map(|x| x >> shift).collect();
        let (a, b) = words.split_at(n);
        prop_assert_eq!(convolve_wrapping(a, b), schoolbook(a, b, 1 << 64));
    }
}

#[test]
fn largest_residues_on_both_sides_of_every_crossover() {
    for m in MODULI {
        for n in sampled(1..=230) {
            check_constant(m - 1, n, n, m);
        }
        let lopsided = sampled(2..110).map(|short| (1100, short));
        for (n, short) in [(20, 2), (21, 2), (511, 2), (512, 2)].into_iter().chain(lopsided) {
            check_constant(m - 1, n, short, m);
            check_constant(m / 2, n, short, m);
        }
    }
}

#[test]
fn one_coefficient_times_any_words() {
    for m in MODULI.into_iter().chain([u32::MAX.into(), 1 << 63, (1 << 63) + 1, (1 << 63) + 2]) {
        for mask in [u32::MAX.into(), u64::MAX] {
            let ends = [0, 1, m / 2, m - 1, m, m.wrapping_add(1), u64::MAX - 1, u64::MAX];
            let words =
                Vec::from_iter(ends.into_iter().chain(random_words(m, 70)).map(|x| x & mask));
            for factor in words.chunks(1).take(12) {
                check(&words, factor, m, &schoolbook(&words, factor, m.into()));
            }
        }
    }
}

/// The built-in primes are k · 2^36 + 1.
fn capacity(primes: usize) -> f64 {
    [8181.0, 8167.0, 8160.0][..primes].iter().map(|k| k * 2_f64.powi(36)).product()
}

#[test]
fn the_last_length_before_one_more_prime() {
    let largest = [(1, (1 << 20) - 1), (2, (1 << 44) - 1), (3, u64::MAX - 1)];
    for &(primes, value) in &largest[..whole_or(3, 2)] {
        let last = (capacity(primes) / (value as f64).powi(2)) as usize;
        for n in [last, last + 1] {
            check_constant(value, n, n, value + 1);
        }
    }
    for (primes, value) in [(1, 1_i64 << 19), (2, 1 << 44)] {
        let last = (capacity(primes) / 2.0 / (value as f64).powi(2)) as usize;
        // One more takes the next prime.
        for (n, sign) in [last, last + 1, 4 * last].into_iter().flat_map(|n| [(n, 1), (n, -1)]) {
            let product: Vec<i128> = convolve(&vec![-value; n], &vec![sign * value; n]).unwrap();
            let term = -i128::from(sign) * i128::from(value).pow(2);
            assert!(product.iter().enumerate().all(|(i, &x)| x == term * terms(i, n, n) as i128));
        }
    }
}

#[test]
fn four_primes_hold_the_largest_signed_sums() {
    let n = 1_100_000;
    let (a, b) = (vec![1 << 63 | 1; n], vec![(1 << 63) - 1; n]);
    let term = u64::wrapping_mul(a[0], b[0]);
    let product = convolve_wrapping(&a, &b);
    assert!(
        product.iter().enumerate().all(|(i, &x)| x == term.wrapping_mul(terms(i, n, n) as u64))
    );
}

#[test]
fn at_and_past_a_primes_longest_transform() {
    for n in [61, 128, 256, 257, 512, 513, 1024, 1025, 5000] {
        check_constant(1, n, n, 641);
        check_constant(640, 20_000, n, 641);
    }
    let ones = vec![1_u32; (1 << 22) + 1];
    let triangle = convolve_mod(&ones, &ones, 998_244_353).unwrap();
    assert_eq!(triangle.len(), (1 << 23) + 1);
    assert!(
        triangle
            .iter()
            .enumerate()
            .all(|(i, &x)| u128::from(x) == terms(i, ones.len(), ones.len()))
    );
}

/// AVX2 and NEON take these for a modulus below 2^30.
#[test]
fn the_last_length_before_a_third_narrow_prime() {
    for value in [(1 << 24) - 1, (1 << 25) + 2] {
        let last = (998_244_353 * 897_581_057 / (value * value)) as usize;
        for n in [last, last + 1] {
            check_constant(value, n, n, value + 1);
            check_constant(value, 20 * n, n, (1 << 30) - 1);
        }
    }
}

/// Lanes that take words up to twice their prime reduce only the others.
#[test]
fn words_beside_each_small_multiple_of_a_prime() {
    for p in [65537, 998_244_353, 0x3fff_c001, 2_013_265_921] {
        for value in (1..=4).flat_map(|k| [k * p - 1, k * p]) {
            check_constant(value, 300, 300, p);
        }
    }
}

#[test]
fn long_random_inputs() {
    for m in [998_244_353, 1_000_000_007, 0xffff_ffff_0000_0001, u64::MAX - 58] {
        let words: Vec<_> = random_words(m, 300_000).into_iter().map(|x| x % m).collect();
        for (n, short) in [(4097, 4097), (70_000, 70_000), (200_000, 300), (110_000, 40_000)] {
            check_at_points(&words[..n], &words[n..n + short], m);
        }
    }
}

#[test]
fn just_past_a_power_of_two() {
    for m in [65537, 998_244_353, 1_000_000_007, 0xffff_ffff_0000_0001, u64::MAX - 58] {
        let words: Vec<_> = random_words(m, 5000).into_iter().map(|x| x % m).collect();
        for (len, excess) in [128_usize, 512, 1024, 4096].into_iter().flat_map(|len| {
            [1, 2, 16, 17, 33, 56, 57, 88, 89, 117, 128, 129, 208, 209, len / 4, len / 4 + 1]
                .map(|excess| (len, excess))
        }) {
            for short in [(len + excess).div_ceil(2), excess + 1, excess.max(len / 3)] {
                let (a, b) = (&words[..len + excess + 1 - short], &words[5000 - short..]);
                check_at_points(a, b, m);
                check_at_points(b, b, m);
                check_constant(m - 1, a.len(), short, m);
            }
        }
    }
    let words: Vec<_> = random_words(1, 620_000).into_iter().map(|x| x % 1_000_000_007).collect();
    check_at_points(&words[..320_000], &words[320_000..], 1_000_000_007);
    // Grids, in place and in tiles, whose excess is too short for a transform or just long enough.
    let grids = [(1 << 20, 1), (1 << 20, 56), (1 << 20, 209), (1 << 22, 40)];
    for (len, excess) in grids.into_iter().take(whole_or(4, 1)) {
        let (n, m) = (len / 2, 998_244_353);
        let (a, b) = (random_words(2, n + excess), random_words(3, n + 1));
        check_at_points(&a, &b, m);
        check_at_points(&a[..n / 2 + excess], &b[..n / 2 + 1], 1_000_000_007);
    }
}

#[test]
fn a_zero_modulus_is_an_error_even_for_empty_inputs() {
    assert_eq!(convolve_mod(&[1], &[1], 0_u32), Err(Error::ZeroModulus));
    assert_eq!(convolve_mod(&[], &[], 0_u64), Err(Error::ZeroModulus));
}

/// The same slice twice takes the leaves in transposed groups, and the rest of them one by one.
#[test]
fn squares_are_exact_in_each_kind_of_lanes() {
    let primes =
        [998_244_353, 8181 << 36 | 1, 63 << 44 | 1, 16_777_210 << 36 | 1, 0xffff_ffff_0000_0001];
    let others =
        [2_130_706_433, 29 << 57 | 1, 9_223_372_036_737_335_297, 1_000_000_007, u64::MAX - 58];
    for m in primes.into_iter().chain(others) {
        for n in [64, 129, 330, 1100, 2500] {
            let largest = vec![m - 1; n];
            let expected = Vec::from_iter((0..2 * n - 1).map(|i| terms(i, n, n) as u64));
            check(&largest, &largest, m, &expected);
            let mixed = random_words(m, n);
            check_at_points(&mixed, &mixed, m);
        }
    }
    // Rows this far out make their own twiddles.
    let long = random_words(1, whole_or(300_000, 140_000));
    for m in &primes[..2] {
        check_at_points(&long, &long, *m);
    }
}

/// Narrow lanes look at the two halves of a word apart.
#[test]
fn one_unreduced_word_is_found_in_either_half_and_at_any_place() {
    for m in [65537, 998_244_353, 2_013_265_921] {
        for word in [2 * m, u32::MAX.into(), 1 << 32, (1 << 63) + 1] {
            for place in [0, 17, 130] {
                let (mut a, b) = (vec![1; 131], vec![m - 1; 120]);
                a[place] = word;
                check(&a, &b, m, &schoolbook(&a, &b, m.into()));
            }
        }
    }
}

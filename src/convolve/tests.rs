//! The bound on a product's coefficients, in exact arithmetic.

use super::bound::{Bound, Measured};
use super::modular::balanced_if_better;
use crate::crt::split::{Input, SMALL_LIMIT};
use crate::crt::tests::largest_magnitude;
use crate::field::word::Words;
use num_bigint::BigInt;
use num_traits::FromPrimitive;

fn measure(words: &[u64], signed: bool) -> Measured<'_> {
    if signed { Measured::signed(words, 1 << 64) } else { Measured::unsigned(Words::U64(words)) }
}

/// The coefficient in which all terms of a factor and its mirror image meet. It is their largest,
/// and the case of equality for Cauchy and Schwarz.
fn sum_of_squares(words: &[u64], signed: bool) -> BigInt {
    let magnitude = |x: u64| if signed { (x as i64).unsigned_abs() } else { x };
    let runs = words.chunk_by(|x, y| x == y);
    runs.map(|run| BigInt::from(magnitude(run[0])).pow(2) * run.len()).sum()
}

/// Checks the bound for `words` times their mirror image, and returns its number of primes.
fn checked_primes(words: &[u64], signed: bool) -> usize {
    let (bound, exact) = (Bound::of([measure(words, signed); 2]), sum_of_squares(words, signed));
    let magnitude = BigInt::from_f64(bound.magnitude.ceil()).unwrap();
    assert!(exact <= &magnitude + (&magnitude >> 48), "{exact} is above {magnitude}");
    assert!(exact <= largest_magnitude(bound.primes(), bound.signed), "{exact}");
    assert_eq!(bound.signed, signed);
    bound.primes()
}

#[test]
fn each_prime_is_added_in_time_and_no_sooner() {
    let lengths: [&[usize]; 3] = [&[1, 2, 63, 1000], &[1, 2, 63, 1000], &[(1 << 20) + 3]];
    for (primes, lengths) in (1..).zip(lengths) {
        for (&len, signed) in lengths.iter().flat_map(|len| [(len, false), (len, true)]) {
            let last = u64::try_from((largest_magnitude(primes, signed) / len).sqrt()).unwrap();
            // Without zeros the coarse bound is tight. With them only the finer one is.
            for zeros in [0, len] {
                let primes_for = |magnitude: u64| {
                    let word = if signed { magnitude.wrapping_neg() } else { magnitude };
                    checked_primes(&[vec![word; len], vec![0; zeros]].concat(), signed)
                };
                let slack = 1 + (last >> if zeros == 0 { 29 } else { 14 });
                assert_eq!(primes_for(last - slack), primes, "{len} words, {zeros} zeros");
                assert!(primes_for(last) >= primes);
                assert_eq!(primes_for(last + 1), primes + 1, "{len} words, {zeros} zeros");
            }
        }
    }
}

#[test]
fn narrow_words_get_the_bound_of_wide_ones() {
    // The first has no more than the 16 bits that the finer bound reads.
    for (word, len) in [(0xffff, 100_000), (0x1_0001, 100_000), (1 << 20, 300), (u32::MAX, 9)] {
        let narrow = [vec![word; len], vec![1; len]].concat();
        let wide: Vec<u64> = narrow.iter().map(|&word| word.into()).collect();
        let bound = Bound::of([Measured::unsigned(Words::U32(&narrow)); 2]);
        assert_eq!(bound.magnitude, Bound::of([measure(&wide, false); 2]).magnitude);
        assert_eq!(bound.primes(), checked_primes(&wide, false));
    }
}

#[test]
fn the_finer_bound_is_exact_for_small_words_and_tried_only_near_a_change() {
    let (ones, mut spike) = ([1; 4], [0; 4]);
    spike[0] = 1 << 47;
    // The ones count as they are. The spike and its zeros round up, in units of 2^32.
    let squares = 4.0 * (32_769_f64.powi(2) + 3.0);
    let factors = [measure(&ones, false), measure(&spike, false)];
    assert_eq!(Bound::of(factors).magnitude, squares.sqrt() * (1_u64 << 32) as f64);
    let is_near = |bits| {
        Bound { magnitude: 2_f64.powi(bits), ..Bound::coarse(factors) }.is_near_fewer_primes()
    };
    assert_eq!(
        [-8, 48, 49, 60, 97, 98, 110].map(is_near),
        [false, false, true, false, false, true, false]
    );
}

#[test]
fn a_long_factor_counts_only_as_far_as_the_short_one_reaches() {
    // Of the 16 words that a coefficient meets, only 4 have a partner.
    let (long, short) = ([1 << 32; 1000], [[1 << 14; 4], [0; 4], [0; 4], [0; 4]].concat());
    let [long, short] = [&long[..], &short].map(|words| measure(words, false));
    for factors in [[long, short], [short, long]] {
        assert_eq!(Bound::of(factors).magnitude, (16.0_f64 * 4.0).sqrt() * (1_u64 << 46) as f64);
    }
}

#[test]
fn unlike_factors_each_bring_their_own_size_and_sign() {
    let (a, b) = ([5, i64::MIN as u64, 3], [u64::MAX, 0]);
    let factors = [measure(&a, true), measure(&b, false)];
    for bound in [Bound::coarse(factors), Bound::coarse([factors[1], factors[0]])] {
        assert_eq!((bound.magnitude, bound.signed), ((1_u128 << 127) as f64 * 2.0, true));
    }
    assert!(!measure(&[0, i64::MAX as u64], true).signed);
}

#[test]
fn only_words_below_every_prime_skip_reduction() {
    let is_small = |word, signed| matches!(measure(&[word], signed).input(), Input::Small(_));
    assert!(is_small(SMALL_LIMIT - 1, false) && is_small(SMALL_LIMIT - 1, true));
    assert!(!is_small(SMALL_LIMIT, false) && !is_small(u64::MAX, true));
    let is_signed =
        |word, wrap| matches!(Measured::signed(&[word], wrap).input(), Input::Signed(_));
    assert!(is_signed((SMALL_LIMIT - 1).wrapping_neg(), 1 << 64));
    assert!(!is_signed(SMALL_LIMIT.wrapping_neg(), 1 << 64));
    assert!(!is_signed(u64::MAX - 59, (1 << 64) - 58), "this is no two's complement");
}

#[test]
fn balanced_residues_save_a_prime_only_where_they_fit() {
    let m = u64::MAX - 58;
    for (word, len, expected) in
        [(m - 1, 1 << 20, 1), (1 << 63, 1 << 20, 3), (1 << 63, 1 << 21, 4), (m / 2, 1 << 21, 4)]
    {
        // One word near m makes the unsigned bound need all four primes.
        let words = [vec![word; len - (len >> 4)], vec![m - 1]].concat();
        let (factors, bound) = balanced_if_better([measure(&words, false); 2], m.into());
        let magnitude = if factors[0].signed && word >> 63 == 1 { m - word } else { word };
        let exact = BigInt::from(magnitude).pow(2) * (words.len() - 1);
        assert!(exact < largest_magnitude(bound.primes(), bound.signed));
        assert_eq!(bound.signed, factors[0].signed);
        assert!(bound.primes() <= expected, "{word} × {len} takes {}", bound.primes());
    }
}

/// Factors of zeros and ones meet the finer bound wherever their ones line up.
#[test]
fn the_terms_outside_every_corner_obey_its_bound() {
    let all =
        |len: usize| (0..1_u64 << len).map(move |x| Vec::from_iter((0..len).map(|i| x >> i & 1)));
    for (n, m) in [(5, 5), (6, 5), (7, 3)] {
        for (a, b) in all(n).flat_map(|a| all(m).map(move |b| (a.clone(), b))) {
            let factors = [&a, &b].map(|words| measure(words, false));
            let norms = Some([&a, &b].map(|words| words.iter().sum::<u64>() as f64));
            let bound = Bound { norms, ..Bound::coarse(factors) };
            for (d, e) in (1..=n).flat_map(|d| (1..=m).map(move |e| (d, e))) {
                let mut rest = [0; 10];
                for (i, j) in (0..n).flat_map(|i| (0..m).map(move |j| (i, j))) {
                    rest[i + j] += a[i] * b[j] * u64::from(i >= d || j < m - e);
                }
                let magnitude = bound.without_corner(factors, [d, e]).magnitude;
                assert!(rest.iter().all(|&c| c as f64 <= magnitude), "{a:?}, {b:?}, {d}, {e}");
            }
        }
    }
}

//! The bound on a product's coefficients, in exact arithmetic.

use crate::convolve::bound::{self, Measured, is_near_fewer_primes};
use crate::crt::tests::largest_magnitude;
use crate::field::word::Words;
use crate::recipe::Operands;
use crate::recipe::primes::{Bound, Family};
use num_bigint::BigInt;
use num_traits::FromPrimitive;

fn measure(words: &[u64], signed: bool) -> Measured<'_> {
    if signed { Measured::signed(words, 1 << 64) } else { Measured::unsigned(Words::U64(words)) }
}

fn pair<'a>([long, short]: [Measured<'a>; 2]) -> Operands<Measured<'a>> {
    Operands { long, short, is_square: false }
}

fn finer(factors: [Measured<'_>; 2]) -> Bound {
    bound::finer(pair(factors), &[Family::Common])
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
    let (bound, exact) = (finer([measure(words, signed); 2]), sum_of_squares(words, signed));
    let magnitude = BigInt::from_f64(bound.magnitude.ceil()).unwrap();
    assert!(exact <= &magnitude + (&magnitude >> 48), "{exact} is above {magnitude}");
    assert!(exact <= largest_magnitude(bound.primes(), bound.signed()), "{exact}");
    assert_eq!(bound.signed(), signed);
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
        let bound = finer([Measured::unsigned(Words::U32(&narrow)); 2]);
        assert_eq!(bound.magnitude, finer([measure(&wide, false); 2]).magnitude);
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
    assert_eq!(finer(factors).magnitude, squares.sqrt() * (1_u64 << 32) as f64);
    let is_near = |bits| {
        is_near_fewer_primes(
            Bound { magnitude: 2_f64.powi(bits), ..finer(factors) },
            Family::Common,
        )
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
    assert_eq!(finer([long, short]).magnitude, (16.0_f64 * 4.0).sqrt() * (1_u64 << 46) as f64);
}

#[test]
fn unlike_factors_each_bring_their_own_size_and_sign() {
    let (a, b) = ([5, i64::MIN as u64, 3], [u64::MAX, 0]);
    let factors = [measure(&a, true), measure(&b, false)];
    let bound = bound::coarse(pair(factors));
    assert_eq!((bound.magnitude, bound.signed()), ((1_u128 << 127) as f64 * 2.0, true));
    assert!(!finer([measure(&[0, i64::MAX as u64], true); 2]).signed());
}

#[test]
fn balanced_residues_save_a_prime_only_where_they_fit() {
    let m = u64::MAX - 58;
    for (word, len, expected) in
        [(m - 1, 1 << 20, 1), (1 << 63, 1 << 20, 3), (1 << 63, 1 << 21, 4), (m / 2, 1 << 21, 4)]
    {
        // One word near m makes the unsigned bound need all four primes.
        let words = [vec![word; len - (len >> 4)], vec![m - 1]].concat();
        let bound = bound::modulo(pair([measure(&words, false); 2]), m.into(), &[Family::Common]);
        let magnitude = if bound.signed() && word >> 63 == 1 { m - word } else { word };
        let exact = BigInt::from(magnitude).pow(2) * (words.len() - 1);
        assert!(exact < largest_magnitude(bound.primes(), bound.signed()));
        assert!(bound.primes() <= expected, "{word} × {len} takes {}", bound.primes());
    }
}

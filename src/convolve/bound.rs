//! Bounds a product's coefficients from its real inputs.

use crate::crt::split::Input;
use crate::field::word::Words;
use crate::isa::vectorized;
use crate::recipe::Operands;
use crate::recipe::primes::{Bound, Extent, Family};
use crate::recipe::tuning::FINER_BOUND_GAIN;
use crate::runtime::parallel;
use crate::transform::product::Product;

/// One factor: words, of which those with the top bit set stand for themselves minus `wrap`.
#[derive(Clone, Copy)]
pub(super) struct Measured<'a> {
    words: Words<'a>,
    wrap: u128,
    extent: Extent,
}

impl<'a> Measured<'a> {
    pub(super) fn unsigned(words: Words<'a>) -> Self {
        Self { words, wrap: 0, extent: Extent { largest: largest(words), signed: false } }
    }

    /// `wrap` is above every word, and at most 2^64.
    pub(super) fn signed(words: &'a [u64], wrap: u128) -> Self {
        // Whatever `wrap` is, the words are in the order of their values when read as `i64`.
        let (least, most) =
            fold(words, |x| (x as i64, x as i64), |x: (i64, i64), y| (x.0.min(y.0), x.1.max(y.1)));
        let largest = magnitude(least as u64, wrap).max(most as u64);
        Self { words: Words::U64(words), wrap, extent: Extent { largest, signed: least < 0 } }
    }

    /// At least the sum of the squares of any `terms` words, from the top 16 bits of each, rounded up.
    fn sum_of_squares(self, terms: usize) -> f64 {
        let (wrap, largest) = (self.wrap, self.extent.largest);
        let shift = (largest | 1).ilog2().saturating_sub(15);
        let square = move |magnitude: u64| {
            u64::from((magnitude >> shift) as u32 + u32::from(shift > 0)).pow(2)
        };
        let total = match self.words {
            Words::U32(words) => sum(words, move |x| square(x.into())),
            Words::U64(words) => sum(words, move |x| square(magnitude(x, wrap))),
        };
        let all = total as f64 * (1_u128 << (2 * shift)) as f64;
        all.min(terms as f64 * largest as f64 * largest as f64)
    }
}

pub(super) fn largest(words: Words<'_>) -> u64 {
    match words {
        Words::U32(words) => fold(words, |x| x, u32::max).into(),
        Words::U64(words) => fold(words, |x| x, u64::max),
    }
}

/// A coefficient has at most as many terms as the shorter factor has coefficients.
pub(super) fn coarse(Operands { long, short, .. }: Operands<Measured<'_>>) -> Bound {
    Bound::coarse([long.extent, short.extent], short.words.len() as f64)
}

/// The coarse bound or, where that may save a prime of one of the `families`, the one of Cauchy and
/// Schwarz.
pub(super) fn finer(factors: Operands<Measured<'_>>, families: &[Family]) -> Bound {
    let bound = coarse(factors);
    if !families.iter().any(|&family| is_near_fewer_primes(bound, family)) {
        return bound;
    }
    let Operands { long, short, .. } = factors.map(|x| x.sum_of_squares(factors.short.words.len()));
    Bound { magnitude: (long * short).sqrt().min(bound.magnitude), ..bound }
}

/// As [`finer`], for unsigned words modulo m. Above 2^63, taking the large residues as negative can
/// save a prime.
pub(super) fn modulo(factors: Operands<Measured<'_>>, m: u128, families: &[Family]) -> Bound {
    let unsigned = coarse(factors);
    if let (Words::U64(long), Words::U64(short)) = (factors.long.words, factors.short.words)
        && m > 1 << 63
        && unsigned.extents.iter().all(|extent| u128::from(extent.largest) < m)
        && is_near_fewer_primes(unsigned, Family::Common)
    {
        let words = Operands { long, short, is_square: factors.is_square };
        let balanced = finer(words.map(|words| Measured::signed(words, m)), families);
        if balanced.primes() < unsigned.primes() {
            return balanced;
        }
    }
    finer(factors, families)
}

pub(super) fn is_near_fewer_primes(bound: Bound, family: Family) -> bool {
    family.needed(bound.span() / FINER_BOUND_GAIN) != family.needed(bound.span())
}

/// The product of `factors`, read as `bound` measured them.
pub(super) fn inputs<'a>(
    factors: Operands<Words<'a>>,
    bound: Bound,
    wrap: u128,
) -> Product<'a, Input<'a>> {
    let Operands { long, short, is_square } = factors;
    let [long, short] =
        [(long, 0), (short, 1)].map(|(words, side)| Input::words(words, bound.extents[side], wrap));
    Product::of(Operands { long, short, is_square })
}

/// Combines the measures of all words, in lanes and on every thread. The default measure is neutral.
#[inline(always)]
fn fold<W: Copy + Sync, R: Default + Send>(
    words: &[W],
    measure: impl Fn(W) -> R + Copy + Sync,
    combine: impl Fn(R, R) -> R + Copy + Sync,
) -> R {
    let piece = |words: &[W]| {
        vectorized(
            #[inline(always)]
            move || words.iter().fold(R::default(), |all, &x| combine(all, measure(x))),
        )
    };
    parallel::scan(words, piece, combine)
}

/// Each term is at most 2^32, so a block's sum fits a word.
fn sum<W: Copy + Sync>(words: &[W], term: impl Fn(W) -> u64 + Copy + Sync) -> u128 {
    words.chunks(1 << 31).map(|block| u128::from(fold(block, term, |x, y| x + y))).sum()
}

#[inline(always)]
fn magnitude(x: u64, wrap: u128) -> u64 {
    if wrap != 0 && x >> 63 == 1 { (wrap as u64).wrapping_sub(x) } else { x }
}

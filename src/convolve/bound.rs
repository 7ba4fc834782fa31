//! Bounds a product's coefficients from its real inputs, and so chooses the number of primes.

use crate::crt::primes::{needed, suffice};
use crate::crt::split::{Input, SMALL_LIMIT};
use crate::field::word::Words;
use crate::parallel;
use crate::simd::vectorized;

/// The finer bound costs a pass, and on random inputs gains a factor of at most this.
const FINER_GAIN: f64 = 12.0;

/// One factor: words, of which those with the top bit set stand for themselves minus `wrap`.
#[derive(Clone, Copy)]
pub(super) struct Measured<'a> {
    pub(super) words: Words<'a>,
    wrap: u128,
    pub(super) largest: u64,
    /// Whether any value is negative.
    pub(super) signed: bool,
}

impl<'a> Measured<'a> {
    pub(super) fn unsigned(words: Words<'a>) -> Self {
        let largest = match words {
            Words::U32(words) => fold(words, |x| x, u32::max).into(),
            Words::U64(words) => fold(words, |x| x, u64::max),
        };
        Self { words, wrap: 0, largest, signed: false }
    }

    /// `wrap` is above every word, and at most 2^64.
    pub(super) fn signed(words: &'a [u64], wrap: u128) -> Self {
        // Whatever `wrap` is, the words are in the order of their values when read as `i64`.
        let (least, most) =
            fold(words, |x| (x as i64, x as i64), |x: (i64, i64), y| (x.0.min(y.0), x.1.max(y.1)));
        let largest = magnitude(least as u64, wrap).max(most as u64);
        Self { words: Words::U64(words), wrap, largest, signed: least < 0 }
    }

    pub(super) fn input(self) -> Input<'a> {
        match self.words {
            Words::U64(words) if self.largest >= SMALL_LIMIT => {
                Input::Wide { words, wrap: self.wrap }
            }
            Words::U64(words) if self.signed && self.wrap == 1 << 64 => Input::Signed(words),
            Words::U64(words) if self.signed => Input::Wide { words, wrap: self.wrap },
            words => Input::Small(words),
        }
    }

    /// At least the sum of the squares, from the top 16 bits of each value, rounded up.
    fn norm_squared(self) -> f64 {
        let shift = (self.largest | 1).ilog2().saturating_sub(15);
        let wrap = self.wrap;
        let square = move |magnitude: u64| {
            u64::from((magnitude >> shift) as u32 + u32::from(shift > 0)).pow(2)
        };
        let total = match self.words {
            Words::U32(words) => sum(words, move |x| square(x.into())),
            Words::U64(words) => sum(words, move |x| square(magnitude(x, wrap))),
        };
        total as f64 * (1_u128 << (2 * shift)) as f64
    }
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

/// What recombination needs to know of a product.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    /// No coefficient has a larger magnitude, but for rounding by less than 2^−48 of it.
    pub(super) magnitude: f64,
    pub(super) signed: bool,
}

impl Bound {
    /// A coefficient has at most as many terms as the shorter factor has coefficients.
    pub(super) fn coarse([a, b]: [Measured<'_>; 2]) -> Self {
        let terms = a.words.len().min(b.words.len()) as f64;
        Self {
            magnitude: terms * a.largest as f64 * b.largest as f64,
            signed: a.signed || b.signed,
        }
    }

    /// The coarse bound or, where that may save a prime, the one of Cauchy and Schwarz.
    pub(super) fn of(factors @ [a, b]: [Measured<'_>; 2]) -> Self {
        let coarse = Self::coarse(factors);
        if !coarse.is_near_fewer_primes() {
            return coarse;
        }
        Self {
            magnitude: (a.norm_squared() * b.norm_squared()).sqrt().min(coarse.magnitude),
            ..coarse
        }
    }

    pub(super) fn is_near_fewer_primes(self) -> bool {
        self.primes() > 1 && suffice(self.primes() - 1, self.span() / FINER_GAIN)
    }

    pub(super) fn primes(self) -> usize {
        needed(self.span())
    }

    fn span(self) -> f64 {
        if self.signed { 2.0 * self.magnitude } else { self.magnitude }
    }
}

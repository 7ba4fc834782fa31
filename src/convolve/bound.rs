//! Bounds a product's coefficients from its real inputs, and so chooses the number of primes.

use crate::crt::primes::{needed, suffice};
use crate::crt::split::{Input, SMALL_LIMIT};
use crate::field::word::Words;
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
        let largest = vectorized(
            #[inline(always)]
            || match words {
                Words::U32(words) => words.iter().fold(0, |largest, &x| x.max(largest)).into(),
                Words::U64(words) => words.iter().fold(0, |largest, &x| x.max(largest)),
            },
        );
        Self { words, wrap: 0, largest, signed: false }
    }

    /// `wrap` is above every word, and at most 2^64.
    pub(super) fn signed(words: &'a [u64], wrap: u128) -> Self {
        let (largest, any) = vectorized(
            #[inline(always)]
            || {
                words
                    .iter()
                    .fold((0, 0), |(largest, any), &x| (magnitude(x, wrap).max(largest), any | x))
            },
        );
        Self { words: Words::U64(words), wrap, largest, signed: any >> 63 == 1 }
    }

    pub(super) fn input(self) -> Input<'a> {
        match self.words {
            Words::U64(words) if self.signed || self.largest >= SMALL_LIMIT => {
                Input::Wide { words, wrap: self.wrap }
            }
            words => Input::Small(words),
        }
    }

    /// At least the sum of the squares, from the top 16 bits of each value, rounded up.
    fn norm_squared(self) -> f64 {
        let shift = (self.largest | 1).ilog2().saturating_sub(15);
        let square =
            |magnitude: u64| u64::from((magnitude >> shift) as u32 + u32::from(shift > 0)).pow(2);
        // A block's sum of squares up to 2^32 fits a word.
        let total: u128 = vectorized(
            #[inline(always)]
            || {
                let mut total = 0;
                match self.words {
                    Words::U32(words) => {
                        for block in words.chunks(1 << 20) {
                            total +=
                                u128::from(block.iter().map(|&x| square(x.into())).sum::<u64>());
                        }
                    }
                    Words::U64(words) => {
                        for block in words.chunks(1 << 20) {
                            total += u128::from(
                                block.iter().map(|&x| square(magnitude(x, self.wrap))).sum::<u64>(),
                            );
                        }
                    }
                }
                total
            },
        );
        total as f64 * (1_u128 << (2 * shift)) as f64
    }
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

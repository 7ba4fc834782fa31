//! Bounds a product's coefficients from its real inputs, and so chooses the number of primes.

use crate::crt::primes::Family;
use crate::crt::signed::sign_mask;
use crate::crt::split::{Input, SMALL_LIMIT};
use crate::field::word::Words;
use crate::isa::vectorized;
use crate::recipe::tuning::LOPSIDED_BOUND_RATIO;
use crate::runtime::parallel;
use std::ops::Range;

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

    /// The first `lens[0]` words of one factor and the last `lens[1]` of the other, with the measures
    /// of the whole.
    pub(super) fn corner([a, b]: [Self; 2], lens: [usize; 2]) -> [Self; 2] {
        [a.ends(lens[0])[0], b.ends(lens[1])[1]]
    }

    /// The first `len` words, and the last.
    fn ends(self, len: usize) -> [Self; 2] {
        [0, self.words.len() - len].map(|start| self.slice(start..start + len))
    }

    /// Keeps the measures of the whole.
    pub(super) fn slice(self, range: Range<usize>) -> Self {
        Self { words: self.words.slice(range), ..self }
    }

    /// Calls `write` with each slot and its value over 2^`shift`, rounded to the nearest. That must
    /// be within ±2^61.
    pub(super) fn rounded<T>(self, shift: u32, slots: &mut [T], write: impl Fn(&mut T, i64)) {
        #[inline(always)]
        fn each<T, W: Copy>(slots: &mut [T], words: &[W], write: impl Fn(&mut T, W)) {
            vectorized(
                #[inline(always)]
                move || slots.iter_mut().zip(words).for_each(|(slot, &x)| write(slot, x)),
            );
        }
        // Adding the half first could overflow.
        let (last, wrap) = (shift.min(1), self.wrap as u64);
        let first = shift - last;
        let round = move |slot: &mut T, x: i64| write(slot, (x + i64::from(last)) >> last);
        match self.words {
            Words::U32(words) => {
                each(slots, words, move |slot, x| round(slot, i64::from(x) >> first))
            }
            Words::U64(words) if self.wrap == 0 => {
                each(slots, words, move |slot, x| round(slot, (x >> first) as i64));
            }
            Words::U64(words) => each(slots, words, move |slot, x| {
                round(slot, x.wrapping_sub(wrap & sign_mask(x >> 63 == 1)) as i64 >> first);
            }),
        }
    }

    pub(super) fn is_far_longer(self, other: Self) -> bool {
        self.words.len() / LOPSIDED_BOUND_RATIO >= other.words.len()
    }

    /// At least the sum of the squares of any `terms` words, if that of all is at most `norm`.
    pub(super) fn norm_of_run(self, terms: usize, norm: f64) -> f64 {
        norm.min(terms as f64 * self.largest as f64 * self.largest as f64)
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
    /// Each factor's `norm_squared`, where the finer bound was tried.
    pub(super) norms: Option<[f64; 2]>,
    /// The primes that it counts.
    pub(super) family: Family,
}

impl Bound {
    /// A coefficient has at most as many terms as the shorter factor has coefficients.
    pub(super) fn coarse([a, b]: [Measured<'_>; 2]) -> Self {
        let terms = a.words.len().min(b.words.len()) as f64;
        Self {
            magnitude: terms * a.largest as f64 * b.largest as f64,
            signed: a.signed || b.signed,
            norms: None,
            family: Family::Common,
        }
    }

    pub(super) fn of(factors: [Measured<'_>; 2]) -> Self {
        Self::coarse(factors).refined(factors)
    }

    /// This bound or, where that may save a prime, the one of Cauchy and Schwarz.
    pub(super) fn refined(self, [a, b]: [Measured<'_>; 2]) -> Self {
        if self.norms.is_some() || !self.is_near_fewer_primes() {
            return self;
        }
        let norms = [a.norm_squared(), b.norm_squared()];
        // A coefficient meets only as many words of the long factor as the short one has.
        let [x, y] = [(a, norms[0], b), (b, norms[1], a)].map(|(own, norm, other)| {
            if own.is_far_longer(other) { own.norm_of_run(other.words.len(), norm) } else { norm }
        });
        Self { magnitude: (x * y).sqrt().min(self.magnitude), norms: Some(norms), ..self }
    }

    /// For the terms outside [`Measured::corner`]. Within one coefficient, they all miss the first
    /// factor's part of it, or all miss the second's.
    pub(super) fn without_corner(
        self,
        factors @ [a, b]: [Measured<'_>; 2],
        lens: [usize; 2],
    ) -> Self {
        let parts = Measured::corner(factors, lens);
        let without = |own: usize| {
            let (other, len) = (1 - own, factors[1 - own].words.len());
            let terms = (factors[own].words.len() - lens[own]).min(len);
            let coarse = terms as f64 * a.largest as f64 * b.largest as f64;
            self.norms.filter(|_| terms > 0).map_or(coarse, |norms| {
                // The terms take a run of the other factor, which misses one of these ends.
                let ends = factors[other].ends(((len - terms) / 2).min(lens[other]));
                let missed = ends[0].norm_squared().min(ends[1].norm_squared());
                // The addend covers the rounding of both sums.
                let less = |norm: f64, part: f64| norm - part + norm * 4.0 * f64::EPSILON;
                let run =
                    |side: usize, part| factors[side].norm_of_run(terms, less(norms[side], part));
                (run(own, parts[own].norm_squared()) * run(other, missed)).sqrt()
            })
        };
        Self { magnitude: without(0).max(without(1)), norms: None, ..self }
    }

    pub(super) fn is_near_fewer_primes(self) -> bool {
        self.primes() > 1 && self.family.suffices(self.primes() - 1, self.span() / FINER_GAIN)
    }

    pub(super) fn primes(self) -> usize {
        self.family.needed(self.span())
    }

    pub(super) fn span(self) -> f64 {
        if self.signed { 2.0 * self.magnitude } else { self.magnitude }
    }
}

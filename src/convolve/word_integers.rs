//! Products of integer coefficients that fit a word: exact, or modulo 2^64.

use super::bound::{self, Measured};
use super::integer::WordIntegers;
use super::{blocks, loops};
use crate::crt::coefficients::write_integers;
use crate::crt::garner::Digits;
use crate::crt::integers::{write_doubles, write_triples, write_words};
use crate::crt::signed::Triple;
use crate::field::word::Words;
use crate::recipe::integers::{Recipe, choose, result_limbs};
use crate::recipe::primes::{Bound, Family};
use crate::recipe::{Operands, Sizes, Target};
use crate::runtime::memory::{Scratch, zeroed};
use bytemuck::{Pod, cast_slice, cast_slice_mut};

/// The product of two polynomials modulo 2^64, as `wrapping_mul` and `wrapping_add` would give it.
///
/// Lengths n and m give n + m − 1 coefficients, and none if either is empty. Only memory limits the
/// lengths. It takes O(long · log short) time.
///
/// ```
/// assert_eq!(exact_ntt::convolve_wrapping(&[1 << 63, 1], &[2, 3]), [0, (1 << 63) + 2, 3]);
/// ```
pub fn convolve_wrapping(a: &[u64], b: &[u64]) -> Vec<u64> {
    let Some((words, sizes)) = Operands::of(a, b).reaching(0..usize::MAX) else {
        return Vec::new();
    };
    let factors = words.map(|words| Measured::unsigned(Words::U64(words)));
    let finer = || bound::modulo(factors, 1 << 64, &[Family::Common]);
    let (recipe, bound) =
        choose(sizes, true, bound::coarse(factors), finer, Target::current(sizes.count()));
    let mut out = zeroed(sizes.count());
    Chosen { recipe, bound, words, start: 0 }.write_words(&mut out);
    out
}

/// Coefficients in the narrowest type that their bound allows.
pub(super) enum Coefficients {
    Single(Vec<i64>),
    Double(Vec<i128>),
    /// No caller keeps these, so they spare the allocator.
    Triple(Scratch<Triple>),
}

#[inline(never)]
pub(super) fn multiply(integers: Operands<&WordIntegers<'_>>, sizes: Sizes) -> Coefficients {
    let factors = integers.map(|integers| match integers {
        WordIntegers::Signed(values) => Measured::signed(cast_slice(values), 1 << 64),
        WordIntegers::Unsigned(values) => Measured::unsigned(Words::U64(values)),
    });
    let words = integers.map(|integers| match integers {
        WordIntegers::Signed(values) => cast_slice(values),
        WordIntegers::Unsigned(values) => &**values,
    });
    let finer = || bound::finer(factors, &[Family::Common]);
    let (recipe, bound) =
        choose(sizes, false, bound::coarse(factors), finer, Target::current(sizes.count()));
    Chosen { recipe, bound, words, start: sizes.start }.follow(sizes.wanted().len())
}

/// A product from coefficient `start`, with its recipe.
pub(super) struct Chosen<'a> {
    pub(super) recipe: Recipe,
    pub(super) bound: Bound,
    pub(super) words: Operands<&'a [u64]>,
    pub(super) start: usize,
}

impl Chosen<'_> {
    pub(super) fn follow(&self, count: usize) -> Coefficients {
        match result_limbs(self.bound) {
            1 => {
                let mut out = zeroed(count);
                self.write_words(cast_slice_mut(&mut out));
                Coefficients::Single(out)
            }
            2 => {
                let mut out = zeroed(count);
                self.write(
                    &mut out,
                    |[low, high, _]| i128::from(low) | i128::from(high) << 64,
                    write_doubles,
                );
                Coefficients::Double(out)
            }
            _ => {
                let mut out = Scratch::new(count);
                self.write(&mut out, loops::to_triple, write_triples);
                Coefficients::Triple(out)
            }
        }
    }

    /// Modulo 2^64.
    pub(super) fn write_words(&self, out: &mut [u64]) {
        let Operands { long, short, .. } = self.words;
        match self.recipe {
            Recipe::Blocks { narrow } => blocks::multiply(out, long, short, self.start, narrow),
            _ => self.write(out, |[low, ..]| low, write_words),
        }
    }

    #[inline(always)]
    fn write<T: Pod>(
        &self,
        out: &mut [T],
        from_sum: impl Fn(loops::Sum) -> T,
        from_digits: fn(&Digits, bool, &mut [T]),
    ) {
        let Self { bound, words, start, .. } = *self;
        match &self.recipe {
            Recipe::Blocks { .. } => unreachable!("blocks give only the lowest limb"),
            Recipe::Loops => loops::integers(out, words, start, bound.extents, from_sum),
            Recipe::Crt(crt) => {
                let product = bound::inputs(words.map(Words::U64), bound, 1 << 64);
                write_integers(crt, product, out, &|digits, out| {
                    from_digits(digits, bound.signed(), out)
                });
            }
        }
    }
}

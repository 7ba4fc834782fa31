//! `Zp` as a coefficient. The algorithms run on plain words, as the transforms do.

mod divisors;
pub(super) mod sequences;

use super::coefficient::{Coefficient, Sealed};
use super::residues::Compiled;
use super::ring::low;
use super::ring::words::WordRing;
use super::{Poly, by_halves, limits};
use crate::runtime::memory::{Scratch, zeroed};
use crate::{Result, Word, Zp};
use std::fmt;
use std::ops::Range;

const A_FIELD: &str = "modulo a prime, every leading coefficient has an inverse";

/// Evaluates `$body` with `$ring` bound to the ring modulo `$p`, in the narrowest words for it.
macro_rules! with_ring {
    ($p:ident, |$ring:ident| $body:expr) => {{
        use $crate::poly::residues::Compiled;
        use $crate::poly::ring::words::{NARROW_LIMIT, WordRing};
        if const { $p < NARROW_LIMIT } {
            let $ring = const { Compiled(WordRing::<u32>::new($p, true)) };
            $body
        } else {
            let $ring = const { Compiled(WordRing::<u64>::new($p, true)) };
            $body
        }
    }};
}
pub(super) use with_ring;

impl<W: Word> Compiled<WordRing<W>> {
    pub(super) fn word<const P: u64>(self, x: &Zp<P>) -> W {
        W::truncate(x.value())
    }

    pub(super) fn words<const P: u64>(self, values: &[Zp<P>]) -> Scratch<W> {
        let mut words = Scratch::new(values.len());
        words.iter_mut().zip(values).for_each(|(word, x)| *word = self.word(x));
        words
    }

    pub(super) fn residues<const P: u64>(self, words: &[W]) -> Vec<Zp<P>> {
        // Zeroed words come with huge pages, and `collect` keeps their allocation.
        let places = zeroed::<u64>(words.len()).into_iter().zip(words);
        places.map(|(_, &word)| Zp::from_least_residue(word.into())).collect()
    }

    pub(super) fn terms<const P: u64>(self, f: &Poly<Zp<P>>) -> Scratch<W> {
        self.words(&f.coefficients)
    }

    pub(super) fn poly<const P: u64>(self, words: &[W]) -> Poly<Zp<P>> {
        self.residues(words).into()
    }
}

impl<const P: u64> Coefficient for Zp<P> {}

impl<const P: u64> Sealed for Zp<P> {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn from_digits(digits: &str) -> Self {
        Self::from_decimal(digits)
    }

    fn prints_negative(&self) -> bool {
        false
    }

    fn is_unit_magnitude(&self) -> bool {
        self.value() == 1
    }

    fn write_magnitude(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }

    fn poly_product(a: &[Self], b: &[Self]) -> Vec<Self> {
        Self::poly_range(a, b, 0..usize::MAX)
    }

    fn poly_range(a: &[Self], b: &[Self], range: Range<usize>) -> Vec<Self> {
        let (a, b) = (low(a, range.end), low(b, range.end));
        with_ring!(P, |ring| {
            let (x, y) = (ring.words(a), (!std::ptr::eq(a, b)).then(|| ring.words(b)));
            ring.residues(&ring.mul_range(&x, y.as_ref().unwrap_or(&x), range))
        })
    }

    fn poly_value(f: &[Self], x: &Self) -> Self {
        by_halves::horner(f, x)
    }

    fn poly_values(f: &[Self], xs: &[Self]) -> Vec<Self> {
        with_ring!(P, |ring| ring.residues(&ring.evaluate_many(&ring.words(f), &ring.words(xs))))
    }

    fn poly_through(xs: &[Self], ys: &[Self]) -> Option<Vec<Self>> {
        with_ring!(P, |ring| {
            Some(ring.residues(&ring.interpolate(&ring.words(xs), &ring.words(ys)).ok()?))
        })
    }

    fn poly_div_rem(a: &[Self], b: &[Self]) -> Result<(Vec<Self>, Vec<Self>)> {
        with_ring!(P, |ring| {
            let results = ring.div_rem(&ring.words(a), &ring.words(b))?;
            Ok(results.map(|words| ring.residues(&words)).into())
        })
    }

    fn poly_power(f: &[Self], k: u64) -> Result<Vec<Self>> {
        Self::series_power(f, k, limits::power_len(f.len(), k)?)
    }

    fn series_inverse(f: &[Self], n: usize) -> Result<Vec<Self>> {
        with_ring!(P, |ring| Ok(ring.residues(&ring.inv_series(&ring.words(f), n)?)))
    }

    fn series_power(f: &[Self], k: u64, n: usize) -> Result<Vec<Self>> {
        with_ring!(P, |ring| Ok(ring.residues(&ring.pow_series(&ring.words(f), k, n)?)))
    }

    fn poly_shift(f: &[Self], c: &Self) -> Vec<Self> {
        with_ring!(P, |ring| ring.residues(&ring.taylor_shift(&ring.words(f), &ring.word(c))))
    }
}

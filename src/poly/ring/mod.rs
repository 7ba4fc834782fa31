//! The integers modulo m, as a value that the algorithms on polynomials take.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod barrett;
mod slices;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(super) mod wide;
pub(super) mod words;

pub(super) use slices::{Slices, product_len};

use crate::recipe::tuning::RingCrossovers;
use crate::{Error, Result};
use std::fmt::Display;
use std::hash::Hash;
use std::ops::DerefMut;

/// The integers modulo any m from 1. Every element is a least residue.
pub(super) trait Ring: Copy {
    /// Ordered by value.
    type Element: Clone + Ord + Hash + Display;
    type Buffer: DerefMut<Target = [Self::Element]>;
    type Cyclic: Cyclic<Self::Element>;

    const CROSSOVERS: RingCrossovers;

    /// The limbs of m, with no high zeros.
    fn modulus(&self) -> &[u64];

    fn is_prime(self) -> bool;

    /// x mod m.
    fn element(self, x: u64) -> Self::Element;

    /// x itself, which is below m.
    fn reduced(self, x: u64) -> Self::Element;

    /// The value of x, or `u64::MAX` if it is larger.
    fn saturated(x: &Self::Element) -> u64;

    fn add(self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn sub(self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn mul(self, x: &Self::Element, y: &Self::Element) -> Self::Element;

    /// 1/x, if x is a unit.
    fn inverse(self, x: &Self::Element) -> Option<Self::Element>;

    /// Σ a[i] · b[last − i], as far as both reach, which is below 2^32.
    fn dot_reversed(self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element;

    /// Calls `body`, whose loops the compiler may spread over lanes if the elements suit them.
    fn vectorized<T>(body: impl FnOnce() -> T) -> T;

    /// Scratch space, with arbitrary contents.
    fn buffer(self, len: usize) -> Self::Buffer;

    fn zeros(self, len: usize) -> Vec<Self::Element>;

    /// Fills `out` with the coefficients from `start` of a · b, which are zero past its end. The
    /// same slice twice is a square.
    fn write_range(
        self,
        out: &mut [Self::Element],
        a: &[Self::Element],
        b: &[Self::Element],
        start: usize,
    );

    /// Products of the cheapest length from `min_len` up, for sums of up to `terms` of them.
    fn cyclic(self, min_len: usize, terms: usize) -> Self::Cyclic;

    /// a · b modulo x^n + 1, for at most n coefficients each, if there is a transform for that.
    fn negacyclic_by_transform(
        self,
        a: &[Self::Element],
        b: &[Self::Element],
        n: usize,
    ) -> Option<Vec<Self::Element>>;

    /// m, if it fits a word.
    fn word_modulus(self) -> Option<u64> {
        <[u64; 1]>::try_from(self.modulus()).ok().map(|[m]| m)
    }

    #[inline(always)]
    fn zero(self) -> Self::Element {
        self.reduced(0)
    }

    #[inline(always)]
    fn one(self) -> Self::Element {
        self.element(1)
    }

    #[inline(always)]
    fn is_zero(self, x: &Self::Element) -> bool {
        Self::saturated(x) == 0
    }

    #[inline(always)]
    fn neg(self, x: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), x)
    }

    fn pow(self, x: &Self::Element, k: u64) -> Self::Element {
        (0..u64::BITS - k.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if k >> bit & 1 == 1 { self.mul(&square, x) } else { square }
        })
    }

    /// 1/x, or an error that names x and its `role`.
    fn invert(self, x: &Self::Element, role: &'static str) -> Result<Self::Element> {
        self.inverse(x).ok_or_else(|| not_invertible(x, role))
    }

    /// The least of 2 … n − 1 that is not a unit. It is the least prime factor of m.
    fn least_non_unit_below(self, n: usize) -> Option<usize> {
        if let Some(p) = self.word_modulus().filter(|_| self.is_prime()) {
            return (p < n as u64).then_some(p as usize);
        }
        let remainder = |divisor: u128| {
            let limbs = self.modulus().iter().rev();
            limbs.fold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % divisor)
        };
        (2..n).find(|&i| remainder(i as u128) == 0)
    }
}

pub(super) fn not_invertible(x: impl Display, role: &'static str) -> Error {
    Error::NotInvertible { role, residue: x.to_string() }
}

/// Products modulo x^len − 1, in which a factor that is used again is prepared once.
pub(super) trait Cyclic<E> {
    type Kept;

    fn len(&self) -> usize;

    /// Whether keeping a factor saves its transform.
    fn has_transform(&self) -> bool;

    /// `factor` has at most `len` coefficients, and may have none.
    fn keep(&self, factor: &[E]) -> Self::Kept;

    /// Fills `out` with the coefficients from `start` of a·b, where `a` has at most `len`.
    fn product(&self, a: &[E], b: &Self::Kept, start: usize, out: &mut [E]);

    /// Fills `out` with the coefficients from `start` of a sum of one product or more.
    fn sum(&self, terms: &[[&Self::Kept; 2]], start: usize, out: &mut [E]);
}

pub(super) type Kept<R> = <<R as Ring>::Cyclic as Cyclic<<R as Ring>::Element>>::Kept;

/// The first n values, or all if there are fewer.
pub(super) fn low<T>(values: &[T], n: usize) -> &[T] {
    &values[..n.min(values.len())]
}

/// The values from `start` on, if there are any.
pub(super) fn high<T>(values: &[T], start: usize) -> &[T] {
    &values[start.min(values.len())..]
}

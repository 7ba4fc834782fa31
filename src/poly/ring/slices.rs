//! What every ring does along slices of its elements.

use super::{Ring, high, low};
use crate::recipe::tuning::BATCHED_INVERSES;
use std::borrow::Cow;

impl<R: Ring> Slices for R {}

pub(in crate::poly) trait Slices: Ring {
    /// a[i] = step(a[i], b[i]), as far as both reach.
    #[inline]
    fn combine(
        self,
        a: &mut [Self::Element],
        b: &[Self::Element],
        step: impl Fn(Self, &Self::Element, &Self::Element) -> Self::Element,
    ) {
        Self::vectorized(
            #[inline(always)]
            move || {
                for (x, y) in a.iter_mut().zip(b) {
                    *x = step(self, x, y);
                }
            },
        );
    }

    /// a[i] = step(a[i]).
    #[inline]
    fn map(self, a: &mut [Self::Element], step: impl Fn(Self, &Self::Element) -> Self::Element) {
        Self::vectorized(
            #[inline(always)]
            move || {
                for x in a {
                    *x = step(self, x);
                }
            },
        );
    }

    fn scale(self, a: &mut [Self::Element], factor: Self::Element) {
        if factor != self.one() {
            self.map(a, move |ring, x| ring.mul(x, &factor));
        }
    }

    /// a −= factor · b, as far as both reach.
    fn sub_multiple(self, a: &mut [Self::Element], b: &[Self::Element], factor: Self::Element) {
        self.combine(a, b, move |ring, x, y| ring.sub(x, &ring.mul(y, &factor)));
    }

    /// The coefficient of x^i, which is zero past the end.
    #[inline]
    fn term(self, a: &[Self::Element], i: usize) -> Self::Element {
        a.get(i).map_or_else(|| self.zero(), Clone::clone)
    }

    /// The first `len` coefficients of a, high zeros too.
    fn padded(self, a: &[Self::Element], len: usize) -> Self::Buffer {
        let (mut copy, a) = (self.buffer(len), low(a, len));
        copy[..a.len()].clone_from_slice(a);
        copy[a.len()..].fill(self.zero());
        copy
    }

    fn reversed(self, a: &[Self::Element]) -> Self::Buffer {
        let mut copy = self.buffer(a.len());
        copy.iter_mut().zip(a.iter().rev()).for_each(|(place, x)| place.clone_from(x));
        copy
    }

    /// a without its high zeros.
    fn trimmed(self, a: &[Self::Element]) -> &[Self::Element] {
        &a[..a.iter().rposition(|x| !self.is_zero(x)).map_or(0, |top| top + 1)]
    }

    /// Drops the high zeros.
    fn trim(self, mut a: Vec<Self::Element>) -> Vec<Self::Element> {
        a.truncate(self.trimmed(&a).len());
        a
    }

    /// a modulo x^len − 1, in at most `len` coefficients.
    fn wrapped(self, a: &[Self::Element], len: usize) -> Cow<'_, [Self::Element]> {
        let mut sum = Cow::Borrowed(low(a, len));
        high(a, len).chunks(len).for_each(|turn| self.combine(sum.to_mut(), turn, Self::add));
        sum
    }

    /// 0, 1, … n − 1.
    fn exponents(self, n: usize) -> Self::Buffer {
        let mut exponents = self.buffer(n);
        Self::vectorized(
            #[inline(always)]
            || {
                let period = self.word_modulus().map_or(n, |m| m.min(n as u64) as usize);
                for run in exponents.chunks_mut(period.max(1)) {
                    run.iter_mut().zip(0..).for_each(|(x, i)| *x = self.reduced(i));
                }
            },
        );
        exponents
    }

    /// x·a′(x).
    fn times_exponents(self, a: &[Self::Element]) -> Self::Buffer {
        let mut terms = self.exponents(a.len());
        self.combine(&mut terms, a, Self::mul);
        terms
    }

    /// The first n of 1, factor(1), factor(1)·factor(2), …
    fn running_products(
        self,
        n: usize,
        mut factor: impl FnMut(usize) -> Self::Element,
    ) -> Self::Buffer {
        let (mut products, mut product) = (self.buffer(n), self.one());
        for (i, place) in products.iter_mut().enumerate() {
            if i > 0 {
                product = self.mul(&product, &factor(i));
            }
            place.clone_from(&product);
        }
        products
    }

    /// Inverts the values, by three products each and one true inversion. If one of them is not a
    /// unit, all stay as they are, and the error is the index of the first such.
    fn invert_all(self, values: &mut [Self::Element]) -> Result<(), usize> {
        // Each column is its own chain of prefix products, so a row is independent work.
        let columns = [256, 16].into_iter().find(|&count| values.len() >= 4 * count).unwrap_or(1);
        let mut prefixes = self.buffer(values.len());
        let mut running = vec![self.one(); columns];
        for (row, prefixes) in values.chunks(columns).zip(prefixes.chunks_mut(columns)) {
            prefixes.clone_from_slice(&running[..row.len()]);
            self.combine(&mut running, row, Self::mul);
        }
        let inverted = match &mut running[..] {
            [total] => self.inverse(total).map(|inverse| *total = inverse),
            totals => self.invert_all(totals).ok(),
        };
        if inverted.is_none() {
            return Err(values.iter().take_while(|x| self.inverse(x).is_some()).count());
        }
        for (row, prefixes) in values.chunks_mut(columns).zip(prefixes.chunks_mut(columns)).rev() {
            self.combine(prefixes, &running, Self::mul);
            self.combine(&mut running, row, Self::mul);
            row.clone_from_slice(prefixes);
        }
        Ok(())
    }

    /// 1/i at each index i from 1 and below n, which are all units. Index 0 holds zero.
    fn inverses(self, n: usize) -> Self::Buffer {
        let mut inverses = self.exponents(n);
        match self.word_modulus() {
            // m = (m / i)·i + m % i, so 1/i = −(m / i) / (m % i).
            Some(m) if n < BATCHED_INVERSES => {
                for i in 2..n {
                    let (quotient, remainder) = (m / i as u64, m % i as u64);
                    let factor = self.element(m - quotient);
                    inverses[i] = self.mul(&factor, &inverses[remainder as usize]);
                }
            }
            _ => self.invert_all(&mut inverses[n.min(1)..]).expect("each is a unit"),
        }
        inverses
    }

    /// The product of two polynomials, which is empty if a factor is.
    fn product(self, a: &[Self::Element], b: &[Self::Element]) -> Vec<Self::Element> {
        self.low_product(a, b, usize::MAX)
    }

    /// The product modulo x^n, in at most n coefficients.
    fn low_product(self, a: &[Self::Element], b: &[Self::Element], n: usize) -> Vec<Self::Element> {
        let mut product = self.zeros(product_len(a, b).min(n));
        self.write_range(&mut product, a, b, 0);
        product
    }
}

pub(in crate::poly) fn product_len<T>(a: &[T], b: &[T]) -> usize {
    if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 }
}

//! Arithmetic on least residues in words, singly and along slices.

use crate::convolve::modular::write_range;
use crate::field::modular;
use crate::field::reciprocal::Reciprocal;
use crate::recipe::tuning::BATCHED_INVERSES;
use crate::runtime::memory::{Scratch, zeroed};
use crate::{Word, Zp, convolve_mod, isa};
use std::marker::PhantomData;

/// Primes below this are held in `u32`.
pub(in crate::poly) const NARROW_LIMIT: u64 = 1 << 30;

/// The integers modulo a prime. Every word that it takes or returns is a least residue.
#[derive(Clone, Copy)]
pub(in crate::poly) struct Ring<W> {
    pub p: u64,
    reciprocal: Reciprocal,
    /// The bit length b of p.
    bits: u32,
    /// ⌊2^2b / p⌋, which is at most 2^(b+1), for a narrow prime.
    barrett: u32,
    word: PhantomData<W>,
}

#[inline(always)]
fn narrow(x: impl Word) -> u32 {
    x.into() as u32
}

impl<W: Word> Ring<W> {
    pub const NARROW: bool = size_of::<W>() == 4;

    pub const fn new(p: u64) -> Self {
        let bits = p.ilog2() + 1;
        let barrett = if p < NARROW_LIMIT { ((1 << (2 * bits)) / p) as u32 } else { 0 };
        Self { p, reciprocal: Reciprocal::new(p), bits, barrett, word: PhantomData }
    }

    pub fn words<const P: u64>(self, values: &[Zp<P>]) -> Scratch<W> {
        let mut words = Scratch::new(values.len());
        words.iter_mut().zip(values).for_each(|(word, x)| *word = W::truncate(x.value()));
        words
    }

    pub fn residues<const P: u64>(self, words: &[W]) -> Vec<Zp<P>> {
        // Zeroed words come with huge pages, and `collect` keeps their allocation.
        let places = zeroed::<u64>(words.len()).into_iter().zip(words);
        places.map(|(_, &word)| Zp::from_least_residue(word.into())).collect()
    }

    #[inline(always)]
    pub fn zero(self) -> W {
        W::truncate(0)
    }

    #[inline(always)]
    pub fn one(self) -> W {
        W::truncate(1)
    }

    /// x mod p, for x below 2p and a narrow prime.
    #[inline(always)]
    fn corrected(self, x: u32) -> u32 {
        let lowered = x.wrapping_sub(self.p as u32);
        lowered.wrapping_add(((lowered as i32) >> 31) as u32 & self.p as u32)
    }

    #[inline(always)]
    pub fn add(self, x: W, y: W) -> W {
        if Self::NARROW {
            return W::truncate(self.corrected(narrow(x) + narrow(y)).into());
        }
        W::truncate(modular::add(x.into(), y.into(), self.p))
    }

    #[inline(always)]
    pub fn sub(self, x: W, y: W) -> W {
        if Self::NARROW {
            return W::truncate(self.corrected(narrow(x) + self.p as u32 - narrow(y)).into());
        }
        W::truncate(modular::sub(x.into(), y.into(), self.p))
    }

    #[inline(always)]
    pub fn neg(self, x: W) -> W {
        self.sub(self.zero(), x)
    }

    #[inline(always)]
    pub fn mul(self, x: W, y: W) -> W {
        if !Self::NARROW {
            return W::truncate(self.reciprocal.rem(u128::from(x.into()) * u128::from(y.into())));
        }
        // Barrett's quotient is at most 2 too small, so the remainder is below 3p < 2^32. Every
        // factor has 32 bits, which lets the compiler run a loop of these in vector lanes.
        let product = x.into() * y.into();
        let top = (product >> (self.bits - 1)) as u32;
        let quotient = ((u64::from(top) * u64::from(self.barrett)) >> (self.bits + 1)) as u32;
        let remainder = (product as u32).wrapping_sub(quotient.wrapping_mul(self.p as u32));
        debug_assert!(u64::from(remainder) < 3 * self.p);
        W::truncate(self.corrected(self.corrected(remainder)).into())
    }

    pub fn pow(self, x: W, k: u64) -> W {
        let (mut power, mut square) = (self.one(), x);
        for bit in 0..u64::BITS - k.leading_zeros() {
            if k >> bit & 1 == 1 {
                power = self.mul(power, square);
            }
            square = self.mul(square, square);
        }
        power
    }

    /// 1/x, for x not zero.
    pub fn inverse(self, x: W) -> W {
        if x == self.one() { x } else { self.pow(x, self.p - 2) }
    }

    /// Runs plain loops over narrow words where the compiler may use this CPU's vector lanes.
    #[inline(always)]
    fn vectorized<R>(body: impl FnOnce() -> R) -> R {
        if Self::NARROW { isa::vectorized(body) } else { body() }
    }

    /// Σ a[i] · b[last − i], as far as both reach, which is below 2^32.
    #[inline]
    pub fn dot_reversed(self, a: &[W], b: &[W]) -> W {
        let len = a.len().min(b.len());
        let (a, b) = (&a[..len], &b[b.len() - len..]);
        if !Self::NARROW {
            let products = a.iter().zip(b.iter().rev()).map(|(&x, &y)| self.mul(x, y));
            return products.fold(self.zero(), |sum, product| self.add(sum, product));
        }
        if len <= 16 {
            // Too few for lanes, and their sum fits a word.
            let sum: u64 = a.iter().zip(b.iter().rev()).map(|(&x, &y)| x.into() * y.into()).sum();
            return W::truncate(self.reciprocal.rem(sum.into()));
        }
        // The halves of the products are summed apart, so that no lane overflows.
        let (low, high) = Self::vectorized(
            #[inline(always)]
            move || {
                let (mut low, mut high) = (0_u64, 0_u64);
                for i in 0..len {
                    let product = a[i].into() * b[len - 1 - i].into();
                    (low, high) = (low + (product & 0xffff_ffff), high + (product >> 32));
                }
                (low, high)
            },
        );
        W::truncate(self.reciprocal.rem((u128::from(high) << 32) + u128::from(low)))
    }

    /// a[i] = step(a[i], b[i]), as far as both reach.
    #[inline]
    pub fn combine(self, a: &mut [W], b: &[W], step: impl Fn(Self, W, W) -> W) {
        Self::vectorized(
            #[inline(always)]
            move || {
                for (x, &y) in a.iter_mut().zip(b) {
                    *x = step(self, *x, y);
                }
            },
        );
    }

    /// a[i] = step(a[i]).
    #[inline]
    pub fn map(self, a: &mut [W], step: impl Fn(Self, W) -> W) {
        Self::vectorized(
            #[inline(always)]
            move || {
                for x in a {
                    *x = step(self, *x);
                }
            },
        );
    }

    pub fn scale(self, a: &mut [W], factor: W) {
        if factor != self.one() {
            self.map(a, move |ring, x| ring.mul(x, factor));
        }
    }

    /// 0, 1, … n − 1, for n up to p.
    fn exponents(self, n: usize) -> Scratch<W> {
        let mut exponents = Scratch::new(n);
        exponents.iter_mut().enumerate().for_each(|(i, x)| *x = W::truncate(i as u64));
        exponents
    }

    /// x·a′(x), for at most p coefficients.
    pub fn times_exponents(self, a: &[W]) -> Scratch<W> {
        let mut terms = self.exponents(a.len());
        self.combine(&mut terms, a, Self::mul);
        terms
    }

    /// Inverts values that are not zero, by three products each and one true inversion.
    pub fn invert_all(self, values: &mut [W]) {
        // Each column is its own chain of prefix products, so a row is independent work.
        let columns = [256, 16].into_iter().find(|&count| values.len() >= 4 * count).unwrap_or(1);
        let mut prefixes = Scratch::new(values.len());
        let mut running = vec![self.one(); columns];
        for (row, prefixes) in values.chunks(columns).zip(prefixes.chunks_mut(columns)) {
            prefixes.copy_from_slice(&running[..row.len()]);
            self.combine(&mut running, row, Self::mul);
        }
        match &mut running[..] {
            [total] => *total = self.inverse(*total),
            totals => self.invert_all(totals),
        }
        for (row, prefixes) in values.chunks_mut(columns).zip(prefixes.chunks_mut(columns)).rev() {
            self.combine(prefixes, &running, Self::mul);
            self.combine(&mut running, row, Self::mul);
            row.copy_from_slice(prefixes);
        }
    }

    /// 1/i at each index i from 1 and below n, for n from 1 to p. Index 0 holds zero.
    pub fn inverses(self, n: usize) -> Scratch<W> {
        let mut inverses = self.exponents(n);
        if n >= BATCHED_INVERSES {
            self.invert_all(&mut inverses[1..]);
            return inverses;
        }
        // p = (p / i)·i + p % i, so 1/i = −(p / i) / (p % i).
        for i in 2..n {
            let (quotient, remainder) = (self.p / i as u64, self.p % i as u64);
            inverses[i] = self.mul(W::truncate(self.p - quotient), inverses[remainder as usize]);
        }
        inverses
    }

    /// The product of two polynomials. The same slice twice is a square.
    pub fn product(self, a: &[W], b: &[W]) -> Vec<W> {
        convolve_mod(a, b, W::truncate(self.p)).expect("a prime is not zero")
    }

    /// Writes the whole product of two polynomials that are not empty.
    pub fn write_product(self, a: &[W], b: &[W], out: &mut [W]) {
        write_range(out, a, b, 0, self.p);
    }

    /// The product modulo x^n, in at most n coefficients.
    pub fn low_product(self, a: &[W], b: &[W], n: usize) -> Vec<W> {
        let mut product = self.product(low(a, n), low(b, n));
        product.truncate(n);
        product
    }
}

/// The first n values, or all if there are fewer.
pub(in crate::poly) fn low<T>(values: &[T], n: usize) -> &[T] {
    &values[..n.min(values.len())]
}

/// The values from `start` on, if there are any.
pub(in crate::poly) fn high<T>(values: &[T], start: usize) -> &[T] {
    &values[start.min(values.len())..]
}

pub(super) fn reversed<W: Word>(values: &[W]) -> Scratch<W> {
    let mut words = Scratch::new(values.len());
    words.iter_mut().zip(values.iter().rev()).for_each(|(word, &x)| *word = x);
    words
}

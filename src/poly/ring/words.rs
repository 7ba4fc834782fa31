//! Residues modulo a word.

use super::{Cyclic, Ring};
use crate::convolve::{cyclic, modular::write_range};
use crate::field::modular;
use crate::field::reciprocal::Reciprocal;
use crate::recipe::tuning::{NARROW_RING, RingCrossovers, WORD_RING};
use crate::runtime::memory::{Scratch, zeroed};
use crate::{Plan, Word, isa};
use std::fmt::Display;
use std::hash::Hash;
use std::marker::PhantomData;

/// Moduli below this are narrow: their residues are held in `u32`.
pub(in crate::poly) const NARROW_LIMIT: u64 = 1 << 30;

/// The integers modulo a word. `W` is `u32` exactly if the modulus is narrow.
#[derive(Clone, Copy)]
pub(in crate::poly) struct WordRing<W> {
    m: u64,
    is_prime: bool,
    reciprocal: Reciprocal,
    /// The bit length b of m.
    bits: u32,
    /// ⌊2^2b / m⌋, which is at most 2^(b+1), for a narrow modulus.
    barrett: u32,
    word: PhantomData<W>,
}

#[inline(always)]
fn narrow<W: Word>(x: &W) -> u32 {
    (*x).into() as u32
}

impl<W: Word> WordRing<W> {
    const NARROW: bool = size_of::<W>() == 4;

    pub const fn new(m: u64, is_prime: bool) -> Self {
        let bits = m.ilog2() + 1;
        let barrett = if m < NARROW_LIMIT { ((1 << (2 * bits)) / m) as u32 } else { 0 };
        Self { m, is_prime, reciprocal: Reciprocal::new(m), bits, barrett, word: PhantomData }
    }

    /// The residue of a number, whose limbs come lowest first.
    #[inline]
    pub fn reduce(self, limbs: impl DoubleEndedIterator<Item = u64>) -> W {
        let step = |rest: u64, limb| self.reciprocal.rem(u128::from(rest) << 64 | u128::from(limb));
        W::truncate(limbs.rev().fold(0, step))
    }

    /// x mod m, for x below 2m and a narrow modulus.
    #[inline(always)]
    fn corrected(self, x: u32) -> u32 {
        let lowered = x.wrapping_sub(self.m as u32);
        lowered.wrapping_add(((lowered as i32) >> 31) as u32 & self.m as u32)
    }
}

impl<W: Word + Hash + Display> Ring for WordRing<W> {
    type Element = W;
    type Buffer = Scratch<W>;
    type Cyclic = cyclic::Cyclic<W>;

    const CROSSOVERS: RingCrossovers = if Self::NARROW { NARROW_RING } else { WORD_RING };

    #[inline(always)]
    fn modulus(&self) -> &[u64] {
        std::slice::from_ref(&self.m)
    }

    fn is_prime(self) -> bool {
        self.is_prime
    }

    #[inline(always)]
    fn element(self, x: u64) -> W {
        W::truncate(if x < self.m { x } else { self.reciprocal.rem(x.into()) })
    }

    #[inline(always)]
    fn reduced(self, x: u64) -> W {
        W::truncate(x)
    }

    #[inline(always)]
    fn saturated(x: &W) -> u64 {
        (*x).into()
    }

    #[inline(always)]
    fn add(self, x: &W, y: &W) -> W {
        if Self::NARROW {
            return W::truncate(self.corrected(narrow(x) + narrow(y)).into());
        }
        W::truncate(modular::add((*x).into(), (*y).into(), self.m))
    }

    #[inline(always)]
    fn sub(self, x: &W, y: &W) -> W {
        if Self::NARROW {
            return W::truncate(self.corrected(narrow(x) + self.m as u32 - narrow(y)).into());
        }
        W::truncate(modular::sub((*x).into(), (*y).into(), self.m))
    }

    #[inline(always)]
    fn mul(self, x: &W, y: &W) -> W {
        let (x, y): (u64, u64) = ((*x).into(), (*y).into());
        if !Self::NARROW {
            return W::truncate(self.reciprocal.mul(x, y));
        }
        // Barrett's quotient is at most 2 too small, so the remainder is below 3m < 2^32. Every
        // factor has 32 bits, which lets the compiler run a loop of these in vector lanes.
        let product = x * y;
        let top = (product >> (self.bits - 1)) as u32;
        let quotient = ((u64::from(top) * u64::from(self.barrett)) >> (self.bits + 1)) as u32;
        let remainder = (product as u32).wrapping_sub(quotient.wrapping_mul(self.m as u32));
        debug_assert!(u64::from(remainder) < 3 * self.m);
        W::truncate(self.corrected(self.corrected(remainder)).into())
    }

    fn inverse(self, x: &W) -> Option<W> {
        // Euclid's algorithm. The cofactors of x alternate in sign, so only their sizes are kept.
        let (mut remainders, mut cofactors) = ([self.m, (*x).into()], [0, 1]);
        let mut is_negative = false;
        while remainders[1] > 1 {
            let quotient = remainders[0] / remainders[1];
            remainders = [remainders[1], remainders[0] % remainders[1]];
            cofactors = [cofactors[1], cofactors[0] + quotient * cofactors[1]];
            is_negative = !is_negative;
        }
        let inverse = if is_negative { self.m - cofactors[1] } else { cofactors[1] };
        (remainders[1] == 1 || self.m == 1).then(|| self.element(inverse))
    }

    #[inline]
    fn dot_reversed(self, a: &[W], b: &[W]) -> W {
        let len = a.len().min(b.len());
        let (a, b) = (&a[..len], &b[b.len() - len..]);
        if !Self::NARROW {
            let products = a.iter().zip(b.iter().rev()).map(|(x, y)| self.mul(x, y));
            return products.fold(self.zero(), |sum, product| self.add(&sum, &product));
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

    #[inline(always)]
    fn vectorized<T>(body: impl FnOnce() -> T) -> T {
        if Self::NARROW { isa::vectorized(body) } else { body() }
    }

    fn buffer(self, len: usize) -> Scratch<W> {
        Scratch::new(len)
    }

    fn zeros(self, len: usize) -> Vec<W> {
        zeroed(len)
    }

    fn write_range(self, out: &mut [W], a: &[W], b: &[W], start: usize) {
        write_range(out, a, b, start, self.m);
    }

    fn cyclic(self, min_len: usize, terms: usize) -> cyclic::Cyclic<W> {
        cyclic::Cyclic::at_least(self.m, min_len, terms)
    }

    fn negacyclic_by_transform(self, a: &[W], b: &[W], n: usize) -> Option<Vec<W>> {
        let plan = self.is_prime.then(|| Plan::negacyclic(n, W::truncate(self.m)))?.ok()?;
        plan.multiply(a, b).ok()
    }
}

impl<W: Word> Cyclic<W> for cyclic::Cyclic<W> {
    type Kept = cyclic::Kept<W>;

    fn len(&self) -> usize {
        self.len()
    }

    fn has_transform(&self) -> bool {
        self.has_transform()
    }

    fn keep(&self, factor: &[W]) -> Self::Kept {
        self.keep(factor)
    }

    fn product(&self, a: &[W], b: &Self::Kept, start: usize, out: &mut [W]) {
        self.product(a, b, start, out);
    }

    fn sum(&self, terms: &[[&Self::Kept; 2]], start: usize, out: &mut [W]) {
        self.sum(terms, start, out);
    }
}

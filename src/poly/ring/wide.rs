//! Residues modulo a number of several limbs.

use super::barrett::{Barrett, SHORT_LIMBS, Sum};
use super::{Cyclic, Ring, Slices, product_len};
use crate::convolve::wide;
use crate::limbs::carry::{add_assign, sub_assign, trimmed};
use crate::limbs::gcd;
use crate::limbs::modular::{Modulus, prime};
use crate::limbs::mul::write_product;
use crate::limbs::radix::{self, Radix};
use crate::limbs::signed::SignedLimbs;
use crate::recipe::tuning::{RingCrossovers, WIDE_RING};
use crate::runtime::memory::with_capacity;
use once_cell::race::OnceBool;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Deref, DerefMut, Range};

/// A residue. All those of one ring have the same number of limbs, and short ones need no allocation.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::poly) enum Wide {
    Inline([u64; SHORT_LIMBS]),
    Boxed(Box<[u64]>),
}

impl Wide {
    /// Pads or cuts `limbs` to hold a residue modulo a number of `width` limbs.
    #[inline]
    fn new(limbs: &[u64], width: usize) -> Self {
        let limb = |i: usize| limbs.get(i).copied().unwrap_or(0);
        match width {
            ..=SHORT_LIMBS => Self::Inline(std::array::from_fn(limb)),
            _ => Self::Boxed((0..width).map(limb).collect()),
        }
    }
}

impl Deref for Wide {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Inline(limbs) => limbs,
            Self::Boxed(limbs) => limbs,
        }
    }
}

impl DerefMut for Wide {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Inline(limbs) => limbs,
            Self::Boxed(limbs) => limbs,
        }
    }
}

impl Ord for Wide {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().rev().cmp(other.iter().rev())
    }
}

impl PartialOrd for Wide {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&radix::print(false, self.to_vec(), Radix::new(10).map_err(|_| fmt::Error)?))
    }
}

impl SignedLimbs for Wide {
    #[inline]
    fn has_minus_sign(&self) -> bool {
        false
    }

    #[inline]
    fn magnitude_bits(&self) -> u64 {
        (&self[..]).magnitude_bits()
    }

    #[inline]
    fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator {
        trimmed(self).iter().copied()
    }
}

/// The integers modulo a number from 2^64. The ring that is passed around is a reference to it.
pub(in crate::poly) struct WideRing {
    modulus: Modulus,
    /// Takes the reductions of a short modulus, which are half the time of a product otherwise.
    barrett: Option<Barrett>,
    /// m in the form of a residue, for comparisons.
    bound: Wide,
    /// Found when an operation first asks, as it costs some modular powers.
    is_prime: OnceBool,
}

impl WideRing {
    /// The top limb is not zero.
    pub fn new(limbs: Vec<u64>) -> Self {
        let (bound, barrett) = (Wide::new(&limbs, limbs.len()), Barrett::new(&limbs));
        Self { modulus: Modulus::new(limbs, u64::MAX), barrett, bound, is_prime: OnceBool::new() }
    }

    fn width(&self) -> usize {
        self.modulus.limbs().len()
    }

    /// The residue of the number that `write` puts into `len` zero limbs.
    #[inline]
    pub fn reduce(&self, len: usize, write: impl FnOnce(&mut [u64])) -> Wide {
        if let Some(barrett) = self.barrett.as_ref().filter(|_| len <= 2 * self.width() + 1) {
            let mut sum = Sum::default();
            write(&mut sum[..len]);
            return Wide::Inline(barrett.reduce(&sum));
        }
        let mut window = vec![0; len.max(self.width()) + 1];
        write(&mut window[..len]);
        self.modulus.reduce(&mut window);
        Wide::new(&window[..self.width()], self.width())
    }

    /// Hands `sink` the index and the exact value of each coefficient of a · b in `range`.
    fn each_coefficient(
        [a, b]: [&[Wide]; 2],
        range: Range<usize>,
        mut sink: impl FnMut(usize, &[u64]),
    ) {
        let mut index = range.start;
        wide::multiply(a, b, range, &mut |_, limbs| {
            sink(index, limbs);
            index += 1;
            Ok(())
        })
        .expect("the sink takes every coefficient");
    }

    fn residue_of(&self, limbs: &[u64]) -> Wide {
        let limbs = trimmed(limbs);
        self.reduce(limbs.len(), |window| window.copy_from_slice(limbs))
    }
}

impl<'a> Ring for &'a WideRing {
    type Element = Wide;
    type Buffer = Vec<Wide>;
    type Cyclic = WideCyclic<'a>;

    const CROSSOVERS: RingCrossovers = WIDE_RING;

    fn modulus(&self) -> &[u64] {
        self.modulus.limbs()
    }

    fn is_prime(self) -> bool {
        self.is_prime.get_or_init(|| prime::is_probable_prime(self.modulus.limbs().to_vec()))
    }

    fn element(self, x: u64) -> Wide {
        self.reduced(x)
    }

    fn reduced(self, x: u64) -> Wide {
        Wide::new(&[x], self.width())
    }

    fn saturated(x: &Wide) -> u64 {
        if trimmed(x).len() > 1 { u64::MAX } else { x[0] }
    }

    fn add(self, x: &Wide, y: &Wide) -> Wide {
        let mut sum = x.clone();
        if add_assign(&mut sum, y) || sum >= self.bound {
            sub_assign(&mut sum, &self.bound);
        }
        sum
    }

    fn sub(self, x: &Wide, y: &Wide) -> Wide {
        let mut difference = x.clone();
        if sub_assign(&mut difference, y) {
            add_assign(&mut difference, &self.bound);
        }
        difference
    }

    fn mul(self, x: &Wide, y: &Wide) -> Wide {
        let width = self.width();
        self.reduce(2 * width, |product| write_product(product, &x[..width], &y[..width]))
    }

    fn inverse(self, x: &Wide) -> Option<Wide> {
        gcd::modinv(x, self.modulus.limbs()).map(|inverse| Wide::new(&inverse, self.width()))
    }

    fn dot_reversed(self, a: &[Wide], b: &[Wide]) -> Wide {
        let width = self.width();
        // The limb above a product holds the carries, so that one reduction serves the sum.
        self.reduce(2 * width + 1, |sum| {
            let mut product = vec![0; 2 * width];
            for (x, y) in a.iter().zip(b.iter().rev()) {
                write_product(&mut product, &x[..width], &y[..width]);
                add_assign(sum, &product);
            }
        })
    }

    fn vectorized<T>(body: impl FnOnce() -> T) -> T {
        body()
    }

    fn buffer(self, len: usize) -> Vec<Wide> {
        self.zeros(len)
    }

    fn zeros(self, len: usize) -> Vec<Wide> {
        let mut zeros = with_capacity(len);
        zeros.resize(len, self.zero());
        zeros
    }

    fn write_range(self, out: &mut [Wide], a: &[Wide], b: &[Wide], start: usize) {
        let reached = product_len(a, b).saturating_sub(start).min(out.len());
        out[reached..].fill(self.zero());
        WideRing::each_coefficient([a, b], start..start + reached, |index, limbs| {
            out[index - start] = self.residue_of(limbs);
        });
    }

    fn cyclic(self, min_len: usize, _terms: usize) -> WideCyclic<'a> {
        WideCyclic { ring: self, len: min_len }
    }

    fn negacyclic_by_transform(self, _: &[Wide], _: &[Wide], _: usize) -> Option<Vec<Wide>> {
        None
    }
}

/// Cyclic products as ranges of plain ones. A kept factor is its coefficients.
pub(in crate::poly) struct WideCyclic<'a> {
    ring: &'a WideRing,
    len: usize,
}

impl WideCyclic<'_> {
    fn add_product(&self, a: &[Wide], b: &[Wide], start: usize, sum: &mut [Wide]) {
        // Factors of at most `len` coefficients wrap around at most once.
        let wraps = start + self.len < product_len(a, b);
        let end = start + sum.len() + if wraps { self.len } else { 0 };
        WideRing::each_coefficient([a, b], start..end, |index, limbs| {
            if let Some(x) = sum.get_mut((index - start) % self.len) {
                *x = self.ring.add(x, &self.ring.residue_of(limbs));
            }
        });
    }
}

impl Cyclic<Wide> for WideCyclic<'_> {
    type Kept = Vec<Wide>;

    fn len(&self) -> usize {
        self.len
    }

    fn has_transform(&self) -> bool {
        false
    }

    fn keep(&self, factor: &[Wide]) -> Vec<Wide> {
        self.ring.trimmed(factor).to_vec()
    }

    fn product(&self, a: &[Wide], b: &Vec<Wide>, start: usize, out: &mut [Wide]) {
        out.fill(self.ring.zero());
        self.add_product(a, b, start, out);
    }

    fn sum(&self, terms: &[[&Vec<Wide>; 2]], start: usize, out: &mut [Wide]) {
        out.fill(self.ring.zero());
        terms.iter().for_each(|[a, b]| self.add_product(a, b, start, out));
    }
}

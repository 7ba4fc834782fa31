//! Factors that take part in several products, and are transformed once for all of them.
//!
//! Here and in the modules built on this one, B is 2^64.

use super::{mul, transformed};
use crate::crt::{self, split::Input};
use crate::limbs::carry::{add_assign, add_wrapping, trimmed};
use crate::recipe::limbs::{Chunking, Reuse, choose_kept, chunk_count};
use crate::recipe::{Sizes, Target};
use crate::runtime::memory::zeroed;
use crate::transform::buffers::Spectrum;
use crate::transform::product::Product;
use std::borrow::Cow;

/// The sizes of some products, with the transform at which their factors are kept.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    reuse: Reuse,
    /// Short factors have none.
    chunking: Option<Chunking>,
}

impl Multiplier {
    /// For about `uses` whole products of a kept factor by numbers of at most `other_len` limbs.
    pub(crate) fn whole(factor_len: usize, other_len: usize, uses: usize) -> Self {
        Self::wrapping(factor_len, other_len, factor_len + other_len, uses)
    }

    /// The same, where products may wrap around modulo B^n − 1, for any n from `least_len`.
    pub(crate) fn wrapping(
        factor_len: usize,
        other_len: usize,
        least_len: usize,
        uses: usize,
    ) -> Self {
        Self::new(Reuse { lens: [factor_len, other_len], least_len, terms: 1, uses })
    }

    /// For sums of up to `terms` products of kept factors, which have at most `lens[0]` and `lens[1]`
    /// limbs. The sums are wanted modulo B^n − 1, for any n from `least_len`, which is at least
    /// both lengths. So they are whole if they are below B^`least_len` − 1.
    pub(crate) fn sums(lens: [usize; 2], least_len: usize, terms: usize) -> Self {
        Self::new(Reuse { lens, least_len, terms: terms.max(2), uses: 2 })
    }

    fn new(reuse: Reuse) -> Self {
        Self { reuse, chunking: choose_kept(reuse, Target::current(reuse.lens[0] + reuse.lens[1])) }
    }

    pub(crate) fn keep<'a>(&self, factor: impl Into<Cow<'a, [u64]>>) -> Kept<'a> {
        let factor = factor.into();
        assert!(
            factor.len() <= self.reuse.lens[0] || self.reuse.terms > 1,
            "the factor is too long"
        );
        let transform =
            |own: &Chunking| crt::keep(&own.crt, Input::Chunks { limbs: &factor, bits: own.bits });
        let spectrum = self.chunking.as_ref().map(|own| Box::new((*self, transform(own))));
        Kept { factor, spectrum }
    }

    /// Σ x · y modulo B^n − 1, in `least_len` limbs or more.
    pub(crate) fn sum(&self, terms: &[[&Kept<'_>; 2]]) -> Vec<u64> {
        assert!(terms.len() <= self.reuse.terms);
        let Reuse { lens, least_len, .. } = self.reuse;
        let Some(chunking) = self.chunking else {
            let mut sum = zeroed(least_len);
            terms.iter().for_each(|[x, y]| add_wrapping(&mut sum, &mul(&x.factor, &y.factor)));
            return sum;
        };
        let spectra = Vec::from_iter(terms.iter().map(|term| {
            self.check_lens(term.map(|x| x.factor.len()));
            term.map(|x| &x.spectrum.as_ref().expect("this multiplier kept it").1)
        }));
        let len = chunking.wrap.unwrap_or(least_len.max(lens[0] + lens[1] + 1));
        wrapped(chunking, lens, Product::Sum(&spectra), len)
    }

    /// The number of primes is exact only up to the lengths that it was chosen for.
    fn check_lens(&self, [x, y]: [usize; 2]) {
        let [a, b] = self.reuse.lens;
        assert!(
            x.min(y) <= a.min(b) && x.max(y) <= a.max(b),
            "a factor is too long for its multiplier"
        );
    }
}

/// A product modulo B^`len` − 1, of a factor of `lens[0]` limbs and a kept one of `lens[1]`.
fn wrapped(
    mut chunking: Chunking,
    lens: [usize; 2],
    product: Product<'_, Input<'_>>,
    len: usize,
) -> Vec<u64> {
    let [first, kept] = lens.map(|limbs| chunk_count(limbs, chunking.bits));
    let (schedule, whole) = (&mut chunking.crt.schedule, Sizes::whole(first, kept));
    schedule.sizes = Sizes { end: whole.end.min(schedule.sizes.end), ..whole };
    let mut out = zeroed(len);
    let above = transformed::write(&chunking, product, &mut out);
    add_wrapping(&mut out, &above);
    out
}

/// A factor that is transformed once for all its products, if it is long enough to gain.
pub(crate) struct Kept<'a> {
    factor: Cow<'a, [u64]>,
    spectrum: Option<Box<(Multiplier, Spectrum)>>,
}

impl Kept<'_> {
    /// The product: whole, or modulo B^n − 1 in n limbs if it has more than n.
    pub(crate) fn times(&self, other: &[u64]) -> Vec<u64> {
        let lens = [other.len(), self.factor.len()];
        match self.spectrum.as_deref() {
            Some((multiplier @ Multiplier { chunking: Some(chunking), .. }, spectrum))
                if !trimmed(other).is_empty() && !self.factor.is_empty() =>
            {
                multiplier.check_lens(lens);
                let product =
                    Product::ByKept(Input::Chunks { limbs: other, bits: chunking.bits }, spectrum);
                let len = (lens[0] + lens[1]).min(chunking.wrap.unwrap_or(usize::MAX));
                wrapped(*chunking, lens, product, len)
            }
            _ => mul(&self.factor, other),
        }
    }

    /// x − factor · other, in `len` limbs. It must lie in [0, B^len / 2), and `len` must be at
    /// most the `least_len` given and the limbs of both factors.
    pub(crate) fn subtract_from(&self, x: &[u64], other: &[u64], len: usize) -> Vec<u64> {
        // Modulo B^n − 1, the complement of a number is its negative.
        let mut difference = self.times(other);
        difference.iter_mut().for_each(|limb| *limb = !*limb);
        add_wrapping(&mut difference, x);
        // Only the other form of zero, B^n − 1, has its top bit set.
        if difference.last() == Some(&u64::MAX) {
            add_assign(&mut difference, &[1]);
        }
        debug_assert!(difference[len..].iter().all(|&limb| limb == 0));
        difference.truncate(len);
        difference
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limbs::linear::trim;

    /// Mixed limbs, or the largest ones, which also make the longest wrapping carry.
    fn operands(len: usize) -> [Vec<u64>; 2] {
        let mixed = (1..=len as u64).map(|i| (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        [mixed.collect(), vec![u64::MAX; len]]
    }

    /// x modulo B^n − 1, with one form for zero.
    fn reduced(x: &[u64], n: usize) -> Vec<u64> {
        let mut sum = vec![0; n];
        add_wrapping(&mut sum, x);
        if sum.iter().all(|&limb| limb == u64::MAX) { Vec::new() } else { trim(sum) }
    }

    #[test]
    fn kept_transforms_give_the_plain_product() {
        let (mut wrapped, mut whole) = (0, 0);
        let shapes = [(600, 600), (1088, 1088), (700, 2100), (2100, 700), (600, 20_000)];
        for (factor_len, other_len) in shapes {
            let longer = factor_len.max(other_len);
            for least_len in [longer, longer + 300, factor_len + other_len] {
                for (factor, other) in operands(factor_len).iter().zip(operands(other_len)) {
                    let multiplier =
                        Multiplier::wrapping(factor_len, other_len, least_len, 2).keep(factor);
                    for len in [0, 1, other_len / 3, other_len] {
                        let expected = mul(factor, &other[..len]);
                        let product = multiplier.times(&other[..len]);
                        let n = product.len();
                        if n == expected.len() {
                            assert!(product == expected, "{factor_len} by {len}");
                            whole += usize::from(multiplier.spectrum.is_some());
                        } else {
                            assert!(n >= least_len, "{factor_len} by {len}");
                            assert!(reduced(&product, n) == reduced(&expected, n), "modulo {n}");
                            wrapped += 1;
                        }
                    }
                }
            }
        }
        assert!(wrapped > 0 && whole > 0, "{wrapped} wrapped and {whole} whole products");
    }

    #[test]
    fn sums_are_exact_whole_and_wrapped() {
        let mut kinds = [0; 3];
        for lens @ [m, n] in [[3, 5], [700, 700], [1088, 2176], [2100, 700], [500, 9000]] {
            for least_len in [m.max(n), m.max(n) + 300, m + n + 1, m + n + 40] {
                let multiplier = Multiplier::sums(lens, least_len, 3);
                kinds[multiplier.chunking.map_or(0, |own| 1 + usize::from(own.wrap.is_some()))] +=
                    1;
                let (xs, ys) = (operands(m), operands(n));
                // The last term has short factors, or none.
                let factors =
                    [[&xs[1][..], &ys[1]], [&ys[1], &xs[0]], [&xs[0][..m / 4], &ys[0][..n / 2]]];
                let kept = factors.map(|term| term.map(|factor| multiplier.keep(factor)));
                let sum = multiplier.sum(&kept.each_ref().map(|term| term.each_ref()));
                let (len, mut expected) = (sum.len(), vec![0; sum.len()]);
                factors.iter().for_each(|[x, y]| add_wrapping(&mut expected, &mul(x, y)));
                assert!(
                    len >= least_len && reduced(&sum, len) == reduced(&expected, len),
                    "{lens:?}"
                );
            }
        }
        assert!(kinds.iter().all(|&count| count > 0), "{kinds:?}");
    }
}

//! A factor that takes part in several products, of which only some limbs may be wanted.
//!
//! Here and in the modules built on this one, B is 2^64.

use super::mul;
use super::prepared::Prepared;
use crate::limbs::carry::{add_assign, add_wrapping, trimmed};
use std::borrow::Cow;

/// A length of transform, at which factors are kept.
#[derive(Clone, Copy)]
pub(crate) struct Multiplier {
    other_len: usize,
    least_len: usize,
    uses: usize,
}

impl Multiplier {
    /// For about `uses` whole products of a kept factor by numbers of at most `other_len` limbs.
    pub(crate) fn whole(factor_len: usize, other_len: usize, uses: usize) -> Self {
        Self::wrapping(factor_len, other_len, factor_len + other_len, uses)
    }

    /// The same, where products may wrap around modulo B^n − 1, for any n from `least_len`.
    pub(crate) fn wrapping(_: usize, other_len: usize, least_len: usize, uses: usize) -> Self {
        Self { other_len, least_len, uses }
    }

    /// For sums of up to `terms` products of kept factors, which have at most `lens[0]` and `lens[1]`
    /// limbs. The sums are wanted modulo B^n − 1, for any n from `least_len`, which is at least
    /// both lengths. So they are whole if they are below B^`least_len` − 1.
    pub(crate) fn sums(_lens: [usize; 2], least_len: usize, _terms: usize) -> Self {
        Self { other_len: 0, least_len, uses: 0 }
    }

    pub(crate) fn keep<'a>(&self, factor: impl Into<Cow<'a, [u64]>>) -> Kept<'a> {
        let factor = factor.into();
        let prepared = Prepared::new(&factor, self.other_len, self.least_len, self.uses);
        Kept { factor, prepared, negated: false }
    }

    /// −`factor`, for [`Self::sum`]. Modulo B^n − 1 that is its complement in n limbs.
    pub(crate) fn keep_negated<'a>(&self, factor: &'a [u64]) -> Kept<'a> {
        Kept { factor: factor.into(), prepared: None, negated: true }
    }

    /// Σ x · y modulo B^n − 1, in `least_len` limbs or more. At most one factor of a term is negated.
    /// A result from −B^n / 2 to 0 comes out as the complement of its magnitude, so zero may be
    /// all ones if a factor is negated.
    pub(crate) fn sum(&self, terms: &[[&Kept<'_>; 2]]) -> Vec<u64> {
        let mut sum = vec![0; self.least_len];
        for [x, y] in terms {
            let mut term = vec![0; self.least_len];
            add_wrapping(&mut term, &mul(&x.factor, &y.factor));
            if x.negated || y.negated {
                term.iter_mut().for_each(|limb| *limb = !*limb);
            }
            add_wrapping(&mut sum, &term);
        }
        sum
    }
}

/// A factor that is transformed once for all its products, if it is long enough to gain.
pub(crate) struct Kept<'a> {
    factor: Cow<'a, [u64]>,
    prepared: Option<Prepared>,
    negated: bool,
}

impl Kept<'_> {
    /// The product: whole, or modulo B^n − 1 in n limbs if it has more than n.
    pub(crate) fn times(&self, other: &[u64]) -> Vec<u64> {
        match &self.prepared {
            Some(prepared) if !trimmed(other).is_empty() => prepared.times(other),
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
                            whole += usize::from(multiplier.prepared.is_some());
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
}

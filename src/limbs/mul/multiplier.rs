//! A factor that takes part in several products, of which only some limbs may be wanted.
//!
//! Here and in the modules built on this one, B is 2^64.

use super::mul;
use super::prepared::Prepared;
use crate::limbs::carry::{add_assign, add_wrapping, trimmed};

/// Multiplies by one factor modulo B^n − 1, for an n of its own choice.
pub(crate) struct Multiplier<'a> {
    factor: &'a [u64],
    prepared: Option<Prepared>,
}

impl<'a> Multiplier<'a> {
    /// For about `uses` whole products by numbers of at most `other_len` limbs.
    pub(crate) fn whole(factor: &'a [u64], other_len: usize, uses: usize) -> Self {
        Self::wrapping(factor, other_len, factor.len() + other_len, uses)
    }

    /// The same, where products may wrap around at any n from `least_len`.
    pub(crate) fn wrapping(
        factor: &'a [u64],
        other_len: usize,
        least_len: usize,
        uses: usize,
    ) -> Self {
        Self { factor, prepared: Prepared::new(factor, other_len, least_len, uses) }
    }

    /// The product: whole, or modulo B^n − 1 in n limbs if it has more than n.
    pub(crate) fn times(&self, other: &[u64]) -> Vec<u64> {
        match &self.prepared {
            Some(prepared) if !trimmed(other).is_empty() => prepared.times(other),
            _ => mul(self.factor, other),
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
                    let multiplier = Multiplier::wrapping(factor, other_len, least_len, 2);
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

//! A factor that takes part in several products, of which only some limbs may be wanted.
//!
//! Here and in the modules built on this one, B is 2^64.

use super::carry::add_assign;
use super::product::write_product;

/// Multiplies by one factor modulo B^n − 1, for an n of its own choice.
pub(super) struct Multiplier<'a> {
    factor: &'a [u64],
}

impl<'a> Multiplier<'a> {
    /// For about `uses` whole products by numbers of at most `other_len` limbs.
    pub(super) fn whole(factor: &'a [u64], other_len: usize, uses: usize) -> Self {
        Self::wrapping(factor, other_len, factor.len() + other_len, uses)
    }

    /// The same, where products may wrap around at any n from `least_len`.
    pub(super) fn wrapping(
        factor: &'a [u64],
        _other_len: usize,
        _least_len: usize,
        _uses: usize,
    ) -> Self {
        Self { factor }
    }

    /// The product: whole, or modulo B^n − 1 in n limbs if it has more than n.
    pub(super) fn times(&self, other: &[u64]) -> Vec<u64> {
        let mut out = vec![0; self.factor.len() + other.len()];
        write_product(&mut out, self.factor, other);
        out
    }

    /// x − factor · other, in `len` limbs. It must lie in [0, B^len / 2), and `len` must be at
    /// most the `least_len` given and the limbs of both factors.
    pub(super) fn subtract_from(&self, x: &[u64], other: &[u64], len: usize) -> Vec<u64> {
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

/// sum += x modulo B^n − 1, where `sum` has n limbs and x any number.
fn add_wrapping(sum: &mut [u64], x: &[u64]) {
    for piece in x.chunks(sum.len()) {
        if add_assign(sum, piece) {
            add_assign(sum, &[1]);
        }
    }
}

//! Products modulo x^n − 1, in which a factor that is used again is transformed only once.

use super::ring::Ring;
use crate::Word;

/// Products modulo x^len − 1.
pub(super) struct Cyclic<W: Word> {
    ring: Ring<W>,
    len: usize,
}

/// A factor, prepared by one [`Cyclic`] for its products.
pub(super) struct Image<W: Word>(Vec<W>);

impl<W: Word> Cyclic<W> {
    /// The cheapest length from `min_len` up.
    pub fn at_least(ring: Ring<W>, min_len: usize) -> Self {
        Self { ring, len: min_len }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn has_transform(&self) -> bool {
        false
    }

    /// `factor` has at most `len` coefficients.
    pub fn image(&self, factor: &[W]) -> Image<W> {
        Image(factor.to_vec())
    }

    /// The `len` coefficients of a product. `a` has at most as many.
    pub fn product(&self, a: &[W], b: &Image<W>) -> Vec<W> {
        self.sum_of_products([(&self.image(a), b)])
    }

    /// The `len` coefficients of a sum of products.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Image<W>, &'a Image<W>)>,
    ) -> Vec<W> {
        let mut sum = vec![self.ring.zero(); self.len];
        for (x, y) in pairs {
            self.add_wrapped(&mut sum, &self.ring.product(&x.0, &y.0));
        }
        sum
    }

    /// The `len` coefficients of a polynomial of any length, modulo x^len − 1.
    pub fn wrapped(&self, a: &[W]) -> Vec<W> {
        let mut sum = vec![self.ring.zero(); self.len];
        self.add_wrapped(&mut sum, a);
        sum
    }

    fn add_wrapped(&self, sum: &mut [W], a: &[W]) {
        a.chunks(self.len).for_each(|turn| self.ring.combine(sum, turn, Ring::add));
    }
}

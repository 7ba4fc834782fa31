//! The product of many numbers, by a tree that is balanced in limbs.

use super::linear::{push_word, trim};
use super::mul::mul;
use crate::recipe::tuning::{PARALLEL_TREE_LIMBS, PRODUCT_LEAF_LIMBS};
use crate::runtime::parallel;
use std::borrow::Cow;

/// Nonzero numbers that wait to be multiplied.
pub(crate) struct Factors {
    /// The factors, end to end.
    limbs: Vec<u64>,
    /// Where each factor starts in `limbs`, and where the last one ends.
    bounds: Vec<usize>,
    /// The product of the latest one-word factors, for as long as it fits.
    word: u64,
}

impl Factors {
    pub(crate) fn new() -> Self {
        Self { limbs: Vec::new(), bounds: vec![0], word: 1 }
    }

    #[inline]
    pub(crate) fn push_word(&mut self, factor: u64) {
        self.word = self.word.checked_mul(factor).unwrap_or_else(|| {
            self.limbs.push(self.word);
            self.bounds.push(self.limbs.len());
            factor
        });
    }

    #[inline]
    pub(crate) fn push(&mut self, factor: impl ExactSizeIterator<Item = u64>) {
        if factor.len() == 1 {
            return factor.for_each(|word| self.push_word(word));
        }
        self.limbs.extend(factor);
        self.bounds.push(self.limbs.len());
    }

    /// The product, without high zeros.
    pub(crate) fn product(mut self) -> Vec<u64> {
        if self.word > 1 || self.limbs.is_empty() {
            self.limbs.push(self.word);
            self.bounds.push(self.limbs.len());
        }
        self.product_between(&self.bounds).into_owned()
    }

    /// Two levels down, a part is one factor or has at most half the limbs, which bounds the depth.
    fn product_between(&self, bounds: &[usize]) -> Cow<'_, [u64]> {
        let count = bounds.len() - 1;
        let limbs = &self.limbs[bounds[0]..bounds[count]];
        if count == 1 {
            return Cow::Borrowed(limbs);
        }
        if count == limbs.len() && count < PRODUCT_LEAF_LIMBS {
            let mut product = Vec::with_capacity(count);
            product.push(limbs[0]);
            limbs[1..].iter().for_each(|&word| push_word(&mut product, word, 0));
            return Cow::Owned(product);
        }
        let split = balanced_split(bounds);
        let (left, right) = parallel::join(
            limbs.len() >= PARALLEL_TREE_LIMBS,
            || self.product_between(&bounds[..=split]),
            || self.product_between(&bounds[split..]),
        );
        Cow::Owned(trim(mul(&left, &right)))
    }
}

/// The inner bound that is nearest to the middle, of two or more numbers that lie end to end.
pub(super) fn balanced_split(bounds: &[usize]) -> usize {
    let count = bounds.len() - 1;
    let middle = bounds[0].midpoint(bounds[count]);
    let after = bounds.partition_point(|&bound| bound < middle);
    let nearest = after - usize::from(middle - bounds[after - 1] < bounds[after] - middle);
    nearest.clamp(1, count - 1)
}

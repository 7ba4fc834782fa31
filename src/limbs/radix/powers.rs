//! The powers of a radix at which a text is halved, again and again.

use super::word::Radix;
use crate::limbs::linear::{push_word, trim};
use crate::limbs::mul::square;

/// radix^digits = limbs · B^zeros. In decimal the zero limbs are 30%, and need no products.
pub(super) struct Power {
    pub(super) digits: usize,
    pub(super) limbs: Vec<u64>,
    pub(super) zeros: usize,
}

impl Power {
    fn new(digits: usize, limbs: Vec<u64>, zeros: usize) -> Self {
        let mut limbs = trim(limbs);
        let more = limbs.iter().take_while(|&&limb| limb == 0).count();
        limbs.drain(..more);
        Self { digits, limbs, zeros: zeros + more }
    }

    /// The limbs of the whole power.
    pub(super) fn len(&self) -> usize {
        self.zeros + self.limbs.len()
    }
}

/// Powers from the smallest up, each the square of the one before.
///
/// The last has at least half of `digits`, and the first at most `leaf_words` words of them.
pub(super) fn ladder(radix: &Radix, digits: usize, leaf_words: usize) -> Vec<Power> {
    let leaves = digits.div_ceil(leaf_words * radix.word_digits).next_power_of_two().max(2);
    let leaf_digits = digits.div_ceil(leaves);
    let mut leaf = Vec::with_capacity(leaf_words + 1);
    leaf.push(radix.value.pow((leaf_digits % radix.word_digits) as u32));
    (0..leaf_digits / radix.word_digits).for_each(|_| push_word(&mut leaf, radix.base, 0));

    let mut powers = vec![Power::new(leaf_digits, leaf, 0)];
    for below in 0..leaves.ilog2() as usize - 1 {
        let Power { digits, limbs, zeros } = &powers[below];
        powers.push(Power::new(2 * digits, square(limbs), 2 * zeros));
    }
    powers
}

//! Division by products with the divisor's inverse, a block of the quotient at a time.

use super::inverse::inverse;
use crate::limbs::carry::{add_assign, is_less, sub_assign};
use crate::limbs::mul::multiplier::{Kept, Multiplier};
use std::borrow::Cow;

/// As [`super::divide`], for a divisor of at least two limbs.
pub(super) fn divide(quotient: &mut [u64], window: &mut [u64], divisor: &[u64]) {
    let blocks = block_count(quotient.len(), divisor.len());
    let inverse = inverse(divisor, quotient.len().div_ceil(blocks) + 1);
    Divider::new(divisor, &inverse, blocks).divide(quotient, window);
}

/// How many blocks are cheapest for a quotient of q limbs and a divisor of n.
///
/// Counted in limbs transformed, b blocks cost 12q/b + 2bn and a constant. A block longer than
/// the divisor gains nothing.
fn block_count(q: usize, n: usize) -> usize {
    ((6 * q as u64 / n as u64).isqrt() as usize).max(q.div_ceil(n))
}

/// A divisor and its inverse, ready for products.
pub(in crate::limbs) struct Divider<'a> {
    divisor: Cow<'a, [u64]>,
    by_divisor: Kept<'a>,
    by_inverse: Kept<'a>,
    precision: usize,
}

impl<'a> Divider<'a> {
    /// For about `blocks` blocks in all, each a limb shorter than the precision of `inverse`.
    pub(in crate::limbs) fn new(
        divisor: impl Into<Cow<'a, [u64]>>,
        inverse: impl Into<Cow<'a, [u64]>>,
        blocks: usize,
    ) -> Self {
        let (divisor, inverse) = (divisor.into(), inverse.into());
        let (n, precision) = (divisor.len(), inverse.len() - 1);
        Self {
            divisor: divisor.clone(),
            by_divisor: Multiplier::wrapping(n, precision - 1, n + 1, blocks).keep(divisor),
            by_inverse: Multiplier::whole(precision + 1, precision + 1, blocks).keep(inverse),
            precision,
        }
    }

    /// Writes the quotient, and leaves the remainder in the low limbs of `window`.
    ///
    /// The window has the limbs of quotient and divisor together, and the quotient must fit.
    pub(in crate::limbs) fn divide(&self, quotient: &mut [u64], window: &mut [u64]) {
        let (n, block_len) = (self.divisor.len(), self.precision - 1);
        for (index, block) in quotient.chunks_mut(block_len).enumerate().rev() {
            self.divide_block(block, &mut window[index * block_len..][..n + block.len()]);
        }
    }

    fn divide_block(&self, quotient: &mut [u64], window: &mut [u64]) {
        // The inverse's error and the dropped limbs cost under 5/B, so this is low by at most 1.
        let n = self.divisor.len();
        let scaled = self.by_inverse.times(&window[n - 2..]);
        quotient.copy_from_slice(&scaled[self.precision + 2..][..quotient.len()]);
        drop(scaled);
        let mut remainder = self.by_divisor.subtract_from(window, quotient, n + 1);
        if !is_less(&remainder, &self.divisor) {
            sub_assign(&mut remainder, &self.divisor);
            add_assign(quotient, &[1]);
        }
        debug_assert!(is_less(&remainder, &self.divisor));
        window[..n].copy_from_slice(&remainder[..n]);
    }
}

//! Division by products with the divisor's inverse, a block of the quotient at a time.

use super::inverse::inverse;
use crate::limbs::carry::{add_assign, is_less, sub_assign};
use crate::limbs::multiplier::Multiplier;

/// As [`super::divide`], for a divisor of at least two limbs.
pub(super) fn divide(quotient: &mut [u64], window: &mut [u64], divisor: &[u64]) {
    let n = divisor.len();
    let blocks = block_count(quotient.len(), n);
    let block_len = quotient.len().div_ceil(blocks);
    let inverse = inverse(divisor, block_len + 1);
    let divider = Divider::new(divisor, &inverse, blocks, blocks);
    for (index, block) in quotient.chunks_mut(block_len).enumerate().rev() {
        divider.divide(block, &mut window[index * block_len..][..n + block.len()]);
    }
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
    divisor: &'a [u64],
    by_divisor: Multiplier<'a>,
    by_inverse: Multiplier<'a>,
    precision: usize,
}

impl<'a> Divider<'a> {
    /// For `blocks` quotients, each shorter than the precision of `inverse`, and `scalings` calls
    /// of [`Self::scale`] in all.
    pub(in crate::limbs) fn new(
        divisor: &'a [u64],
        inverse: &'a [u64],
        blocks: usize,
        scalings: usize,
    ) -> Self {
        let precision = inverse.len() - 1;
        Self {
            divisor,
            by_divisor: Multiplier::wrapping(divisor, precision - 1, divisor.len() + 1, blocks),
            by_inverse: Multiplier::whole(inverse, precision + 1, scalings),
            precision,
        }
    }

    /// x times the inverse, where x is no longer than the inverse.
    pub(in crate::limbs) fn scale(&self, x: &[u64]) -> Vec<u64> {
        self.by_inverse.times(x)
    }

    /// Writes the quotient, and leaves the remainder in the low limbs of `window`.
    ///
    /// The window has the limbs of quotient and divisor together, and the quotient must fit.
    pub(in crate::limbs) fn divide(&self, quotient: &mut [u64], window: &mut [u64]) {
        let n = self.divisor.len();
        // The inverse's error and the dropped limbs cost under 5/B, so this is low by at most 1.
        let scaled = self.scale(&window[n - 2..]);
        quotient.copy_from_slice(&scaled[self.precision + 2..][..quotient.len()]);
        drop(scaled);
        let mut remainder = self.by_divisor.subtract_from(window, quotient, n + 1);
        if !is_less(&remainder, self.divisor) {
            sub_assign(&mut remainder, self.divisor);
            add_assign(quotient, &[1]);
        }
        debug_assert!(is_less(&remainder, self.divisor));
        window[..n].copy_from_slice(&remainder[..n]);
    }
}

//! Kronecker substitution: one product of integers holds a whole product of polynomials.
//!
//! Both polynomials are evaluated at x = 2^(8·slot). A negative coefficient stands in its slot in
//! two's complement and borrows one from the slot above. Slots are whole bytes, so nothing shifts.

use crate::Result;
use crate::crt::signed::{Sink, increment, sign_mask};
use crate::limbs::mul::write_product;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::{Operands, Sizes};
use crate::runtime::memory::Scratch;

pub(super) fn multiply<T: SignedLimbs>(
    factors: Operands<&[T]>,
    sizes: Sizes,
    slot: usize,
    sink: Sink,
) -> Result<()> {
    let Operands { long: a, short: b, is_square } = factors;
    // Each has space for a limb that starts in its last slot. A size that saturates fails in `Vec`.
    let [a_len, b_len] = [a, b].map(|x| x.len().saturating_mul(slot) / 8 + 2);
    let mut scratch = Scratch::new((a_len + b_len).saturating_mul(2));
    let (x, rest) = scratch.split_at_mut(a_len);
    let (y, product) = rest.split_at_mut(b_len);
    let negated = pack(a, slot, x);
    let (negated, y) = if is_square { (false, &*x) } else { (negated != pack(b, slot, y), &*y) };
    write_product(product, x, y);
    unpack(product, negated, sizes.wanted(), slot, sink)
}

/// Turns native limbs into little-endian ones, or back. On most targets it is no work.
fn swap_to_little_endian(limbs: &mut [u64]) {
    limbs.iter_mut().for_each(|limb| *limb = limb.to_le());
}

/// Writes the absolute value of a polynomial at 2^(8·slot), and tells whether it is negative.
fn pack<T: SignedLimbs>(coefficients: &[T], slot: usize, limbs: &mut [u64]) -> bool {
    let leading = coefficients.iter().rfind(|x| x.magnitude_bits() != 0);
    let negated = leading.is_some_and(T::has_minus_sign);
    limbs[coefficients.len() * slot / 8..].fill(0);
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(limbs);
    let mut borrowed = false;
    for (index, x) in coefficients.iter().enumerate() {
        // The last limb may run into the next slot, which then overwrites it.
        let (words, _) = bytes[index * slot..][..slot.next_multiple_of(8)].as_chunks_mut();
        let magnitude = x.magnitude_limbs();
        let (low, high) = words.split_at_mut(magnitude.len());
        let negative = if low.is_empty() { borrowed } else { x.has_minus_sign() != negated };
        // m − borrowed, or else −m − borrowed = !(m − 1 + borrowed).
        let (mask, mut decrement) = (sign_mask(negative), negative != borrowed);
        for (word, mut limb) in low.iter_mut().zip(magnitude) {
            (limb, decrement) = limb.overflowing_sub(u64::from(decrement));
            *word = (limb ^ mask).to_le_bytes();
        }
        high.fill(mask.to_le_bytes());
        borrowed = negative;
    }
    debug_assert!(!borrowed, "the leading coefficient is positive");
    swap_to_little_endian(limbs);
    negated
}

fn unpack(
    limbs: &mut [u64],
    negated: bool,
    range: std::ops::Range<usize>,
    slot: usize,
    sink: Sink,
) -> Result<()> {
    swap_to_little_endian(limbs);
    let bytes: &[u8] = bytemuck::cast_slice(limbs);
    let mut magnitude = vec![0; slot.div_ceil(8)];
    let top = magnitude.len() - 1;
    let top_mask = u64::MAX >> (8 * (8 * magnitude.len() - slot));
    let mut borrowed = range.start > 0 && bytes[range.start * slot - 1] >= 0x80;
    for index in range {
        let field = &bytes[index * slot..][..8 * magnitude.len()];
        let negative = field[slot - 1] >= 0x80;
        let mask = sign_mask(negative);
        for (limb, word) in magnitude.iter_mut().zip(field.as_chunks().0) {
            *limb = u64::from_le_bytes(*word) ^ mask;
        }
        magnitude[top] &= top_mask;
        // f + borrowed, or else −(f + borrowed) = !f + 1 − borrowed. The sign bit stops the carry.
        increment(&mut magnitude, negative != borrowed);
        sink(negative != negated, &magnitude)?;
        borrowed = negative;
    }
    Ok(())
}

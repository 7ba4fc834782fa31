//! Linear passes over limbs: shifts, and products by one word.

use super::carry::{add_with_carry, sub_with_borrow, trimmed};
use super::signed::SignedLimbs;
use crate::runtime::memory::zeroed;

/// The number of bits in x, which is 0 for zero.
pub(super) fn bit_len(x: &[u64]) -> u64 {
    x.magnitude_bits()
}

/// The exponent of two in nonzero x.
pub(super) fn trailing_zeros(x: &[u64]) -> u64 {
    let zeros = x.iter().take_while(|&&limb| limb == 0).count();
    64 * zeros as u64 + u64::from(x[zeros].trailing_zeros())
}

/// Drops the high zero limbs.
pub(crate) fn trim(mut x: Vec<u64>) -> Vec<u64> {
    x.truncate(trimmed(&x).len());
    x
}

/// x between so many zero limbs.
pub(super) fn padded(x: &[u64], below: usize, above: usize) -> Vec<u64> {
    let mut out = zeroed(below + x.len() + above);
    out[below..][..x.len()].copy_from_slice(x);
    out
}

/// Shifts x up by fewer than 64 bits, and drops what leaves it.
#[inline]
pub(super) fn shift_left(x: &mut [u64], bits: u32) {
    if bits == 0 || x.is_empty() {
        return;
    }
    for index in (1..x.len()).rev() {
        x[index] = x[index] << bits | x[index - 1] >> (64 - bits);
    }
    x[0] <<= bits;
}

/// Shifts x down by fewer than 64 bits.
#[inline]
pub(super) fn shift_right(x: &mut [u64], bits: u32) {
    if bits == 0 || x.is_empty() {
        return;
    }
    for index in 1..x.len() {
        x[index - 1] = x[index - 1] >> bits | x[index] << (64 - bits);
    }
    x[x.len() - 1] >>= bits;
}

/// x · 2^bits, in `x.len() + bits / 64 + 1` limbs.
pub(super) fn shifted_left(x: &[u64], bits: u64) -> Vec<u64> {
    let zeros = (bits / 64) as usize;
    let mut out = padded(x, zeros, 1);
    shift_left(&mut out[zeros..], (bits % 64) as u32);
    out
}

/// ⌊x / 2^bits⌋, in `x.len() - bits / 64` limbs.
pub(super) fn shifted_right(x: &[u64], bits: u64) -> Vec<u64> {
    let mut out = x[(bits / 64) as usize..].to_vec();
    shift_right(&mut out, (bits % 64) as u32);
    out
}

/// x · factor + carry, as N limbs and the one above them.
///
/// A multiplication overwrites the CPU's carry flag, so all N come before the additions.
#[inline(always)]
fn scale_group<const N: usize>(x: [u64; N], factor: u64, mut high: u64) -> ([u64; N], u64) {
    let products = x.map(|limb| u128::from(limb) * u128::from(factor));
    let (mut out, mut carry) = ([0; N], false);
    for (limb, product) in out.iter_mut().zip(products) {
        (*limb, carry) = add_with_carry(product as u64, high, carry);
        high = (product >> 64) as u64;
    }
    (out, high + u64::from(carry))
}

/// x = x · factor + carry. Returns the limb that leaves x.
#[inline]
pub(super) fn mul_add_word(x: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    let (groups, rest) = x.as_chunks_mut::<4>();
    for group in groups {
        (*group, carry) = scale_group(*group, factor, carry);
    }
    for limb in rest {
        ([*limb], carry) = scale_group([*limb], factor, carry);
    }
    carry
}

/// x = x · factor + addend, growing by a limb if it must.
#[inline]
pub(super) fn push_word(x: &mut Vec<u64>, factor: u64, addend: u64) {
    let carry = mul_add_word(x, factor, addend);
    if carry != 0 {
        x.push(carry);
    }
}

/// x −= y · factor, for equal lengths. Returns the limb borrowed from above x.
#[inline]
pub(super) fn sub_mul_word(x: &mut [u64], y: &[u64], factor: u64) -> u64 {
    let ((x_groups, x_rest), (y_groups, y_rest)) = (x.as_chunks_mut::<4>(), y.as_chunks::<4>());
    let borrow = sub_mul_groups(x_groups, y_groups, factor, 0);
    sub_mul_groups::<1>(x_rest.as_chunks_mut().0, y_rest.as_chunks().0, factor, borrow)
}

#[inline(always)]
fn sub_mul_groups<const N: usize>(
    x: &mut [[u64; N]],
    y: &[[u64; N]],
    factor: u64,
    mut owed: u64,
) -> u64 {
    for (x, &y) in x.iter_mut().zip(y) {
        let (product, high) = scale_group(y, factor, owed);
        let mut borrow = false;
        for (x, limb) in x.iter_mut().zip(product) {
            (*x, borrow) = sub_with_borrow(*x, limb, borrow);
        }
        owed = high + u64::from(borrow);
    }
    owed
}

//! Linear passes over limbs: shifts, and products by one word.

use super::carry::{add_with_carry, sub_with_borrow, trimmed};

/// The number of bits in x, which is 0 for zero.
pub(super) fn bit_len(x: &[u64]) -> u64 {
    let x = trimmed(x);
    x.last().map_or(0, |top| 64 * x.len() as u64 - u64::from(top.leading_zeros()))
}

/// Drops the high zero limbs.
pub(super) fn trim(mut x: Vec<u64>) -> Vec<u64> {
    x.truncate(trimmed(&x).len());
    x
}

/// x · 2^bits, in `x.len() + bits / 64 + 1` limbs.
pub(super) fn shifted_left(x: &[u64], bits: u64) -> Vec<u64> {
    let (zeros, bits) = ((bits / 64) as usize, bits % 64);
    // Two steps, because a shift by all 64 bits is not defined.
    let spill = |limb: u64| limb >> 1 >> (63 - bits);
    let mut out = Vec::with_capacity(zeros + x.len() + 1);
    out.resize(zeros, 0);
    out.extend(x.first().map(|low| low << bits));
    out.extend(x.windows(2).map(|pair| pair[1] << bits | spill(pair[0])));
    out.push(x.last().map_or(0, |&top| spill(top)));
    out
}

/// ⌊x / 2^bits⌋, in `x.len() - bits / 64` limbs.
pub(super) fn shifted_right(x: &[u64], bits: u64) -> Vec<u64> {
    let (x, bits) = (&x[(bits / 64) as usize..], bits % 64);
    let pairs = x.windows(2).map(|pair| pair[0] >> bits | pair[1] << 1 << (63 - bits));
    pairs.chain(x.last().map(|top| top >> bits)).collect()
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

//! Products of short numbers, one word at a time: schoolbook and Karatsuba.

use super::carry::{add_assign, add_with_carry, sub_assign, trimmed};
use crate::crossover::{HALVED_SQUARE_LIMBS, KARATSUBA_LIMBS};

/// out = long · short, where `out` has exactly the limbs of both. The same slice twice is a square.
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() < KARATSUBA_LIMBS {
        return schoolbook(out, long, short);
    }
    recurse(out, long, short, &mut vec![0; 12 * short.len() + 256]);
}

fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    if std::ptr::eq(long, short) && long.len() >= HALVED_SQUARE_LIMBS {
        return schoolbook_square(out, long);
    }
    out[..long.len()].fill(0);
    for (row, &factor) in short.iter().enumerate() {
        out[row + long.len()] = add_multiple(&mut out[row..], long, factor);
    }
}

/// Each product of unlike limbs once, then their sum doubled, with the limbs' own squares.
fn schoolbook_square(out: &mut [u64], x: &[u64]) {
    out[..x.len()].fill(0);
    for (row, &factor) in x.iter().enumerate() {
        out[row + x.len()] = add_multiple(&mut out[2 * row + 1..], &x[row + 1..], factor);
    }
    let (mut top_bit, mut carry) = (0, false);
    for ([low, high], &limb) in out.as_chunks_mut().0.iter_mut().zip(x) {
        let square = u128::from(limb) * u128::from(limb);
        let doubled = [*low << 1 | top_bit, *high << 1 | *low >> 63];
        top_bit = *high >> 63;
        (*low, carry) = add_with_carry(doubled[0], square as u64, carry);
        (*high, carry) = add_with_carry(doubled[1], (square >> 64) as u64, carry);
    }
}

/// Adds x · `factor` to as many limbs of `sum` as x has, and returns the limb above those.
#[inline(always)]
fn add_multiple(sum: &mut [u64], x: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(x) {
        let wide = u128::from(limb) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        (*sum, carry) = (wide as u64, (wide >> 64) as u64);
    }
    carry
}

/// A level takes at most 4·short + 4 limbs of `spare`, and the levels below it 4·short + O(log).
fn recurse(out: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() < KARATSUBA_LIMBS {
        return schoolbook(out, long, short);
    }
    if short.len() <= half {
        out.fill(0);
        let (part, spare) = spare.split_at_mut(2 * short.len());
        for (index, piece) in long.chunks(short.len()).enumerate() {
            let part = &mut part[..piece.len() + short.len()];
            recurse(part, piece, short, spare);
            add_assign(&mut out[index * short.len()..], part);
        }
        return;
    }
    let (low, high) = out.split_at_mut(2 * half);
    recurse(low, &long[..half], &short[..half], spare);
    recurse(high, &long[half..], &short[half..], spare);

    let (sums, spare) = spare.split_at_mut(2 * half + 2);
    let (middle, spare) = spare.split_at_mut(2 * half + 2);
    let (long_sum, short_sum) = sums.split_at_mut(half + 1);
    let long_sum = add_halves(long_sum, long);
    let short_sum = if std::ptr::eq(long, short) { long_sum } else { add_halves(short_sum, short) };
    recurse(middle, long_sum, short_sum, spare);
    sub_assign(middle, low);
    sub_assign(middle, high);
    add_assign(&mut out[half..], trimmed(middle));
}

/// Splits x one limb before the end of `sum`, and writes the sum of its parts there.
fn add_halves<'a>(sum: &'a mut [u64], x: &[u64]) -> &'a [u64] {
    let half = sum.len() - 1;
    sum[..half].copy_from_slice(&x[..half]);
    sum[half] = u64::from(add_assign(&mut sum[..half], &x[half..]));
    sum
}

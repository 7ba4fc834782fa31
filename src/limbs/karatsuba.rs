//! Karatsuba's product of short numbers, over schoolbook one word at a time.

use super::bands;
use super::carry::{add_assign, sub_assign, trimmed};
use crate::crossover::KARATSUBA_LIMBS;

/// out = long · short, where `out` has exactly the limbs of both. The same slice twice is a square.
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() < KARATSUBA_LIMBS {
        return bands::mul(out, long, short);
    }
    recurse(out, long, short, &mut vec![0; 12 * short.len() + 256]);
}

/// A level takes at most 4·short + 4 limbs of `spare`, and the levels below it 4·short + O(log).
fn recurse(out: &mut [u64], a: &[u64], b: &[u64], spare: &mut [u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() < KARATSUBA_LIMBS {
        return bands::mul(out, long, short);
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

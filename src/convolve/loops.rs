//! Schoolbook in plain loops, one coefficient at a time. Each call fills `out` from coefficient `start`.

use crate::Word;
use crate::crt::signed::{Triple, increment, sign_mask, triple};
use crate::recipe::Operands;
use crate::recipe::primes::Extent;

/// A coefficient in two's complement.
pub(super) type Sum = [u64; 3];

/// The terms `long[i] · short[j]` with i + j = `index`.
#[inline(always)]
pub(super) fn terms<'a, T: Copy, U: Copy>(
    long: &'a [T],
    short: &'a [U],
    index: usize,
) -> impl Iterator<Item = (T, U)> {
    let first = index.saturating_sub(long.len() - 1);
    long[..=index - first].iter().rev().copied().zip(short[first..].iter().copied())
}

/// Modulo m, for factors that may be unreduced.
pub(super) fn modulo<W: Word>(
    out: &mut [W],
    Operands { long, short, .. }: Operands<&[W]>,
    start: usize,
    m: u64,
) {
    let m = u128::from(m);
    for (index, slot) in (start..).zip(out) {
        let sum = terms(long, short, index).fold(0, |sum: u128, (x, y)| {
            let term = u128::from(x.into()) * u128::from(y.into());
            // A term and a residue together always fit.
            sum.checked_add(term).unwrap_or_else(|| sum % m + term)
        });
        // A word divides in one instruction.
        *slot =
            W::truncate(u64::try_from(sum).map_or_else(|_| (sum % m) as u64, |sum| sum % m as u64));
    }
}

/// Over the integers. Once `narrow` is inlined, the limbs that it drops are never computed.
#[inline(always)]
pub(super) fn integers<T>(
    out: &mut [T],
    Operands { long, short, .. }: Operands<&[u64]>,
    start: usize,
    extents: [Extent; 2],
    narrow: impl Fn(Sum) -> T,
) {
    let are_signed = extents.iter().all(|x| x.signed || x.largest >> 63 == 0);
    for (index, slot) in (start..).zip(out) {
        let terms = terms(long, short, index);
        *slot = narrow(if are_signed {
            terms.fold([0; 3], add_signed_product)
        } else {
            terms.fold([0; 3], |sum, (x, y)| {
                add_product(sum, extended(x, extents[0].signed), extended(y, extents[1].signed))
            })
        });
    }
}

#[inline(always)]
fn extended(word: u64, signed: bool) -> Sum {
    let sign = if signed { (word as i64 >> 63) as u64 } else { 0 };
    [word, sign, sign]
}

/// sum + x · y for two words in two's complement, which takes one multiplication.
#[inline(always)]
fn add_signed_product([low, middle, high]: Sum, (x, y): (u64, u64)) -> Sum {
    let term = i128::from(x as i64) * i128::from(y as i64);
    let (sum, carry) = (u128::from(middle) << 64 | u128::from(low)).overflowing_add(term as u128);
    let high = high.wrapping_add((term >> 127) as u64).wrapping_add(carry.into());
    [sum as u64, (sum >> 64) as u64, high]
}

/// sum + x · y modulo 2^192.
#[inline(always)]
fn add_product(mut sum: Sum, x: Sum, y: Sum) -> Sum {
    for (row, factor) in y.into_iter().enumerate() {
        let mut carry = 0;
        for (limb, word) in sum[row..].iter_mut().zip(x) {
            let wide = u128::from(word) * u128::from(factor) + u128::from(*limb) + carry;
            (*limb, carry) = (wide as u64, wide >> 64);
        }
    }
    sum
}

#[inline]
pub(super) fn to_triple(sum: Sum) -> Triple {
    // Signs are often random, so this has no branch on them.
    let negative = sum[2] >> 63 == 1;
    let mut magnitude = sum.map(|limb| limb ^ sign_mask(negative));
    increment(&mut magnitude, negative);
    triple(negative, magnitude)
}

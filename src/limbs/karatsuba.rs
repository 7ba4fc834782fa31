//! Karatsuba's product of short numbers: three products of half the length instead of four.

use super::carry::{is_less, write_difference};
use bytemuck::{Pod, cast_slice_mut};

/// A form in which products are computed by schoolbook and then summed.
pub(super) trait Sums: Copy {
    type Item: Pod;
    /// An item stands for this many limbs, and has room for as many.
    const LIMBS: usize;

    /// Limbs in the shorter factor from which it is cut in halves. At least twice `LIMBS`.
    fn shortest_split(self, square: bool) -> usize;

    /// out = long · short. `spare` has at least two items more than `out`.
    fn schoolbook(
        self,
        out: &mut [Self::Item],
        long: &[u64],
        short: &[u64],
        spare: &mut [Self::Item],
    );

    /// x += y, which is no longer.
    fn add(self, x: &mut [Self::Item], y: &[Self::Item]);

    /// `out` holds a low product, as long as `middle`, and then a high one of at least half
    /// that length. Adds both and ±`middle` halfway up the low one. `middle` may be spoilt.
    fn join(self, out: &mut [Self::Item], middle: &mut [Self::Item], subtract: bool);
}

#[inline(always)]
#[allow(clippy::manual_div_ceil)]
pub(super) fn items<S: Sums>(limbs: &[u64]) -> usize {
    // A slice is too short to overflow, and `div_ceil` takes twice the instructions.
    (limbs.len() + S::LIMBS - 1) / S::LIMBS
}

/// The items of `spare` that `mul` needs. A level takes twice its long factor, rounded up.
#[inline(always)]
pub(super) fn room<S: Sums>(long: &[u64], short: &[u64]) -> usize {
    4 * items::<S>(long).min(2 * items::<S>(short)) + 64
}

/// out = a · b, where `out` has the items of both. The same slice twice is a square.
pub(super) fn mul<S: Sums>(
    sums: S,
    out: &mut [S::Item],
    a: &[u64],
    b: &[u64],
    spare: &mut [S::Item],
) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let square = std::ptr::eq(long, short);
    if short.len() < sums.shortest_split(square) {
        return sums.schoolbook(out, long, short, spare);
    }
    let half = items::<S>(long).div_ceil(2);
    if items::<S>(short) <= half {
        return by_pieces(sums, out, long, short, spare);
    }
    let ((long_low, long_high), (short_low, short_high)) =
        (long.split_at(half * S::LIMBS), short.split_at(half * S::LIMBS));
    let (middle, spare) = spare.split_at_mut(2 * half);
    let (differences, spare) = spare.split_at_mut(2 * half);
    let (x, y) = cast_slice_mut(differences)[..2 * long_low.len()].split_at_mut(long_low.len());
    // Both come first, so that their stores are done before lanes load them.
    let x_negative = write_distance(x, long_low, long_high);
    let y_negative = if square { x_negative } else { write_distance(y, short_low, short_high) };

    let (low, high) = out.split_at_mut(2 * half);
    mul(sums, low, long_low, short_low, spare);
    mul(sums, high, long_high, short_high, spare);
    mul(sums, middle, x, if square { x } else { y }, spare);
    sums.join(out, middle, x_negative == y_negative);
}

/// Cuts the long factor into pieces as long as the short one.
fn by_pieces<S: Sums>(
    sums: S,
    out: &mut [S::Item],
    long: &[u64],
    short: &[u64],
    spare: &mut [S::Item],
) {
    let step = items::<S>(short);
    let (overlap, spare) = spare.split_at_mut(step);
    for (start, piece) in (0..).step_by(step).zip(long.chunks(step * S::LIMBS)) {
        let out = &mut out[start..][..items::<S>(piece) + step];
        overlap.copy_from_slice(&out[..step]);
        mul(sums, out, piece, short, spare);
        if start > 0 {
            sums.add(out, overlap);
        }
    }
}

/// out = |low − high|, where `high` is no longer. Returns whether the difference is negative.
fn write_distance(out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    let negative = is_less(low, high);
    let ((out, out_top), (low, low_top)) = (out.split_at_mut(high.len()), low.split_at(high.len()));
    let (larger, smaller) = std::hint::select_unpredictable(negative, (high, low), (low, high));
    let mut borrow = write_difference(out, larger, smaller);
    for (out, &limb) in out_top.iter_mut().zip(low_top) {
        (*out, borrow) = limb.overflowing_sub(borrow.into());
    }
    negative
}

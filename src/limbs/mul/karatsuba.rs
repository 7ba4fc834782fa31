//! Karatsuba's product of short numbers: three products of half the length instead of four.

use crate::recipe::Operands;

/// A form in which factors are subtracted, multiplied by schoolbook and then summed.
pub(super) trait Sums: Copy {
    type Item: Copy;

    /// Items in the shorter factor from which it is cut in halves. At least 2.
    fn shortest_split(self, square: bool) -> usize;

    /// out = long · short.
    fn schoolbook(self, out: &mut [Self::Item], factors: Operands<&[Self::Item]>);

    /// out = ±(low − high), where `high` is no longer. Returns whether the sign is a minus.
    fn subtract(self, out: &mut [Self::Item], low: &[Self::Item], high: &[Self::Item]) -> bool;

    /// The form whose factors are results of `subtract`.
    fn for_differences(self) -> Self {
        self
    }

    /// x += y, which is no longer.
    fn add(self, x: &mut [Self::Item], y: &[Self::Item]);

    /// `out` holds a low product, as long as `middle`, and then a high one of at least half
    /// that length. Adds both and ±`middle` halfway up the low one. `middle` may be spoilt.
    fn join(self, out: &mut [Self::Item], middle: &mut [Self::Item], subtract: bool);
}

/// The items of `spare` that `mul` needs. A level takes twice its long factor, rounded up.
#[inline(always)]
pub(super) fn spare_len(long: usize, short: usize) -> usize {
    4 * long.min(2 * short) + 64
}

/// out = long · short, where `out` has the items of both.
pub(super) fn mul<S: Sums>(
    sums: S,
    out: &mut [S::Item],
    factors: Operands<&[S::Item]>,
    spare: &mut [S::Item],
) {
    let Operands { long, short, is_square } = factors;
    if short.len() < sums.shortest_split(is_square) {
        return sums.schoolbook(out, factors);
    }
    let half = long.len().div_ceil(2);
    if short.len() <= half {
        return by_pieces(sums, out, long, short, spare);
    }
    let ((long_low, long_high), (short_low, short_high)) =
        (long.split_at(half), short.split_at(half));
    let (middle, spare) = spare.split_at_mut(2 * half);
    let (differences, spare) = spare.split_at_mut(2 * half);
    let (x, y) = differences.split_at_mut(half);
    // Both come first, so that their stores are done before lanes load them.
    let x_negative = sums.subtract(x, long_low, long_high);
    let y_negative = if is_square { x_negative } else { sums.subtract(y, short_low, short_high) };

    let (low, high) = out.split_at_mut(2 * half);
    mul(sums, low, Operands { long: long_low, short: short_low, is_square }, spare);
    mul(sums, high, Operands { long: long_high, short: short_high, is_square }, spare);
    let differences = if is_square { Operands::square(&*x) } else { Operands::pair(x, y) };
    mul(sums.for_differences(), middle, differences, spare);
    sums.join(out, middle, x_negative == y_negative);
}

/// Cuts the long factor into pieces as long as the short one.
fn by_pieces<S: Sums>(
    sums: S,
    out: &mut [S::Item],
    long: &[S::Item],
    short: &[S::Item],
    spare: &mut [S::Item],
) {
    let step = short.len();
    let (overlap, spare) = spare.split_at_mut(step);
    for (start, piece) in (0..).step_by(step).zip(long.chunks(step)) {
        let out = &mut out[start..][..piece.len() + step];
        overlap.copy_from_slice(&out[..step]);
        mul(sums, out, Operands::pair(piece, short), spare);
        if start > 0 {
            sums.add(out, overlap);
        }
    }
}

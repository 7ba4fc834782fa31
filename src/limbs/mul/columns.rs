//! Schoolbook in lanes: the column sums of the product of two digit strings.

use crate::isa::{Isa, load};
use bytemuck::{Zeroable, cast_slice};

/// Vectors of zeros on each side of a string, which let every window be read whole.
const PADDING: usize = 2;

/// Column sums stay below 2^62 if the shorter string has at most this many digits.
pub(crate) const MOST_DIGITS: usize = 500;
const _: () = assert!((2 * MOST_DIGITS as u128) << 52 < 1 << 62);

/// A string of digits in the form that a split product takes, between zeros.
#[derive(Clone, Copy)]
pub(crate) struct Padded<'a> {
    words: &'a [u64],
    len: usize,
}

impl<'a> Padded<'a> {
    /// The vectors that a string of `len` digits takes.
    #[inline(always)]
    pub(crate) fn vectors<I: Isa>(len: usize) -> usize {
        2 * len.div_ceil(2 * I::WIDTH) + 2 * PADDING
    }

    /// `fill` writes the digits, with zeros in the rest of their last pair of vectors.
    #[inline(always)]
    pub(crate) fn new<I: Isa>(
        space: &'a mut [I::Reg],
        len: usize,
        fill: impl FnOnce(&mut [I::Reg]),
    ) -> Self {
        let (before, rest) = space.split_at_mut(PADDING);
        let (digits, after) = rest.split_at_mut(2 * len.div_ceil(2 * I::WIDTH));
        for index in 0..PADDING {
            (before[index], after[index]) = (Zeroable::zeroed(), Zeroable::zeroed());
        }
        fill(digits);
        Self { words: cast_slice(space), len }
    }
}

/// The low and the high halves summed down each of the `2 · WIDTH` columns from `first`, as
/// `[[low, high]; 2]`. x holds multiplicands and y multipliers, split at `DIGIT_BITS`.
#[inline(always)]
pub(crate) fn product<I: Isa>(
    isa: I,
    x: Padded<'_>,
    y: Padded<'_>,
    first: usize,
) -> [[I::Reg; 2]; 2] {
    let (width, bits) = (I::WIDTH, I::DIGIT_BITS);
    let pad = PADDING * width;
    // The windows of x from `start` to `end`. One unaligned load serves both vectors of columns.
    let end = pad + x.len.min(first + width + 1);
    let start = (pad + 1 - width).max((pad + first + 1).saturating_sub(y.len));
    // Two windows at a time keep eight sums in flight. An extra one at the start adds zeros.
    let pairs = end.saturating_sub(start).div_ceil(2);
    let mut sums = [[[isa.splat(0); 2]; 2]; 2];
    if pairs > 0 {
        let mut xs = &x.words[end - 2 * pairs..end + width - 1];
        let mut ys = &y.words[2 * pad + first + 1 - end..][..2 * pairs + width];
        while xs.len() > width && ys.len() >= width + 2 {
            for (offset, sums) in sums.iter_mut().enumerate() {
                let (window, top) = (load(xs, offset), ys.len() - 1 - offset);
                sums[0] = isa.split_product(sums[0], window, isa.splat(ys[top - width]), bits);
                sums[1] = isa.split_product(sums[1], window, isa.splat(ys[top]), bits);
            }
            (xs, ys) = (&xs[2..], &ys[..ys.len() - 2]);
        }
    }
    let [[a, b], [c, d]] = sums;
    [
        add(isa, isa.settle(a, pairs, bits), isa.settle(c, pairs, bits)),
        add(isa, isa.settle(b, pairs, bits), isa.settle(d, pairs, bits)),
    ]
}

#[inline(always)]
pub(super) fn add<I: Isa>(isa: I, x: [I::Reg; 2], y: [I::Reg; 2]) -> [I::Reg; 2] {
    [isa.add(x[0], y[0]), isa.add(x[1], y[1])]
}

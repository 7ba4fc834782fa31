//! Schoolbook in four `f64` lanes, in bands of a few rows of digits.
//!
//! A band passes along the long factor with one run of products in flight for each of its vectors.
//! Each step finishes the lowest run and starts a new one, so few lanes multiply padding.

use super::digits::{RUN_TERMS, Run};
use crate::isa::{FloatIsa, load};
use bytemuck::cast_slice;

/// Vectors of the short factor in a band.
const BAND: usize = RUN_TERMS / 4;

/// Repeats `body` with `band` as an array, for each length that it may have.
macro_rules! for_its_length {
    ($band:ident: $($len:literal)* => $body:expr) => {$(
        if let Ok($band) = <&[_; $len]>::try_from($band) {
            $body;
        }
    )*};
}

/// Writes the column sums of x · y, a vector for each of either. The top `unused` digits of x are
/// zeros, and `empty` suits the signs of the digits. If x is `PADDED`, a vector of zeros comes
/// before its own, so that no opening step is unrolled. That is faster on the shortest numbers.
#[inline(always)]
pub(super) fn write_product<I: FloatIsa, const PADDED: bool>(
    isa: I,
    empty: Run<I>,
    sums: &mut [I::Reg],
    x: &[I::Reg],
    unused: usize,
    y: &[I::Reg],
) {
    let (bands, rest) = y.as_chunks::<BAND>();
    if let Some(first) = bands.first() {
        Band::new(isa, empty, first).pass::<false, true, PADDED>(sums, x, unused);
    } else {
        sums[..x.len() - usize::from(PADDED)].fill(isa.splat(0));
    }
    for (index, band) in bands.iter().enumerate().skip(1) {
        let sums = &mut sums[index * BAND..];
        Band::new(isa, empty, band).pass::<false, false, PADDED>(sums, x, unused);
    }
    let sums = &mut sums[bands.len() * BAND..];
    for_its_length!(rest: 1 2 3 => {
        Band::new(isa, empty, rest).pass::<false, false, PADDED>(sums, x, unused)
    });
}

/// As [`write_product`], for x². It adds twice the products of unlike digits to their own squares.
#[inline(always)]
pub(super) fn write_square<I: FloatIsa>(
    isa: I,
    empty: Run<I>,
    mut sums: &mut [I::Reg],
    mut x: &[I::Reg],
    unused: usize,
) {
    for (pair, &digits) in sums.as_chunks_mut::<2>().0.iter_mut().zip(x) {
        // The halves of a digit's square fall in an even column and the odd one after it.
        let mut run = empty;
        run.add_product(digits, digits);
        let [low, high] = run.halves(empty);
        *pair = isa.interleave(low, high);
    }
    // A band meets only the digits from its own.
    while let Some((band, rest)) = x.split_first_chunk::<BAND>() {
        Band::new(isa, empty, band).pass::<true, false, false>(sums, x, unused);
        (sums, x) = (&mut sums[2 * BAND..], rest);
    }
    for_its_length!(x: 1 2 3 => {
        Band::new(isa, empty, x).pass::<true, false, false>(sums, x, unused)
    });
}

struct Band<'a, I: FloatIsa, const N: usize> {
    isa: I,
    rows: &'a [[u64; 4]],
    empty: Run<I>,
    /// The last run that was finished.
    below: Run<I>,
    /// For the next N vectors of columns.
    runs: [Run<I>; N],
}

impl<'a, I: FloatIsa, const N: usize> Band<'a, I, N> {
    #[inline(always)]
    fn new(isa: I, empty: Run<I>, rows: &'a [I::Reg; N]) -> Self {
        Self { isa, rows: cast_slice(rows), empty, below: empty, runs: [empty; N] }
    }

    /// A product's band adds to as many sums as x has vectors, unless it is the `FIRST`, and writes
    /// the N above those. A square's band starts x, and adds to all its sums.
    #[inline(always)]
    fn pass<const SQUARE: bool, const FIRST: bool, const PADDED: bool>(
        mut self,
        sums: &mut [I::Reg],
        x: &[I::Reg],
        unused: usize,
    ) {
        let (isa, zero) = (self.isa, self.isa.splat(0));
        let padding = usize::from(PADDED);
        let len = x.len() - padding;
        let (sums, top) = sums[..len + N].split_at_mut(len + 1);
        // The steps that reach below x, or that cross a square's diagonal.
        let opening = if SQUARE { N + 1 } else { 1 - padding };
        let (opening_sums, sums) = sums.split_at_mut(opening);
        let vector = |index: usize| x.get(index).copied().unwrap_or(zero);
        // Written out, because the compiler unrolls only short loops.
        macro_rules! open {
            ($($step:literal)*) => {$(
                if $step < opening {
                    let before = vector(usize::wrapping_sub($step, 1));
                    self.add_opening::<SQUARE, $step>(isa.windows(before, vector($step)));
                    self.finish_run::<SQUARE>(&mut opening_sums[$step], FIRST);
                }
            )*};
        }
        open!(0 1 2 3 4);
        if let Some((last, sums)) = sums.split_last_mut() {
            for (sum, pair) in sums.iter_mut().zip(x[opening + padding - 1..].windows(2)) {
                // Loads leave the arithmetic units free, and each comes late to spare a register.
                let pair: &[u64] = cast_slice(pair);
                self.add_window(load(pair, 4), 0);
                self.add_window(load(pair, 3), 1);
                self.add_window(load(pair, 2), 2);
                self.add_window(load(pair, 1), 3);
                self.finish_run::<SQUARE>(sum, FIRST);
            }
            let [_, by_one, by_two, by_three] = isa.windows(x[x.len() - 1], zero);
            self.add_window(by_three, 3);
            if unused < 2 {
                self.add_window(by_two, 2);
                if unused < 1 {
                    self.add_window(by_one, 1);
                }
            }
            self.finish_run::<SQUARE>(last, !SQUARE);
        }
        for sum in top {
            self.finish_run::<SQUARE>(sum, !SQUARE);
        }
    }

    /// Multiplies digits that were moved up by `shift` lanes by that lane of each row.
    #[inline(always)]
    fn add_window(&mut self, window: I::Reg, shift: usize) {
        for row in 0..N {
            self.runs[row].add_product(window, self.isa.splat(self.rows[row][shift]));
        }
    }

    /// All the windows of vector `STEP`. A square takes only the lanes past the row's own digit.
    #[inline(always)]
    fn add_opening<const SQUARE: bool, const STEP: usize>(&mut self, windows: [I::Reg; 4]) {
        const PAST: [u64; 8] = [0, 0, 0, 0, !0, !0, !0, !0];
        for (shift, window) in windows.into_iter().enumerate() {
            for row in 0..N {
                let hidden =
                    if SQUARE { (4 * row + 2 * shift + 1).saturating_sub(4 * STEP) } else { 0 };
                if hidden < 4 {
                    let window = self.isa.and(window, load(&PAST, 4 - hidden));
                    self.runs[row].add_product(window, self.isa.splat(self.rows[row][shift]));
                }
            }
        }
    }

    /// Adds the lowest run to `sum`, which counts as zero if it `is_fresh`.
    #[inline(always)]
    fn finish_run<const TWICE: bool>(&mut self, sum: &mut I::Reg, is_fresh: bool) {
        let (isa, columns) = (self.isa, self.runs[0].columns(self.below, self.empty));
        let columns = if TWICE { isa.add(columns, columns) } else { columns };
        *sum = if is_fresh { columns } else { isa.add(*sum, columns) };
        self.below = self.runs[0];
        for row in 1..N {
            self.runs[row - 1] = self.runs[row];
        }
        self.runs[N - 1] = self.empty;
    }
}

//! The column sums of a square so short that they all fit in registers.
//!
//! `columns` walks down a few columns at a time, and at this size its bookkeeping would cost more
//! than its products.

use super::columns::{add, diagonal};
use crate::simd::{Isa, load};
use bytemuck::cast_slice;

/// The most vectors of digits for which enough of the sums stay in 32 registers.
pub(super) const MOST_VECTORS: usize = 10;

/// As [`super::columns::square`], for all the columns of the `V` vectors of digits in x.
#[inline(always)]
pub(super) fn columns<I: Isa, const V: usize>(isa: I, x: &[I::Reg; V]) -> [[[I::Reg; 2]; 2]; V] {
    let zero = isa.splat(0);
    let mut sums = Sums { halves: [[[zero; 2]; 2]; V], terms: [[0; 2]; V] };
    let mut windows = [zero; MOST_VECTORS + 1];
    windows[..V].copy_from_slice(x);
    add_rows::<I, V, 0>(isa, cast_slice(x), &mut windows, &mut sums);
    add_rows::<I, V, 1>(isa, cast_slice(x), &mut windows, &mut sums);
    let Sums { mut halves, terms } = sums;
    for pair in 0..V {
        let squares = diagonal(isa, x[pair]);
        for side in 0..2 {
            let sum = isa.settle(halves[pair][side], terms[pair][side], I::DIGIT_BITS);
            halves[pair][side] = add(isa, add(isa, sum, sum), squares[side]);
        }
    }
    halves
}

/// For each vector of columns, in pairs: the unsettled sums, and how many products they hold.
struct Sums<R, const V: usize> {
    halves: [[[R; 2]; 2]; V],
    terms: [[usize; 2]; V],
}

/// Adds `x[i] · x[j]` for i > j, where j is in the lower or the upper `HALF` of its vector. `windows`
/// is x, moved up by as many lanes as j is.
#[inline(always)]
fn add_rows<I: Isa, const V: usize, const HALF: usize>(
    isa: I,
    digits: &[u64],
    windows: &mut [I::Reg; MOST_VECTORS + 1],
    sums: &mut Sums<I::Reg, V>,
) {
    const HIGH_LANES: [u64; 16] = [0, 0, 0, 0, 0, 0, 0, 0, !0, !0, !0, !0, !0, !0, !0, !0];
    let steps = I::WIDTH / 2;
    for step in 0..steps {
        let past_diagonal = load(&HIGH_LANES, 7 - 2 * step);
        // Written out: the compiler unrolls only short loops, and an indexed sum lives in memory.
        macro_rules! rows {
            ($($row:literal)*) => {$(
                if $row < V {
                    let digit = isa.splat(digits[$row * I::WIDTH + HALF * steps + step]);
                    add_row::<I, V, $row, HALF>(isa, digit, past_diagonal, windows, sums);
                }
            )*};
        }
        rows!(0 1 2 3 4 5 6 7 8 9);
        let mut before = isa.splat(0);
        for window in &mut windows[..V + 1] {
            (*window, before) = (isa.slide(before, *window), *window);
        }
    }
}

/// Adds the products with one digit of vector `ROW`.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "counted loops unroll")]
fn add_row<I: Isa, const V: usize, const ROW: usize, const HALF: usize>(
    isa: I,
    digit: I::Reg,
    past_diagonal: I::Reg,
    windows: &[I::Reg; MOST_VECTORS + 1],
    sums: &mut Sums<I::Reg, V>,
) {
    for vector in ROW + HALF..V + 1 {
        let y = if vector == ROW + HALF { isa.and(digit, past_diagonal) } else { digit };
        let (pair, side) = ((ROW + vector) / 2, (ROW + vector) % 2);
        let sum = &mut sums.halves[pair][side];
        *sum = isa.split_product(*sum, windows[vector], y, I::DIGIT_BITS);
        sums.terms[pair][side] += 1;
    }
}

//! The column sums of a product so short that they all fit in registers.
//!
//! `columns` walks down a few columns at a time, and at this size its bookkeeping would cost more
//! than its products.

use super::columns::{add, diagonal};
use crate::simd::{Isa, load};
use bytemuck::cast_slice;

/// The most vectors of digits for which enough of a square's sums stay in 32 registers.
pub(super) const MOST_VECTORS: usize = 10;

/// A string of `len` digits, and zeros after them.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a, R, const V: usize> {
    pub(super) vectors: &'a [R; V],
    pub(super) len: usize,
}

/// As [`super::columns::product`], for all the columns. If `SQUARE` is set, y is x.
#[inline(always)]
pub(super) fn columns<I: Isa, const V: usize, const SQUARE: bool>(
    isa: I,
    x: Digits<'_, I::Reg, V>,
    y: Digits<'_, I::Reg, V>,
) -> [[[I::Reg; 2]; 2]; V] {
    let zero = isa.splat(0);
    let mut windows = [zero; MOST_VECTORS + 1];
    windows[..V].copy_from_slice(x.vectors);
    let mut sums = Sums::<I, V, SQUARE> {
        isa,
        // Hidden from the optimiser, which would otherwise trade cheap loads for shuffles.
        digits: cast_slice(std::hint::black_box::<&[_; V]>(y.vectors)),
        lens: [x.len, y.len],
        windows,
        halves: [[[zero; 2]; 2]; V],
        terms: [[0; 2]; V],
    };
    sums.add_rows::<0>();
    sums.add_rows::<1>();
    let Sums { mut halves, terms, .. } = sums;
    for pair in 0..V {
        let squares = diagonal(isa, x.vectors[pair]);
        for side in 0..2 {
            let sum = isa.settle(halves[pair][side], terms[pair][side], I::DIGIT_BITS);
            halves[pair][side] =
                if SQUARE { add(isa, add(isa, sum, sum), squares[side]) } else { sum };
        }
    }
    halves
}

/// The products `x[i] · y[j]` so far. A square has only those with i > j.
struct Sums<'a, I: Isa, const V: usize, const SQUARE: bool> {
    isa: I,
    /// Of y.
    digits: &'a [u64],
    lens: [usize; 2],
    /// x, moved up by as many lanes as j is.
    windows: [I::Reg; MOST_VECTORS + 1],
    /// For each vector of columns, in pairs: the unsettled sums, and how many products they hold.
    halves: [[[I::Reg; 2]; 2]; V],
    terms: [[usize; 2]; V],
}

impl<I: Isa, const V: usize, const SQUARE: bool> Sums<'_, I, V, SQUARE> {
    /// For each j in the lower or the upper `HALF` of its vector.
    #[inline(always)]
    fn add_rows<const HALF: usize>(&mut self) {
        const HIGH_LANES: [u64; 16] = [0, 0, 0, 0, 0, 0, 0, 0, !0, !0, !0, !0, !0, !0, !0, !0];
        let steps = I::WIDTH / 2;
        for step in 0..steps {
            let past_diagonal = load(&HIGH_LANES, 7 - 2 * step);
            // Written out: the compiler unrolls only short loops, and an indexed sum lives in memory.
            macro_rules! rows {
                ($($row:literal)*) => {$(
                    if $row < V {
                        self.add_row::<$row, HALF>(HALF * steps + step, past_diagonal);
                    }
                )*};
            }
            rows!(0 1 2 3 4 5 6 7 8 9);
            let mut before = self.isa.splat(0);
            for window in &mut self.windows[..V + 1] {
                (*window, before) = (self.isa.slide(before, *window), *window);
            }
        }
    }

    /// For the j at `lane` of vector `ROW`.
    #[inline(always)]
    fn add_row<const ROW: usize, const HALF: usize>(&mut self, lane: usize, past_diagonal: I::Reg) {
        let (isa, [x_len, y_len], j) = (self.isa, self.lens, ROW * I::WIDTH + lane);
        // Longer squares lose more to these branches than they save.
        let skips_zeros = !SQUARE || V <= 5;
        if skips_zeros && (!SQUARE || ROW + 1 == V) && j >= y_len {
            return;
        }
        let (digit, first) = (isa.splat(self.digits[j]), if SQUARE { ROW + HALF } else { 0 });
        for vector in first..V + 1 {
            if vector < V || !skips_zeros || x_len + lane > V * I::WIDTH {
                let y =
                    if SQUARE && vector == first { isa.and(digit, past_diagonal) } else { digit };
                let (pair, side) = ((ROW + vector) / 2, (ROW + vector) % 2);
                let sum = &mut self.halves[pair][side];
                *sum = isa.split_product(*sum, self.windows[vector], y, I::DIGIT_BITS);
                self.terms[pair][side] += 1;
            }
        }
    }
}

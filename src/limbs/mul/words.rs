//! Schoolbook one word at a time, in bands of a few limbs, and its use under Karatsuba.
//!
//! A band's sum moves along the long factor in registers, so it reads and writes each limb of the
//! result once for all of its own.

use super::karatsuba::{self, Sums, spare_len};
use crate::isa::rows::{LONGEST_ROW, Plain, Rows, Window};
use crate::limbs::carry::{add_assign, is_less, sub_from, write_difference};
use crate::recipe::Operands;
use crate::recipe::tuning::{
    HALVED_SQUARE_LIMBS, KARATSUBA_LIMBS, KARATSUBA_SQUARE_LIMBS, THIN_LIMBS,
};
use crate::runtime::memory::Scratch;

/// out = long · short, where `out` has exactly the limbs of both.
#[inline(always)]
pub(super) fn mul(out: &mut [u64], factors: Operands<&[u64]>) {
    #[cfg(target_arch = "x86_64")]
    if let Some(rows) = crate::isa::adx::Adx::chosen() {
        return mul_by(rows, out, factors);
    }
    mul_by(Plain, out, factors);
}

#[inline(always)]
fn mul_by<R: Rows>(rows: R, out: &mut [u64], factors: Operands<&[u64]>) {
    #[inline(never)]
    fn by_halves<R: Rows>(rows: R, out: &mut [u64], factors: Operands<&[u64]>) {
        let mut spare = Scratch::new(spare_len(factors.long.len(), factors.short.len()));
        karatsuba::mul(Limbs(rows), out, factors, &mut spare);
    }
    if factors.short.len() < Limbs(rows).shortest_split(factors.is_square) {
        schoolbook(rows, out, factors);
    } else {
        by_halves(rows, out, factors);
    }
}

/// Products as plain limbs, with every carry resolved.
#[derive(Clone, Copy)]
struct Limbs<R>(R);

impl<R: Rows> Sums for Limbs<R> {
    type Item = u64;

    fn shortest_split(self, square: bool) -> usize {
        if square { KARATSUBA_SQUARE_LIMBS } else { KARATSUBA_LIMBS }
    }

    fn schoolbook(self, out: &mut [u64], factors: Operands<&[u64]>) {
        schoolbook(self.0, out, factors);
    }

    fn subtract(self, out: &mut [u64], low: &[u64], high: &[u64]) -> bool {
        let negative = is_less(low, high);
        let ((out, out_top), (low, low_top)) =
            (out.split_at_mut(high.len()), low.split_at(high.len()));
        let (larger, smaller) = std::hint::select_unpredictable(negative, (high, low), (low, high));
        let mut borrow = write_difference(out, larger, smaller);
        for (out, &limb) in out_top.iter_mut().zip(low_top) {
            (*out, borrow) = limb.overflowing_sub(borrow.into());
        }
        negative
    }

    fn add(self, x: &mut [u64], y: &[u64]) {
        add_assign(x, y);
    }

    fn join(self, out: &mut [u64], middle: &mut [u64], subtract: bool) {
        // The limb above `middle`. It ends at 0 or 1, as the sum is that of two products.
        let ((low, high), mut top) = (out.split_at(middle.len()), 0);
        if subtract {
            top -= i64::from(sub_from(middle, low));
        } else {
            top += i64::from(add_assign(middle, low));
        }
        top += i64::from(add_assign(middle, high));
        let upper = &mut out[middle.len() / 2..];
        add_assign(upper, middle);
        if top != 0 {
            add_assign(&mut upper[middle.len()..], &[1]);
        }
    }
}

/// Repeats `body` with a constant for each length of a row of `R`, because the compiler keeps a
/// window in registers only where each index is known.
macro_rules! for_each_length {
    ($len:ident => $body:expr) => { for_each_length!($len in 1 2 3 4 5 6 7 8 => $body) };
    ($len:ident in $($value:literal)* => $body:expr) => {$({
        const $len: usize = $value;
        if $len <= R::LIMBS { $body }
    })*};
}

#[inline(always)]
fn schoolbook<R: Rows>(
    rows: R,
    out: &mut [u64],
    Operands { long, short, is_square }: Operands<&[u64]>,
) {
    if is_square && long.len() >= HALVED_SQUARE_LIMBS {
        square(rows, out, long)
    } else {
        product(rows, out, long, short)
    }
}

#[inline(always)]
fn product<R: Rows>(rows: R, out: &mut [u64], long: &[u64], short: &[u64]) {
    if R::LIMBS > THIN_LIMBS && short.len() <= THIN_LIMBS && long.len() >= 2 * R::LIMBS {
        thin(rows, out, long, short)
    } else if short.len() <= R::LIMBS {
        write_band(rows, out, long, short)
    } else {
        several_bands(rows, out, long, short)
    }
}

#[inline(always)]
fn write_band<R: Rows>(rows: R, out: &mut [u64], x: &[u64], y: &[u64]) {
    // Apart, so that a short band saves no registers.
    #[inline(never)]
    fn write<R: Rows, const N: usize>(rows: R, out: &mut [u64], x: &[u64], y: &[u64; N]) {
        add_band::<R, N, true>(rows, out, x, y, [0; LONGEST_ROW]);
    }
    for_each_length!(N => if let Ok(y) = y.try_into() {
        return write::<R, N>(rows, out, x, y);
    });
    unreachable!("a band has 1 to {} limbs", R::LIMBS)
}

#[inline(never)]
fn several_bands<R: Rows>(rows: R, out: &mut [u64], long: &[u64], short: &[u64]) {
    write_bands(rows, out, long, short);
}

/// Cuts the bands from the long factor, with a loop for each length of the short one.
#[inline(never)]
fn thin<R: Rows>(rows: R, out: &mut [u64], long: &[u64], short: &[u64]) {
    for_each_length!(N => if N <= THIN_LIMBS && short.len() == N {
        write_bands(rows, out, &short[..N], long);
    });
}

#[inline(always)]
fn write_bands<R: Rows>(rows: R, out: &mut [u64], x: &[u64], y: &[u64]) {
    let first = (y.len() - 1) % R::LIMBS + 1;
    write_band(rows, out, x, &y[..first]);
    for_each_length!(N => if N == R::LIMBS {
        for (start, band) in (first..).step_by(N).zip(y[first..].as_chunks().0) {
            add_band::<R, N, false>(rows, &mut out[start..], x, band, [0; LONGEST_ROW]);
        }
    });
}

/// Each product of unlike limbs once, then their sum doubled, with the limbs' own squares.
#[inline(never)]
fn square<R: Rows>(rows: R, out: &mut [u64], x: &[u64]) {
    out[0] = 0;
    add_triangle::<R, true>(rows, out, x);
    let mut start = R::LIMBS;
    while start < x.len() {
        add_triangle::<R, false>(rows, &mut out[2 * start..], &x[start..]);
        start += R::LIMBS;
    }
    rows.double_and_add_squares(out.as_chunks_mut().0, x);
}

/// Adds xᵢ · xⱼ to `sum`, for each i in the first band of x and each j > i. The rows grow until
/// they have the whole band. As in [`add_band`], the limbs past x's length are written, not read.
#[inline(never)]
fn add_triangle<R: Rows, const FIRST: bool>(rows: R, sum: &mut [u64], x: &[u64]) {
    let mut window = [0; LONGEST_ROW];
    for_each_length!(N => {
        if x.len() == N {
            return sum[N..][..N].copy_from_slice(&window[..N]);
        }
        let band: &[u64; N] = x.first_chunk().expect("x is longer");
        if N == R::LIMBS {
            return add_band::<R, N, FIRST>(rows, &mut sum[N..], &x[N..], band, window);
        }
        sum[N] = rows.add(&mut window, if FIRST { 0 } else { sum[N] }, x[N], band);
    });
}

/// Adds x · y and `window` to as many limbs of `sum` as x has, and writes the N above those. The
/// `FIRST` band takes `sum` as zero.
#[inline(always)]
fn add_band<R: Rows, const N: usize, const FIRST: bool>(
    rows: R,
    sum: &mut [u64],
    x: &[u64],
    y: &[u64; N],
    mut window: Window,
) {
    let (body, tail) = sum[..x.len() + N].split_at_mut(x.len());
    for (limb, &x) in body.iter_mut().zip(x) {
        *limb = rows.add(&mut window, if FIRST { 0 } else { *limb }, x, y);
    }
    tail.copy_from_slice(&window[..N]);
}

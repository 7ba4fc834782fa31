//! Schoolbook one word at a time, in bands of a few rows, and its use under Karatsuba.
//!
//! A band is summed down its columns in registers, so it reads and writes each limb of the result
//! once for all of its rows.

use super::carry::{add_assign, add_with_carry, sub_from};
use super::karatsuba::{self, Sums, room};
use crate::crossover::{HALVED_SQUARE_LIMBS, KARATSUBA_LIMBS};
use crate::simd::memory::Scratch;

/// Rows in a band. More gain nothing, for want of registers.
const ROWS: usize = 4;
const _: () = assert!(HALVED_SQUARE_LIMBS >= ROWS);

/// out = long · short, where `out` has exactly the limbs of both. The same slice twice is a square.
pub(super) fn mul(out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() < KARATSUBA_LIMBS {
        return schoolbook(out, long, short);
    }
    karatsuba::mul(Limbs, out, long, short, &mut Scratch::new(room::<Limbs>(long, short)));
}

/// Products as plain limbs, with every carry resolved.
#[derive(Clone, Copy)]
struct Limbs;

impl Sums for Limbs {
    type Item = u64;
    const LIMBS: usize = 1;

    fn shortest_split(self, _: bool) -> usize {
        KARATSUBA_LIMBS
    }

    fn schoolbook(self, out: &mut [u64], long: &[u64], short: &[u64], _: &mut [u64]) {
        schoolbook(out, long, short);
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

fn schoolbook(out: &mut [u64], long: &[u64], short: &[u64]) {
    if std::ptr::eq(long, short) && long.len() >= HALVED_SQUARE_LIMBS {
        return square(out, long);
    }
    out[..long.len()].fill(0);
    let (first, bands) = short.as_rchunks::<ROWS>();
    add_short_band(out, long, first);
    for (row, band) in (first.len()..).step_by(ROWS).zip(bands) {
        add_band(&mut out[row..], long, band);
    }
}

/// Each product of unlike pieces once, then their sum doubled, with the pieces' own squares.
fn square(out: &mut [u64], x: &[u64]) {
    let (first, bands) = x.as_rchunks::<ROWS>();
    out.fill(0);
    add_short_band(&mut out[first.len()..], &x[first.len()..], first);
    for (row, band) in (first.len()..x.len() - ROWS).step_by(ROWS).zip(bands) {
        add_band(&mut out[2 * row + ROWS..], &x[row + ROWS..], band);
    }

    let (mut top_bit, mut carry) = (0, false);
    let mut double_and_add = |out: &mut [u64], square: &[u64; 2 * ROWS]| {
        for (limb, &term) in out.iter_mut().zip(square) {
            let doubled = *limb << 1 | top_bit;
            top_bit = *limb >> 63;
            (*limb, carry) = add_with_carry(doubled, term, carry);
        }
    };
    let (below, above) = out.split_at_mut(2 * first.len());
    let mut square = [0; 2 * ROWS];
    add_short_band(&mut square, first, first);
    double_and_add(below, &square);
    for (out, band) in above.as_chunks_mut::<{ 2 * ROWS }>().0.iter_mut().zip(bands) {
        let mut square = [0; 2 * ROWS];
        add_band(&mut square, band, band);
        double_and_add(out, &square);
    }
}

/// As `add_band`, for fewer than `ROWS` limbs in y.
fn add_short_band(sum: &mut [u64], x: &[u64], y: &[u64]) {
    match *y {
        [] => {}
        [a] => add_band(sum, x, &[a]),
        [a, b] => add_band(sum, x, &[a, b]),
        [a, b, c] => add_band(sum, x, &[a, b, c]),
        _ => unreachable!("a short band has under {ROWS} rows"),
    }
}

/// Adds x · y to as many limbs of `sum` as x has, and writes the N above those. x has at least N.
#[inline(always)]
fn add_band<const N: usize>(sum: &mut [u64], x: &[u64], y: &[u64; N]) {
    let (first, last) = x.first_chunk::<N>().zip(x.last_chunk::<N>()).expect("x is the longer");
    let (body, tail) = sum[..x.len() + N].split_at_mut(x.len());
    let (head, middle) = body.split_at_mut(N - 1);
    let mut carry = 0;
    for (column, limb) in head.iter_mut().enumerate() {
        *limb = add_column(*limb, &mut carry, &first[..=column], &y[..=column]);
    }
    for (limb, window) in middle.iter_mut().zip(x.windows(N)) {
        *limb = add_column(*limb, &mut carry, window, y);
    }
    for (column, limb) in tail.iter_mut().enumerate() {
        *limb = add_column(0, &mut carry, &last[column + 1..], &y[column + 1..]);
    }
}

/// The low limb of `limb` + `carry` + Σ x[i] · y[len − 1 − i]. The rest, below (len + 1) · 2^64,
/// becomes the carry.
#[inline(always)]
fn add_column(mut limb: u64, carry: &mut u128, x: &[u64], y: &[u64]) -> u64 {
    let mut above = 0;
    for (&x, &y) in x.iter().zip(y.iter().rev()) {
        let wide = u128::from(x) * u128::from(y) + u128::from(limb);
        (limb, above) = (wide as u64, above + (wide >> 64));
    }
    let total = *carry + u128::from(limb);
    *carry = (total >> 64) + above;
    total as u64
}

//! The base case: products at the network's leaves, which are short polynomials modulo
//! x^LEAF − w, by schoolbook.
//!
//! This stands for the last levels, their shuffles and the pointwise product, with one reduction.

mod square;

use super::butterfly::{checked, forward_weight, framed};
use super::network::Twiddles;
use super::roots::Table;
use crate::isa::transfer::prefetch;
use crate::lanes::WordLanes;
use crate::lanes::stages::in_stages;
use bytemuck::{Zeroable, cast_slice};
use std::hint::black_box;

/// Vectors prepared at a time, so that their stores finish before the unaligned loads start.
const BATCH: usize = 16;

/// The operands of a product of leaves, and what becomes of it.
#[derive(Clone, Copy)]
pub(super) enum Pointwise<'a, V> {
    /// out = out² / radix.
    Square,
    /// out = out · other / radix.
    By(&'a [V]),
    /// out = x · y / radix, or out += that. Where the `radix` is given, it undoes the division.
    Of { x: &'a [V], y: &'a [V], radix: Option<u64>, add: bool },
}

/// Multiplies the leaves numbered from `first`. Operands may have the forward weight, and the
/// result has weight 1. Meanwhile the operands that lie `ahead` bytes further on are fetched.
#[inline(never)]
pub(super) fn multiply<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    first: usize,
    out: &mut [L::Vector],
    product: Pointwise<'_, L::Vector>,
    ahead: isize,
) {
    let done = match product {
        Pointwise::Square => square::groups(lanes, table, first, out, ahead),
        _ => 0,
    };
    let (out, first) = (&mut out[done..], first + done * L::WIDTH / L::LEAF);
    if out.is_empty() {
        return;
    }
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let zero = L::Vector::zeroed();
            let (mut windows, mut factors) = ([zero; 2 * BATCH + 1], [zero; BATCH]);
            for (start, out) in (0..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                let range = start..start + out.len();
                let (x, y) = match product {
                    Pointwise::Square => (&*out, &*out),
                    Pointwise::By(other) => (&*out, &other[range]),
                    Pointwise::Of { x, y, .. } => (&x[range.clone()], &y[range]),
                };
                let (x_start, y_start) = (x.as_ptr(), y.as_ptr());
                let fetch = |index: usize| {
                    prefetch(x_start.wrapping_add(index), ahead);
                    prefetch(y_start.wrapping_add(index), ahead);
                };
                prepare_windows(lanes, table, first + start * L::WIDTH / L::LEAF, x, &mut windows);
                for (factor, &y) in factors.iter_mut().zip(y) {
                    *factor = lanes.reduced_operand(checked(lanes, y, forward_weight::<L>()));
                }
                let Pointwise::Of { radix, add, .. } = product else {
                    sum_products(
                        lanes,
                        &windows,
                        &factors,
                        fetch,
                        out,
                        #[inline(always)]
                        |_, sum| sum,
                    );
                    continue;
                };
                let is_exact = L::RADIX_BITS == 0 || radix.is_none();
                let radix = lanes.constant(radix.unwrap_or(1));
                sum_products(
                    lanes,
                    &windows,
                    &factors,
                    fetch,
                    out,
                    #[inline(always)]
                    |old, sum| {
                        let exact = if is_exact { sum } else { lanes.mul(sum, &radix) };
                        if add { lanes.reduce(lanes.add(lanes.reduce(old), exact)) } else { exact }
                    },
                );
            }
        },
    );
}

/// Writes w·x and then x for each leaf x. A window that starts j words before x is X^j · x.
#[inline(always)]
fn prepare_windows<L: WordLanes>(
    lanes: L,
    table: Table<'_, L>,
    first: usize,
    x: &[L::Vector],
    windows: &mut [L::Vector],
) {
    let vectors = L::LEAF / L::WIDTH;
    // Siblings share a twiddle: their moduli are X^LEAF − w and X^LEAF + w.
    let (pairs, single) = x.split_at(x.len() / (2 * vectors) * 2 * vectors);
    in_stages::<L, _, _>(
        (first / 2..)
            .zip(pairs.chunks_exact(2 * vectors).zip(windows.chunks_exact_mut(4 * vectors))),
        #[inline(always)]
        |(parent, (pair, windows))| {
            let (even, odd) = windows.split_at_mut(2 * vectors);
            write_leaf(lanes, &pair[..vectors], even);
            write_leaf(lanes, &pair[vectors..], odd);
            (parent, even, odd)
        },
        #[inline(always)]
        |(parent, even, odd)| {
            let root = table.at(lanes, parent);
            write_wrapped(lanes, &root, false, even);
            write_wrapped(lanes, &root, true, odd);
        },
    );
    // Only a transform of one leaf has no pairs.
    if !single.is_empty() {
        write_leaf(lanes, single, windows);
        write_wrapped(lanes, &table.at(lanes, first / 2), first % 2 == 1, windows);
    }
}

/// The upper half of a window.
#[inline(always)]
fn write_leaf<L: WordLanes>(lanes: L, leaf: &[L::Vector], window: &mut [L::Vector]) {
    let vectors = L::LEAF / L::WIDTH;
    for index in 0..vectors {
        let x = checked(lanes, leaf[index], forward_weight::<L>());
        window[vectors + index] = lanes.reduced_operand(x);
    }
}

/// The lower half of a window, from its upper half.
#[inline(always)]
fn write_wrapped<L: WordLanes>(
    lanes: L,
    root: &L::Twiddle,
    negated: bool,
    window: &mut [L::Vector],
) {
    let vectors = L::LEAF / L::WIDTH;
    for index in 0..vectors {
        let x = window[vectors + index];
        let signed = if negated { lanes.sub(Zeroable::zeroed(), x) } else { x };
        window[index] = lanes.operand(lanes.mul(signed, root));
    }
}

#[inline(always)]
fn sum_products<L: WordLanes>(
    lanes: L,
    windows: &[L::Vector],
    factors: &[L::Vector],
    fetch: impl Fn(usize),
    out: &mut [L::Vector],
    combine: impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    // Hidden from the optimiser, which would otherwise trade cheap loads for shuffles.
    let words = (black_box(windows), black_box(cast_slice(factors)));
    // A sum is one long chain, so several advance together where the registers allow.
    let grouped = if L::INTERLEAVES_SUMS { out.len() / 4 * 4 } else { 0 };
    let (groups, singles) = out.split_at_mut(grouped);
    if L::INTERLEAVES_SUMS {
        for (index, group) in groups.as_chunks_mut::<4>().0.iter_mut().enumerate() {
            sum_group(lanes, words, 4 * index, group, &fetch, &combine);
        }
    }
    if const { L::LEAF == L::WIDTH } {
        for (index, single) in singles.as_chunks_mut::<1>().0.iter_mut().enumerate() {
            sum_group(lanes, words, grouped + index, single, &fetch, &combine);
        }
    }
}

/// `N` vectors of results from vector `first`, which are whole leaves.
#[inline(always)]
fn sum_group<L: WordLanes, const N: usize>(
    lanes: L,
    (windows, factors): (&[L::Vector], &[L::Word]),
    first: usize,
    out: &mut [L::Vector; N],
    fetch: &impl Fn(usize),
    combine: &impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    let windows = &windows[2 * first..][..2 * N + 1];
    let factors = &factors[first * L::WIDTH..][..N * L::WIDTH];
    for line in 0..size_of_val(out).div_ceil(64) {
        fetch(first + line * 64 / size_of::<L::Vector>());
    }
    framed(
        lanes,
        #[inline(always)]
        |lanes| {
            let mut sums = [lanes.empty_sum(); N];
            for shift in 0..L::LEAF {
                for (index, sum) in sums.iter_mut().enumerate() {
                    let leaf = index * L::WIDTH / L::LEAF * L::LEAF;
                    let start = leaf + L::LEAF + index * L::WIDTH - shift;
                    *sum = lanes.accumulate_window(*sum, windows, start, factors[leaf + shift]);
                }
            }
            for (out, sum) in out.iter_mut().zip(sums) {
                *out = combine(*out, checked(lanes, lanes.finish(sum), 1));
            }
        },
    );
}

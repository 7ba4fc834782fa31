//! Products at the network's leaves: short polynomials modulo x^LEAF − w, by schoolbook.
//!
//! This stands for the last levels, their shuffles and the pointwise product, with one reduction.

use super::network::{Twiddles, checked, forward_weight};
use super::roots::Table;
use crate::simd::WordLanes;
use bytemuck::{Zeroable, cast_slice};

/// Vectors prepared at a time, so that their stores finish before the unaligned loads start.
const BATCH: usize = 16;

/// The operands of a product of leaves, and what becomes of it.
#[derive(Clone, Copy)]
pub(super) enum Product<'a, V> {
    /// out = out² / radix.
    Square,
    /// out = out · other / radix.
    By(&'a [V]),
    /// out = x · y, or out += x · y. The `radix` is the factor that makes it exact.
    Of { x: &'a [V], y: &'a [V], radix: u64, add: bool },
}

/// Multiplies the leaves numbered from `first`. Operands may have the forward weight, and the
/// result has weight 1.
#[inline(never)]
pub(super) fn multiply<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    first: usize,
    out: &mut [L::Vector],
    product: Product<'_, L::Vector>,
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let zero = L::Vector::zeroed();
            let (mut windows, mut factors) = ([zero; 2 * BATCH + 1], [zero; BATCH]);
            for (start, out) in (0..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                let range = start..start + out.len();
                let (x, y) = match product {
                    Product::Square => (&*out, &*out),
                    Product::By(other) => (&*out, &other[range]),
                    Product::Of { x, y, .. } => (&x[range.clone()], &y[range]),
                };
                prepare_windows(lanes, table, first + start * L::WIDTH / L::LEAF, x, &mut windows);
                for (factor, &y) in factors.iter_mut().zip(y) {
                    *factor = lanes.operand(lanes.reduce(checked(lanes, y, forward_weight::<L>())));
                }
                let Product::Of { radix, add, .. } = product else {
                    sum_products(
                        lanes,
                        &windows,
                        &factors,
                        out,
                        #[inline(always)]
                        |_, sum| sum,
                    );
                    continue;
                };
                let radix = lanes.constant(radix);
                sum_products(
                    lanes,
                    &windows,
                    &factors,
                    out,
                    #[inline(always)]
                    |old, sum| {
                        let exact = if L::RADIX_BITS == 0 { sum } else { lanes.mul(sum, &radix) };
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
    for (node, (leaf, window)) in
        (first..).zip(x.chunks_exact(vectors).zip(windows.chunks_exact_mut(2 * vectors)))
    {
        let root = table.at(lanes, node / 2);
        for (index, &x) in leaf.iter().enumerate() {
            let x = lanes.reduce(checked(lanes, x, forward_weight::<L>()));
            let signed = if node % 2 == 0 { x } else { lanes.sub(Zeroable::zeroed(), x) };
            window[index] = lanes.operand(lanes.mul(signed, &root));
            window[vectors + index] = lanes.operand(x);
        }
    }
}

#[inline(always)]
fn sum_products<L: WordLanes>(
    lanes: L,
    windows: &[L::Vector],
    factors: &[L::Vector],
    out: &mut [L::Vector],
    combine: impl Fn(L::Vector, L::Vector) -> L::Vector,
) {
    let vectors = L::LEAF / L::WIDTH;
    // Hidden from the optimiser, which would otherwise trade these cheap loads for shuffles.
    let windows: &[L::Word] = std::hint::black_box(cast_slice(windows));
    let factors: &[L::Word] = std::hint::black_box(cast_slice(factors));
    for (leaf, (out, factors)) in
        out.chunks_exact_mut(vectors).zip(factors.chunks_exact(L::LEAF)).enumerate()
    {
        let window = &windows[2 * L::LEAF * leaf..][..2 * L::LEAF + 1];
        for (index, out) in out.iter_mut().enumerate() {
            let mut sum = lanes.empty_sum();
            for (shift, &factor) in factors.iter().enumerate() {
                sum = lanes.accumulate(sum, &window[L::LEAF + index * L::WIDTH - shift..], factor);
            }
            *out = combine(*out, checked(lanes, lanes.finish(sum), 1));
        }
    }
}

//! The network on only the first nodes of a level, after van der Hoeven, so that time follows the
//! length of a product and not the next power of two.

use super::network::{self, Twiddles, checked, forward_pairs, forward_weight, inverse_pairs};
use super::roots::Table;
use crate::simd::{WordLanes, transfer::copy};
use bytemuck::Zeroable;

/// Up to this many vectors, skipping zeros saves less than the extra calls cost.
const SHORTEST_SPLIT: usize = 32;

/// Where a truncated transform works. All lengths are in vectors.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) node: usize,
    /// The length of the nodes at which the network stops.
    pub(super) unit: usize,
    /// The transform's values are `data[..kept]`, a positive multiple of `unit`.
    pub(super) kept: usize,
}

/// Transforms the polynomial in `data[..filled]`. The rest of `data` may hold anything.
pub(super) fn forward<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    data: &mut [L::Vector],
    filled: usize,
    cut: Cut,
) {
    let Cut { node, unit, kept } = cut;
    let half = data.len() / 2;
    if kept == data.len() && (filled > half + half / 2 || data.len() <= unit.max(SHORTEST_SPLIT)) {
        data[filled..].fill(Zeroable::zeroed());
        return network::forward(lanes, table, data, unit, node);
    }
    // Where the upper half is zero, a butterfly is a copy, or nothing at all.
    let (pairs, filled) = (filled.saturating_sub(half), filled.min(half));
    let (low, high) = data.split_at_mut(half);
    if kept <= half {
        if pairs > 0 {
            let (low, high) = (&mut *low, &high[..pairs]);
            lanes.enter(
                #[inline(always)]
                move |lanes| {
                    let root = table.at(lanes, node);
                    for (x, &y) in low.iter_mut().zip(high) {
                        let light = lanes.reduce(checked(lanes, *x, forward_weight::<L>()));
                        *x = lanes.add_mul(light, y, &root);
                    }
                },
            );
        }
        return forward(lanes, table, low, filled, Cut { node: 2 * node, ..cut });
    }
    let halves = (&mut low[..filled], &mut high[..filled]);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (low, high) = halves;
            forward_pairs(lanes, table, node, &mut low[..pairs], high);
            copy(&mut high[pairs..], &low[pairs..], |_| ());
        },
    );
    forward(lanes, table, high, filled, Cut { node: 2 * node + 1, unit, kept: kept - half });
    forward(lanes, table, low, filled, Cut { node: 2 * node, unit, kept: half });
}

/// From the values in `data[..kept]` of a polynomial of that length to its coefficients, times
/// `data.len() / unit`. The rest of `data`, under half of it, is working space.
///
/// One path leads down the tree to the edge between known values and known coefficients. At each
/// node x + y·X has the children x ± w·y, and any two of those four give the others.
pub(super) fn inverse<L: WordLanes>(
    lanes: &L,
    [table, inverse_table]: [Table<'_, L>; 2],
    data: &mut [L::Vector],
    cut: Cut,
) {
    if cut.kept == data.len() {
        return network::inverse(lanes, inverse_table, data, cut.unit, cut.node);
    }
    debug_assert!(cut.kept > data.len() / 2);
    lanes.enter(
        #[inline(always)]
        move |inner| {
            let (len, last_half) = (data.len(), 1 << cut.kept.trailing_zeros());
            let mut half = len / 2;
            while half >= last_half {
                let Step { node, known, surplus, low, high } = step(data, half, cut);
                if known < half {
                    let root = table.at(inner, node);
                    for (x, &y) in low[known..].iter_mut().zip(&high[known..]) {
                        *x = inner.reduce(inner.add_mul(checked(inner, *x, 1), y, &root));
                    }
                } else {
                    network::inverse(lanes, inverse_table, low, cut.unit, 2 * node);
                    let pairs = low[known - half..].iter_mut().zip(&mut high[known - half..]);
                    if 2 * half == len {
                        // The polynomial has no coefficients up here.
                        for (x, y) in pairs {
                            (*x, *y) = (inner.reduce(inner.add(*x, *x)), *x);
                        }
                    } else {
                        let root = halved(inner, table, node, surplus);
                        for (x, y) in pairs {
                            (*x, *y) = unfold(inner, &root, *x, *y);
                        }
                    }
                }
                half /= 2;
            }
            half = 2 * last_half;
            while half < len {
                let Step { node, known, surplus, low, high } = step(data, half, cut);
                if known < half {
                    let root = halved(inner, table, node, surplus);
                    for (x, &y) in low[..known].iter_mut().zip(&*high) {
                        *x = unfold(inner, &root, *x, y).0;
                    }
                } else {
                    inverse_pairs(inner, inverse_table, node, &mut low[..known - half], high);
                }
                half *= 2;
            }
        },
    );
}

/// A node on the path.
struct Step<'a, V> {
    node: usize,
    /// How many of its vectors start as values. The rest start as coefficients.
    known: usize,
    /// Those coefficients are too large by 2 to this power, as each step to a left child leaves
    /// out a halving.
    surplus: u32,
    low: &'a mut [V],
    high: &'a mut [V],
}

#[inline(always)]
fn step<V>(data: &mut [V], half: usize, cut: Cut) -> Step<'_, V> {
    let log_size = half.ilog2() + 1;
    let (depth, index) = (data.len().ilog2() - log_size, cut.kept >> log_size);
    let (low, high) = data[index << log_size..][..2 * half].split_at_mut(half);
    let known = cut.kept - (index << log_size);
    Step { node: (cut.node << depth) + index, known, surplus: index.trailing_zeros(), low, high }
}

/// The node's twiddle divided by 2^`times`.
#[inline(always)]
fn halved<L: WordLanes>(lanes: L, table: Table<'_, L>, node: usize, times: u32) -> L::Twiddle {
    let root = table.at(lanes, node);
    if times == 0 {
        return root;
    }
    lanes.scaled(
        root.root,
        &lanes.constant(super::roots::inverse_power_of_two(times, lanes.modulus())),
    )
}

/// From the left child x + w·y and from 2y to 2x and the right child x − w·y, all at weight 1.
#[inline(always)]
fn unfold<L: WordLanes>(
    lanes: L,
    root: &L::Twiddle,
    left: L::Vector,
    doubled_high: L::Vector,
) -> (L::Vector, L::Vector) {
    let right = lanes.reduce(lanes.sub(checked(lanes, left, 1), lanes.mul(doubled_high, root)));
    (lanes.reduce(lanes.add(left, right)), right)
}

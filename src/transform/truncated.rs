//! The network on only the first nodes of a level, after van der Hoeven, so that time follows the
//! length of a product and not the next power of two.

use super::butterfly::{checked, forward_weight};
use super::network::{self, Twiddles, forward_pairs, inverse_pairs};
use super::roots::{Table, inverse_power_of_two};
use crate::isa::transfer::copy;
use crate::lanes::WordLanes;
use crate::recipe::shape::inverse_folds;
use crate::recipe::tuning::NETWORK_BLOCK_BYTES;
use bytemuck::Zeroable;

/// Up to this many vectors, skipping zeros saves less than the extra calls cost.
const SHORTEST_SPLIT: usize = 32;

/// The fewest vectors in a block of a fold, which hide the wait for the next block's twiddle.
const SHORTEST_FOLD: usize = 32;

/// Where a truncated transform works. All lengths are in vectors.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) node: usize,
    /// The length of the nodes at which the network stops.
    pub(super) unit: usize,
    /// The transform's values are `data[..points]`, a positive multiple of `unit`.
    pub(super) points: usize,
}

/// Transforms the polynomial in `data[..filled]`. The rest of `data` may hold anything. It is the
/// whole node, or as much of it as a truncated transform reaches.
pub(super) fn forward<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    data: &mut [L::Vector],
    filled: usize,
    cut: Cut,
) {
    let Cut { node, unit, points } = cut;
    let len = data.len().next_power_of_two();
    let half = len / 2;
    if points == len && (filled > half + half / 2 || len <= unit.max(SHORTEST_SPLIT)) {
        data[filled..].fill(Zeroable::zeroed());
        return network::forward(lanes, table, data, unit, node);
    }
    // Where the upper half is zero, a butterfly is a copy, or nothing at all.
    let (pairs, filled) = (filled.saturating_sub(half), filled.min(half));
    let (low, high) = data.split_at_mut(half);
    if points <= half {
        if pairs > 0 {
            let (low, high) = (&mut *low, &high[..pairs]);
            lanes.enter(
                #[inline(always)]
                move |lanes| add_multiples(lanes, low, &table.at(lanes, node), high),
            );
        }
        return forward(lanes, table, low, filled, Cut { node: 2 * node, ..cut });
    }
    // The right child is never written whole, but folded straight to the node that is needed.
    let (edge, edge_node) = edge_of(2 * node + 1, half, (points - half).max(pairs), high.len());
    let edge_filled = filled.min(edge);
    let halves = (&mut low[..filled], &mut high[..edge_filled]);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (low, high) = halves;
            forward_pairs(lanes, table, node, &mut low[..pairs], high);
            copy(&mut high[pairs..], &low[pairs..], |_| ());
        },
    );
    if filled > edge {
        fold(lanes, table, edge_node, &mut high[..edge], &low[edge..filled], edge);
    }
    let right = Cut { node: edge_node, unit, points: points - half };
    forward(lanes, table, &mut high[..edge], edge_filled, right);
    forward(lanes, table, low, filled, Cut { node: 2 * node, unit, points: half });
}

/// The length and number of a leftmost descendant of `node`, or of that node of `len` vectors itself,
/// that holds the `needed` ones. `space` is a power of two between both.
#[inline(always)]
fn edge_of(node: usize, len: usize, needed: usize, space: usize) -> (usize, usize) {
    debug_assert!(space.is_power_of_two() && (needed..=len).contains(&space));
    let edge = needed.next_power_of_two().max(SHORTEST_FOLD).min(space);
    (edge, node << (len.ilog2() - edge.ilog2()))
}

/// Adds c^j times the j-th of `blocks` to `out`, where j counts from 1 and the left child `node` is
/// X^`stride` − c. Both may have the forward weight, and each sum has weight 2.
#[inline(never)]
fn fold<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    node: usize,
    out: &mut [L::Vector],
    blocks: &[L::Vector],
    stride: usize,
) {
    debug_assert!(node.is_multiple_of(2) && out.len() <= stride);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (ratio, run) =
                (table.at(lanes, node / 2), NETWORK_BLOCK_BYTES / size_of::<L::Vector>());
            // Each run of sums stays in the nearest cache, so a block is only read, and only once.
            for (start, sums) in (0..blocks.len()).step_by(run).zip(out.chunks_mut(run)) {
                let mut power = ratio;
                for block in blocks[start..].chunks(stride) {
                    let root = power;
                    power = lanes.scaled(power.root, &ratio);
                    add_multiples(lanes, sums, &root, block);
                }
            }
        },
    );
}

/// x += w·y, from the forward weight to weight 2.
#[inline(always)]
fn add_multiples<L: WordLanes>(lanes: L, x: &mut [L::Vector], w: &L::Twiddle, y: &[L::Vector]) {
    for (x, &y) in x.iter_mut().zip(y) {
        let light = lanes.reduce(checked(lanes, *x, forward_weight::<L>()));
        *x = lanes.add_mul(light, checked(lanes, y, forward_weight::<L>()), w);
    }
}

/// From the values in `data[..points]` of a polynomial of that length to its coefficients, times
/// the node's length over `unit`, or half that if the [`inverse_folds`]. `data` is as in [`forward`],
/// and the rest of it, under half, is working space. Only node 0 can be truncated.
///
/// The polynomial is l + h·X^half, so the left child is l + h and the right child l − h. Past the
/// end of h both are the same, which gives the right child a coefficient for each missing value.
pub(super) fn inverse<L: WordLanes>(
    lanes: &L,
    tables @ [table, inverse_table]: [Table<'_, L>; 2],
    data: &mut [L::Vector],
    Cut { node, unit, points }: Cut,
) {
    let len = data.len().next_power_of_two();
    if points == len {
        return network::inverse(lanes, inverse_table, data, unit, node);
    }
    let folds = inverse_folds(len * L::WIDTH, points * L::WIDTH, size_of::<L::Word>());
    let (low, high) = data.split_at_mut(len / 2);
    debug_assert!(node == 0 && points > low.len());
    network::inverse(lanes, inverse_table, low, unit, 0);
    let known = points - low.len();
    let (edge, node) = edge_of(1, low.len(), if folds { known } else { low.len() }, high.len());
    debug_assert_eq!(node > 1, folds);
    let high = &mut high[..edge];
    // No kernel calls the next, as their frames would add up in a debug build.
    if !folds {
        let pairs = low[known..].iter_mut().zip(&mut high[known..]);
        lanes.enter(
            #[inline(always)]
            move |lanes| {
                for (x, y) in pairs {
                    (*x, *y) = (lanes.reduce(lanes.add(*x, *x)), *x);
                }
            },
        );
    } else if known < edge {
        let (missing, low) = (&mut high[known..], &low[known..]);
        lanes.enter(
            #[inline(always)]
            |_| copy(missing, low, |_| ()),
        );
        fold(lanes, table, node, missing, &low[edge..], edge);
    }
    solve(lanes, tables, high, Cut { node, unit, points: known });
    let high = &mut high[..known];
    if !folds {
        return lanes.enter(
            #[inline(always)]
            move |lanes| inverse_pairs(lanes, inverse_table, 0, &mut low[..known], high),
        );
    }
    // Undoing the fold leaves h − l. The edge is `node` times too short for the scale.
    lanes.enter(
        #[inline(always)]
        |lanes| {
            let scale = lanes.constant(lanes.modulus() - node as u64);
            for x in &mut *high {
                *x = lanes.mul(*x, &scale);
            }
        },
    );
    fold(lanes, table, node, high, &low[edge..], edge);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let half = lanes.constant(inverse_power_of_two(1, lanes.modulus()));
            for (x, y) in low.iter_mut().zip(high) {
                *y = lanes.mul(lanes.add(checked(lanes, *x, 1), lanes.reduce(*y)), &half);
                *x = lanes.reduce(lanes.sub(*x, *y));
            }
        },
    );
}

/// From a node's first values and its other coefficients to its first coefficients, times
/// `data.len() / unit`.
///
/// One path leads down the tree to the border between the two. At each node x + y·X has the children
/// x ± w·y, and any two of those four give the others.
fn solve<L: WordLanes>(
    lanes: &L,
    [table, inverse_table]: [Table<'_, L>; 2],
    data: &mut [L::Vector],
    cut: Cut,
) {
    if cut.points == data.len() {
        return network::inverse(lanes, inverse_table, data, cut.unit, cut.node);
    }
    let levels = cut.points.trailing_zeros()..data.len().ilog2();
    let halves = levels.map(|level| 1 << level);
    for half in halves.clone().filter(|half| cut.points & half != 0) {
        let Step { node, low, .. } = step(data, half, cut);
        network::inverse(lanes, inverse_table, low, cut.unit, 2 * node);
    }
    lanes.enter(
        #[inline(always)]
        |lanes| {
            for half in halves.clone().rev() {
                let Step { node, known, low, high } = step(data, half, cut);
                if known < half {
                    add_multiples(lanes, &mut low[known..], &table.at(lanes, node), &high[known..]);
                } else {
                    let root = halved(lanes, table, node);
                    for (x, y) in low[known - half..].iter_mut().zip(&mut high[known - half..]) {
                        (*x, *y) = unfold(lanes, &root, *x, *y);
                    }
                }
            }
        },
    );
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            for half in halves.skip(1) {
                let Step { node, known, low, high } = step(data, half, cut);
                if known < half {
                    let root = halved(lanes, table, node);
                    for (x, &y) in low[..known].iter_mut().zip(&*high) {
                        *x = unfold(lanes, &root, *x, y).0;
                    }
                } else {
                    inverse_pairs(lanes, inverse_table, node, &mut low[..known - half], high);
                }
            }
        },
    );
}

/// A node on the path.
struct Step<'a, V> {
    node: usize,
    /// How many of its vectors start as values. The rest start as coefficients.
    known: usize,
    low: &'a mut [V],
    high: &'a mut [V],
}

#[inline(always)]
fn step<V>(data: &mut [V], half: usize, cut: Cut) -> Step<'_, V> {
    let log_size = half.ilog2() + 1;
    let (depth, index) = (data.len().ilog2() - log_size, cut.points >> log_size);
    let (low, high) = data[index << log_size..][..2 * half].split_at_mut(half);
    let known = cut.points - (index << log_size);
    Step { node: (cut.node << depth) + index, known, low, high }
}

/// The node's twiddle, with the halvings that its coefficients lack: each step to a left child leaves
/// one out.
#[inline(always)]
fn halved<L: WordLanes>(lanes: L, table: Table<'_, L>, node: usize) -> L::Twiddle {
    let (root, times) = (table.at(lanes, node), node.trailing_zeros());
    if times == 0 {
        return root;
    }
    lanes.scaled(root.root, &lanes.constant(inverse_power_of_two(times, lanes.modulus())))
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

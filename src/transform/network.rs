//! The butterfly network, written once for every kind of lanes.
//!
//! The network walks a binary tree of polynomial moduli. Node k is x^n − T[k]², and its children
//! 2k and 2k + 1 are x^(n/2) − T[k] and x^(n/2) + T[k]. Node 0 is x^n − 1, and node 1 is x^n + 1.
//! So a block has one twiddle, one table T serves every length, and nothing is permuted.
//! T[0] is 1, so the passes over node 0 reduce where others multiply, unless the block is tiny.

use super::butterfly::{self, Root, checked, finish_4, forward_weight, start_4};
use crate::lanes::Lanes;
use crate::lanes::stages::in_stages;
use crate::recipe::tuning::NETWORK_BLOCK_BYTES;

/// The table T, or its inverses.
pub(crate) trait Twiddles<L: Lanes>: Copy {
    fn at(self, lanes: L, node: usize) -> L::Twiddle;
}

/// Reduces the polynomial `data` modulo each descendant of `node` that is `unit` vectors long.
/// Both lengths are powers of two.
#[inline(never)]
pub(crate) fn forward<L: Lanes>(
    lanes: &L,
    twiddles: impl Twiddles<L>,
    data: &mut [L::Vector],
    unit: usize,
    node: usize,
) {
    let part = cached_part(data, unit);
    forward_levels(lanes, twiddles, data, part, node);
    if part > unit {
        for (child, part) in (4 * node..).zip(data.chunks_exact_mut(part)) {
            forward(lanes, twiddles, part, unit, child);
        }
    }
}

/// Undoes `forward`, given the inverse twiddles, up to a factor of `data.len() / unit`.
#[inline(never)]
pub(crate) fn inverse<L: Lanes>(
    lanes: &L,
    twiddles: impl Twiddles<L>,
    data: &mut [L::Vector],
    unit: usize,
    node: usize,
) {
    let part = cached_part(data, unit);
    if part > unit {
        for (child, part) in (4 * node..).zip(data.chunks_exact_mut(part)) {
            inverse(lanes, twiddles, part, unit, child);
        }
    }
    inverse_levels(lanes, twiddles, data, part, node);
}

/// A block too large for the nearest cache is done depth first, a quarter at a time.
fn cached_part<V>(data: &[V], unit: usize) -> usize {
    if size_of_val(data) > NETWORK_BLOCK_BYTES { unit.max(data.len() / 4) } else { unit }
}

fn forward_levels<L: Lanes>(
    lanes: &L,
    twiddles: impl Twiddles<L>,
    data: &mut [L::Vector],
    unit: usize,
    node: usize,
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (mut block, mut first) = (data.len(), node);
            if (block.ilog2() - unit.ilog2()) % 2 == 1 {
                (block, first) = (block / 2, 2 * node);
                let (low, high) = data.split_at_mut(block);
                forward_pairs(lanes, twiddles, node, low, high);
            }
            while block > unit {
                pass::<L, true>(lanes, twiddles, data, block / 4, first);
                (block, first) = (block / 4, 4 * first);
            }
        },
    );
}

fn inverse_levels<L: Lanes>(
    lanes: &L,
    twiddles: impl Twiddles<L>,
    data: &mut [L::Vector],
    unit: usize,
    node: usize,
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let mut block = unit;
            while block <= data.len() / 4 {
                let depth = data.len().ilog2() - block.ilog2() - 2;
                pass::<L, false>(lanes, twiddles, data, block, node << depth);
                block *= 4;
            }
            if block < data.len() {
                let (low, high) = data.split_at_mut(block);
                inverse_pairs(lanes, twiddles, node, low, high);
            }
        },
    );
}

/// Two levels at once, on consecutive nodes from `first`, each of four times `quarter` vectors.
#[inline(always)]
fn pass<L: Lanes, const FORWARD: bool>(
    lanes: L,
    twiddles: impl Twiddles<L>,
    mut data: &mut [L::Vector],
    quarter: usize,
    first: usize,
) {
    if quarter == 1 {
        let blocks = data.as_chunks_mut::<4>().0.iter_mut().map(<[_; 4]>::each_mut);
        return in_stages::<L, _, _>(
            (first..).zip(blocks),
            #[inline(always)]
            |(node, slots)| {
                let [top, left, right] = &family(lanes, twiddles, node);
                (node, start_4::<L, FORWARD>(lanes, [Some(top), Some(left), Some(right)], slots))
            },
            #[inline(always)]
            |(node, begun)| {
                let [top, left, right] = &family(lanes, twiddles, node);
                finish_4::<L, FORWARD>(lanes, [Some(top), Some(left), Some(right)], begun);
            },
        );
    }
    let mut node = first;
    if node == 0 {
        let block = data.split_off_mut(..4 * quarter).expect("there is a block");
        quarters::<L, FORWARD>(lanes, [None, None, Some(&twiddles.at(lanes, 1))], block, quarter);
        node = 1;
    }
    while let Some(block) = data.split_off_mut(..4 * quarter) {
        let [top, left, right] = &family(lanes, twiddles, node);
        quarters::<L, FORWARD>(lanes, [Some(top), Some(left), Some(right)], block, quarter);
        node += 1;
    }
}

/// Two levels on one node.
#[inline(always)]
fn quarters<L: Lanes, const FORWARD: bool>(
    lanes: L,
    roots: [Root<'_, L>; 3],
    block: &mut [L::Vector],
    quarter: usize,
) {
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, d) = rest.split_at_mut(quarter);
    in_stages::<L, _, _>(
        a.iter_mut().zip(b).zip(c).zip(d),
        #[inline(always)]
        |(((a, b), c), d)| start_4::<L, FORWARD>(lanes, roots, [a, b, c, d]),
        #[inline(always)]
        |begun| finish_4::<L, FORWARD>(lanes, roots, begun),
    );
}

/// The twiddles of a node and of its two children.
#[inline(always)]
fn family<L: Lanes>(lanes: L, twiddles: impl Twiddles<L>, node: usize) -> [L::Twiddle; 3] {
    let right = twiddles.at(lanes, 2 * node + 1);
    [twiddles.at(lanes, node), twiddles.at(lanes, 2 * node), right]
}

/// One forward level on a node's two halves.
#[inline(always)]
pub(super) fn forward_pairs<L: Lanes>(
    lanes: L,
    twiddles: impl Twiddles<L>,
    node: usize,
    low: &mut [L::Vector],
    high: &mut [L::Vector],
) {
    for_each_pair::<L>(
        (node > 0).then_some(&twiddles.at(lanes, node)),
        low,
        high,
        #[inline(always)]
        |root, x, y| {
            let x = lanes.reduce_offset(checked(lanes, x, forward_weight::<L>()), 1);
            butterfly::forward(lanes, root, x, y)
        },
    );
}

/// One inverse level on a node's two halves.
#[inline(always)]
pub(super) fn inverse_pairs<L: Lanes>(
    lanes: L,
    twiddles: impl Twiddles<L>,
    node: usize,
    low: &mut [L::Vector],
    high: &mut [L::Vector],
) {
    for_each_pair::<L>(
        (node > 0).then_some(&twiddles.at(lanes, node)),
        low,
        high,
        #[inline(always)]
        |root, x, y| {
            let (sum, product) = butterfly::plain_inverse(lanes, root, x, y);
            (lanes.reduce(sum), product)
        },
    );
}

/// Runs a butterfly on each pair, in a loop of its own for each kind of root.
#[inline(always)]
fn for_each_pair<L: Lanes>(
    root: Root<'_, L>,
    low: &mut [L::Vector],
    high: &mut [L::Vector],
    butterfly: impl Fn(Root<'_, L>, L::Vector, L::Vector) -> (L::Vector, L::Vector),
) {
    let pairs = low.iter_mut().zip(high);
    if root.is_some() {
        for (x, y) in pairs {
            (*x, *y) = butterfly(root, x.clone(), y.clone());
        }
    } else {
        for (x, y) in pairs {
            (*x, *y) = butterfly(None, x.clone(), y.clone());
        }
    }
}

/// `index` with its bits reversed, as one of `count`, a power of two. That is the order in which
/// the network leaves a polynomial's values.
#[inline(always)]
pub(super) fn bit_reversed(index: usize, count: usize) -> usize {
    index.reverse_bits().checked_shr(usize::BITS - count.ilog2()).unwrap_or(0)
}

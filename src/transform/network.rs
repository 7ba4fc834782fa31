//! The butterfly network, written once for every kind of lanes.
//!
//! The network walks a binary tree of polynomial moduli. Node k is x^n − T[k]², and its children
//! 2k and 2k + 1 are x^(n/2) − T[k] and x^(n/2) + T[k]. Node 0 is x^n − 1, and node 1 is x^n + 1.
//! So a block has one twiddle, one table T serves every length, and nothing is permuted.
//! T[0] is 1, so the passes over node 0 reduce where others multiply, unless the block is tiny.

use crate::lanes::Lanes;
use crate::lanes::stages::in_stages;
use crate::recipe::tuning::NETWORK_BLOCK_BYTES;

/// The table T, or its inverses.
pub(crate) trait Twiddles<L: Lanes>: Copy {
    fn at(self, lanes: L, node: usize) -> L::Twiddle;
}

/// A twiddle, or `None` for T[0]. Each loop is compiled for one of the two.
type Root<'a, L> = Option<&'a <L as Lanes>::Twiddle>;

/// The largest weight that `forward` takes and returns. `inverse` takes and returns weight 1.
pub(crate) const fn forward_weight<L: Lanes>() -> u64 {
    if L::ROOMY { 3 } else { 2 }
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

/// The places of four values, and the second and fourth values between the two levels.
type Begun<'a, V> = ([&'a mut V; 4], (V, V));

/// The first stage of two levels. Within a stage, no product waits for another.
#[inline(always)]
fn start_4<'a, L: Lanes, const FORWARD: bool>(
    lanes: L,
    roots: [Root<'_, L>; 3],
    [a, b, c, d]: [&'a mut L::Vector; 4],
) -> Begun<'a, L::Vector> {
    let between = framed(
        lanes,
        #[inline(always)]
        |lanes| {
            if FORWARD {
                start_forward(lanes, roots, b.clone(), d.clone())
            } else {
                start_inverse(lanes, roots, [a, b, c, d])
            }
        },
    );
    ([a, b, c, d], between)
}

#[inline(always)]
fn finish_4<L: Lanes, const FORWARD: bool>(
    lanes: L,
    roots: [Root<'_, L>; 3],
    ([a, b, c, d], (second, fourth)): Begun<'_, L::Vector>,
) {
    framed(
        lanes,
        #[inline(always)]
        |lanes| {
            if FORWARD {
                [*a, *b, *c, *d] =
                    finish_forward(lanes, roots, [a.clone(), second, c.clone(), fourth]);
            } else {
                let (sum, product) = merge(lanes, roots[0], second, fourth, 0);
                (*b, *d) = (lanes.reduce(sum), product);
            }
        },
    );
}

/// Each level adds weight 1. In roomy lanes a goes 1, 2, 3 and b goes 3, 4 into a product, so one
/// reduction serves four butterflies.
#[inline(always)]
fn start_forward<L: Lanes>(
    lanes: L,
    [top, ..]: [Root<'_, L>; 3],
    b: L::Vector,
    d: L::Vector,
) -> (L::Vector, L::Vector) {
    let b = checked(lanes, b, forward_weight::<L>());
    split(lanes, top, if L::ROOMY { lanes.offset(b, 1) } else { lanes.reduce_offset(b, 1) }, d)
}

#[inline(always)]
fn finish_forward<L: Lanes>(
    lanes: L,
    [top, left, right]: [Root<'_, L>; 3],
    [a, b, c, d]: [L::Vector; 4],
) -> [L::Vector; 4] {
    let a = checked(lanes, a, forward_weight::<L>());
    let (a, c) = split(lanes, top, lanes.reduce_offset(a, if L::ROOMY { 2 } else { 1 }), c);
    let (a, c) =
        if L::ROOMY { (a, c) } else { (lanes.reduce_offset(a, 1), lanes.reduce_offset(c, 1)) };
    let (a, b) = split(lanes, left, a, b);
    let (c, d) = split(lanes, right, c, d);
    [a, b, c, d]
}

/// Writes the first and third results, and returns the lower level's products.
#[inline(always)]
fn start_inverse<L: Lanes>(
    lanes: L,
    [top, left, right]: [Root<'_, L>; 3],
    [first, second, third, fourth]: [&mut L::Vector; 4],
) -> (L::Vector, L::Vector) {
    let (a, b) = (checked(lanes, first.clone(), 1), checked(lanes, second.clone(), 1));
    let (c, d) = (checked(lanes, third.clone(), 1), checked(lanes, fourth.clone(), 1));
    // The upper level's pairs get offsets of ±1 and ±2, which cancel in their sums.
    let (raised, lowered) = (lanes.offset(a.clone(), 2), lanes.offset(d.clone(), -2));
    let (left_sum, left_product) = merge(lanes, left, raised, b.clone(), 1);
    let (right_sum, right_product) = merge(lanes, right, c.clone(), lowered, -1);
    // The sums have weight 2, and roomy lanes hold their sum and difference as they are.
    let (sum, product) = if L::ROOMY {
        merge(lanes, top, left_sum, right_sum, 0)
    } else {
        plain_merge(lanes, top, lanes.reduce(lanes.add(a, b)), lanes.reduce(lanes.add(c, d)))
    };
    (*first, *third) = (lanes.reduce(sum), product);
    (left_product, right_product)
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
            (x, forward_product(lanes, root, y))
        },
        #[inline(always)]
        |x, product| plus_and_minus(lanes, x, product),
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
        |root, x, y| plain_merge(lanes, root, x, y),
        #[inline(always)]
        |sum, difference| (lanes.reduce(sum), difference),
    );
}

/// Runs both stages of a butterfly on each pair.
#[inline(always)]
fn for_each_pair<L: Lanes>(
    root: Root<'_, L>,
    low: &mut [L::Vector],
    high: &mut [L::Vector],
    start: impl Fn(Root<'_, L>, L::Vector, L::Vector) -> (L::Vector, L::Vector),
    finish: impl Fn(L::Vector, L::Vector) -> (L::Vector, L::Vector),
) {
    specialized(
        root,
        #[inline(always)]
        |root| {
            in_stages::<L, _, _>(
                low.iter_mut().zip(&mut *high),
                #[inline(always)]
                |(x, y)| (start(root, x.clone(), y.clone()), x, y),
                #[inline(always)]
                |((first, second), x, y)| (*x, *y) = finish(first, second),
            );
        },
    );
}

/// Compiles `body` once for each kind of root.
#[inline(always)]
fn specialized<T>(root: Option<T>, mut body: impl FnMut(Option<T>)) {
    if let Some(root) = root { body(Some(root)) } else { body(None) }
}

/// x · w at weight 1, with an offset of k.
#[inline(always)]
fn times<L: Lanes>(lanes: L, x: L::Vector, w: Root<'_, L>, k: i64) -> L::Vector {
    match w {
        Some(w) => lanes.mul_offset(x, w, k),
        None => lanes.reduce_offset(x, k),
    }
}

/// The forward butterfly x ± w·y, one heavier than x and with one less of offset.
#[inline(always)]
fn split<L: Lanes>(lanes: L, w: Root<'_, L>, x: L::Vector, y: L::Vector) -> (L::Vector, L::Vector) {
    plus_and_minus(lanes, x, forward_product(lanes, w, y))
}

/// w·y, with an offset of −1.
#[inline(always)]
fn forward_product<L: Lanes>(lanes: L, w: Root<'_, L>, y: L::Vector) -> L::Vector {
    times(lanes, checked(lanes, y, forward_weight::<L>() + u64::from(L::ROOMY)), w, -1)
}

#[inline(always)]
fn plus_and_minus<L: Lanes>(lanes: L, x: L::Vector, product: L::Vector) -> (L::Vector, L::Vector) {
    debug_assert!(lanes.weighs(&lanes.offset(x.clone(), -1), if L::ROOMY { 3 } else { 1 }));
    debug_assert!(lanes.weighs(&lanes.offset(product.clone(), 1), 1));
    (lanes.add(x.clone(), product.clone()), lanes.sub_offset(x, product))
}

/// The inverse butterfly: x + y, and (x − y)·w at weight 1 with an offset of k. The offset of x is
/// above that of y by twice the weight of y.
#[inline(always)]
fn merge<L: Lanes>(
    lanes: L,
    w: Root<'_, L>,
    x: L::Vector,
    y: L::Vector,
    k: i64,
) -> (L::Vector, L::Vector) {
    let difference = checked(
        lanes,
        lanes.sub_offset(x.clone(), y.clone()),
        forward_weight::<L>() + u64::from(L::ROOMY),
    );
    (lanes.add(x, y), times(lanes, difference, w, k))
}

/// The inverse butterfly from weight 1, without offsets.
#[inline(always)]
fn plain_merge<L: Lanes>(
    lanes: L,
    w: Root<'_, L>,
    x: L::Vector,
    y: L::Vector,
) -> (L::Vector, L::Vector) {
    let (x, y) = (checked(lanes, x, 1), checked(lanes, y, 1));
    (lanes.add(x.clone(), y.clone()), merge(lanes, w, lanes.offset(x, 2), y, 0).1)
}

/// x, which debug builds check to be within `weight`.
#[inline(always)]
pub(crate) fn checked<L: Lanes>(lanes: L, x: L::Vector, weight: u64) -> L::Vector {
    debug_assert!(lanes.weighs(&x, weight), "a lazy value is past its range");
    x
}

/// Calls `body`, in debug builds in a frame of its own. Unoptimised code never reuses a stack slot,
/// so a whole kernel in one frame would overflow a small stack.
#[inline(always)]
pub(super) fn framed<L: Lanes, R>(lanes: L, body: impl FnOnce(L) -> R) -> R {
    if cfg!(debug_assertions) { lanes.enter(body) } else { body(lanes) }
}

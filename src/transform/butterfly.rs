//! The butterfly, written once for every field and every kind of lanes.
//!
//! A polynomial x + y·Xⁿ modulo X²ⁿ − w² has the remainders x + w·y modulo Xⁿ − w, and x − w·y modulo
//! Xⁿ + w. The forward butterfly finds those two, one coefficient of each at a time, and the inverse
//! butterfly goes back. `network` repeats them until the remainders are short.
//!
//! Weights and offsets, which [`Lanes`] defines, track how far lazily reduced residues have grown.
//! In a plain field they mean nothing, and the code is just the formula.

use crate::lanes::Lanes;

/// The twiddle w, or `None` for 1, by which a product is only a reduction.
pub(super) type Root<'a, L> = Option<&'a <L as Lanes>::Twiddle>;

/// The forward butterfly, after Cooley and Tukey:
///
/// ```text
/// (x, y) → (x + w·y, x − w·y)
/// ```
///
/// The results are one heavier than x, and have one less of offset.
#[inline(always)]
pub(super) fn forward<L: Lanes>(
    lanes: L,
    w: Root<'_, L>,
    x: L::Vector,
    y: L::Vector,
) -> (L::Vector, L::Vector) {
    debug_assert!(lanes.weighs(&lanes.offset(x.clone(), -1), if L::HEADROOM { 3 } else { 1 }));
    let product = times(lanes, y, w, -1);
    (lanes.add(x.clone(), product.clone()), lanes.sub_offset(x, product))
}

/// The inverse butterfly, after Gentleman and Sande. Given the inverse twiddle, it returns twice
/// what [`forward`] took:
///
/// ```text
/// (x, y) → (x + y, (x − y)·w)
/// ```
///
/// The offset of x is above that of y by twice the weight of y. The product has weight 1, and an
/// offset of k.
#[inline(always)]
fn inverse<L: Lanes>(
    lanes: L,
    w: Root<'_, L>,
    x: L::Vector,
    y: L::Vector,
    k: i64,
) -> (L::Vector, L::Vector) {
    let difference = lanes.sub_offset(x.clone(), y.clone());
    (lanes.add(x, y), times(lanes, difference, w, k))
}

/// [`inverse`] from weight 1, without offsets.
#[inline(always)]
pub(super) fn plain_inverse<L: Lanes>(
    lanes: L,
    w: Root<'_, L>,
    x: L::Vector,
    y: L::Vector,
) -> (L::Vector, L::Vector) {
    let (x, y) = (checked(lanes, x, 1), checked(lanes, y, 1));
    (lanes.add(x.clone(), y.clone()), inverse(lanes, w, lanes.offset(x, 2), y, 0).1)
}

/// x · w, from any weight that the lanes hold to weight 1 with an offset of k.
#[inline(always)]
fn times<L: Lanes>(lanes: L, x: L::Vector, w: Root<'_, L>, k: i64) -> L::Vector {
    let x = checked(lanes, x, if L::HEADROOM { 4 } else { 2 });
    let product = match w {
        Some(w) => lanes.mul_offset(x, w, k),
        None => lanes.reduce_offset(x, k),
    };
    debug_assert!(lanes.weighs(&lanes.offset(product.clone(), -k), 1));
    product
}

/// The largest weight that a forward transform takes and returns. An inverse one has weight 1.
pub(crate) const fn forward_weight<L: Lanes>() -> u64 {
    if L::HEADROOM { 3 } else { 2 }
}

/// The places of four values, and the second and fourth values between the two levels.
type Begun<'a, V> = ([&'a mut V; 4], (V, V));

/// Two levels of butterflies on four values, a radix-4 step, run in two stages. Within a stage no
/// product waits for another, so a loop can overlap the stages of its items. `roots` are those of a
/// node and of its two children.
#[inline(always)]
pub(super) fn start_4<'a, L: Lanes, const FORWARD: bool>(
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

/// The second stage of [`start_4`].
#[inline(always)]
pub(super) fn finish_4<L: Lanes, const FORWARD: bool>(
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
                let (sum, product) = inverse(lanes, roots[0], second, fourth, 0);
                (*b, *d) = (lanes.reduce(sum), product);
            }
        },
    );
}

/// Each level adds weight 1. In lanes with headroom a goes 1, 2, 3 and b goes 3, 4 into a product, so one
/// reduction serves four butterflies.
#[inline(always)]
fn start_forward<L: Lanes>(
    lanes: L,
    [top, ..]: [Root<'_, L>; 3],
    b: L::Vector,
    d: L::Vector,
) -> (L::Vector, L::Vector) {
    let b = checked(lanes, b, forward_weight::<L>());
    forward(lanes, top, if L::HEADROOM { lanes.offset(b, 1) } else { lanes.reduce_offset(b, 1) }, d)
}

#[inline(always)]
fn finish_forward<L: Lanes>(
    lanes: L,
    [top, left, right]: [Root<'_, L>; 3],
    [a, b, c, d]: [L::Vector; 4],
) -> [L::Vector; 4] {
    let a = checked(lanes, a, forward_weight::<L>());
    let (a, c) = forward(lanes, top, lanes.reduce_offset(a, if L::HEADROOM { 2 } else { 1 }), c);
    let (a, c) =
        if L::HEADROOM { (a, c) } else { (lanes.reduce_offset(a, 1), lanes.reduce_offset(c, 1)) };
    let (a, b) = forward(lanes, left, a, b);
    let (c, d) = forward(lanes, right, c, d);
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
    let (left_sum, left_product) = inverse(lanes, left, raised, b.clone(), 1);
    let (right_sum, right_product) = inverse(lanes, right, c.clone(), lowered, -1);
    // The sums have weight 2, and lanes with headroom hold their sum and difference as they are.
    let (sum, product) = if L::HEADROOM {
        inverse(lanes, top, left_sum, right_sum, 0)
    } else {
        plain_inverse(lanes, top, lanes.reduce(lanes.add(a, b)), lanes.reduce(lanes.add(c, d)))
    };
    (*first, *third) = (lanes.reduce(sum), product);
    (left_product, right_product)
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

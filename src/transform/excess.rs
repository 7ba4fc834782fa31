//! Separates the few coefficients of a product that wrapped around a cyclic transform.

use super::grid::{Factor, Grid};
use super::network::checked;
use super::roots::Roots;
use super::schedule::{Geometry, Shape};
use super::source::{Source, Span};
use crate::crossover::excess_schoolbook_words;
use crate::simd::{WordLanes, memory::Scratch};
use bytemuck::{Zeroable, cast_slice};

/// The low coefficients of a polynomial, up to the end of a vector and of a grid's row.
struct Prefix<'a, L: WordLanes>(&'a dyn Source<L>, usize);

impl<L: WordLanes> Source<L> for Prefix<'_, L> {
    fn len(&self) -> usize {
        self.0.len().min(self.1)
    }

    fn load(&self, lanes: &L, span: Span, out: &mut [L::Vector]) {
        self.0.load(lanes, span, out);
    }
}

/// `data` starts with the cyclic product of `first` and `second`, or the square of `first`. Its low
/// coefficients hold the sum of the true low and high ones, and the low ones depend only on the low
/// coefficients of the factors.
pub(super) fn separate<L: WordLanes>(
    roots: &Roots<L>,
    shape: Shape,
    first: &dyn Source<L>,
    second: Option<&dyn Source<L>>,
    data: &mut [L::Vector],
) {
    let (low, high) = data[..shape.results() / L::WIDTH].split_at_mut(shape.len / L::WIDTH);
    let (first, second) =
        (Prefix(first, shape.excess), second.map(|source| Prefix(source, shape.excess)));
    let (exact, len) = if shape.excess <= excess_schoolbook_words(L::LEAF) {
        (by_schoolbook(&roots.lanes, &first, second.as_ref().unwrap_or(&first)), L::LEAF)
    } else {
        by_transforms(roots, &first, second.as_ref())
    };
    let exact = &exact[..];
    roots.lanes.enter(
        #[inline(always)]
        move |lanes| {
            // Each product is too large by its transform's length, and the ratio divides p − 1.
            let scale = lanes.constant(1 << (shape.len.ilog2() - len.ilog2()));
            for ((high, low), &exact) in high.iter_mut().zip(low).zip(exact) {
                let exact = lanes.mul(exact, &scale);
                (*low, *high) = (exact, lanes.reduce(lanes.sub(checked(lanes, *low, 1), exact)));
            }
        },
    );
}

/// The product, and the length of its transform.
fn by_transforms<L: WordLanes>(
    roots: &Roots<L>,
    first: &Prefix<'_, L>,
    second: Option<&Prefix<'_, L>>,
) -> (Scratch<L::Vector>, usize) {
    let shape = Shape::covering(2 * first.1, Geometry::of::<L>(roots.log_order()));
    let shape = shape.expect("the prime reaches a longer transform");
    debug_assert!(shape.row == shape.len || first.1.is_multiple_of(shape.row));
    let grid = Grid::new(roots, shape);
    let mut scratch = Scratch::new(2 * grid.vectors());
    let (product, room) = scratch.split_at_mut(grid.vectors());
    grid.multiply(
        first,
        second.map_or(Factor::Same, |source| Factor::Coefficients(source, [room, &mut []])),
        product,
    );
    (scratch, shape.len)
}

/// The low half of the product, scaled as a transform of one leaf would leave it.
fn by_schoolbook<L: WordLanes>(
    lanes: &L,
    first: &Prefix<'_, L>,
    second: &Prefix<'_, L>,
) -> Scratch<L::Vector> {
    let (count, leaf) = (first.1 / L::WIDTH, L::LEAF / L::WIDTH);
    let mut scratch = Scratch::<L::Vector>::new(3 * count + leaf);
    let (product, factors) = scratch.split_at_mut(count);
    // A leaf of zeros, then both factors.
    let whole = Span { start: 0, stride: first.1, piece: count };
    first.load(lanes, whole, &mut factors[leaf..leaf + count]);
    second.load(lanes, whole, &mut factors[leaf + count..]);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            factors[..leaf].fill(Zeroable::zeroed());
            for x in &mut factors[leaf..] {
                *x = lanes.operand(lanes.reduce(*x));
            }
            let words: &[L::Word] = cast_slice(&factors[leaf + count..]);
            product.fill(Zeroable::zeroed());
            for first in 0..count {
                // A copy stays in registers, with its shifted forms, for all the blocks.
                let mut window = [L::Vector::zeroed(); 6];
                window[..leaf + 2].copy_from_slice(&factors[first..][..leaf + 2]);
                let blocks = words.chunks_exact(L::LEAF);
                for (out, words) in product[first..].chunks_mut(leaf).zip(blocks) {
                    let mut sum = lanes.empty_sum();
                    for (shift, &word) in words.iter().enumerate() {
                        sum = lanes.accumulate_window(sum, &window, L::LEAF - shift, word);
                    }
                    out[0] = lanes.reduce(lanes.add(out[0], lanes.finish(sum)));
                }
            }
        },
    );
    scratch
}

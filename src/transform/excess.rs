//! Separates the few coefficients of a product that wrapped around a cyclic transform.

use super::butterfly::checked;
use super::grid::Grid;
use super::roots::Roots;
use super::source::{Source, Span};
use crate::lanes::WordLanes;
use crate::recipe::schedule::{Schedule, Sharing};
use crate::recipe::shape::Shape;
use crate::recipe::tuning::{
    EXCESS_BOTH_ENDS_LEAVES, excess_schoolbook_words, square_excess_schoolbook_words,
};
use crate::runtime::memory::{Scratch, with_scratch};
use bytemuck::{Zeroable, cast_slice};
use std::ops::Range;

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

/// `data` starts with the cyclic product of `first` and `second`, or the square of `first`. Each of
/// its low coefficients is the sum of a true low and a true high one, so either gives the other.
pub(super) fn separate<L: WordLanes>(
    roots: &Roots<L>,
    &Schedule { shape, sharing, .. }: &Schedule,
    first: &dyn Source<L>,
    second: Option<&dyn Source<L>>,
    data: &mut [L::Vector],
) {
    let Shape { len, excess, .. } = shape;
    let lanes = &roots.lanes;
    let (low, high) = data[..shape.results() / L::WIDTH].split_at_mut(len / L::WIDTH);
    let longest =
        if second.is_some() { excess_schoolbook_words } else { square_excess_schoolbook_words };
    if excess > longest(L::LEAF) {
        let second = second.map(|source| Prefix(source, excess));
        let (exact, short) = by_transforms(roots, sharing, &Prefix(first, excess), second.as_ref());
        return unmix(lanes, (&exact, false), len >> short.ilog2(), low, high);
    }
    // A coefficient has few terms near either end of the product. Two triangles are half of one.
    let lens = [first.len(), second.unwrap_or(first).len()];
    let wrapped = (lens[0] + lens[1] - 1).saturating_sub(len);
    let both_ends = wrapped >= EXCESS_BOTH_ENDS_LEAVES * L::LEAF;
    let middle = if both_ends { (wrapped / 2).next_multiple_of(L::LEAF) } else { excess };
    let (ratio, done) = (len / L::LEAF, middle / L::WIDTH);
    by_schoolbook(lanes, (first, second), lens, 0..middle, &mut |exact| {
        unmix(lanes, (exact, false), ratio, low, &mut high[..done]);
    });
    if both_ends {
        by_schoolbook(lanes, (first, second), lens, len + middle..len + excess, &mut |exact| {
            unmix(lanes, (exact, true), ratio, &mut low[done..], &mut high[done..]);
        });
    }
}

/// Fills `high` and corrects `low`, given the `exact` coefficients of one of them. Each product is
/// too large by its shape's `scale_len`, and the `ratio` of those lengths divides p − 1.
fn unmix<L: WordLanes>(
    lanes: &L,
    (exact, are_high): (&[L::Vector], bool),
    ratio: usize,
    low: &mut [L::Vector],
    high: &mut [L::Vector],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let scale = lanes.constant(ratio as u64);
            for ((high, low), &exact) in high.iter_mut().zip(low).zip(exact) {
                let exact = lanes.mul(exact, &scale);
                let other = lanes.reduce(lanes.sub(checked(lanes, *low, 1), exact));
                let (own, opposite) = if are_high { (high, low) } else { (low, high) };
                (*own, *opposite) = (exact, other);
            }
        },
    );
}

/// The product, and the length that scales it.
#[inline(never)]
fn by_transforms<L: WordLanes>(
    roots: &Roots<L>,
    sharing: Sharing,
    first: &Prefix<'_, L>,
    second: Option<&Prefix<'_, L>>,
) -> (Scratch<L::Vector>, usize) {
    let shape = Shape::covering(2 * first.1, roots.geometry());
    let shape = shape.expect("the prime reaches a longer transform");
    debug_assert!(shape.row == shape.len || first.1.is_multiple_of(shape.row));
    let (grid, vectors) = (Grid::new(roots, shape, sharing), shape.storage() / L::WIDTH);
    let mut scratch = Scratch::new(2 * vectors);
    let (product, other) = scratch.split_at_mut(vectors);
    match second {
        Some(second) => grid.multiply([first, second], product, [other, &mut []]),
        None => grid.multiply_one(first, None, product),
    }
    (scratch, shape.scale_len(size_of::<L::Word>()))
}

/// Calls `take` with the `wanted` coefficients, scaled as a transform of one leaf would leave them. They
/// are whole leaves, and the first one lies inside the product.
#[inline(never)]
fn by_schoolbook<L: WordLanes>(
    lanes: &L,
    (first, second): (&dyn Source<L>, Option<&dyn Source<L>>),
    [first_len, second_len]: [usize; 2],
    wanted: Range<usize>,
    take: &mut dyn FnMut(&[L::Vector]),
) {
    // The leaves of a factor that have a term there.
    let reach = |own: usize, other: usize| {
        let start = (wanted.start + 1).saturating_sub(other) / L::LEAF * L::LEAF;
        let piece = (own.min(wanted.end) - start).next_multiple_of(L::LEAF) / L::WIDTH;
        Span { start, stride: 0, piece }
    };
    let (x, y) = (reach(first_len, second_len), reach(second_len, first_len));
    let (count, leaf) = (wanted.len() / L::WIDTH, L::LEAF / L::WIDTH);
    let skipped = (wanted.start - x.start - y.start) / L::WIDTH;
    // The first factor lies between leaves of zeros, and any second one follows.
    let y_start = if second.is_some() { x.piece + 2 * leaf } else { leaf };
    let end = (y_start + y.piece).max(x.piece + 2 * leaf);
    with_scratch::<L::Vector>(count + end, |scratch| {
        let (product, factors) = scratch.split_at_mut(count);
        first.load(lanes, x, &mut factors[leaf..][..x.piece]);
        if let Some(second) = second {
            second.load(lanes, y, &mut factors[y_start..]);
        }
        lanes.enter(
            #[inline(always)]
            move |lanes| {
                // A captured length would not be a constant.
                let leaf = L::LEAF / L::WIDTH;
                factors[..leaf].fill(Zeroable::zeroed());
                factors[x.piece + leaf..][..leaf].fill(Zeroable::zeroed());
                for x in &mut factors[leaf..] {
                    *x = lanes.reduced_operand(*x);
                }
                let words: &[L::Word] = cast_slice(&factors[y_start..][..y.piece]);
                product.fill(Zeroable::zeroed());
                for first in 0..(x.piece + leaf).min(skipped + count) {
                    // A copy stays in registers, with its shifted forms, for all the blocks.
                    let mut window = [L::Vector::zeroed(); 6];
                    window[..leaf + 1].copy_from_slice(&factors[first..][..leaf + 1]);
                    let early = skipped.saturating_sub(first).div_ceil(leaf);
                    let blocks = words.chunks_exact(L::LEAF).skip(early);
                    let outputs = product[first + early * leaf - skipped..].chunks_mut(leaf);
                    for (out, words) in outputs.zip(blocks) {
                        let mut sum = lanes.empty_sum();
                        for (shift, &word) in words.iter().enumerate() {
                            sum = lanes.accumulate_window(sum, &window, L::LEAF - shift, word);
                        }
                        out[0] = lanes.reduce(lanes.add(out[0], lanes.finish(sum)));
                    }
                }
            },
        );
        take(&scratch[..count]);
    });
}

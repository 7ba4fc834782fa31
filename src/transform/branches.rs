//! A whole product modulo one prime, with a thread for each of the network's two top branches.
//!
//! A factor of at most half the length is its own remainder in both branches. So the threads share
//! nothing before the last level, and each one's data stays in its own caches.

use super::grid::{Factor, Grid};
use super::network::inverse_pairs;
use super::roots::{Direction, Roots};
use super::schedule::{Geometry, Shape};
use super::source::{Source, unload};
use crate::field::word::WordsMut;
use crate::lanes::WordLanes;
use crate::recipe::tuning::{NETWORK_BLOCK_BYTES, PARALLEL_WORDS};
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;

/// Whether [`multiply_into`] is the way for factors of at most `longest` coefficients.
#[inline]
pub(super) fn pay(shape: Shape, longest: usize) -> bool {
    shape.len >= PARALLEL_WORDS
        && shape.in_place
        && shape.kept == shape.len
        && shape.excess == 0
        && longest <= shape.len / 2
        && parallel::threads() > 1
}

/// As [`Grid::multiply_into`].
pub(super) fn multiply_into<L: WordLanes>(
    roots: &Roots<L>,
    shape: Shape,
    first: &dyn Source<L>,
    second: Option<&dyn Source<L>>,
    mut out: WordsMut<'_>,
) {
    let (half, geometry) = (shape.len / 2, Geometry::of::<L>(roots.log_order()));
    let mut branches = [(); 2].map(|()| Scratch::new(half / L::WIDTH));
    parallel::within(true, || {
        let tasks = (2 * shape.node..).zip(&mut branches).zip([out.bytes(), &mut []]);
        parallel::for_each(true, tasks, |((node, data), spare)| {
            let grid = Grid::new(roots, Shape::whole(half, node, geometry)).one_of(2);
            let Some(second) = second else { return grid.multiply(first, Factor::Same, data) };
            grid.multiply(first, Factor::Coefficients(second, grid.room(spare).parts(spare)), data);
        });
        let [low, high] = &mut branches;
        merge(roots, shape, [low, high], out);
    });
}

/// Runs the last level, and writes each block's least residues while it is in cache.
fn merge<L: WordLanes>(
    roots: &Roots<L>,
    shape: Shape,
    [low, high]: [&mut [L::Vector]; 2],
    mut out: WordsMut<'_>,
) {
    let (scale, tables) = (Grid::new(roots, shape).product_scale(), roots.tables(shape.node + 1));
    let (mut low_out, block) = (out.take(shape.len / 2), NETWORK_BLOCK_BYTES / 2);
    let (words, vectors) = (block / size_of::<L::Word>(), block / size_of::<L::Vector>());
    let blocks = low.chunks_mut(vectors).zip(high.chunks_mut(vectors));
    let tasks = blocks.map(|pair| (pair, low_out.take(words), out.take(words)));
    parallel::for_each(true, tasks, |((low, high), low_out, high_out)| {
        let (table, x, y) = (tables.get(Direction::Inverse), &mut *low, &mut *high);
        roots.lanes.enter(
            #[inline(always)]
            move |lanes| inverse_pairs(lanes, table, shape.node, x, y),
        );
        unload(&roots.lanes, low, 0, scale, false, low_out);
        unload(&roots.lanes, high, 0, scale, false, high_out);
    });
}

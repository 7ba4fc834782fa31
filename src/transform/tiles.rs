//! Visits a grid a tile at a time: a few columns of every row, gathered within the caches.

use super::buffers::{Parts, rows};
use super::source::lookahead;
use super::truncated::Cut;
use crate::isa::transfer::{copy, prefetch, stream};
use crate::lanes::WordLanes;
use crate::recipe::schedule::Sharing;
use crate::recipe::shape::Shape;
use crate::recipe::tuning::{NARROWEST_TILE_BYTES, STREAM_BYTES, TILE_BYTES};
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;

pub(super) struct Tile<'a, 'grid, L: WordLanes> {
    /// Scratch space for the columns, row after row.
    pub(super) data: &'a mut [L::Vector],
    pub(super) cut: Cut,
    /// Its first word in a row of the grid.
    pub(super) start: usize,
    lanes: &'a L,
    shape: Shape,
    /// A piece of each row: the consecutive columns that one thread visits.
    strip: &'a mut [&'grid mut [L::Vector]],
    /// Its first vector in a row of the strip.
    offset: usize,
}

/// Calls `work` with every tile of `grid`.
pub(super) fn for_each<L: WordLanes>(
    lanes: &L,
    shape: Shape,
    sharing: Sharing,
    grid: Parts<'_, L::Vector>,
    work: &(dyn Fn(Tile<'_, '_, L>) + Sync),
) {
    let Shape { len, points, row, node, .. } = shape;
    let (height, row_vectors) = (len / row, row / L::WIDTH);
    let width =
        ((TILE_BYTES / height).max(NARROWEST_TILE_BYTES) / size_of::<L::Vector>()).min(row_vectors);
    let cut = Cut { node, unit: width, points: points / row * width };
    let strip_width =
        if sharing.columns { (row_vectors / sharing.tasks).max(width) } else { row_vectors };
    let mut strips = Vec::new();
    strips.resize_with(row_vectors / strip_width, || Vec::with_capacity(points / row));
    for row in rows(grid, row_vectors).take(points / row) {
        strips
            .iter_mut()
            .zip(row.chunks_exact_mut(strip_width))
            .for_each(|(strip, piece)| strip.push(piece));
    }
    parallel::for_each(sharing.columns, strips.into_iter().enumerate(), |(index, mut strip)| {
        let mut data = Scratch::new(height * width);
        for offset in (0..strip_width).step_by(width) {
            let start = (index * strip_width + offset) * L::WIDTH;
            work(Tile { data: &mut data, cut, start, lanes, shape, strip: &mut strip, offset });
        }
    });
}

impl<L: WordLanes> Tile<'_, '_, L> {
    pub(super) fn gather(&mut self) {
        self.copy::<false>();
    }

    /// Writes back what `gather` has read, so that its places are still in cache.
    pub(super) fn scatter(&mut self) {
        self.copy::<true>();
    }

    /// Writes over places that have not been read, and in a large grid past the caches.
    pub(super) fn overwrite(&mut self) {
        if self.shape.points < STREAM_BYTES / size_of::<L::Word>() {
            return self.scatter();
        }
        let (offset, width) = (self.offset, self.cut.unit);
        let pieces = self.strip.iter_mut().map(|row| &mut row[offset..offset + width]);
        stream(pieces.zip(self.data.chunks_exact(width)));
    }

    fn copy<const TO_ROWS: bool>(&mut self) {
        let (data, rows) = (&mut *self.data, &mut *self.strip);
        let (offset, width) = (self.offset, self.cut.unit);
        let stride = self.shape.row * size_of::<L::Word>();
        self.lanes.enter(
            #[inline(always)]
            move |_| {
                let count = rows.len();
                for (index, (piece, row)) in data.chunks_exact_mut(width).zip(rows).enumerate() {
                    let row = &mut row[offset..offset + width];
                    let (start, ahead) =
                        (row.as_ptr(), lookahead(index, count, stride, size_of_val(row)));
                    let fetch = |index| prefetch(start.wrapping_add(index), ahead);
                    if TO_ROWS { copy(row, piece, fetch) } else { copy(piece, row, fetch) }
                }
            },
        );
    }
}

//! Visits a grid a tile at a time: a few columns of every row, gathered within the caches.

use super::room::{Parts, rows};
use super::schedule::Shape;
use super::source::{lookahead, unload};
use super::truncated::Cut;
use crate::field::word::WordsMut;
use crate::isa::transfer::{copy, prefetch, stream};
use crate::lanes::WordLanes;
use crate::recipe::tuning::{NARROWEST_TILE_BYTES, STREAM_BYTES, TILE_BYTES};
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;

/// Consecutive columns of a grid, which one thread visits.
struct Strip<'a, V> {
    rows: Vec<&'a mut [V]>,
    /// For each row, the results that are yet to be written.
    results: Vec<WordsMut<'a>>,
}

pub(super) struct Tile<'a, 'grid, L: WordLanes> {
    /// Room for the columns, row after row.
    pub(super) data: &'a mut [L::Vector],
    pub(super) cut: Cut,
    /// Its first word in a row of the grid.
    pub(super) start: usize,
    lanes: &'a L,
    shape: Shape,
    strip: &'a mut Strip<'grid, L::Vector>,
    /// Its first vector in a row of the strip.
    offset: usize,
}

/// Calls `work` with every tile of `grid`, side by side if `share` is set. `out` is where
/// [`Tile::unload`] writes.
pub(super) fn for_each<'a, L: WordLanes>(
    lanes: &L,
    shape: Shape,
    share: bool,
    grid: Parts<'a, L::Vector>,
    out: Option<WordsMut<'a>>,
    work: &(dyn Fn(Tile<'_, '_, L>) + Sync),
) {
    let Shape { len, kept, row, node, .. } = shape;
    let (height, row_vectors) = (len / row, row / L::WIDTH);
    let width =
        ((TILE_BYTES / height).max(NARROWEST_TILE_BYTES) / size_of::<L::Vector>()).min(row_vectors);
    let cut = Cut { node, unit: width, kept: kept / row * width };
    // Narrow strips end close together, so that no thread waits long enough to fall asleep.
    let strip_width = if share {
        (row_vectors / (16 * parallel::threads()).next_power_of_two()).max(width)
    } else {
        row_vectors
    };
    let strips = cut_into_strips(shape, L::WIDTH, strip_width, grid, out);
    parallel::for_each(share, strips.into_iter().enumerate(), |(index, mut strip)| {
        let mut room = Scratch::new(height * width);
        for offset in (0..strip_width).step_by(width) {
            let start = (index * strip_width + offset) * L::WIDTH;
            work(Tile { data: &mut room, cut, start, lanes, shape, strip: &mut strip, offset });
        }
    });
}

/// Strips of `width` vectors, which have `lanes` words each.
#[inline(never)]
fn cut_into_strips<'a, V>(
    Shape { kept, row, .. }: Shape,
    lanes: usize,
    width: usize,
    grid: Parts<'a, V>,
    mut out: Option<WordsMut<'a>>,
) -> Vec<Strip<'a, V>> {
    let empty = |_| Strip { rows: Vec::with_capacity(kept / row), results: Vec::new() };
    let mut strips: Vec<_> = (0..row / lanes / width).map(empty).collect();
    for row in rows(grid, row / lanes).take(kept / row) {
        for (strip, piece) in strips.iter_mut().zip(row.chunks_exact_mut(width)) {
            strip.rows.push(piece);
            strip.results.extend(out.as_mut().map(|out| out.take(width * lanes)));
        }
    }
    strips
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
        if self.shape.kept < STREAM_BYTES / size_of::<L::Word>() {
            return self.scatter();
        }
        let (offset, width) = (self.offset, self.cut.unit);
        let pieces = self.strip.rows.iter_mut().map(|row| &mut row[offset..offset + width]);
        stream(pieces.zip(self.data.chunks_exact(width)));
    }

    /// Writes the least residues of `factor` times the tile to its share of the results.
    pub(super) fn unload(&mut self, factor: u64) {
        let width = self.cut.unit;
        for (piece, results) in self.data.chunks_exact(width).zip(&mut self.strip.results) {
            unload(self.lanes, piece, 0, factor, false, results.take(width * L::WIDTH));
        }
    }

    fn copy<const TO_ROWS: bool>(&mut self) {
        let (data, rows) = (&mut *self.data, &mut self.strip.rows[..]);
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

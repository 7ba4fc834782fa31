//! Whole transforms and products modulo one prime, arranged for the caches.
//!
//! A long transform is a grid. Its top levels act on columns, and only there is it truncated. Past
//! the last cache they run on a tile of columns at a time. Each row is then a node of its own,
//! transformed, multiplied and transformed back while it is in cache. Tiles and rows are
//! independent, so they are also the units of parallel work.

use super::leaf::{self, Product};
use super::room::{Parts, Room, rows};
use super::roots::{Direction, LONGEST_KEPT, Roots, Table, Tables, inverse_power_of_two};
use super::schedule::Shape;
use super::source::{Source, Span, unload};
use super::truncated::{self, Cut};
use super::{excess, tiles};
use crate::field::modular;
use crate::field::word::WordsMut;
use crate::lanes::WordLanes;
use crate::runtime::memory::{NEAR_BYTES, Scratch, with_scratch};
use crate::runtime::pages::HUGE_PAGE;
use crate::runtime::parallel;
use std::borrow::Cow;

/// The second factor of a product.
pub(crate) enum Factor<'a, L: WordLanes> {
    /// The first factor again.
    Same,
    /// Coefficients, with room for their transform.
    Coefficients(&'a dyn Source<L>, Parts<'a, L::Vector>),
    /// A result of [`Grid::evaluate`].
    Values(&'a [L::Vector]),
}

/// A transform of one shape modulo one prime. Its buffers hold [`Grid::vectors`] vectors.
pub(crate) struct Grid<'a, L: WordLanes> {
    roots: &'a Roots<L>,
    shape: Shape,
    tables: Cow<'a, Tables<L>>,
    /// Whether threads divide the columns among them. They can always take rows from each other.
    shares_columns: bool,
}

impl<'a, L: WordLanes> Grid<'a, L> {
    #[inline(never)]
    pub(crate) fn new(roots: &'a Roots<L>, shape: Shape) -> Self {
        let all = (shape.node + 1) * (shape.len / L::LEAF).div_ceil(2);
        let some =
            (shape.row / L::LEAF / 2).max((shape.node + 1) * (shape.len >> shape.row.ilog2()));
        let entries = if all <= LONGEST_KEPT || shape.row == shape.len { all } else { some };
        let shares_columns = shape.is_parallel() && parallel::threads() > 1;
        Self { roots, shape, tables: roots.tables(entries), shares_columns }
    }

    /// For one of `products` that run side by side. Only threads left over share its columns.
    pub(crate) fn one_of(self, products: usize) -> Self {
        Self { shares_columns: self.shares_columns && parallel::threads() > products, ..self }
    }

    pub(crate) fn vectors(&self) -> usize {
        self.shape.storage() / L::WIDTH
    }

    /// For a second factor, with what `result` can lend.
    #[inline(never)]
    pub(crate) fn room(&self, result: &mut [u8]) -> Room<L> {
        Room::new(self.shape, self.shape.row < self.shape.len && !self.runs_in_place(), result)
    }

    /// The factor that makes the result of `interpolate` exact.
    pub(crate) fn interpolation_scale(&self) -> u64 {
        let leaves = self.shape.scale_len(size_of::<L::Word>()) / L::LEAF;
        inverse_power_of_two(leaves.ilog2(), self.roots.lanes.modulus())
    }

    /// The factor that makes the result of `multiply` exact.
    pub(crate) fn product_scale(&self) -> u64 {
        let Roots { product_factor, lanes, .. } = self.roots;
        modular::mul(self.interpolation_scale(), *product_factor, lanes.modulus())
    }

    /// Writes the transform of `source`, which is no longer than the shape keeps.
    pub(crate) fn evaluate(&self, source: &dyn Source<L>, data: &mut [L::Vector]) {
        let filled = self.forward_columns(source, [data, &mut []]);
        self.for_each_row(data, None, &|row, data, _| row.forward([(data, filled)]));
    }

    /// Turns a transform back into coefficients at weight 1, short of their scale.
    pub(crate) fn interpolate(&self, data: &mut [L::Vector]) {
        self.for_each_row(data, None, &|row, data, _| {
            let values = &mut data[..row.cut.kept];
            self.roots.lanes.enter(
                #[inline(always)]
                move |lanes| {
                    for x in values {
                        *x = lanes.reduce(*x);
                    }
                },
            );
            row.inverse(data);
        });
        self.inverse_columns(data);
    }

    /// Writes the coefficients of `source` · `factor` at weight 1, short of their scale.
    #[inline(never)]
    pub(crate) fn multiply(
        &self,
        source: &dyn Source<L>,
        factor: Factor<'_, L>,
        data: &mut [L::Vector],
    ) {
        let second = match factor {
            Factor::Coefficients(source, _) => Some(source),
            _ => None,
        };
        debug_assert!(self.shape.excess == 0 || !matches!(factor, Factor::Values(_)));
        self.multiply_rows(source, factor, data);
        self.inverse_columns(data);
        if self.shape.excess > 0 {
            excess::separate(self.roots, self.shape, source, second, data);
        }
    }

    /// Fills `out` with the least residues of the first coefficients of `first` · `second`, or of
    /// the square of `first`.
    pub(crate) fn multiply_into(
        &self,
        first: &dyn Source<L>,
        second: Option<&dyn Source<L>>,
        mut out: WordsMut<'_>,
    ) {
        let (shape, share, vectors) = (self.shape, self.shape.is_parallel(), self.vectors());
        // The pool would be a seventh of so short a product.
        if vectors <= NEAR_BYTES / 2 / size_of::<L::Vector>() {
            return with_scratch(2 * vectors, |room| {
                let (data, other) = room.split_at_mut(vectors);
                let parts = [other, &mut []];
                let factor = second.map_or(Factor::Same, |x| Factor::Coefficients(x, parts));
                self.multiply(first, factor, data);
                unload(&self.roots.lanes, data, 0, self.product_scale(), false, out);
            });
        }
        let data = &mut parallel::scratch(!shape.in_place, vectors)[..];
        let mut second = second.map(|source| (source, self.room(out.bytes())));
        parallel::within(share, || {
            let factor = match &mut second {
                Some((source, room)) => Factor::Coefficients(*source, room.parts(out.bytes())),
                None => Factor::Same,
            };
            // Tiles can go straight there, which spares a pass over memory that all threads share.
            if self.shares_columns && shape.excess == 0 {
                self.multiply_rows(first, factor, data);
                return self.inverse_tiles(data, Some(out));
            }
            self.multiply(first, factor, data);
            unload(&self.roots.lanes, data, 0, self.product_scale(), share, out);
        });
    }

    /// All of a product but its last levels, those above the rows.
    fn multiply_rows(&self, source: &dyn Source<L>, factor: Factor<'_, L>, data: &mut [L::Vector]) {
        let first = || self.forward_columns(source, [data, &mut []]);
        let second = || match factor {
            Factor::Same => (None, 0, None),
            Factor::Values(values) => (None, 0, Some(values)),
            Factor::Coefficients(source, [head, tail]) => {
                let filled = self.forward_columns(source, [head, tail]);
                (Some([head, tail]), filled, None)
            }
        };
        let (filled, (other, other_filled, values)) =
            parallel::join(self.shares_columns, first, second);
        self.for_each_row(data, other, &|row, data, other| {
            if let Some(other) = other {
                row.forward([(&mut *other, other_filled), (&mut *data, filled)]);
                row.multiply(data, Product::By(other));
            } else {
                row.forward([(&mut *data, filled)]);
                let start = row.start;
                row.multiply(
                    data,
                    values.map_or(Product::Square, |values| Product::By(&values[start..])),
                );
            }
            row.inverse(data);
        });
    }

    /// out = x · y or, if `add` is set, out += x · y. All three are transforms.
    pub(crate) fn multiply_values(
        &self,
        out: &mut [L::Vector],
        x: &[L::Vector],
        y: &[L::Vector],
        add: bool,
    ) {
        self.for_each_row(out, None, &|row, out, _| {
            let (x, y) = (&x[row.start..], &y[row.start..]);
            row.forward([]);
            row.multiply(out, Product::Of { x, y, radix: self.roots.radix, add });
        });
    }

    /// Loads `source` and runs the levels above the rows. Returns how much of each row is filled.
    fn forward_columns(&self, source: &dyn Source<L>, mut parts: Parts<'_, L::Vector>) -> usize {
        let (lanes, row) = (&self.roots.lanes, self.shape.row);
        if row == self.shape.len || self.runs_in_place() {
            let ([data, _], filled) = (parts, source.len().div_ceil(L::WIDTH));
            let whole = Span { start: 0, stride: row, piece: filled.max(1) };
            source.load(lanes, whole, &mut data[..filled]);
            if row == self.shape.len {
                return filled;
            }
            let cut = self.whole_columns();
            truncated::forward(
                lanes,
                self.tables.get(Direction::Forward),
                &mut data[..self.shape.reach() / L::WIDTH],
                filled,
                cut,
            );
            return cut.unit;
        }
        if self.shares_columns {
            // Every tile meets every page, and threads that fault on one page would each clear it.
            let page = HUGE_PAGE / size_of::<L::Vector>();
            let pages = parts.iter_mut().flat_map(|part| part.chunks_mut(page));
            parallel::for_each(true, pages, |page| page[0] = bytemuck::Zeroable::zeroed());
        }
        tiles::for_each(lanes, self.shape, self.shares_columns, parts, None, &|mut tile| {
            let (start, cut) = (tile.start, tile.cut);
            let filled = source.len().saturating_sub(start).div_ceil(row) * cut.unit;
            source.load(
                lanes,
                Span { start, stride: row, piece: cut.unit },
                &mut tile.data[..filled],
            );
            truncated::forward(lanes, self.tables.get(Direction::Forward), tile.data, filled, cut);
            tile.overwrite();
        });
        row / L::WIDTH
    }

    /// Whether a grid's top levels run without tiles, which is faster unless threads can share them.
    fn runs_in_place(&self) -> bool {
        let Shape { len, row, in_place, .. } = self.shape;
        row < len && in_place && !self.shares_columns
    }

    fn whole_columns(&self) -> Cut {
        Cut {
            node: self.shape.node,
            unit: self.shape.row / L::WIDTH,
            kept: self.shape.kept / L::WIDTH,
        }
    }

    fn inverse_columns(&self, data: &mut [L::Vector]) {
        if self.runs_in_place() {
            let cut = self.whole_columns();
            truncated::inverse(
                &self.roots.lanes,
                self.tables.both(),
                &mut data[..self.shape.reach() / L::WIDTH],
                cut,
            );
        } else if self.shape.row < self.shape.len {
            self.inverse_tiles(data, None);
        }
    }

    /// Leaves the coefficients in `data` or, for a product, their least residues in `out`.
    fn inverse_tiles(&self, data: &mut [L::Vector], out: Option<WordsMut<'_>>) {
        let (lanes, scale) = (&self.roots.lanes, out.is_some().then(|| self.product_scale()));
        let parts = [data, &mut []];
        tiles::for_each(lanes, self.shape, self.shares_columns, parts, out, &|mut tile| {
            tile.gather();
            truncated::inverse(lanes, self.tables.both(), tile.data, tile.cut);
            match scale {
                Some(scale) => tile.unload(scale),
                None => tile.scatter(),
            }
        });
    }

    fn for_each_row(
        &self,
        data: &mut [L::Vector],
        other: Option<Parts<'_, L::Vector>>,
        work: &RowWork<'_, L>,
    ) {
        let Shape { len, kept, row, node, .. } = self.shape;
        let (unit, row_vectors) = (L::LEAF / L::WIDTH, row / L::WIDTH);
        if row == len {
            let cut = Cut { node, unit, kept: kept / L::WIDTH };
            return work(
                &mut Row { grid: self, start: 0, cut, own: None },
                &mut data[..row_vectors],
                other.map(|[other, _]| &mut other[..row_vectors]),
            );
        }
        let mut others = other.map(|other| rows(other, row_vectors));
        let mut next_other = || others.as_mut().map(|rows| rows.next().expect("the room is whole"));
        let rows = data[..kept / L::WIDTH].chunks_exact_mut(row_vectors).enumerate();
        let tasks = rows.map(|(index, data)| (index, data, next_other()));
        parallel::for_each(self.shape.is_parallel(), tasks, |(index, data, other)| {
            let (node, leaves) = (node * (len / row) + index, row / L::LEAF);
            let shared = (node + 1) * leaves / 2 <= self.tables.get(Direction::Forward).len();
            let own = (!shared).then(|| (node, Scratch::new(2 * leaves)));
            let cut = Cut { node: if shared { node } else { 1 }, unit, kept: row_vectors };
            work(&mut Row { grid: self, start: index * row_vectors, cut, own }, data, other);
        });
    }
}

/// Takes the row, its data, and the same row of a second buffer.
type RowWork<'a, L> =
    dyn Fn(&mut Row<'_, L>, &mut [Vector<L>], Option<&mut [Vector<L>]>) + Sync + 'a;
type Vector<L> = <L as crate::lanes::Lanes>::Vector;

/// The levels within one row. `forward` comes before `multiply`, which shares its twiddles.
struct Row<'a, L: WordLanes> {
    grid: &'a Grid<'a, L>,
    /// The row's first vector in a buffer.
    start: usize,
    cut: Cut,
    /// For a row beyond the shared tables: its node, and room for twiddles of its own.
    own: Option<(usize, Scratch<L::Word>)>,
}

impl<L: WordLanes> Row<'_, L> {
    fn make_table(&mut self, direction: Direction) {
        if let Some((node, room)) = &mut self.own {
            self.grid.roots.subtree(direction, self.grid.tables.get(direction), *node, room);
        }
    }

    fn table(&self, direction: Direction) -> Table<'_, L> {
        self.own.as_ref().map_or(self.grid.tables.get(direction), |(_, room)| Table::new(room))
    }

    /// Transforms each row, given how much of it is filled.
    fn forward<const N: usize>(&mut self, rows: [(&mut [L::Vector], usize); N]) {
        self.make_table(Direction::Forward);
        for (data, filled) in rows {
            truncated::forward(
                &self.grid.roots.lanes,
                self.table(Direction::Forward),
                data,
                filled,
                self.cut,
            );
        }
    }

    fn multiply(&self, out: &mut [L::Vector], product: Product<'_, L::Vector>) {
        let first = self.cut.node * (out.len() * L::WIDTH / L::LEAF);
        let table = self.table(Direction::Forward);
        let Shape { len, row, .. } = self.grid.shape;
        let next_row = if row < len { size_of_val(out) as isize } else { 0 };
        leaf::multiply(
            &self.grid.roots.lanes,
            table,
            first,
            &mut out[..self.cut.kept],
            product,
            next_row,
        );
    }

    /// Only a truncated row reads the forward table here, and such a row has none of its own.
    fn inverse(&mut self, data: &mut [L::Vector]) {
        self.make_table(Direction::Inverse);
        let tables = [self.table(Direction::Forward), self.table(Direction::Inverse)];
        truncated::inverse(&self.grid.roots.lanes, tables, data, self.cut);
    }
}

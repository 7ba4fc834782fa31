//! Whole transforms and products modulo one prime, arranged for the caches.
//!
//! A long transform is a grid. Its top levels act on columns, and only there is it truncated. Past
//! the last cache they run on a tile of columns at a time. Each row is then a node of its own,
//! transformed, multiplied and transformed back while it is in cache. Tiles and rows are
//! independent, so they are also the units of parallel work.

use super::base_case::{self, Pointwise};
use super::buffers::{Parts, Spectrum, pack, rows};
use super::roots::{Direction, Roots, Table, Tables, inverse_power_of_two};
use super::source::{Source, Span};
use super::tiles;
use super::truncated::{self, Cut};
use crate::field::modular;
use crate::lanes::{Lanes, WordLanes};
use crate::recipe::schedule::Sharing;
use crate::recipe::shape::Shape;
use crate::recipe::tuning::LONGEST_TABLE;
use crate::runtime::memory::Scratch;
use crate::runtime::pages::HUGE_PAGE;
use crate::runtime::parallel;
use std::borrow::Cow;

/// A transform of one shape modulo one prime. Each product leaves its coefficients in `data`, at
/// weight 1 and short of the factor [`Grid::product_scale`].
pub(super) struct Grid<'a, L: WordLanes> {
    roots: &'a Roots<L>,
    shape: Shape,
    sharing: Sharing,
    tables: Cow<'a, Tables<L>>,
}

impl<'a, L: WordLanes> Grid<'a, L> {
    pub(super) fn new(roots: &'a Roots<L>, shape: Shape, sharing: Sharing) -> Self {
        let all = (shape.node + 1) * (shape.len / L::LEAF).div_ceil(2);
        let some =
            (shape.row / L::LEAF / 2).max((shape.node + 1) * (shape.len >> shape.row.ilog2()));
        let entries = if all <= LONGEST_TABLE || shape.row == shape.len { all } else { some };
        Self { roots, shape, sharing, tables: roots.tables(entries) }
    }

    /// a · b: transform both, multiply their values, and transform back.
    pub(super) fn multiply(
        &self,
        [a, b]: [&dyn Source<L>; 2],
        data: &mut [L::Vector],
        [head, tail]: Parts<'_, L::Vector>,
    ) {
        let (a_filled, b_filled) = parallel::join(
            self.sharing.columns,
            || self.forward_columns(a, [data, &mut []]),
            || self.forward_columns(b, [head, tail]),
        );
        self.for_each_row(data, Some([head, tail]), &|row, x, y| {
            row.forward(y, b_filled);
            row.forward(x, a_filled);
            row.multiply(x, Pointwise::By(y));
            row.inverse(x);
        });
        self.inverse_columns(data);
    }

    /// a², or a times a factor whose `values` are kept.
    pub(super) fn multiply_one(
        &self,
        a: &dyn Source<L>,
        values: Option<&[L::Vector]>,
        data: &mut [L::Vector],
    ) {
        let filled = self.forward_columns(a, [data, &mut []]);
        self.for_each_row(data, None, &|row, x, _| {
            row.forward(x, filled);
            let start = row.start;
            row.multiply(x, values.map_or(Pointwise::Square, |y| Pointwise::By(&y[start..])));
            row.inverse(x);
        });
        self.inverse_columns(data);
    }

    /// The sum of the products of kept factors, of which this grid's prime has the index `prime`.
    pub(super) fn sum(&self, terms: &[[&Spectrum; 2]], prime: usize, data: &mut [L::Vector]) {
        self.for_each_row(data, None, &|row, sum, _| {
            for (index, term) in terms.iter().enumerate() {
                let [x, y] = term.map(|factor| &factor.0.get(prime)[row.start..]);
                row.multiply(sum, Pointwise::Of { x, y, radix: None, add: index > 0 });
            }
            row.inverse(sum);
        });
        self.inverse_columns(data);
    }

    pub(super) fn product_scale(&self) -> u64 {
        let Roots { product_factor, lanes, .. } = self.roots;
        modular::mul(self.interpolation_scale(), *product_factor, lanes.modulus())
    }

    /// Writes the transform of `source`, which has no more coefficients than the shape has points.
    pub(super) fn evaluate(&self, source: &dyn Source<L>, data: &mut [L::Vector]) {
        let filled = self.forward_columns(source, [data, &mut []]);
        self.for_each_row(data, None, &|row, data, _| row.forward(data, filled));
    }

    /// Turns a transform back into coefficients, short of [`Grid::interpolation_scale`].
    pub(super) fn interpolate(&self, data: &mut [L::Vector]) {
        self.for_each_row(data, None, &|row, data, _| {
            let values = &mut data[..row.cut.points];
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

    pub(super) fn interpolation_scale(&self) -> u64 {
        let leaves = self.shape.scale_len(size_of::<L::Word>()) / L::LEAF;
        inverse_power_of_two(leaves.ilog2(), self.roots.lanes.modulus())
    }

    /// out = x · y or, if `add` is set, out += x · y. All three are transforms.
    pub(super) fn multiply_values(
        &self,
        out: &mut [L::Vector],
        [x, y]: [&[L::Vector]; 2],
        add: bool,
    ) {
        self.for_each_row(out, None, &|row, out, _| {
            let (x, y) = (&x[row.start..], &y[row.start..]);
            row.multiply(out, Pointwise::Of { x, y, radix: Some(self.roots.radix), add });
        });
    }

    /// Loads `source` and runs the levels above the rows. Returns how much of each row is filled.
    fn forward_columns(&self, source: &dyn Source<L>, mut parts: Parts<'_, L::Vector>) -> usize {
        let (lanes, row) = (&self.roots.lanes, self.shape.row);
        let table = self.tables.get(Direction::Forward);
        if !self.shape.works_in_tiles(self.sharing.columns) {
            let ([data, _], filled) = (parts, source.len().div_ceil(L::WIDTH));
            let whole = Span { start: 0, stride: row, piece: filled.max(1) };
            source.load(lanes, whole, &mut data[..filled]);
            if row == self.shape.len {
                return filled;
            }
            let data = &mut data[..self.shape.reach() / L::WIDTH];
            truncated::forward(lanes, table, data, filled, self.whole_columns());
            return row / L::WIDTH;
        }
        if self.sharing.columns {
            // Every tile meets every page, and threads that fault on one page would each clear it.
            let page = HUGE_PAGE / size_of::<L::Vector>();
            let pages = parts.iter_mut().flat_map(|part| part.chunks_mut(page));
            parallel::for_each(true, pages, |page| page[0] = bytemuck::Zeroable::zeroed());
        }
        tiles::for_each(lanes, self.shape, self.sharing, parts, &|mut tile| {
            let (start, cut) = (tile.start, tile.cut);
            let filled = source.len().saturating_sub(start).div_ceil(row) * cut.unit;
            let span = Span { start, stride: row, piece: cut.unit };
            source.load(lanes, span, &mut tile.data[..filled]);
            truncated::forward(lanes, table, tile.data, filled, cut);
            tile.overwrite();
        });
        row / L::WIDTH
    }

    fn inverse_columns(&self, data: &mut [L::Vector]) {
        let (lanes, tables) = (&self.roots.lanes, self.tables.both());
        if self.shape.works_in_tiles(self.sharing.columns) {
            tiles::for_each(lanes, self.shape, self.sharing, [data, &mut []], &|mut tile| {
                tile.gather();
                truncated::inverse(lanes, tables, tile.data, tile.cut);
                if self.shape.packed > 0 {
                    let Cut { unit, points, .. } = tile.cut;
                    pack(
                        lanes,
                        &mut tile.data[..points],
                        self.shape.packed / self.shape.row * unit,
                    );
                }
                tile.scatter();
            });
        } else if self.shape.row < self.shape.len {
            let data = &mut data[..self.shape.reach() / L::WIDTH];
            truncated::inverse(lanes, tables, data, self.whole_columns());
        }
    }

    fn whole_columns(&self) -> Cut {
        let Shape { node, row, points, .. } = self.shape;
        Cut { node, unit: row / L::WIDTH, points: points / L::WIDTH }
    }

    /// `work` gets an empty second row if there is no `other` buffer.
    fn for_each_row(
        &self,
        data: &mut [L::Vector],
        other: Option<Parts<'_, L::Vector>>,
        work: &RowWork<'_, L>,
    ) {
        let Shape { len, points, row, node, .. } = self.shape;
        let (unit, row_vectors) = (L::LEAF / L::WIDTH, row / L::WIDTH);
        if row == len {
            let cut = Cut { node, unit, points: points / L::WIDTH };
            let other = other.map(|[other, _]| &mut other[..row_vectors]).unwrap_or_default();
            return work(
                &mut Row { grid: self, start: 0, cut, own: None },
                &mut data[..row_vectors],
                other,
            );
        }
        let mut others = rows(other.unwrap_or_default(), row_vectors);
        let rows = data[..points / L::WIDTH].chunks_exact_mut(row_vectors).enumerate();
        let tasks = rows.map(|(index, data)| (index, data, others.next().unwrap_or_default()));
        parallel::for_each(self.sharing.rows, tasks, |(index, data, other)| {
            let (node, leaves) = (node * (len / row) + index, row / L::LEAF);
            let is_in_table = (node + 1) * leaves / 2 <= self.tables.get(Direction::Forward).len();
            let own = (!is_in_table).then(|| OwnTable {
                node,
                made: None,
                words: Scratch::new(2 * leaves),
            });
            let cut = Cut { node: if is_in_table { node } else { 1 }, unit, points: row_vectors };
            work(&mut Row { grid: self, start: index * row_vectors, cut, own }, data, other);
        });
    }
}

/// Takes the row, its data, and the same row of a second buffer.
type RowWork<'a, L> = dyn Fn(&mut Row<'_, L>, &mut [Vector<L>], &mut [Vector<L>]) + Sync + 'a;
type Vector<L> = <L as Lanes>::Vector;

/// The levels within one row, and its base case.
struct Row<'a, L: WordLanes> {
    grid: &'a Grid<'a, L>,
    /// The row's first vector in a buffer.
    start: usize,
    cut: Cut,
    own: Option<OwnTable<L>>,
}

/// The twiddles of a row that lies beyond the shared tables, made when it needs them.
struct OwnTable<L: WordLanes> {
    node: usize,
    made: Option<Direction>,
    words: Scratch<L::Word>,
}

impl<L: WordLanes> Row<'_, L> {
    fn table(&mut self, direction: Direction) -> Table<'_, L> {
        let shared = self.grid.tables.get(direction);
        let Some(OwnTable { node, made, words }) = &mut self.own else { return shared };
        if made.replace(direction) != Some(direction) {
            self.grid.roots.subtree(direction, shared, *node, words);
        }
        Table::new(words)
    }

    /// The first `filled` vectors of `data` hold coefficients, and the rest count as zeros.
    fn forward(&mut self, data: &mut [L::Vector], filled: usize) {
        let (lanes, cut) = (&self.grid.roots.lanes, self.cut);
        truncated::forward(lanes, self.table(Direction::Forward), data, filled, cut);
    }

    fn multiply(&mut self, out: &mut [L::Vector], product: Pointwise<'_, L::Vector>) {
        let (lanes, Shape { len, row, .. }) = (&self.grid.roots.lanes, self.grid.shape);
        let first = self.cut.node * (row / L::LEAF);
        let next_row = if row < len { size_of_val(out) as isize } else { 0 };
        let out = &mut out[..self.cut.points];
        base_case::multiply(lanes, self.table(Direction::Forward), first, out, product, next_row);
    }

    /// Only a truncated row reads the forward table here, and such a row has none of its own.
    fn inverse(&mut self, data: &mut [L::Vector]) {
        let (grid, cut) = (self.grid, self.cut);
        let tables = [grid.tables.get(Direction::Forward), self.table(Direction::Inverse)];
        truncated::inverse(&grid.roots.lanes, tables, data, cut);
    }
}

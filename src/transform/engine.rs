//! Transforms modulo a prime that is known only at run time, with the choice of lanes hidden.

use super::grid::{Factor, Grid};
use super::roots::{Direction, Roots};
use super::schedule::{Geometry, Schedule, Shape, Window};
use super::source::{Source, Span, unload};
use super::{branches, natural};
use crate::field::word::{Words, WordsMut};
use crate::isa::Shared;
use crate::lanes::WordLanes;
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;
use bytemuck::{cast_slice, cast_slice_mut};

/// Values are the bits of a transform, in a buffer that starts on a cache line.
pub(crate) trait Engine: Shared {
    fn geometry(&self) -> Geometry;

    /// Writes the start of the product modulo the shape's polynomial.
    fn multiply(&self, shape: Shape, a: Words<'_>, b: Words<'_>, out: WordsMut<'_>);

    fn evaluate(&self, shape: Shape, a: Words<'_>, values: &mut [u64]);

    /// Writes the coefficients from `start` of the product of `a` and `values`.
    fn multiply_by_values(
        &self,
        shape: Shape,
        a: Words<'_>,
        values: &[u64],
        start: usize,
        out: WordsMut<'_>,
    );

    /// out = x · y or, if `add` is set, out += x · y.
    fn multiply_values(&self, shape: Shape, out: &mut [u64], x: &[u64], y: &[u64], add: bool);

    /// Writes the coefficients from `start`, and spoils `values`.
    fn interpolate(&self, shape: Shape, values: &mut [u64], start: usize, out: WordsMut<'_>);

    /// Between coefficients and values in natural order.
    fn transform(&self, shape: Shape, inverse: bool, values: WordsMut<'_>);
}

impl dyn Engine {
    /// Writes the whole product.
    pub(crate) fn convolve(
        &self,
        schedule: &Schedule,
        long: Words<'_>,
        short: Words<'_>,
        mut out: WordsMut<'_>,
    ) {
        let (shape, step) = (schedule.shape, schedule.step());
        if schedule.overlap.is_none() {
            return self.multiply(shape, long, short, out);
        }
        let mut values = Scratch::new(self.geometry().value_words(shape));
        self.evaluate(shape, short, &mut values);
        let tasks = (0..schedule.count.div_ceil(step)).map(|index| (index, out.take(step)));
        parallel::for_each(schedule.shares_windows(), tasks, |(index, out)| {
            let Window { input, skip, shape } = schedule.window(index, long.len(), self.geometry());
            self.multiply_by_values(shape, long.slice(input), &values, skip, out);
        });
    }
}

impl<L: WordLanes> Engine for Roots<L> {
    fn geometry(&self) -> Geometry {
        Geometry::of::<L>(self.log_order())
    }

    fn multiply_by_values(
        &self,
        shape: Shape,
        a: Words<'_>,
        values: &[u64],
        start: usize,
        out: WordsMut<'_>,
    ) {
        let grid = Grid::new(self, shape);
        let mut data = parallel::scratch(!shape.in_place, grid.vectors());
        parallel::within(shape.is_parallel(), || {
            grid.multiply(&a, Factor::Values(cast_slice(values)), &mut data);
            unload(&self.lanes, &data, start, grid.product_scale(), shape.is_parallel(), out);
        });
    }

    fn multiply(&self, shape: Shape, a: Words<'_>, b: Words<'_>, out: WordsMut<'_>) {
        let second = (!a.is(b)).then_some(&b as &dyn Source<L>);
        if branches::pay(shape, a.len().max(b.len())) {
            return branches::multiply_into(self, shape, &a, second, out);
        }
        Grid::new(self, shape).multiply_into(&a, second, out);
    }

    fn evaluate(&self, shape: Shape, a: Words<'_>, values: &mut [u64]) {
        Grid::new(self, shape).evaluate(&a, cast_slice_mut(values));
    }

    fn multiply_values(&self, shape: Shape, out: &mut [u64], x: &[u64], y: &[u64], add: bool) {
        Grid::new(self, shape).multiply_values(
            cast_slice_mut(out),
            cast_slice(x),
            cast_slice(y),
            add,
        );
    }

    fn interpolate(&self, shape: Shape, values: &mut [u64], start: usize, out: WordsMut<'_>) {
        let (grid, data) = (Grid::new(self, shape), cast_slice_mut(values));
        grid.interpolate(data);
        unload(&self.lanes, data, start, grid.interpolation_scale(), shape.is_parallel(), out);
    }

    fn transform(&self, shape: Shape, inverse: bool, values: WordsMut<'_>) {
        let grid = Grid::new(self, shape);
        let mut scratch = Scratch::new(2 * grid.vectors());
        let (leaves, natural) = scratch.split_at_mut(grid.vectors());
        if inverse {
            let all = Span { start: 0, stride: shape.len, piece: natural.len() };
            values.words().load(&self.lanes, all, natural);
            natural::reorder(self, shape, Direction::Inverse, leaves, natural);
            grid.interpolate(leaves);
        } else {
            grid.evaluate(&values.words(), leaves);
            natural::reorder(self, shape, Direction::Forward, leaves, natural);
        }
        unload(
            &self.lanes,
            if inverse { leaves } else { natural },
            0,
            1,
            shape.is_parallel(),
            values,
        );
    }
}

/// The prime 2, which no lanes hold. Its one transform has length 1.
pub(super) struct Binary;

impl Binary {
    fn read(a: Words<'_>) -> u64 {
        match a {
            Words::U32(words) => words.first().map_or(0, |&word| u64::from(word % 2)),
            Words::U64(words) => words.first().map_or(0, |&word| word % 2),
        }
    }

    fn write(bit: u64, out: WordsMut<'_>) {
        match out {
            WordsMut::U32(words) => words.fill(bit as u32),
            WordsMut::U64(words) => words.fill(bit),
        }
    }
}

impl Engine for Binary {
    fn geometry(&self) -> Geometry {
        Geometry { leaf: 1, word_bytes: 8, log_order: 0 }
    }

    fn multiply_by_values(
        &self,
        _: Shape,
        a: Words<'_>,
        values: &[u64],
        _: usize,
        out: WordsMut<'_>,
    ) {
        Self::write(Self::read(a) & values[0], out);
    }

    fn multiply(&self, _: Shape, a: Words<'_>, b: Words<'_>, out: WordsMut<'_>) {
        Self::write(Self::read(a) & Self::read(b), out);
    }

    fn evaluate(&self, _: Shape, a: Words<'_>, values: &mut [u64]) {
        values[0] = Self::read(a);
    }

    fn multiply_values(&self, _: Shape, out: &mut [u64], x: &[u64], y: &[u64], add: bool) {
        out[0] = (x[0] & y[0]) ^ if add { out[0] } else { 0 };
    }

    fn interpolate(&self, _: Shape, values: &mut [u64], _: usize, out: WordsMut<'_>) {
        Self::write(values[0], out);
    }

    fn transform(&self, _: Shape, _: bool, values: WordsMut<'_>) {
        Self::write(Self::read(values.words()), values);
    }
}

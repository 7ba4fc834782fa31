//! Transforms modulo a prime that is known only at run time, with the choice of lanes hidden.

use super::buffers::Spectrum;
use super::grid::Grid;
use super::natural;
use super::product::{self, Output, Product};
use super::roots::{Direction, Roots};
use super::source::{Source, Span, unload};
use crate::field::word::{Words, WordsMut};
use crate::isa::Shared;
use crate::lanes::WordLanes;
use crate::recipe::schedule::Schedule;
use crate::recipe::shape::Geometry;
use crate::runtime::memory::Scratch;
use bytemuck::cast_slice_mut;
use std::slice;

/// Inputs may be unreduced, and outputs are least residues.
pub(crate) trait Engine: Shared {
    fn geometry(&self) -> Geometry;

    /// Writes the coefficients that `schedule` wants.
    fn multiply(&self, schedule: &Schedule, product: Product<'_, Words<'_>>, out: WordsMut<'_>);

    fn keep(&self, schedule: &Schedule, factor: Words<'_>) -> Spectrum;

    /// out = x · y or, if `add` is set, out += x · y.
    fn multiply_values(
        &self,
        schedule: &Schedule,
        out: &mut Spectrum,
        factors: [&Spectrum; 2],
        add: bool,
    );

    /// sum += x.
    fn add_values(&self, sum: &mut Spectrum, x: &Spectrum);

    fn interpolate(&self, schedule: &Schedule, values: Spectrum, out: WordsMut<'_>);

    /// Between coefficients and values in natural order.
    fn transform(&self, schedule: &Schedule, inverse: bool, values: WordsMut<'_>);
}

impl<L: WordLanes> Engine for Roots<L> {
    fn geometry(&self) -> Geometry {
        Roots::geometry(self)
    }

    fn multiply(
        &self,
        schedule: &Schedule,
        product: Product<'_, Words<'_>>,
        mut out: WordsMut<'_>,
    ) {
        let is_narrow = matches!(out, WordsMut::U32(_));
        let out = Output::new(out.bytes(), if is_narrow { 64 * 4 } else { 64 * 8 });
        product::multiply(
            slice::from_ref(self),
            schedule,
            product,
            out,
            &|residues, range, out| {
                let words = if is_narrow {
                    WordsMut::U32(cast_slice_mut(out.bytes))
                } else {
                    WordsMut::U64(cast_slice_mut(out.bytes))
                };
                unload(
                    &self.lanes,
                    residues.buffers.get(0),
                    range.start,
                    residues.scales[0],
                    words,
                );
            },
        );
    }

    fn keep(&self, schedule: &Schedule, factor: Words<'_>) -> Spectrum {
        product::keep(slice::from_ref(self), schedule, &factor)
    }

    fn multiply_values(
        &self,
        schedule: &Schedule,
        out: &mut Spectrum,
        factors: [&Spectrum; 2],
        add: bool,
    ) {
        let grid = Grid::new(self, schedule.shape, schedule.sharing);
        grid.multiply_values(out.0.get_mut(0), factors.map(|factor| factor.0.get(0)), add);
    }

    fn add_values(&self, sum: &mut Spectrum, x: &Spectrum) {
        let pairs = sum.0.get_mut(0).iter_mut().zip(x.0.get(0));
        self.lanes.enter(
            #[inline(always)]
            move |lanes| {
                for (sum, &x) in pairs {
                    *sum = lanes.add(lanes.reduce(*sum), lanes.reduce(x));
                }
            },
        );
    }

    fn interpolate(&self, schedule: &Schedule, mut values: Spectrum, out: WordsMut<'_>) {
        let (grid, data) = (Grid::new(self, schedule.shape, schedule.sharing), values.0.get_mut(0));
        grid.interpolate(data);
        unload(&self.lanes, data, 0, grid.interpolation_scale(), out);
    }

    fn transform(
        &self,
        &Schedule { shape, sharing, .. }: &Schedule,
        inverse: bool,
        values: WordsMut<'_>,
    ) {
        let (grid, vectors) = (Grid::new(self, shape, sharing), shape.len / L::WIDTH);
        let mut scratch = Scratch::new(2 * vectors);
        let (leaves, natural) = scratch.split_at_mut(vectors);
        if inverse {
            let all = Span { start: 0, stride: shape.len, piece: vectors };
            values.words().load(&self.lanes, all, natural);
            natural::reorder(self, shape, Direction::Inverse, leaves, natural);
            grid.interpolate(leaves);
        } else {
            grid.evaluate(&values.words(), leaves);
            natural::reorder(self, shape, Direction::Forward, leaves, natural);
        }
        unload(&self.lanes, if inverse { leaves } else { natural }, 0, 1, values);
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

    fn value(values: &Spectrum) -> u64 {
        values.0.get(0)[0]
    }
}

impl Engine for Binary {
    fn geometry(&self) -> Geometry {
        Geometry { leaf: 1, word_bytes: 8, log_order: 0 }
    }

    fn multiply(&self, _: &Schedule, product: Product<'_, Words<'_>>, out: WordsMut<'_>) {
        match product {
            Product::Square(x) => Self::write(Self::read(x), out),
            Product::Pair(x, y) => Self::write(Self::read(x) & Self::read(y), out),
            Product::ByKept(..) | Product::Sum(_) => unreachable!("only a plan takes the prime 2"),
        }
    }

    fn keep(&self, schedule: &Schedule, factor: Words<'_>) -> Spectrum {
        let mut values = Spectrum::unset(schedule, 1, 8);
        values.0.get_mut(0)[0] = Self::read(factor);
        values
    }

    fn multiply_values(&self, _: &Schedule, out: &mut Spectrum, [x, y]: [&Spectrum; 2], add: bool) {
        let before = if add { Self::value(out) } else { 0 };
        out.0.get_mut(0)[0] = before ^ (Self::value(x) & Self::value(y));
    }

    fn add_values(&self, sum: &mut Spectrum, x: &Spectrum) {
        sum.0.get_mut::<u64>(0)[0] ^= Self::value(x);
    }

    fn interpolate(&self, _: &Schedule, values: Spectrum, out: WordsMut<'_>) {
        Self::write(Self::value(&values), out);
    }

    fn transform(&self, _: &Schedule, _: bool, values: WordsMut<'_>) {
        Self::write(Self::read(values.words()), values);
    }
}

//! Arithmetic on numbers whose digits are groups of a radix's digits, lowest first.
//!
//! A group may pass the base by a little, so that no carry has to ripple.

use crate::crt::garner::{self, BATCH};
use crate::crt::{self, split::Input};
use crate::field::word::Words;
use crate::lanes::stages::in_stages;
use crate::lanes::{Arithmetics, Conversions, Lanes, MakeTwiddles, Quotients, Twiddle};
use crate::recipe::groups::Grouping;
use crate::recipe::primes::CrtRecipe;
use crate::transform::product::{Output, Product};
use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};

/// A column reaches only the next three groups. This many are also whole vectors.
const REACH: usize = 8;

/// Groups as a factor.
pub(super) fn factor<V: Pod>(groups: &[V]) -> Input<'_> {
    Input::Small(Words::U64(cast_slice(groups)))
}

/// Writes `product` + `addend`, which must fit `out`. `carries` has the first prime as its place.
pub(super) fn multiply_add<I: Arithmetics>(
    carries: &Carries<I>,
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    addend: &[I::Reg],
    out: &mut [I::Reg],
) {
    let out = Output::new(cast_slice_mut(out), 64 * 8);
    crt::multiply(carries.isa, recipe, product, out, &|residues, range, out| {
        let (mut rows, mut carries) = (garner::batch_scratch::<I::Wide>(), *carries);
        let mut write = |start: usize, out: &mut [I::Reg]| {
            let coefficients = start..start + out.len() * I::WIDTH;
            garner::write_digits(recipe.family, residues, coefficients, &mut rows);
            let addend = addend.get(start / I::WIDTH..).unwrap_or_default();
            carries.write([&rows, &rows[BATCH / I::WIDTH..]], addend, out);
        };
        // A thread finds the carries into its range from the columns just below it.
        if range.start > 0 {
            write(range.start - REACH, &mut [Zeroable::zeroed(); REACH][..REACH / I::WIDTH]);
        }
        let batches = cast_slice_mut(out.bytes).chunks_mut(BATCH / I::WIDTH);
        range.step_by(BATCH).zip(batches).for_each(|(start, out)| write(start, out));
    });
}

/// Turns a stream of columns, each of them low + high · place, into groups.
#[derive(Clone, Copy)]
pub(super) struct Carries<I: Arithmetics> {
    pub(super) isa: I,
    /// Modulo the base.
    pub(super) lanes: I::Wide,
    /// The place's two groups, and 1.
    factors: [Twiddle<I::Reg>; 3],
    /// The last lanes are what earlier columns leave to the next one, at each of three steps.
    pending: [I::Reg; 3],
    sum_limit: u64,
}

impl<I: Arithmetics> Carries<I> {
    /// The place is below the square of the base.
    pub(super) fn new(isa: I, grouping: &Grouping, place: u64) -> Self {
        let (base, sum_limit) = (grouping.base, grouping.sum_limit());
        debug_assert!(place / base < base);
        isa.wide(base).enter(
            #[inline(always)]
            |lanes| {
                let factors = [
                    lanes.constant_by_division(place % base),
                    lanes.constant_by_division(place / base),
                    lanes.constant_by_division(1),
                ];
                Self { isa, lanes, factors, pending: [Zeroable::zeroed(); 3], sum_limit }
            },
        )
    }

    /// Fills `out` from the next columns, which are imported integers. The groups of `addend` join
    /// them as far as they go.
    pub(super) fn write(
        &mut self,
        [low, high]: [&[I::Reg]; 2],
        addend: &[I::Reg],
        out: &mut [I::Reg],
    ) {
        let Self { isa, lanes, factors: [first, second, one], sum_limit, .. } = *self;
        let columns = low[..out.len()].iter().zip(&high[..out.len()]).zip(out).enumerate();
        self.pending = lanes.enter(
            #[inline(always)]
            |lanes| {
                let [mut tops, mut middles, mut carries] = self.pending;
                in_stages::<I::Wide, _, _>(
                    columns,
                    #[inline(always)]
                    |(index, ((&low, &high), out))| {
                        // high · place has three groups, of which the middle one is too large.
                        let [quotient, bottom] = lanes.div_rem(high, &first);
                        let [top, rest] = lanes.div_rem(high, &second);
                        let middle = lanes.add(lanes.add(quotient, rest), isa.slide(tops, top));
                        let mut sum = lanes.add(lanes.add(low, bottom), isa.slide(middles, middle));
                        if let Some(&group) = addend.get(index) {
                            sum = lanes.add(sum, lanes.import(group));
                        }
                        (tops, middles) = (top, middle);
                        (sum, out)
                    },
                    #[inline(always)]
                    |(sum, out)| {
                        debug_assert!(
                            cast_slice(&[lanes.to_integers(sum)])
                                .iter()
                                .all(|&x: &u64| x < sum_limit)
                        );
                        let [carry, group] = lanes.div_rem(sum, &one);
                        *out = lanes.to_integers(lanes.add(group, isa.slide(carries, carry)));
                        carries = carry;
                    },
                );
                [tops, middles, carries]
            },
        );
    }
}

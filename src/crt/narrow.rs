//! Products modulo a number below 2^30, over primes that fit 32-bit lanes.
//!
//! Where the wide lanes are `f64`, three such primes take less time than two wide ones.

use super::basis::NarrowLanes;
use super::garner::{BATCH, Residues};
use super::primes::Family;
use super::product::{Part, Recipe, Second, Sink, multiply};
use super::reducer::{Terms, places_modulo};
use super::split::Input;
use crate::Word;
use crate::field::word::Words;
use crate::simd::digit_sums::InLanes;
use crate::simd::{FloatIsa, FloatKernel, NARROW_LIMIT, Narrow, WordLanes, dispatch_float};
use crate::transform::schedule::{Geometry, Schedule};
use bytemuck::cast_slice;

/// Eight words of 32 bits, on both AVX2 and NEON.
const GEOMETRY: Geometry =
    Geometry { leaf: 8, word_bytes: 4, log_order: Family::Narrow.log_order() };

/// How to multiply factors of these lengths, whose coefficients lie from 0 to `span`, modulo m.
/// `None` means that narrow primes cannot.
pub(crate) fn recipe(long: usize, short: usize, span: f64, m: u64) -> Option<Recipe> {
    if m >= NARROW_LIMIT {
        return None;
    }
    let family = Family::Narrow;
    let primes = (1..=3).find(|&primes| family.suffices(primes, span))?;
    let schedule = Schedule::choose(long, short, GEOMETRY)?.or_wrapped(long, GEOMETRY);
    Some(Recipe { family, primes, schedule })
}

/// out = long · short modulo m, by their [`recipe`]. Only for AVX2 and NEON.
pub(crate) fn multiply_modulo<W: Word>(
    recipe: &Recipe,
    out: &mut [W],
    factors: [Words<'_>; 2],
    m: u64,
) {
    dispatch_float(Job { recipe, out, factors, m });
}

struct Job<'a, W> {
    recipe: &'a Recipe,
    out: &'a mut [W],
    factors: [Words<'a>; 2],
    m: u64,
}

impl<W: Word> FloatKernel for Job<'_, W> {
    fn run<I: FloatIsa>(self, isa: I) {
        let Self { recipe, out, factors, m } = self;
        const { assert!(<Narrow<I, true>>::LEAF == GEOMETRY.leaf) };
        let primes = &recipe.family.constants().primes[..recipe.primes];
        let places = &places_modulo(m, primes)[..primes.len()];
        let terms = isa.enter(
            #[inline(always)]
            || Terms::new(InLanes(Narrow::<I, true>::new(isa, m)), places),
        );
        let write = &|part: Part<'_, NarrowLanes<I>>, out: &mut [W]| {
            let mut room = Residues::<NarrowLanes<I>>::batch_room();
            for (start, out) in part.range.step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                part.residues.digits(start, out.len(), &mut room);
                terms.reduce(isa, primes.len(), out.len(), &mut room);
                for (slot, &result) in out.iter_mut().zip(cast_slice::<_, u32>(&room)) {
                    *slot = W::truncate(result.into());
                }
            }
        };
        let [long, short] = factors.map(Input::Small);
        let sink = Sink { out, items_per_64: 64, write };
        multiply(NarrowLanes(isa), recipe, long, Second::Input(short), sink);
    }
}

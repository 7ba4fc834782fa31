//! Products modulo a number below 2^30, over primes that fit 32-bit lanes.
//!
//! Where the wide lanes are `f64`, three such primes take less time than two wide ones.

use super::basis::NarrowLanes;
use super::estimates::Estimates;
use super::garner::{BATCH, Residues};
use super::primes::Family;
use super::product::{Part, Recipe, Second, Sink, multiply};
use super::reducer::{Terms, places_modulo};
use super::split::Input;
use crate::Word;
use crate::field::word::Words;
use crate::isa::transfer::convert;
use crate::isa::{FloatIsa, FloatKernel, dispatch_float};
use crate::lanes::digit_sums::InLanes;
use crate::lanes::{NARROW_LIMIT, Narrow, WordLanes};
use crate::transform::schedule::{Geometry, Schedule};
use bytemuck::{cast_slice, cast_slice_mut};

/// Eight words of 32 bits, on both AVX2 and NEON.
const GEOMETRY: Geometry =
    Geometry { leaf: 8, word_bytes: 4, log_order: Family::Narrow.log_order() };

/// How to multiply factors of these lengths, whose coefficients lie from 0 to `span`, modulo m.
/// `None` means that narrow primes cannot.
pub(crate) fn schedule(long: usize, short: usize, span: f64, m: u64) -> Option<Schedule> {
    if m >= NARROW_LIMIT || !Family::Narrow.suffices(3, span) {
        return None;
    }
    Some(Schedule::choose(long, short, GEOMETRY)?.or_wrapped(long, GEOMETRY))
}

/// A product modulo m, by its [`schedule`]. Only for AVX2 and NEON.
pub(crate) struct Product<'a, W> {
    pub(crate) primes: usize,
    pub(crate) schedule: Schedule,
    /// The longer factor, and the shorter one.
    pub(crate) factors: [Words<'a>; 2],
    /// These stand for one more prime.
    pub(crate) estimates: Option<&'a Estimates<'a>>,
    pub(crate) m: u64,
    pub(crate) out: &'a mut [W],
}

impl<W: Word> Product<'_, W> {
    pub(crate) fn multiply(self) {
        dispatch_float(self);
    }
}

impl<W: Word> FloatKernel for Product<'_, W> {
    fn run<I: FloatIsa>(self, isa: I) {
        let Self { primes, schedule, factors, estimates, m, out } = self;
        const { assert!(<Narrow<I, true>>::LEAF == GEOMETRY.leaf) };
        let recipe = &Recipe { family: Family::Narrow, primes, schedule };
        let bases = &recipe.family.constants().primes[..primes - usize::from(estimates.is_none())];
        let places = &places_modulo(m, bases)[..=bases.len()];
        let terms = isa.enter(
            #[inline(always)]
            || Terms::new(InLanes(Narrow::<I, true>::new(isa, m)), places),
        );
        let write = &|part: Part<'_, NarrowLanes<I>>, out: &mut [W]| {
            let mut room = Residues::<NarrowLanes<I>>::batch_room();
            for (done, out) in (0..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
                part.residues.digits(part.range.start + done, out.len(), &mut room);
                let batch = part.offset + done..part.offset + done + out.len();
                let estimates = estimates.filter(|all| all.covers_any(batch.clone()));
                if let Some(estimates) = estimates {
                    estimates.append_narrow_digits(batch, cast_slice_mut(&mut room));
                }
                terms.reduce(isa, primes + usize::from(estimates.is_some()), out.len(), &mut room);
                convert(out, cast_slice::<_, u32>(&room));
            }
        };
        let [long, short] = factors.map(Input::Small);
        let sink = Sink { out, items_per_64: 64, write };
        multiply(NarrowLanes(isa), recipe, long, Second::Input(short), sink);
    }
}

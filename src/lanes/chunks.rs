//! Reads chunks of a long integer as residues.

use super::{Arithmetics, Conversions, Lanes, MakeTwiddles};
use crate::isa::transfer::by_lines;

/// For chunks of one even width, from 64 to 96 bits, and a prime above 2^48.
pub(crate) trait Chunks<V> {
    /// Fills `out` at weight 2, from a bit `position` of `limbs` at which a vector of chunks starts.
    /// Limbs past the end read as zero. `per_line` is as in [`by_lines`].
    fn read(&self, limbs: &[u64], position: u64, out: &mut [V], per_line: impl FnMut(usize));
}

/// Joins the two halves of each chunk.
pub(crate) struct ByHalves<I: Arithmetics> {
    isa: I,
    lanes: I::Wide,
    half: u32,
    layout: I::Layout,
    place: <I::Wide as Lanes>::Twiddle,
}

impl<I: Arithmetics> ByHalves<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I, lanes: I::Wide, bits: u32) -> Self {
        let half = bits / 2;
        Self { isa, lanes, half, layout: isa.layout(half), place: lanes.constant(1 << half) }
    }
}

impl<I: Arithmetics> Chunks<I::Reg> for ByHalves<I> {
    #[inline(always)]
    fn read(&self, limbs: &[u64], position: u64, out: &mut [I::Reg], per_line: impl FnMut(usize)) {
        let Self { isa, lanes, half, layout, place } = self;
        let (mask, step) = (isa.splat((1 << half) - 1), 2 * I::WIDTH as u64 * u64::from(*half));
        by_lines(
            out,
            per_line,
            #[inline(always)]
            |index, x| {
                let [low, high] = isa.fields(layout, limbs, position + index as u64 * step);
                *x = lanes.join(isa.and(low, mask), isa.and(high, mask), place);
            },
        );
    }
}

//! Chooses how a product is computed, as plain data.
//!
//! Each family of products has one function `choose`, from sizes, bounds and a [`Target`] to a
//! `Recipe`. It touches no coefficient and no global state, so tests can ask it about any size and
//! any CPU. The code that follows a recipe makes no choice of its own.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod groups;
pub(crate) mod integers;
pub(crate) mod limbs;
mod operands;
pub(crate) mod primes;
pub(crate) mod residues;
pub(crate) mod schedule;
pub(crate) mod shape;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod tuning;
pub(crate) mod wide;

use crate::isa::{InstructionSet, instruction_set, splits_vectors};
use crate::runtime::parallel;
pub(crate) use operands::{Operands, Sizes};

/// What a choice needs to know of the machine.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Target {
    pub(crate) set: InstructionSet,
    /// Whether its vector units are half as wide as the registers of AVX2.
    pub(crate) half_width: bool,
    pub(crate) threads: usize,
}

impl Target {
    /// This process, for a product of about so many `words`. A short one starts no threads.
    #[inline]
    pub(crate) fn current(words: usize) -> Self {
        let is_short = words < tuning::PARALLEL_PRIMES_WORDS / 8;
        let threads = if is_short { 1 } else { parallel::threads() };
        let set = instruction_set();
        Self { set, half_width: set == InstructionSet::Avx2 && splits_vectors(), threads }
    }
}

//! The built-in primes, and how many of them make a product exact.

use super::schedule::Schedule;
use super::shape::Geometry;
use super::{Sizes, Target};
use crate::isa::InstructionSet;

pub(crate) const MOST_PRIMES: usize = 4;

/// Every wide prime has roots of order 2 to this power. One transform of that length takes 2 TiB.
pub(crate) const LOG_ORDER: u32 = 36;

const fn prime(multiple: u64) -> u64 {
    multiple << LOG_ORDER | 1
}

/// The largest primes below 2^49 with such roots. Below 2^49 all wide lanes have headroom.
pub(crate) const PRIMES: [u64; MOST_PRIMES] = [prime(8181), prime(8167), prime(8160), prime(8151)];

/// The largest below 2^60, which only the portable back end's wide lanes hold.
const LONG_PRIMES: [u64; 3] = [prime(16_777_210), prime(16_777_198), prime(16_777_197)];

/// The largest below 2^30 with roots of order 2^23.
const NARROW_PRIMES: [u64; 3] = [119 << 23 | 1, 107 << 23 | 1, 105 << 23 | 1];

const _: () = assert!(PRIMES[0].ilog2() == 48 && LONG_PRIMES[0].ilog2() == 59);

/// Primes that serve one product together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    /// [`PRIMES`].
    Common,
    /// [`LONG_PRIMES`]. One word holds either kind, and three of these carry almost as much as four.
    Long,
    /// [`NARROW_PRIMES`], which have twice the lanes.
    Narrow,
}

impl Family {
    /// The one with the longest primes that the wide lanes of `set` hold.
    #[inline]
    pub(crate) fn longest(set: InstructionSet) -> Self {
        if set == InstructionSet::Portable { Self::Long } else { Self::Common }
    }

    /// Largest first, and all of one bit length, so that each is below twice any other.
    pub(crate) const fn primes(self) -> &'static [u64] {
        match self {
            Self::Common => &PRIMES,
            Self::Long => &LONG_PRIMES,
            Self::Narrow => &NARROW_PRIMES,
        }
    }

    /// Every prime has roots of order 2 to this power.
    pub(crate) const fn log_order(self) -> u32 {
        if matches!(self, Self::Narrow) { 23 } else { LOG_ORDER }
    }

    /// That of the lanes in which `set` holds these primes.
    #[inline]
    pub(crate) fn geometry(self, set: InstructionSet) -> Geometry {
        let (leaf, word_bytes) = match (self, set) {
            (Self::Narrow, _) => (8, 4),
            (_, InstructionSet::Avx512 | InstructionSet::Avx512Ifma) => (8, 8),
            _ => (4, 8),
        };
        Geometry { leaf, word_bytes, log_order: self.log_order() }
    }

    /// The exactness bound: whether the first `primes` tell apart all integers from 0 to `span`, or
    /// from −span/2 to span/2.
    #[inline]
    pub(crate) fn suffices(self, primes: usize, span: f64) -> bool {
        // The margin covers the rounding of a bound in `f64`, and the residue that a sign costs.
        const MARGIN: f64 = 1.0 - 1.0 / (1 << 30) as f64;
        let capacity = |own: &[u64]| own.iter().fold(MARGIN, |all, &p| all * p as i64 as f64);
        self.primes().get(..primes).is_some_and(|own| span < capacity(own))
    }

    /// The fewest primes that suffice, if any do. The common ones do for words at any length.
    #[inline]
    pub(crate) fn needed(self, span: f64) -> Option<usize> {
        (1..=self.primes().len()).find(|&primes| self.suffices(primes, span))
    }
}

/// A product over the first `primes` of a family.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CrtRecipe {
    pub(crate) family: Family,
    pub(crate) primes: usize,
    pub(crate) schedule: Schedule,
}

impl CrtRecipe {
    /// For coefficients within `span`, if the family has enough primes and roots.
    #[inline]
    pub(crate) fn new(family: Family, span: f64, sizes: Sizes, target: Target) -> Option<Self> {
        let primes = family.needed(span)?;
        let schedule = Schedule::choose(sizes, family.geometry(target.set))?;
        Some(Self { family, primes, schedule: schedule.shared(primes, target.threads) })
    }

    /// Over the common primes, which reach any length that memory holds, for a span below 2^195.
    #[inline]
    pub(crate) fn common(span: f64, sizes: Sizes, target: Target) -> Self {
        Self::new(Family::Common, span, sizes, target).expect("capacity overflow")
    }
}

/// What is known of one factor whose coefficients are words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    /// No magnitude is larger.
    pub(crate) largest: u64,
    /// Whether any coefficient is negative.
    pub(crate) signed: bool,
}

/// What is known of a product of such factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bound {
    /// Of the long factor, and of the short one.
    pub(crate) extents: [Extent; 2],
    /// No coefficient has a larger magnitude, but for rounding by less than 2^−48 of it.
    pub(crate) magnitude: f64,
}

impl Bound {
    /// For coefficients that are sums of at most so many `terms`.
    #[inline]
    pub(crate) fn coarse(extents: [Extent; 2], terms: f64) -> Self {
        Self { extents, magnitude: terms * extents[0].largest as f64 * extents[1].largest as f64 }
    }

    #[inline]
    pub(crate) fn signed(self) -> bool {
        self.extents[0].signed || self.extents[1].signed
    }

    /// The width of the range of the coefficients.
    #[inline]
    pub(crate) fn span(self) -> f64 {
        if self.signed() { 2.0 * self.magnitude } else { self.magnitude }
    }

    /// How many common primes suffice.
    #[inline]
    pub(crate) fn primes(self) -> usize {
        Family::Common.needed(self.span()).expect("words need a span of at most 2^193")
    }
}

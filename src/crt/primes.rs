//! The built-in primes, and how many of them a product needs.

use crate::field::modular;
use crate::field::prime::root_of_two_power_order;
use crate::isa::{Backend, Isa, Kernel, dispatch};
use crate::lanes::WordLanes;
use crate::transform::roots::Roots;
use crate::transform::schedule::Geometry;
use std::{any::Any, sync::OnceLock};

pub(crate) const MOST_PRIMES: usize = 4;

/// Every wide prime has roots of order 2 to this power. One transform of that length takes 2 TiB.
pub(crate) const LOG_ORDER: u32 = 36;

const fn prime(multiple: u64) -> u64 {
    multiple << LOG_ORDER | 1
}

/// The largest primes below 2^49 with such roots. Below 2^49 all lanes are roomy.
pub(crate) const PRIMES: [u64; MOST_PRIMES] = [prime(8181), prime(8167), prime(8160), prime(8151)];

/// The largest below 2^60, which only the portable back end's wide lanes hold.
const LONG_PRIMES: [u64; 3] = [prime(16_777_210), prime(16_777_198), prime(16_777_197)];

/// The largest below 2^30 with roots of order 2^23.
const NARROW_PRIMES: [u64; 3] = [119 << 23 | 1, 107 << 23 | 1, 105 << 23 | 1];

/// The [`Constants::places`] of [`PRIMES`].
pub(crate) const PLACES: [[u64; 4]; MOST_PRIMES + 1] = Constants::new(&PRIMES, LOG_ORDER).places;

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
    /// The family that multiplies limbs fastest.
    #[inline]
    pub(crate) fn for_limbs(backend: Backend) -> Self {
        if backend == Backend::Portable { Self::Long } else { Self::Common }
    }

    /// Every prime has roots of order 2 to this power.
    pub(crate) const fn log_order(self) -> u32 {
        if matches!(self, Self::Narrow) { 23 } else { LOG_ORDER }
    }

    #[inline]
    pub(crate) fn constants(self) -> &'static Constants {
        static ALL: [Constants; 3] = [
            Constants::new(&PRIMES, LOG_ORDER),
            Constants::new(&LONG_PRIMES, LOG_ORDER),
            Constants::new(&NARROW_PRIMES, Family::Narrow.log_order()),
        ];
        &ALL[self as usize]
    }

    /// The exactness bound: whether the first `primes` tell apart all integers from 0 to `span`, or
    /// from −span/2 to span/2.
    #[inline]
    pub(crate) fn suffices(self, primes: usize, span: f64) -> bool {
        span < self.capacity(primes)
    }

    /// The product of the first `primes`, less 2^−30 of it.
    #[inline]
    pub(crate) fn capacity(self, primes: usize) -> f64 {
        self.constants().capacities[primes]
    }

    /// The fewest primes that suffice. The whole family must, as [`PRIMES`] do for words at any length.
    #[inline]
    pub(crate) fn needed(self, span: f64) -> usize {
        let all = self.constants().primes.len();
        let primes = (1..all).find(|&primes| self.suffices(primes, span)).unwrap_or(all);
        debug_assert!(self.suffices(primes, span));
        primes
    }

    /// The roots of every prime, in its `lanes`.
    pub(super) fn roots<L: WordLanes>(self, lanes: impl Fn(u64) -> L) -> &'static [Roots<L>] {
        // A static cannot be generic, but a process has only one back end.
        static ROOTS: [OnceLock<Box<dyn Any + Send + Sync>>; 3] = [const { OnceLock::new() }; 3];
        let roots = ROOTS[self as usize].get_or_init(|| {
            let Constants { primes, generators, .. } = self.constants();
            let build = |(&p, &generator)| Roots::new(lanes(p), generator, self.log_order());
            Box::new(primes.iter().zip(generators).map(build).collect::<Vec<_>>())
        });
        roots.downcast_ref::<Vec<_>>().expect("a process has only one back end")
    }
}

/// What follows from a family's primes.
pub(crate) struct Constants {
    /// Largest first, and all of one bit length, so that each is below twice any other.
    pub(crate) primes: &'static [u64],
    /// Entry i is the product of the first i primes, as limbs: the place value of Garner's digit i.
    pub(crate) places: [[u64; 4]; MOST_PRIMES + 1],
    /// Modulo prime i, `digit[i] = factors[i][i] · residue[i] + Σ factors[i][j] · digit[j]`, j < i.
    pub(super) factors: [[u64; MOST_PRIMES]; MOST_PRIMES],
    /// Entry i is just below the product of the first i primes, or zero if there are fewer. The
    /// margin of 2^−30 covers the rounding of a bound in `f64`, and the residue that a sign costs.
    capacities: [f64; MOST_PRIMES + 1],
    /// Of order 2^[`Family::log_order`].
    generators: [u64; MOST_PRIMES],
}

impl Constants {
    const fn new(primes: &'static [u64], log_order: u32) -> Self {
        let mut all = Self {
            primes,
            places: [[1, 0, 0, 0]; MOST_PRIMES + 1],
            factors: [[0; MOST_PRIMES]; MOST_PRIMES],
            capacities: [0.0; MOST_PRIMES + 1],
            generators: [0; MOST_PRIMES],
        };
        all.capacities[0] = 1.0 - 1.0 / (1 << 30) as f64;
        let mut i = 0;
        while i < primes.len() {
            let p = primes[i];
            assert!(p <= primes[0] && p.ilog2() == primes[0].ilog2());
            all.places[i + 1] = times(all.places[i], p);
            all.factors[i] = garner_factors(primes, i);
            all.capacities[i + 1] = all.capacities[i] * p as f64;
            all.generators[i] = root_of_two_power_order(log_order, p);
            i += 1;
        }
        all
    }

    pub(crate) const fn prime_bits(&self) -> u32 {
        self.primes[0].ilog2() + 1
    }
}

const _: () = assert!(PRIMES[0].ilog2() == 48 && LONG_PRIMES[0].ilog2() == 59);

const fn times(mut limbs: [u64; 4], factor: u64) -> [u64; 4] {
    let (mut limb, mut carry) = (0, 0);
    while limb < 4 {
        carry += limbs[limb] as u128 * factor as u128;
        limbs[limb] = carry as u64;
        (limb, carry) = (limb + 1, carry >> 64);
    }
    limbs
}

const fn garner_factors(primes: &[u64], i: usize) -> [u64; MOST_PRIMES] {
    // Place j over place i is the inverse of the product of the primes from j to i − 1.
    let (mut factors, p, mut j, mut ratio) = ([0; MOST_PRIMES], primes[i], i, 1);
    while j > 0 {
        j -= 1;
        ratio = modular::mul(ratio, modular::inverse(primes[j], p), p);
        factors[j] = p - ratio;
    }
    factors[i] = ratio;
    factors
}

/// The geometry of the primes on this process's back end.
#[inline]
pub(crate) fn geometry() -> Geometry {
    struct Ask;
    impl Kernel for Ask {
        type Output = Geometry;
        fn run<I: Isa>(self, _: I) -> Geometry {
            Geometry::of::<I::Wide>(LOG_ORDER)
        }
    }
    dispatch(Ask)
}

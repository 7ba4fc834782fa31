//! Chooses how a product of limbs is computed, as plain data.

use super::recombine::narrowest_chunk;
use crate::crossover;
use crate::crt::primes::{Family, geometry};
use crate::crt::product::Recipe;
use crate::crt::split::chunk_count;
use crate::simd::{Backend, backend};
use crate::transform::schedule::{Geometry, Schedule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Schoolbook and Karatsuba, one limb at a time.
    Words,
    /// Schoolbook in integer lanes.
    Columns,
    /// Schoolbook and Karatsuba in `f64` lanes.
    Floats,
    Transform,
}

impl Method {
    #[inline]
    pub(super) fn choose(long: usize, short: usize, backend: Backend) -> Self {
        let (lanes_limbs, lanes_work, transform) = crossover::limb_methods(backend);
        if transform.pays(long, short) {
            Self::Transform
        } else if short >= lanes_limbs && long.saturating_mul(short) >= lanes_work {
            Self::in_lanes(backend)
        } else {
            Self::Words
        }
    }

    #[inline]
    pub(super) fn for_square(len: usize, backend: Backend) -> Self {
        let in_lanes = crossover::squares_in_lanes(backend);
        if len < in_lanes.start {
            Self::Words
        } else if len < in_lanes.end {
            Self::in_lanes(backend)
        } else {
            Self::Transform
        }
    }

    #[inline]
    fn in_lanes(backend: Backend) -> Self {
        match backend {
            Backend::Avx512 => Self::Columns,
            Backend::Avx2 | Backend::Neon => Self::Floats,
            Backend::Portable => Self::Words,
        }
    }
}

/// What the choice of chunks needs to know of a back end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) geometry: Geometry,
    pub(super) family: Family,
}

impl Target {
    #[inline]
    pub(super) fn current() -> Self {
        Self { geometry: geometry(), family: Family::for_limbs(backend()) }
    }
}

/// A product by transforms, of numbers cut into chunks of `bits`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chunking {
    pub(super) bits: u32,
    pub(super) recipe: Recipe,
}

impl Chunking {
    /// For the whole product, if it is within the primes' reach. Both lengths are positive.
    #[cfg(any(test, feature = "num-bigint", feature = "num-bigint-04"))]
    pub(super) fn whole(long: usize, short: usize, target: Target) -> Option<Self> {
        Self::cheapest(short, target, |bits, geometry| {
            Schedule::choose(chunk_count(long, bits), chunk_count(short, bits), geometry)
        })
    }

    /// As `whole`, where no transform is reused.
    pub(super) fn once(long: usize, short: usize, target: Target) -> Option<Self> {
        Self::cheapest(short, target, |bits, geometry| {
            let long = chunk_count(long, bits);
            Some(
                Schedule::choose(long, chunk_count(short, bits), geometry)?
                    .or_wrapped(long, geometry),
            )
        })
    }

    /// For the product modulo 2^(64n) − 1, for some n from `least`.
    #[cfg(any(test, feature = "num-bigint", feature = "num-bigint-04"))]
    pub(super) fn wrapping(short: usize, least: usize, target: Target) -> Option<Self> {
        use crate::transform::schedule::{ALIGNMENT, Shape};
        Self::cheapest(short, target, |bits, geometry| {
            let len = chunk_count(least, bits).max(ALIGNMENT).checked_next_power_of_two()?;
            geometry
                .reaches(len)
                .then(|| Schedule::single(Shape::whole(len, 0, geometry), len, geometry))
        })
    }

    fn cheapest(
        short: usize,
        Target { geometry, family }: Target,
        schedule: impl Fn(u32, Geometry) -> Option<Schedule>,
    ) -> Option<Self> {
        let with = |primes| {
            let bits = widest_chunk(family, primes, short)?;
            Some(Self {
                bits,
                recipe: Recipe { family, primes, schedule: schedule(bits, geometry)? },
            })
        };
        match (with(3), with(4)) {
            (Some(three), Some(four)) => {
                Some(if three.cost() <= four.cost() { three } else { four })
            }
            (three, four) => three.or(four),
        }
    }

    pub(super) fn cost(&self) -> f64 {
        self.recipe.schedule.cost * self.recipe.primes as f64
    }
}

/// The widest even chunk for which the primes suffice. A coefficient is a sum of at most as many
/// products of two chunks as the shorter factor has chunks.
fn widest_chunk(family: Family, primes: usize, short: usize) -> Option<u32> {
    let capacity = family.constants().prime_bits() * primes as u32;
    let estimate = capacity.checked_sub(short.ilog2())? / 4 * 2;
    let fits = |&bits: &u32| {
        let square = f64::from_bits(u64::from(1023 + 2 * bits) << 52);
        family.suffices(primes, chunk_count(short, bits) as f64 * square)
    };
    [estimate.min(96), estimate.min(96) - 2]
        .into_iter()
        .find(fits)
        .filter(|&bits| bits >= narrowest_chunk(primes))
}

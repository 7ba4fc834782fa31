//! Chooses how a product of limbs is computed, as plain data.

use super::recombine::narrowest_chunk;
use crate::crt::primes::{Family, geometry};
use crate::crt::product::Recipe;
use crate::crt::split::chunk_count;
use crate::isa::{Backend, backend};
use crate::recipe::tuning::{self, LowHalf};
use crate::transform::schedule::{ALIGNMENT, Geometry, Schedule, Shape};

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
        let (lanes_limbs, lanes_work, transform) = tuning::limb_methods(backend);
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
        let in_lanes = tuning::squares_in_lanes(backend);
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
    pub(super) low_half: LowHalf,
}

impl Target {
    #[inline]
    pub(super) fn current() -> Self {
        Self::new(geometry(), backend())
    }

    #[inline]
    pub(super) fn new(geometry: Geometry, backend: Backend) -> Self {
        let (family, low_half) = (Family::for_limbs(backend), tuning::low_half(backend));
        Self { geometry, family, low_half }
    }
}

/// A product by transforms, of numbers cut into chunks of `bits`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chunking {
    pub(super) bits: u32,
    pub(super) recipe: Recipe,
    /// How many limbs of a whole product wrap around its transform, for `wrapped` to restore.
    pub(super) wrapped_limbs: usize,
    pub(super) cost: f64,
}

impl Chunking {
    /// For the whole product, if it is within the primes' reach. Both lengths are positive.
    #[cfg(any(test, feature = "num-bigint", feature = "num-bigint-04"))]
    pub(super) fn whole(long: usize, short: usize, target: Target) -> Option<Self> {
        Self::cheapest(short, target, |bits, primes| {
            let [long, short] = [long, short].map(|limbs| chunk_count(limbs, bits));
            Some(Self::new(bits, primes, Schedule::choose(long, short, target.geometry)?, target))
        })
    }

    /// As `whole`, where no transform is reused. A product just past a power of two then wraps
    /// around, either as a number or modulo each prime.
    pub(super) fn once(long: usize, short: usize, target: Target) -> Option<Self> {
        let Target { geometry, low_half, .. } = target;
        Self::cheapest(short, target, |bits, primes| {
            let chunks = chunk_count(long, bits);
            let schedule = Schedule::choose(chunks, chunk_count(short, bits), geometry)?;
            let mut best = Self::new(bits, primes, schedule.or_wrapped(chunks, geometry), target);
            let Shape { len, kept, .. } = schedule.shape;
            if (len - len / 8..len).contains(&kept) {
                let whole =
                    Schedule::single(Shape::whole(len, 0, geometry), schedule.count, geometry);
                best = best.or_cheaper(Self::new(bits, primes, whole, target));
            }
            let len = 1 << schedule.count.ilog2();
            let n = len / ALIGNMENT * bits as usize;
            let wrapped_limbs = (long + short).saturating_sub(n);
            if long <= n
                && (1..=low_half.most_limbs).contains(&wrapped_limbs)
                && let Some(cyclic) = Self::cyclic(bits, primes, len, target)
            {
                let cost = cyclic.cost + low_half.cost(wrapped_limbs);
                best = best.or_cheaper(Self { wrapped_limbs, cost, ..cyclic });
            }
            Some(best)
        })
    }

    /// For the product modulo 2^(64n) − 1, for some n from `least`.
    #[cfg(any(test, feature = "num-bigint", feature = "num-bigint-04"))]
    pub(super) fn wrapping(short: usize, least: usize, target: Target) -> Option<Self> {
        Self::cheapest(short, target, |bits, primes| {
            let len = chunk_count(least, bits).max(ALIGNMENT).checked_next_power_of_two()?;
            Self::cyclic(bits, primes, len, target)
        })
    }

    /// For the product modulo x^`len` − 1, if the primes have the roots.
    #[inline(always)]
    fn cyclic(bits: u32, primes: usize, len: usize, target: Target) -> Option<Self> {
        let geometry = target.geometry;
        geometry.reaches(len).then(|| {
            let schedule = Schedule::single(Shape::whole(len, 0, geometry), len, geometry);
            Self::new(bits, primes, schedule, target)
        })
    }

    #[inline(always)]
    pub(super) fn new(bits: u32, primes: usize, schedule: Schedule, target: Target) -> Self {
        let is_truncated = schedule.shape.kept < schedule.shape.len;
        let set_up = tuning::prime_set_up_cost(target.geometry.leaf, is_truncated);
        let recipe = Recipe { family: target.family, primes, schedule };
        Self { bits, recipe, wrapped_limbs: 0, cost: (schedule.cost + set_up) * primes as f64 }
    }

    #[inline(always)]
    fn or_cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }

    /// `plan` takes a chunk's bits and the number of primes.
    #[inline(always)]
    fn cheapest(
        short: usize,
        target: Target,
        plan: impl Fn(u32, usize) -> Option<Self>,
    ) -> Option<Self> {
        let with = |primes| plan(widest_chunk(target.family, primes, short)?, primes);
        match (with(3), with(4)) {
            (Some(three), Some(four)) => Some(three.or_cheaper(four)),
            (three, four) => three.or(four),
        }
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

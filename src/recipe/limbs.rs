//! Chooses how two numbers are multiplied.

use super::primes::{CrtRecipe, Family};
use super::schedule::{ALIGNMENT, Schedule};
use super::shape::{Geometry, Shape};
use super::{Sizes, Target, tuning};
use crate::isa::InstructionSet;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    /// Schoolbook and Karatsuba, one limb at a time.
    Words,
    /// Schoolbook on digits of 52 bits, in IFMA lanes.
    Ifma,
    /// Schoolbook and Karatsuba on digits of 48 bits, in `f64` lanes.
    Floats,
    Transform(Chunking),
}

/// For positive numbers of limbs.
#[inline(always)]
pub(crate) fn choose(long: usize, short: usize, is_square: bool, target: Target) -> Recipe {
    let (lanes_pay, transforms_pay) = if is_square {
        let in_lanes = tuning::squares_in_lanes(target.set);
        (long >= in_lanes.start, long >= in_lanes.end)
    } else {
        let (limbs, work, transforms) = tuning::limb_methods(target.set);
        (short >= limbs && long.saturating_mul(short) >= work, transforms.pays(long, short))
    };
    if transforms_pay {
        // The primes reach any length that memory holds.
        return Recipe::Transform(Chunking::once(long, short, target).expect("capacity overflow"));
    }
    match target.set {
        _ if !lanes_pay || target.half_width && short < tuning::HALF_WIDTH_FLOAT_LIMBS => {
            Recipe::Words
        }
        InstructionSet::Avx512Ifma => Recipe::Ifma,
        InstructionSet::Avx512 | InstructionSet::Avx2 | InstructionSet::Neon => Recipe::Floats,
        InstructionSet::Portable => Recipe::Words,
    }
}

/// Products in which a factor's transform can be kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reuse {
    /// The most limbs in the kept factor, and in the other one.
    pub(crate) lens: [usize; 2],
    /// Products may wrap around modulo 2^(64n) − 1, for any n from this.
    pub(crate) least_len: usize,
    /// How many products are summed, of factors that are all kept. It is 1 if only one factor is.
    pub(crate) terms: usize,
    /// About how many products each transform serves.
    pub(crate) uses: usize,
}

/// `None` means that plain products are as fast.
pub(crate) fn choose_kept(reuse: Reuse, target: Target) -> Option<Chunking> {
    let Reuse { lens: [kept, other], least_len, terms, uses } = reuse;
    let (long, short) = (kept.max(other), kept.min(other));
    // Reuse, wrapping and sharing an inverse each lower the size from which transforms pay.
    let wraps = least_len < long + short;
    let savings = usize::from(uses > 1) + usize::from(wraps) + 2 * usize::from(terms > 1);
    let weighted = |len: usize| len + len / 4 * savings;
    if !tuning::limb_methods(target.set).2.pays(weighted(long), weighted(short)) {
        return None;
    }
    let whole = Chunking::cheapest(short, terms, target, |bits, geometry| {
        let sizes = Sizes::whole(chunk_count(long, bits), chunk_count(short, bits));
        // Overlap-save keeps only the shorter factor.
        if terms == 1 && kept <= other {
            return Schedule::reusable(sizes, geometry);
        }
        Some(Schedule::at_once(Shape::covering(sizes.count(), geometry)?, sizes, geometry))
    });
    let wrapping = wraps.then(|| Chunking::wrapping(short, least_len.max(long), terms, target));
    // A single whole product saves no transform, and windows may beat one long kept transform.
    let plain = Chunking::once(long, short, target)?;
    let saved = if terms > 1 { 0.5 } else { (2.0 + 1.0 / uses.max(1) as f64) / 3.0 };
    let candidates = [whole.filter(|_| uses > 1), wrapping.flatten()].into_iter().flatten();
    candidates.reduce(Chunking::or_cheaper).filter(|own| saved * own.cost < plain.cost)
}

/// How many chunks of `bits` cover `limbs` limbs.
#[inline]
pub(crate) fn chunk_count(limbs: usize, bits: u32) -> usize {
    (64 * limbs as u64).div_ceil(bits.into()) as usize
}

/// The narrowest chunks for 3 and for 4 primes whose product's columns are within their bounds.
pub(crate) const fn narrowest_chunk(primes: usize) -> u32 {
    if primes == 3 { 64 } else { 74 }
}

/// A product by transforms, of numbers cut into chunks of `bits`, an even number up to 96.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chunking {
    pub(crate) bits: u32,
    pub(crate) crt: CrtRecipe,
    /// The product is modulo 2^(64n) − 1 for this n.
    pub(crate) wrap: Option<usize>,
    pub(crate) cost: f64,
}

impl Chunking {
    /// For one whole product, if it is within the primes' reach.
    #[inline(never)]
    pub(crate) fn once(long: usize, short: usize, target: Target) -> Option<Self> {
        Self::cheapest(short, 1, target, |bits, geometry| {
            let sizes = Sizes::whole(chunk_count(long, bits), chunk_count(short, bits));
            if sizes.count() >= tuning::PACKED_WORDS && target.set != InstructionSet::Portable {
                // An excess would need memory of its own.
                let own = Schedule::reusable(sizes, geometry)?;
                let shape = if own.overlap.is_none() { own.shape.packing() } else { own.shape };
                return Some(Schedule { shape, ..own });
            }
            let best = Schedule::choose(sizes, geometry)?;
            // Close to whole, truncation does not repay its set-up.
            let Shape { len, points, .. } = best.shape;
            if (len - len / 8..len).contains(&points) {
                let whole = Schedule::at_once(Shape::whole(len, 0, geometry), sizes, geometry);
                if cost_of_a_prime(&whole, geometry) < cost_of_a_prime(&best, geometry) {
                    return Some(whole);
                }
            }
            Some(best)
        })
    }

    /// For sums of so many `terms` modulo 2^(64n) − 1, for some n from `least`.
    pub(crate) fn wrapping(
        short: usize,
        least: usize,
        terms: usize,
        target: Target,
    ) -> Option<Self> {
        let own = Self::cheapest(short, terms, target, |bits, geometry| {
            let len = chunk_count(least, bits).max(ALIGNMENT).checked_next_power_of_two()?;
            geometry.reaches(len).then(|| Schedule::cyclic(len, 0, geometry))
        })?;
        Some(Self { wrap: Some(own.crt.schedule.shape.len / 64 * own.bits as usize), ..own })
    }

    #[inline(always)]
    fn or_cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }

    /// The better of three primes and four, each with its widest chunks and their `schedule`.
    #[inline(always)]
    fn cheapest(
        short: usize,
        terms: usize,
        target: Target,
        schedule: impl Fn(u32, Geometry) -> Option<Schedule>,
    ) -> Option<Self> {
        let family = Family::longest(target.set);
        let geometry = family.geometry(target.set);
        let with = |primes| {
            let bits = widest_chunk(family, primes, short, terms)?;
            let schedule = schedule(bits, geometry)?.shared(primes, target.threads);
            let cost = cost_of_a_prime(&schedule, geometry) * primes as f64;
            Some(Self { bits, crt: CrtRecipe { family, primes, schedule }, wrap: None, cost })
        };
        match (with(3), with(4)) {
            (Some(three), Some(four)) => Some(three.or_cheaper(four)),
            (three, four) => three.or(four),
        }
    }
}

#[inline(always)]
fn cost_of_a_prime(schedule: &Schedule, geometry: Geometry) -> f64 {
    let is_truncated = schedule.shape.points < schedule.shape.len;
    schedule.cost + tuning::prime_set_up_cost(geometry.leaf, is_truncated)
}

/// The widest even chunk for which the primes suffice. For each of the `terms`, a coefficient sums
/// at most as many products of two chunks as the shorter factor has chunks.
#[inline(always)]
pub(crate) fn widest_chunk(
    family: Family,
    primes: usize,
    short: usize,
    terms: usize,
) -> Option<u32> {
    let capacity = (family.primes()[0].ilog2() + 1) * primes as u32;
    let estimate = (capacity.checked_sub(short.ilog2() + terms.ilog2())? / 4 * 2).min(96);
    let fits = |&bits: &u32| {
        let square = f64::from_bits(u64::from(1023 + 2 * bits) << 52);
        family.suffices(primes, terms as f64 * chunk_count(short, bits) as f64 * square)
    };
    [estimate, estimate - 2].into_iter().find(fits).filter(|&bits| bits >= narrowest_chunk(primes))
}

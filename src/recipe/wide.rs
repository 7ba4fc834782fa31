//! Chooses how polynomials are multiplied whose integer coefficients do not fit a word.

use super::primes::{CrtRecipe, Family};
use super::schedule::Schedule;
use super::shape::Geometry;
use super::tuning::{
    COEFFICIENT_COST, LIMB_PRODUCT_COSTS, PARALLEL_WORDS, few_primes_from, many_primes_costs,
};
use super::{Sizes, Target};

/// The built-in primes read a coefficient in two parts of so many bits.
pub(crate) const PART_BITS: u32 = 48;

/// They give magnitudes below this, 2^191, which fit three limbs with a sign.
const TRIPLE_LIMIT: f64 = (1_u128 << 127) as f64 * (1_u128 << 64) as f64;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    /// A product of numbers for each pair of coefficients.
    Schoolbook,
    /// One product of numbers, in which each coefficient has a slot of so many bytes.
    Kronecker {
        slot: usize,
    },
    /// Transforms modulo the built-in primes, for coefficients of two parts.
    FewPrimes(CrtRecipe),
    ManyPrimes(ManyPrimes),
}

/// A product modulo each of many primes of 48 bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ManyPrimes {
    /// The bytes that hold any coefficient with its sign. They set the [`primes_needed`].
    pub(crate) slot: usize,
    pub(crate) schedule: Schedule,
    /// How many threads share the primes and the conversions.
    pub(crate) threads: usize,
}

impl ManyPrimes {
    pub(crate) fn new(slot: usize, sizes: Sizes, target: Target) -> Self {
        let geometry =
            Geometry { log_order: MANY_LOG_ORDER, ..Family::Common.geometry(target.set) };
        let is_long = sizes.count().saturating_mul(primes_needed(slot)) >= PARALLEL_WORDS;
        let schedule = Schedule::choose(sizes, geometry).expect("capacity overflow");
        Self { slot, schedule, threads: if is_long { target.threads } else { 1 } }
    }
}

/// `profiles` are those of the long factor and of the short one.
pub(crate) fn choose(sizes: Sizes, profiles: [Profile; 2], target: Target) -> Recipe {
    if let Some(span) = span_of_parts(profiles)
        && let Some(primes) = Family::Common.needed(span)
        && few_primes_from(target.set, primes).pays(sizes.long, sizes.short)
    {
        return Recipe::FewPrimes(CrtRecipe::common(span, sizes, target));
    }
    let [schoolbook, kronecker, many_primes] = costs(profiles, target);
    if schoolbook <= kronecker.min(many_primes) {
        Recipe::Schoolbook
    } else if kronecker <= many_primes {
        Recipe::Kronecker { slot: slot_bytes(profiles) }
    } else {
        Recipe::ManyPrimes(ManyPrimes::new(slot_bytes(profiles), sizes, target))
    }
}

/// The time of a whole product, in products of single limbs.
pub(crate) fn cost(profiles: [Profile; 2], target: Target) -> f64 {
    costs(profiles, target).into_iter().fold(f64::INFINITY, f64::min)
}

fn costs(profiles: [Profile; 2], target: Target) -> [f64; 3] {
    [schoolbook_cost(profiles), kronecker_cost(profiles), many_primes_cost(profiles, target)]
}

/// The width of the range of a product's coefficients, if they and the factors' suit the built-in primes.
pub(crate) fn span_of_parts([a, b]: [Profile; 2]) -> Option<f64> {
    if a.max_bits.max(b.max_bits) > 2 * u64::from(PART_BITS) {
        return None;
    }
    let [x, y] = [a, b].map(|profile| (1_u128 << profile.max_bits) as f64);
    let magnitude = a.nonzero.min(b.nonzero) as f64 * x * y;
    (magnitude < TRIPLE_LIMIT).then_some(2.0 * magnitude)
}

/// The bytes that hold any coefficient of the product, and its sign.
///
/// A coefficient sums at most t terms, each below 2^(bits of a + bits of b), where t is the
/// smaller count of nonzero coefficients.
pub(crate) fn slot_bytes([a, b]: [Profile; 2]) -> usize {
    let sum_bits = (a.nonzero.min(b.nonzero) as u64).next_power_of_two().ilog2();
    let bytes = (a.max_bits + b.max_bits + u64::from(sum_bits) + 1).div_ceil(8);
    usize::try_from(bytes).unwrap_or(usize::MAX)
}

/// Each of the many primes has roots of order 2 to this power.
pub(crate) const MANY_LOG_ORDER: u32 = 32;

/// There are at most so many. Up to here, every prime is above 2^47.75.
pub(crate) const MANY_PRIMES: usize = 256;

/// The primes for integers that fit `bytes` with their sign: their product is at least 2^(8·bytes + 1).
pub(crate) fn primes_needed(bytes: usize) -> usize {
    bytes.saturating_mul(32).saturating_add(4).div_ceil(191)
}

/// What the choice of method needs to know of an operand.
#[derive(Clone, Copy, Default)]
pub(crate) struct Profile {
    pub len: usize,
    pub nonzero: usize,
    pub max_bits: u64,
    pub total_bits: u64,
}

impl Profile {
    /// For coefficients of these bit lengths.
    pub fn of(lengths: impl ExactSizeIterator<Item = u64>) -> Self {
        let mut profile = Self { len: lengths.len(), ..Self::default() };
        for bits in lengths {
            profile.nonzero += usize::from(bits != 0);
            profile.max_bits = profile.max_bits.max(bits);
            profile.total_bits += bits;
        }
        profile
    }

    /// `len` coefficients of `bits` bits each.
    pub fn even(len: usize, bits: u64) -> Self {
        Self { len, nonzero: len, max_bits: bits, total_bits: bits.saturating_mul(len as u64) }
    }

    fn mean_limbs(self) -> f64 {
        (self.total_bits as f64 / self.len as f64 / 64.0).ceil()
    }
}

/// The time of a product of x by y limbs, in products of single limbs.
fn limb_product_cost(x: f64, y: f64) -> f64 {
    let [pair, level] = LIMB_PRODUCT_COSTS;
    (x * y * pair).min((x + y) * level * levels(x.min(y)))
}

/// The levels of a transform for a shorter factor of this length. None is shorter than 256.
fn levels(short: f64) -> f64 {
    (short + 256.0).log2()
}

fn schoolbook_cost([a, b]: [Profile; 2]) -> f64 {
    let (x, y) = (a.mean_limbs(), b.mean_limbs());
    a.len as f64 * b.len as f64 * (COEFFICIENT_COST + limb_product_cost(x, y) + x + y)
}

fn kronecker_cost([a, b]: [Profile; 2]) -> f64 {
    let slot = slot_bytes([a, b]) as f64 / 8.0;
    let (n, m) = (a.len as f64, b.len as f64);
    limb_product_cost(n * slot, m * slot) + (n + m) * (COEFFICIENT_COST + 2.0 * slot)
}

fn many_primes_cost([a, b]: [Profile; 2], target: Target) -> f64 {
    let primes = primes_needed(slot_bytes([a, b]));
    let count = a.len as f64 + b.len as f64;
    if primes > MANY_PRIMES || count > (1_u64 << MANY_LOG_ORDER) as f64 {
        return f64::INFINITY;
    }
    let (primes, costs) = (primes as f64, many_primes_costs(target.set));
    let residue = costs.level * levels(a.len.min(b.len) as f64) + costs.conversion * primes;
    primes * (costs.set_up + costs.set_up_pair * primes + count * residue)
        + count * COEFFICIENT_COST
}

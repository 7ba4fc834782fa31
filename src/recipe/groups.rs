//! Chooses the base in which a number is printed: a power of the radix, whose digits are *groups*.

use super::primes::{CrtRecipe, Family};
use super::schedule::Schedule;
use super::shape::Shape;
use super::tuning::PRINT_LEAF_GROUPS;
use super::{Sizes, Target};

/// A product of groups takes this many primes, with one group in each coefficient.
const PRIMES: usize = 2;

/// Numbers have multiples of this many groups, which is four vectors or more.
pub(crate) const GRAIN: usize = 32;
const _: () = assert!(PRINT_LEAF_GROUPS.is_power_of_two() && PRINT_LEAF_GROUPS >= GRAIN);

/// No base is larger, so that a group is a digit of a split product.
const LARGEST_BASE: u64 = 1 << 50;
/// The most digits in a group. A radix of 2 has no groups.
pub(crate) const MOST_DIGITS: usize = LARGEST_BASE.ilog(3) as usize;

/// The base of a conversion, and all that follows from it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Grouping {
    pub(crate) radix: u64,
    /// The digits in a group.
    pub(crate) digits: usize,
    /// The radix to that power.
    pub(crate) base: u64,
    /// The limbs in a leaf of the tree. 2^(64 · this) fits [`PRINT_LEAF_GROUPS`].
    pub(crate) leaf_limbs: usize,
    pub(crate) family: Family,
    target: Target,
}

impl Grouping {
    /// The longest groups for which the primes suffice, in a number of so many `limbs`.
    pub(crate) fn choose(radix: u64, limbs: usize, target: Target) -> Self {
        let family = Family::longest(target.set);
        let with = |digits: u32| {
            let base = radix.pow(digits);
            // The bit to spare covers the rounding of the logarithm.
            let leaf_limbs = (PRINT_LEAF_GROUPS as f64 * (base as f64).log2() - 1.0) as usize / 64;
            Self { radix, digits: digits as usize, base, leaf_limbs, family, target }
        };
        // The shorter factor of any product has at most half the groups.
        let is_exact = |own: &Self| {
            let (terms, largest) = (own.groups(limbs) / 2, own.group_limit() as f64);
            family.suffices(PRIMES, terms as f64 * largest * largest)
        };
        let lengths = shortest_base(family).ilog(radix) + 1..=longest_base(family).ilog(radix);
        lengths.rev().map(with).find(is_exact).expect("capacity overflow")
    }

    /// How many groups hold so many `limbs`. Whole leaves take exactly [`PRINT_LEAF_GROUPS`] each.
    pub(crate) fn groups(&self, limbs: usize) -> usize {
        let groups = (limbs as u64 * PRINT_LEAF_GROUPS as u64).div_ceil(self.leaf_limbs as u64);
        groups.next_multiple_of(GRAIN as u64).try_into().expect("capacity overflow")
    }

    /// No sum of columns reaches this.
    pub(crate) fn sum_limit(&self) -> u64 {
        4 * self.family.primes()[0]
    }

    /// No group reaches this. Each is a remainder, plus the carry out of the sum below it.
    pub(crate) fn group_limit(&self) -> u64 {
        self.base + self.sum_limit() / self.base
    }

    /// For a product of so many groups, with one more coefficient for its last carry.
    pub(crate) fn product(&self, long: usize, short: usize) -> CrtRecipe {
        let Self { family, target, .. } = *self;
        let (sizes, geometry) =
            (Sizes { long, short, start: 0, end: long + short }, family.geometry(target.set));
        let shape = Shape::covering(sizes.end, geometry).expect("capacity overflow");
        let schedule = Schedule::at_once(shape, sizes, geometry).shared(PRIMES, target.threads);
        CrtRecipe { family, primes: PRIMES, schedule }
    }
}

/// Above this, a prime is two groups and a carry is less than the base.
fn shortest_base(family: Family) -> u64 {
    (4 * family.primes()[0]).isqrt()
}

/// Up to this, the high half of a leaf's sum is below 2.5 primes.
fn longest_base(family: Family) -> u64 {
    (5 * family.primes()[0] / PRINT_LEAF_GROUPS as u64).min(LARGEST_BASE)
}

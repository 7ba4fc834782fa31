//! Chooses how polynomials are multiplied modulo a word.

use super::primes::{Bound, CrtRecipe, Extent, Family};
use super::schedule::Schedule;
use super::shape::Geometry;
use super::{Sizes, Target, tuning};

/// Narrow lanes reduce modulo numbers below this.
const NARROW_LIMIT: u64 = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    /// Schoolbook in plain loops.
    Loops,
    /// Schoolbook in blocks of sums that each fit a word, for a modulus up to 2^30.
    Blocks,
    /// Schoolbook in the lanes of split products.
    Columns,
    /// Transforms modulo the modulus itself, which is a prime with roots of unity.
    OwnRoots(Schedule),
    /// The product over the integers, by transforms modulo built-in primes, and then its remainders.
    Crt(CrtRecipe, Bound),
}

/// For a modulus from 2. The closures cost time, and are called only if their answers matter.
/// `own_roots` tells whether the modulus is prime. `bound` measures the factors, as tightly as it
/// may save a prime of the given families.
#[inline(always)]
pub(crate) fn choose(
    sizes: Sizes,
    m: u64,
    own_roots: impl FnOnce() -> Option<Geometry>,
    bound: impl FnOnce(&[Family]) -> Bound,
    target: Target,
) -> Recipe {
    let Sizes { long, short, .. } = sizes;
    let [with_roots, without_roots] = tuning::modular_methods(target.set, m);
    if with_roots.pays(long, short)
        && may_have_roots(m, short)
        && let Some(schedule) = own_roots().and_then(|geometry| Schedule::choose(sizes, geometry))
    {
        Recipe::OwnRoots(schedule.shared(1, target.threads))
    } else if without_roots.pays(long, short) {
        let families = families(m, target);
        let bound = bound(families);
        let over = |family| CrtRecipe::new(family, bound.span(), sizes, target);
        Recipe::Crt(first_choice(families, bound, over), bound)
    } else if tuning::is_plain_convolution(target.set, m, long, short) {
        Recipe::Loops
    } else if tuning::sums_in_words(target.set, m) {
        Recipe::Blocks
    } else {
        Recipe::Columns
    }
}

/// For sums of up to `terms` products of least residues modulo x^n − 1, where n is the power of two
/// from `least_len`. It has transforms, or is `None` if whole products are as fast.
pub(crate) fn choose_cyclic(
    least_len: usize,
    terms: usize,
    m: u64,
    own_roots: impl FnOnce() -> Option<Geometry>,
    target: Target,
) -> Option<Recipe> {
    let len = least_len.next_power_of_two();
    if len < tuning::CYCLIC_TRANSFORM_LEN || m == 1 {
        return None;
    }
    let schedule = |geometry: Geometry, primes| {
        geometry
            .reaches(len)
            .then(|| Schedule::cyclic(len, 0, geometry).shared(primes, target.threads))
    };
    if may_have_roots(m, len / 2)
        && let Some(schedule) = own_roots().and_then(|geometry| schedule(geometry, 1))
    {
        return Some(Recipe::OwnRoots(schedule));
    }
    let bound =
        Bound::coarse([Extent { largest: m - 1, signed: false }; 2], len as f64 * terms as f64);
    let over = |family: Family| {
        let primes = family.needed(bound.span())?;
        Some(CrtRecipe { family, primes, schedule: schedule(family.geometry(target.set), primes)? })
    };
    let pays = tuning::modular_methods(target.set, m)[1].pays(least_len, least_len);
    pays.then(|| Recipe::Crt(first_choice(families(m, target), bound, over), bound))
}

/// No lanes have leaves above 16, so this spares most moduli the primality test.
#[inline(always)]
fn may_have_roots(m: u64, short: usize) -> bool {
    m > 2 && (m - 1).trailing_zeros() + 4 > short.ilog2()
}

/// The faster one first.
#[inline(always)]
fn families(m: u64, target: Target) -> &'static [Family] {
    if m < NARROW_LIMIT && tuning::prefers_narrow_primes(target.set) {
        &[Family::Narrow, Family::Common]
    } else {
        &[Family::Common]
    }
}

/// One common prime beats two narrow ones. The common primes reach any length that memory holds.
#[inline(always)]
fn first_choice(
    families: &[Family],
    bound: Bound,
    over: impl Fn(Family) -> Option<CrtRecipe>,
) -> CrtRecipe {
    let families = if bound.primes() == 1 { &[Family::Common] } else { families };
    families.iter().find_map(|&family| over(family)).expect("capacity overflow")
}

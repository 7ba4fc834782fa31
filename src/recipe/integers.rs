//! Chooses how polynomials are multiplied whose integer coefficients fit a word.

use super::primes::{Bound, CrtRecipe};
use super::{Sizes, Target, tuning};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Recipe {
    /// Schoolbook modulo 2^64, in blocks. If both factors are `narrow`, which is within `i32`, a
    /// term is one instruction.
    Blocks {
        narrow: bool,
    },
    /// Schoolbook in plain loops, with sums of three limbs.
    Loops,
    Crt(CrtRecipe),
}

/// How many limbs hold any coefficient within `bound`, with its sign.
#[inline]
pub(crate) fn result_limbs(bound: Bound) -> usize {
    // The factor covers the rounding of the bound.
    let fits = |bits: u32| bound.magnitude < 0.999 * (1_u128 << bits) as f64;
    1 + usize::from(!fits(63)) + usize::from(!fits(127))
}

/// The recipe, and the bound that it rests on. If it `wraps`, only each coefficient's lowest limb is
/// wanted. `finer` costs a pass over the factors, so only transforms call it.
#[inline]
pub(crate) fn choose(
    sizes: Sizes,
    wraps: bool,
    coarse: Bound,
    finer: impl FnOnce() -> Bound,
    target: Target,
) -> (Recipe, Bound) {
    let narrow = coarse.extents.iter().all(|extent| extent.largest < 1 << 31);
    let [from_narrow, from_words, from_wider] =
        tuning::integer_methods(target.set, coarse.primes());
    let (schoolbook, transforms) = if wraps || result_limbs(coarse) == 1 {
        (Recipe::Blocks { narrow }, if narrow { from_narrow } else { from_words })
    } else {
        (Recipe::Loops, from_wider)
    };
    if !transforms.pays(sizes.long, sizes.short) {
        return (schoolbook, coarse);
    }
    let bound = finer();
    (Recipe::Crt(CrtRecipe::common(bound.span(), sizes, target)), bound)
}

//! Products of integer coefficients that do not fit a word.

mod few_primes;
mod folded;
mod kronecker;
mod many_primes;
mod schoolbook;
mod signed_sum;
pub(super) mod uneven;

use crate::Result;
use crate::crt::signed::Sink;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::wide::{Profile, Recipe, choose};
use crate::recipe::{Operands, Sizes, Target};
use std::ops::Range;

/// Hands `sink` the coefficients of a · b in `range`, in order and as far as the product has them.
/// Each costs as much as the widest. The same slice twice is a square.
pub(crate) fn multiply<T: SignedLimbs>(
    a: &[T],
    b: &[T],
    range: Range<usize>,
    sink: Sink,
) -> Result<()> {
    let Some((factors, sizes)) = Operands::of(a, b).reaching(range) else { return Ok(()) };
    multiply_dense(factors, sizes, profiles(factors), sink)
}

/// The time of a whole product, in products of single limbs.
fn cost(profiles: [Profile; 2]) -> f64 {
    crate::recipe::wide::cost(profiles, Target::current(0))
}

/// Of the long factor, and of the short one.
pub(super) fn profiles<T: SignedLimbs>(factors: Operands<&[T]>) -> [Profile; 2] {
    let Operands { long, short, .. } =
        factors.map(|x| Profile::of(x.iter().map(T::magnitude_bits)));
    [long, short]
}

pub(super) fn multiply_dense<T: SignedLimbs>(
    factors: Operands<&[T]>,
    sizes: Sizes,
    profiles: [Profile; 2],
    sink: Sink,
) -> Result<()> {
    let limbs = (profiles[0].max_bits + profiles[1].max_bits).div_ceil(48) as usize;
    let recipe = choose(sizes, profiles, Target::current(sizes.count().saturating_mul(limbs)));
    follow(&recipe, factors, sizes, profiles, sink)
}

pub(super) fn follow<T: SignedLimbs>(
    recipe: &Recipe,
    factors: Operands<&[T]>,
    sizes: Sizes,
    profiles: [Profile; 2],
    sink: Sink,
) -> Result<()> {
    match recipe {
        Recipe::Schoolbook => schoolbook::multiply(factors, sizes, sink),
        Recipe::Kronecker { slot } => kronecker::multiply(factors, sizes, *slot, sink),
        Recipe::FewPrimes(crt) => few_primes::multiply(crt, factors, sink),
        Recipe::ManyPrimes(many) => many_primes::multiply(many, factors, profiles, sink),
    }
}

//! Products of coefficients a little wider than a word, straight over the built-in primes.

use crate::Result;
use crate::crt::coefficients::write_integers;
use crate::crt::integers::write_triples;
use crate::crt::signed::{Sink, sign_and_magnitude};
use crate::crt::split::Input;
use crate::limbs::signed::SignedLimbs;
use crate::recipe::Operands;
use crate::recipe::primes::CrtRecipe;
use crate::recipe::wide::PART_BITS;
use crate::runtime::memory::Scratch;
use crate::transform::product::Product;

pub(super) fn multiply<T: SignedLimbs>(
    recipe: &CrtRecipe,
    factors: Operands<&[T]>,
    sink: Sink,
) -> Result<()> {
    factors.with_copies(parts, |parts| multiply_parts(recipe, parts.map(|parts| &**parts), sink))
}

/// The low parts of all coefficients, and then the high ones.
fn parts<T: SignedLimbs>(coefficients: &[T]) -> Scratch<u64> {
    let mut parts = Scratch::new(2 * coefficients.len());
    let (low, high) = parts.split_at_mut(coefficients.len());
    for ((low, high), x) in low.iter_mut().zip(high).zip(coefficients) {
        let mut limbs = x.magnitude_limbs().map(i128::from);
        let magnitude = limbs.next().unwrap_or(0) | limbs.next().unwrap_or(0) << 64;
        let value = std::hint::select_unpredictable(x.has_minus_sign(), -magnitude, magnitude);
        (*low, *high) = (value as u64 & ((1 << PART_BITS) - 1), (value >> PART_BITS) as u64);
    }
    parts
}

#[inline(never)]
fn multiply_parts(recipe: &CrtRecipe, factors: Operands<&[u64]>, sink: Sink) -> Result<()> {
    let inputs = factors.map(|parts| {
        let (low, high) = parts.split_at(parts.len() / 2);
        Input::Parts { low, high }
    });
    let mut product = Scratch::new(recipe.schedule.sizes.wanted().len());
    write_integers(recipe, Product::of(inputs), &mut product, &|digits, out| {
        write_triples(digits, true, out)
    });
    product.iter().map(sign_and_magnitude).try_for_each(|(negative, limbs)| sink(negative, &limbs))
}

//! Exact integer products from products modulo several primes, by the Chinese remainder theorem.
//!
//! Words and chunks of limbs take up to four built-in primes, and wide coefficients take [`many`].

mod basis;
pub(crate) mod coefficients;
pub(crate) mod constants;
pub(crate) mod garner;
pub(crate) mod integers;
pub(crate) mod many;
pub(crate) mod reducer;
pub(crate) mod signed;
pub(crate) mod split;
#[cfg(test)]
pub(crate) mod tests;

use crate::isa::{with_float_isa, with_isa};
use crate::recipe::primes::{CrtRecipe, Family};
use crate::transform::buffers::Spectrum;
use crate::transform::product::{self, Output, Product, Write};
use basis::{Basis, NarrowLanes};
use split::Input;

/// Splits the inputs, multiplies them modulo each prime, and has `write` recombine the residues.
#[inline]
pub(crate) fn multiply<B: Basis>(
    basis: B,
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    out: Output<'_>,
    write: &Write<'_, B::Lanes>,
) {
    let product = product.map(|&input| basis.source(input));
    product::multiply(basis.primes(recipe), &recipe.schedule, product, out, write);
}

/// The transform of `factor` modulo each prime, for later products by the same recipe.
pub(crate) fn keep(recipe: &CrtRecipe, factor: Input<'_>) -> Spectrum {
    fn keep_in(basis: impl Basis, recipe: &CrtRecipe, factor: Input<'_>) -> Spectrum {
        product::keep(basis.primes(recipe), &recipe.schedule, &basis.source(factor))
    }
    match recipe.family {
        Family::Narrow => with_float_isa!(|isa| keep_in(NarrowLanes(isa), recipe, factor)),
        Family::Common | Family::Long => with_isa!(|isa| keep_in(isa, recipe, factor)),
    }
}

//! Products with one result for each coefficient: an integer, or its remainder.

use super::basis::{Basis, NarrowLanes};
use super::garner::{self, BATCH, Digits};
use super::reducer::{Reducer, Terms, places_modulo};
use super::split::Input;
use crate::Word;
use crate::field::modular;
use crate::isa::transfer::convert;
use crate::isa::{FloatIsa, with_float_isa, with_isa};
use crate::lanes::digit_sums::InLanes;
use crate::lanes::{Arithmetics, Conversions, Lanes, Shoup32};
use crate::recipe::primes::{CrtRecipe, Family, MOST_PRIMES, PRIMES};
use crate::transform::product::{Output, Product};
use bytemuck::{Pod, cast_slice, cast_slice_mut};

/// Over the common primes. `finish` writes the results of a batch from its digits.
pub(crate) fn write_integers<T: Pod>(
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    out: &mut [T],
    finish: &(dyn Fn(&Digits, &mut [T]) + Sync),
) {
    with_isa!(|isa| in_batches(isa, recipe, product, out, &|rows, out| {
        finish(&cast_slice(rows)[..recipe.primes], out);
    }));
}

/// Writes least residues modulo m, which is at least 2. A `signed` product has at most three
/// common primes.
pub(crate) fn write_residues<W: Word>(
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    signed: bool,
    m: u64,
    out: &mut [W],
) {
    match recipe.family {
        Family::Narrow => with_float_isa!(|isa| from_narrow_primes(isa, recipe, product, m, out)),
        _ => with_isa!(|isa| from_wide_primes(isa, recipe, product, signed, m, out)),
    }
}

fn from_wide_primes<I: Arithmetics, W: Word>(
    isa: I,
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    signed: bool,
    m: u64,
    out: &mut [W],
) {
    let reducer = reducer(isa, recipe.primes, signed, m);
    in_batches(isa, recipe, product, out, &|rows, out| {
        if signed {
            garner::append_signs(recipe.primes, cast_slice_mut(rows));
        }
        reducer.reduce(isa, out.len(), rows);
        convert(out, cast_slice::<_, u64>(rows));
    });
}

/// For Garner's digits and, if the product is `signed`, one more that takes off the primes' product.
pub(super) fn reducer<I: Arithmetics>(isa: I, primes: usize, signed: bool, m: u64) -> Reducer<I> {
    assert!(primes + usize::from(signed) <= MOST_PRIMES);
    let mut places = places_modulo(m, &PRIMES[..primes]);
    places[primes] = modular::sub(0, places[primes], m);
    Reducer::new(isa, m, &places[..primes + usize::from(signed)])
}

fn from_narrow_primes<I: FloatIsa, W: Word>(
    isa: I,
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    m: u64,
    out: &mut [W],
) {
    let places = &places_modulo(m, &recipe.family.primes()[..recipe.primes - 1])[..recipe.primes];
    let terms = isa.enter(
        #[inline(always)]
        || Terms::new(InLanes(Shoup32::<I, true>::new(isa, m)), places),
    );
    in_batches(NarrowLanes(isa), recipe, product, out, &|rows, out| {
        terms.reduce(isa, out.len(), rows);
        convert(out, cast_slice::<_, u32>(rows));
    });
}

/// Takes the rows of a batch's digits, which it may spoil, and writes its results.
type Finish<'a, L, T> = dyn Fn(&mut [<L as Lanes>::Vector], &mut [T]) + Sync + 'a;

fn in_batches<B: Basis, T: Pod>(
    basis: B,
    recipe: &CrtRecipe,
    product: Product<'_, Input<'_>>,
    out: &mut [T],
    finish: &Finish<'_, B::Lanes, T>,
) {
    let out = Output::new(cast_slice_mut(out), 64 * size_of::<T>());
    super::multiply(basis, recipe, product, out, &|residues, mut range, out| {
        let (mut rows, mut out) = (garner::batch_scratch::<B::Lanes>(), cast_slice_mut(out.bytes));
        while !range.is_empty() {
            // A range may start inside a vector, whose first digits are then dropped.
            let dropped = range.start % B::Lanes::WIDTH;
            let batch = range.start - dropped..range.end.min(range.start - dropped + BATCH);
            garner::write_digits(recipe.family, residues, batch.clone(), &mut rows);
            garner::export(&residues.primes[0].lanes, recipe.primes, batch.len(), &mut rows);
            if dropped > 0 {
                let words: &mut [<B::Lanes as Conversions>::Word] = cast_slice_mut(&mut rows);
                words.chunks_mut(BATCH).for_each(|row| row.copy_within(dropped..batch.len(), 0));
            }
            finish(
                &mut rows,
                out.split_off_mut(..batch.end - range.start).expect("each has a place"),
            );
            range.start = batch.end;
        }
    });
}

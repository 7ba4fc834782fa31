//! Products modulo a word.

use super::bound::{self, Measured};
use super::{blocks, columns, loops};
use crate::crt::coefficients::write_residues;
use crate::field::reciprocal::Reciprocal;
use crate::field::word::{Words, WordsMut};
use crate::recipe::residues::{Recipe, choose};
use crate::recipe::{Operands, Target};
use crate::runtime::memory::zeroed;
use crate::transform::prime_cache::Prime;
use crate::transform::product::Product;
use crate::{Error, Result, Word};
use std::cell::LazyCell;
use std::sync::Arc;

/// The product of two polynomials modulo `modulus`, lowest coefficient first.
///
/// Lengths n and m give n + m − 1 least residues, and none if either is empty. The modulus is any
/// number from 1, the inputs may be unreduced, and only memory limits the lengths.
///
/// It takes O(long · log short) time. A prime with roots of unity, such as 998244353, takes one
/// set of transforms, and any other modulus one to four.
///
/// # Errors
///
/// The modulus is zero.
///
/// ```
/// let product = exact_ntt::convolve_mod(&[1, 2, 3], &[4, 5], 998_244_353_u32)?;
/// assert_eq!(product, [4, 13, 22, 15]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn convolve_mod<W: Word>(a: &[W], b: &[W], modulus: W) -> Result<Vec<W>> {
    if modulus.into() == 0 {
        return Err(Error::ZeroModulus);
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let mut out = zeroed(a.len() + b.len() - 1);
    write_range(&mut out, a, b, 0, modulus.into());
    Ok(out)
}

/// Fills `out` with the coefficients from `start` of a · b modulo m, which are zero past its end.
/// The same slice twice is a square.
#[inline]
pub(crate) fn write_range<W: Word>(out: &mut [W], a: &[W], b: &[W], start: usize, m: u64) {
    write_words(W::words_mut(out), W::words(a), W::words(b), start, m);
}

/// Not generic, so that all behind it is compiled once, in this crate.
#[inline(never)]
fn write_words(out: WordsMut<'_>, a: Words<'_>, b: Words<'_>, start: usize, m: u64) {
    match (out, a, b) {
        (WordsMut::U32(out), Words::U32(a), Words::U32(b)) => {
            multiply(out, Operands::of(a, b), start, m)
        }
        (WordsMut::U64(out), Words::U64(a), Words::U64(b)) => {
            multiply(out, Operands::of(a, b), start, m)
        }
        _ => unreachable!("all three slices have one word type"),
    }
}

fn multiply<W: Word>(out: &mut [W], factors: Operands<&[W]>, start: usize, m: u64) {
    let Some((factors, sizes)) =
        factors.reaching(start..start.saturating_add(out.len())).filter(|_| m > 1)
    else {
        return out.fill(W::truncate(0));
    };
    let (out, beyond) = out.split_at_mut(sizes.wanted().len());
    beyond.fill(W::truncate(0));
    let prime = LazyCell::new(|| Prime::cached(m));
    let recipe = choose(
        sizes,
        m,
        || prime.as_ref().map(|prime| prime.fastest.geometry()),
        |families| {
            bound::modulo(factors.map(|x| Measured::unsigned(W::words(x))), m.into(), families)
        },
        Target::current(sizes.count()),
    );
    follow(&recipe, out, factors, sizes.start, m, &prime);
}

/// Fills `out` from coefficient `start`, which is where the recipe's schedule starts.
#[inline(always)]
pub(super) fn follow<W: Word>(
    recipe: &Recipe,
    out: &mut [W],
    factors: Operands<&[W]>,
    start: usize,
    m: u64,
    prime: &LazyCell<Option<Arc<Prime>>, impl FnOnce() -> Option<Arc<Prime>>>,
) {
    match recipe {
        Recipe::Loops => loops::modulo(out, factors, start, m),
        Recipe::Blocks => reduced(factors, m, |x, y| blocks::multiply_modulo(out, x, y, start, m)),
        Recipe::Columns => reduced(factors, m, |x, y| columns::multiply(out, x, y, start, m)),
        Recipe::OwnRoots(schedule) => {
            let engine = &prime.as_ref().expect("the modulus is prime").fastest;
            engine.multiply(schedule, Product::of(factors.map(W::words)), W::words_mut(out));
        }
        Recipe::Crt(crt, bound) => {
            let product = bound::inputs(factors.map(W::words), *bound, m.into());
            write_residues(crt, product, bound.signed(), m, out);
        }
    }
}

/// Calls `body` with the long factor and the short one, as least residues.
#[inline(always)]
fn reduced<W: Word>(factors: Operands<&[W]>, m: u64, body: impl FnOnce(&[W], &[W])) {
    let largest = factors.map(|x| bound::largest(W::words(x)));
    if largest.long.max(largest.short) < m {
        return body(factors.long, factors.short);
    }
    let divisor = Reciprocal::new(m);
    let reduce =
        |x: &[W]| Vec::from_iter(x.iter().map(|&x| W::truncate(divisor.rem(x.into().into()))));
    factors.with_copies(reduce, |copies| body(copies.long, copies.short));
}

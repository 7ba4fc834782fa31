//! The derivative, the integral and the Taylor shift.

use super::products::add;
use crate::poly::by_halves;
use crate::poly::ring::{Ring, Slices, high, not_invertible};
use crate::{Error, Result};

/// f′, in one coefficient less.
pub(super) fn derivative<R: Ring>(ring: R, f: &[R::Element]) -> Vec<R::Element> {
    high(&ring.times_exponents(f), 1).to_vec()
}

/// The antiderivative whose constant term is zero, in one coefficient more.
pub(super) fn integral<R: Ring>(ring: R, f: &[R::Element]) -> Result<R::Buffer> {
    let mut integral = ring.exponents(f.len() + 1);
    let terms = &mut integral[1..];
    // A zero term needs no division.
    ring.combine(terms, f, |ring, i, x| if ring.is_zero(x) { ring.one() } else { i.clone() });
    ring.invert_all(terms).map_err(|index| division_by_exponent(ring, index + 1))?;
    ring.combine(terms, f, R::mul);
    Ok(integral)
}

/// The error for a term that must be divided by its exponent, which is not a unit.
pub(super) fn division_by_exponent<R: Ring>(ring: R, exponent: usize) -> Error {
    match ring.word_modulus().filter(|_| ring.is_prime()) {
        Some(modulus) => Error::DivisionByCharacteristic { exponent, modulus },
        None => not_invertible(exponent, "exponent"),
    }
}

/// f(x + c), in as many coefficients.
pub(super) fn taylor_shift<R: Ring>(ring: R, f: &[R::Element], c: &R::Element) -> Vec<R::Element> {
    if ring.least_non_unit_below(f.len()).is_some() {
        return shift_by_halves(ring, f, c);
    }
    // Term j is Σ (f[i]·i!) · (c^(i−j) / (i−j)!) / j!.
    let mut weighted = ring.running_products(f.len(), |i| ring.element(i as u64));
    let mut inverse_factorials = ring.padded(&weighted, f.len());
    ring.invert_all(&mut inverse_factorials).expect("each is a product of units");
    ring.combine(&mut weighted, f, R::mul);
    weighted.reverse();
    let mut exponential = ring.running_products(f.len(), |_| c.clone());
    ring.combine(&mut exponential, &inverse_factorials, R::mul);

    let mut shifted = ring.low_product(&weighted, &exponential, f.len());
    shifted.reverse();
    ring.combine(&mut shifted, &inverse_factorials, R::mul);
    shifted
}

fn shift_by_halves<R: Ring>(ring: R, f: &[R::Element], c: &R::Element) -> Vec<R::Element> {
    by_halves::substitute(
        f,
        &vec![c.clone(), ring.one()],
        |piece| by_halves::short_shift(piece, |x, y| *x = ring.add(x, &ring.mul(y, c))),
        |x, y| ring.product(x, y),
        |x, y| add(ring, &x, &y),
    )
}

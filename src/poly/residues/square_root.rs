//! Square roots of series.

use super::division::quotient;
use super::roots::roots;
use crate::field::square_root::square_root;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Ring, Slices, high, low};
use crate::{Error, Result};

/// A g with g² = f modulo x^n, in at most n terms. If f is a square, g begins its root.
pub(super) fn sqrt_series<R: Ring>(ring: R, f: &[R::Element], n: usize) -> Result<Vec<R::Element>> {
    // With zero low terms, the first n of the root depend on up to 2n of the square.
    let f = low(f, 2 * checked_len(n as u64)?);
    // Only a term below x^n can stand in the way of a root modulo x^n.
    let refusal = |exponent: usize, cause| {
        if exponent < n { Err(Error::NoSquareRoot { exponent, cause }) } else { Ok(Vec::new()) }
    };
    let is_term = |&i: &usize| !ring.is_zero(&f[i]);
    if ring.modulus() == [2] {
        // Here g(x)² = g(x²).
        if let Some(odd) = (1..f.len()).step_by(2).find(is_term) {
            refusal(odd, "has an odd exponent, which no square has modulo 2")?;
        }
        return Ok(f.iter().step_by(2).cloned().collect());
    }
    let Some(zeros) = (0..f.len()).find(is_term) else { return Ok(Vec::new()) };
    let root = if zeros % 2 == 0 && f[zeros] == ring.one() {
        ring.one()
    } else if !ring.is_prime() {
        let needed_by = "the square root of a series whose lowest term is not an even power of x";
        return if zeros < n { Err(Error::CompositeModulus { needed_by }) } else { Ok(Vec::new()) };
    } else if zeros % 2 == 1 {
        return refusal(zeros, "is the lowest, and has an odd exponent");
    } else if let Some(root) = residue_root(ring, &f[zeros])? {
        root
    } else {
        return refusal(zeros, "is the lowest, and its coefficient is not a square");
    };
    let mut series = lift(ring, &f[zeros..], root, n - zeros / 2)?;
    series.splice(..0, std::iter::repeat_n(ring.zero(), zeros / 2));
    Ok(series)
}

/// The first n terms of the root that starts with `root`, by Newton's step g + (f − g²) / 2g.
fn lift<R: Ring>(ring: R, f: &[R::Element], root: R::Element, n: usize) -> Result<Vec<R::Element>> {
    if n == 1 {
        return Ok(vec![root]);
    }
    let (known, half) = (n.div_ceil(2), ring.invert(&ring.element(2), "number")?);
    let mut series = lift(ring, f, root, known)?;
    let mut excess = ring.buffer(n - known);
    ring.write_range(&mut excess, &series, &series, known);
    ring.combine(&mut excess, high(f, known), R::sub);
    ring.scale(&mut excess, ring.neg(&half));
    series.extend_from_slice(&quotient(ring, &excess, &series, n - known));
    Ok(series)
}

/// The smaller square root of x modulo a prime.
fn residue_root<R: Ring>(ring: R, x: &R::Element) -> Result<Option<R::Element>> {
    Ok(match ring.word_modulus() {
        Some(p) => square_root(R::saturated(x), p).map(|root| ring.reduced(root)),
        None => roots(ring, &[ring.neg(x), ring.zero(), ring.one()])?.into_iter().next(),
    })
}

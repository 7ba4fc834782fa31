//! Sums, and products of every shape.

use crate::poly::by_halves;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Ring, Slices, high, low, product_len};
use crate::{Error, Result};
use std::borrow::Cow;
use std::ops::Range;

/// a + b, as long as the longer.
pub(super) fn add<R: Ring>(ring: R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let mut sum = [a, high(b, a.len())].concat();
    ring.combine(&mut sum[..a.len()], b, R::add);
    sum
}

/// a − b, as long as the longer.
pub(super) fn sub<R: Ring>(ring: R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let mut difference = a.to_vec();
    difference.resize(a.len().max(b.len()), ring.zero());
    ring.combine(&mut difference, b, R::sub);
    difference
}

pub(super) fn mul_scalar<R: Ring>(ring: R, a: &[R::Element], c: &R::Element) -> R::Buffer {
    let mut product = ring.padded(a, a.len());
    ring.scale(&mut product, c.clone());
    product
}

/// The coefficients of a · b in `range`, as far as it has them.
pub(super) fn mul_range<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
    range: Range<usize>,
) -> R::Buffer {
    let range = range.start..range.end.min(product_len(a, b));
    let mut product = ring.buffer(range.len());
    ring.write_range(&mut product, a, b, range.start);
    product
}

/// The product of all factors, which is empty if one is.
pub(super) fn product<R: Ring>(ring: R, factors: &[&[R::Element]]) -> Vec<R::Element> {
    by_halves::product(factors, &|a, b| ring.product(a, b)).unwrap_or_else(|| vec![ring.one()])
}

/// a · b modulo x^n − 1, in at most n coefficients.
pub(super) fn mul_cyclic<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
    n: usize,
) -> Result<Vec<R::Element>> {
    let (a, b) = (ring.wrapped(a, checked_period(n)?), ring.wrapped(b, n));
    let cyclic = ring.cyclic(n, 1);
    // Transforms of length n pay only if the plain product would be longer.
    if cyclic.len() != n || product_len(&a, &b) <= n {
        return Ok(ring.wrapped(&ring.product(&a, &b), n).into_owned());
    }
    let mut product = ring.zeros(n);
    cyclic.product(&a, &cyclic.keep(&b), 0, &mut product);
    Ok(product)
}

/// a · b modulo x^n + 1, in at most n coefficients.
pub(super) fn mul_negacyclic<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
    n: usize,
) -> Result<Vec<R::Element>> {
    let (a, b) = (negawrapped(ring, a, checked_period(n)?), negawrapped(ring, b, n));
    let direct = (product_len(&a, &b) > n).then(|| ring.negacyclic_by_transform(&a, &b, n));
    Ok(direct.flatten().unwrap_or_else(|| negawrapped(ring, &ring.product(&a, &b), n).into_owned()))
}

fn checked_period(n: usize) -> Result<usize> {
    if n == 0 { Err(Error::ZeroLength) } else { checked_len(n as u64) }
}

/// a modulo x^n + 1, in at most n coefficients.
fn negawrapped<R: Ring>(ring: R, a: &[R::Element], n: usize) -> Cow<'_, [R::Element]> {
    let mut sum = Cow::Borrowed(low(a, n));
    for (index, turn) in a.chunks(n).enumerate().skip(1) {
        match index % 2 {
            0 => ring.combine(sum.to_mut(), turn, R::add),
            _ => ring.combine(sum.to_mut(), turn, R::sub),
        }
    }
    sum
}

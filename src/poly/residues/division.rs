//! Quotients of series, and division with remainder.

use super::blocks::{self, cyclic_for_blocks};
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Ring, Slices, high, low, not_invertible};
use crate::recipe::tuning::SERIES_FACTOR_TERMS;
use crate::{Error, Result};

/// The first n terms of 1/f.
pub(super) fn inv_series<R: Ring>(ring: R, f: &[R::Element], n: usize) -> Result<R::Buffer> {
    let constant = ring.term(f, 0);
    match ring.inverse(&constant) {
        Some(_) => Ok(inverse(ring, f, checked_len(n as u64)?)),
        None if ring.is_zero(&constant) => {
            Err(Error::WrongConstantTerm { needed: "nonzero", actual: 0 })
        }
        None => Err(not_invertible(constant, "constant term")),
    }
}

/// The first n terms of 1/f, where f[0] is a unit.
pub(super) fn inverse<R: Ring>(ring: R, f: &[R::Element], n: usize) -> R::Buffer {
    quotient(ring, &[ring.one()], f, n)
}

/// The first n terms of h/f, where f[0] is a unit.
pub(super) fn quotient<R: Ring>(
    ring: R,
    h: &[R::Element],
    f: &[R::Element],
    n: usize,
) -> R::Buffer {
    let mut series = ring.buffer(n);
    let scale = ring.inverse(&ring.term(f, 0)).expect("the constant term is a unit");
    write_quotient(ring, h, f, &scale, &mut series);
    series
}

/// `scale` is 1/f[0].
fn write_quotient<R: Ring>(
    ring: R,
    h: &[R::Element],
    f: &[R::Element],
    scale: &R::Element,
    series: &mut [R::Element],
) {
    let f = low(f, series.len());
    if series.len() < R::CROSSOVERS.series_terms || f.len() < SERIES_FACTOR_TERMS {
        for i in 0..series.len() {
            let rest = ring.sub(&ring.term(h, i), &ring.dot_reversed(high(f, 1), &series[..i]));
            series[i] = ring.mul(scale, &rest);
        }
        return;
    }
    let cyclic = cyclic_for_blocks(ring, series.len(), f.len());
    let head = &mut series[..cyclic.len() / 2];
    write_quotient(ring, &[ring.one()], f, scale, head);
    let reciprocal = cyclic.keep(head);
    let first = (h != [ring.one()]).then(|| {
        cyclic.product(low(h, head.len()), &reciprocal, 0, head);
        cyclic.keep(head)
    });
    let first = first.as_ref().unwrap_or(&reciprocal);
    blocks::extend(ring, &cyclic, f, first, series, |start, rest, block| {
        ring.map(rest, R::neg);
        ring.combine(rest, high(h, start), R::add);
        cyclic.product(rest, &reciprocal, 0, block);
    });
}

/// The quotient and the remainder, which may have high zeros.
pub(super) fn div_rem<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<[R::Buffer; 2]> {
    let (a, b) = (ring.trimmed(a), ring.trimmed(b));
    let (lead, degree) = (b.last().ok_or(Error::DivisionByZero)?, b.len() - 1);
    if a.len() <= degree {
        return Ok([ring.buffer(0), ring.padded(a, a.len())]);
    }
    let scale = ring.invert(lead, "leading coefficient")?;
    let mut q = ring.buffer(a.len() - degree);
    let b_top = ring.reversed(&b[b.len().saturating_sub(q.len())..]);
    write_quotient(ring, &ring.reversed(&a[degree..]), &b_top, &scale, &mut q);
    q.reverse();

    // The remainder is shorter than b, so it is known from a − q·b modulo x^degree, or modulo
    // x^n − 1. The second is cheaper unless the quotient is short.
    let mut remainder = ring.buffer(degree);
    let cyclic = ring.cyclic(degree.max(1), 1);
    let n = cyclic.len();
    if cyclic.has_transform() && degree + q.len().min(degree) > n {
        let divisor = cyclic.keep(&ring.wrapped(b, n));
        cyclic.product(&ring.wrapped(&q, n), &divisor, 0, &mut remainder);
        high(a, n).chunks(n).for_each(|turn| ring.combine(&mut remainder, turn, R::sub));
    } else {
        ring.write_range(&mut remainder, &q, b, 0);
    }
    ring.combine(&mut remainder, a, |ring, product, x| ring.sub(x, product));
    Ok([q, remainder])
}

/// a mod b, with no high zeros.
pub(super) fn remainder<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<Vec<R::Element>> {
    Ok(ring.trimmed(&div_rem(ring, a, b)?[1]).to_vec())
}

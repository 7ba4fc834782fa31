//! Quotients of series, and division with remainder.

use super::blocks::{self, cyclic_for_blocks};
use super::cyclic::Cyclic;
use super::ring::{Ring, high, low, reversed};
use crate::Word;
use crate::crossover::{SERIES_FACTOR_TERMS, SERIES_TERMS};

/// The first n terms of 1/f, where f[0] is not zero.
pub(in crate::poly) fn inverse<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Vec<W> {
    quotient(ring, &[ring.one()], f, n)
}

/// The first n terms of h/f, where f[0] is not zero.
pub(super) fn quotient<W: Word>(ring: Ring<W>, h: &[W], f: &[W], n: usize) -> Vec<W> {
    let f = low(f, n.max(1));
    if n < SERIES_TERMS || f.len() < SERIES_FACTOR_TERMS {
        return quotient_by_terms(ring, h, f, n);
    }
    let cyclic = cyclic_for_blocks(ring, n, f.len());
    let block = cyclic.len() / 2;
    let mut series = inverse(ring, f, block);
    let reciprocal = cyclic.image(&series);
    let first = (h != [ring.one()]).then(|| {
        series.copy_from_slice(&cyclic.product(low(h, block), &reciprocal)[..block]);
        cyclic.image(&series)
    });
    let first = first.as_ref().unwrap_or(&reciprocal);
    blocks::extend(&cyclic, f, (&mut series, first), n, |start, rest| {
        rest.iter_mut().for_each(|x| *x = ring.neg(*x));
        ring.combine(rest, high(h, start), Ring::add);
        cyclic.product(rest, &reciprocal)
    });
    series
}

fn quotient_by_terms<W: Word>(ring: Ring<W>, h: &[W], f: &[W], n: usize) -> Vec<W> {
    let scale = ring.inverse(f[0]);
    let mut series = Vec::with_capacity(n);
    for i in 0..n {
        let term = h.get(i).copied().unwrap_or(ring.zero());
        series.push(ring.mul(scale, ring.sub(term, ring.dot_reversed(&f[1..], &series))));
    }
    series
}

/// The quotient and remainder, where b has no high zero and a is at least as long.
pub(super) fn div_rem<W: Word>(ring: Ring<W>, a: &[W], b: &[W]) -> (Vec<W>, Vec<W>) {
    let degree = b.len() - 1;
    let len = a.len() - degree;
    let b_top = &b[b.len().saturating_sub(len)..];
    let mut q = quotient(ring, &reversed(&a[degree..]), &reversed(b_top), len);
    q.reverse();

    // The remainder is shorter than b, so it is known from a − q·b modulo x^degree, or modulo
    // x^n − 1. The second is cheaper unless the quotient is short.
    let cyclic = Cyclic::at_least(ring, degree);
    let wrap = cyclic.has_transform() && degree + len.min(degree) > cyclic.len();
    let (mut remainder, multiple) = if wrap {
        (cyclic.wrapped(a), cyclic.product(&cyclic.wrapped(&q), &cyclic.image(&cyclic.wrapped(b))))
    } else {
        (a[..degree].to_vec(), ring.low_product(&q, b, degree))
    };
    remainder.truncate(degree);
    ring.combine(&mut remainder, &multiple, Ring::sub);
    (q, remainder)
}

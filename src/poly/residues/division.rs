//! Quotients of series, and division with remainder.

use super::blocks::{self, cyclic_for_blocks};
use super::ring::{Ring, high, low, reversed};
use crate::Word;
use crate::convolve::cyclic::Cyclic;
use crate::recipe::tuning::{SERIES_FACTOR_TERMS, SERIES_TERMS};
use crate::runtime::memory::Scratch;

/// The first n terms of 1/f, where f[0] is not zero.
pub(in crate::poly) fn inverse<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Scratch<W> {
    quotient(ring, &[ring.one()], f, n)
}

/// The first n terms of h/f, where f[0] is not zero.
pub(super) fn quotient<W: Word>(ring: Ring<W>, h: &[W], f: &[W], n: usize) -> Scratch<W> {
    let mut series = Scratch::new(n);
    write_quotient(ring, h, f, &mut series);
    series
}

fn write_quotient<W: Word>(ring: Ring<W>, h: &[W], f: &[W], series: &mut [W]) {
    let f = low(f, series.len().max(1));
    if series.len() < SERIES_TERMS || f.len() < SERIES_FACTOR_TERMS {
        let scale = ring.inverse(f[0]);
        for i in 0..series.len() {
            let term = h.get(i).copied().unwrap_or(ring.zero());
            series[i] = ring.mul(scale, ring.sub(term, ring.dot_reversed(&f[1..], &series[..i])));
        }
        return;
    }
    let cyclic = cyclic_for_blocks(ring, series.len(), f.len());
    let head = &mut series[..cyclic.len() / 2];
    write_quotient(ring, &[ring.one()], f, head);
    let reciprocal = cyclic.keep(head);
    let first = (h != [ring.one()]).then(|| {
        cyclic.product(low(h, head.len()), &reciprocal, 0, head);
        cyclic.keep(head)
    });
    let first = first.as_ref().unwrap_or(&reciprocal);
    blocks::extend(&cyclic, f, first, series, |start, rest, block| {
        ring.map(rest, Ring::neg);
        ring.combine(rest, high(h, start), Ring::add);
        cyclic.product(rest, &reciprocal, 0, block);
    });
}

/// Returns the quotient, leaves the remainder at the start of a, and spoils b. The last
/// coefficient of b is not zero, and a is at least as long.
pub(super) fn div_rem<W: Word>(ring: Ring<W>, a: &mut [W], b: &mut [W]) -> Scratch<W> {
    let degree = b.len() - 1;
    let len = a.len() - degree;
    let b_top = &b[b.len().saturating_sub(len)..];
    a[degree..].reverse();
    let mut q = quotient(ring, &a[degree..], &reversed(b_top), len);
    q.reverse();

    // The remainder is shorter than b, so it is known from a − q·b modulo x^degree, or modulo
    // x^n − 1. The second is cheaper unless the quotient is short.
    let cyclic = Cyclic::at_least(ring.p, degree, 2);
    if cyclic.has_transform() && degree + len.min(degree) > cyclic.len() {
        a[degree..].reverse();
        wrap(ring, a, cyclic.len());
        let (divisor, mut spare) = (cyclic.keep(wrap(ring, b, cyclic.len())), Scratch::new(len));
        spare.copy_from_slice(&q);
        cyclic.product(wrap(ring, &mut spare, cyclic.len()), &divisor, 0, &mut b[..degree]);
        ring.combine(a, &b[..degree], Ring::sub);
    } else {
        ring.combine(a, &ring.low_product(&q, b, degree), Ring::sub);
    }
    q
}

/// Reduces a polynomial modulo x^len − 1 in place, and returns the coefficients that are left.
fn wrap<W: Word>(ring: Ring<W>, a: &mut [W], len: usize) -> &[W] {
    let (low, turns) = a.split_at_mut(len.min(a.len()));
    turns.chunks(len).for_each(|turn| ring.combine(low, turn, Ring::add));
    low
}

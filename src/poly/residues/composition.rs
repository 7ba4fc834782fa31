//! Composition and reversion of series, after Kinoshita and Li. Neither divides by an integer.
//!
//! f(g) is the coefficient of y⁰ in f(1/y) / Q, where Q = 1 − y·g(x). As Q(x, y)·Q(−x, y) is even in
//! x, 1/Q is Q(−x, y) over a denominator with half the terms in x and twice the degree in y. The
//! size stays the same, and after log n such steps x is gone.

use super::calculus::derivative;
use super::division::quotient;
use super::exponential::require_constant_term;
use crate::Result;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Ring, Slices, high, low};

/// The first n terms of f(g).
pub(super) fn compose_series<R: Ring>(
    ring: R,
    f: &[R::Element],
    g: &[R::Element],
    n: usize,
) -> Result<R::Buffer> {
    require_constant_term(ring, g, &ring.zero(), "0")?;
    Ok(compose(ring, f, g, checked_len(n as u64)?))
}

fn compose<R: Ring>(ring: R, f: &[R::Element], g: &[R::Element], n: usize) -> R::Buffer {
    let f = ring.trimmed(low(f, n));
    if f.is_empty() {
        return ring.padded(&[], n);
    }
    let mut tail = ring.padded(g, n);
    ring.map(&mut tail, R::neg);
    fraction_rows(ring, f, tail, n)
}

/// The coefficients of y^(1−d) … y⁰ in f(1/y) / Q, where Q = 1 + y·tail, and Q(0, y) = 1.
///
/// Both `tail` and the result are d rows, one for each power of y, of n terms in x. d is at most the
/// length of f, as no higher power of y reaches y⁰.
fn fraction_rows<R: Ring>(ring: R, f: &[R::Element], tail: R::Buffer, n: usize) -> R::Buffer {
    let rows = tail.len() / n;
    if n == 1 {
        return ring.reversed(&ring.padded(f, rows));
    }
    // In z = x², tail = even + x·odd. Rows lie `stride` apart, which holds a product of two.
    let (half, next_rows) = (n.div_ceil(2), f.len().min(2 * rows));
    let stride = 2 * half;
    let cyclic = ring.cyclic(2 * rows * stride, 2);
    let mut flat = ring.buffer(2 * rows * stride);
    let mut part = |parity: usize, shift: usize, negate: bool| {
        let flat = &mut flat[..rows * stride];
        flat.fill(ring.zero());
        for (places, row) in flat.chunks_mut(stride).zip(tail.chunks(n)) {
            let terms = row[parity..].iter().step_by(2);
            places[shift..].iter_mut().zip(terms).for_each(|(place, x)| place.clone_from(x));
        }
        if negate {
            ring.map(flat, R::neg);
        }
        cyclic.keep(flat)
    };
    let (even, minus_odd, z_odd) = (part(0, 0, false), part(1, 0, true), part(1, 1, false));

    // The next tail is 2·even + y·(even² − z·odd²).
    let squares = &mut flat[..(next_rows - 1) * stride];
    cyclic.sum(&[[&even, &even], [&minus_odd, &z_odd]], 0, squares);
    let mut next_tail = ring.buffer(next_rows * half);
    next_tail[..half].fill(ring.zero());
    for (row, square) in next_tail[half..].chunks_mut(half).zip(squares.chunks(stride)) {
        row.clone_from_slice(&square[..half]);
    }
    for (next, row) in next_tail.chunks_mut(half).zip(tail.chunks(n)) {
        let terms = next.iter_mut().zip(row.iter().step_by(2));
        terms.for_each(|(sum, x)| *sum = ring.add(sum, &ring.add(x, x)));
    }
    drop((z_odd, flat, tail));
    let inner = fraction_rows(ring, f, next_tail, half);

    // The result is the top rows of inner·Q(−x, y) = inner·(1 + y·even − x·y·odd). What wraps
    // around falls on lower rows.
    let mut flat = ring.padded(&[], 2 * rows * stride);
    for (places, row) in flat.chunks_mut(stride).rev().zip(inner.chunks(half).rev()) {
        places[..half].clone_from_slice(row);
    }
    let kept_inner = cyclic.keep(&flat);
    let (evens, odds) = flat.split_at_mut(rows * stride);
    cyclic.sum(&[[&kept_inner, &even]], (rows - 1) * stride, evens);
    ring.combine(evens, odds, R::add);
    cyclic.sum(&[[&kept_inner, &minus_odd]], (rows - 1) * stride, odds);
    let mut result = ring.buffer(rows * n);
    for (row, (evens, odds)) in
        result.chunks_mut(n).zip(evens.chunks(stride).zip(odds.chunks(stride)))
    {
        row.iter_mut().step_by(2).zip(evens).for_each(|(place, x)| place.clone_from(x));
        row[1..].iter_mut().step_by(2).zip(odds).for_each(|(place, x)| place.clone_from(x));
    }
    result
}

/// The g with f(g) = x modulo x^n, in at most n terms.
pub(super) fn revert_series<R: Ring>(
    ring: R,
    f: &[R::Element],
    n: usize,
) -> Result<Vec<R::Element>> {
    require_constant_term(ring, f, &ring.zero(), "0")?;
    let slope = ring.invert(&ring.term(f, 1), "coefficient of x")?;
    Ok(revert(ring, f, slope, checked_len(n as u64)?))
}

/// Newton's step is g − (f(g) − x) / f′(g). By the chain rule, f′(g) = f(g)′ / g′, so one
/// composition serves both.
fn revert<R: Ring>(ring: R, f: &[R::Element], slope: R::Element, n: usize) -> Vec<R::Element> {
    if n <= 2 {
        return low(&[ring.zero(), slope], n).to_vec();
    }
    let known = n.div_ceil(2);
    let mut g = revert(ring, f, slope, known);
    let composed = compose(ring, f, &g, n);
    let excess = ring.low_product(high(&composed, known), &derivative(ring, &g), n - known);
    let step = quotient(ring, &excess, &derivative(ring, &composed[..=n - known]), n - known);
    g.extend(step.iter().map(|x| ring.neg(x)));
    g
}

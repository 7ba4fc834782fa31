//! Points in a geometric or arithmetic progression, which need a product or two and no tree.
//!
//! Each formula divides by something. Where that is not a unit, the points are taken as any others.

use super::points::{evaluate_many, interpolate};
use crate::Result;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Ring, Slices};

/// a^i · r^(i(i−1)/2), for i below n.
fn chirp<R: Ring>(ring: R, a: &R::Element, r: &R::Element, n: usize) -> R::Buffer {
    // Only the first row is a chain of products. Each later term comes from the one above it.
    let width = (n.isqrt() + 1).next_multiple_of(16);
    let mut step = a.clone();
    let mut row = ring.running_products(width + 1, |_| {
        let next = ring.mul(&step, r);
        std::mem::replace(&mut step, next)
    });
    let ratio = ring.pow(r, width as u64);
    let mut steps = ring.running_products(width, |_| ratio.clone());
    ring.scale(&mut steps, row[width].clone());
    let growth = ring.pow(&ratio, width as u64);
    let mut terms = ring.buffer(n);
    for places in terms.chunks_mut(width) {
        places.clone_from_slice(&row[..places.len()]);
        ring.combine(&mut row, &steps, R::mul);
        ring.scale(&mut steps, growth.clone());
    }
    terms
}

/// a·r^i, for i below n.
fn geometric<R: Ring>(ring: R, a: &R::Element, r: &R::Element, n: usize) -> R::Buffer {
    let mut terms = chirp(ring, r, &ring.one(), n);
    ring.scale(&mut terms, a.clone());
    terms
}

/// f(a·r^i), for i below `count`, after Bluestein.
pub(super) fn evaluate_geometric<R: Ring>(
    ring: R,
    f: &[R::Element],
    a: &R::Element,
    r: &R::Element,
    count: usize,
) -> Vec<R::Element> {
    let Some(r_inverse) = ring.inverse(r).filter(|_| f.len().min(count) > 1) else {
        return evaluate_many(ring, f, &geometric(ring, a, r, count));
    };
    // With t(i) = i(i−1)/2, the exponent i·j is t(i + j) − t(i) − t(j).
    let mut weighted = chirp(ring, a, &r_inverse, f.len());
    ring.combine(&mut weighted, f, R::mul);
    weighted.reverse();
    let mut values = ring.zeros(count);
    let kernel = chirp(ring, &ring.one(), r, f.len() + count - 1);
    ring.write_range(&mut values, &weighted, &kernel, f.len() - 1);
    ring.combine(&mut values, &chirp(ring, &ring.one(), &r_inverse, count), R::mul);
    values
}

/// The f with f(a·r^i) = ys[i], in as many coefficients.
pub(super) fn interpolate_geometric<R: Ring>(
    ring: R,
    a: &R::Element,
    r: &R::Element,
    ys: &[R::Element],
) -> Result<Vec<R::Element>> {
    // Modulo 1, zero has an inverse, and yet the points repeat.
    match (ring.inverse(a).filter(|x| !ring.is_zero(x)), through_powers(ring, r, ys)) {
        (Some(a_inverse), Some(mut f)) => {
            ring.combine(&mut f, &geometric(ring, &ring.one(), &a_inverse, ys.len()), R::mul);
            Ok(f)
        }
        _ => interpolate(ring, &geometric(ring, a, r, ys.len()), ys),
    }
}

/// The f with f(r^i) = ys[i], by Lagrange's formula, whose parts here have closed forms.
fn through_powers<R: Ring>(ring: R, r: &R::Element, ys: &[R::Element]) -> Option<Vec<R::Element>> {
    let (n, one) = (ys.len(), ring.one());
    let first_step = ring.neg(&ring.pow(&ring.inverse(r)?, n.checked_sub(2)? as u64));
    // q[i] = (1 − r)(1 − r²) … (1 − r^i). All but the last are then inverted.
    let powers = geometric(ring, &one, r, n + 1);
    let mut q = ring.running_products(n + 1, |i| ring.sub(&one, &powers[i]));
    ring.invert_all(&mut q[..n]).ok()?;
    let q_descending = ring.reversed(&q[..n]);

    // With m = Π (x − r^i), the weight of a point is its value over m′ there.
    let mut weights = chirp(ring, &first_step, r, n);
    [ys, &q, &q_descending].iter().for_each(|factor| ring.combine(&mut weights, factor, R::mul));
    // f/m = Σ weight / (x − r^i), whose term x^(−k−1) is Σ weight · r^(ik).
    let fraction = evaluate_geometric(ring, &weights, &one, r, n);
    // The coefficients of m, highest first, by the q-binomial theorem.
    let mut m = chirp(ring, &ring.neg(&one), r, n);
    ring.combine(&mut m[1..], &q[1..], R::mul);
    ring.combine(&mut m[1..], &q_descending, R::mul);
    ring.scale(&mut m[1..], q[n].clone());
    let mut f = ring.low_product(&fraction, &m, n);
    f.reverse();
    Some(f)
}

/// f(start), … f(start + count − 1), for the f of degree below n with f(i) = samples[i].
pub(super) fn shift_samples<R: Ring>(
    ring: R,
    samples: &[R::Element],
    start: &R::Element,
    count: usize,
) -> Result<Vec<R::Element>> {
    if let Some(values) = shift_by_product(ring, samples, start, checked_len(count as u64)?) {
        return Ok(values);
    }
    let f = interpolate(ring, &ring.exponents(samples.len()), samples)?;
    Ok(evaluate_many(ring, &f, &arithmetic(ring, start.clone(), count)))
}

/// first + i, for i below n.
fn arithmetic<R: Ring>(ring: R, first: R::Element, n: usize) -> R::Buffer {
    let mut terms = ring.exponents(n);
    ring.map(&mut terms, move |ring, i| ring.add(i, &first));
    terms
}

/// Lagrange's formula f(c) = Π (c − i) · Σ weight[i] / (c − i), whose sums form one product.
fn shift_by_product<R: Ring>(
    ring: R,
    samples: &[R::Element],
    start: &R::Element,
    count: usize,
) -> Option<Vec<R::Element>> {
    let (n, last) = (samples.len(), samples.len().checked_sub(1)?);
    // weight[i] = ±samples[i] / (i!·(last − i)!).
    let mut weights = ring.running_products(n, |i| ring.element(i as u64));
    ring.invert_all(&mut weights).ok()?;
    let descending = ring.reversed(&weights);
    ring.combine(&mut weights, &descending, R::mul);
    ring.combine(&mut weights, samples, R::mul);
    weights.iter_mut().rev().skip(1).step_by(2).for_each(|x| *x = ring.neg(x));

    // Every c − i. A zero stands as 1, and the values that it reaches are samples themselves.
    let mut gaps = arithmetic(ring, ring.sub(start, &ring.element(last as u64)), n + count);
    ring.map(&mut gaps, |ring, x| if ring.is_zero(x) { ring.one() } else { x.clone() });
    let mut inverses = ring.padded(&gaps, n + count);
    ring.invert_all(&mut inverses).ok()?;
    let mut values = ring.zeros(count);
    ring.write_range(&mut values, &weights, &inverses, last);

    let mut product = gaps[..n].iter().fold(ring.one(), |product, gap| ring.mul(&product, gap));
    for (k, (value, c)) in
        values.iter_mut().zip(&*arithmetic(ring, start.clone(), count)).enumerate()
    {
        let sample = usize::try_from(R::saturated(c)).ok().and_then(|i| samples.get(i));
        *value = sample.map_or_else(|| ring.mul(value, &product), Clone::clone);
        product = ring.mul(&product, &ring.mul(&gaps[k + n], &inverses[k]));
    }
    Some(values)
}

//! The logarithm and exponential of a series. Below, δ is x·d/dx, so g = exp f solves δg = g·δf.

use super::blocks::{self, cyclic_for_blocks};
use super::calculus::division_by_exponent;
use super::division::{inverse, quotient};
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Ring, Slices, high, low};
use crate::recipe::tuning::SERIES_FACTOR_TERMS;
use crate::{Error, Result};

/// The first n terms of log f.
pub(super) fn log_series<R: Ring>(ring: R, f: &[R::Element], n: usize) -> Result<R::Buffer> {
    require_constant_term(ring, f, &ring.one(), "1")?;
    require_units_below(ring, n)?;
    let mut series = slope_of_log(ring, f, n);
    ring.combine(&mut series, &ring.inverses(n), R::mul);
    Ok(series)
}

/// The first n terms of exp f.
pub(super) fn exp_series<R: Ring>(ring: R, f: &[R::Element], n: usize) -> Result<R::Buffer> {
    require_constant_term(ring, f, &ring.zero(), "0")?;
    require_units_below(ring, n)?;
    Ok(exp_from_slope(ring, &ring.times_exponents(low(f, n)), n))
}

pub(super) fn require_constant_term<R: Ring>(
    ring: R,
    f: &[R::Element],
    value: &R::Element,
    needed: &'static str,
) -> Result<()> {
    match ring.term(f, 0) {
        term if term == *value => Ok(()),
        term => Err(Error::WrongConstantTerm { needed, actual: R::saturated(&term) }),
    }
}

/// Checks the length of a series whose term i divides by i.
fn require_units_below<R: Ring>(ring: R, n: usize) -> Result<()> {
    let non_unit = ring.least_non_unit_below(checked_len(n as u64)?);
    non_unit.map_or(Ok(()), |exponent| Err(division_by_exponent(ring, exponent)))
}

/// The first n terms of f^k = exp(k·log f), where f[0] = 1 and 1 … n − 1 are units.
pub(super) fn power<R: Ring>(ring: R, f: &[R::Element], k: u64, n: usize) -> R::Buffer {
    let mut slope = slope_of_log(ring, f, n);
    ring.scale(&mut slope, ring.element(k));
    exp_from_slope(ring, &slope, n)
}

/// δ log f = δf / f.
fn slope_of_log<R: Ring>(ring: R, f: &[R::Element], n: usize) -> R::Buffer {
    quotient(ring, &ring.times_exponents(low(f, n)), f, n)
}

/// The first n terms of the g with δg = g·slope and g[0] = 1.
fn exp_from_slope<R: Ring>(ring: R, slope: &[R::Element], n: usize) -> R::Buffer {
    let mut series = ring.buffer(n);
    write_exp(ring, slope, &ring.inverses(n), &mut series);
    series
}

fn write_exp<R: Ring>(
    ring: R,
    slope: &[R::Element],
    inverses: &[R::Element],
    series: &mut [R::Element],
) {
    let slope = low(slope, series.len());
    if series.len() < R::CROSSOVERS.series_terms || slope.len() < SERIES_FACTOR_TERMS {
        for i in 0..series.len() {
            series[i] = match i {
                0 => ring.one(),
                _ => ring.mul(&inverses[i], &ring.dot_reversed(high(slope, 1), &series[..i])),
            };
        }
        return;
    }
    let cyclic = cyclic_for_blocks(ring, series.len(), slope.len());
    let head = &mut series[..cyclic.len() / 2];
    write_exp(ring, slope, inverses, head);
    let reciprocal = cyclic.keep(&inverse(ring, head, head.len()));
    let first = cyclic.keep(head);
    // A block b solves (δ + start − slope)·b = contribution. Written as b = first·e, that is
    // (δ + start)·e = contribution / first, which divides term i by start + i.
    blocks::extend(ring, &cyclic, slope, &first, series, |start, contribution, block| {
        cyclic.product(contribution, &reciprocal, 0, block);
        let e = contribution;
        e.clone_from_slice(block);
        ring.combine(e, &inverses[start..], R::mul);
        cyclic.product(e, &first, 0, block);
    });
}

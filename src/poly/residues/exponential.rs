//! The logarithm and exponential of a series. Below, δ is x·d/dx, so g = exp f solves δg = g·δf.

use super::blocks::{self, cyclic_for_blocks};
use super::division::{inverse, quotient};
use super::ring::{Ring, high, low};
use crate::Word;
use crate::recipe::tuning::{SERIES_FACTOR_TERMS, SERIES_TERMS};
use crate::runtime::memory::Scratch;

/// The first n terms of log f, where f[0] = 1 and n is from 1 to p.
pub(in crate::poly) fn log<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Scratch<W> {
    let mut series = slope_of_log(ring, f, n);
    ring.combine(&mut series, &ring.inverses(n), Ring::mul);
    series
}

/// The first n terms of exp f, where f[0] = 0 and n is from 1 to p.
pub(in crate::poly) fn exp<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Scratch<W> {
    exp_from_slope(ring, &ring.times_exponents(low(f, n)), n)
}

/// The first n terms of f^k = exp(k·log f), where f[0] = 1 and n is from 1 to p.
pub(super) fn power<W: Word>(ring: Ring<W>, f: &[W], k: W, n: usize) -> Scratch<W> {
    let mut slope = slope_of_log(ring, f, n);
    ring.scale(&mut slope, k);
    exp_from_slope(ring, &slope, n)
}

/// δ log f = δf / f.
fn slope_of_log<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Scratch<W> {
    quotient(ring, &ring.times_exponents(low(f, n)), f, n)
}

/// The first n terms of the g with δg = g·slope and g[0] = 1.
fn exp_from_slope<W: Word>(ring: Ring<W>, slope: &[W], n: usize) -> Scratch<W> {
    let mut series = Scratch::new(n);
    write_exp(ring, slope, &ring.inverses(n), &mut series);
    series
}

fn write_exp<W: Word>(ring: Ring<W>, slope: &[W], inverses: &[W], series: &mut [W]) {
    let slope = low(slope, series.len());
    if series.len() < SERIES_TERMS || slope.len() < SERIES_FACTOR_TERMS {
        series[0] = ring.one();
        for i in 1..series.len() {
            series[i] = ring.mul(inverses[i], ring.dot_reversed(high(slope, 1), &series[..i]));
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
    blocks::extend(&cyclic, slope, &first, series, |start, contribution, block| {
        cyclic.product(contribution, &reciprocal, 0, block);
        let e = contribution;
        e.copy_from_slice(block);
        ring.combine(e, &inverses[start..], Ring::mul);
        cyclic.product(e, &first, 0, block);
    });
}

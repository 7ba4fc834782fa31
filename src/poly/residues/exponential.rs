//! The logarithm and exponential of a series. Below, δ is x·d/dx, so g = exp f solves δg = g·δf.

use super::blocks::{self, cyclic_for_blocks};
use super::division::{inverse, quotient};
use super::ring::{Ring, high, low};
use crate::Word;
use crate::crossover::{SERIES_FACTOR_TERMS, SERIES_TERMS};

/// The first n terms of log f, where f[0] = 1 and n is from 1 to p.
pub(in crate::poly) fn log<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Vec<W> {
    let mut series = slope_of_log(ring, f, n);
    ring.combine(&mut series, &ring.inverses(n), Ring::mul);
    series
}

/// The first n terms of exp f, where f[0] = 0 and n is from 1 to p.
pub(in crate::poly) fn exp<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Vec<W> {
    exp_from_slope(ring, &ring.times_exponents(low(f, n)), &ring.inverses(n))
}

/// The first n terms of f^k = exp(k·log f), where f[0] = 1 and n is from 1 to p.
pub(super) fn power<W: Word>(ring: Ring<W>, f: &[W], k: W, n: usize) -> Vec<W> {
    let mut slope = slope_of_log(ring, f, n);
    ring.scale(&mut slope, k);
    exp_from_slope(ring, &slope, &ring.inverses(n))
}

/// δ log f = δf / f.
fn slope_of_log<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Vec<W> {
    quotient(ring, &ring.times_exponents(low(f, n)), f, n)
}

/// The g with δg = g·slope and g[0] = 1, in one term for each of the `inverses` 1/i.
fn exp_from_slope<W: Word>(ring: Ring<W>, slope: &[W], inverses: &[W]) -> Vec<W> {
    let n = inverses.len();
    let slope = low(slope, n);
    if n < SERIES_TERMS || slope.len() < SERIES_FACTOR_TERMS {
        let mut series = vec![ring.one()];
        for &inverse in &inverses[1..] {
            series.push(ring.mul(inverse, ring.dot_reversed(high(slope, 1), &series)));
        }
        return series;
    }
    let cyclic = cyclic_for_blocks(ring, n, slope.len());
    let block = cyclic.len() / 2;
    let mut series = exp_from_slope(ring, slope, &inverses[..block]);
    let reciprocal = cyclic.image(&inverse(ring, &series, block));
    let first = cyclic.image(&series);
    // A block b solves (δ + start − slope)·b = contribution. Written as b = first·e, that is
    // (δ + start)·e = contribution / first, which divides term i by start + i.
    blocks::extend(&cyclic, slope, (&mut series, &first), n, |start, contribution| {
        let mut e = cyclic.product(contribution, &reciprocal);
        e.truncate(contribution.len());
        ring.combine(&mut e, &inverses[start..], Ring::mul);
        cyclic.product(&e, &first)
    });
    series
}

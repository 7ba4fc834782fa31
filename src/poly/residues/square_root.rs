//! Square roots of residues and of series.

use super::division::quotient;
use super::ring::{Ring, high, low};
use crate::field::prime;
use crate::{Error, Result, Word};

/// A g with g² = f modulo x^n, in at most n terms. If f is a square, g begins its root.
pub(in crate::poly) fn square_root<W: Word>(ring: Ring<W>, f: &[W], n: usize) -> Result<Vec<W>> {
    // Only a term below x^n can stand in the way of a root modulo x^n.
    let refusal = |exponent: usize, cause| {
        if exponent < n { Err(Error::NoSquareRoot { exponent, cause }) } else { Ok(Vec::new()) }
    };
    let is_term = |&i: &usize| f[i] != ring.zero();
    if ring.p == 2 {
        // Here g(x)² = g(x²).
        if let Some(odd) = (1..f.len()).step_by(2).find(is_term) {
            refusal(odd, "has an odd exponent, which no square has modulo 2")?;
        }
        return Ok(f.iter().step_by(2).take(n).copied().collect());
    }
    let Some(zeros) = (0..f.len()).find(is_term).filter(|zeros| zeros / 2 < n) else {
        return Ok(Vec::new());
    };
    if zeros % 2 == 1 {
        return refusal(zeros, "is the lowest, and has an odd exponent");
    }
    let Some(root) = residue_root(ring, f[zeros]) else {
        return refusal(zeros, "is the lowest, and its coefficient is not a square");
    };
    let mut series = lift(ring, &f[zeros..], root.min(ring.neg(root)), n - zeros / 2);
    series.splice(..0, std::iter::repeat_n(ring.zero(), zeros / 2));
    Ok(series)
}

/// The first n terms of the root that starts with `root`, by Newton's step g + (f − g²) / 2g.
fn lift<W: Word>(ring: Ring<W>, f: &[W], root: W, n: usize) -> Vec<W> {
    if n == 1 {
        return vec![root];
    }
    let known = n.div_ceil(2);
    let mut series = lift(ring, f, root, known);
    let mut excess = ring.product(&series, &series).split_off(known);
    excess.resize(n - known, ring.zero());
    ring.combine(&mut excess, high(low(f, n), known), Ring::sub);
    let minus_one_half = W::truncate(ring.p / 2);
    ring.scale(&mut excess, minus_one_half);
    series.extend_from_slice(&quotient(ring, &excess, &series, n - known));
    series
}

/// A square root of x, not zero, modulo an odd prime, after Tonelli and Shanks.
fn residue_root<W: Word>(ring: Ring<W>, x: W) -> Option<W> {
    if ring.pow(x, ring.p / 2) != ring.one() {
        return None;
    }
    let twos = prime::two_adicity(ring.p);
    let odd = ring.p >> twos;
    let mut unity = W::truncate(prime::root_of_two_power_order(twos, ring.p));
    // root² = x·error throughout. Each round halves the bound 2^log_order on the error's order,
    // and `unity` has twice that order.
    let (mut root, mut error) = (ring.pow(x, odd.div_ceil(2)), ring.pow(x, odd));
    for log_order in (1..twos).rev() {
        let squared = ring.mul(unity, unity);
        if ring.pow(error, 1 << (log_order - 1)) != ring.one() {
            (root, error) = (ring.mul(root, unity), ring.mul(error, squared));
        }
        unity = squared;
    }
    Some(root)
}

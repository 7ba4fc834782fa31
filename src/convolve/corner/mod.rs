//! Spares a prime for a product that is only a little too large, so that time has no step there.
//!
//! The largest coefficients have the most terms. A corner, the long factor's lowest words times the
//! short one's highest, takes enough terms from each that the rest fits one prime fewer. A product of
//! the corner's top bits then tells each coefficient closely enough for [`Estimates`].

use super::bound::{Bound, Measured};
use super::integer::WordIntegers;
use super::word_integers::{self, Product};
use crate::crossover::longest_corner;
use crate::crt::estimates::{Estimates, LONGEST_RANGE, MOST_MULTIPLES};
use crate::crt::primes::capacity;
use crate::crt::product::{Coefficients, Digits, Modulus};
use bytemuck::Pod;

/// Writes the product through `finish`, which gets Garner's digits for as many primes as a batch
/// needs, or one residue if there is a `modulus`. The longer factor is first.
pub(super) fn multiply<T: Pod + Send>(
    factors: [Measured<'_>; 2],
    bound: Bound,
    modulus: Option<u64>,
    out: &mut [T],
    finish: &(dyn Fn(&Digits, &mut [T]) + Sync),
) {
    let estimates = Corner::choose(factors, bound).map(|corner| corner.estimates(factors));
    let (estimates, factors) = (estimates.as_ref(), factors.map(Measured::input));
    let primes = bound.primes() - usize::from(estimates.is_some());
    let reduce_by = modulus.map(|m| Modulus { m, signed: bound.signed });
    Coefficients { primes, factors, estimates, reduce_by, out, finish }.multiply();
}

/// A choice of corner, as plain data.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    primes: usize,
    /// How many words of each factor it has.
    lens: [usize; 2],
    /// How many low bits of those words its estimate drops.
    shifts: [u32; 2],
    /// No coefficient passes its estimate by more.
    ceiling: f64,
}

impl Corner {
    /// One that is small enough to pay, and for which one prime fewer than the bound's is exact.
    #[inline(never)]
    pub(super) fn choose(factors @ [long, short]: [Measured<'_>; 2], bound: Bound) -> Option<Self> {
        let (primes, [n, m]) = (bound.primes() - 1, [long, short].map(|x| x.words.len() as f64));
        let room = capacity(primes) / bound.span();
        // The hundredth covers the rounding of both.
        if primes == 0 || room * (MOST_MULTIPLES as f64) < 1.01 {
            return None;
        }
        // First guesses for words of like size. A share 1 − u leaves u of one squared norm, and up to
        // (1 + u · n/m) / 2 of the other.
        let left = ((1.0 + 8.0 * n / m * room * room).sqrt() - 1.0) * m / (2.0 * n);
        let fine = 1.0 - left.max(room * room);
        let coarse = 1.0 - capacity(primes) / Bound::coarse(factors).span();
        let is_fine = bound.norms.is_some() && fine * n < n - m + coarse * m;
        let guess = if is_fine { fine } else { coarse }.max(0.0);
        // About one standard deviation of a random corner's share of a squared norm.
        let mut slack = 0.003 + (guess / m).sqrt();
        loop {
            let share = guess + slack;
            let lens = [if is_fine { share * n } else { n - m + share * m }, share * m];
            if lens[0] > longest_corner(long.words.len()) {
                return None;
            }
            if let Some(corner) = Self::exact(factors, bound, lens.map(|len| len as usize + 1)) {
                return Some(corner);
            }
            slack *= 2.0;
        }
    }

    /// The exactness bound: the corner of these lengths, if it leaves each coefficient a short range.
    fn exact(factors: [Measured<'_>; 2], bound: Bound, lens: [usize; 2]) -> Option<Self> {
        // With this many bits, the estimate takes one prime.
        let terms = lens[0].min(lens[1]);
        let bits = 46_u32.saturating_sub(terms.ilog2()) / 2;
        let shifts = factors.map(|x| ((x.largest | 1).ilog2() + 1).saturating_sub(bits).min(63));
        let [a, b] = factors.map(|x| x.largest as f64);
        let [a_lost, b_lost] = shifts.map(|shift| ((1_u64 << shift) - 1) as f64);
        let error = terms as f64 * (a * b_lost + b * a_lost + a_lost * b_lost);
        let (primes, rest) = (bound.primes() - 1, bound.without_corner(factors, lens));
        let corner = Self { primes, lens, shifts, ceiling: rest.magnitude + error };
        (rest.span() + 2.0 * error <= LONGEST_RANGE * capacity(primes)).then_some(corner)
    }

    #[inline(never)]
    fn estimates(self, factors: [Measured<'_>; 2]) -> Estimates {
        let (parts, [low, high]) = (Measured::corner(factors, self.lens), self.shifts);
        let tops = |part: Measured<'_>, shift| WordIntegers::Signed(part.shifted(shift).into());
        let product = word_integers::multiply(&tops(parts[0], low), &tops(parts[1], high));
        let Product::Single(values) = product else { unreachable!("top bits are few") };
        let (start, scale) =
            (factors[1].words.len() - self.lens[1], (1_u128 << (low + high)) as f64);
        Estimates::new(self.primes, self.ceiling, start, values, scale)
    }
}

#[cfg(test)]
mod tests;

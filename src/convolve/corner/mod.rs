//! Spares a prime for a product that is only a little too large, so that time has no step there.
//!
//! The largest coefficients have the most terms. A corner, the long factor's lowest words times the
//! short one's highest, takes enough terms from each that the rest fits one prime fewer. A product of
//! the corner's top bits then tells each coefficient closely enough for [`Estimates`].

mod packed;
mod pairs;
mod rough;

use super::bound::{Bound, Measured};
use crate::crt::estimates::{Estimates, LONGEST_RANGE, MOST_MULTIPLES};
use crate::crt::primes::Family;
use crate::crt::product::{Coefficients, Digits, Modulus};
use crate::recipe::tuning::{NARROW_PRIME_SHARE, prime_cost};
use bytemuck::Pod;
use rough::{Method, Rough};

/// Writes the product through `finish`, which gets Garner's digits for as many primes as a batch
/// needs, or one residue if there is a `modulus`. The longer factor is first.
pub(super) fn multiply<T: Pod + Send>(
    factors: [Measured<'_>; 2],
    bound: Bound,
    modulus: Option<u64>,
    out: &mut [T],
    finish: &(dyn Fn(&Digits, &mut [T]) + Sync),
) {
    let reduce_by = modulus.map(|m| Modulus { m, signed: bound.signed });
    with_fewest_primes(factors, bound, &mut |primes, estimates| {
        let factors = factors.map(Measured::input);
        Coefficients { primes, factors, estimates, reduce_by, out, finish }.multiply();
    });
}

/// Calls `run` with a number of the bound's primes, and with any estimates that stand for one more.
pub(super) fn with_fewest_primes(
    factors: [Measured<'_>; 2],
    bound: Bound,
    run: &mut dyn FnMut(usize, Option<&Estimates<'_>>),
) {
    let Some(Corner { primes, lens, rough, ceiling }) = Corner::choose(factors, bound) else {
        return run(bound.primes(), None);
    };
    let start = factors[1].words.len() - lens[1];
    rough.multiply(Measured::corner(factors, lens), &mut |values| {
        let (covered, scale) = (start..start + lens[0] + lens[1] - 1, rough.scale());
        run(primes, Some(&Estimates::new(bound.family, primes, ceiling, covered, values, scale)));
    });
}

/// A choice of corner, as plain data.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    primes: usize,
    /// How many words of each factor it has.
    lens: [usize; 2],
    rough: Rough,
    /// No coefficient passes its estimate by more.
    ceiling: f64,
}

impl Corner {
    /// The cheapest one for which one prime fewer than the bound's is exact, if that pays.
    #[inline(never)]
    pub(super) fn choose(factors @ [long, short]: [Measured<'_>; 2], bound: Bound) -> Option<Self> {
        let (primes, [n, m]) = (bound.primes() - 1, [long, short].map(|x| x.words.len() as f64));
        let room = bound.family.capacity(primes) / bound.span();
        // The hundredth covers the rounding of both.
        if primes == 0 || room * (MOST_MULTIPLES as f64) < 1.01 {
            return None;
        }
        let (guess, least_long) = Self::guess(factors, bound, room);
        let lens =
            |slack: f64| [least_long + (guess + slack) * (n - least_long), (guess + slack) * m];
        let attempt = |method: Method, slack| (method.cost(lens(slack)), method, slack);
        // About one standard deviation of a random corner's share of a squared norm.
        let mut attempts = Method::ALL.map(|method| attempt(method, 0.003 + (guess / m).sqrt()));
        let most = prime_cost(n, m)
            * if bound.family == Family::Narrow { NARROW_PRIME_SHARE } else { 1.0 };
        loop {
            let cheapest = attempts.iter_mut().min_by(|x, y| x.0.total_cmp(&y.0))?;
            let (cost, method, slack) = *cheapest;
            if cost > most {
                return None;
            }
            if guess + slack >= 1.0 {
                cheapest.0 = f64::INFINITY;
                continue;
            }
            let lens =
                [0, 1].map(|side| factors[side].words.len().min(lens(slack)[side] as usize + 1));
            if let Some(corner) = Self::exact(factors, bound, method, lens) {
                return Some(corner);
            }
            *cheapest = attempt(method, 2.0 * slack);
        }
    }

    /// For words of like size: the share of each factor that a corner needs, and how many words of
    /// the long one come before that share. `room` is the share of the span that the primes hold.
    fn guess(factors @ [long, short]: [Measured<'_>; 2], bound: Bound, room: f64) -> (f64, f64) {
        let [n, m] = factors.map(|x| x.words.len() as f64);
        let coarse = 1.0 - room * bound.magnitude / Bound::coarse(factors).magnitude;
        let Some([norm, _]) = bound.norms else { return (coarse.max(0.0), n - m) };
        if long.is_far_longer(short) && long.norm_of_run(short.words.len(), norm) < norm {
            return ((1.0 - room).max(0.0), n);
        }
        // A share 1 − u leaves u of one squared norm, and up to (1 + u · n/m) / 2 of the other.
        let left = ((1.0 + 8.0 * n / m * room * room).sqrt() - 1.0) * m / (2.0 * n);
        let fine = 1.0 - left.max(room * room);
        if fine * n < n - m + coarse * m { (fine.max(0.0), 0.0) } else { (coarse.max(0.0), n - m) }
    }

    /// The exactness bound: the corner of these lengths, if it leaves each coefficient a short range.
    fn exact(
        factors: [Measured<'_>; 2],
        bound: Bound,
        method: Method,
        lens: [usize; 2],
    ) -> Option<Self> {
        let rough = Rough::new(method, Measured::corner(factors, lens))?;
        let (primes, rest) = (bound.primes() - 1, bound.without_corner(factors, lens));
        let corner = Self { primes, lens, rough, ceiling: rest.magnitude + rough.error };
        let longest = LONGEST_RANGE * bound.family.capacity(primes);
        (rest.span() + 2.0 * rough.error <= longest).then_some(corner)
    }
}

#[cfg(test)]
mod tests;

//! Powers: of a series in any characteristic, and modulo a polynomial.

use super::division::{inverse, remainder};
use super::exponential;
use crate::poly::limits::checked_len;
use crate::poly::ring::{Cyclic, Kept, Ring, Slices, high, low};
use crate::recipe::tuning::{POWER_PRODUCTS, SHORT_QUOTIENT_TERMS};
use crate::{Error, Result};

/// f^k modulo x^n, in at most n terms, with 0⁰ = 1.
pub(super) fn pow_series<R: Ring>(
    ring: R,
    f: &[R::Element],
    k: u64,
    n: usize,
) -> Result<Vec<R::Element>> {
    let f = ring.trimmed(low(f, checked_len(n as u64)?));
    if k == 0 {
        return Ok(low(&[ring.one()], n).to_vec());
    }
    let Some(zeros) = f.iter().position(|x| !ring.is_zero(x)) else { return Ok(Vec::new()) };
    let shift = (zeros as u64).saturating_mul(k);
    if shift >= n as u64 {
        return Ok(Vec::new());
    }
    let len = n - shift as usize;
    let f = low(&f[zeros..], len);
    let mut series = match ring.inverse(&f[0]) {
        Some(scale) => {
            let mut unit = f.to_vec();
            ring.scale(&mut unit, scale);
            let mut series = power_by_digits(ring, &unit, k, len);
            ring.scale(&mut series, ring.pow(&f[0], k));
            series
        }
        None => power_by_squaring(ring, f, k, len),
    };
    series.splice(..0, std::iter::repeat_n(ring.zero(), shift as usize));
    Ok(series)
}

/// For f[0] = 1. Modulo a prime p, f(x)^p = f(x^p), so each digit of k in base p needs p times
/// fewer terms.
fn power_by_digits<R: Ring>(ring: R, f: &[R::Element], k: u64, n: usize) -> Vec<R::Element> {
    let Some(p) = ring.word_modulus().filter(|_| ring.is_prime()) else {
        return power_of_unit(ring, f, k, n);
    };
    let lowest_digit = power_of_unit(ring, low(f, n), k % p, n);
    if k < p || n as u64 <= p {
        return lowest_digit;
    }
    let higher_digits = power_by_digits(ring, f, k / p, n.div_ceil(p as usize));
    let mut spread = ring.zeros((higher_digits.len() - 1) * p as usize + 1);
    spread.iter_mut().step_by(p as usize).zip(higher_digits).for_each(|(place, x)| *place = x);
    ring.low_product(&lowest_digit, &spread, n)
}

/// For f[0] = 1.
fn power_of_unit<R: Ring>(ring: R, f: &[R::Element], k: u64, n: usize) -> Vec<R::Element> {
    let Some(top_bit) = k.checked_ilog2() else { return vec![ring.one()] };
    // The products before a power reaches n terms shrink geometrically, so they hardly count.
    let reaches_n = |bit: &u32| (f.len() as u64 - 1).saturating_mul(k >> bit) >= n as u64;
    let long_products: u64 = (0..top_bit).filter(reaches_n).map(|bit| 1 + (k >> bit & 1)).sum();
    if long_products >= POWER_PRODUCTS && ring.least_non_unit_below(n).is_none() {
        return exponential::power(ring, f, k, n).to_vec();
    }
    power_by_squaring(ring, f, k, n)
}

fn power_by_squaring<R: Ring>(ring: R, f: &[R::Element], k: u64, n: usize) -> Vec<R::Element> {
    square_and_multiply(f, &[k], |a, b| ring.low_product(a, b, n))
}

/// f^k, for limbs k whose top one is not zero.
fn square_and_multiply<E: Clone>(
    f: &[E],
    k: &[u64],
    times: impl Fn(&[E], &[E]) -> Vec<E>,
) -> Vec<E> {
    let top_bit = 64 * (k.len() - 1) + k[k.len() - 1].ilog2() as usize;
    (0..top_bit).rev().fold(f.to_vec(), |power, bit| {
        let square = times(&power, &power);
        if k[bit / 64] >> (bit % 64) & 1 == 1 { times(&square, f) } else { square }
    })
}

/// f^k modulo m, with no high zeros, for an exponent of any number of limbs.
pub(super) fn modpow<R: Ring>(
    ring: R,
    f: &[R::Element],
    k: &[u64],
    m: &[R::Element],
) -> Result<Vec<R::Element>> {
    let (k, m) = (crate::limbs::carry::trimmed(k), ring.trimmed(m));
    let scale = ring.invert(m.last().ok_or(Error::ZeroModulus)?, "leading coefficient")?;
    if k.is_empty() {
        return remainder(ring, &[ring.one()], m);
    }
    let modulus = Modulus::new(ring, m, scale);
    Ok(square_and_multiply(&remainder(ring, f, m)?, k, |a, b| modulus.reduce(ring.product(a, b))))
}

/// A polynomial m of degree d whose leading coefficient is a unit, prepared for many remainders.
struct Modulus<'a, R: Ring> {
    ring: R,
    m: &'a [R::Element],
    /// The inverse of the leading coefficient.
    scale: R::Element,
    /// ⌊x^(2d−1) / m⌋, of d coefficients, for products of length 2d.
    reciprocal: (R::Cyclic, Kept<R>),
    /// m, for products of length d.
    divisor: (R::Cyclic, Kept<R>),
}

impl<'a, R: Ring> Modulus<'a, R> {
    fn new(ring: R, m: &'a [R::Element], scale: R::Element) -> Self {
        let kept = |factor: &[R::Element], len: usize| {
            let cyclic = ring.cyclic(len.max(1), 1);
            let factor = cyclic.keep(&ring.wrapped(factor, cyclic.len()));
            (cyclic, factor)
        };
        let degree = m.len() - 1;
        let reciprocal = ring.reversed(&inverse(ring, &ring.reversed(m), degree));
        Self { ring, m, scale, reciprocal: kept(&reciprocal, 2 * degree), divisor: kept(m, degree) }
    }

    /// a mod m with no high zeros, for a of fewer than 2d coefficients.
    fn reduce(&self, mut a: Vec<R::Element>) -> Vec<R::Element> {
        let (ring, degree) = (self.ring, self.m.len() - 1);
        let top = high(&a, degree);
        if top.len() <= SHORT_QUOTIENT_TERMS {
            for shift in (0..top.len()).rev() {
                let term = ring.mul(&a[shift + degree], &self.scale);
                ring.sub_multiple(&mut a[shift..], &self.m[..degree], term);
            }
        } else {
            let (mut quotient, mut product) = (ring.buffer(top.len()), ring.buffer(degree));
            let (cyclic, reciprocal) = &self.reciprocal;
            cyclic.product(top, reciprocal, degree - 1, &mut quotient);
            // The remainder is known from a − quotient·m modulo x^len − 1.
            let (cyclic, divisor) = &self.divisor;
            cyclic.product(&quotient, divisor, 0, &mut product);
            let wrap = cyclic.len().min(a.len());
            let (low, turn) = a.split_at_mut(wrap);
            ring.combine(low, turn, R::add);
            ring.combine(low, &product, R::sub);
        }
        a.truncate(degree);
        ring.trim(a)
    }
}

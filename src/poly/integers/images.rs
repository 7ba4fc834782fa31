//! Interpolation over the integers from its images modulo primes.
//!
//! The values at n points are about n times as long as the points, however short the coefficients
//! are. Primes are taken only until the coefficients stop changing.

use super::Int;
use crate::PolyRing;
use crate::field::{modular, prime::is_prime};

/// Primes below 2^50 suit the widest lanes, and these have roots of unity of order 2^24.
fn primes() -> impl Iterator<Item = u64> {
    (1 << 25..1 << 26).rev().map(|k| k << 24 | 1).filter(|&p| is_prime(p))
}

/// A guess at the polynomial through these distinct points, which is still to be checked.
///
/// Each prime is a pass over the values and the coefficients. So it gives up once the primes are
/// many beside the terms, or longer together than the values give reason for.
pub(super) fn guess<T: Int>(mut xs: &[T], mut ys: &[T]) -> Option<Vec<T>> {
    let most_bits = 2 * ys.iter().map(T::magnitude_bits).max()? + 128;
    let (mut f, mut modulus) = (Vec::<T>::new(), T::one());
    for (count, p) in primes().enumerate() {
        if count > 2 + xs.len() / 8 || modulus.magnitude_bits() > most_bits {
            break;
        }
        // Two points may agree modulo p.
        let ring = PolyRing::new(p).ok()?;
        let Ok(mut image) = ring.interpolate(&residues(xs, p), &residues(ys, p)) else { continue };
        if f.is_empty() {
            // The first image shows how many points are needed.
            let len = image.iter().rposition(|&x| x != 0).map_or(1, |degree| degree + 1);
            (xs, ys, f) = (&xs[..len], &ys[..len], vec![T::zero(); len]);
        }
        image.resize(f.len(), 0);
        if !correct(&mut f, &modulus, &image, p) && !modulus.is_one() {
            return Some(f);
        }
        modulus = modulus.times(&T::from(p));
    }
    None
}

/// Garner's step: adds to each term the least multiple of `modulus` that makes it agree with its
/// image modulo p. Tells whether any changed.
fn correct<T: Int>(f: &mut [T], modulus: &T, image: &[u64], p: u64) -> bool {
    let inverse = modular::inverse(residues(std::slice::from_ref(modulus), p)[0], p);
    let known = residues(f, p);
    for ((x, &known), &wanted) in f.iter_mut().zip(&known).zip(image) {
        let digit = modular::mul(modular::sub(wanted, known, p), inverse, p);
        let balanced = i128::from(digit) - i128::from(if digit > p / 2 { p } else { 0 });
        *x += &modulus.times(&T::from(balanced));
    }
    known != image
}

/// Each limb is multiplied by its power of 2^64 modulo p, so that a number takes one reduction.
fn residues<T: Int>(numbers: &[T], p: u64) -> Vec<u64> {
    let wide_p = u128::from(p);
    let shifted = |x: u128| ((x % wide_p) << 64) % wide_p;
    let powers = std::iter::successors(Some(1), |&power| Some(shifted(power)));
    let longest = numbers.iter().map(T::limb_len).max().unwrap_or(0);
    let powers = Vec::from_iter(powers.take(longest).map(|power| power as u64));
    let residue = |x: &T| {
        let terms = x.magnitude_limbs().zip(&powers).map(|(x, &y)| u128::from(x) * u128::from(y));
        let (low, high) = terms
            .fold((0, 0), |(low, high), term| (low + u128::from(term as u64), high + (term >> 64)));
        let magnitude = ((shifted(high) + low) % wide_p) as u64;
        if x.has_minus_sign() { modular::sub(0, magnitude, p) } else { magnitude }
    };
    numbers.iter().map(residue).collect()
}

//! Greatest common divisors, and inverses modulo a polynomial. Results have no high zeros.

use super::division::remainder;
use super::half_gcd::{first_part, half_gcd};
use super::products::add;
use crate::poly::ring::{Ring, Slices};
use crate::{Error, Result};

/// The monic gcd, or zero.
pub(super) fn gcd<R: Ring>(ring: R, a: &[R::Element], b: &[R::Element]) -> Result<Vec<R::Element>> {
    let [mut a, mut b] = [a, b].map(|f| ring.trimmed(f).to_vec());
    while !b.is_empty() {
        // A plain step takes a long quotient, which would stop the half-gcd at once.
        a = remainder(ring, &a, &b)?;
        std::mem::swap(&mut a, &mut b);
        if !b.is_empty() {
            let (degree, base) = (a.len() - 1, R::CROSSOVERS.euclid_degree);
            let k = if degree > base { first_part::<R>(degree) } else { degree };
            [a, b] = half_gcd(ring, [&a, &b], k)?.apply(ring, [&a, &b]);
        }
    }
    let [gcd] = monic_first(ring, [a])?;
    Ok(gcd)
}

/// The monic gcd g or zero, and the s and t of least degree with g = s·a + t·b.
pub(super) fn extended_gcd<R: Ring>(
    ring: R,
    a: &[R::Element],
    b: &[R::Element],
) -> Result<[Vec<R::Element>; 3]> {
    let (a, b) = (ring.trimmed(a), ring.trimmed(b));
    if a.len() < b.len() {
        return extended_gcd(ring, b, a).map(|[g, t, s]| [g, s, t]);
    }
    let Some(degree) = a.len().checked_sub(1) else { return Ok(Default::default()) };
    let [[s, t], [_, cofactor]] = half_gcd(ring, [a, b], degree)?.rows;
    // The last cofactor is a multiple of a/g, which gives away the length of g.
    let len = a.len() + 1 - cofactor.len();
    let g = add(ring, &ring.low_product(&s, a, len), &ring.low_product(&t, b, len));
    monic_first(ring, [g, s, t])
}

/// The g of lower degree than m with f·g = 1 modulo m.
pub(super) fn modinv<R: Ring>(
    ring: R,
    f: &[R::Element],
    m: &[R::Element],
) -> Result<Vec<R::Element>> {
    if ring.trimmed(m).is_empty() {
        return Err(Error::ZeroModulus);
    }
    let [gcd, _, inverse] = extended_gcd(ring, m, &remainder(ring, f, m)?)?;
    if gcd.len() > 1 { Err(Error::NoInverse) } else { Ok(inverse) }
}

/// Divides all by the leading coefficient of the first, unless that is zero.
fn monic_first<R: Ring, const N: usize>(
    ring: R,
    mut polynomials: [Vec<R::Element>; N],
) -> Result<[Vec<R::Element>; N]> {
    if let Some(lead) = polynomials[0].last() {
        let scale = ring.invert(lead, "leading coefficient")?;
        polynomials.iter_mut().for_each(|f| ring.scale(f, scale.clone()));
    }
    Ok(polynomials)
}

//! The roots of a polynomial modulo a prime p, after Cantor and Zassenhaus.

use super::division::div_rem;
use super::gcd::gcd;
use super::points::evaluate_many;
use super::power::modpow;
use super::products::sub;
use crate::poly::ring::{Ring, Slices};
use crate::recipe::tuning::RESIDUES_PER_TERM;
use crate::{Error, Result};

/// The distinct roots, by rising value.
pub(super) fn roots<R: Ring>(ring: R, f: &[R::Element]) -> Result<Vec<R::Element>> {
    if !ring.is_prime() {
        return Err(Error::CompositeModulus { needed_by: "finding roots" });
    }
    let f = ring.trimmed(f);
    if f.is_empty() {
        return Err(Error::ZeroPolynomial);
    }
    // This also takes p = 2, which has no non-squares to split by.
    if let Some(p) = ring.word_modulus().filter(|&p| p / RESIDUES_PER_TERM <= f.len() as u64) {
        let residues = ring.exponents(p as usize);
        let values = evaluate_many(ring, f, &residues);
        let roots = residues.iter().zip(values).filter(|(_, value)| ring.is_zero(value));
        return Ok(roots.map(|(root, _)| root.clone()).collect());
    }
    let p = ring.modulus();
    let above = p[1..].iter().chain([&0]);
    let half = Vec::from_iter(p.iter().zip(above).map(|(limb, above)| limb >> 1 | above << 63));

    // x^p − x is the product of x − r over all residues r.
    let x = [ring.zero(), ring.one()];
    let linear_factors = gcd(ring, f, &sub(ring, &modpow(ring, &x, p, f)?, &x))?;
    let (mut roots, mut unsplit) = (Vec::new(), vec![(linear_factors, 0)]);
    while let Some((g, shift)) = unsplit.pop() {
        if g.len() <= 2 {
            roots.extend(g[..g.len() - 1].iter().map(|constant| ring.neg(constant)));
            continue;
        }
        // This is 1 at each r for which r + shift is a nonzero square. Two roots differ in that
        // for half of all shifts.
        let character = modpow(ring, &[ring.element(shift), ring.one()], &half, &g)?;
        let squares = gcd(ring, &g, &sub(ring, &character, &[ring.one()]))?;
        let [others, _] = div_rem(ring, &g, &squares)?;
        unsplit.extend([(squares, shift + 1), (others.to_vec(), shift + 1)]);
    }
    roots.sort_unstable();
    Ok(roots)
}

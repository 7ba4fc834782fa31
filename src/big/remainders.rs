//! From a number to its residues by many moduli, and back.

use super::Big;
use crate::limbs::div::div_rem;
use crate::limbs::gcd::negated_modulo;
use crate::limbs::linear::trim;
use crate::limbs::remainders::Moduli;
use crate::{Error, Result};

/// x modulo each of the moduli, from 0 to one less than the modulus, also for a negative x.
///
/// With n limbs in x and the k moduli together, it takes O(M(n) log k) time and O(n log k) memory.
///
/// # Errors
///
/// A modulus is zero or negative.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// let remainders = exact_ntt::big::remainders(&BigInt::from(-23), &[3, 5, 10].map(BigInt::from))?;
/// assert_eq!(remainders, [1, 2, 7].map(BigInt::from));
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn remainders<B: Big>(x: &B, moduli: &[B]) -> Result<Vec<B>> {
    let (limbs, bounds) = end_to_end(moduli)?;
    let moduli = Moduli { limbs: &limbs, bounds: &bounds };
    let remainders = moduli.remainders(&x.to_limbs()).into_iter().enumerate();
    let signed = |(index, remainder)| with_sign_of(x, remainder, moduli.get(index));
    Ok(remainders.map(|remainder| B::from_limbs(false, &signed(remainder))).collect())
}

/// The least x ≥ 0 that is congruent to each residue modulo its modulus, by the Chinese remainder
/// theorem. Residues may be negative or unreduced, and with no moduli x is 0.
///
/// With n limbs in the k moduli together, it takes O(M(n) log n) time and O(n log k) memory.
///
/// # Errors
///
/// The lists differ in length, a modulus is zero or negative, or two moduli share a factor.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigInt;
///
/// let residues = [2, 3, 2].map(BigInt::from);
/// assert_eq!(big::crt(&residues, &[3, 5, 7].map(BigInt::from))?, BigInt::from(23));
/// assert!(big::crt(&residues, &[3, 5, 9].map(BigInt::from)).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn crt<B: Big>(residues: &[B], moduli: &[B]) -> Result<B> {
    if residues.len() != moduli.len() {
        return Err(Error::UnequalLengths { first: residues.len(), second: moduli.len() });
    }
    if moduli.is_empty() {
        return Ok(B::zero());
    }
    let (limbs, bounds) = end_to_end(moduli)?;
    let moduli = Moduli { limbs: &limbs, bounds: &bounds };
    let reduce = |(index, residue): (usize, &B)| {
        let modulus = moduli.get(index);
        with_sign_of(residue, trim(div_rem(&residue.to_limbs(), modulus).1), modulus)
    };
    let residues: Vec<_> = residues.iter().enumerate().map(reduce).collect();
    let x =
        moduli.crt(&residues).map_err(|[first, second]| Error::SharedFactor { first, second })?;
    Ok(B::from_limbs(false, &x))
}

/// The fields of [`Moduli`].
fn end_to_end<B: Big>(moduli: &[B]) -> Result<(Vec<u64>, Vec<usize>)> {
    let (mut limbs, mut bounds) = (Vec::new(), vec![0]);
    for (index, modulus) in moduli.iter().enumerate() {
        if modulus.is_zero() {
            return Err(Error::ZeroModulus);
        }
        if modulus.has_minus_sign() {
            return Err(Error::NegativeModulus { index });
        }
        limbs.extend(modulus.magnitude_limbs());
        bounds.push(limbs.len());
    }
    Ok((limbs, bounds))
}

/// The residue of x, from that of |x|.
fn with_sign_of<B: Big>(x: &B, residue: Vec<u64>, modulus: &[u64]) -> Vec<u64> {
    if x.has_minus_sign() { negated_modulo(residue, modulus) } else { residue }
}

//! From a number to its residues by many moduli, and back.

use super::Big;
use super::division::remainder;
use crate::limbs::remainders::Moduli;
use crate::recipe::tuning::{REMAINDER_TREE_LIMBS, REMAINDER_TREE_MODULI};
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
    check_positive(moduli)?;
    if x.limb_len() < REMAINDER_TREE_LIMBS || moduli.len() < REMAINDER_TREE_MODULI {
        return Ok(moduli.iter().map(|modulus| residue(x, modulus)).collect());
    }
    let (limbs, bounds) = end_to_end(moduli);
    let remainders = Moduli { limbs: &limbs, bounds: &bounds }.remainders(&x.to_limbs());
    let signed = remainders.into_iter().map(|limbs| B::from_limbs(x.has_minus_sign(), &limbs));
    Ok(signed.zip(moduli).map(|(remainder, modulus)| lifted(remainder, modulus)).collect())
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
    check_positive(moduli)?;
    let residues = residues.iter().zip(moduli).map(|(x, modulus)| residue(x, modulus).to_limbs());
    let (limbs, bounds) = end_to_end(moduli);
    let x = Moduli { limbs: &limbs, bounds: &bounds }.crt(residues);
    Ok(B::from_limbs(false, &x.map_err(|[first, second]| Error::SharedFactor { first, second })?))
}

fn check_positive<B: Big>(moduli: &[B]) -> Result<()> {
    match moduli.iter().position(|modulus| modulus.is_zero() || modulus.has_minus_sign()) {
        Some(index) if moduli[index].is_zero() => Err(Error::ZeroModulus),
        Some(index) => Err(Error::NegativeModulus { index }),
        None => Ok(()),
    }
}

/// The fields of [`Moduli`].
fn end_to_end<B: Big>(moduli: &[B]) -> (Vec<u64>, Vec<usize>) {
    let (mut limbs, mut bounds) = (Vec::new(), vec![0]);
    for modulus in moduli {
        limbs.extend(modulus.magnitude_limbs());
        bounds.push(limbs.len());
    }
    (limbs, bounds)
}

fn residue<B: Big>(x: &B, modulus: &B) -> B {
    lifted(remainder(x, modulus), modulus)
}

/// The residue that is not negative, from a remainder that may be.
fn lifted<B: Big>(remainder: B, modulus: &B) -> B {
    if remainder.has_minus_sign() { remainder + modulus.clone() } else { remainder }
}

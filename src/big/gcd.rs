//! The greatest common divisor and what follows from it.

use super::number::Sealed;
use super::{Big, div_rem, mul};
use crate::field::reciprocal::Reciprocal;
use crate::limbs::gcd::{self as natural, Bezout, negated_modulo, word_gcd};
use crate::limbs::linear::trim;
use crate::{Error, Result};

/// The greatest common divisor, which is never negative. gcd(x, 0) is |x|, and so gcd(0, 0) is 0.
///
/// It costs one division and O(M(n) log n), where the shorter operand has n limbs.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::gcd(&BigInt::from(-12), &BigInt::from(18)), BigInt::from(6));
/// # }
/// ```
pub fn gcd<B: Big>(x: &B, y: &B) -> B {
    let (long, short) = if x.limb_len() >= y.limb_len() { (x, y) } else { (y, x) };
    let mut limbs = long.magnitude_limbs().rev();
    match (short.magnitude_limbs().next(), short.limb_len()) {
        (None, _) => long.clone().without_sign(),
        (Some(1), 1) => B::one(),
        (Some(word), 1) => {
            let congruent = if limbs.len() == 1 {
                limbs.next().unwrap_or(0)
            } else {
                let divisor = Reciprocal::new(word);
                limbs.fold(0, |rest, limb| divisor.rem(u128::from(rest) << 64 | u128::from(limb)))
            };
            B::from_limbs(false, &[word_gcd(congruent, word)])
        }
        _ => B::from_limbs(false, &natural::gcd(x.to_limbs(), y.to_limbs())),
    }
}

/// The least common multiple, which is never negative, and 0 if either operand is.
///
/// It costs a [`gcd`], a division and a product. Only memory limits the size.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::lcm(&BigInt::from(-12), &BigInt::from(18)), BigInt::from(36));
/// # }
/// ```
pub fn lcm<B: Big>(x: &B, y: &B) -> B {
    let (long, short) = if x.limb_len() >= y.limb_len() { (x, y) } else { (y, x) };
    // Only two zeros have the gcd zero.
    div_rem(short, &gcd(x, y)).map_or(B::zero(), |(rest, _)| mul(long, &rest).without_sign())
}

/// (g, s, t), where g is the [`gcd`] and g = s·x + t·y. It costs O(M(n) log n) for n limbs.
///
/// The cofactors are the least, as in GMP: |s| < |y| / 2g and |t| < |x| / 2g, with these exceptions.
/// If |x| = |y|, then s is 0 and t is the sign of y. Otherwise s is the sign of x if y is 0 or
/// |y| = 2g, and t is the sign of y if x is 0 or |x| = 2g.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigUint;
///
/// let (g, s, t) = exact_ntt::big::extended_gcd(&BigUint::from(240_u8), &BigUint::from(46_u8));
/// assert_eq!((g, s, t), (2_u8.into(), (-9).into(), 47.into()));
/// # }
/// ```
pub fn extended_gcd<B: Big>(x: &B, y: &B) -> (B, B::Signed, B::Signed) {
    let signed = B::Signed::from_limbs;
    if x.is_zero() && y.is_zero() {
        return (B::zero(), signed(false, &[]), signed(false, &[]));
    }
    let Bezout { gcd, u, v, negated } = natural::extended_gcd(x.to_limbs(), y.to_limbs());
    let (s, t) = (negated != x.has_minus_sign(), negated == y.has_minus_sign());
    (B::from_limbs(false, &gcd), signed(s, &u), signed(t, &v))
}

/// The y with x·y ≡ 1 modulo m. It has the sign of m and |y| < |m|, as in num-bigint.
///
/// It costs one division and O(M(n) log n) for a modulus of n limbs.
///
/// # Errors
///
/// m is zero, or x and m share a factor.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::{Error, big};
/// use num_bigint::BigInt;
///
/// assert_eq!(big::modinv(&BigInt::from(3), &BigInt::from(7))?, BigInt::from(5));
/// assert_eq!(big::modinv(&BigInt::from(3), &BigInt::from(-7))?, BigInt::from(-2));
/// assert_eq!(big::modinv(&BigInt::from(3), &BigInt::from(6)), Err(Error::NoInverse));
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn modinv<B: Big>(x: &B, m: &B) -> Result<B> {
    if m.is_zero() {
        return Err(Error::ZeroModulus);
    }
    let modulus = m.to_limbs();
    let mut inverse = natural::modinv(&x.to_limbs(), &modulus).ok_or(Error::NoInverse)?;
    if x.has_minus_sign() != m.has_minus_sign() {
        inverse = negated_modulo(trim(inverse), &modulus);
    }
    Ok(B::from_limbs(m.has_minus_sign(), &inverse))
}

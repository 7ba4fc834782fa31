//! Residues: their signs, and conversions around the limbs.

use super::Big;
use crate::limbs::modular::{self, power};
use crate::limbs::mul::write_product;
use crate::limbs::zeros::with_zeros;
use crate::recipe::tuning::modular::BIG_MODULUS_LIMBS;
use crate::{Error, Result};
use std::fmt;
use std::sync::Arc;

/// x^k modulo m, where 0^0 is 1. The result has the sign of m, as with num-bigint's `modpow`.
///
/// m may be odd or even, and x unreduced. A negative k takes the inverse of x first. Each bit of k
/// costs about 2 M(n) for a modulus of n limbs. For many powers modulo one m, see [`Modulus`].
///
/// # Errors
///
/// m is zero, or k is negative and x shares a factor with m.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigInt;
///
/// let [x, m] = [3, 100].map(BigInt::from);
/// assert_eq!(big::modpow(&x, &BigInt::from(5), &m)?, BigInt::from(43));
/// assert_eq!(big::modpow(&x, &BigInt::from(-1), &m)?, BigInt::from(67));
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn modpow<B: Big>(x: &B, k: &B, m: &B) -> Result<B> {
    // Copying the operands would take longer than the lowest powers.
    if m.magnitude_bits() > 1 && k.limb_len() <= 1 && ![x, k, m].into_iter().any(B::has_minus_sign)
    {
        match k.magnitude_limbs().next() {
            None => return Ok(B::one()),
            Some(1) => return Ok(super::div_rem(x, m)?.1),
            Some(2) if x.limb_len().max(m.limb_len()) < BIG_MODULUS_LIMBS => {
                return Ok(x.native_mul(x).native_div_rem(m).1);
            }
            Some(_) => {}
        }
    }
    SignedModulus::new(m, k.magnitude_bits())?.pow(x, k, m)
}

/// One modulus, prepared for many products. It may be odd or even, of any size.
///
/// Inputs may be unreduced, and every result has the sign of the modulus. For n limbs, a product
/// with its reduction costs about 2 M(n), or M(n) if the modulus is within 2^64 of a power of two.
/// The first long reduction prepares tables of O(n) limbs. Clones share
/// them, and so can threads.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big::Modulus;
/// use num_bigint::BigInt;
///
/// let modulus = Modulus::new(&BigInt::from(1000))?;
/// assert_eq!(modulus.mul(&BigInt::from(123), &BigInt::from(-456)), BigInt::from(912));
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[derive(Clone)]
pub struct Modulus<B> {
    value: B,
    prepared: Arc<SignedModulus>,
}

impl<B: Big> Modulus<B> {
    /// Takes a copy of m.
    ///
    /// # Errors
    ///
    /// m is zero.
    pub fn new(m: &B) -> Result<Self> {
        Ok(Self { prepared: Arc::new(SignedModulus::new(m, u64::MAX)?), value: m.clone() })
    }

    /// The modulus itself.
    pub fn get(&self) -> &B {
        &self.value
    }

    /// x modulo m, as num-integer's `mod_floor` gives it. A long x costs in proportion.
    pub fn reduce(&self, x: &B) -> B {
        if self.is_short() && x.has_minus_sign() == self.value.has_minus_sign() {
            return x.native_div_rem(&self.value).1;
        }
        self.prepared.residue(x.has_minus_sign(), x.limb_len(), |limbs| x.write_limbs(limbs))
    }

    /// x · y modulo m.
    pub fn mul(&self, x: &B, y: &B) -> B {
        let (x_len, y_len) = (x.limb_len(), y.limb_len());
        if x_len.max(y_len) > self.value.limb_len() {
            return self.mul(&self.reduce(x), &self.reduce(y));
        }
        if self.is_short() {
            return self.reduce(&x.native_mul(y));
        }
        self.prepared.residue(x.has_minus_sign() != y.has_minus_sign(), x_len + y_len, |product| {
            with_zeros([x_len, y_len], |[a, b]| {
                x.write_limbs(a);
                y.write_limbs(b);
                write_product(product, a, b);
            });
        })
    }

    /// x² modulo m, which is faster than [`Self::mul`].
    pub fn square(&self, x: &B) -> B {
        let len = x.limb_len();
        if len > self.value.limb_len() {
            return self.square(&self.reduce(x));
        }
        if self.is_short() {
            return self.reduce(&x.native_mul(x));
        }
        self.prepared.residue(false, 2 * len, |square| {
            with_zeros([len], |[a]| {
                x.write_limbs(a);
                write_product(square, a, a);
            });
        })
    }

    /// x^k modulo m, as [`modpow`] gives it.
    ///
    /// # Errors
    ///
    /// k is negative and x shares a factor with m.
    pub fn pow(&self, x: &B, k: &B) -> Result<B> {
        self.prepared.pow(x, k, &self.value)
    }

    #[inline]
    fn is_short(&self) -> bool {
        self.value.limb_len() < BIG_MODULUS_LIMBS
    }
}

impl<B: fmt::Debug> fmt::Debug for Modulus<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(&self.value).finish()
    }
}

/// A modulus as a sign and a magnitude.
struct SignedModulus {
    is_negative: bool,
    magnitude: modular::Modulus,
}

impl SignedModulus {
    #[inline]
    fn new<B: Big>(m: &B, uses: u64) -> Result<Self> {
        if m.limb_len() == 0 {
            return Err(Error::ZeroModulus);
        }
        let magnitude = modular::Modulus::new(m.to_limbs(), uses);
        Ok(Self { is_negative: m.has_minus_sign(), magnitude })
    }

    /// The residue of the number whose `len` limbs `write` gives.
    #[inline]
    fn residue<B: Big>(&self, is_negative: bool, len: usize, write: impl FnOnce(&mut [u64])) -> B {
        let n = self.magnitude.limbs().len();
        with_zeros([len.max(n) + 1], |[window]| {
            write(&mut window[..len]);
            self.magnitude.reduce(window);
            self.with_sign(is_negative, &mut window[..n])
        })
    }

    /// The residue of a number, from its sign and the remainder of its magnitude.
    #[inline]
    fn with_sign<B: Big>(&self, is_negative: bool, remainder: &mut [u64]) -> B {
        if is_negative != self.is_negative {
            self.magnitude.negate(remainder);
        }
        B::from_limbs(self.is_negative, remainder)
    }

    fn pow<B: Big>(&self, x: &B, k: &B, m: &B) -> Result<B> {
        let inverse = k.has_minus_sign().then(|| super::modinv(x, m)).transpose()?;
        let x = inverse.as_ref().unwrap_or(x);
        with_zeros([x.limb_len(), k.limb_len()], |[base, exponent]| {
            x.write_limbs(base);
            k.write_limbs(exponent);
            let is_negative =
                x.has_minus_sign() && exponent.first().is_some_and(|low| low % 2 == 1);
            Ok(self.with_sign(is_negative, &mut power::pow(&self.magnitude, base, exponent)))
        })
    }
}

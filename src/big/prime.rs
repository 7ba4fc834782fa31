//! Primality.

use super::Big;
use crate::limbs::modular::prime;

/// Whether x passes the Baillie–PSW test. Every prime does, and no number below 2.
///
/// No composite is known to pass, and below 2^64 the answer is proven. Nothing is random. A prime
/// costs about three times a [`modpow`](super::modpow) with an exponent as long as x, and
/// nearly every composite at most one.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big::is_probable_prime;
/// use num_bigint::BigUint;
///
/// assert!(is_probable_prime(&BigUint::from((1_u128 << 127) - 1)));
/// assert!(!is_probable_prime(&BigUint::from((1_u128 << 67) - 1)));
/// # }
/// ```
pub fn is_probable_prime<B: Big>(x: &B) -> bool {
    !x.has_minus_sign() && prime::is_probable_prime(x.to_limbs())
}

//! Powers, factorials and binomials, whose short arguments can ask for more than memory holds.

use super::Big;
use crate::limbs::{binomial, factorial, power, zeros::with_zeros};
use crate::{Error, Result};
use std::f64::consts::{LOG2_E, TAU};

/// The most bits that a power, factorial or binomial may have.
const MAX_BITS: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };

/// Refuses a result with this logarithm if it has more than `MAX_BITS` bits.
pub(crate) fn check_size(log2: f64) -> Result<()> {
    if log2 < MAX_BITS as f64 {
        Ok(())
    } else {
        Err(Error::TooLarge { limit: MAX_BITS, unit: "bits" })
    }
}

/// x^k, where 0^0 is 1. A result of n limbs costs O(M(n)), and factors of two cost only a shift.
///
/// # Errors
///
/// The result would have more than 2^36 bits, or 2^31 on a 32-bit target. This is found before
/// anything is allocated. Every power of 0, 1 and −1 is allowed.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigInt;
///
/// assert_eq!(big::pow(&BigInt::from(-3), 5)?, BigInt::from(-243));
/// assert_eq!(big::pow(&BigInt::from(-1), u64::MAX)?, BigInt::from(-1));
/// assert!(big::pow(&BigInt::from(2), u64::MAX).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn pow<B: Big>(x: &B, k: u64) -> Result<B> {
    match k {
        0 => Ok(B::one()),
        1 if x.magnitude_bits() <= MAX_BITS => Ok(x.clone()),
        2 if x.magnitude_bits() <= MAX_BITS / 2 => Ok(super::square(x)),
        _ => any_pow(x, k),
    }
}

/// For nonzero k.
#[inline(never)]
fn any_pow<B: Big>(x: &B, k: u64) -> Result<B> {
    if x.magnitude_bits() <= 1 {
        return Ok(if k % 2 == 1 { x.clone() } else { super::square(x) });
    }
    let (most_bits, negative) =
        (x.magnitude_bits().saturating_mul(k), x.has_minus_sign() && k % 2 == 1);
    if let (..=64, Some(word)) = (most_bits, x.magnitude_limbs().next()) {
        return Ok(B::from_limbs(negative, &[word.pow(k as u32)]));
    }
    if most_bits > MAX_BITS {
        check_size(log2(x) * k as f64)?;
    }
    with_zeros([x.limb_len()], |[base]| {
        x.write_limbs(base);
        power::pow(base, k, |power| Ok(B::from_limbs(negative, power)))
    })
}

/// log₂ |x| for nonzero x, from its top two limbs.
fn log2<B: Big>(x: &B) -> f64 {
    let top = x.magnitude_limbs().rev().take(2).fold(0, |top, limb| top << 64 | u128::from(limb));
    (top as f64).log2() + 64.0 * x.limb_len().saturating_sub(2) as f64
}

/// n! = 1 · 2 ⋯ n, where 0! is 1. It costs O(M(m)) for a result of m limbs.
///
/// # Errors
///
/// The result would have more than 2^36 bits, or 2^31 on a 32-bit target. This is found before
/// anything is allocated.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigUint;
///
/// assert_eq!(big::factorial::<BigUint>(10)?, BigUint::from(3_628_800_u32));
/// assert!(big::factorial::<BigUint>(u64::MAX).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn factorial<B: Big>(n: u64) -> Result<B> {
    // 20! is the last that fits a word.
    if n <= 20 {
        return Ok(B::from_limbs(false, &[(2..=n).product()]));
    }
    // Stirling's formula is within 1/(8n) of the logarithm. The limit keeps n below 2^32.
    let real = n as f64;
    check_size(real * (real.log2() - LOG2_E) + (TAU * real).log2() / 2.0)?;
    Ok(B::from_limbs(false, &factorial::factorial(n as u32)))
}

/// The number of ways to choose k of n things, which is 0 if k > n.
///
/// It costs O(M(m) log m) for a result of m limbs, however large n is.
///
/// # Errors
///
/// The result would have more than 2^36 bits, or 2^31 on a 32-bit target. This is found before
/// anything is allocated.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use exact_ntt::big;
/// use num_bigint::BigUint;
///
/// assert_eq!(big::binomial::<BigUint>(52, 5)?, BigUint::from(2_598_960_u32));
/// assert!(big::binomial::<BigUint>(u64::MAX, 1 << 40).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn binomial<B: Big>(n: u64, k: u64) -> Result<B> {
    let Some(rest) = n.checked_sub(k) else { return Ok(B::zero()) };
    let (k, rest) = (k.min(rest), k.max(rest));
    // Each step is exact, since it gives the next binomial. One overflows by the 33rd.
    let in_a_word = (0..k).try_fold(1_u64, |ways, i| Some(ways.checked_mul(n - i)? / (i + 1)));
    if let Some(word) = in_a_word {
        return Ok(B::from_limbs(false, &[word]));
    }
    // Stirling's formula for each of the three factorials.
    let (all, few, many) = (n as f64, k as f64, rest as f64);
    let entropy = few * (all / few).log2() + many * (few / many).ln_1p() * LOG2_E;
    check_size(entropy - (TAU * few * many / all).log2() / 2.0)?;
    Ok(B::from_limbs(false, &binomial::binomial(n, k)))
}

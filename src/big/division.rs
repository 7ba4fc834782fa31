//! Division and square roots.

use super::Big;
use crate::crossover::{BIG_DIVISION_LIMBS, BIG_DIVISION_WORK, BIG_DIVISOR_LIMBS, BIG_SQRT_LIMBS};
use crate::limbs::{division, root};
use crate::{Error, Result};

/// (x / y, x % y): the quotient rounds toward zero, and the remainder has the sign of x.
///
/// Dividing 2n limbs by n costs about 2.5 M(n), and a longer x costs in proportion.
///
/// # Errors
///
/// y is zero.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// let (quotient, remainder) = exact_ntt::big::div_rem(&BigInt::from(-7), &BigInt::from(2))?;
/// assert_eq!((quotient, remainder), (BigInt::from(-3), BigInt::from(-1)));
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn div_rem<B: Big>(x: &B, y: &B) -> Result<(B, B)> {
    let n = y.limb_len();
    if n == 0 {
        return Err(Error::DivisionByZero);
    }
    let k = (x.limb_len() + 1).saturating_sub(n);
    let short = if n >= BIG_DIVISOR_LIMBS {
        x.bit_len() <= y.bit_len()
    } else {
        k.min(n) < BIG_DIVISION_LIMBS || k.saturating_mul(n) < BIG_DIVISION_WORK
    };
    Ok(if short { x.native_div_rem(y) } else { long_div_rem(x, y) })
}

#[inline(never)]
fn long_div_rem<B: Big>(x: &B, y: &B) -> (B, B) {
    let (quotient, remainder) = division::div_rem(&x.to_limbs(), &y.to_limbs());
    let negative = x.is_below_zero();
    (B::from_limbs(negative != y.is_below_zero(), &quotient), B::from_limbs(negative, &remainder))
}

/// ⌊√x⌋. A root of n limbs costs about 3 M(n).
///
/// # Errors
///
/// x is negative.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::sqrt(&BigInt::from(99))?, BigInt::from(9));
/// assert!(exact_ntt::big::sqrt(&BigInt::from(-1)).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn sqrt<B: Big>(x: &B) -> Result<B> {
    if x.is_below_zero() {
        return Err(Error::NegativeSquareRoot);
    }
    if x.limb_len() < BIG_SQRT_LIMBS {
        return Ok(x.native_sqrt());
    }
    Ok(B::from_limbs(false, &root::sqrt(&x.to_limbs())))
}

//! Division and roots.

use super::Big;
use crate::limbs::zeros::with_zeros;
use crate::limbs::{div, nth_root, root};
use crate::recipe::tuning::{
    BIG_DIVISION_WORK, BIG_DIVISOR_LIMBS, BIG_QUOTIENT_LIMBS, BIG_ROOT_LIMBS, BIG_SQRT_LIMBS,
};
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
    if y.limb_len() == 0 {
        return Err(Error::DivisionByZero);
    }
    // With one `Ok` for both calls, the result would be written and then moved.
    if is_short(x, y) { Ok(x.native_div_rem(y)) } else { Ok(long_div_rem(x, y)) }
}

/// x % y, for nonzero y.
#[inline]
pub(super) fn remainder<B: Big>(x: &B, y: &B) -> B {
    if is_short(x, y) { x.native_rem(y) } else { long_div_rem(x, y).1 }
}

#[inline]
pub(crate) fn is_short<B: Big>(x: &B, y: &B) -> bool {
    let (m, n) = (x.limb_len(), y.limb_len());
    if n == 1 || m < n || m == n && x.magnitude_limbs().rev().le(y.magnitude_limbs().rev()) {
        return true;
    }
    // num-bigint copies neither operand to shift it if the divisor's top bit is set.
    let k = m - n + 1;
    n < BIG_DIVISOR_LIMBS
        && (k < BIG_QUOTIENT_LIMBS || k.saturating_mul(n) < BIG_DIVISION_WORK)
        && y.magnitude_bits().is_multiple_of(64)
}

/// For x at least as long as y.
#[inline(never)]
fn long_div_rem<B: Big>(x: &B, y: &B) -> (B, B) {
    let (m, n, negative) = (x.limb_len(), y.limb_len(), x.has_minus_sign());
    with_zeros([m + 1, n, m + 1 - n], |[window, divisor, quotient]| {
        x.write_limbs(window);
        y.write_limbs(divisor);
        div::divide(quotient, window, divisor);
        let quotient = B::from_limbs(negative != y.has_minus_sign(), quotient);
        (quotient, B::from_limbs(negative, &window[..n]))
    })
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
    if x.has_minus_sign() {
        return Err(Error::NegativeSquareRoot);
    }
    if x.limb_len() < BIG_SQRT_LIMBS {
        return Ok(x.native_sqrt());
    }
    Ok(B::from_limbs(false, &root::sqrt(&x.to_limbs())))
}

/// The n-th root of x, rounded toward zero.
///
/// A root of m limbs costs O(M(m) log n). If x is very near an n-th power, that power is computed too.
///
/// # Errors
///
/// n is zero, or n is even and x is negative.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::nth_root(&BigInt::from(-999), 3)?, BigInt::from(-9));
/// assert!(exact_ntt::big::nth_root(&BigInt::from(-16), 4).is_err());
/// # }
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[inline]
pub fn nth_root<B: Big>(x: &B, n: u32) -> Result<B> {
    match n {
        0 => Err(Error::ZeroRootDegree),
        1 => Ok(x.clone()),
        2 => sqrt(x),
        _ if x.has_minus_sign() && n.is_multiple_of(2) => {
            Err(Error::NegativeEvenRoot { degree: n })
        }
        _ if x.limb_len() < BIG_ROOT_LIMBS || x.magnitude_bits() <= n.into() => {
            Ok(x.native_nth_root(n))
        }
        _ => Ok(B::from_limbs(x.has_minus_sign(), &nth_root::nth_root(&x.to_limbs(), n))),
    }
}

//! Products of two numbers and of many.

use super::Big;
use crate::limbs::mul::write_product;
use crate::limbs::tree::Factors;
use crate::limbs::zeros::with_zeros;
use crate::recipe::tuning::{BIG_MUL_LIMBS, BIG_MUL_WORK, BIG_PRODUCT_LIMBS};

/// x · y, in O(long · log short) time. Only memory limits the size.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::mul(&BigInt::from(-123), &BigInt::from(456)), BigInt::from(-56088));
/// # }
/// ```
#[inline]
pub fn mul<B: Big>(x: &B, y: &B) -> B {
    if is_short(x, y) { x.native_mul(y) } else { long_mul(x, y) }
}

#[inline]
pub(crate) fn is_short<B: Big>(x: &B, y: &B) -> bool {
    let (m, n) = (x.limb_len(), y.limb_len());
    m.min(n) < BIG_MUL_LIMBS.get() || m.saturating_mul(n) < BIG_MUL_WORK.get()
}

#[inline(never)]
fn long_mul<B: Big>(x: &B, y: &B) -> B {
    let (m, n, is_square) = (x.limb_len(), y.limb_len(), std::ptr::eq(x, y));
    with_zeros([m + n], |[product]| {
        // The copies of the factors are freed first, so that the result can take their place.
        with_zeros([m, if is_square { 0 } else { n }], |[a, b]| {
            x.write_limbs(a);
            y.write_limbs(b);
            write_product(product, a, if is_square { a } else { b });
        });
        B::from_limbs(x.has_minus_sign() != y.has_minus_sign(), product)
    })
}

/// x², which for a long x takes about 0.7 of the time of [`mul`]. Only memory limits the size.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::square(&BigInt::from(-12)), BigInt::from(144));
/// # }
/// ```
#[inline]
pub fn square<B: Big>(x: &B) -> B {
    mul(x, x)
}

/// The product of all the factors, which is 1 if there are none.
///
/// It multiplies parts of about equal size, however uneven the factors are, so k factors of n
/// limbs in all take O(M(n) log k) time. Only memory limits the size.
///
/// ```
/// # #[cfg(feature = "num-bigint")] {
/// use num_bigint::BigInt;
///
/// assert_eq!(exact_ntt::big::product(&[2, -3, 7].map(BigInt::from)), BigInt::from(-42));
/// # }
/// ```
pub fn product<B: Big>(factors: &[B]) -> B {
    let (mut total, mut longest, mut longest_len) = (0_usize, 0, 0);
    for (index, factor) in factors.iter().enumerate() {
        let len = factor.limb_len();
        if len == 0 {
            return B::zero();
        }
        total += len;
        if len > longest_len {
            (longest, longest_len) = (index, len);
        }
    }
    if total - longest_len >= BIG_PRODUCT_LIMBS.get() && factors.len() > 2 {
        let mut tree = Factors::new();
        factors.iter().for_each(|factor| tree.push(factor.magnitude_limbs()));
        let negative = factors.iter().fold(false, |sign, factor| sign != factor.has_minus_sign());
        return B::from_limbs(negative, &tree.product());
    }
    match factors {
        [] => B::one(),
        [x] => x.clone(),
        [x, y] => mul(x, y),
        // The longest factor comes last, so that it is passed over only once.
        _ => {
            let mut rest = B::one();
            let others = factors[..longest].iter().chain(&factors[longest + 1..]);
            others.for_each(|factor| rest.native_mul_assign(factor));
            if !is_short(&rest, &factors[longest]) {
                return mul(&rest, &factors[longest]);
            }
            rest.native_mul_assign(&factors[longest]);
            rest
        }
    }
}

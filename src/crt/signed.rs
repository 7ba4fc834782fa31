//! Wide coefficients as a sign and a magnitude, and the steps to and from two's complement.

use crate::Result;

/// Takes each coefficient of a product in turn, as whether it is negative and its magnitude.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(bool, &[u64]) -> Result<()>;

#[inline]
pub(crate) fn sign_mask(negative: bool) -> u64 {
    u64::from(negative).wrapping_neg()
}

/// Adds `carry`. It seldom passes the first limb, so the one branch is predictable.
#[inline]
pub(crate) fn increment(limbs: &mut [u64], mut carry: bool) {
    for limb in limbs {
        (*limb, carry) = limb.overflowing_add(u64::from(carry));
        if !carry {
            break;
        }
    }
}

//! Wide coefficients as a sign and a magnitude, and the steps to and from two's complement.

use crate::Result;

/// Takes each coefficient of a product in turn, as whether it is negative and its magnitude.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(bool, &[u64]) -> Result<()>;

/// A magnitude of 191 bits, which holds 2^63 products of two words, and a sign in the bit above.
pub(crate) type Triple = [u64; 3];

#[inline(always)]
pub(crate) fn triple(negative: bool, [low, middle, high]: [u64; 3]) -> Triple {
    debug_assert_eq!(high >> 63, 0);
    [low, middle, high | u64::from(negative) << 63]
}

#[inline(always)]
pub(crate) fn sign_and_magnitude(&[low, middle, high]: &Triple) -> (bool, [u64; 3]) {
    (high >> 63 == 1, [low, middle, high & u64::MAX >> 1])
}

#[inline]
pub(crate) fn sign_mask(negative: bool) -> u64 {
    u64::from(negative).wrapping_neg()
}

/// In two's complement, and with no branch.
#[inline(always)]
pub(crate) fn negated_if(negative: bool, word: u64) -> u64 {
    (word ^ sign_mask(negative)).wrapping_sub(sign_mask(negative))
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

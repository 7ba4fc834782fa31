//! The `Big` trait, and its one implementation for every version of num-bigint.

use crate::limbs::signed::SignedLimbs;
use crate::runtime::memory::zeroed;
use num_traits::Num;
use std::borrow::Cow;

/// num-bigint's `BigUint` or `BigInt`: of version 0.5 with the feature `num-bigint`, and of 0.4
/// with `num-bigint-04`. The types of `drop_in` implement it too, and no other can.
///
/// ```
/// use exact_ntt::big::{self, Big};
///
/// fn cube<B: Big>(x: &B) -> B {
///     big::mul(&big::square(x), x)
/// }
/// # #[cfg(feature = "num-bigint")]
/// assert_eq!(cube(&num_bigint::BigInt::from(-2)), (-8).into());
/// ```
pub trait Big: Sealed {
    /// The `BigInt` of the same version.
    type Signed: Big;
}

/// Building a number from a sign and limbs, and num-bigint's own methods, which short operands take.
pub trait Sealed: SignedLimbs + Num + Clone + Send + 'static {
    /// Whether the type has negative values.
    const SIGNED: bool;

    /// The number with this sign and magnitude. High zeros and −0 are fine. An unsigned type
    /// ignores the sign.
    fn from_limbs(negative: bool, limbs: &[u64]) -> Self;

    /// The same in place.
    fn assign_limbs(&mut self, negative: bool, limbs: &[u64]);

    /// The same from two limbs, at the end of `numbers`.
    fn push_double_word(numbers: &mut Vec<Self>, negative: bool, magnitude: u128);

    /// The absolute value.
    fn without_sign(self) -> Self;

    fn native_mul(&self, other: &Self) -> Self;
    fn native_mul_assign(&mut self, other: &Self);
    fn native_div_rem(&self, divisor: &Self) -> (Self, Self);
    fn native_rem(&self, divisor: &Self) -> Self;
    fn native_sqrt(&self) -> Self;
    fn native_nth_root(&self, n: u32) -> Self;
    fn native_to_string(&self, radix: u32) -> String;

    #[inline]
    fn limb_len(&self) -> usize {
        self.magnitude_limbs().len()
    }

    /// Writes the magnitude over the low limbs of `out`.
    #[inline]
    fn write_limbs(&self, out: &mut [u64]) {
        // This compiles to a block copy, and `collect` does not.
        out.iter_mut().zip(self.magnitude_limbs()).for_each(|(slot, limb)| *slot = limb);
    }

    fn to_limbs(&self) -> Vec<u64> {
        let mut limbs = zeroed(self.limb_len());
        self.write_limbs(&mut limbs);
        limbs
    }
}

/// The 32-bit digits that num-bigint's constructors take.
#[inline]
pub(crate) fn halves(limbs: &[u64]) -> Cow<'_, [u32]> {
    if cfg!(target_endian = "little") {
        Cow::Borrowed(bytemuck::cast_slice(limbs))
    } else {
        limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

/// The methods that read the same for both types.
macro_rules! forward {
    () => {
        #[inline]
        fn native_mul(&self, other: &Self) -> Self {
            self * other
        }
        #[inline]
        fn native_mul_assign(&mut self, other: &Self) {
            *self *= other;
        }
        #[inline]
        fn native_div_rem(&self, divisor: &Self) -> (Self, Self) {
            num_integer::Integer::div_rem(self, divisor)
        }
        #[inline]
        fn native_rem(&self, divisor: &Self) -> Self {
            self % divisor
        }
        #[inline]
        fn native_sqrt(&self) -> Self {
            self.sqrt()
        }
        #[inline]
        fn native_nth_root(&self, n: u32) -> Self {
            self.nth_root(n)
        }
        #[inline]
        fn native_to_string(&self, radix: u32) -> String {
            self.to_str_radix(radix)
        }
    };
}

macro_rules! signed_limbs {
    ($type:ty, |$number:pat_param| $is_negative:expr) => {
        impl SignedLimbs for $type {
            #[inline]
            fn has_minus_sign(&self) -> bool {
                let $number = self;
                $is_negative
            }
            #[inline]
            fn magnitude_bits(&self) -> u64 {
                self.bits()
            }
            #[inline]
            fn magnitude_limbs(&self) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator {
                self.iter_u64_digits()
            }
        }
    };
}

macro_rules! sign {
    ($version:ident, $negative:expr) => {
        if $negative { $version::Sign::Minus } else { $version::Sign::Plus }
    };
}

macro_rules! implement {
    ($version:ident) => {
        signed_limbs!($version::BigUint, |_| false);
        signed_limbs!($version::BigInt, |x| x.sign() == $version::Sign::Minus);

        impl Big for $version::BigUint {
            type Signed = $version::BigInt;
        }
        impl Sealed for $version::BigUint {
            const SIGNED: bool = false;

            fn from_limbs(_negative: bool, limbs: &[u64]) -> Self {
                match *limbs {
                    [word] => word.into(),
                    _ => Self::from_slice(&halves(limbs)),
                }
            }
            #[inline]
            fn assign_limbs(&mut self, _negative: bool, limbs: &[u64]) {
                self.assign_from_slice(&halves(limbs));
            }
            #[inline]
            fn push_double_word(numbers: &mut Vec<Self>, _negative: bool, magnitude: u128) {
                // Not `into`, which must keep one caller: see `BigInt`.
                numbers.push(Self::default() + magnitude);
            }
            #[inline]
            fn without_sign(self) -> Self {
                self
            }
            forward!();
        }

        impl Big for $version::BigInt {
            type Signed = $version::BigInt;
        }
        impl Sealed for $version::BigInt {
            const SIGNED: bool = true;

            fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
                Self::from_biguint(sign!($version, negative), Sealed::from_limbs(false, limbs))
            }
            #[inline]
            fn assign_limbs(&mut self, negative: bool, limbs: &[u64]) {
                self.assign_from_slice(sign!($version, negative), &halves(limbs));
            }
            // Copying a number that a call has just returned waits for the call's stores. Here
            // `into` is inlined, as it has no other caller, and `from_biguint`, for its constant sign.
            #[inline(never)]
            fn push_double_word(numbers: &mut Vec<Self>, negative: bool, magnitude: u128) {
                let number = Self::from_biguint($version::Sign::Plus, magnitude.into());
                numbers.push(if negative { -number } else { number });
            }
            #[inline]
            fn without_sign(self) -> Self {
                self.into_parts().1.into()
            }
            forward!();
        }
    };
}

#[cfg(feature = "num-bigint")]
implement!(num_bigint);
#[cfg(feature = "num-bigint-04")]
implement!(num_bigint_04);

// For `drop_in`, whose types have the same interface.
#[cfg(feature = "num-bigint")]
pub(crate) use {forward, implement, sign, signed_limbs};

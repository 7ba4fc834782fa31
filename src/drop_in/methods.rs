//! The methods that take linear time at most, which are num-bigint's own.

use super::{BigInt, BigUint, Sign, U32Digits, U64Digits};
use num_traits::CheckedDiv;

/// Constructors of `$inner`, whose result is wrapped.
macro_rules! constructors {
    ($inner:ty: $($(#[$doc:meta])* fn $name:ident($($argument:ident: $kind:ty),*);)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name($($argument: $kind),*) -> Self {
            Self(<$inner>::$name($($argument),*))
        }
    )*};
}

/// Methods that read the wrapped number, and return no number.
macro_rules! readers {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $kind:ty),*) -> $output:ty;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name(&self, $($argument: $kind),*) -> $output {
            self.0.$name($($argument),*)
        }
    )*};
}

for_both! {
    impl Number {
        /// 0.
        pub const ZERO: Self = Self(Inner::ZERO);
        /// 1.
        pub const ONE: Self = Self(Inner::ONE);

        readers! {
            /// The 32-bit digits of the magnitude, lowest first.
            fn iter_u32_digits() -> U32Digits<'_>;
            /// The 64-bit digits of the magnitude, lowest first.
            fn iter_u64_digits() -> U64Digits<'_>;
            /// The number of bits in the magnitude, which is 0 for zero.
            fn bits() -> u64;
            /// The number of zero bits below the lowest one, or `None` for zero.
            fn trailing_zeros() -> Option<u64>;
            /// Whether this bit is set, in two's complement.
            fn bit(bit: u64) -> bool;
        }

        /// Sets or clears this bit, in two's complement.
        #[inline]
        pub fn set_bit(&mut self, bit: u64, value: bool) {
            self.0.set_bit(bit, value);
        }
    }

    // Derived, it would not reuse memory in `clone_from`.
    impl Clone for Number {
        #[inline]
        fn clone(&self) -> Self {
            Self(self.0.clone())
        }
        #[inline]
        fn clone_from(&mut self, source: &Self) {
            self.0.clone_from(&source.0);
        }
    }
}

impl BigUint {
    /// A small number, for a constant.
    pub const fn new_const(n: u32) -> Self {
        Self(num_bigint::BigUint::new_const(n))
    }

    constructors! { num_bigint::BigUint:
        /// The number with these 32-bit digits, lowest first.
        fn new(digits: Vec<u32>);
        /// The number with these 32-bit digits, lowest first.
        fn from_slice(digits: &[u32]);
        /// The number with these bytes, highest first.
        fn from_bytes_be(bytes: &[u8]);
        /// The number with these bytes, lowest first.
        fn from_bytes_le(bytes: &[u8]);
    }

    /// As [`Self::from_slice`], in place.
    #[inline]
    pub fn assign_from_slice(&mut self, digits: &[u32]) {
        self.0.assign_from_slice(digits);
    }

    readers! {
        /// The bytes, highest first. Zero has one.
        fn to_bytes_be() -> Vec<u8>;
        /// The bytes, lowest first. Zero has one.
        fn to_bytes_le() -> Vec<u8>;
        /// The 32-bit digits, lowest first.
        fn to_u32_digits() -> Vec<u32>;
        /// The 64-bit digits, lowest first.
        fn to_u64_digits() -> Vec<u64>;
        /// The number of set bits below the lowest zero.
        fn trailing_ones() -> u64;
        /// The number of set bits.
        fn count_ones() -> u64;
    }
}

impl BigInt {
    /// −1.
    pub const NEG_ONE: Self = Self(num_bigint::BigInt::NEG_ONE);

    /// A small number, for a constant.
    pub const fn new_const(n: i32) -> Self {
        Self(num_bigint::BigInt::new_const(n))
    }

    constructors! { num_bigint::BigInt:
        /// The number with this sign and these 32-bit digits, lowest first.
        fn new(sign: Sign, digits: Vec<u32>);
        /// The number with this sign and these 32-bit digits, lowest first.
        fn from_slice(sign: Sign, digits: &[u32]);
        /// The number with this sign and these bytes, highest first.
        fn from_bytes_be(sign: Sign, bytes: &[u8]);
        /// The number with this sign and these bytes, lowest first.
        fn from_bytes_le(sign: Sign, bytes: &[u8]);
        /// The number with these bytes of two's complement, highest first.
        fn from_signed_bytes_be(bytes: &[u8]);
        /// The number with these bytes of two's complement, lowest first.
        fn from_signed_bytes_le(bytes: &[u8]);
    }

    /// As [`Self::from_slice`], in place.
    #[inline]
    pub fn assign_from_slice(&mut self, sign: Sign, digits: &[u32]) {
        self.0.assign_from_slice(sign, digits);
    }

    readers! {
        /// The sign, which is `NoSign` for zero.
        fn sign() -> Sign;
        /// The sign, and the bytes of the magnitude, highest first.
        fn to_bytes_be() -> (Sign, Vec<u8>);
        /// The sign, and the bytes of the magnitude, lowest first.
        fn to_bytes_le() -> (Sign, Vec<u8>);
        /// The sign, and the 32-bit digits of the magnitude, lowest first.
        fn to_u32_digits() -> (Sign, Vec<u32>);
        /// The sign, and the 64-bit digits of the magnitude, lowest first.
        fn to_u64_digits() -> (Sign, Vec<u64>);
        /// The bytes of two's complement, highest first.
        fn to_signed_bytes_be() -> Vec<u8>;
        /// The bytes of two's complement, lowest first.
        fn to_signed_bytes_le() -> Vec<u8>;
    }

    /// The number with this sign and magnitude. `NoSign` gives zero.
    #[inline]
    pub fn from_biguint(sign: Sign, magnitude: BigUint) -> Self {
        Self(num_bigint::BigInt::from_biguint(sign, magnitude.0))
    }

    /// The absolute value, without a copy.
    #[inline]
    pub fn magnitude(&self) -> &BigUint {
        self.0.magnitude().as_ref()
    }

    /// The sign and the magnitude.
    #[inline]
    pub fn into_parts(self) -> (Sign, BigUint) {
        let (sign, magnitude) = self.0.into_parts();
        (sign, BigUint(magnitude))
    }

    /// The same number, unless it is negative.
    #[inline]
    pub fn into_biguint(self) -> Option<BigUint> {
        self.0.into_biguint().map(BigUint)
    }

    /// A copy of the number, unless it is negative.
    #[inline]
    pub fn to_biguint(&self) -> Option<BigUint> {
        self.0.to_biguint().map(BigUint)
    }

    /// The sum, which is never `None`.
    pub fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }

    /// The difference, which is never `None`.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        Some(self - other)
    }

    /// The product, which is never `None`.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }

    /// The quotient, unless the divisor is zero.
    pub fn checked_div(&self, other: &Self) -> Option<Self> {
        CheckedDiv::checked_div(self, other)
    }
}

//! Conversions: with num-bigint's types, with primitives, with bytes, and with serde.

use super::{BigInt, BigUint, Sign};
use num_traits::{FromBytes, FromPrimitive, ToBytes, ToPrimitive};
use std::fmt;

/// A conversion to [`BigInt`], which drops a float's fraction.
///
/// ```
/// use exact_ntt::drop_in::{BigInt, ToBigInt};
///
/// assert_eq!((-2.5).to_bigint(), Some(BigInt::from(-2)));
/// ```
pub trait ToBigInt {
    /// The same number, or `None` if it is not finite.
    fn to_bigint(&self) -> Option<BigInt>;
}

/// A conversion to [`BigUint`], which drops a float's fraction.
///
/// ```
/// use exact_ntt::drop_in::ToBigUint;
///
/// assert_eq!((-1).to_biguint(), None);
/// ```
pub trait ToBigUint {
    /// The same number, or `None` if it is negative or not finite.
    fn to_biguint(&self) -> Option<BigUint>;
}

/// A number does not fit the type that it was to become.
///
/// ```
/// use exact_ntt::drop_in::BigInt;
///
/// let error = u8::try_from(BigInt::from(256)).unwrap_err();
/// assert_eq!(error.into_original(), BigInt::from(256));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TryFromBigIntError<T> {
    original: T,
}

impl<T> TryFromBigIntError<T> {
    /// The number, if the conversion took it by value, and otherwise `()`.
    pub fn into_original(self) -> T {
        self.original
    }
}

impl<T> fmt::Display for TryFromBigIntError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The text that programs written for num-bigint print.
        f.pad("out of range conversion regarding big integer attempted")
    }
}

impl<T: fmt::Debug> std::error::Error for TryFromBigIntError<T> {}

const OUT_OF_RANGE: TryFromBigIntError<()> = TryFromBigIntError { original: () };

/// Both traits, from num-bigint's, where `$inner` is what those take.
macro_rules! to_big {
    ($($From:ty),* => |$x:ident| $inner:expr) => {$(
        impl ToBigInt for $From {
            #[inline]
            fn to_bigint(&self) -> Option<BigInt> {
                let $x = self;
                num_bigint::ToBigInt::to_bigint($inner).map(BigInt)
            }
        }
        impl ToBigUint for $From {
            #[inline]
            fn to_biguint(&self) -> Option<BigUint> {
                let $x = self;
                num_bigint::ToBigUint::to_biguint($inner).map(BigUint)
            }
        }
    )*};
}

to_big!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64 => |x| x);
to_big!(BigUint, BigInt => |x| &x.0);

macro_rules! from {
    ($T:ident: $($P:ty)*) => {$(
        impl From<$P> for $T {
            #[inline]
            fn from(value: $P) -> Self {
                Self(value.into())
            }
        }
    )*};
}

from!(BigUint: bool u8 u16 u32 u64 u128 usize num_bigint::BigUint);
from!(BigInt: bool u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize num_bigint::BigInt);

impl From<BigUint> for BigInt {
    #[inline]
    fn from(value: BigUint) -> Self {
        Self(value.0.into())
    }
}

macro_rules! try_unsigned {
    ($($From:ty),*) => {$(
        impl TryFrom<$From> for BigUint {
            type Error = TryFromBigIntError<()>;
            #[inline]
            fn try_from(value: $From) -> Result<Self, Self::Error> {
                value.to_biguint().ok_or(OUT_OF_RANGE)
            }
        }
    )*};
}

try_unsigned!(i8, i16, i32, i64, i128, isize, &BigInt);

impl TryFrom<BigInt> for BigUint {
    type Error = TryFromBigIntError<BigInt>;
    #[inline]
    fn try_from(value: BigInt) -> Result<Self, Self::Error> {
        match value.sign() {
            Sign::Minus => Err(TryFromBigIntError { original: value }),
            Sign::NoSign | Sign::Plus => Ok(value.into_parts().1),
        }
    }
}

macro_rules! try_primitive {
    ($T:ty: $($P:ty)*) => {$(
        impl TryFrom<&$T> for $P {
            type Error = TryFromBigIntError<()>;
            #[inline]
            fn try_from(value: &$T) -> Result<Self, Self::Error> {
                Self::try_from(&value.0).or(Err(OUT_OF_RANGE))
            }
        }
        impl TryFrom<$T> for $P {
            type Error = TryFromBigIntError<$T>;
            #[inline]
            fn try_from(value: $T) -> Result<Self, Self::Error> {
                Self::try_from(&value.0).map_err(|_| TryFromBigIntError { original: value })
            }
        }
    )*};
}

macro_rules! to_primitive {
    ($($name:ident $P:ty),*) => {$(
        #[inline]
        fn $name(&self) -> Option<$P> {
            self.0.$name()
        }
    )*};
}

macro_rules! from_primitive {
    ($($name:ident $P:ty),*) => {$(
        #[inline]
        fn $name(value: $P) -> Option<Self> {
            FromPrimitive::$name(value).map(Self)
        }
    )*};
}

for_both! {
    impl From<Number> for Inner {
        #[inline]
        fn from(value: Number) -> Self {
            value.0
        }
    }

    impl AsRef<Inner> for Number {
        #[inline]
        fn as_ref(&self) -> &Inner {
            &self.0
        }
    }

    try_primitive!(Number: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    impl ToPrimitive for Number {
        to_primitive!(to_i64 i64, to_i128 i128, to_u64 u64, to_u128 u128, to_f32 f32, to_f64 f64);
    }

    impl FromPrimitive for Number {
        from_primitive!(from_i64 i64, from_i128 i128, from_u64 u64, from_u128 u128, from_f64 f64);
    }

    impl ToBytes for Number {
        type Bytes = Vec<u8>;
        fn to_be_bytes(&self) -> Vec<u8> {
            self.0.to_be_bytes()
        }
        fn to_le_bytes(&self) -> Vec<u8> {
            self.0.to_le_bytes()
        }
    }

    impl FromBytes for Number {
        type Bytes = [u8];
        fn from_be_bytes(bytes: &[u8]) -> Self {
            Self(Inner::from_be_bytes(bytes))
        }
        fn from_le_bytes(bytes: &[u8]) -> Self {
            Self(Inner::from_le_bytes(bytes))
        }
    }

    /// num-rational asks for this before it turns a `Ratio` into a float.
    #[cfg(feature = "num-bigint-04")]
    impl num_bigint_04::ToBigInt for Number {
        fn to_bigint(&self) -> Option<num_bigint_04::BigInt> {
            Some(num_bigint_04::BigInt::from_signed_bytes_le(&ToBigInt::to_bigint(self)?.to_le_bytes()))
        }
    }

    #[cfg(feature = "serde")]
    impl serde::Serialize for Number {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.serialize(serializer)
        }
    }

    #[cfg(feature = "serde")]
    impl<'de> serde::Deserialize<'de> for Number {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Inner::deserialize(deserializer).map(Self)
        }
    }
}

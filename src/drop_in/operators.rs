//! The operators, on values and references, with each other and with primitive integers.

use super::{BigInt, BigUint};
use crate::big::number::Sealed;
use crate::big::{self, Big};
use std::iter::{Product, Sum};
use std::ops::*;

/// One form of an operator. The body gives num-bigint's number, which is then wrapped.
macro_rules! binary {
    ($Op:ident $op:ident for $Left:ty, $Right:ty => $Out:ident, |$x:ident, $y:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            type Output = $Out;
            #[inline]
            fn $op(self, $y: $Right) -> $Out {
                let $x = self;
                $Out($body)
            }
        }
    };
}

macro_rules! assign {
    ($Op:ident $op:ident for $Left:ty, $Right:ty, |$x:ident, $y:ident| $body:expr) => {
        impl $Op<$Right> for $Left {
            #[inline]
            fn $op(&mut self, $y: $Right) {
                let $x = self;
                $body
            }
        }
    };
}

/// num-bigint's operator in the same form, as that may reuse an operand's memory. With `else`, the
/// operands that are not short go to the function after it.
macro_rules! between {
    ($T:ident: $Op:ident $op:ident $Assign:ident $assign:ident $(if $is_short:path, else $long:path)?) => {
        binary!($Op $op for $T, $T => $T, |x, y| {
            $(if !$is_short(&x.0, &y.0) { $long(&x.0, &y.0) } else)? { x.0.$op(y.0) }
        });
        binary!($Op $op for $T, &$T => $T, |x, y| {
            $(if !$is_short(&x.0, &y.0) { $long(&x.0, &y.0) } else)? { x.0.$op(&y.0) }
        });
        binary!($Op $op for &$T, $T => $T, |x, y| {
            $(if !$is_short(&x.0, &y.0) { $long(&x.0, &y.0) } else)? { (&x.0).$op(y.0) }
        });
        binary!($Op $op for &$T, &$T => $T, |x, y| {
            $(if !$is_short(&x.0, &y.0) { $long(&x.0, &y.0) } else)? { (&x.0).$op(&y.0) }
        });
        assign!($Assign $assign for $T, $T, |x, y| x.$assign(&y));
        assign!($Assign $assign for $T, &$T, |x, y| {
            $(if !$is_short(&x.0, &y.0) { x.0 = $long(&x.0, &y.0) } else)? { x.0.$assign(&y.0) }
        });
    };
}

/// A primitive on the right. These take linear time.
macro_rules! primitive_right {
    ($T:ident $P:ident: $($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        binary!($Op $op for $T, $P => $T, |x, y| x.0.$op(y));
        binary!($Op $op for $T, &$P => $T, |x, y| x.0.$op(y));
        binary!($Op $op for &$T, $P => $T, |x, y| (&x.0).$op(y));
        binary!($Op $op for &$T, &$P => $T, |x, y| (&x.0).$op(y));
        assign!($Assign $assign for $T, $P, |x, y| x.0.$assign(y));
    )*};
}

macro_rules! primitive_left {
    ($T:ident $P:ident: $($Op:ident $op:ident),*) => {$(
        binary!($Op $op for $P, $T => $T, |x, y| x.$op(y.0));
        binary!($Op $op for $P, &$T => $T, |x, y| x.$op(&y.0));
        binary!($Op $op for &$P, $T => $T, |x, y| x.$op(y.0));
        binary!($Op $op for &$P, &$T => $T, |x, y| x.$op(&y.0));
    )*};
}

macro_rules! arithmetic {
    ($T:ident: $($P:ident)*) => {
        between!($T: Add add AddAssign add_assign);
        between!($T: Sub sub SubAssign sub_assign);
        between!($T: Mul mul MulAssign mul_assign if big::product::is_short, else big::mul);
        between!($T: Div div DivAssign div_assign if big::division::is_short, else quotient);
        between!($T: Rem rem RemAssign rem_assign if big::division::is_short, else remainder);
        between!($T: BitAnd bitand BitAndAssign bitand_assign);
        between!($T: BitOr bitor BitOrAssign bitor_assign);
        between!($T: BitXor bitxor BitXorAssign bitxor_assign);
        $(
            primitive_left!($T $P: Add add, Sub sub, Mul mul, Div div, Rem rem);
            primitive_right!($T $P: Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
                Mul mul MulAssign mul_assign, Div div DivAssign div_assign,
                Rem rem RemAssign rem_assign);
        )*
    };
}

arithmetic!(BigUint: u8 u16 u32 u64 u128 usize);
arithmetic!(BigInt: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// Shifts, and a primitive's own remainder, take every primitive type.
macro_rules! any_primitive {
    ($($P:ident)*) => {$(
        any_primitive!(@shifts BigUint $P);
        any_primitive!(@shifts BigInt $P);
        assign!(RemAssign rem_assign for $P, BigUint, |x, y| *x %= y.0);
        assign!(RemAssign rem_assign for $P, &BigUint, |x, y| *x %= &y.0);
    )*};
    (@shifts $T:ident $P:ident) => {
        primitive_right!($T $P: Shl shl ShlAssign shl_assign, Shr shr ShrAssign shr_assign);
        assign!(ShlAssign shl_assign for $T, &$P, |x, y| x.0 <<= y);
        assign!(ShrAssign shr_assign for $T, &$P, |x, y| x.0 >>= y);
    };
}

any_primitive!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! unary {
    ($($Op:ident $op:ident),*) => {$(
        impl $Op for BigInt {
            type Output = BigInt;
            #[inline]
            fn $op(self) -> BigInt {
                BigInt(self.0.$op())
            }
        }
        impl $Op for &BigInt {
            type Output = BigInt;
            #[inline]
            fn $op(self) -> BigInt {
                BigInt((&self.0).$op())
            }
        }
    )*};
}

unary!(Neg neg, Not not);

/// As num-bigint's `div_rem`, whose panic a zero divisor gets.
#[inline]
pub(super) fn div_rem<B: Big>(x: &B, y: &B) -> (B, B) {
    big::div_rem(x, y).unwrap_or_else(|_| x.native_div_rem(y))
}

fn quotient<B: Big>(x: &B, y: &B) -> B {
    div_rem(x, y).0
}

fn remainder<B: Big>(x: &B, y: &B) -> B {
    div_rem(x, y).1
}

/// The limbs at which a running product is set aside for the tree.
const PART_LIMBS: usize = 32;

for_both! {
    impl<T> Sum<T> for Number
    where
        Self: Add<T, Output = Self>,
    {
        fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
            terms.fold(Self::ZERO, Self::add)
        }
    }

    /// By a balanced tree, as in [`big::product`].
    impl<T> Product<T> for Number
    where
        Self: Mul<T, Output = Self>,
    {
        fn product<I: Iterator<Item = T>>(factors: I) -> Self {
            let mut parts = Vec::<Inner>::new();
            let last = factors.fold(Self::ONE, |part, factor| {
                if part.0.limb_len() < PART_LIMBS {
                    return part * factor;
                }
                parts.push(part.0);
                Self::ONE * factor
            });
            if parts.is_empty() {
                return last;
            }
            parts.push(last.0);
            Self(big::product(&parts))
        }
    }
}

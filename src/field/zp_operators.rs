//! The operators of `Zp` that follow from `+`, `-`, `*` and the inverse.

use super::Zp;
use num_traits::{One, Zero};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// Multiplies by the inverse, in O(log P) products.
///
/// # Panics
///
/// The divisor is zero. [`Zp::inverse`] returns `None` instead.
impl<const P: u64> Div for Zp<P> {
    type Output = Self;
    #[track_caller]
    fn div(self, divisor: Self) -> Self {
        Mul::mul(self, divisor.inverse().expect("division by zero"))
    }
}

macro_rules! reference_and_assigning_forms {
    ($($operator:ident $method:ident $assigning:ident $assign:ident),*) => {$(
        reference_and_assigning_forms!(@binary $operator $method, Zp<P>, &Zp<P>);
        reference_and_assigning_forms!(@binary $operator $method, &Zp<P>, Zp<P>);
        reference_and_assigning_forms!(@binary $operator $method, &Zp<P>, &Zp<P>);
        reference_and_assigning_forms!(@assign $assigning $assign $method, Zp<P>);
        reference_and_assigning_forms!(@assign $assigning $assign $method, &Zp<P>);
    )*};
    (@binary $operator:ident $method:ident, $left:ty, $right:ty) => {
        impl<const P: u64> $operator<$right> for $left {
            type Output = Zp<P>;
            #[inline]
            fn $method(self, other: $right) -> Zp<P> {
                <Zp<P> as $operator>::$method(self.to_owned(), other.to_owned())
            }
        }
    };
    (@assign $assigning:ident $assign:ident $method:ident, $right:ty) => {
        impl<const P: u64> $assigning<$right> for Zp<P> {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = (*self).$method(other);
            }
        }
    };
}

reference_and_assigning_forms!(
    Add add AddAssign add_assign,
    Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign
);

impl<const P: u64> Neg for &Zp<P> {
    type Output = Zp<P>;
    #[inline]
    fn neg(self) -> Zp<P> {
        -*self
    }
}

impl<const P: u64> Default for Zp<P> {
    #[inline]
    fn default() -> Self {
        Self::zero()
    }
}

impl<const P: u64> Sum for Zp<P> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<'a, const P: u64> Sum<&'a Self> for Zp<P> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

impl<const P: u64> Product for Zp<P> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}

impl<'a, const P: u64> Product<&'a Self> for Zp<P> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}

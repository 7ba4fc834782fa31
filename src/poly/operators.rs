//! The operators of `Poly`, in every form.

use super::{Coefficient, Poly};
use crate::Zp;
use num_traits::{One, Zero};
use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl<T: Coefficient> Poly<T> {
    fn combine(&mut self, other: &Self, step: impl Fn(&mut T, &T)) {
        let len = self.coefficients.len().max(other.coefficients.len());
        self.coefficients.resize_with(len, T::zero);
        self.coefficients.iter_mut().zip(&other.coefficients).for_each(|(x, y)| step(x, y));
        self.drop_high_zeros();
    }

    fn times(&self, other: &Self) -> Self {
        T::poly_product(&self.coefficients, &other.coefficients).into()
    }

    fn scaled(&self, scalar: &T) -> Self {
        self.coefficients.iter().map(|x| x.times(scalar)).collect()
    }
}

/// A sum or difference works in the storage of its left operand.
macro_rules! additive {
    ($operator:ident $method:ident $assigning:ident $assign:ident: $($right:ty),*) => {$(
        impl<T: Coefficient> $assigning<$right> for Poly<T> {
            fn $assign(&mut self, other: $right) {
                self.combine(other.borrow(), |x, y| x.$assign(y));
            }
        }

        impl<T: Coefficient> $operator<$right> for Poly<T> {
            type Output = Self;
            fn $method(mut self, other: $right) -> Self {
                self.$assign(other);
                self
            }
        }

        impl<T: Coefficient> $operator<$right> for &Poly<T> {
            type Output = Poly<T>;
            fn $method(self, other: $right) -> Poly<T> {
                self.clone().$method(other)
            }
        }
    )*};
}

additive!(Add add AddAssign add_assign: Poly<T>, &Poly<T>);
additive!(Sub sub SubAssign sub_assign: Poly<T>, &Poly<T>);

macro_rules! multiplicative {
    ($method:ident: $($right:ty),*) => {$(
        impl<T: Coefficient> Mul<$right> for &Poly<T> {
            type Output = Poly<T>;
            fn mul(self, other: $right) -> Poly<T> {
                self.$method(other.borrow())
            }
        }

        impl<T: Coefficient> Mul<$right> for Poly<T> {
            type Output = Self;
            fn mul(self, other: $right) -> Self {
                self.$method(other.borrow())
            }
        }

        impl<T: Coefficient> MulAssign<$right> for Poly<T> {
            fn mul_assign(&mut self, other: $right) {
                *self = self.$method(other.borrow());
            }
        }
    )*};
}

multiplicative!(times: Poly<T>, &Poly<T>);
multiplicative!(scaled: T, &T);

/// The orphan rule allows a scalar on the left only for named types.
macro_rules! scalar_on_the_left {
    ($generics:tt $scalar:ty) => {
        scalar_on_the_left!($generics $scalar, $scalar, Poly<$scalar>);
        scalar_on_the_left!($generics $scalar, $scalar, &Poly<$scalar>);
        scalar_on_the_left!($generics $scalar, &$scalar, Poly<$scalar>);
        scalar_on_the_left!($generics $scalar, &$scalar, &Poly<$scalar>);
    };
    ([$($generics:tt)*] $scalar:ty, $left:ty, $right:ty) => {
        impl<$($generics)*> Mul<$right> for $left {
            type Output = Poly<$scalar>;
            fn mul(self, poly: $right) -> Poly<$scalar> {
                poly.scaled(self.borrow())
            }
        }
    };
}

scalar_on_the_left!([const P: u64] Zp<P>);
#[cfg(feature = "num-bigint")]
scalar_on_the_left!([] num_bigint::BigInt);
#[cfg(feature = "num-bigint-04")]
scalar_on_the_left!([] num_bigint_04::BigInt);

impl<T: Coefficient> Neg for Poly<T> {
    type Output = Self;
    fn neg(self) -> Self {
        self.coefficients.into_iter().map(Neg::neg).collect()
    }
}

impl<T: Coefficient> Neg for &Poly<T> {
    type Output = Poly<T>;
    fn neg(self) -> Poly<T> {
        -self.clone()
    }
}

impl<T: Coefficient> Zero for Poly<T> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }
}

impl<T: Coefficient> One for Poly<T> {
    fn one() -> Self {
        vec![T::one()].into()
    }
}

impl<T: Coefficient> Sum for Poly<T> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or_default()
    }
}

impl<'a, T: Coefficient> Sum<&'a Self> for Poly<T> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

/// Multiplies along a balanced tree, as [`Poly::product`] does.
impl<T: Coefficient> Product for Poly<T> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        Self::product(&Vec::from_iter(factors))
    }
}

/// Multiplies along a balanced tree, as [`Poly::product`] does.
impl<'a, T: Coefficient> Product<&'a Self> for Poly<T> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        Self::product_of(&Vec::from_iter(factors))
    }
}

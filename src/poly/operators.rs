//! The operators of `Poly`, in every form.

use super::ring::high;
use super::{Coefficient, Poly};
use crate::Zp;
use num_traits::{One, Zero};
use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign};
use std::ops::{Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

impl<T: Coefficient> Poly<T> {
    fn combine(&mut self, other: &[T], step: impl Fn(&mut T, &T)) {
        let len = self.coefficients.len().max(other.len());
        self.coefficients.resize_with(len, T::zero);
        self.coefficients.iter_mut().zip(other).for_each(|(x, y)| step(x, y));
        self.drop_high_zeros();
    }

    fn times(&self, other: &Self) -> Self {
        T::poly_product(&self.coefficients, &other.coefficients).into()
    }

    fn scaled(&self, scalar: &T) -> Self {
        self.coefficients.iter().map(|x| x.times(scalar)).collect()
    }

    #[track_caller]
    fn divided(&self, divisor: &Self) -> (Self, Self) {
        match self.div_rem(divisor) {
            Ok(results) => results,
            Err(error) => panic!("{error}"),
        }
    }

    fn raised(&self, k: usize) -> Self {
        let zeros = std::iter::repeat_n(T::zero(), if self.is_zero() { 0 } else { k });
        zeros.chain(self.coefficients.iter().cloned()).collect()
    }
}

/// A sum or difference works in the storage of its left operand. `$terms` gives the coefficients of
/// the right one.
macro_rules! additive {
    ($terms:path: $($right:ty),*) => {$(
        additive!(Add add AddAssign add_assign, $terms, $right);
        additive!(Sub sub SubAssign sub_assign, $terms, $right);
    )*};
    ($operator:ident $method:ident $assigning:ident $assign:ident, $terms:path, $right:ty) => {
        impl<T: Coefficient> $assigning<$right> for Poly<T> {
            fn $assign(&mut self, other: $right) {
                self.combine($terms(other.borrow()), |x, y| x.$assign(y));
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
    };
}

additive!(Poly::<T>::coefficients: Poly<T>, &Poly<T>);
additive!(std::slice::from_ref::<T>: T, &T);

/// The operators whose result needs storage of its own.
macro_rules! fresh {
    (
        $operator:ident $method:ident $assigning:ident $assign:ident: $($right:ty),* =>
        |$f:ident, $other:ident| $result:expr
    ) => {$(
        impl<T: Coefficient> $operator<$right> for &Poly<T> {
            type Output = Poly<T>;
            #[track_caller]
            fn $method(self, $other: $right) -> Poly<T> {
                let $f = self;
                $result
            }
        }

        impl<T: Coefficient> $operator<$right> for Poly<T> {
            type Output = Self;
            #[track_caller]
            fn $method(self, other: $right) -> Self {
                (&self).$method(other)
            }
        }

        impl<T: Coefficient> $assigning<$right> for Poly<T> {
            #[track_caller]
            fn $assign(&mut self, other: $right) {
                *self = (&*self).$method(other);
            }
        }
    )*};
}

fresh!(Mul mul MulAssign mul_assign: Poly<T>, &Poly<T> => |f, g| f.times(Borrow::borrow(&g)));
fresh!(Mul mul MulAssign mul_assign: T, &T => |f, c| f.scaled(Borrow::borrow(&c)));
fresh!(Div div DivAssign div_assign: Poly<T>, &Poly<T> => |f, g| f.divided(Borrow::borrow(&g)).0);
fresh!(Div div DivAssign div_assign: T, &T => |f, c| f.divided(&vec![T::clone(Borrow::borrow(&c))].into()).0);
fresh!(Rem rem RemAssign rem_assign: Poly<T>, &Poly<T> => |f, g| f.divided(Borrow::borrow(&g)).1);
fresh!(Shl shl ShlAssign shl_assign: usize => |f, k| f.raised(k));
fresh!(Shr shr ShrAssign shr_assign: usize => |f, k| high(&f.coefficients, k).to_vec().into());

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
                poly * self
            }
        }

        impl<$($generics)*> Add<$right> for $left {
            type Output = Poly<$scalar>;
            fn add(self, poly: $right) -> Poly<$scalar> {
                poly + self
            }
        }

        impl<$($generics)*> Sub<$right> for $left {
            type Output = Poly<$scalar>;
            fn sub(self, poly: $right) -> Poly<$scalar> {
                -(poly - self)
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

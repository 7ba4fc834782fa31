//! Powers, roots, and powers and inverses modulo a number.

use super::{BigInt, BigUint};
use crate::Error;
use crate::big::{self, Big};
use crate::limbs::signed::SignedLimbs;
use num_integer::Roots;
use num_traits::Pow;
use std::borrow::Borrow;

/// Only 0, 1 and −1 have a power past `u64::MAX`, and for them its parity is enough.
#[inline]
fn pow<B: Big>(x: &B, k: &impl SignedLimbs) -> B {
    let low = k.magnitude_limbs().next().unwrap_or(0);
    let k = if k.magnitude_bits() > 64 { low | !1 } else { low };
    big::pow(x, k).unwrap_or_else(|error| panic!("memory overflow: {error}"))
}

/// `Pow` with each exponent type, on values and references.
macro_rules! powers {
    ($T:ident: $($K:ty)*) => {$(
        powers!($T, $K, $K => $T);
        powers!($T, &$K, $K => $T);
        powers!(&$T, $K, $K => $T);
        powers!(&$T, &$K, $K => $T);
    )*};
    ($Base:ty, $Exponent:ty, $K:ty => $T:ident) => {
        impl Pow<$Exponent> for $Base {
            type Output = $T;
            #[inline]
            fn pow(self, exponent: $Exponent) -> $T {
                $T(pow(&self.0, Borrow::<$K>::borrow(&exponent)))
            }
        }
    };
}

powers!(BigUint: u8 u16 u32 u64 u128 usize BigUint);
powers!(BigInt: u8 u16 u32 u64 u128 usize BigUint);

for_both! {
    // Where `big` has an error, num-bigint's own call gives the panic.
    impl Number {
        /// `self` to this power. It panics past the limit of [`big::pow`].
        #[inline]
        pub fn pow(&self, exponent: u32) -> Self {
            Self(pow(&self.0, &exponent))
        }

        /// `self` to this power, modulo `modulus` and with its sign, by [`big::modpow`]. It panics
        /// if the exponent is negative or the modulus zero.
        pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
            let (x, k, m) = (&self.0, &exponent.0, &modulus.0);
            let power = if k.has_minus_sign() { None } else { big::modpow(x, k, m).ok() };
            Self(power.unwrap_or_else(|| Inner::modpow(x, k, m)))
        }

        /// The inverse modulo `modulus`, with its sign, by [`big::modinv`]. It is `None` if they
        /// share a factor, and panics if the modulus is zero.
        pub fn modinv(&self, modulus: &Self) -> Option<Self> {
            match big::modinv(&self.0, &modulus.0) {
                Err(Error::ZeroModulus) => self.0.modinv(&modulus.0).map(Self),
                inverse => inverse.ok().map(Self),
            }
        }

        /// The square root, rounded down, by [`big::sqrt`]. It panics if `self` is negative.
        #[inline]
        pub fn sqrt(&self) -> Self {
            Self(big::sqrt(&self.0).unwrap_or_else(|_| self.0.sqrt()))
        }

        /// The cube root, rounded toward zero.
        #[inline]
        pub fn cbrt(&self) -> Self {
            self.nth_root(3)
        }

        /// The n-th root, rounded toward zero, by [`big::nth_root`]. It panics if n is zero, or
        /// if n is even and `self` negative.
        #[inline]
        pub fn nth_root(&self, n: u32) -> Self {
            Self(big::nth_root(&self.0, n).unwrap_or_else(|_| self.0.nth_root(n)))
        }
    }

    impl Roots for Number {
        fn nth_root(&self, n: u32) -> Self {
            Self::nth_root(self, n)
        }
        fn sqrt(&self) -> Self {
            Self::sqrt(self)
        }
    }
}

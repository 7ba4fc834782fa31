//! The arithmetic traits of num-traits and num-integer.

use super::operators::div_rem;
use super::{BigInt, BigUint};
use crate::big;
use crate::limbs::signed::SignedLimbs;
use num_integer::{ExtendedGcd, Integer};
use num_traits::bounds::LowerBounded;
use num_traits::{CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, ConstOne};
use num_traits::{ConstZero, Euclid, One, Signed, Unsigned, Zero};

/// What `Integer` has for both types.
macro_rules! integer_methods {
    () => {
        #[inline]
        fn div_rem(&self, other: &Self) -> (Self, Self) {
            let (quotient, remainder) = div_rem(&self.0, &other.0);
            (Self(quotient), Self(remainder))
        }
        #[inline]
        fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
            let (quotient, remainder) = self.div_rem(other);
            if remainder.opposes(other) {
                (quotient - 1_u32, remainder + other)
            } else {
                (quotient, remainder)
            }
        }
        #[inline]
        fn div_floor(&self, other: &Self) -> Self {
            self.div_mod_floor(other).0
        }
        #[inline]
        fn mod_floor(&self, other: &Self) -> Self {
            let remainder = self % other;
            if remainder.opposes(other) { remainder + other } else { remainder }
        }
        #[inline]
        fn div_ceil(&self, other: &Self) -> Self {
            let (quotient, remainder) = self.div_rem(other);
            if remainder.is_zero() || remainder.opposes(other) {
                quotient
            } else {
                quotient + 1_u32
            }
        }
        #[inline]
        fn gcd(&self, other: &Self) -> Self {
            Self(big::gcd(&self.0, &other.0))
        }
        #[inline]
        fn lcm(&self, other: &Self) -> Self {
            Self(big::lcm(&self.0, &other.0))
        }
        fn gcd_lcm(&self, other: &Self) -> (Self, Self) {
            let gcd = self.gcd(other);
            let lcm = self.lcm_from(other, &gcd);
            (gcd, lcm)
        }
        #[inline]
        fn is_multiple_of(&self, other: &Self) -> bool {
            if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
        }
        #[inline]
        fn is_even(&self) -> bool {
            self.0.is_even()
        }
        #[inline]
        fn is_odd(&self) -> bool {
            self.0.is_odd()
        }
        #[inline]
        fn dec(&mut self) {
            self.0.dec();
        }
        #[inline]
        fn inc(&mut self) {
            self.0.inc();
        }
    };
}

impl Integer for BigUint {
    integer_methods!();
}

impl Integer for BigInt {
    integer_methods!();

    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        let (gcd, x, y) = big::extended_gcd(&self.0, &other.0);
        // Euclid's cofactors are the least ones, except that num-integer gives two zeros a 1.
        ExtendedGcd {
            x: if gcd.is_zero() { Self::ONE } else { Self(x) },
            y: Self(y),
            gcd: Self(gcd),
        }
    }

    fn extended_gcd_lcm(&self, other: &Self) -> (ExtendedGcd<Self>, Self) {
        let extended = self.extended_gcd(other);
        let lcm = self.lcm_from(other, &extended.gcd);
        (extended, lcm)
    }
}

for_both! {
    impl Number {
        /// Whether this is a remainder that is not zero and has the other sign than its divisor.
        #[inline]
        fn opposes(&self, divisor: &Self) -> bool {
            self.0.has_minus_sign() != divisor.0.has_minus_sign() && !self.is_zero()
        }

        fn lcm_from(&self, other: &Self, gcd: &Self) -> Self {
            let multiple = if gcd.is_zero() { Self::ZERO } else { self / gcd * other };
            if multiple.0.has_minus_sign() { Self::ZERO - multiple } else { multiple }
        }
    }

    impl Euclid for Number {
        #[inline]
        fn div_rem_euclid(&self, other: &Self) -> (Self, Self) {
            let (quotient, remainder) = self.div_rem(other);
            match (remainder.0.has_minus_sign(), other.0.has_minus_sign()) {
                (false, _) => (quotient, remainder),
                (true, false) => (quotient - 1_u32, remainder + other),
                (true, true) => (quotient + 1_u32, remainder - other),
            }
        }
        #[inline]
        fn div_euclid(&self, other: &Self) -> Self {
            self.div_rem_euclid(other).0
        }
        #[inline]
        fn rem_euclid(&self, other: &Self) -> Self {
            self.div_rem_euclid(other).1
        }
    }

    impl CheckedEuclid for Number {
        fn checked_div_rem_euclid(&self, other: &Self) -> Option<(Self, Self)> {
            (!other.is_zero()).then(|| self.div_rem_euclid(other))
        }
        fn checked_div_euclid(&self, other: &Self) -> Option<Self> {
            Some(self.checked_div_rem_euclid(other)?.0)
        }
        fn checked_rem_euclid(&self, other: &Self) -> Option<Self> {
            Some(self.checked_div_rem_euclid(other)?.1)
        }
    }

    impl CheckedAdd for Number {
        #[inline]
        fn checked_add(&self, other: &Self) -> Option<Self> {
            Some(self + other)
        }
    }

    impl CheckedSub for Number {
        #[inline]
        fn checked_sub(&self, other: &Self) -> Option<Self> {
            Inner::checked_sub(&self.0, &other.0).map(Self)
        }
    }

    impl CheckedMul for Number {
        #[inline]
        fn checked_mul(&self, other: &Self) -> Option<Self> {
            Some(self * other)
        }
    }

    impl CheckedDiv for Number {
        #[inline]
        fn checked_div(&self, other: &Self) -> Option<Self> {
            (!other.is_zero()).then(|| self / other)
        }
    }

    impl Zero for Number {
        #[inline]
        fn zero() -> Self {
            Self::ZERO
        }
        #[inline]
        fn set_zero(&mut self) {
            self.0.set_zero();
        }
        #[inline]
        fn is_zero(&self) -> bool {
            self.0.is_zero()
        }
    }

    impl One for Number {
        #[inline]
        fn one() -> Self {
            Self::ONE
        }
        #[inline]
        fn set_one(&mut self) {
            self.0.set_one();
        }
        #[inline]
        fn is_one(&self) -> bool {
            self.0.is_one()
        }
    }

    impl ConstZero for Number {
        const ZERO: Self = Self::ZERO;
    }

    impl ConstOne for Number {
        const ONE: Self = Self::ONE;
    }
}

impl Unsigned for BigUint {}

impl LowerBounded for BigUint {
    fn min_value() -> Self {
        Self::ZERO
    }
}

impl Signed for BigInt {
    #[inline]
    fn abs(&self) -> Self {
        Self(self.0.abs())
    }
    #[inline]
    fn abs_sub(&self, other: &Self) -> Self {
        Self(self.0.abs_sub(&other.0))
    }
    #[inline]
    fn signum(&self) -> Self {
        Self(self.0.signum())
    }
    #[inline]
    fn is_positive(&self) -> bool {
        self.0.is_positive()
    }
    #[inline]
    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }
}

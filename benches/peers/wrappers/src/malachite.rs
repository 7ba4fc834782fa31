//! malachite's natural numbers.

use malachite_base::num::arithmetic::traits::{DivRem, Factorial, Square};

pub struct Natural(malachite_nz::natural::Natural);

impl Natural {
    pub fn new(limbs: &[u64]) -> Self {
        Self(malachite_nz::natural::Natural::from_limbs_asc(limbs))
    }

    pub fn limbs(&self) -> Vec<u64> {
        self.0.to_limbs_asc()
    }

    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    #[inline(never)]
    pub fn square(&self) -> Self {
        Self((&self.0).square())
    }

    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    #[inline(never)]
    pub fn factorial(n: u32) -> Self {
        Self(Factorial::factorial(n.into()))
    }

    #[inline(never)]
    pub fn to_decimal(&self) -> String {
        self.0.to_string()
    }

    #[inline(never)]
    pub fn from_decimal(text: &str) -> Self {
        Self(text.parse().expect("malachite refuses the digits"))
    }
}

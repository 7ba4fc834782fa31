//! dashu's natural numbers, with its `fma-ntt` transform.

use dashu_int::{UBig, ops::DivRem};

pub struct Natural(UBig);

impl Natural {
    pub fn new(limbs: &[u64]) -> Self {
        Self(UBig::from_words(limbs))
    }

    pub fn limbs(&self) -> Vec<u64> {
        self.0.as_words().to_vec()
    }

    #[inline(never)]
    pub fn mul(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0)
    }

    #[inline(never)]
    pub fn square(&self) -> Self {
        Self(self.0.sqr())
    }

    #[inline(never)]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = (&self.0).div_rem(&divisor.0);
        (Self(quotient), Self(remainder))
    }

    #[inline(never)]
    pub fn to_decimal(&self) -> String {
        self.0.to_string()
    }

    #[inline(never)]
    pub fn from_decimal(text: &str) -> Self {
        Self(text.parse().expect("dashu refuses the digits"))
    }
}

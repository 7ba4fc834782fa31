//! malachite's natural numbers.

use malachite_base::num::arithmetic::traits::Square;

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
}

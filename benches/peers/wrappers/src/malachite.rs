//! malachite's natural numbers.

use malachite_base::num::arithmetic::traits::{
    BinomialCoefficient, DivRem, ExtendedGcd, Factorial, FloorRoot, Gcd, Square, UnsignedAbs,
};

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
    pub fn gcd(&self, other: &Self) -> Self {
        Self((&self.0).gcd(&other.0))
    }

    /// The gcd, and the magnitudes of the cofactors.
    #[inline(never)]
    pub fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        let (gcd, s, t) = (&self.0).extended_gcd(&other.0);
        [gcd, s.unsigned_abs(), t.unsigned_abs()].map(Self)
    }

    #[inline(never)]
    pub fn root(&self, n: u32) -> Self {
        Self((&self.0).floor_root(n.into()))
    }

    #[inline(never)]
    pub fn binomial(n: u32, k: u32) -> Self {
        let [n, k] = [n, k].map(malachite_nz::natural::Natural::from);
        Self(BinomialCoefficient::binomial_coefficient(n, k))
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

/// Residues and their coprime moduli.
pub struct Congruences([Vec<malachite_nz::natural::Natural>; 2]);

impl Congruences {
    pub fn new(residues: Vec<Natural>, moduli: Vec<Natural>) -> Self {
        Self([residues, moduli].map(|list| list.into_iter().map(|number| number.0).collect()))
    }

    #[inline(never)]
    pub fn solve(&self) -> Natural {
        let [residues, moduli] = &self.0;
        Natural(
            malachite_nz::natural::Natural::multi_crt(moduli, residues)
                .expect("a factor is shared"),
        )
    }
}

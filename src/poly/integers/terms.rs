//! The nonzero terms of a series, for finding another series one term at a time.

use super::Int;

/// Exponents from 1, rising, with their coefficients.
pub(super) struct Terms<'a, T>(Vec<(usize, &'a T)>);

impl<'a, T: Int> Terms<'a, T> {
    pub fn above_constant(f: &'a [T]) -> Self {
        Self(f.iter().enumerate().skip(1).filter(|(_, x)| !x.is_zero()).collect())
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &'a T)> {
        self.0.iter().copied()
    }

    pub fn limbs(&self) -> usize {
        self.iter().map(|(_, x)| x.limb_len()).sum()
    }

    /// Σ `product`(j, f[j], g[m − j]) over the pairs that are not zero, where g has m terms.
    pub fn next_sum(&self, g: &[T], product: impl Fn(usize, &T, &T) -> T) -> T {
        let pairs = self.iter().map_while(|(j, x)| Some((j, x, &g[g.len().checked_sub(j)?])));
        let products = pairs.filter(|(_, _, y)| !y.is_zero()).map(|(j, x, y)| product(j, x, y));
        products.reduce(T::add).unwrap_or_else(T::zero)
    }
}

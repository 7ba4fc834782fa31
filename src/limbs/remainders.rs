//! Remainders by many moduli at once, and the number that has given remainders.

use super::carry::{add_assign, trimmed};
use super::div::div_rem;
use super::gcd::{gcd, modinv};
use super::linear::{padded, trim};
use super::mul::mul;
use super::mul::multiplier::Multiplier;
use super::tree::balanced_split;
use crate::recipe::tuning::PARALLEL_TREE_LIMBS;
use crate::runtime::parallel;
use std::borrow::Cow;

/// Nonzero numbers without high zeros, end to end.
#[derive(Clone, Copy)]
pub(crate) struct Moduli<'a> {
    pub(crate) limbs: &'a [u64],
    /// Where each modulus starts in `limbs`, and where the last one ends.
    pub(crate) bounds: &'a [usize],
}

impl<'a> Moduli<'a> {
    fn count(self) -> usize {
        self.bounds.len() - 1
    }

    fn limb_len(self) -> usize {
        self.bounds[self.count()] - self.bounds[0]
    }

    fn get(self, index: usize) -> &'a [u64] {
        &self.limbs[self.bounds[index]..self.bounds[index + 1]]
    }

    fn halves(self) -> [Self; 2] {
        let split = balanced_split(self.bounds);
        [&self.bounds[..=split], &self.bounds[split..]].map(|bounds| Self { bounds, ..self })
    }

    /// Runs the work for two halves of these moduli, side by side if they are long.
    fn join<T: Send>(
        self,
        low: impl FnOnce() -> T + Send,
        high: impl FnOnce() -> T + Send,
    ) -> [T; 2] {
        parallel::join(self.limb_len() >= PARALLEL_TREE_LIMBS, low, high).into()
    }

    /// x modulo each, without high zeros. There is at least one modulus.
    pub(crate) fn remainders(self, x: &[u64]) -> Vec<Vec<u64>> {
        let mut remainders = vec![Vec::new(); self.count()];
        self.write_remainders(trimmed(x), &mut remainders);
        remainders
    }

    fn write_remainders(self, x: &[u64], out: &mut [Vec<u64>]) {
        if let [remainder] = out {
            *remainder = trim(div_rem(x, self.get(0)).1);
        } else if self.limb_len() > x.len() + x.len() / 2 {
            // A product far above x would not reduce it.
            let [low, high] = self.halves();
            let (low_out, high_out) = out.split_at_mut(low.count());
            self.join(|| low.write_remainders(x, low_out), || high.write_remainders(x, high_out));
        } else {
            Tree::new(self).write_remainders(x, out);
        }
    }

    /// The least number with these residues, or the first two indices whose moduli share a factor.
    /// There is at least one modulus, and the result may have high zeros.
    ///
    /// With P the product of the moduli, it is Σ wᵢ · P / mᵢ modulo P, where wᵢ is the residue
    /// divided by P / mᵢ modulo mᵢ. And P / mᵢ is congruent to Σ P / mⱼ, whose other terms vanish.
    pub(crate) fn crt(
        self,
        residues: impl Iterator<Item = Vec<u64>>,
    ) -> Result<Vec<u64>, [usize; 2]> {
        let tree = Tree::new(self);
        let mut weights = vec![vec![1]; self.count()];
        tree.write_remainders(&tree.weighted_sum(&weights), &mut weights);
        for (index, (weight, residue)) in weights.iter_mut().zip(residues).enumerate() {
            let modulus = self.get(index);
            let inverse = modinv(weight, modulus).ok_or_else(|| [index, self.partner(index)])?;
            *weight = div_rem(&mul(&inverse, &residue), modulus).1;
        }
        Ok(div_rem(&tree.weighted_sum(&weights), &tree.product).1)
    }

    /// The first later modulus that shares a factor with this one, which must exist.
    fn partner(self, index: usize) -> usize {
        let later = Self { bounds: &self.bounds[index + 1..], ..self };
        let shares = |(offset, remainder): (usize, Vec<u64>)| {
            let modulus = later.get(offset).to_vec();
            trim(if remainder.is_empty() { modulus } else { gcd(remainder, modulus) }) != [1]
        };
        let offset = later.remainders(self.get(index)).into_iter().enumerate().position(shares);
        index + 1 + offset.expect("an earlier partner would have had no inverse either")
    }
}

/// The product of some moduli, over the same for each half of them.
struct Tree<'a> {
    moduli: Moduli<'a>,
    product: Cow<'a, [u64]>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a> Tree<'a> {
    fn new(moduli: Moduli<'a>) -> Self {
        if moduli.count() == 1 {
            return Self { moduli, product: moduli.get(0).into(), halves: None };
        }
        let [low, high] = moduli.halves();
        let halves = moduli.join(|| Self::new(low), || Self::new(high));
        let product = trim(mul(&halves[0].product, &halves[1].product)).into();
        Self { moduli, product, halves: Some(Box::new(halves)) }
    }

    /// Bernstein's scaled remainder tree, which needs only this one division.
    fn write_remainders(&self, x: &[u64], out: &mut [Vec<u64>]) {
        let len = self.product.len() + 1;
        let mut fraction = div_rem(&padded(x, len, 0), &self.product).0;
        fraction.resize(len, 0);
        self.descend(fraction, out);
    }

    /// From the fractional part of x / product, in one limb more than the product has.
    ///
    /// Times one half's product, it is the other half's fraction. The limbs that wrap around and
    /// those that are dropped each move a remainder by about 1 / B, so rounding restores it.
    fn descend(&self, fraction: Vec<u64>, out: &mut [Vec<u64>]) {
        let len = fraction.len();
        let Some([low, high]) = self.halves.as_deref() else {
            let mut remainder = mul(&fraction, &self.product);
            add_assign(&mut remainder[len - 1..], &[1 << 63]);
            remainder.drain(..len);
            out[0] = if remainder == *self.product { Vec::new() } else { trim(remainder) };
            return;
        };
        let longer = low.product.len().max(high.product.len());
        let kept = Multiplier::wrapping(len, longer, len, 2).keep(fraction);
        let fraction_of = |half: &Self, other: &Self| {
            kept.times(&other.product)[len - 1 - half.product.len()..len].to_vec()
        };
        let [first, second] =
            self.moduli.join(|| fraction_of(low, high), || fraction_of(high, low));
        drop(kept);
        let (low_out, high_out) = out.split_at_mut(low.moduli.count());
        self.moduli.join(|| low.descend(first, low_out), || high.descend(second, high_out));
    }

    /// Σ weightᵢ · product / modulusᵢ.
    fn weighted_sum(&self, weights: &[Vec<u64>]) -> Vec<u64> {
        let Some([low, high]) = self.halves.as_deref() else { return weights[0].clone() };
        let (low_weights, high_weights) = weights.split_at(low.moduli.count());
        let [mut sum, other] = self.moduli.join(
            || mul(&low.weighted_sum(low_weights), &high.product),
            || mul(&high.weighted_sum(high_weights), &low.product),
        );
        sum.resize(sum.len().max(other.len()) + 1, 0);
        add_assign(&mut sum, &other);
        trim(sum)
    }
}

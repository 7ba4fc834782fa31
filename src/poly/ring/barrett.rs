//! Barrett's reduction modulo two to four limbs, in loops of fixed length. Below, B is 2^64.

use crate::limbs::carry::{sub_assign, trimmed};
use crate::limbs::div::divide;

/// The scalar fields of elliptic curves fit this many limbs.
pub(super) const SHORT_LIMBS: usize = 4;

/// Room for a sum of products of residues, which has one limb more than a product.
pub(super) type Sum = [u64; 2 * SHORT_LIMBS + 1];

/// A modulus m of w limbs.
pub(super) struct Barrett {
    width: usize,
    m: [u64; SHORT_LIMBS + 1],
    /// ⌊(B^(2w+1) − 1) / m⌋, in w + 2 limbs.
    reciprocal: [u64; SHORT_LIMBS + 2],
}

impl Barrett {
    /// `None` unless the modulus, whose top limb is not zero, has two to four.
    pub fn new(modulus: &[u64]) -> Option<Self> {
        let width = Some(modulus.len()).filter(|width| (2..=SHORT_LIMBS).contains(width))?;
        let (mut m, mut reciprocal) = ([0; SHORT_LIMBS + 1], [0; SHORT_LIMBS + 2]);
        m[..width].copy_from_slice(modulus);
        let mut window = [vec![u64::MAX; 2 * width + 1], vec![0]].concat();
        divide(&mut reciprocal[..width + 2], &mut window, &mut modulus.to_vec());
        Some(Self { width, m, reciprocal })
    }

    /// x mod m, for x below B^(2w+1).
    pub fn reduce(&self, x: &Sum) -> [u64; SHORT_LIMBS] {
        match self.width {
            2 => self.reduce_in::<2>(x),
            3 => self.reduce_in::<3>(x),
            _ => self.reduce_in::<SHORT_LIMBS>(x),
        }
    }

    fn reduce_in<const W: usize>(&self, x: &Sum) -> [u64; SHORT_LIMBS] {
        debug_assert!(trimmed(x).len() <= 2 * W + 1);
        let mut rest = [0; SHORT_LIMBS + 1];
        let (m, remainder) = (&self.m[..=W], &mut rest[..=W]);
        remainder.copy_from_slice(&x[..=W]);
        if x[W..].iter().any(|&limb| limb != 0) || !is_below(remainder, m) {
            // Each of three roundings costs the quotient about 1, so w + 1 limbs hold the remainder.
            let (mut estimate, mut multiple) = ([0; 2 * SHORT_LIMBS + 4], [0; SHORT_LIMBS + 1]);
            write_low_product(&mut estimate, &x[W - 1..=2 * W], &self.reciprocal[..W + 2]);
            write_low_product(&mut multiple[..=W], &m[..W], &estimate[W + 2..][..=W]);
            sub_assign(remainder, &multiple[..=W]);
            while !is_below(remainder, m) {
                sub_assign(remainder, m);
            }
        }
        std::array::from_fn(|i| rest[i])
    }
}

/// For equal lengths.
#[inline(always)]
fn is_below(x: &[u64], y: &[u64]) -> bool {
    x.iter().rev().lt(y.iter().rev())
}

/// Writes as many limbs of a · b as fit `out`, which holds zeros.
#[inline(always)]
fn write_low_product(out: &mut [u64], a: &[u64], b: &[u64]) {
    for (i, &x) in a.iter().enumerate() {
        let mut carry = 0;
        for (limb, &y) in out[i..].iter_mut().zip(b) {
            let sum = u128::from(x) * u128::from(y) + u128::from(*limb) + u128::from(carry);
            (*limb, carry) = (sum as u64, (sum >> 64) as u64);
        }
        if let Some(top) = out.get_mut(i + b.len()) {
            *top = carry;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    #[test]
    fn the_extremes_of_each_width_reduce_exactly() {
        let power = |bits: usize| BigUint::from(1_u8) << bits;
        for width in 2..=SHORT_LIMBS {
            let (least, bound) = (power(64 * (width - 1)), power(64 * (2 * width + 1)));
            for m in
                [&least + 0_u8, &least + 1_u8, &least * 12_345_u32 - 1_u8, power(64 * width) - 1_u8]
            {
                let barrett = Barrett::new(&m.to_u64_digits()).unwrap();
                let last_multiple = (&bound - 1_u8) / &m * &m;
                for x in [
                    &m - 1_u8,
                    m.clone(),
                    &m * &m,
                    &last_multiple - 1_u8,
                    last_multiple,
                    &bound - 1_u8,
                ] {
                    let limbs = x.to_u64_digits();
                    let sum = std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0));
                    assert_eq!(
                        trimmed(&barrett.reduce(&sum)),
                        (&x % &m).to_u64_digits(),
                        "{x} mod {m}"
                    );
                }
            }
        }
    }
}

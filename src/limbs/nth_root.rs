//! The floor of an n-th root, by Newton's method at the precision of the root, not of the number.

use super::carry::{add_assign, is_less, sub_assign, trimmed};
use super::div::div_rem;
use super::linear::{bit_len, push_word, shifted_left, shifted_right, trim};
use super::mul::{mul, square};
use super::power::pow;

/// The bits of a root that come from an `f64`, which leaves 8 for its rounding errors.
const FLOAT_BITS: u64 = 44;
/// The bits below the root's last that are estimated too. Only if they are nearly all ones does a
/// whole power have to decide.
const GUARD_BITS: u64 = 16;

/// ⌊x^(1/n)⌋ for nonzero x and n ≥ 2, possibly with high zeros.
pub(crate) fn nth_root(x: &[u64], n: u32) -> Vec<u64> {
    let root = Root { x, n: n.into(), log2: (bit_len(x) - 1) / u64::from(n) };
    if root.log2 == 0 {
        return vec![1];
    }
    let precision = (root.log2 + GUARD_BITS).max(FLOAT_BITS);
    let mut estimate = root.estimate(precision);
    let lower = trim(shifted_right(&estimate, precision - root.log2));
    push_word(&mut estimate, 1, 3);
    let upper = trim(shifted_right(&estimate, precision - root.log2));
    let is_too_high = || pow(&mut upper.clone(), root.n, |power| is_less(x, power));
    if lower == upper || is_too_high() { lower } else { upper }
}

/// The real number x^(1/n) = ρ · 2^`log2`, with 1 ≤ ρ < 2.
struct Root<'a> {
    x: &'a [u64],
    n: u64,
    log2: u64,
}

impl Root<'_> {
    /// An integer less than 3 below ρ · 2^precision, and not above it, without high zeros.
    fn estimate(&self, precision: u64) -> Vec<u64> {
        let mut estimate = if precision <= FLOAT_BITS {
            let dropped = bit_len(self.x).saturating_sub(64);
            let top = shifted_right(self.x, dropped)[0] as f64;
            let exponent = dropped as i64 - (self.log2 * self.n) as i64;
            let rho = ((top.log2() + exponent as f64) / self.n as f64).exp2();
            vec![(rho * (1_u64 << precision) as f64) as u64]
        } else {
            // A step takes a relative error ε < 2^(2 − known) to n ε² / 2, which is a quarter of a
            // unit here. As n is below 2^32, `known` is below the precision.
            let known = (precision + u64::from(self.n.ilog2()) + 8) / 2;
            self.refine(&self.estimate(known), known, precision)
        };
        // Either way, the value that was rounded down was off by less than a half.
        sub_assign(&mut estimate, &[1]);
        trim(estimate)
    }

    /// One step r + (X − rⁿ) / (n rⁿ⁻¹), from `known` bits after the point to `precision`.
    /// X is x, scaled so that its root is ρ · 2^known.
    fn refine(&self, rough: &[u64], known: u64, precision: u64) -> Vec<u64> {
        let gained = precision - known;
        let (power, dropped) = top_of_power(rough, self.n - 1, (precision / 64) as usize + 3);
        let scale = self.n as i64 * (known as i64 - self.log2 as i64) - 64 * dropped as i64;
        let mut residual = scaled(self.x, scale);
        // Both factors are rounded down, so this does not borrow.
        sub_assign(&mut residual, trimmed(&mul(&power, rough)));

        // The quotient is below 2^(gained + 2), so the top of the divisor decides it.
        let ignored = power.len().saturating_sub((gained / 64) as usize + 3);
        let mut slope = power[ignored..].to_vec();
        push_word(&mut slope, self.n, 0);
        let step = div_rem(&scaled(&residual, gained as i64 - 64 * ignored as i64), &slope).0;
        let mut estimate = shifted_left(rough, gained);
        add_assign(&mut estimate, trimmed(&step));
        estimate
    }
}

/// ⌊x · 2^bits⌋, where at least a limb is left.
fn scaled(x: &[u64], bits: i64) -> Vec<u64> {
    if bits >= 0 { shifted_left(x, bits as u64) } else { shifted_right(x, bits.unsigned_abs()) }
}

/// The top `len` limbs of x^k, and how many are below them. They are low by less than a relative
/// 2k · B^(1 − len), and the step divides that by n.
fn top_of_power(x: &[u64], k: u64, len: usize) -> (Vec<u64>, u64) {
    let cut = |product: Vec<u64>, dropped: u64| {
        let mut product = trim(product);
        let excess = product.len().saturating_sub(len);
        product.drain(..excess);
        (product, dropped + excess as u64)
    };
    (0..k.ilog2()).rev().fold((x.to_vec(), 0), |(power, dropped), bit| {
        let (power, dropped) = cut(square(&power), 2 * dropped);
        if k >> bit & 1 == 1 { cut(mul(&power, x), dropped) } else { (power, dropped) }
    })
}

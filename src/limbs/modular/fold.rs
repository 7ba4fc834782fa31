//! Reduction modulo 2^k − c or 2^k + c for a word c, where high · 2^k + low ≡ low ± high · c.

use super::negate;
use crate::limbs::carry::{add_assign, is_less, sub_assign, trimmed};
use crate::limbs::linear::{bit_len, push_word, shifted_right};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Fold {
    k: u64,
    c: u64,
    /// Whether the modulus is 2^k + c.
    is_above: bool,
}

impl Fold {
    /// The form of m, if it has one. With three limbs or more, each fold gains at least a limb.
    pub(super) fn of(m: &[u64]) -> Option<Self> {
        let [low, ref middle @ .., top] = *m else { return None };
        let is_filled = |with: u64| !middle.is_empty() && middle.iter().all(|&limb| limb == with);
        if top.is_power_of_two() && is_filled(0) {
            Some(Self { k: bit_len(m) - 1, c: low, is_above: true })
        } else if top & top.wrapping_add(1) == 0 && low != 0 && is_filled(u64::MAX) {
            Some(Self { k: bit_len(m), c: low.wrapping_neg(), is_above: false })
        } else {
            None
        }
    }

    /// Leaves the remainder in the low limbs of `window`, which is longer than m.
    pub(super) fn reduce(&self, window: &mut [u64], m: &[u64]) {
        let (n, split, mut is_negated) = (m.len(), (self.k / 64) as usize, false);
        while bit_len(window) > self.k {
            let len = trimmed(window).len();
            let window = &mut window[..len.max(n + 1)];
            let mut high = shifted_right(&window[..len], self.k);
            window[split] &= (1 << (self.k % 64)) - 1;
            window[split + 1..].fill(0);
            if self.c != 1 {
                push_word(&mut high, self.c, 0);
            }
            if !self.is_above {
                add_assign(window, trimmed(&high));
            } else if sub_assign(window, trimmed(&high)) {
                window.iter_mut().for_each(|limb| *limb = !*limb);
                add_assign(window, &[1]);
                is_negated = !is_negated;
            }
        }
        // It is now below 2^k, and so below 2m.
        if !is_less(&window[..n], m) {
            sub_assign(&mut window[..n], m);
        }
        if is_negated {
            negate(&mut window[..n], m);
        }
    }
}

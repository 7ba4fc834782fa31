//! Arithmetic modulo one number m of n limbs: a plain product, then a reduction.

#[cfg(target_arch = "x86_64")]
mod barrett;
mod fold;
mod method;
mod montgomery;
pub(crate) mod power;
pub(crate) mod prime;
mod residues;
#[cfg(test)]
mod tests;

use super::carry::{is_less, sub_from, trimmed};
use super::div::{self, inverse::inverse, newton::Divider};
use super::linear::padded;
use super::zeros::with_zeros;
use crate::isa::backend;
use fold::Fold;
use method::{Method, Reduction};
use once_cell::race::OnceBox;

/// A modulus, with what its reductions share.
pub(crate) struct Modulus {
    limbs: Vec<u64>,
    method: Method,
    /// Made by the first reduction that needs it, as short values and Montgomery's need none.
    reducer: OnceBox<Reducer>,
}

/// A [`Reduction`], with its tables.
enum Reducer {
    Division,
    Fold(Fold),
    #[cfg(target_arch = "x86_64")]
    Lanes(barrett::Barrett),
    Inverse(Box<Divider<'static>>),
}

impl Modulus {
    /// For about `uses` reductions. The top limb is not zero.
    pub(crate) fn new(limbs: Vec<u64>, uses: u64) -> Self {
        Self { method: Method::choose(&limbs, uses, backend()), limbs, reducer: OnceBox::new() }
    }

    #[inline]
    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// Leaves the remainder in the low n limbs of `window`, which has more, the top one zero.
    #[inline]
    pub(crate) fn reduce(&self, window: &mut [u64]) {
        debug_assert!(window.len() > self.limbs.len() && window.last() == Some(&0));
        if !is_less(window, &self.limbs) {
            let len = trimmed(window).len();
            self.reduce_trimmed(&mut window[..=len]);
        }
    }

    /// The same, where only the top limb is zero.
    fn reduce_trimmed(&self, window: &mut [u64]) {
        let (n, quotient_len) = (self.limbs.len(), window.len() - self.limbs.len());
        if self.method.reduction.is_wasted_on(quotient_len, n) {
            return self.divide(window);
        }
        match self.reducer.get_or_init(|| Box::new(self.prepare())) {
            Reducer::Division => self.divide(window),
            Reducer::Fold(fold) => fold.reduce(window, &self.limbs),
            #[cfg(target_arch = "x86_64")]
            Reducer::Lanes(barrett) => barrett.reduce(window, &self.limbs),
            Reducer::Inverse(divider) => {
                with_zeros([quotient_len], |[quotient]| divider.divide(quotient, window));
            }
        }
    }

    fn prepare(&self) -> Reducer {
        let m = &self.limbs;
        match self.method.reduction {
            Reduction::Division => Reducer::Division,
            Reduction::Fold(fold) => Reducer::Fold(fold),
            #[cfg(target_arch = "x86_64")]
            Reduction::Lanes => Reducer::Lanes(barrett::Barrett::new(m)),
            // One block takes a product's whole quotient, of n + 1 limbs.
            Reduction::Inverse => {
                let divider = Divider::new(m.clone(), inverse(m, m.len() + 2), MANY_BLOCKS);
                Reducer::Inverse(Box::new(divider))
            }
        }
    }

    /// As [`Self::reduce`], with nothing prepared.
    fn divide(&self, window: &mut [u64]) {
        let n = self.limbs.len();
        with_zeros([window.len() - n, n], |[quotient, divisor]| {
            divisor.copy_from_slice(&self.limbs);
            div::divide(quotient, window, divisor);
        });
    }

    /// x mod m, in n limbs.
    pub(crate) fn remainder(&self, x: &[u64]) -> Vec<u64> {
        let mut window = padded(x, 0, self.limbs.len().saturating_sub(x.len()) + 1);
        self.reduce(&mut window);
        window.truncate(self.limbs.len());
        window
    }

    /// x = −x mod m, for a residue of n limbs.
    #[inline]
    pub(crate) fn negate(&self, x: &mut [u64]) {
        negate(x, &self.limbs);
    }
}

/// So many uses that a transform is worth keeping wherever it gains at all.
const MANY_BLOCKS: usize = 1000;

#[inline]
fn negate(x: &mut [u64], m: &[u64]) {
    if !trimmed(x).is_empty() {
        sub_from(x, m);
    }
}

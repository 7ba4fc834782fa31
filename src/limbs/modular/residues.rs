//! A chain of products in place, on residues of n limbs in the form that the method prefers.

use super::Modulus;
use super::montgomery::Montgomery;
use crate::limbs::carry::{add_assign, sub_assign};
use crate::limbs::linear::padded;
use crate::limbs::mul::write_product;
use crate::runtime::memory::zeroed;

/// The form of x is x · B^n mod m with Montgomery's method, and otherwise x mod m. Either way
/// each residue has one form, and sums and differences keep it.
pub(super) struct Residues<'a> {
    pub(super) modulus: &'a Modulus,
    montgomery: Option<Montgomery>,
    /// A product, and a limb more.
    window: Vec<u64>,
}

impl<'a> Residues<'a> {
    pub(super) fn new(modulus: &'a Modulus) -> Self {
        let montgomery = modulus.method.montgomery.then(|| Montgomery::new(&modulus.limbs));
        Self { modulus, montgomery, window: zeroed(2 * modulus.limbs.len() + 1) }
    }

    /// The form of any number.
    pub(super) fn enter(&self, x: &[u64]) -> Vec<u64> {
        if self.montgomery.is_none() {
            return self.modulus.remainder(x);
        }
        let n = self.modulus.limbs.len();
        let mut window = padded(x, n, 1);
        self.modulus.divide(&mut window);
        window.truncate(n);
        window
    }

    /// Turns a form back into its residue.
    pub(super) fn leave(&mut self, x: &mut [u64]) {
        if self.montgomery.is_some() {
            self.window.fill(0);
            self.window[..x.len()].copy_from_slice(x);
            self.reduce_into(x);
        }
    }

    /// x = x · y.
    pub(super) fn mul(&mut self, x: &mut [u64], y: &[u64]) {
        write_product(&mut self.window[..2 * x.len()], x, y);
        self.reduce_into(x);
    }

    /// x = x².
    pub(super) fn square(&mut self, x: &mut [u64]) {
        write_product(&mut self.window[..2 * x.len()], x, x);
        self.reduce_into(x);
    }

    /// x = x − y.
    pub(super) fn sub(&self, x: &mut [u64], y: &[u64]) {
        if sub_assign(x, y) {
            add_assign(x, &self.modulus.limbs);
        }
    }

    #[inline]
    fn reduce_into(&mut self, x: &mut [u64]) {
        let n = x.len();
        self.window[2 * n] = 0;
        match self.montgomery {
            Some(montgomery) => montgomery.reduce(&mut self.window[..2 * n], &self.modulus.limbs),
            None => self.modulus.reduce(&mut self.window),
        }
        x.copy_from_slice(&self.window[..n]);
    }
}

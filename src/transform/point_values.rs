//! A polynomial kept in transformed form.

use super::Plan;
use crate::runtime::memory::Scratch;
use crate::{Result, Word};
use std::fmt;

/// A polynomial in the form where products take linear time. [`Plan::evaluate`] makes it, and
/// [`Plan::interpolate`] turns it back. It takes 4 or 8 bytes per coefficient and borrows nothing.
///
/// ```
/// let plan = exact_ntt::Plan::new(4, 17_u32)?;
/// let (x, y) = (plan.evaluate(&[1, 1])?, plan.evaluate(&[0, 2])?);
/// assert_eq!(plan.interpolate(x.multiply(&y)?)?, [0, 2, 2, 0]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub struct PointValues<W: Word> {
    pub(super) plan: Plan<W>,
    pub(super) bits: Scratch<u64>,
}

impl<W: Word> PointValues<W> {
    /// Room for the plan's values, with arbitrary contents.
    pub(super) fn unset(plan: &Plan<W>) -> Self {
        let words = plan.engine().geometry().value_words(plan.shape);
        Self { plan: plan.clone(), bits: Scratch::lasting(words) }
    }

    /// The product of both polynomials modulo the plan's xⁿ ∓ 1, in O(n) time.
    ///
    /// # Errors
    ///
    /// Their plans differ in length, prime, kind or root.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::negacyclic(2, 17_u32)?;
    /// let x = plan.evaluate(&[0, 1])?;
    /// assert_eq!(plan.interpolate(x.multiply(&x)?)?, [16, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn multiply(&self, other: &Self) -> Result<Self> {
        self.plan.check_agrees(&other.plan)?;
        let mut product = Self::unset(&self.plan);
        self.plan.engine().multiply_values(
            self.plan.shape,
            &mut product.bits,
            &self.bits,
            &other.bits,
            false,
        );
        Ok(product)
    }

    /// Adds x · y, in O(n) time and any number of times.
    ///
    /// # Errors
    ///
    /// The three plans differ in length, prime, kind or root. `self` is then left as it was.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::new(4, 17_u32)?;
    /// let (mut sum, x) = (plan.evaluate(&[5])?, plan.evaluate(&[1, 1])?);
    /// sum.add_product(&x, &x)?;
    /// assert_eq!(plan.interpolate(sum)?, [6, 2, 1, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn add_product(&mut self, x: &Self, y: &Self) -> Result<()> {
        self.plan.check_agrees(&x.plan)?;
        self.plan.check_agrees(&y.plan)?;
        self.plan.engine().multiply_values(self.plan.shape, &mut self.bits, &x.bits, &y.bits, true);
        Ok(())
    }

    /// Writes the coefficients from `start`, until `out` is full.
    pub(crate) fn interpolate_into(mut self, start: usize, out: &mut [W]) {
        self.plan.engine().interpolate(self.plan.shape, &mut self.bits, start, W::words_mut(out));
    }

    /// Writes the coefficients of the product with `a` from `start`, until `out` is full. `a` has at
    /// most n coefficients. One pass does what `evaluate`, `multiply` and `interpolate` do in three.
    pub(crate) fn multiply_into(&self, a: &[W], start: usize, out: &mut [W]) {
        self.plan.engine().multiply_by_values(
            self.plan.shape,
            W::words(a),
            &self.bits,
            start,
            W::words_mut(out),
        );
    }
}

impl<W: Word> Clone for PointValues<W> {
    fn clone(&self) -> Self {
        let mut copy = Self::unset(&self.plan);
        copy.bits.copy_from_slice(&self.bits);
        copy
    }
}

impl<W: Word> fmt::Debug for PointValues<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointValues").field("plan", &self.plan).finish_non_exhaustive()
    }
}

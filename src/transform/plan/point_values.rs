//! A polynomial points in transformed form.

use super::Plan;
use crate::transform::buffers::Spectrum;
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
    pub(super) values: Spectrum,
}

impl<W: Word> PointValues<W> {
    /// With arbitrary contents.
    fn unset(plan: &Plan<W>) -> Self {
        let word_bytes = plan.engine().geometry().word_bytes;
        Self { plan: plan.clone(), values: Spectrum::unset(&plan.schedule, 1, word_bytes) }
    }

    /// The sum of both polynomials, in O(n) time.
    ///
    /// # Errors
    ///
    /// Their plans differ in length, prime, kind or root.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::new(4, 17_u32)?;
    /// let (x, y) = (plan.evaluate(&[1, 9])?, plan.evaluate(&[2, 9, 5])?);
    /// assert_eq!(plan.interpolate(x.add(&y)?)?, [3, 1, 5, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.plan.check_agrees(&other.plan)?;
        let mut sum = self.clone();
        self.plan.engine().add_values(&mut sum.values, &other.values);
        Ok(sum)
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
        product.write_product(self, other, false);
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
        self.write_product(x, y, true);
        Ok(())
    }

    fn write_product(&mut self, x: &Self, y: &Self, add: bool) {
        let Self { plan, values } = self;
        plan.engine().multiply_values(&plan.schedule(), values, [&x.values, &y.values], add);
    }
}

impl<W: Word> Clone for PointValues<W> {
    fn clone(&self) -> Self {
        let mut copy = Self::unset(&self.plan);
        copy.values.0.get_mut::<u64>(0).copy_from_slice(self.values.0.get(0));
        copy
    }
}

impl<W: Word> fmt::Debug for PointValues<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PointValues").field("plan", &self.plan).finish_non_exhaustive()
    }
}

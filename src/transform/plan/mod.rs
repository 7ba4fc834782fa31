//! The tuned transform of one length modulo one prime.

mod point_values;

use super::engine::Engine;
use super::prime_cache::Prime;
use super::product::Product;
use crate::field::modular;
use crate::field::prime::{check_root_exists, log_length, two_adicity};
use crate::recipe::schedule::Schedule;
use crate::recipe::{Operands, Target};
use crate::runtime::memory::zeroed;
use crate::{Error, Result, Word};
pub use point_values::PointValues;
use std::{fmt, sync::Arc};

/// Transforms and products of one length n modulo one prime, on the CPU's vector unit.
///
/// The prime is any that fits `W`, and n is a power of two that divides p − 1. Inputs may be
/// unreduced, and results are least residues. A plan is `Send + Sync` and cheap to clone. Its tables
/// are built on first use and take under 1 MiB up to n = 2^24.
///
/// ```
/// use exact_ntt::Plan;
///
/// let plan = Plan::new(4, 17_u32)?;
/// assert_eq!(plan.multiply(&[1, 2, 3, 4], &[5, 6, 7, 8])?, [15, 0, 15, 9]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[derive(Clone)]
pub struct Plan<W: Word> {
    prime: Arc<Prime>,
    /// On one thread.
    schedule: Schedule,
    p: W,
    /// The root of order n, if it is not the default one.
    own_root: Option<u64>,
}

impl<W: Word> Plan<W> {
    /// A plan for products modulo xⁿ − 1, with the default root of order n: g^((p−1)/n), where g is
    /// the least quadratic non-residue. A thread's first plan for a prime takes some microseconds.
    ///
    /// # Errors
    ///
    /// `p` is not prime, or `n` is not a power of two that divides `p - 1`.
    ///
    /// ```
    /// use exact_ntt::Plan;
    ///
    /// assert!(Plan::new(1 << 30, 0xffff_ffff_0000_0001_u64).is_ok());
    /// assert!(Plan::new(4, 1_000_000_007_u32).is_err());
    /// ```
    pub fn new(n: usize, p: W) -> Result<Self> {
        Self::with_default_root(n, p, 0)
    }

    /// Like [`Plan::new`], but with the root `omega`.
    ///
    /// # Errors
    ///
    /// As for [`Plan::new`], or `omega` does not have order exactly `n`.
    ///
    /// ```
    /// let mut values = [1, 2, 3, 4];
    /// exact_ntt::Plan::with_root(4, 17_u32, 4)?.forward(&mut values)?;
    /// assert_eq!(values, [10, 7, 15, 6]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn with_root(n: usize, p: W, omega: W) -> Result<Self> {
        let default = Self::new(n, p)?;
        let (p, order) = (p.into(), n as u64);
        let omega = omega.into() % p;
        if omega == modular::pow(default.prime.root, (1 << two_adicity(p)) / order, p) {
            return Ok(default);
        }
        if n == 1 || modular::pow(omega, order / 2, p) != p - 1 {
            return Err(Error::WrongRootOrder { order: n });
        }
        let prime = Arc::new(Prime::with_root(p, omega, n.ilog2()));
        Ok(Self { prime, own_root: Some(omega), ..default })
    }

    /// A plan for products modulo xⁿ + 1. Its `forward` gives A(ψ^(2j+1)), where ψ is the default
    /// root of order 2n. It costs as much as [`Plan::new`].
    ///
    /// # Errors
    ///
    /// `p` is not prime, or `n` is not a power of two such that 2n divides `p - 1`.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::negacyclic(4, 17_u32)?;
    /// assert_eq!(plan.multiply(&[1, 2, 3, 4], &[5, 6, 7, 8])?, [12, 15, 2, 9]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn negacyclic(n: usize, p: W) -> Result<Self> {
        Self::with_default_root(n, p, 1)
    }

    fn with_default_root(n: usize, p: W, node: usize) -> Result<Self> {
        let modulus = p.into();
        if modulus == 0 {
            return Err(Error::ZeroModulus);
        }
        let prime = Prime::cached(modulus).ok_or(Error::NotPrime { modulus })?;
        check_root_exists(log_length(n)? + node as u32, modulus)?;
        let schedule = Schedule::cyclic(n, node, prime.engine(n).geometry());
        Ok(Self { prime, schedule, p, own_root: None })
    }

    /// Replaces n coefficients by their values in natural order, as [`fft`](crate::fft) does, in
    /// O(n log n) time. For products, [`Plan::evaluate`] is faster.
    ///
    /// # Errors
    ///
    /// The length is not n. `values` is then left as it was.
    ///
    /// ```
    /// let mut values = [3, 1];
    /// exact_ntt::Plan::new(2, 17_u32)?.forward(&mut values)?;
    /// assert_eq!(values, [4, 2]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn forward(&self, values: &mut [W]) -> Result<()> {
        self.transform(false, values)
    }

    /// Undoes [`Plan::forward`], at the same cost.
    ///
    /// # Errors
    ///
    /// The length is not n. `values` is then left as it was.
    ///
    /// ```
    /// let mut values = [4, 2];
    /// exact_ntt::Plan::new(2, 17_u32)?.inverse(&mut values)?;
    /// assert_eq!(values, [3, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn inverse(&self, values: &mut [W]) -> Result<()> {
        self.transform(true, values)
    }

    fn transform(&self, inverse: bool, values: &mut [W]) -> Result<()> {
        if values.len() != self.schedule.shape.len {
            return Err(Error::WrongLength {
                expected: self.schedule.shape.len,
                actual: values.len(),
            });
        }
        self.engine().transform(&self.schedule(), inverse, W::words_mut(values));
        Ok(())
    }

    /// The n coefficients of a · b modulo xⁿ ∓ 1, by three transforms. Shorter inputs are padded
    /// with zeros.
    ///
    /// # Errors
    ///
    /// An input has more than n coefficients.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::new(4, 17_u32)?;
    /// assert_eq!(plan.multiply(&[1, 1], &[1, 1])?, [1, 2, 1, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn multiply(&self, a: &[W], b: &[W]) -> Result<Vec<W>> {
        self.check_fits(a)?;
        self.check_fits(b)?;
        let mut out = zeroed(self.schedule.shape.len);
        let product = Product::of(Operands::of(a, b).map(W::words));
        self.engine().multiply(&self.schedule(), product, W::words_mut(&mut out));
        Ok(out)
    }

    /// The point values of `a`, padded with zeros, for use in many products. It costs one transform.
    ///
    /// # Errors
    ///
    /// `a` has more than n coefficients.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::new(4, 17_u32)?;
    /// let x = plan.evaluate(&[1, 1])?;
    /// assert_eq!(plan.interpolate(x.multiply(&x)?.multiply(&x)?)?, [1, 3, 3, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate(&self, a: &[W]) -> Result<PointValues<W>> {
        self.check_fits(a)?;
        Ok(PointValues {
            plan: self.clone(),
            values: self.engine().keep(&self.schedule(), W::words(a)),
        })
    }

    /// The n coefficients that have these point values. It costs one transform.
    ///
    /// # Errors
    ///
    /// The values come from a plan with another length, prime, kind or root.
    ///
    /// ```
    /// let plan = exact_ntt::Plan::new(4, 17_u32)?;
    /// assert_eq!(plan.interpolate(plan.evaluate(&[20, 5])?)?, [3, 5, 0, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn interpolate(&self, values: PointValues<W>) -> Result<Vec<W>> {
        self.check_agrees(&values.plan)?;
        let mut out = zeroed(self.schedule.shape.len);
        self.engine().interpolate(&self.schedule(), values.values, W::words_mut(&mut out));
        Ok(out)
    }

    /// For the caller's threads.
    fn schedule(&self) -> Schedule {
        self.schedule.shared(1, Target::current(self.schedule.shape.len).threads)
    }

    fn engine(&self) -> &dyn Engine {
        self.prime.engine(self.schedule.shape.len)
    }

    fn check_fits(&self, a: &[W]) -> Result<()> {
        if a.len() > self.schedule.shape.len {
            return Err(Error::TooManyCoefficients {
                limit: self.schedule.shape.len,
                actual: a.len(),
            });
        }
        Ok(())
    }

    fn check_agrees(&self, other: &Self) -> Result<()> {
        let properties = [
            ("length", self.schedule.shape.len == other.schedule.shape.len),
            ("prime", self.p == other.p),
            ("kind", self.schedule.shape.node == other.schedule.shape.node),
            ("root", self.own_root == other.own_root),
        ];
        match properties.into_iter().find(|&(_, agrees)| !agrees) {
            Some((property, _)) => Err(Error::PlanMismatch { property }),
            None => Ok(()),
        }
    }
}

impl<W: Word> fmt::Debug for Plan<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plan")
            .field("n", &self.schedule.shape.len)
            .field("p", &self.p)
            .field("negacyclic", &(self.schedule.shape.node == 1))
            .finish_non_exhaustive()
    }
}

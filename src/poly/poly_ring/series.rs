//! Power series, derivatives and integrals.

use super::{PolyRing, Residue, with_ring};
use crate::Result;
use crate::poly::ring::low;

impl<R: Residue> PolyRing<R> {
    /// The first n terms of 1/a, in O(n log n).
    ///
    /// # Errors
    ///
    /// The constant term has no inverse, or n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.inv_series(&[1, 9, 9], 7)?, [1, 1, 2, 3, 5, 8, 3]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn inv_series(&self, a: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.inv_series(&ring.import(read(a, n)), n)?)))
    }

    /// The first n terms of log a, in O(n log n).
    ///
    /// # Errors
    ///
    /// The constant term is not 1, one of 2 … n − 1 has no inverse, or n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(35_u32)?;
    /// assert_eq!(ring.log_series(&[1, 6], 3)?, [0, 6, 17]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn log_series(&self, a: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.log_series(&ring.import(read(a, n)), n)?)))
    }

    /// The first n terms of exp a, in O(n log n).
    ///
    /// # Errors
    ///
    /// The constant term is not 0, one of 2 … n − 1 has no inverse, or n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(35_u32)?;
    /// assert_eq!(ring.exp_series(&[0, 6], 4)?, [1, 6, 18, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn exp_series(&self, a: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.exp_series(&ring.import(read(a, n)), n)?)))
    }

    /// The first n terms of the square root that [`Poly::sqrt_series`](crate::Poly::sqrt_series)
    /// chooses, in O(n log n).
    ///
    /// # Errors
    ///
    /// a is not a square modulo xⁿ, or n is past the limit. A composite modulus must be odd, and
    /// the lowest term of a must then be 1, x², x⁴, …, with the coefficient 1.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(35_u32)?;
    /// assert_eq!(ring.sqrt_series(&[1, 4], 3)?, [1, 2, 33]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn sqrt_series(&self, a: &[R], n: usize) -> Result<Vec<R>> {
        let a = low(a, n.saturating_mul(2));
        with_ring!(self, |ring| Ok(ring.export_padded(&ring.sqrt_series(&ring.import(a), n)?, n)))
    }

    /// The first n terms of a^`k`, with 0⁰ = 1. It takes O(n log n) if 2 … n − 1 and the lowest nonzero
    /// coefficient have inverses, and otherwise up to 2 log₂ `k` products.
    ///
    /// # Errors
    ///
    /// n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.pow_series(&[2, 1], 3, 3)?, [8, 2, 6]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn pow_series(&self, a: &[R], k: u64, n: usize) -> Result<Vec<R>> {
        let a = low(a, n);
        with_ring!(self, |ring| Ok(ring.export_padded(&ring.pow_series(&ring.import(a), k, n)?, n)))
    }

    /// The first n terms of f(g), for every modulus. If f has m terms, it takes O(n log n · log m).
    ///
    /// # Errors
    ///
    /// The constant term of g is not 0, or n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.compose_series(&[1, 1, 1], &[0, 1, 1], 4)?, [1, 1, 2, 2]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn compose_series(&self, f: &[R], g: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (f, g) = (ring.import(low(f, n)), ring.import(read(g, n)));
            Ok(ring.export(&ring.compose_series(&f, &g, n)?))
        })
    }

    /// The first n terms of the g with f(g) = g(f) = x. It costs about two compositions.
    ///
    /// # Errors
    ///
    /// The constant term is not 0, the coefficient of x has no inverse, or n is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.revert_series(&[0, 1, 9], 6)?, [0, 1, 1, 2, 5, 4]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn revert_series(&self, f: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.revert_series(&ring.import(read(f, n)), n)?)))
    }

    /// The derivative, in one coefficient less if a has any, in linear time.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.derivative(&[7, 3, 5]), [3, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn derivative(&self, a: &[R]) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.derivative(&ring.import(a))))
    }

    /// The antiderivative whose constant term is zero, in one coefficient more, in linear time.
    ///
    /// # Errors
    ///
    /// A term x^(i − 1) is not zero, and i has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.integral(&[7, 0, 3])?, [0, 7, 0, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn integral(&self, a: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.integral(&ring.import(a))?)))
    }
}

/// The terms that n of a result depend on, and the first two, which are checked even for a small n.
fn read<R>(a: &[R], n: usize) -> &[R] {
    low(a, n.max(2))
}

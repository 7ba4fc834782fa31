//! Sums, products and powers.

use super::{PolyRing, Residue, with_ring};
use crate::Result;
use crate::poly::limits::power_len;
use crate::poly::ring::low;
use std::ops::Range;

impl<R: Residue> PolyRing<R> {
    /// a + b, as long as the longer, in linear time.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.add(&[1, 2, 3], &[9, 9]), [0, 1, 3]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn add(&self, a: &[R], b: &[R]) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.add(&ring.import(a), &ring.import(b))))
    }

    /// a − b, as long as the longer, in linear time. With an empty a it negates b.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.sub(&[1, 2], &[1, 3, 1]), [0, 9, 9]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn sub(&self, a: &[R], b: &[R]) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.sub(&ring.import(a), &ring.import(b))))
    }

    /// c · a, in linear time.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.mul_scalar(&[1, 2, 5], &4), [4, 8, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul_scalar(&self, a: &[R], c: &R) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.mul_scalar(&ring.import(a), &ring.element(c))))
    }

    /// a · b, in near-linear time. Lengths n and m give n + m − 1 coefficients, and none if either
    /// is empty.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.mul(&[1, 2], &[3, 5]), [3, 1, 0]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul(&self, a: &[R], b: &[R]) -> Vec<R> {
        self.mul_range(a, b, 0..usize::MAX)
    }

    /// The coefficients of [`mul`](Self::mul) in `range`, as far as it has them. It costs at most the
    /// whole product, and less for a narrow range.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.mul_range(&[1, 2, 1], &[1, 2, 1], 1..3), [4, 6]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul_range(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        let (a, b) = (low(a, range.end), low(b, range.end));
        with_ring!(self, |ring| {
            let (x, y) = (ring.import(a), (!std::ptr::eq(a, b)).then(|| ring.import(b)));
            ring.export(&ring.mul_range(&x, y.as_ref().unwrap_or(&x), range))
        })
    }

    /// a · b modulo xⁿ − 1, in n coefficients, for any n and inputs of any length. It costs at most
    /// one product of n by n.
    ///
    /// # Errors
    ///
    /// n is zero or past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(17_u32)?;
    /// assert_eq!(ring.mul_cyclic(&[1, 2, 3, 4], &[5, 6, 7, 8], 4)?, [15, 0, 15, 9]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul_cyclic(&self, a: &[R], b: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (a, b) = (ring.import(a), ring.import(b));
            Ok(ring.export_padded(&ring.mul_cyclic(&a, &b, n)?, n))
        })
    }

    /// a · b modulo xⁿ + 1, in n coefficients, for any n and inputs of any length. It costs at most
    /// one product of n by n.
    ///
    /// # Errors
    ///
    /// n is zero or past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(17_u32)?;
    /// assert_eq!(ring.mul_negacyclic(&[1, 2, 3, 4], &[5, 6, 7, 8], 4)?, [12, 15, 2, 9]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul_negacyclic(&self, a: &[R], b: &[R], n: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (a, b) = (ring.import(a), ring.import(b));
            Ok(ring.export_padded(&ring.mul_negacyclic(&a, &b, n)?, n))
        })
    }

    /// The product of all factors, which is 1 if there are none, along a balanced tree. It is as long
    /// as [`mul`](Self::mul) would make it.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.product(&[[1, 1], [2, 1], [3, 1]]), [6, 1, 6, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn product(&self, factors: &[impl AsRef<[R]>]) -> Vec<R> {
        with_ring!(self, |ring| {
            let factors = Vec::from_iter(factors.iter().map(|f| ring.import(f.as_ref()).to_vec()));
            ring.export(&ring.product(&Vec::from_iter(factors.iter().map(Vec::as_slice))))
        })
    }

    /// a^`k`, with 0⁰ = 1, in time near-linear in the result. It is as long as [`mul`](Self::mul) would
    /// make it.
    ///
    /// # Errors
    ///
    /// That length is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.pow(&[1, 1], 5)?, [1, 5, 0, 0, 5, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn pow(&self, a: &[R], k: u64) -> Result<Vec<R>> {
        let n = if a.is_empty() { usize::from(k == 0) } else { power_len(a.len(), k)? };
        self.pow_series(a, k, n)
    }
}

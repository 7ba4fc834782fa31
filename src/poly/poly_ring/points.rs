//! Values at points, interpolation, and linear recurrences.

use super::{PolyRing, Residue, with_ring};
use crate::Result;

impl<R: Residue> PolyRing<R> {
    /// f(`x`), by Horner's rule, in O(n) products.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.evaluate(&[1, 3, 1], &3), 9);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate(&self, f: &[R], x: &R) -> R {
        self.evaluate_many(f, std::slice::from_ref(x)).remove(0)
    }

    /// The values at any points, in their order. n coefficients and n points take O(n log² n).
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.evaluate_many(&[1, 3, 1], &[1, 2, 3]), [5, 1, 9]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate_many(&self, f: &[R], xs: &[R]) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.evaluate_many(&ring.import(f), &ring.import(xs))))
    }

    /// The n coefficients of the f with f(`xs[i]`) = `ys[i]` at n points, in O(n log² n).
    ///
    /// # Errors
    ///
    /// The lists differ in length. A point repeats, or the difference of two has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(35_u32)?;
    /// assert_eq!(ring.interpolate(&[1, 2, 3], &[5, 11, 19])?, [1, 3, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn interpolate(&self, xs: &[R], ys: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(
            ring.export(&ring.interpolate(&ring.import(xs), &ring.import(ys))?)
        ))
    }

    /// The values at `a`·`r`ⁱ, for i below `count`. It takes one product if `r` has an inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(100_u32)?;
    /// assert_eq!(ring.evaluate_geometric(&[1, 0, 1], &1, &3, 3), [2, 10, 82]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate_geometric(&self, f: &[R], a: &R, r: &R, count: usize) -> Vec<R> {
        with_ring!(self, |ring| {
            let (a, r) = (ring.element(a), ring.element(r));
            ring.export(&ring.evaluate_geometric(&ring.import(f), &a, &r, count))
        })
    }

    /// The n coefficients of the f with f(`a`·`r`ⁱ) = `ys[i]` for n values. It takes two products.
    ///
    /// # Errors
    ///
    /// A point repeats, or the difference of two has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.interpolate_geometric(&1, &3, &[2, 10, 82])?, [1, 0, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn interpolate_geometric(&self, a: &R, r: &R, ys: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (a, r) = (ring.element(a), ring.element(r));
            Ok(ring.export(&ring.interpolate_geometric(&a, &r, &ring.import(ys))?))
        })
    }

    /// f(x + `c`), in as many coefficients. n of them take one product if 2 … n − 1 have inverses, and
    /// otherwise O(log n) products.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(100_u32)?;
    /// assert_eq!(ring.taylor_shift(&[1, 0, 1], &3), [10, 6, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn taylor_shift(&self, f: &[R], c: &R) -> Vec<R> {
        with_ring!(self, |ring| ring.export(&ring.taylor_shift(&ring.import(f), &ring.element(c))))
    }

    /// As [`shift_samples`](crate::shift_samples): `count` values of f from f(`start`) on, given
    /// f(0) … f(n − 1). It takes one product modulo a prime, and otherwise up to O(n log² n).
    ///
    /// # Errors
    ///
    /// One of 1 … n − 1 has no inverse, or `count` is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.shift_samples(&[0, 1, 4], &9, 2)?, [81, 100]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn shift_samples(&self, samples: &[R], start: &R, count: usize) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (samples, start) = (ring.import(samples), ring.element(start));
            Ok(ring.export(&ring.shift_samples(&samples, &start, count)?))
        })
    }

    /// As [`nth_term`](crate::nth_term): the term a_k of the sequence with a_i = Σ c_j · a_(i−j), in
    /// O(d log d · log k).
    ///
    /// # Errors
    ///
    /// The two lists differ in length.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(100_u32)?;
    /// assert_eq!(ring.nth_term(&[0, 1], &[1, 1], 12)?, 44);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn nth_term(&self, initial: &[R], recurrence: &[R], k: u64) -> Result<R> {
        with_ring!(self, |ring| {
            let (initial, recurrence) = (ring.import(initial), ring.import(recurrence));
            Ok(ring.export(&[ring.nth_term(&initial, &recurrence, k)?]).remove(0))
        })
    }

    /// As [`consecutive_terms`](crate::consecutive_terms): the `count` terms from a_k on.
    ///
    /// # Errors
    ///
    /// The two lists differ in length, or `count` is past the limit.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(100_u32)?;
    /// assert_eq!(ring.consecutive_terms(&[0, 1], &[1, 1], 10, 3)?, [55, 89, 44]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn consecutive_terms(
        &self,
        initial: &[R],
        recurrence: &[R],
        k: u64,
        count: usize,
    ) -> Result<Vec<R>> {
        with_ring!(self, |ring| {
            let (initial, recurrence) = (ring.import(initial), ring.import(recurrence));
            Ok(ring.export(&ring.consecutive_terms(&initial, &recurrence, k, count)?))
        })
    }

    /// As [`find_recurrence`](crate::find_recurrence): the shortest c_1 … c_d that the terms obey, in
    /// O(n log² n).
    ///
    /// # Errors
    ///
    /// The leading coefficient of a divisor in Euclid's algorithm has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.find_recurrence(&[0, 1, 2, 5, 12, 29])?, [2, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn find_recurrence(&self, terms: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.find_recurrence(&ring.import(terms))?)))
    }
}

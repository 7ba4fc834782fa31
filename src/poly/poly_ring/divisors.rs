//! Division, common divisors, arithmetic modulo a polynomial, and roots.

use super::{PolyRing, Residue, with_ring};
use crate::Result;

impl<R: Residue> PolyRing<R> {
    /// The quotient q and remainder r with a = q·b + r, and r of lower degree than b, in O(n log n).
    ///
    /// # Errors
    ///
    /// b is zero. Or its leading coefficient has no inverse, and a is not of lower degree.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(10_u32)?;
    /// assert_eq!(ring.div_rem(&[7, 3, 1], &[1, 1])?, (vec![2, 1], vec![5]));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn div_rem(&self, a: &[R], b: &[R]) -> Result<(Vec<R>, Vec<R>)> {
        with_ring!(self, |ring| {
            let results = ring.div_rem(&ring.import(a), &ring.import(b))?;
            Ok(results.map(|terms| ring.export_trimmed(&terms)).into())
        })
    }

    /// The monic greatest common divisor, or zero if both are zero, in O(n log² n).
    ///
    /// # Errors
    ///
    /// The leading coefficient of a divisor in Euclid's algorithm has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.gcd(&[99, 0, 2], &[1, 2, 1])?, [1, 1]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn gcd(&self, a: &[R], b: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.gcd(&ring.import(a), &ring.import(b))?)))
    }

    /// (g, s, t), where g = s·a + t·b is the gcd, as [`Poly::extended_gcd`](crate::Poly::extended_gcd)
    /// gives them, in O(n log² n).
    ///
    /// # Errors
    ///
    /// The leading coefficient of a divisor in Euclid's algorithm has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.extended_gcd(&[1, 0, 1], &[0, 1])?, (vec![1], vec![1], vec![0, 100]));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn extended_gcd(&self, a: &[R], b: &[R]) -> Result<(Vec<R>, Vec<R>, Vec<R>)> {
        with_ring!(self, |ring| {
            let results = ring.extended_gcd(&ring.import(a), &ring.import(b))?;
            Ok(results.map(|terms| ring.export_trimmed(&terms)).into())
        })
    }

    /// The inverse of a modulo `m`, of lower degree than `m`, in O(n log² n).
    ///
    /// # Errors
    ///
    /// `m` is zero or shares a factor with a, or their [`gcd`](Self::gcd) fails.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.modinv(&[0, 1], &[1, 0, 1])?, [0, 100]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn modinv(&self, a: &[R], m: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.modinv(&ring.import(a), &ring.import(m))?)))
    }

    /// a^`k` modulo `m`, with 0⁰ = 1, in O(n log n · log k).
    ///
    /// # Errors
    ///
    /// `m` is zero, or its leading coefficient has no inverse.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(100_u32)?;
    /// assert_eq!(ring.modpow(&[0, 1], 10, &[99, 99, 1])?, [34, 55]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn modpow(&self, a: &[R], k: u64, m: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.modpow(
            &ring.import(a),
            &[k],
            &ring.import(m)
        )?)))
    }

    /// The distinct roots modulo a prime p, in rising order. It takes about O(n log² n · log p).
    ///
    /// # Errors
    ///
    /// a is zero, or the modulus is not prime. From 2⁶⁴ up, the Baillie–PSW test decides that.
    ///
    /// ```
    /// let ring = exact_ntt::PolyRing::new(101_u32)?;
    /// assert_eq!(ring.roots(&[0, 1, 0, 1])?, [0, 10, 91]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn roots(&self, a: &[R]) -> Result<Vec<R>> {
        with_ring!(self, |ring| Ok(ring.export(&ring.roots(&ring.import(a))?)))
    }
}

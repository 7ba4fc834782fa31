//! Power series over either ring, and those that only `Zp` has.

use super::ring::low;
use super::zp::with_ring;
use super::{Coefficient, Poly, limits};
use crate::{Error, Result, Zp};

/// A series is a polynomial modulo xⁿ. Each `_series` method takes n up to 2³⁰, or 2²⁶ on 32-bit
/// targets, and refuses a larger one at once.
impl<T: Coefficient> Poly<T> {
    /// 1/f modulo xⁿ, in O(n log n) over `Zp`.
    ///
    /// Over the integers the time is near-linear in n times the widest coefficient of f and 1/f.
    ///
    /// # Errors
    ///
    /// The constant term is zero, or n is past the limit of 2³⁰. Over the integers, the constant
    /// term is not ±1, or n terms of the mean size of those found so far would pass 2³⁶ bits
    /// (2³¹ on 32-bit targets).
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "1 - x - x^2".parse()?;
    /// assert_eq!(f.inv_series(6)?.coefficients(), [1, 1, 2, 3, 5, 8].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn inv_series(&self, n: usize) -> Result<Self> {
        if self.coefficients.first().is_none_or(T::is_zero) {
            return Err(Error::WrongConstantTerm { needed: "nonzero", actual: 0 });
        }
        T::series_inverse(self.terms_below(n.max(1))?, n).map(Self::from)
    }

    /// f^`k` modulo xⁿ, with 0⁰ = 1. Low terms may be zero.
    ///
    /// Over `Zp<P>` it takes O(n log n) for any `k`. If n is above `P`, that grows by a factor of
    /// log `P`. Over the integers it takes at most 2 log₂ `k` products of the size of the result.
    ///
    /// # Errors
    ///
    /// n is past the limit of 2³⁰. Over the integers, a bound on the result's size passes 2³⁶ bits
    /// (2³¹ on 32-bit targets). Both are checked first.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<2>> = "1 + x".parse()?;
    /// assert_eq!(f.pow_series(u64::MAX, 4)?.to_string(), "x^3 + x^2 + x + 1");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn pow_series(&self, k: u64, n: usize) -> Result<Self> {
        T::series_power(self.terms_below(n)?, k, n).map(Self::from)
    }

    fn terms_below(&self, n: usize) -> Result<&[T]> {
        Ok(low(&self.coefficients, limits::checked_len(n as u64)?))
    }
}

impl<const P: u64> Poly<Zp<P>> {
    /// The antiderivative whose constant term is zero, in linear time.
    ///
    /// # Errors
    ///
    /// A term x^(kP − 1) is not zero, so its integral would divide by `P`.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// assert_eq!("3x^2 + 1".parse::<Poly<Zp<5>>>()?.integral()?.to_string(), "x^3 + x");
    /// assert!("x^4".parse::<Poly<Zp<5>>>()?.integral().is_err());
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        with_ring!(P, |ring| Ok(ring.poly(&ring.integral(&ring.terms(self))?)))
    }

    /// log f modulo xⁿ, in O(n log n).
    ///
    /// # Errors
    ///
    /// The constant term is not 1, n is above `P`, or n is past the limit of 2³⁰.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "1 + 6x".parse()?;
    /// assert_eq!(f.log_series(4)?, "6x - 18x^2 + 72x^3".parse()?);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn log_series(&self, n: usize) -> Result<Self> {
        let f = self.terms_below(n.max(1))?;
        with_ring!(P, |ring| Ok(ring.poly(&ring.log_series(&ring.words(f), n)?)))
    }

    /// exp f modulo xⁿ, in O(n log n).
    ///
    /// # Errors
    ///
    /// The constant term is not 0, n is above `P`, or n is past the limit of 2³⁰.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "6x".parse()?;
    /// assert_eq!(f.exp_series(4)?, "1 + 6x + 18x^2 + 36x^3".parse()?);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn exp_series(&self, n: usize) -> Result<Self> {
        let f = self.terms_below(n.max(1))?;
        with_ring!(P, |ring| Ok(ring.poly(&ring.exp_series(&ring.words(f), n)?)))
    }

    /// A square root of f modulo xⁿ, in O(n log n), for every prime.
    ///
    /// An even number of low terms may be zero. Of the two roots, it is the one whose lowest
    /// nonzero coefficient has the smaller [`value`](Zp::value).
    ///
    /// # Errors
    ///
    /// f is not a square modulo xⁿ: its lowest term has an odd exponent or a coefficient that is
    /// not a square, or `P` is 2 and any term has an odd exponent. Or n is past the limit of 2³⁰.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 4x^3".parse()?;
    /// assert_eq!(f.sqrt_series(4)?, "x + 2x^2 - 2x^3".parse()?);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn sqrt_series(&self, n: usize) -> Result<Self> {
        let f = low(&self.coefficients, n.saturating_mul(2));
        with_ring!(P, |ring| Ok(ring.poly(&ring.sqrt_series(&ring.words(f), n)?)))
    }

    /// f(`g`) modulo xⁿ, for every prime. If f has m terms, it takes O(n log n · log m) time and
    /// O(n log m) memory.
    ///
    /// # Errors
    ///
    /// The constant term of `g` is not 0, or n is past the limit of 2³⁰.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "1 + x + x^2".parse()?;
    /// assert_eq!(f.compose_series(&"x + x^2".parse()?, 4)?, "1 + x + 2x^2 + 2x^3".parse()?);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn compose_series(&self, g: &Self, n: usize) -> Result<Self> {
        let (f, g) = (self.terms_below(n)?, g.terms_below(n.max(1))?);
        with_ring!(P, |ring| Ok(ring.poly(&ring.compose_series(
            &ring.words(f),
            &ring.words(g),
            n
        )?)))
    }

    /// The g with f(g) = g(f) = x modulo xⁿ, for every prime. It costs about two compositions.
    ///
    /// # Errors
    ///
    /// The constant term is not 0, the coefficient of x is 0, or n is past the limit of 2³⁰.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x - x^2".parse()?;
    /// assert_eq!(f.revert_series(6)?.coefficients(), [0, 1, 1, 2, 5, 14].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn revert_series(&self, n: usize) -> Result<Self> {
        let f = self.terms_below(n.max(2))?;
        with_ring!(P, |ring| Ok(ring.poly(&ring.revert_series(&ring.words(f), n)?)))
    }
}

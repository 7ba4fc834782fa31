//! Power series, and recurrences over `Zp`: what each one requires of its input.

use super::residues::ring::low;
use super::residues::{exponential, recurrence, square_root, with_ring};
use super::{Coefficient, Poly, limits};
use crate::{Error, Result, Zp};
use num_traits::Zero;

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
        Ok(&self.coefficients[..self.coefficients.len().min(limits::checked_len(n as u64)?)])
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
        let period = (self.coefficients.len() as u64 + 1).min(P) as usize;
        let inverses: Vec<Zp<P>> = with_ring!(P, |ring| ring.residues(&ring.inverses(period)));
        let mut integral = Vec::with_capacity(self.coefficients.len() + 1);
        integral.push(Zp::zero());
        for (x, inverse) in self.coefficients.iter().zip(inverses.iter().cycle().skip(1)) {
            if inverse.is_zero() && !x.is_zero() {
                let exponent = integral.len();
                return Err(Error::DivisionByCharacteristic { exponent, modulus: P });
            }
            integral.push(x * inverse);
        }
        Ok(integral.into())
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
        self.require_constant_term("1", |term| term == 1)?;
        let Some(f) = self.terms_to_integrate(n)? else { return Ok(Self::zero()) };
        Ok(with_ring!(P, |ring| ring.residues(&exponential::log(ring, &ring.words(f), n)).into()))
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
        self.require_constant_term("0", |term| term == 0)?;
        let Some(f) = self.terms_to_integrate(n)? else { return Ok(Self::zero()) };
        Ok(with_ring!(P, |ring| ring.residues(&exponential::exp(ring, &ring.words(f), n)).into()))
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
        // With zero low terms, the first n of the root depend on up to 2n of the square.
        let f = low(&self.coefficients, 2 * limits::checked_len(n as u64)?);
        with_ring!(P, |ring| {
            Ok(ring.residues(&square_root::square_root(ring, &ring.words(f), n)?).into())
        })
    }

    fn require_constant_term(&self, needed: &'static str, allowed: fn(u64) -> bool) -> Result<()> {
        let actual = self.coefficients.first().map_or(0, |term| term.value());
        if allowed(actual) { Ok(()) } else { Err(Error::WrongConstantTerm { needed, actual }) }
    }

    /// The terms below xⁿ for a series whose term i divides by i, or `None` if n is 0.
    fn terms_to_integrate(&self, n: usize) -> Result<Option<&[Zp<P>]>> {
        let terms = self.terms_below(n)?;
        if n as u64 > P {
            return Err(Error::DivisionByCharacteristic { exponent: P as usize, modulus: P });
        }
        Ok((n > 0).then_some(terms))
    }
}

/// The term a_k of the sequence with a_i = Σ c_j · a_(i−j), in O(d log d · log k).
///
/// `initial` holds a_0 … a_(d−1), and `recurrence` holds c_1 … c_d. If d is 0, every term is 0.
///
/// # Errors
///
/// The two lists differ in length.
///
/// ```
/// use exact_ntt::{Zp, nth_term};
///
/// let fibonacci = |k| nth_term::<1_000_000_007>(&[0, 1].map(Zp::new), &[1, 1].map(Zp::new), k);
/// assert_eq!(fibonacci(10)?.value(), 55);
/// assert_eq!(fibonacci(1_000_000_000_000_000_000)?.value(), 209_783_453);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn nth_term<const P: u64>(initial: &[Zp<P>], recurrence: &[Zp<P>], k: u64) -> Result<Zp<P>> {
    if initial.len() != recurrence.len() {
        return Err(Error::UnequalLengths { first: initial.len(), second: recurrence.len() });
    }
    if k < initial.len() as u64 {
        return Ok(initial[k as usize]);
    }
    if initial.is_empty() {
        return Ok(Zp::zero());
    }
    Ok(with_ring!(P, |ring| {
        recurrence::term(ring, &ring.words(initial), &ring.words(recurrence), k).into()
    }))
}

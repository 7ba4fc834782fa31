//! Values, division, powers and shifts of a polynomial over either ring.

use super::checks::{repeated_point, require_equal_lengths};
use super::{Coefficient, Poly};
use crate::{Error, Result};
use num_traits::{One, Zero};

impl<T: Coefficient> Poly<T> {
    /// The value at `x`, by Horner's rule, in O(n) products.
    ///
    /// Over the integers the rule runs on short pieces, which are then joined in pairs. The time
    /// is near-linear in n times the size of `x`.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 3x + 1".parse()?;
    /// assert_eq!(f.evaluate(&Zp::new(3)), Zp::new(19));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate(&self, x: &T) -> T {
        T::poly_value(&self.coefficients, x)
    }

    /// The values at any points, in their order. Points may repeat.
    ///
    /// Over `Zp`, n coefficients and n points take O(n log² n). Over the integers, where each
    /// value is itself n times as long as its point, it costs [`evaluate`](Self::evaluate) for each.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 3x + 1".parse()?;
    /// assert_eq!(f.evaluate_many(&[1, 2, 3].map(Zp::new)), [5, 11, 19].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn evaluate_many(&self, points: &[T]) -> Vec<T> {
        T::poly_values(&self.coefficients, points)
    }

    /// The polynomial of degree below n whose value at each `xs[i]` is `ys[i]`. No points give zero.
    ///
    /// Over `Zp` it takes O(n log² n). Over the integers it costs about as much as evaluating the
    /// result at every point, and up to n passes over the values if its coefficients are long.
    ///
    /// # Errors
    ///
    /// The lists differ in length, or a point repeats. Over the integers, a coefficient of the
    /// result is a fraction.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f = Poly::<Zp<101>>::interpolate(&[1, 2, 3].map(Zp::new), &[5, 11, 19].map(Zp::new))?;
    /// assert_eq!(f.to_string(), "x^2 + 3x + 1");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn interpolate(xs: &[T], ys: &[T]) -> Result<Self> {
        require_equal_lengths(xs, ys)?;
        if xs.is_empty() {
            return Ok(Self::zero());
        }
        T::poly_through(xs, ys).map(Self::from).ok_or_else(|| {
            repeated_point(xs).unwrap_or(Error::NotIntegral { result: "interpolating polynomial" })
        })
    }

    /// The quotient q and remainder r with `self` = q · `divisor` + r, and r of lower degree than
    /// the divisor.
    ///
    /// Over `Zp` it takes O(n log n). Over the integers it takes O(log n) products of the size of
    /// the quotient and divisor. A fraction is found in time near-linear in the product of the two
    /// degrees, even where the quotient would grow far larger before it.
    ///
    /// # Errors
    ///
    /// The divisor is zero. Over the integers, a coefficient of the quotient is a fraction.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 3x + 7".parse()?;
    /// let (quotient, remainder) = f.div_rem(&"x + 1".parse()?)?;
    /// assert_eq!([quotient.to_string(), remainder.to_string()], ["x + 2", "5"]);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if self.degree() < divisor.degree() {
            return Ok((Self::zero(), self.clone()));
        }
        let (quotient, remainder) = T::poly_div_rem(&self.coefficients, &divisor.coefficients)?;
        Ok((quotient.into(), remainder.into()))
    }

    /// The `k`th power, with 0⁰ = 1, in time near-linear in the result.
    ///
    /// # Errors
    ///
    /// The result would have more than 2³⁰ coefficients. Over the integers, a bound on their total
    /// size passes 2³⁶ bits. On 32-bit targets the limits are 2²⁶ and 2³¹. Both are checked first.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x + 1".parse()?;
    /// assert_eq!(f.pow(3)?.to_string(), "x^3 + 3x^2 + 3x + 1");
    /// assert!(f.pow(u64::MAX).is_err());
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn pow(&self, k: u64) -> Result<Self> {
        match k {
            0 => Ok(Self::one()),
            _ if k == 1 || self.is_zero() => Ok(self.clone()),
            _ => T::poly_power(&self.coefficients, k).map(Self::from),
        }
    }

    /// The derivative, in linear time.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^3 + 5x + 1".parse()?;
    /// assert_eq!(f.derivative().to_string(), "3x^2 + 5");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().enumerate().skip(1);
        terms.map(|(exponent, x)| x.times(&T::from(exponent as u64))).collect()
    }

    /// f(x + `c`).
    ///
    /// Over `Zp<P>` it takes one product if the degree is below `P`. Otherwise, and over the
    /// integers, it takes O(log n) products of the size of the result.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<101>> = "x^2 + 1".parse()?;
    /// assert_eq!(f.taylor_shift(&Zp::new(3)).to_string(), "x^2 + 6x + 10");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn taylor_shift(&self, c: &T) -> Self {
        if self.is_zero() || c.is_zero() {
            return self.clone();
        }
        T::poly_shift(&self.coefficients, c).into()
    }
}

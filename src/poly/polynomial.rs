//! The type `Poly`, and what it does over any ring of coefficients.

use super::ring::low;
use super::{Coefficient, by_halves};
use num_traits::One;
use std::ops::Range;

/// A polynomial in x over [`Zp`](crate::Zp) or `BigInt`, with no high zero coefficients.
///
/// It has `+`, `-` and `*` by value and by reference, also with a scalar on either side. `/` and `%`
/// are [`div_rem`](Self::div_rem), and panic where that fails. `<< k` multiplies by xᵏ, and `>> k`
/// divides by it. A product takes near-linear time. Build a polynomial from its coefficients, lowest
/// first, or from text.
///
/// ```
/// use exact_ntt::{Poly, Zp};
///
/// let f: Poly<Zp<17>> = [1, 3, 1].into_iter().map(Zp::new).collect();
/// let g: Poly<Zp<17>> = "2x^2 - x + 3".parse()?;
/// assert_eq!((&f * &g).to_string(), "2x^4 + 5x^3 + 2x^2 + 8x + 3");
/// assert_eq!((g - f * Zp::new(2)).to_string(), "10x + 1");
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<T> {
    pub(super) coefficients: Vec<T>,
}

impl<T: Coefficient> Poly<T> {
    /// The coefficients, lowest first. The last is not zero, so the zero polynomial has none.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f = Poly::from([0, 2, 17].map(Zp::<17>::new).to_vec());
    /// assert_eq!(f.coefficients(), [0, 2].map(Zp::new));
    /// ```
    pub fn coefficients(&self) -> &[T] {
        &self.coefficients
    }

    /// The coefficient of x^`i`, which is zero past the degree.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<17>> = "5x + 1".parse()?;
    /// assert_eq!([f.coefficient(1), f.coefficient(9)], [5, 0].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn coefficient(&self, i: usize) -> T {
        self.coefficients.get(i).map_or_else(T::zero, T::clone)
    }

    /// The [`coefficients`](Self::coefficients), without a copy.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<17>> = "5x + 1".parse()?;
    /// assert_eq!(f.into_coefficients(), [1, 5].map(Zp::new));
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn into_coefficients(self) -> Vec<T> {
        self.coefficients
    }

    /// The terms below xⁿ, in linear time.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<17>> = "x^3 + 5x + 1".parse()?;
    /// assert_eq!(f.truncated(3).to_string(), "5x + 1");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn truncated(&self, n: usize) -> Self {
        low(&self.coefficients, n).to_vec().into()
    }

    /// The terms of the product whose exponents are in `range`, moved down to x⁰. It costs at most
    /// the whole product, and less for a narrow range. With `0..n` it is the product of two series.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let f: Poly<Zp<17>> = "x^2 + 2x + 1".parse()?;
    /// assert_eq!(f.mul_range(&f, 1..3).to_string(), "6x + 4");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn mul_range(&self, other: &Self, range: Range<usize>) -> Self {
        T::poly_range(&self.coefficients, &other.coefficients, range).into()
    }

    /// The degree, or `None` for the zero polynomial.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// assert_eq!("x^3 + 1".parse::<Poly<Zp<17>>>()?.degree(), Some(3));
    /// assert_eq!("17x".parse::<Poly<Zp<17>>>()?.degree(), None);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The product of all factors, which is 1 if there are none.
    ///
    /// It multiplies along a tree that is balanced by degree: O(n log² n) for a result of degree n.
    ///
    /// ```
    /// use exact_ntt::{Poly, Zp};
    ///
    /// let factors: [Poly<Zp<17>>; 3] = ["x + 1".parse()?, "x + 2".parse()?, "x".parse()?];
    /// assert_eq!(Poly::product(&factors).to_string(), "x^3 + 3x^2 + 2x");
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn product(factors: &[Self]) -> Self {
        Self::product_of(&Vec::from_iter(factors))
    }

    pub(super) fn product_of(factors: &[&Self]) -> Self {
        let factors = Vec::from_iter(factors.iter().map(|factor| factor.coefficients()));
        by_halves::product(&factors, &T::poly_product).map_or_else(Self::one, Self::from)
    }

    pub(super) fn drop_high_zeros(&mut self) {
        let len = self.coefficients.iter().rposition(|x| !x.is_zero()).map_or(0, |top| top + 1);
        self.coefficients.truncate(len);
    }
}

/// Takes the coefficients, lowest first, and drops high zeros.
impl<T: Coefficient> From<Vec<T>> for Poly<T> {
    fn from(coefficients: Vec<T>) -> Self {
        let mut poly = Self { coefficients };
        poly.drop_high_zeros();
        poly
    }
}

/// Takes the coefficients, lowest first, and drops high zeros.
impl<T: Coefficient> FromIterator<T> for Poly<T> {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        Vec::from_iter(coefficients).into()
    }
}

/// The zero polynomial.
impl<T: Coefficient> Default for Poly<T> {
    fn default() -> Self {
        Self { coefficients: Vec::new() }
    }
}

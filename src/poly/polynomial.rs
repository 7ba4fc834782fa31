//! The type `Poly`, and what it does over any ring of coefficients.

use super::Coefficient;
use num_traits::{One, Zero};
use std::borrow::Cow;

/// A polynomial in x over [`Zp`](crate::Zp) or `BigInt`, with no high zero coefficients.
///
/// It has `+`, `-` and `*` by value and by reference, and products with a scalar on either side.
/// A product takes near-linear time. Build one from its coefficients, lowest first, or from text.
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
        if factors.iter().any(|factor| factor.is_zero()) {
            return Self::zero();
        }
        Self::balanced_product(factors).into_owned()
    }

    /// Every second level at least halves the coefficients, so the depth is logarithmic.
    fn balanced_product<'a>(factors: &[&'a Self]) -> Cow<'a, Self> {
        match factors {
            [] => return Cow::Owned(Self::one()),
            [only] => return Cow::Borrowed(only),
            _ => {}
        }
        let lengths = factors.iter().map(|factor| factor.coefficients.len() as u64);
        let (half, mut sum) = (lengths.clone().sum::<u64>() / 2, 0);
        let within_half = lengths.take_while(|length| {
            sum += length;
            sum <= half
        });
        let (low, high) = factors.split_at(within_half.count().max(1));
        Cow::Owned(&*Self::balanced_product(low) * &*Self::balanced_product(high))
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

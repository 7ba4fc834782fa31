//! What a polynomial needs of its coefficients.

use crate::Result;
use num_traits::{One, Zero};
use std::fmt::{self, Debug, Display};
use std::hash::Hash;
use std::ops::{AddAssign, Neg, Range, Sub, SubAssign};

/// A coefficient of a [`Poly`](crate::Poly): [`Zp`](crate::Zp) or `BigInt`. This trait is sealed.
///
/// ```
/// use exact_ntt::{Coefficient, Poly, Zp};
///
/// fn square<T: Coefficient>(f: &Poly<T>) -> Poly<T> {
///     f * f
/// }
/// assert_eq!(square::<Zp<2>>(&"x + 1".parse()?).to_string(), "x^2 + 1");
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub trait Coefficient:
    Sealed
    + Clone
    + Debug
    + Display
    + Eq
    + Hash
    + Send
    + Sync
    + 'static
    + Zero
    + One
    + From<u64>
    + Neg<Output = Self>
    + Sub<Output = Self>
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
{
}

/// The operations whose method depends on the ring. Slices are coefficients, lowest first.
pub trait Sealed: Sized {
    fn times(&self, other: &Self) -> Self;

    /// The value of a nonempty text of ASCII digits.
    fn from_digits(digits: &str) -> Self;

    /// Whether the value prints with a minus sign.
    fn prints_negative(&self) -> bool;

    fn is_unit_magnitude(&self) -> bool;

    fn write_magnitude(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// The product, which is empty if a factor is.
    fn poly_product(a: &[Self], b: &[Self]) -> Vec<Self>;

    /// The product's coefficients in `range`, as far as it has them.
    fn poly_range(a: &[Self], b: &[Self], range: Range<usize>) -> Vec<Self>;

    fn poly_value(f: &[Self], x: &Self) -> Self;

    fn poly_values(f: &[Self], xs: &[Self]) -> Vec<Self>;

    /// For lists of one length from 1. `None` if a point repeats or a fraction is needed.
    fn poly_through(xs: &[Self], ys: &[Self]) -> Option<Vec<Self>>;

    /// For b with a nonzero leading coefficient, and a at least as long.
    fn poly_div_rem(a: &[Self], b: &[Self]) -> Result<(Vec<Self>, Vec<Self>)>;

    /// For f with a nonzero leading coefficient, and k from 2.
    fn poly_power(f: &[Self], k: u64) -> Result<Vec<Self>>;

    /// 1/f modulo xⁿ, for f with a nonzero constant term, and n within the limit.
    fn series_inverse(f: &[Self], n: usize) -> Result<Vec<Self>>;

    /// f^k modulo xⁿ, for f of at most n terms, and n within the limit.
    fn series_power(f: &[Self], k: u64, n: usize) -> Result<Vec<Self>>;

    /// f(x + c), for f not empty.
    fn poly_shift(f: &[Self], c: &Self) -> Vec<Self>;
}

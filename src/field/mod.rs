//! Fields, and arithmetic on single words modulo a prime.

#[cfg(feature = "num-complex-04")]
mod complex;
pub(crate) mod modular;
pub(crate) mod prime;
pub(crate) mod reciprocal;
pub(crate) mod word;
mod zp;
mod zp_conversions;
mod zp_operators;

use num_traits::{One, Zero};
use std::ops::{Neg, Sub};

pub use word::Word;
pub use zp::Zp;

/// A field that [`fft`](crate::fft) can run over. Implement it for your own type.
///
/// [`Zero`] and [`One`] bring `+` and `*`. [`Zp`] implements it, and so do `Complex<f32>` and
/// `Complex<f64>` with the feature `num-complex-04`.
///
/// ```
/// use exact_ntt::{Field, Zp};
///
/// fn divide<F: Field>(x: F, y: F) -> Option<F> {
///     Some(x * y.inverse()?)
/// }
/// assert_eq!(divide(Zp::<7>::new(1), Zp::new(2)), Some(Zp::new(4)));
/// ```
pub trait Field:
    Clone + PartialEq + Send + Sync + 'static + Zero + One + Sub<Output = Self> + Neg<Output = Self>
{
    /// The multiplicative inverse, or `None` for zero.
    fn inverse(&self) -> Option<Self>;

    /// Whether two values are equal, up to rounding if the type rounds.
    ///
    /// The transforms use it only to judge the order of ω.
    fn is_close(&self, other: &Self) -> bool {
        self == other
    }
}

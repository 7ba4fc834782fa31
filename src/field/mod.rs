//! Fields, and arithmetic on single words modulo a prime.

#[cfg(feature = "num-complex-04")]
mod complex;
pub(crate) mod modular;
pub(crate) mod prime;
pub(crate) mod reciprocal;
pub(crate) mod square_root;
pub(crate) mod word;
mod zp;
mod zp_conversions;
mod zp_operators;

use num_traits::{One, Zero};
use std::iter::successors;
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
    /// Only [`twiddles`](Field::twiddles) uses it, to judge the order of ω.
    fn is_close(&self, other: &Self) -> bool {
        self == other
    }

    /// The powers ω^j of this value for 0 ≤ j < `order`/2 (or just 1, for the order 1). `None`
    /// unless `order` is a power of two, and ω has exactly that order.
    ///
    /// The default takes one product for each power. In a type that rounds, that multiplies the
    /// error of ω by j, so such a type should compute each power directly, as `Complex` does.
    ///
    /// ```
    /// use exact_ntt::{Field, Zp};
    ///
    /// let omega = Zp::<17>::new(2);
    /// assert_eq!(omega.twiddles(8), Some([1, 2, 4, 8].map(Zp::new).to_vec()));
    /// assert_eq!(omega.twiddles(16), None);
    /// ```
    fn twiddles(&self, order: usize) -> Option<Vec<Self>> {
        let log_order = order.is_power_of_two().then(|| order.ilog2() as usize)?;
        let squares = successors(Some(self.clone()), |x| Some(x.clone() * x.clone()));
        let mut squares = Vec::from_iter(squares.take(log_order));
        // The order is a power of two n > 1 exactly if ω^(n/2) is −1 and that is not 1.
        let has_order = match squares.pop() {
            Some(last) => last.is_close(&-Self::one()) && !last.is_close(&Self::one()),
            None => self.is_close(&Self::one()),
        };
        has_order.then(|| {
            let mut powers = Vec::with_capacity(order / 2);
            powers.push(Self::one());
            for square in squares {
                for index in 0..powers.len() {
                    powers.push(powers[index].clone() * square.clone());
                }
            }
            powers
        })
    }
}

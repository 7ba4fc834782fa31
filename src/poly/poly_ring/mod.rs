//! `PolyRing`: polynomials as slices, modulo a number that is chosen at run time.

mod divisors;
mod points;
mod products;
mod residue;
mod series;

pub use residue::Residue;

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
use super::ring::wide::WideRing;
use super::ring::words::{NARROW_LIMIT, WordRing};
use crate::field::prime::is_prime;
use crate::{Error, Result};
use std::fmt;

/// Polynomials modulo any number from 1 that is chosen at run time, in `u32`, `u64` or `BigUint`.
///
/// A polynomial is a slice of coefficients, lowest first. Inputs may be unreduced and may have high
/// zeros, and results are least residues. Results of division and of the gcd have no high zeros. The
/// length of every other result follows from the arguments alone.
///
/// The modulus may be composite. An operation then succeeds wherever the inverses that it needs
/// exist, and otherwise gives [`Error::NotInvertible`], which names the residue that has none.
///
/// Each operation costs what it does on a [`Poly`](crate::Poly). One that is given the length of its
/// result refuses more than 2³⁰ coefficients, or 2²⁶ on 32-bit targets.
///
/// ```
/// use exact_ntt::PolyRing;
///
/// let ring = PolyRing::new(10_u32)?;
/// assert_eq!(ring.mul(&[1, 2, 3], &[4, 5]), [4, 3, 2, 5]);
/// assert_eq!(ring.inv_series(&[3, 1], 3)?, [7, 1, 3]);
/// assert!(ring.inv_series(&[2, 1], 3).is_err());
/// # Ok::<(), exact_ntt::Error>(())
/// ```
#[derive(Clone)]
pub struct PolyRing<R> {
    modulus: R,
    ring: AnyRing,
}

/// The narrowest ring for a modulus, whatever type it came in.
#[derive(Clone)]
enum AnyRing {
    Narrow(WordRing<u32>),
    Word(WordRing<u64>),
    #[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
    Wide(std::sync::Arc<WideRing>),
}

impl AnyRing {
    /// The modulus has no high zeros.
    fn new(modulus: Vec<u64>) -> Result<Self> {
        Ok(match modulus[..] {
            [] => return Err(Error::ZeroModulus),
            [m @ ..NARROW_LIMIT] => Self::Narrow(WordRing::new(m, is_prime(m))),
            #[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
            [_, _, ..] => Self::Wide(WideRing::new(modulus).into()),
            [m, ..] => Self::Word(WordRing::new(m, is_prime(m))),
        })
    }
}

/// Evaluates `$body` with `$ring` bound to the ring of a `PolyRing`.
macro_rules! with_ring {
    ($poly_ring:expr, |$ring:ident| $body:expr) => {{
        use $crate::poly::poly_ring::{AnyRing, residue::Convert};
        use $crate::poly::residues::Compiled;
        match &$poly_ring.ring {
            AnyRing::Narrow(ring) => {
                let $ring = Compiled(*ring);
                $body
            }
            AnyRing::Word(ring) => {
                let $ring = Compiled(*ring);
                $body
            }
            #[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
            AnyRing::Wide(ring) => {
                let $ring = Compiled(&**ring);
                $body
            }
        }
    }};
}
use with_ring;

impl<R: Residue> PolyRing<R> {
    /// The polynomials modulo `modulus`. It takes some microseconds, and the ring is cheap to clone.
    ///
    /// # Errors
    ///
    /// The modulus is zero.
    ///
    /// ```
    /// use exact_ntt::PolyRing;
    ///
    /// assert!(PolyRing::new(1_u64 << 32).is_ok());
    /// assert!(PolyRing::new(0_u64).is_err());
    /// ```
    pub fn new(modulus: R) -> Result<Self> {
        Ok(Self { ring: AnyRing::new(modulus.magnitude_limbs().collect())?, modulus })
    }

    /// The modulus.
    ///
    /// ```
    /// assert_eq!(*exact_ntt::PolyRing::new(3329_u32)?.modulus(), 3329);
    /// # Ok::<(), exact_ntt::Error>(())
    /// ```
    pub fn modulus(&self) -> &R {
        &self.modulus
    }
}

impl<R: Residue> fmt::Debug for PolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolyRing").field("modulus", &self.modulus).finish_non_exhaustive()
    }
}

/// Rings are equal if their moduli are.
impl<R: Residue> PartialEq for PolyRing<R> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl<R: Residue> Eq for PolyRing<R> {}

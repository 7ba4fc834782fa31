//! The types that hold a user's residues, and their way into and out of each ring.

use crate::limbs::signed::SignedLimbs;
use crate::poly::residues::Compiled;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
use crate::poly::ring::wide::{Wide, WideRing};
use crate::poly::ring::words::WordRing;
use crate::poly::ring::{Ring, Slices};
use crate::runtime::memory::{Scratch, with_capacity};
use crate::{Word, isa};
use std::fmt::{Debug, Display};
use std::hash::Hash;

/// `u32`, `u64` or `BigUint`: the type of the modulus and the coefficients of a
/// [`PolyRing`](crate::PolyRing). This trait is sealed.
///
/// ```
/// use exact_ntt::{PolyRing, Residue, Result};
///
/// fn square<R: Residue>(a: &[R], modulus: R) -> Result<Vec<R>> {
///     Ok(PolyRing::new(modulus)?.mul(a, a))
/// }
/// assert_eq!(square(&[1, 2], 3_u32)?, [1, 1, 1]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub trait Residue: Sealed + Clone + Debug + Display + Ord + Hash + Send + Sync + 'static {}

pub trait Sealed: SignedLimbs {
    /// The value, or `u64::MAX` if it is larger.
    fn saturated_word(&self) -> u64;

    /// The number with these limbs, which fits the type. There is at least one.
    fn with_limbs(limbs: &[u64]) -> Self;
}

macro_rules! word {
    ($($type:ty)*) => {$(
        impl Residue for $type {}

        impl Sealed for $type {
            #[inline(always)]
            fn saturated_word(&self) -> u64 {
                (*self).into()
            }

            #[inline(always)]
            fn with_limbs(limbs: &[u64]) -> Self {
                limbs[0] as Self
            }
        }
    )*};
}

word!(u32 u64);

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! big {
    ($type:ty) => {
        impl Residue for $type {}

        impl Sealed for $type {
            #[inline]
            fn saturated_word(&self) -> u64 {
                self.try_into().unwrap_or(u64::MAX)
            }

            #[inline]
            fn with_limbs(limbs: &[u64]) -> Self {
                crate::big::number::Sealed::from_limbs(false, limbs)
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
big!(num_bigint::BigUint);
#[cfg(feature = "num-bigint-04")]
big!(num_bigint_04::BigUint);

/// Conversions between a user's numbers, which may be unreduced, and the elements of the ring `G`.
pub(super) trait Convert<G: Ring>: Copy {
    fn ring(self) -> G;

    fn element(self, x: &impl Residue) -> G::Element;

    fn import(self, values: &[impl Residue]) -> G::Buffer;

    fn number<R: Residue>(x: &G::Element) -> R;

    /// Pads with zeros to n coefficients.
    fn export_padded<R: Residue>(self, terms: &[G::Element], n: usize) -> Vec<R> {
        let mut numbers = with_capacity(n);
        numbers.extend(terms.iter().map(Self::number));
        numbers.resize(n, R::with_limbs(&[0]));
        numbers
    }

    fn export<R: Residue>(self, terms: &[G::Element]) -> Vec<R> {
        self.export_padded(terms, terms.len())
    }

    fn export_trimmed<R: Residue>(self, terms: &[G::Element]) -> Vec<R> {
        self.export(self.ring().trimmed(terms))
    }
}

impl<W: Word + Hash + Display> Convert<WordRing<W>> for Compiled<WordRing<W>> {
    fn ring(self) -> WordRing<W> {
        self.0
    }

    fn element(self, x: &impl Residue) -> W {
        self.0.reduce(x.magnitude_limbs())
    }

    fn import(self, values: &[impl Residue]) -> Scratch<W> {
        let mut words = Scratch::new(values.len());
        // Most inputs are reduced already, and then this pass is all.
        let largest = isa::vectorized(
            #[inline(always)]
            || {
                words.iter_mut().zip(values).fold(0, |largest, (word, x)| {
                    *word = W::truncate(x.saturated_word());
                    x.saturated_word().max(largest)
                })
            },
        );
        if largest >= self.0.modulus()[0] {
            words.iter_mut().zip(values).for_each(|(word, x)| *word = self.element(x));
        }
        words
    }

    #[inline(always)]
    fn number<R: Residue>(x: &W) -> R {
        R::with_limbs(&[(*x).into()])
    }
}

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
impl<'a> Convert<&'a WideRing> for Compiled<&'a WideRing> {
    fn ring(self) -> &'a WideRing {
        self.0
    }

    fn element(self, x: &impl Residue) -> Wide {
        let limbs = x.magnitude_limbs();
        self.0.reduce(limbs.len(), |window| {
            window.iter_mut().zip(limbs).for_each(|(place, limb)| *place = limb);
        })
    }

    fn import(self, values: &[impl Residue]) -> Vec<Wide> {
        let mut elements = with_capacity(values.len());
        elements.extend(values.iter().map(|x| self.element(x)));
        elements
    }

    fn number<R: Residue>(x: &Wide) -> R {
        R::with_limbs(x)
    }
}

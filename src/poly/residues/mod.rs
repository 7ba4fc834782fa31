//! `Zp` as a coefficient. The algorithms run on plain words, as the transforms do.

mod blocks;
pub(super) mod division;
pub(super) mod exponential;
mod points;
pub(super) mod power;
pub(super) mod recurrence;
pub(super) mod ring;
mod shift;
pub(super) mod square_root;

use super::coefficient::{Coefficient, Sealed};
use super::{by_halves, limits};
use crate::runtime::memory::Scratch;
use crate::{Result, Zp};
use std::fmt;

/// Evaluates `$body` with `$ring` bound to the ring modulo `$p`, in the narrowest words for it.
macro_rules! with_ring {
    ($p:ident, |$ring:ident| $body:expr) => {{
        use $crate::poly::residues::ring::{NARROW_LIMIT, Ring};
        if const { $p < NARROW_LIMIT } {
            let $ring = const { Ring::<u32>::new($p) };
            $body
        } else {
            let $ring = const { Ring::<u64>::new($p) };
            $body
        }
    }};
}
pub(super) use with_ring;

impl<const P: u64> Coefficient for Zp<P> {}

impl<const P: u64> Sealed for Zp<P> {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn from_digits(digits: &str) -> Self {
        Self::from_decimal(digits)
    }

    fn prints_negative(&self) -> bool {
        false
    }

    fn is_unit_magnitude(&self) -> bool {
        self.value() == 1
    }

    fn write_magnitude(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }

    fn poly_product(a: &[Self], b: &[Self]) -> Vec<Self> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        with_ring!(P, |ring| {
            let (x, y) = (ring.words(a), (!std::ptr::eq(a, b)).then(|| ring.words(b)));
            let mut product = Scratch::new(a.len() + b.len() - 1);
            ring.write_product(&x, y.as_ref().unwrap_or(&x), &mut product);
            ring.residues(&product)
        })
    }

    fn poly_value(f: &[Self], x: &Self) -> Self {
        by_halves::horner(f, x)
    }

    fn poly_values(f: &[Self], xs: &[Self]) -> Vec<Self> {
        with_ring!(P, |ring| ring.residues(&points::evaluate(
            ring,
            &ring.words(f),
            &ring.words(xs)
        )))
    }

    fn poly_through(xs: &[Self], ys: &[Self]) -> Option<Vec<Self>> {
        with_ring!(P, |ring| {
            points::interpolate(ring, &ring.words(xs), &ring.words(ys)).map(|f| ring.residues(&f))
        })
    }

    fn poly_div_rem(a: &[Self], b: &[Self]) -> Result<(Vec<Self>, Vec<Self>)> {
        with_ring!(P, |ring| {
            let mut dividend = ring.words(a);
            let quotient = division::div_rem(ring, &mut dividend, &mut ring.words(b));
            Ok((ring.residues(&quotient), ring.residues(&dividend[..b.len() - 1])))
        })
    }

    fn poly_power(f: &[Self], k: u64) -> Result<Vec<Self>> {
        let len = limits::power_len(f.len(), k)?;
        Ok(with_ring!(P, |ring| ring.residues(&power::power(ring, &ring.words(f), k, len))))
    }

    fn series_inverse(f: &[Self], n: usize) -> Result<Vec<Self>> {
        Ok(with_ring!(P, |ring| ring.residues(&division::inverse(ring, &ring.words(f), n))))
    }

    fn series_power(f: &[Self], k: u64, n: usize) -> Result<Vec<Self>> {
        Ok(with_ring!(P, |ring| ring.residues(&power::power(ring, &ring.words(f), k, n))))
    }

    fn poly_shift(f: &[Self], c: &Self) -> Vec<Self> {
        if f.len() as u64 > P {
            return by_halves::shift(f, c);
        }
        with_ring!(P, |ring| ring.residues(&shift::shift(
            ring,
            &ring.words(f),
            ring.words(&[*c])[0]
        )))
    }
}

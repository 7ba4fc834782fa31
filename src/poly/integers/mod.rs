//! `BigInt` as a coefficient.

mod division;
mod exact;
mod images;
mod points;
mod power;
mod series;
mod terms;

use super::by_halves;
use super::coefficient::{Coefficient, Sealed};
use crate::big::{self, Big};
use crate::{Integer, Result, convolve};
use num_traits::{One, Signed, ToPrimitive};
use std::collections::HashSet;
use std::fmt;

/// `BigInt`, of either version of num-bigint.
trait Int: Coefficient + Big + Integer + Signed + ToPrimitive + From<i128> {}

macro_rules! integer_coefficient {
    ($type:ty) => {
        impl Int for $type {}

        impl Coefficient for $type {}

        impl Sealed for $type {
            fn times(&self, other: &Self) -> Self {
                big::mul(self, other)
            }

            fn from_digits(digits: &str) -> Self {
                big::parse_radix(digits, 10).expect("the text holds only digits")
            }

            fn prints_negative(&self) -> bool {
                self.is_negative()
            }

            fn is_unit_magnitude(&self) -> bool {
                self.magnitude().is_one()
            }

            fn write_magnitude(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                if let Some(word) = self.magnitude().to_u64() {
                    return write!(f, "{word}");
                }
                f.write_str(&big::to_string_radix(self.magnitude(), 10).map_err(|_| fmt::Error)?)
            }

            fn poly_product(a: &[Self], b: &[Self]) -> Vec<Self> {
                convolve(a, b).expect("a BigInt holds any coefficient")
            }

            fn poly_range(a: &[Self], b: &[Self], range: std::ops::Range<usize>) -> Vec<Self> {
                convolve::exact::convolve_range(a, b, range)
                    .expect("a BigInt holds any coefficient")
            }

            fn poly_value(f: &[Self], x: &Self) -> Self {
                points::evaluate(f, x)
            }

            fn poly_values(f: &[Self], xs: &[Self]) -> Vec<Self> {
                xs.iter().map(|x| points::evaluate(f, x)).collect()
            }

            fn poly_through(xs: &[Self], ys: &[Self]) -> Option<Vec<Self>> {
                let distinct = HashSet::<&Self>::from_iter(xs).len() == xs.len();
                Some(distinct.then(|| points::interpolate(xs, ys))??.coefficients)
            }

            fn poly_div_rem(a: &[Self], b: &[Self]) -> Result<(Vec<Self>, Vec<Self>)> {
                division::div_rem(a, b)
            }

            fn poly_power(f: &[Self], k: u64) -> Result<Vec<Self>> {
                series::power(f, k, super::limits::power_len(f.len(), k)?)
            }

            fn series_inverse(f: &[Self], n: usize) -> Result<Vec<Self>> {
                series::inverse(f, n)
            }

            fn series_power(f: &[Self], k: u64, n: usize) -> Result<Vec<Self>> {
                series::power(f, k, n)
            }

            fn poly_shift(f: &[Self], c: &Self) -> Vec<Self> {
                by_halves::shift(f, c)
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
integer_coefficient!(num_bigint::BigInt);
#[cfg(feature = "num-bigint-04")]
integer_coefficient!(num_bigint_04::BigInt);

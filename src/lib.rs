//! Exact products of polynomials and big integers.
#![deny(unsafe_code)]

mod crossover;
mod error;
mod field;
mod parallel;
#[allow(unsafe_code)]
mod simd;
mod transform;

mod crt;

pub mod limbs;

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub mod big;

mod convolve;
mod poly;

pub use convolve::{Integer, convolve, convolve_mod, convolve_wrapping};
pub use error::{Error, Result};
pub use field::{Field, Word, Zp};
pub use poly::{Coefficient, Poly, nth_term};
pub use simd::{Backend, backend};
pub use transform::{Plan, PointValues, fft, ifft};

//! Arithmetic on natural numbers held as `u64` limbs, lowest first.

pub(crate) mod carry;
mod karatsuba;
pub(crate) mod product;

pub use product::{mul, mul_into, square};

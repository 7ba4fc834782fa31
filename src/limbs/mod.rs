//! Arithmetic on natural numbers held as `u64` limbs, lowest first.

mod bands;
pub(crate) mod carry;
mod chunking;
pub(crate) mod columns;
mod digits;
mod float_bands;
mod float_karatsuba;
mod float_sums;
#[cfg(target_arch = "x86_64")]
mod ifma;
mod karatsuba;
mod pieces;
pub(crate) mod product;
mod recombine;
#[cfg(test)]
mod tests;
mod transformed;
mod wrapped;

// The rest serves only `big`.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod division;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod factorial;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod linear;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod multiplier;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod power;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod prepared;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod radix;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod root;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod tree;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod zeros;

pub use product::{mul, mul_into, square};

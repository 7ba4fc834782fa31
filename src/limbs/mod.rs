//! Arithmetic on natural numbers held as `u64` limbs, lowest first.

pub(crate) mod carry;
pub(crate) mod mul;
pub(crate) mod signed;

// The rest serves only `big`.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod binomial;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod div;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod factorial;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod gcd;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod linear;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod modular;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod nth_root;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod power;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod radix;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod remainders;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod root;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod sieve;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod tree;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod zeros;

pub use mul::{mul, mul_into, square};

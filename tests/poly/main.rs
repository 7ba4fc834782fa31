//! `Poly` and `Zp` against naive versions, over small and large primes and the integers.

#[path = "../common/mod.rs"]
mod common;

#[cfg(feature = "num-bigint")]
mod integer_costs;
#[cfg(feature = "num-bigint")]
mod integers;
mod naive;
mod refusals;
mod residues;
mod text;
mod zp;

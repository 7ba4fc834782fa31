//! `Poly`, `PolyRing` and `Zp` against naive versions, over small and large primes and the integers.

#[path = "../common/mod.rs"]
mod common;

mod algebra;
mod case;
#[cfg(feature = "num-bigint")]
mod integer_costs;
#[cfg(feature = "num-bigint")]
mod integers;
mod model;
mod naive;
mod refusals;
mod residues;
mod rings;
mod text;
mod zp;

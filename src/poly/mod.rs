//! Polynomials in one variable.

mod algebra;
mod by_halves;
mod checks;
mod coefficient;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod integers;
mod limits;
mod operators;
mod poly_ring;
mod polynomial;
mod residues;
mod ring;
mod series;
mod text;
mod zp;

pub use coefficient::Coefficient;
pub use poly_ring::{PolyRing, Residue};
pub use polynomial::Poly;
pub use zp::sequences::{consecutive_terms, find_recurrence, nth_term, shift_samples};

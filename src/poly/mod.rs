//! Polynomials in one variable.

mod algebra;
mod by_halves;
mod coefficient;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod integers;
mod limits;
mod operators;
mod polynomial;
mod residues;
mod series;
mod text;

pub use coefficient::Coefficient;
pub use polynomial::Poly;
pub use series::nth_term;

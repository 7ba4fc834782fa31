//! The Chinese remainder theorem over up to 256 primes, for coefficients too wide for four.
//!
//! Garner's form finds each digit from those before it, with a modular product for every pair of
//! primes. This form sums plain products instead, and reduces once for each prime.

mod basis;
mod matrix;
mod primes;
mod product;
mod recombine;
mod residues;

pub(crate) use product::multiply;
pub(crate) use residues::Operand;

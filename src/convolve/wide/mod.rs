//! Products of integer coefficients that do not fit a word.

pub(crate) mod dense;
pub(super) mod few_primes;
mod kronecker;
mod many_primes;
mod signed_sum;
pub(super) mod uneven;

//! Products of coefficient slices.

mod blocks;
mod bound;
mod corner;
mod dense;
mod exact;
mod few_primes;
pub(crate) mod integer;
mod kronecker;
mod many_primes;
pub(crate) mod modular;
mod scale;
mod short;
mod signed_sum;
#[cfg(test)]
mod tests;
mod uneven;
mod word_integers;
mod wrapping;

pub use exact::convolve;
pub use integer::Integer;
pub use modular::convolve_mod;
pub use wrapping::convolve_wrapping;

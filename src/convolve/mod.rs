//! Products of coefficient slices.

mod blocks;
mod bound;
mod columns;
pub(crate) mod cyclic;
pub(crate) mod exact;
pub(crate) mod integer;
mod loops;
pub(crate) mod modular;
mod nd;
#[cfg(test)]
mod tests;
pub(crate) mod wide;
mod word_integers;

pub use exact::convolve;
pub use integer::Integer;
pub use modular::convolve_mod;
pub use nd::convolve_nd;
pub use word_integers::convolve_wrapping;

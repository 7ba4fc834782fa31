//! Products of coefficient slices.

mod blocks;
mod bound;
mod corner;
pub(crate) mod cyclic;
pub(crate) mod exact;
pub(crate) mod integer;
pub(crate) mod modular;
mod nd;
mod scale;
mod short;
#[cfg(test)]
mod tests;
pub(crate) mod wide;
mod word_integers;
mod wrapping;

pub use exact::convolve;
pub use integer::Integer;
pub use modular::convolve_mod;
pub use nd::convolve_nd;
pub use wrapping::convolve_wrapping;

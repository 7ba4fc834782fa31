//! Products of coefficient slices.

pub(crate) mod modular;
mod wrapping;

pub use modular::convolve_mod;
pub use wrapping::convolve_wrapping;

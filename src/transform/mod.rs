//! The butterfly network, and everything that runs it modulo one prime.

mod branches;
pub(crate) mod engine;
mod excess;
mod fft;
pub(crate) mod grid;
mod leaf;
mod leaf_square;
mod natural;
pub(crate) mod network;
mod plan;
mod point_values;
pub(crate) mod prime_cache;
pub(crate) mod room;
pub(crate) mod roots;
pub(crate) mod schedule;
pub(crate) mod source;
#[cfg(test)]
pub(crate) mod tests;
mod tiles;
mod truncated;

pub use fft::{fft, ifft};
pub use plan::Plan;
pub use point_values::PointValues;

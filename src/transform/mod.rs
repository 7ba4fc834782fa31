//! The butterfly network, and everything that runs it modulo a prime.
//!
//! From the inside out: `butterfly`, `network`, `truncated`, `grid` and `product`.

mod base_case;
pub(crate) mod buffers;
pub(crate) mod butterfly;
pub(crate) mod engine;
mod excess;
mod fft;
mod grid;
mod natural;
mod network;
mod plan;
pub(crate) mod prime_cache;
pub(crate) mod product;
pub(crate) mod roots;
pub(crate) mod source;
#[cfg(test)]
mod tests;
mod tiles;
mod truncated;

pub use fft::{fft, ifft};
pub use plan::{Plan, PointValues};

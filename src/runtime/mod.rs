//! Scratch space, pages and threads.

pub(crate) mod memory;
pub(crate) mod pages;
pub(crate) mod parallel;
#[cfg(feature = "parallel")]
mod team;
#[cfg(test)]
mod tests;
#[cfg(feature = "num-bigint")]
pub(crate) mod transparent;

//! Scratch space, pages and threads.

pub(crate) mod memory;
pub(crate) mod pages;
pub(crate) mod parallel;
#[cfg(test)]
mod tests;

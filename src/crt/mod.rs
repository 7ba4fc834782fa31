//! Exact integer products from products modulo several primes.

pub(crate) mod garner;
pub(crate) mod primes;
pub(crate) mod product;
pub(crate) mod runs;
pub(crate) mod split;
#[cfg(test)]
pub(crate) mod tests;

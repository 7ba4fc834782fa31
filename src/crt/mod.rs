//! Exact integer products from products modulo several primes.
//!
//! Words and chunks of limbs take up to four built-in primes, and wide coefficients take [`many`].

mod basis;
pub(crate) mod estimates;
pub(crate) mod garner;
pub(crate) mod integers;
pub(crate) mod many;
pub(crate) mod narrow;
pub(crate) mod primes;
pub(crate) mod product;
pub(crate) mod reducer;
pub(crate) mod runs;
pub(crate) mod signed;
pub(crate) mod split;
#[cfg(test)]
pub(crate) mod tests;

//! Fast arithmetic on num-bigint's `BigUint` and `BigInt`, from parsing to printing.
//!
//! Signs and rounding are num-bigint's. Short operands go to num-bigint's own code, so these
//! functions suit numbers of every size. In the costs, M(n) = O(n log n) is the time of one
//! product of n limbs.
//!
//! ```
//! # #[cfg(feature = "num-bigint")] {
//! use exact_ntt::big;
//! use num_bigint::BigUint;
//!
//! let x: BigUint = big::parse_radix(&"9".repeat(10_000), 10)?;
//! let text = big::to_string_radix(&big::square(&x), 10)?;
//! assert_eq!(text, "9".repeat(9_999) + "8" + &"0".repeat(9_999) + "1");
//! # }
//! # Ok::<(), exact_ntt::Error>(())
//! ```

pub(crate) mod division;
mod gcd;
mod modular;
pub(crate) mod number;
pub(crate) mod power;
mod prime;
pub(crate) mod product;
mod remainders;
#[cfg(all(test, feature = "num-bigint"))]
mod tests;
mod text;

pub use division::{div_rem, nth_root, sqrt};
pub use gcd::{extended_gcd, gcd, lcm, modinv};
pub use modular::{Modulus, modpow};
pub use number::Big;
pub use power::{binomial, factorial, pow};
pub use prime::is_probable_prime;
pub use product::{mul, product, square};
pub use remainders::{crt, remainders};
pub use text::{parse_radix, to_string_radix};

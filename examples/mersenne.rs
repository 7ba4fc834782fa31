//! Prints 2^P − 1 in decimal.
//!
//! ```sh
//! cargo run --release --example mersenne 136279841
//! ```

use exact_ntt::{Result, big};
use num_bigint::BigUint;
use std::process::ExitCode;

mod common;

fn mersenne(exponent: u64) -> Result<String> {
    let power = big::pow(&BigUint::from(2_u8), exponent)?;
    big::to_string_radix(&(power - 1_u8), 10)
}

fn main() -> ExitCode {
    common::run("mersenne P, where P is the exponent", mersenne)
}

//! Tells whether 2^P − 1 is prime, by the Lucas–Lehmer test.
//!
//! ```sh
//! cargo run --release --example lucas_lehmer 86243
//! ```

use exact_ntt::Result;
use exact_ntt::big::{self, Modulus};
use num_bigint::BigInt;
use std::process::ExitCode;

mod common;

/// For an odd prime p, it is prime if p − 2 steps of s → s² − 2 lead from 4 to a multiple of it.
fn is_mersenne_prime(p: u64) -> Result<bool> {
    if p == 2 || !big::is_probable_prime(&BigInt::from(p)) {
        return Ok(p == 2);
    }
    let modulus = Modulus::new(&(big::pow(&BigInt::from(2), p)? - 1))?;
    let last = (2..p).fold(BigInt::from(4), |s, _| modulus.square(&s) - 2);
    Ok(modulus.reduce(&last) == BigInt::ZERO)
}

fn main() -> ExitCode {
    common::run("lucas_lehmer P, where P is the exponent", |p| {
        Ok(format!("2^{p} - 1 is {}", if is_mersenne_prime(p)? { "prime" } else { "not prime" }))
    })
}

#[test]
fn it_finds_the_first_mersenne_primes() {
    let exponents = Vec::from_iter((0..610).filter(|&p| is_mersenne_prime(p).unwrap()));
    assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    assert_eq!([4421, 4423].map(is_mersenne_prime), [Ok(false), Ok(true)]);
}

//! Finds the numbers in a list that share a factor with another, as weak RSA moduli do.
//!
//! The numbers are decimal, with white space between them.
//!
//! ```sh
//! echo 77 221 35 899 | cargo run --release --example batch_gcd
//! ```

use exact_ntt::big;
use num_bigint::BigUint;
use num_traits::One;
use std::error::Error;
use std::io::{Write, read_to_string, stdin, stdout};
use std::process::ExitCode;

/// The gcd of each number with the product of all the others, in near-linear time.
fn batch_gcd(numbers: &[BigUint]) -> exact_ntt::Result<Vec<BigUint>> {
    // With P the product of all, (P mod n²) / n is the product of the others modulo n.
    let squares: Vec<_> = numbers.iter().map(big::square).collect();
    let remainders = big::remainders(&big::product(numbers), &squares)?;
    let shared = |(n, remainder)| Ok(big::gcd(n, &big::div_rem(remainder, n)?.0));
    numbers.iter().zip(&remainders).map(shared).collect()
}

fn run() -> Result<(), Box<dyn Error>> {
    let text = read_to_string(stdin())?;
    let words: Vec<_> = text.trim_start_matches('\u{feff}').split_whitespace().collect();
    let parse = |(place, word): (u64, &&str)| {
        big::parse_radix(word, 10).map_err(|error| format!("number {place}: {error}"))
    };
    let numbers = (1..).zip(&words).map(parse).collect::<Result<Vec<_>, _>>()?;
    for (word, shared) in words.iter().zip(batch_gcd(&numbers)?) {
        if !shared.is_one() {
            writeln!(stdout(), "{word} shares {}", big::to_string_radix(&shared, 10)?)?;
        }
    }
    Ok(())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

#[test]
fn shared_primes_are_found() {
    let numbers = [7 * 11, 13 * 17, 5 * 7, 29 * 31, 5 * 37_u32].map(BigUint::from);
    assert_eq!(batch_gcd(&numbers).unwrap(), [7, 1, 35, 1, 5_u32].map(BigUint::from));
}

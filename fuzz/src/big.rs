//! Division, roots, radix conversion and powers, against num-bigint's arithmetic.

use crate::expand::{integer, length};
use crate::modular::check as modular;
use arbitrary::{Result, Unstructured};
use exact_ntt::{Error, big};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// Operands are usually up to 2^9 limbs long.
const USUAL: u32 = 9;

/// Panics if the case that `data` describes gets a wrong answer.
pub fn check(data: &[u8]) {
    let checks = [divide, divide, root, radix, products, modular, modular];
    let bytes = &mut Unstructured::new(data);
    bytes.choose(&checks).and_then(|check| check(bytes)).expect("missing bytes read as zeros");
}

/// `x` itself, a neighbour, or anything else.
fn near(bytes: &mut Unstructured, x: BigInt) -> Result<BigInt> {
    Ok(match bytes.int_in_range(-2..=2)? {
        2 => x + integer(bytes, USUAL)?,
        offset => x + offset,
    })
}

/// Estimates of a quotient go wrong next to multiples of the divisor.
fn divide(bytes: &mut Unstructured) -> Result<()> {
    let divisor = integer(bytes, USUAL)?;
    let multiple = integer(bytes, USUAL)? * &divisor;
    let dividend = near(bytes, multiple)?;
    let result = big::div_rem(&dividend, &divisor);
    if divisor.is_zero() {
        assert_eq!(result, Err(Error::DivisionByZero));
        return Ok(());
    }
    let (quotient, remainder) = result.unwrap();
    assert!(remainder.magnitude() < divisor.magnitude());
    assert!(remainder.is_zero() || remainder.sign() == dividend.sign());
    assert!(quotient * divisor + remainder == dividend);
    Ok(())
}

fn root(bytes: &mut Unstructured) -> Result<()> {
    let square = integer(bytes, USUAL)?.pow(2);
    let x = near(bytes, square)?;
    if x.is_negative() {
        assert_eq!(big::sqrt(&x), Err(Error::NegativeSquareRoot));
        return Ok(());
    }
    let root = big::sqrt(&x).unwrap();
    let remainder = x - &root * &root;
    assert!(!remainder.is_negative() && remainder <= root * 2);
    Ok(())
}

/// A multiple of a power of the radix has runs of zeros, and its neighbour runs of the last digit.
fn radix(bytes: &mut Unstructured) -> Result<()> {
    let radix = bytes.int_in_range(2..=36)?;
    let zeros = length(bytes, USUAL + 2)? as u32;
    let round = integer(bytes, USUAL - 1)? * BigInt::from(radix).pow(zeros);
    let x = near(bytes, round)?;
    let text = x.to_str_radix(radix);
    assert!(big::to_string_radix(&x, radix).unwrap() == text);
    assert!(big::parse_radix::<BigInt>(&text, radix).unwrap() == x);
    Ok(())
}

fn products(bytes: &mut Unstructured) -> Result<()> {
    let count = bytes.int_in_range(0..=12)?;
    let factors = (0..count).map(|_| integer(bytes, USUAL - 3)).collect::<Result<Vec<_>>>()?;
    assert!(big::product(&factors) == factors.iter().product());

    let (base, exponent) = (integer(bytes, 2)?, bytes.arbitrary::<u8>()?);
    assert!(big::pow(&base, exponent.into()).unwrap() == base.pow(exponent.into()));

    let n = length(bytes, USUAL - 1)? as u64;
    assert!(big::factorial::<BigInt>(n).unwrap() == (1..=n).product());
    Ok(())
}

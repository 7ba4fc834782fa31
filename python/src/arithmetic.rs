//! The calls on single integers, with Python's signs, rounding and exceptions.

use crate::int::Int;
use crate::unlocked;
use exact_ntt::{Result, big};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;

/// The crate's limit on the size of a power.
const MAX_BITS: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };

/// x * y, in time near-linear in the digits.
#[pyfunction]
pub fn mul(x: &Bound<'_, PyAny>, y: &Bound<'_, PyAny>) -> PyResult<Int> {
    // One object twice is a square, which takes less time.
    let (Int(first), second) = (x.extract()?, (!x.is(y)).then(|| y.extract::<Int>()).transpose()?);
    unlocked(x.py(), || Ok(Int(big::mul(&first, second.as_ref().map_or(&first, |y| &y.0)))))
}

/// (x // y, x % y), as the built-in divmod gives them, in near-linear time.
///
/// Raises ZeroDivisionError if y is zero.
#[pyfunction]
pub fn divmod(py: Python<'_>, x: Int, y: Int) -> PyResult<(Int, Int)> {
    let (quotient, remainder) = unlocked(py, || floor_div_rem(&x.0, &y.0))?;
    Ok((Int(quotient), Int(remainder)))
}

/// The crate rounds toward zero, and Python down.
pub fn floor_div_rem(x: &BigInt, y: &BigInt) -> Result<(BigInt, BigInt)> {
    let (quotient, remainder) = big::div_rem(x, y)?;
    let is_rounded_up = remainder.sign() == -y.sign();
    Ok(if is_rounded_up { (quotient - 1, remainder + y) } else { (quotient, remainder) })
}

/// x ** k, or with a modulus the built-in pow(x, k, modulus).
///
/// Raises ValueError if the modulus is zero, or if k is negative and there is no modulus or no
/// inverse. Raises OverflowError if the result would pass 2**36 bits.
#[pyfunction]
#[pyo3(signature = (x, k, modulus = None))]
pub fn pow(py: Python<'_>, x: Int, k: Int, modulus: Option<Int>) -> PyResult<Int> {
    if let Some(modulus) = modulus {
        return unlocked(py, || big::modpow(&x.0, &k.0, &modulus.0).map(Int));
    }
    let k = natural(k, "an exponent with no modulus")?;
    // Only 0, 1 and −1 have a power past a word, and those need no more than its parity.
    let k = k.to_u64().unwrap_or_else(|| u64::MAX - u64::from(!k.bit(0)));
    unlocked(py, || big::pow(&x.0, k).map(Int))
}

/// The greatest common divisor, which is never negative, in subquadratic time.
#[pyfunction]
pub fn gcd(py: Python<'_>, x: Int, y: Int) -> PyResult<Int> {
    unlocked(py, || Ok(Int(big::gcd(&x.0, &y.0))))
}

/// The square root, rounded down, in near-linear time.
///
/// Raises ValueError if x is negative.
#[pyfunction]
pub fn isqrt(py: Python<'_>, x: Int) -> PyResult<Int> {
    unlocked(py, || big::sqrt(&x.0).map(Int))
}

/// n!, in time near-linear in the result.
///
/// Raises ValueError if n is negative, and OverflowError if the result would pass 2**36 bits.
#[pyfunction]
pub fn factorial(py: Python<'_>, n: Int) -> PyResult<Int> {
    let n = natural(n, "n")?.to_u64().unwrap_or(u64::MAX);
    unlocked(py, || big::factorial(n).map(Int))
}

/// The number of ways to choose k things from n, which is 0 if k > n.
///
/// Raises ValueError if n or k is negative, and OverflowError if the result would pass 2**36 bits.
#[pyfunction]
pub fn comb(py: Python<'_>, n: Int, k: Int) -> PyResult<Int> {
    let (n, k) = (natural(n, "n")?, natural(k, "k")?);
    if k > n {
        return Ok(Int(BigInt::ZERO));
    }
    let k = (&n - &k).min(k).to_u64().unwrap_or(u64::MAX);
    if let Some(n) = n.to_u64() {
        return unlocked(py, || big::binomial(n, k).map(Int));
    }
    // The crate takes n as a word, and `math.comb` takes any.
    if k.saturating_mul(n.bits()) > MAX_BITS {
        let message = format!("the result would be too large: the limit is {MAX_BITS} bits");
        return Err(PyOverflowError::new_err(message));
    }
    unlocked(py, || {
        let falling = big::product(&Vec::from_iter((0..k).map(|i| &n - i)));
        Ok(Int(big::div_rem(&falling, &big::factorial(k)?)?.0))
    })
}

/// The digits of x in lower case, after a "-" if it is negative, in near-linear time.
///
/// Python's limit on digits does not apply. Raises ValueError unless the base is from 2 to 36.
#[pyfunction]
#[pyo3(signature = (x, base = Int(10.into())), text_signature = "(x, base=10)")]
pub fn to_str(py: Python<'_>, x: Int, base: Int) -> PyResult<String> {
    let radix = radix(base)?;
    unlocked(py, || big::to_string_radix(&x.0, radix))
}

/// The value of digits and underscores.
#[pyfunction]
pub fn parse(py: Python<'_>, digits: &str, base: Int) -> PyResult<Int> {
    let radix = radix(base)?;
    unlocked(py, || big::parse_radix(digits, radix).map(Int))
}

fn radix(base: Int) -> PyResult<u32> {
    let radix = base.0.to_u32().filter(|radix| (2..=36).contains(radix));
    radix.ok_or_else(|| PyValueError::new_err("the base must be from 2 to 36"))
}

fn natural(Int(x): Int, name: &str) -> PyResult<BigInt> {
    if x.is_negative() {
        return Err(PyValueError::new_err(format!("{name} must not be negative")));
    }
    Ok(x)
}

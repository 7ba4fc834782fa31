//! Hands flat arrays to the call of the crate that suits their values.

use crate::arithmetic::floor_div_rem;
use crate::int::Int;
use crate::unlocked;
use crate::values::Values;
use exact_ntt::{Error, Result, convolve_mod, convolve_nd};
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use pyo3::prelude::*;

/// The full convolution of two row-major arrays. With no `b` it is the square of `a`.
#[pyfunction]
pub fn convolve_flat(
    py: Python<'_>,
    a: Values,
    b: Option<Values>,
    shapes: [Vec<usize>; 2],
    modulus: Option<Int>,
) -> PyResult<Values> {
    unlocked(py, || match modulus {
        None => exact(a, b, &shapes),
        Some(Int(modulus)) => modular(a, b, &shapes, &modulus),
    })
}

fn exact(a: Values, b: Option<Values>, [shape_a, shape_b]: &[Vec<usize>; 2]) -> Result<Values> {
    let bits =
        |words: &[i64]| 64 - words.iter().fold(0, |all, x| all | x.unsigned_abs()).leading_zeros();
    // If one product of entries is past a word, the result nearly always is.
    if let (Values::Signed(x), Values::Signed(y)) = (&a, b.as_ref().unwrap_or(&a))
        && bits(x) + bits(y) <= 64
    {
        match convolve_nd(x, shape_a, y, shape_b) {
            Err(Error::Overflow { .. }) => {}
            product => return product.map(Values::Signed),
        }
    }
    let (x, y) = (a.into_big(), b.map(Values::into_big));
    let product = convolve_nd(&x, shape_a, y.as_ref().unwrap_or(&x), shape_b)?;
    Ok(Values::narrowest(product, Values::Big))
}

fn modular(
    a: Values,
    b: Option<Values>,
    shapes: &[Vec<usize>; 2],
    modulus: &BigInt,
) -> Result<Values> {
    if let (Some(word), 1) = (modulus.to_u64(), shapes[0].len()) {
        let (x, y) = (congruent_words(a, word)?, b.map(|b| congruent_words(b, word)).transpose()?);
        return convolve_mod(&x, y.as_ref().unwrap_or(&x), word).map(Values::Unsigned);
    }
    let (a, b) = (reduced(a, modulus)?, b.map(|b| reduced(b, modulus)).transpose()?);
    reduced(exact(a, b, shapes)?, modulus)
}

fn reduced(values: Values, modulus: &BigInt) -> Result<Values> {
    let residues = values.into_big().into_iter().map(|x| Ok(floor_div_rem(&x, modulus)?.1));
    Ok(Values::narrowest(residues.collect::<Result<_>>()?, Values::Big))
}

/// Unsigned words with the same residues, for a modulus from 1.
fn congruent_words(values: Values, modulus: u64) -> Result<Vec<u64>> {
    let unsigned =
        |x: i64| u64::try_from(x).unwrap_or_else(|_| modulus - x.unsigned_abs() % modulus);
    match values {
        Values::Signed(words) => Ok(words.into_iter().map(unsigned).collect()),
        Values::Unsigned(words) => Ok(words),
        Values::Big(_) => congruent_words(reduced(values, &modulus.into())?, modulus),
    }
}

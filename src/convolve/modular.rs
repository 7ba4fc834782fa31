//! Products modulo a word.

use crate::field::modular;
use crate::{Error, Result, Word};

/// The product of two polynomials modulo any `modulus` from 1.
pub fn convolve_mod<W: Word>(a: &[W], b: &[W], modulus: W) -> Result<Vec<W>> {
    let m: u64 = modulus.into();
    if m == 0 {
        return Err(Error::ZeroModulus);
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let mut out = vec![0; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        for (sum, &y) in out[i..].iter_mut().zip(b) {
            *sum = modular::add(*sum, modular::mul(x.into(), y.into(), m), m);
        }
    }
    Ok(out.into_iter().map(W::truncate).collect())
}

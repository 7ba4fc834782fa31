//! Powers over the integers.

use super::Int;
use crate::poly::limits;
use crate::{Result, big};

/// f^k, where f has no high zero, f is not zero, and k is from 2.
pub(super) fn power<T: Int>(f: &[T], k: u64) -> Result<Vec<T>> {
    let len = limits::power_len(f.len(), k)?;
    let f = &f[f.iter().take_while(|x| x.is_zero()).count()..];
    let mut power = if let [only] = f {
        vec![big::pow(only, k)?]
    } else {
        big::power::check_size(bits_bound(f, k))?;
        (0..k.ilog2()).rev().fold(f.to_vec(), |power, bit| {
            let square = T::poly_product(&power, &power);
            if k >> bit & 1 == 1 { T::poly_product(&square, f) } else { square }
        })
    };
    power.splice(..0, std::iter::repeat_n(T::zero(), len - power.len()));
    Ok(power)
}

/// No coefficient of f^k passes (Σ|f[i]|)^k. With t terms in f, at most (k + 1)^(t − 1) of them
/// are not zero.
fn bits_bound<T: Int>(f: &[T], k: u64) -> f64 {
    let norm = f.iter().map(T::abs).fold(T::zero(), T::add);
    let finite = norm.to_f64().filter(|norm| norm.is_finite());
    let norm_bits = finite.map_or(norm.magnitude_bits() as f64, f64::log2);
    let (k, terms) = (k as f64, f.iter().filter(|x| !x.is_zero()).count() as f64);
    ((f.len() - 1) as f64 * k + 1.0).min((k + 1.0).powf(terms - 1.0)) * k * norm_bits
}

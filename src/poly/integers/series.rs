//! Inverses and powers of series over the integers.

use super::terms::Terms;
use super::{Int, power};
use crate::convolve::exact::convolve_range;
use crate::recipe::tuning::RECURRENCE_LIMBS;
use crate::{Error, Result, big};

/// 1/f modulo xⁿ, where f[0] is not zero, and n is within the limit.
pub(super) fn inverse<T: Int>(f: &[T], n: usize) -> Result<Vec<T>> {
    if !f[0].is_unit_magnitude() {
        return Err(Error::ConstantTermNotUnit);
    }
    let terms = Terms::above_constant(f);
    let limbs = terms.limbs();
    let mut g = vec![f[0].clone()];
    while g.len() < n && limbs > 0 {
        // No bound from f alone comes near the truth, so the terms so far stand for the rest.
        let bits: u64 = g.iter().map(T::magnitude_bits).sum();
        big::power::check_size(bits as f64 / g.len() as f64 * n as f64)?;
        let len = next_len(g.len(), n);
        if limbs <= RECURRENCE_LIMBS {
            inverse_by_terms(&terms, &mut g, len);
        } else {
            newton_step(f, &mut g, len)?;
        }
    }
    g.truncate(n);
    Ok(g)
}

/// The least of n, ⌈n/2⌉, ⌈n/4⌉ … that is above `known`.
fn next_len(known: usize, n: usize) -> usize {
    if n > 2 * known { next_len(known, n.div_ceil(2)) } else { n }
}

/// Extends g = 1/f to `len` terms by g[m] = −g[0] · Σ f[j] · g[m − j].
fn inverse_by_terms<T: Int>(terms: &Terms<T>, g: &mut Vec<T>, len: usize) {
    while g.len() < len {
        let sum = terms.next_sum(g, |_, x, y| x.times(y));
        g.push(if g[0].is_one() { -sum } else { sum });
    }
}

/// Extends g = 1/f from m to at most 2m terms: if f·g = 1 + x^m·e, the next terms are −g·e.
fn newton_step<T: Int>(f: &[T], g: &mut Vec<T>, len: usize) -> Result<()> {
    // A short f carries only the last terms of g up to x^m.
    let skipped = g.len().saturating_sub(f.len());
    let error: Vec<T> = convolve_range(f, &g[skipped..], g.len() - skipped..len - skipped)?;
    let correction: Vec<T> = convolve_range(g, &error, 0..len - g.len())?;
    g.extend(correction.into_iter().map(T::neg));
    g.resize(len, T::zero());
    Ok(())
}

/// f^k modulo xⁿ, where n is within the limit. Low and high terms of f may be zero.
pub(super) fn power<T: Int>(f: &[T], k: u64, n: usize) -> Result<Vec<T>> {
    if k == 0 {
        return Ok(vec![T::one(); n.min(1)]);
    }
    let f_zeros = f.iter().take_while(|x| x.is_zero()).count();
    let zeros = (f_zeros as u64).saturating_mul(k).min(n as u64) as usize;
    let f = &f[f_zeros..];
    let Some(degree) = f.iter().take(n - zeros).rposition(|x| !x.is_zero()) else {
        return Ok(Vec::new());
    };
    let mut power = power::power(&f[..=degree], k, n - zeros)?;
    power.splice(..0, std::iter::repeat_n(T::zero(), zeros));
    Ok(power)
}

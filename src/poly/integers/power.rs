//! Powers over the integers, of a polynomial whose first and last terms are not zero.

use super::Int;
use super::exact::exact_quotient;
use super::terms::Terms;
use crate::convolve::exact::convolve_range;
use crate::recipe::tuning::RECURRENCE_LIMBS;
use crate::{Result, big};
use std::borrow::Cow;

/// f^k modulo xⁿ, for k and n from 1.
pub(super) fn power<T: Int>(f: &[T], k: u64, n: usize) -> Result<Vec<T>> {
    if let [only] = f {
        return Ok(vec![big::pow(only, k)?]);
    }
    let whole_len = (f.len() as u64 - 1).saturating_mul(k).saturating_add(1);
    let len = whole_len.min(n as u64) as usize;
    let terms = Terms::above_constant(f);
    check_size(f, &terms, k, len)?;
    // Squares are of full length from the first that is cut short.
    let products = 1 + (whole_len / len as u64).ilog2() as usize;
    let limbs = terms.limbs() + f[0].limb_len();
    if limbs as u64 > k || limbs > RECURRENCE_LIMBS * products {
        return by_squares(f, k, len);
    }
    // If f reads the same backwards, up to sign, so does its power.
    let is_mirror = |sign: &T| f.iter().zip(f.iter().rev()).all(|(x, y)| x.times(sign) == *y);
    let Some(sign) = [T::one(), -T::one()].into_iter().find(is_mirror) else {
        return by_terms(&f[0], &terms, k, len);
    };
    let mut g = by_terms(&f[0], &terms, k, whole_len.div_ceil(2).min(len as u64) as usize)?;
    for m in g.len()..len {
        let twin = g[(whole_len - 1) as usize - m].clone();
        g.push(if sign.is_negative() && k % 2 == 1 { -twin } else { twin });
    }
    Ok(g)
}

/// Powers stay in words while they are sure to fit, which saves making a `BigInt` of each term.
fn by_squares<T: Int>(f: &[T], k: u64, len: usize) -> Result<Vec<T>> {
    let steps_of =
        |bit| [Step::Square, Step::Multiply].into_iter().take(1 + (k >> bit & 1) as usize);
    let mut steps = (0..k.ilog2()).rev().flat_map(steps_of).peekable();
    let mut power = Cow::Borrowed(f);
    if let Some(base) = f.iter().map(T::to_i64).collect::<Option<Vec<_>>>() {
        let mut words = base.clone();
        while let Some(step) = steps.next() {
            let factor = step.factor(&words, &base);
            if steps.peek().is_none() || !product_fits_word(&words, factor) {
                power = convolve_range(&words, factor, 0..len)?.into();
                break;
            }
            words = convolve_range(&words, factor, 0..len)?;
        }
    }
    for step in steps {
        power = T::poly_range(&power, step.factor(&power, f), 0..len).into();
    }
    Ok(power.into_owned())
}

enum Step {
    Square,
    Multiply,
}

impl Step {
    fn factor<'a, T>(&self, power: &'a [T], base: &'a [T]) -> &'a [T] {
        match self {
            Self::Square => power,
            Self::Multiply => base,
        }
    }
}

fn product_fits_word(a: &[i64], b: &[i64]) -> bool {
    let above = |f: &[i64]| u128::from(f.iter().fold(0, |all, x| all | x.unsigned_abs()));
    (above(a) * above(b)).saturating_mul(a.len().min(b.len()) as u128) <= i64::MAX as u128
}

/// J. C. P. Miller's recurrence. From f·g′ = k·f′·g for g = f^k follows
/// m · f[0] · g[m] = Σ ((k + 1)·j − m) · f[j] · g[m − j].
fn by_terms<T: Int>(constant: &T, terms: &Terms<T>, k: u64, len: usize) -> Result<Vec<T>> {
    let mut g = Vec::with_capacity(len);
    g.push(big::pow(constant, k)?);
    for m in 1..len {
        let sum = terms.next_sum(&g, |j, x, y| {
            T::from((i128::from(k) + 1) * j as i128 - m as i128).times(x).times(y)
        });
        let term = exact_quotient(&sum, &T::from(m as u64).times(constant));
        g.push(term.expect("a power has integer coefficients"));
    }
    Ok(g)
}

/// Refuses the first `len` terms of f^k if no bound on their bits is within the limit.
///
/// By Cauchy's estimate, term m is at most (Σ |f[j]|·r^j)^k / r^m for any r. A whole power needs
/// r = 1, and the low terms of a high one a small r. With t terms above the constant one, at most
/// (k + 1)^t of the power's are not zero.
fn check_size<T: Int>(f: &[T], terms: &Terms<T>, k: u64, len: usize) -> Result<()> {
    let log2 = |x: &T| match x.to_f64() {
        Some(x) if x.is_finite() => x.abs().log2(),
        _ => x.magnitude_bits() as f64,
    };
    let logs = Vec::from_iter(terms.iter().chain([(0, &f[0])]).map(|(j, x)| (j as f64, log2(x))));
    let (k, len) = (k as f64, len as f64);
    let nonzero = len.min((k + 1.0).powf(logs.len() as f64 - 1.0));
    // For r = 2^−s.
    let check = |s: f64| {
        let scaled = logs.iter().map(|(j, log)| log - s * j);
        let top = scaled.clone().fold(f64::MIN, f64::max);
        let sum = top + scaled.map(|log| (log - top).exp2()).sum::<f64>().log2();
        big::power::check_size(nonzero * (k * sum + s * len / 2.0))
    };
    let small = (-30..40).map(|log| 2_f64.powi(log));
    small.fold(check(0.0), |outcome, s| outcome.or_else(|_| check(s)))
}

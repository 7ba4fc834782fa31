//! Division over the integers.
//!
//! Newton's method would invert the divisor, and that series can be exponentially larger than
//! the quotient. Halving the quotient only ever meets the quotient's own coefficients.

use super::Int;
use crate::recipe::tuning::HORNER_TERMS;
use crate::{Error, Result, big};

/// x/y, if y is not zero and divides x.
pub(super) fn exact_quotient<T: Int>(x: &T, y: &T) -> Option<T> {
    let (quotient, remainder) = big::div_rem(x, y).ok()?;
    remainder.is_zero().then_some(quotient)
}

/// The quotient and remainder, where b has no high zero and a is at least as long.
pub(super) fn div_rem<T: Int>(a: &[T], b: &[T]) -> Result<(Vec<T>, Vec<T>)> {
    let degree = b.len() - 1;
    let (mut remainder, mut quotient) = (a[..degree].to_vec(), a[degree..].to_vec());
    divide_top(&mut quotient, b).ok_or(Error::NotIntegral { result: "quotient" })?;
    let multiple = T::poly_product(&quotient[..degree.min(quotient.len())], &b[..degree]);
    remainder.iter_mut().zip(&multiple).for_each(|(x, y)| *x -= y);
    Ok((quotient, remainder))
}

/// Turns the top coefficients of a dividend into as many of the quotient.
fn divide_top<T: Int>(top: &mut [T], b: &[T]) -> Option<()> {
    let b = &b[b.len().saturating_sub(top.len())..];
    let (leading, lower) = b.split_last()?;
    if b.len() <= HORNER_TERMS {
        for i in (0..top.len()).rev() {
            let (rest, found) = top.split_at_mut(i);
            if !leading.is_one() {
                found[0] = exact_quotient(&found[0], leading)?;
            }
            let reached = rest.iter_mut().rev().zip(lower.iter().rev());
            reached.for_each(|(x, y)| *x -= &y.times(&found[0]));
        }
        return Some(());
    }
    let (low, high) = top.split_at_mut(top.len() / 2);
    divide_top(high, b)?;
    // The term lower[j] · high[i] falls lower.len() − i − j places below the end of `low`.
    let multiple = T::poly_product(&high[..high.len().min(lower.len())], lower);
    low.iter_mut().rev().zip(multiple[..lower.len()].iter().rev()).for_each(|(x, y)| *x -= y);
    divide_top(low, b)
}

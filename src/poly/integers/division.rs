//! Division over the integers.
//!
//! Newton's method would invert the divisor, and that series can be exponentially larger than
//! the quotient. Halving the quotient only ever meets the quotient's own coefficients. Those can
//! still grow for long before a fraction shows, so two tests look for one ahead.

use super::Int;
use super::exact::exact_quotient;
use crate::recipe::tuning::HORNER_TERMS;
use crate::{Error, Result, big};

/// Why a division ended early.
enum Stop {
    Fraction,
    /// A coefficient of the quotient passed the given number of bits.
    Growth,
}

type Attempt<T> = std::result::Result<T, Stop>;

/// The quotient and remainder, where b has no high zero and a is at least as long.
pub(super) fn div_rem<T: Int>(a: &[T], b: &[T]) -> Result<(Vec<T>, Vec<T>)> {
    let degree = b.len() - 1;
    let quotient = quotient(&a[degree..], b).ok_or(Error::NotIntegral { result: "quotient" })?;
    let remainder = remainder(a, b, &quotient);
    Ok((quotient, remainder))
}

fn remainder<T: Int>(a: &[T], b: &[T], quotient: &[T]) -> Vec<T> {
    let mut remainder = a[..b.len() - 1].to_vec();
    let multiple = T::poly_range(quotient, b, 0..remainder.len());
    remainder.iter_mut().zip(&multiple).for_each(|(x, y)| *x -= y);
    remainder
}

/// The quotient of a dividend with these terms from b's degree up, if it is integral.
fn quotient<T: Int>(top: &[T], b: &[T]) -> Option<Vec<T>> {
    let b = &b[b.len().saturating_sub(top.len())..];
    if top.len() <= HORNER_TERMS || b[b.len() - 1].is_unit_magnitude() {
        return divided(top.to_vec(), b, u64::MAX).ok();
    }
    // Each term of `top` is a sum of multiples of b's, so their common factor must divide it.
    let content =
        b.iter().rev().fold(T::zero(), |g, x| if g.is_one() { g } else { big::gcd(&g, x) });
    let [top, b] = [top, b]
        .map(|f| Option::<Vec<T>>::from_iter(f.iter().map(|x| exact_quotient(x, &content))));
    let (top, b) = (top?, b?);
    // Up to this width a quotient costs less than `is_integral` would.
    let widest = |f: &[T]| f.iter().map(T::magnitude_bits).max().unwrap_or(0);
    let modest = widest(&top) + (widest(&b) + 64).saturating_mul(8 * b.len() as u64);
    match divided(top.clone(), &b, modest) {
        Err(Stop::Growth) if is_integral(&top, &b) => divided(top, &b, u64::MAX).ok(),
        attempt => attempt.ok(),
    }
}

/// Whether x^d · `top` has an integral quotient by b, which has degree d from 1 and content 1.
///
/// By Gauss's lemma it has if the remainder over the rationals is integral, and that has only d
/// terms. With c the leading coefficient of b, a piece of `top` of n terms is held as its remainder
/// times cⁿ, which is integral. Pieces are joined in pairs.
fn is_integral<T: Int>(top: &[T], b: &[T]) -> bool {
    let degree = b.len() - 1;
    let reduced = |mut f: Vec<T>| {
        f.resize(2 * degree + 1, T::zero());
        let quotient = divided(f[degree..].to_vec(), b, u64::MAX).ok();
        remainder(&f, b, &quotient.expect("the remainder is integral, and so the quotient"))
    };
    let scaled = |f: &[T], factor: &T| Vec::from_iter(f.iter().map(|x| x.times(factor)));
    let mut scale = big::product(&vec![b[degree].clone(); degree]);
    let raised = |f: &[T]| reduced([vec![T::zero(); degree], scaled(f, &scale)].concat());
    let mut pieces = Vec::from_iter(top.chunks(degree).map(raised));
    // (c·x)ⁿ modulo b, as `scale` is cⁿ.
    let mut shift = raised(&[T::one()]);
    while pieces.len() > 1 {
        let join = |pair: &[Vec<T>]| {
            let mut sum = scaled(&pair[0], &scale);
            if let Some(high) = pair.get(1) {
                let high = reduced(T::poly_product(high, &shift));
                sum.iter_mut().zip(&high).for_each(|(x, y)| *x += y);
            }
            sum
        };
        pieces = pieces.chunks(2).map(join).collect();
        scale = big::square(&scale);
        if pieces.len() > 1 {
            shift = reduced(T::poly_product(&shift, &shift));
        }
    }
    pieces[0].iter().all(|x| exact_quotient(x, &scale).is_some())
}

fn divided<T: Int>(mut top: Vec<T>, b: &[T], most_bits: u64) -> Attempt<Vec<T>> {
    divide_top(&mut top, b, most_bits).map(|()| top)
}

/// Turns the top coefficients of a dividend into as many of the quotient.
fn divide_top<T: Int>(top: &mut [T], b: &[T], most_bits: u64) -> Attempt<()> {
    let b = &b[b.len().saturating_sub(top.len())..];
    let (lower, leading) = (&b[..b.len() - 1], &b[b.len() - 1]);
    if b.len() <= HORNER_TERMS {
        for i in (0..top.len()).rev() {
            let (rest, found) = top.split_at_mut(i);
            if !leading.is_one() {
                found[0] = exact_quotient(&found[0], leading).ok_or(Stop::Fraction)?;
            }
            if found[0].magnitude_bits() > most_bits {
                return Err(Stop::Growth);
            }
            let reached = rest.iter_mut().rev().zip(lower.iter().rev());
            reached.for_each(|(x, y)| *x -= &y.times(&found[0]));
        }
        return Ok(());
    }
    let (low, high) = top.split_at_mut(top.len() / 2);
    divide_top(high, b, most_bits)?;
    // The term lower[j] · high[i] falls lower.len() − i − j places below the end of `low`.
    let multiple = T::poly_range(high, lower, lower.len().saturating_sub(low.len())..lower.len());
    low.iter_mut().rev().zip(multiple.iter().rev()).for_each(|(x, y)| *x -= y);
    divide_top(low, b, most_bits)
}

//! Evaluation and interpolation over the integers.

use super::Int;
use super::exact::exact_quotient;
use crate::poly::by_halves;
use crate::{Poly, big};
use num_traits::Zero;

pub(super) fn evaluate<T: Int>(f: &[T], x: &T) -> T {
    if x.limb_len() > 1 {
        return by_halves::substitute(f, x, |piece| by_halves::horner(piece, x), T::times, T::add);
    }
    // A product by one word needs no new memory.
    let horner = |piece: &[T]| {
        piece.iter().rev().fold(T::zero(), |mut value, coefficient| {
            value.native_mul_assign(x);
            value += coefficient;
            value
        })
    };
    by_halves::substitute(f, x, horner, T::times, T::add)
}

/// The polynomial through at least one point, all distinct, if it has integer coefficients.
///
/// It is low + m·high, where `low` passes through the first half of the points and m vanishes
/// there. As m is monic, both parts are integral if the whole is. So no fraction is ever needed,
/// and the first one ends the search.
pub(super) fn interpolate<T: Int>(xs: &[T], ys: &[T]) -> Option<Poly<T>> {
    if ys.iter().all(|y| *y == ys[0]) {
        return Some(ys[..1].to_vec().into());
    }
    let (first, second) = xs.split_at(xs.len() / 2);
    let low = interpolate(first, &ys[..first.len()])?;
    let value_of_high = |(x, y): (&T, &T)| {
        let missing = y.clone() - low.evaluate(x);
        if missing.is_zero() {
            return Some(missing);
        }
        let distances = Vec::from_iter(first.iter().map(|root| x.clone() - root.clone()));
        exact_quotient(&missing, &big::product(&distances))
    };
    let values: Option<Vec<T>> = second.iter().zip(&ys[first.len()..]).map(value_of_high).collect();
    let high = interpolate(second, &values?)?;
    if high.is_zero() {
        return Some(low);
    }
    let m: Poly<T> = first.iter().map(|root| Poly::from(vec![-root.clone(), T::one()])).product();
    Some(m * high + low)
}

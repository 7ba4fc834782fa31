//! Evaluation and interpolation over the integers.

use super::exact::exact_quotient;
use super::{Int, images};
use crate::poly::by_halves;
use crate::recipe::tuning::IMAGE_POINTS;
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
pub(super) fn interpolate<T: Int>(xs: &[T], ys: &[T]) -> Option<Poly<T>> {
    if xs.len() >= IMAGE_POINTS {
        // Over the integers x − x₀ divides f(x) − f(x₀). Most other values fail here, at once.
        for (x, y) in xs.iter().zip(ys).skip(1) {
            exact_quotient(&(y.clone() - ys[0].clone()), &(x.clone() - xs[0].clone()))?;
        }
        let guess = images::guess(xs, ys).map(Poly::from);
        if let Some(f) = guess.filter(|f| xs.iter().zip(ys).all(|(x, y)| f.evaluate(x) == *y)) {
            return Some(f);
        }
    }
    interpolate_by_halves(xs, ys)
}

/// The same, whatever the size of the coefficients.
///
/// It is low + m·high, where `low` passes through the first half of the points and m vanishes
/// there. As m is monic, both parts are integral if the whole is. So no fraction is ever needed,
/// and the first one ends the search.
fn interpolate_by_halves<T: Int>(xs: &[T], ys: &[T]) -> Option<Poly<T>> {
    if ys.iter().all(|y| *y == ys[0]) {
        return Some(ys[..1].to_vec().into());
    }
    let (first, second) = xs.split_at(xs.len() / 2);
    let low = interpolate_by_halves(first, &ys[..first.len()])?;
    let value_of_high = |(x, y): (&T, &T)| {
        let missing = y.clone() - low.evaluate(x);
        if missing.is_zero() {
            return Some(missing);
        }
        let distances = Vec::from_iter(first.iter().map(|root| x.clone() - root.clone()));
        exact_quotient(&missing, &big::product(&distances))
    };
    let values: Option<Vec<T>> = second.iter().zip(&ys[first.len()..]).map(value_of_high).collect();
    let high = interpolate_by_halves(second, &values?)?;
    if high.is_zero() {
        return Some(low);
    }
    let m: Poly<T> = first.iter().map(|root| Poly::from(vec![-root.clone(), T::one()])).product();
    Some(m * high + low)
}

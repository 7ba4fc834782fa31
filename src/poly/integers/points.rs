//! Evaluation and interpolation over the integers.

use super::exact::exact_quotient;
use super::{Int, images};
use crate::poly::by_halves;
use crate::recipe::tuning::{IMAGE_POINTS, WORD_HORNER_TERMS};
use crate::{Poly, big};
use num_traits::Zero;

pub(super) fn evaluate<T: Int>(f: &[T], x: &T) -> T {
    let Some(word) = x.to_i64().filter(|_| x.magnitude_bits() <= 62) else {
        return evaluate_by_halves(f, x);
    };
    if f.len() <= WORD_HORNER_TERMS {
        return horner_at_word(f, word);
    }
    let pieces = f.chunks(WORD_HORNER_TERMS).map(|piece| horner_at_word(piece, word));
    let power = big::pow(x, WORD_HORNER_TERMS as u64).expect("a word's power is short");
    evaluate_by_halves(&Vec::from_iter(pieces), &power)
}

fn evaluate_by_halves<T: Int>(f: &[T], x: &T) -> T {
    by_halves::substitute(f, x, |piece| by_halves::horner(piece, x), T::times, T::add)
}

/// Horner's rule in place, in two's complement. With |x| below 2^62, each sum fits an `i128`.
fn horner_at_word<T: Int>(f: &[T], x: i64) -> T {
    // Above the limbs stands 0 or −1.
    let (mut limbs, mut top) = (Vec::<u64>::with_capacity(f.len() + 1), 0_i128);
    for coefficient in f.iter().rev() {
        limbs.resize(limbs.len().max(coefficient.limb_len()), top as u64);
        let (mut addend, mut carry) = (coefficient.magnitude_limbs(), 0);
        let sign = -i128::from(coefficient.has_minus_sign());
        for limb in &mut limbs {
            let term = (i128::from(addend.next().unwrap_or(0)) ^ sign) - sign;
            let sum = i128::from(*limb) * i128::from(x) + term + carry;
            (*limb, carry) = (sum as u64, sum >> 64);
        }
        top = top * i128::from(x) + carry;
        if !matches!(top, -1 | 0) {
            limbs.push(top as u64);
            top >>= 64;
        }
    }
    if top == 0 {
        return T::from_limbs(false, &limbs);
    }
    limbs.iter_mut().for_each(|limb| *limb = !*limb);
    T::from_limbs(true, &limbs) - T::one()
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

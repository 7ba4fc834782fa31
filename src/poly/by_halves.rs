//! Substitution into a polynomial over any ring: f(y) = low(y) + y^h · high(y).

use super::{Coefficient, Poly};
use crate::recipe::tuning::HORNER_TERMS;

pub(super) fn horner<T: Coefficient>(f: &[T], x: &T) -> T {
    f.iter().rev().fold(T::zero(), |value, coefficient| {
        let mut value = value.times(x);
        value += coefficient;
        value
    })
}

/// f(y), for a y whose powers grow. Pieces of `HORNER_TERMS` coefficients go to `short`, and are
/// then joined in pairs, so that every product is balanced.
pub(super) fn substitute<T, Y: num_traits::Zero>(
    f: &[T],
    y: &Y,
    short: impl Fn(&[T]) -> Y,
    times: impl Fn(&Y, &Y) -> Y,
) -> Y {
    const { assert!(HORNER_TERMS.is_power_of_two() && HORNER_TERMS > 1) };
    if f.len() <= HORNER_TERMS {
        return short(f);
    }
    let mut pieces = Vec::from_iter(f.chunks(HORNER_TERMS).map(short));
    let mut power = (1..HORNER_TERMS.ilog2()).fold(times(y, y), |power, _| times(&power, &power));
    loop {
        let mut rest = std::mem::take(&mut pieces).into_iter();
        while let Some(low) = rest.next() {
            pieces.push(rest.next().map_or_else(Y::zero, |high| times(&high, &power)) + low);
        }
        if pieces.len() == 1 {
            return pieces.remove(0);
        }
        power = times(&power, &power);
    }
}

/// f(x + c), with no division.
pub(super) fn shift<T: Coefficient>(f: &[T], c: &T) -> Vec<T> {
    let short = |piece: &[T]| {
        let mut shifted = piece.to_vec();
        for i in (0..piece.len()).flat_map(|done| (done + 1..piece.len()).rev()) {
            let term = shifted[i].times(c);
            shifted[i - 1] += &term;
        }
        Poly::from(shifted)
    };
    substitute(f, &Poly::from(vec![c.clone(), T::one()]), short, |x, y| x * y).coefficients
}

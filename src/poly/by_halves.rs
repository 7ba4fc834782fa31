//! Work that is split in halves so that its products are balanced, over any ring.

use super::Coefficient;
use crate::recipe::tuning::HORNER_TERMS;
use std::borrow::Cow;

pub(super) fn horner<T: Coefficient>(f: &[T], x: &T) -> T {
    f.iter().rev().fold(T::zero(), |value, coefficient| {
        let mut value = value.times(x);
        value += coefficient;
        value
    })
}

/// f(y), for a y whose powers grow. Pieces of `HORNER_TERMS` coefficients go to `short`, and are
/// then joined in pairs: f(y) = low(y) + y^h · high(y).
pub(super) fn substitute<T, Y>(
    f: &[T],
    y: &Y,
    short: impl Fn(&[T]) -> Y,
    times: impl Fn(&Y, &Y) -> Y,
    plus: impl Fn(Y, Y) -> Y,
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
            pieces.push(match rest.next() {
                Some(high) => plus(times(&high, &power), low),
                None => low,
            });
        }
        if pieces.len() == 1 {
            return pieces.remove(0);
        }
        power = times(&power, &power);
    }
}

/// f(x + c), with no division.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(super) fn shift<T: Coefficient>(f: &[T], c: &T) -> Vec<T> {
    let linear = super::Poly::from(vec![c.clone(), T::one()]);
    let short = |piece: &[T]| short_shift(piece, |x, y| *x += &y.times(c)).into();
    substitute(f, &linear, short, |x, y| x * y, |x, y| x + y).coefficients
}

/// f(x + c) by Horner's rule, where `add_multiple` adds c times its second argument to its first.
pub(super) fn short_shift<T: Clone>(f: &[T], add_multiple: impl Fn(&mut T, &T)) -> Vec<T> {
    let mut shifted = f.to_vec();
    for i in (0..f.len()).flat_map(|done| (done + 1..f.len()).rev()) {
        let (below, above) = shifted.split_at_mut(i);
        add_multiple(&mut below[i - 1], &above[0]);
    }
    shifted
}

/// The product of the polynomials, if there are any. It is empty if one of them is.
pub(super) fn product<T: Clone>(
    factors: &[&[T]],
    times: &impl Fn(&[T], &[T]) -> Vec<T>,
) -> Option<Vec<T>> {
    if factors.iter().any(|factor| factor.is_empty()) {
        return Some(Vec::new());
    }
    (!factors.is_empty()).then(|| balanced_product(factors, times).into_owned())
}

/// Every second level at least halves the coefficients, so the depth is logarithmic.
fn balanced_product<'a, T: Clone>(
    factors: &[&'a [T]],
    times: &impl Fn(&[T], &[T]) -> Vec<T>,
) -> Cow<'a, [T]> {
    if let [only] = factors {
        return Cow::Borrowed(only);
    }
    let lengths = factors.iter().map(|factor| factor.len() as u64);
    let (half, mut sum) = (lengths.clone().sum::<u64>() / 2, 0);
    let within_half = lengths.take_while(|length| {
        sum += length;
        sum <= half
    });
    let (low, high) = factors.split_at(within_half.count().max(1));
    Cow::Owned(times(&balanced_product(low, times), &balanced_product(high, times)))
}

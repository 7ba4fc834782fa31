//! The exact product of integer coefficients, and its conversion to the output type.

use super::integer::Integer;
use super::wide::{self, uneven::Split};
use super::word_integers::{self, Coefficients};
use crate::crt::signed::{Triple, sign_and_magnitude};
use crate::recipe::{Operands, Sizes};
use crate::runtime::memory::with_capacity;
use crate::{Error, Result};
use std::ops::Range;

/// The exact product of two polynomials with integer coefficients, lowest first.
///
/// Lengths n and m give n + m − 1 coefficients, and none if either is empty. The input and output
/// types are independent, and only memory limits the lengths and the coefficients.
///
/// The time is near-linear in (n + m) · bits, where the bits are those of the widest coefficients.
/// A few wide coefficients among narrow ones or zeros are multiplied apart, so that they cost only
/// where they reach the result.
///
/// # Errors
///
/// A true coefficient of the product does not fit `Out`. Terms that cancel never overflow.
///
/// ```
/// use exact_ntt::convolve;
///
/// let product: Vec<i64> = convolve(&[1, 3, 1], &[3, -1, 2])?;
/// assert_eq!(product, [3, 8, 2, 5, 2]);
///
/// assert!(convolve::<i64, i64>(&[2], &[1 << 62]).is_err());
/// assert_eq!(convolve::<i64, i128>(&[2], &[1 << 62])?, [1 << 63]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn convolve<In: Integer, Out: Integer>(a: &[In], b: &[In]) -> Result<Vec<Out>> {
    convolve_range(a, b, 0..usize::MAX)
}

/// The coefficients of [`convolve`] in `range`, as far as the product has them. An overflow's index
/// counts from the start of the range.
pub(crate) fn convolve_range<In: Integer, Out: Integer>(
    a: &[In],
    b: &[In],
    range: Range<usize>,
) -> Result<Vec<Out>> {
    let Some((factors, sizes)) = Operands::of(a, b).reaching(range) else { return Ok(Vec::new()) };
    let product = In::as_word_integers(factors.long).and_then(|long| {
        if factors.is_square {
            return Some(word_integers::multiply(Operands::square(&long), sizes));
        }
        let short = In::as_word_integers(factors.short)?;
        Some(word_integers::multiply(
            Operands { long: &long, short: &short, is_square: false },
            sizes,
        ))
    });
    match product {
        None => convolve_wide(factors, sizes),
        Some(Coefficients::Single(values)) => converted(values, |&x| Out::checked_from_i64(x)),
        Some(Coefficients::Double(values)) => converted(values, |&x| Out::checked_from_i128(x)),
        Some(Coefficients::Triple(values)) => from_triples(&values),
    }
}

fn from_triples<Out: Integer>(values: &[Triple]) -> Result<Vec<Out>> {
    let mut out = Collector::new(values.len());
    for (negative, magnitude) in values.iter().map(sign_and_magnitude) {
        out.push(negative, &magnitude)?;
    }
    Ok(out.product)
}

/// Between types of one layout this works in place, and between equal types it is free.
fn converted<T: Copy + Into<i128>, Out: Integer>(
    values: Vec<T>,
    convert: impl Fn(&T) -> Option<Out>,
) -> Result<Vec<Out>> {
    if std::mem::needs_drop::<Out>() {
        let mut out = Collector::new(values.len());
        for value in values.iter().map(|&value| value.into()) {
            let magnitude = i128::unsigned_abs(value);
            out.push(value < 0, &[magnitude as u64, (magnitude >> 64) as u64])?;
        }
        return Ok(out.product);
    }
    if let Some(index) = values.iter().position(|value| convert(value).is_none()) {
        return Err(overflow::<Out>(index));
    }
    Ok(values.into_iter().map(|value| convert(&value).unwrap_or_else(Out::zero_integer)).collect())
}

fn overflow<Out: Integer>(index: usize) -> Error {
    Error::Overflow { index, output_type: Out::TYPE_NAME }
}

/// Gathers coefficients that come as a sign and limbs.
struct Collector<Out> {
    product: Vec<Out>,
    spare: Out,
}

impl<Out: Integer> Collector<Out> {
    fn new(count: usize) -> Self {
        Self { product: with_capacity(count), spare: Out::zero_integer() }
    }

    #[inline(always)]
    fn push(&mut self, negative: bool, magnitude: &[u64]) -> Result<()> {
        Out::push_limbs(&mut self.product, negative, magnitude, &mut self.spare)
            .ok_or_else(|| overflow::<Out>(self.product.len()))
    }
}

/// For factors of which one does not fit words.
fn convolve_wide<In: Integer, Out: Integer>(
    factors: Operands<&[In]>,
    sizes: Sizes,
) -> Result<Vec<Out>> {
    let (mut out, profiles) = (Collector::new(sizes.wanted().len()), wide::profiles(factors));
    let Some(split) = Split::if_cheaper(factors.long, factors.short, profiles) else {
        wide::multiply_dense(factors, sizes, profiles, &mut |negative, limbs| {
            out.push(negative, limbs)
        })?;
        return Ok(out.product);
    };
    let mut indices = 0..;
    split.multiply(factors.long, factors.short, &mut |negative, limbs| {
        let is_wanted = indices.next().is_some_and(|index| sizes.wanted().contains(&index));
        if is_wanted { out.push(negative, limbs) } else { Ok(()) }
    })?;
    Ok(out.product)
}

//! The exact product of integer coefficients: its choice of method, and its output.

use super::integer::Integer;
use super::wide::dense::{self, Shape};
use super::wide::few_primes;
use super::wide::uneven::Split;
use super::word_integers::{self, Product};
use crate::crt::signed::{Triple, sign_and_magnitude};
use crate::runtime::memory::with_capacity;
use crate::{Error, Result};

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
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let words = In::as_word_integers(a).and_then(|x| {
        // Converting a slice once lets the product see that it is a square.
        let y = if std::ptr::eq(a, b) { None } else { Some(In::as_word_integers(b)?) };
        Some(word_integers::multiply(&x, y.as_ref().unwrap_or(&x)))
    });
    match words {
        None => convolve_wide(a, b),
        Some(Product::Single(values)) => converted(values, |&x| Out::checked_from_i64(x)),
        Some(Product::Double(values)) => converted(values, |&x| Out::checked_from_i128(x)),
        Some(Product::Triple(values)) => from_triples(&values),
    }
}

/// The coefficients of [`convolve`] in `range`, as far as the product has them.
pub(crate) fn convolve_range<In: Integer, Out: Integer>(
    a: &[In],
    b: &[In],
    range: std::ops::Range<usize>,
) -> Result<Vec<Out>> {
    let [a, b] = [a, b].map(|x| &x[..x.len().min(range.end)]);
    Ok(convolve(a, b)?.into_iter().take(range.end).skip(range.start).collect())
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

/// The product of nonempty slices, of which one does not fit words.
fn convolve_wide<In: Integer, Out: Integer>(a: &[In], b: &[In]) -> Result<Vec<Out>> {
    let shapes = [Shape::of(a), Shape::of(b)];
    if let Some(primes) = few_primes::primes(shapes) {
        return from_triples(&few_primes::multiply(a, b, primes));
    }
    let mut out = Collector::new(a.len() + b.len() - 1);
    let mut push = |negative: bool, magnitude: &[u64]| out.push(negative, magnitude);
    match Split::if_cheaper(a, b, shapes) {
        Some(split) => split.multiply(a, b, &mut push)?,
        None => dense::multiply(a, b, shapes, &mut push)?,
    }
    Ok(out.product)
}

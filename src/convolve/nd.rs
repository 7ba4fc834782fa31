//! Products of arrays of any rank.
//!
//! Each factor is laid out with the result's strides. Indices then add with no carry from one axis
//! to the next, so one flat product is the result. The two layouts together are as long as it.

use super::exact::convolve;
use super::integer::Integer;
use crate::{Error, Result};
use std::borrow::Cow;

/// The most entries in a result. Two short shapes can ask for the product of their sizes.
const MAX_ENTRIES: usize = if usize::BITS >= 64 { 1 << 30 } else { 1 << 26 };

/// The exact convolution of two row-major arrays of equal rank: a product of polynomials in as
/// many variables.
///
/// The result is row-major too, and each of its sides is the sum of theirs, less one. It is empty
/// if either array is. Time and memory are those of one [`convolve`] with a result of that size.
///
/// # Errors
///
/// The ranks differ, or a slice is not as long as its shape says. The result would have more than
/// 2³⁰ entries, or 2²⁶ on 32-bit targets. A true entry does not fit `Out`, and then the error gives
/// its row-major index.
///
/// ```
/// use exact_ntt::convolve_nd;
///
/// // Two rows of two, by one row of two.
/// let product: Vec<i64> = convolve_nd(&[1, 2, 3, 4], &[2, 2], &[1, -1], &[1, 2])?;
/// assert_eq!(product, [1, 1, -2, 3, 1, -4]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn convolve_nd<In: Integer, Out: Integer>(
    a: &[In],
    shape_a: &[usize],
    b: &[In],
    shape_b: &[usize],
) -> Result<Vec<Out>> {
    if shape_a.len() != shape_b.len() {
        return Err(Error::UnequalRanks { first: shape_a.len(), second: shape_b.len() });
    }
    for (expected, actual) in [(entries(shape_a), a.len()), (entries(shape_b), b.len())] {
        if expected != actual {
            return Err(Error::WrongLength { expected, actual });
        }
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let shape = Vec::from_iter(shape_a.iter().zip(shape_b).map(|(n, m)| n + m - 1));
    if entries(&shape) > MAX_ENTRIES {
        return Err(Error::TooLarge { limit: MAX_ENTRIES as u64, unit: "coefficients" });
    }
    let x = laid_out(a, shape_a, &shape);
    if std::ptr::eq(a, b) && shape_a == shape_b {
        return convolve(&x, &x);
    }
    convolve(&x, &laid_out(b, shape_b, &shape))
}

fn entries(shape: &[usize]) -> usize {
    shape.iter().fold(1, |count, &side| count.saturating_mul(side))
}

/// A nonempty array in the corner of one with the sides `outer`, up to its own last entry.
fn laid_out<'a, T: Integer>(array: &'a [T], shape: &[usize], outer: &[usize]) -> Cow<'a, [T]> {
    // A block is a stretch of entries that stay together. Sides of 1 add nothing to a place.
    let Some(axis) = (1..shape.len()).rfind(|&axis| shape[axis] != outer[axis]) else {
        return array.into();
    };
    let (block_len, mut stride) = (entries(&shape[axis..]), entries(&outer[axis..]));
    let mut sides_and_strides = Vec::new();
    for (&side, outer_side) in shape[..axis].iter().zip(outer).rev() {
        sides_and_strides.extend((side > 1).then_some((side, stride)));
        stride *= outer_side;
    }
    let place = |mut block: usize| {
        sides_and_strides.iter().fold(0, |place, (side, stride)| {
            let index = block % side;
            block /= side;
            place + index * stride
        })
    };
    let mut flat = Vec::with_capacity(place(array.len() / block_len - 1) + block_len);
    for (index, block) in array.chunks(block_len).enumerate() {
        flat.resize(place(index), T::zero_integer());
        flat.extend_from_slice(block);
    }
    flat.into()
}

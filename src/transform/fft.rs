//! The network over any `Field`, as the case of one lane.

use super::network::{self, Twiddles, bit_reversed};
use crate::field::prime::log_length;
use crate::lanes::Lanes;
use crate::{Error, Field, Result};
use std::marker::PhantomData;

/// Replaces the coefficients of a polynomial A by its values: `values[j]` becomes A(ω^j).
///
/// It takes (n/2)·log₂ n products in the field, and a table of n/2 elements. Modulo a prime,
/// [`Plan`](crate::Plan) gives the same values several times as fast.
///
/// Over `Complex<f32>` and `Complex<f64>`, `omega` stands for the nearest n-th root of unity, whose
/// powers come from sines and cosines. The error, relative to the norm of the values, is then a
/// small multiple of the type's `EPSILON`, which grows at most as log n.
///
/// # Errors
///
/// The length n is not a power of two, or `omega` does not have order exactly n. `values` is then
/// left as it was.
///
/// ```
/// use exact_ntt::{Zp, fft};
///
/// let mut values = [1, 2, 3, 4].map(Zp::<17>::new);
/// fft(&mut values, Zp::new(4))?;
/// assert_eq!(values.map(Zp::value), [10, 7, 15, 6]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn fft<F: Field>(values: &mut [F], omega: F) -> Result<()> {
    let table = twiddle_table(values.len(), omega)?;
    network::forward(&OneLane(PhantomData), &table[..], values, 1, 0);
    permute(values);
    Ok(())
}

/// Undoes [`fft`], given the same `omega`, at the same cost.
///
/// # Errors
///
/// As for [`fft`].
///
/// ```
/// use exact_ntt::{Zp, ifft};
///
/// let mut values = [10, 7, 15, 6].map(Zp::<17>::new);
/// ifft(&mut values, Zp::new(4))?;
/// assert_eq!(values.map(Zp::value), [1, 2, 3, 4]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn ifft<F: Field>(values: &mut [F], omega: F) -> Result<()> {
    let length = (0..log_length(values.len())?).fold(F::one(), |x, _| x.clone() + x);
    // Where the length is zero in the field, no root has that order.
    let (Some(scale), Some(inverse)) = (length.inverse(), omega.inverse()) else {
        return Err(Error::WrongRootOrder { order: values.len() });
    };
    let table = twiddle_table(values.len(), inverse)?;
    permute(values);
    network::inverse(&OneLane(PhantomData), &table[..], values, 1, 0);
    for value in values {
        *value = value.clone() * scale.clone();
    }
    Ok(())
}

/// The network's table for `len` values, if `omega` has that order: its powers, bit-reversed.
fn twiddle_table<F: Field>(len: usize, omega: F) -> Result<Vec<F>> {
    log_length(len)?;
    let mut table = omega.twiddles(len).ok_or(Error::WrongRootOrder { order: len })?;
    permute(&mut table);
    Ok(table)
}

fn permute<F>(values: &mut [F]) {
    for index in 0..values.len() {
        let partner = bit_reversed(index, values.len());
        if index < partner {
            values.swap(index, partner);
        }
    }
}

struct OneLane<F>(PhantomData<F>);

impl<F> Clone for OneLane<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for OneLane<F> {}

impl<F: Field> Lanes for OneLane<F> {
    type Vector = F;
    type Twiddle = F;
    const HEADROOM: bool = true;

    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        body(*self)
    }

    fn add(self, x: F, y: F) -> F {
        x + y
    }

    fn sub(self, x: F, y: F) -> F {
        x - y
    }

    fn mul(self, x: F, w: &F) -> F {
        x * w.clone()
    }

    /// A field's elements have no lazy range.
    fn weighs(self, _: &F, _: u64) -> bool {
        true
    }
}

impl<F: Field> Twiddles<OneLane<F>> for &[F] {
    fn at(self, _: OneLane<F>, node: usize) -> F {
        self[node].clone()
    }
}

//! Products of wide coefficients, as one product modulo each of many primes.
//!
//! Kronecker substitution pads each coefficient to twice its width, and the integer product pads
//! each chunk again. This pads once, so it transforms under half as many words. In return, both
//! conversions are quadratic in the width.

use crate::Result;
use crate::crt::many::{self, Operand};
use crate::crt::signed::{Sink, sign_mask};
use crate::limbs::signed::SignedLimbs;
use crate::recipe::Operands;
use crate::recipe::wide::{ManyPrimes, Profile};

pub(super) fn multiply<T: SignedLimbs>(
    recipe: &ManyPrimes,
    Operands { long, short, is_square }: Operands<&[T]>,
    profiles: [Profile; 2],
    sink: Sink,
) -> Result<()> {
    let readers = [long, short].map(|x| {
        move |start: usize, columns: usize, limbs: &mut [u64]| read(&x[start..], columns, limbs)
    });
    let [long, short] = [0, 1].map(|side| {
        let Profile { len, max_bits, .. } = profiles[side];
        Operand { len, max_bits, read: &readers[side] }
    });
    many::multiply(recipe, Operands { long, short, is_square }, sink)
}

fn read<T: SignedLimbs>(coefficients: &[T], columns: usize, limbs: &mut [u64]) {
    for (column, x) in coefficients.iter().take(columns).enumerate() {
        let (mask, mut magnitude) = (sign_mask(x.has_minus_sign()), x.magnitude_limbs());
        for place in limbs[column..].iter_mut().step_by(columns) {
            *place = magnitude.next().unwrap_or(0) ^ mask;
        }
    }
}

//! Quotients that must leave no remainder.

use super::Int;
use crate::big;
use crate::field::modular::{mul_high, word_inverse};

/// x/y, if y is not zero and divides x.
pub(super) fn exact_quotient<T: Int>(x: &T, y: &T) -> Option<T> {
    if y.limb_len() == 1 && x.limb_len() > 2 {
        let mut limbs = x.to_limbs();
        divide_by_word(&mut limbs, y.magnitude_limbs().next()?)?;
        return Some(T::from_limbs(x.has_minus_sign() != y.has_minus_sign(), &limbs));
    }
    let (quotient, remainder) = big::div_rem(x, y).ok()?;
    remainder.is_zero().then_some(quotient)
}

/// Hensel's division, from the lowest limb up: two multiplications a limb, and no division.
fn divide_by_word(x: &mut [u64], divisor: u64) -> Option<()> {
    let twos = divisor.trailing_zeros();
    if x[0].trailing_zeros() < twos {
        return None;
    }
    let odd = divisor >> twos;
    let (inverse, mut borrow) = (word_inverse(odd), 0);
    for index in 0..x.len() {
        let pair =
            u128::from(x.get(index + 1).map_or(0, |&limb| limb)) << 64 | u128::from(x[index]);
        let (limb, borrowed) = ((pair >> twos) as u64).overflowing_sub(borrow);
        x[index] = limb.wrapping_mul(inverse);
        borrow = mul_high(x[index], odd) + u64::from(borrowed);
    }
    (borrow == 0).then_some(())
}

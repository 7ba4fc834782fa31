//! From Garner's digits to integers of one, two or three limbs, in lanes.

use super::constants::PLACES;
use super::garner::{Digits, for_each_value};
use super::signed::{Triple, negated_if, sign_mask, triple};
use crate::recipe::primes::{LOG_ORDER, MOST_PRIMES, PRIMES};
use bytemuck::cast_slice_mut;

/// For coefficients within `i128`.
pub(crate) fn write_doubles(digits: &Digits, signed: bool, out: &mut [i128]) {
    for_each_value(
        digits,
        signed,
        cast_slice_mut::<_, [u64; 2]>(out),
        #[inline(always)]
        |digits, negative| {
            let [low, high, _] = value(digits, negative, false);
            if cfg!(target_endian = "little") { [low, high] } else { [high, low] }
        },
    );
}

/// For magnitudes below 2^191.
pub(crate) fn write_triples(digits: &Digits, signed: bool, out: &mut [Triple]) {
    for_each_value(
        digits,
        signed,
        out,
        #[inline(always)]
        |digits, negative| triple(negative, value(digits, negative, negative)),
    );
}

/// A coefficient or its opposite, in two's complement, by Horner's rule.
///
/// In base 2^36 a prime has the digits 1 and k < 2^13, so no product needs a high word. The top
/// column gains 13 bits for each prime: from 49 to 62, and once it is split, from 26 to 52.
#[inline(always)]
fn value(digits: &[u64], negative: bool, opposite: bool) -> [u64; 3] {
    const MASK: i64 = (1 << LOG_ORDER) - 1;
    let signed = |digit: u64| negated_if(opposite, digit) as i64;
    let last = digits.len() - 1;
    let top = signed(digits[last].wrapping_sub(PRIMES[last] & sign_mask(negative)));
    let (mut columns, mut len) = ([top; MOST_PRIMES + 1], 1);
    for step in 1..=last {
        if step == 2 {
            (columns[1], columns[2], len) = (columns[1] & MASK, columns[1] >> LOG_ORDER, 3);
        }
        let (k, mut carry) =
            ((PRIMES[last - step] >> LOG_ORDER) as i64, signed(digits[last - step]));
        for column in &mut columns[..len] {
            let sum = *column + carry;
            (*column, carry) = (sum & MASK, (sum >> LOG_ORDER) + k * *column);
        }
        (columns[len], len) = (carry, len + 1);
    }
    let mut limbs = [0; 3];
    for (index, limb) in limbs.iter_mut().enumerate() {
        for (place, &column) in columns[..len].iter().enumerate() {
            *limb |= match LOG_ORDER as i32 * place as i32 - 64 * index as i32 {
                64.. => 0,
                shift @ 0.. => column << shift,
                shift => column >> (-shift).min(63),
            } as u64;
        }
    }
    limbs
}

/// Modulo 2^64.
pub(crate) fn write_words(digits: &Digits, signed: bool, out: &mut [u64]) {
    for_each_value(
        digits,
        signed,
        out,
        #[inline(always)]
        |digits, negative| {
            let mut sum = if negative { PLACES[digits.len()][0].wrapping_neg() } else { 0 };
            for (digit, place) in digits.iter().zip(&PLACES) {
                sum = sum.wrapping_add(digit.wrapping_mul(place[0]));
            }
            sum
        },
    );
}

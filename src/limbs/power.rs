//! Powers by repeated squaring.

use super::carry::trimmed;
use super::linear::{bit_len, mul_add_word, shift_left, shift_right};
use super::mul::write_product;
use super::zeros::with_zeros;
use std::mem::swap;

/// Calls `finish` with x^k, for nonzero x and k. The caller has bounded the result's size, and x
/// is spoilt.
#[inline]
pub(crate) fn pow<T>(x: &mut [u64], k: u64, finish: impl FnOnce(&[u64]) -> T) -> T {
    // Factors of two cost one shift at the end, and no room in the products.
    let zeros = x.iter().take_while(|&&limb| limb == 0).count();
    let bits = x[zeros].trailing_zeros();
    shift_right(&mut x[zeros..], bits);
    let (odd, twos) = (trimmed(&x[zeros..]), (64 * zeros as u64 + u64::from(bits)) * k);
    let k = if odd == [1] { 1 } else { k };
    // Rounded up, with a limb for a product's high zero or for the shift.
    let (low, room) = ((twos / 64) as usize, (bit_len(odd) * k / 64) as usize + 2);
    // The product before the last is half as long, unless the last is by x.
    let spare = if k % 2 == 1 && odd.len() > 1 { room } else { room / 2 + 1 };
    with_zeros([low + room], |[power]| {
        let len = with_zeros([spare], |[spare]| write_power(&mut power[low..], spare, odd, k)) + 1;
        shift_left(&mut power[low..][..len], (twos % 64) as u32);
        finish(trimmed(&power[..low + len]))
    })
}

/// Writes x^k over the zeros of `power`, and returns its length.
#[inline]
fn write_power<'a>(mut power: &'a mut [u64], mut spare: &'a mut [u64], x: &[u64], k: u64) -> usize {
    let (is_word, mut steps) = (x.len() == 1, k.ilog2());
    // The first steps need no slices while they fit two words.
    while steps > 0 && bit_len(x) * (k >> (steps - 1)) <= 128 {
        steps -= 1;
    }
    // Each product moves to the other slice, and the last must land in `power`.
    if (steps + if is_word { 0 } else { k.count_ones() - 1 }) % 2 == 1 {
        swap(&mut power, &mut spare);
    }
    let mut len = if is_word {
        let start = u128::from(x[0]).pow((k >> steps) as u32);
        [power[0], power[1]] = [start as u64, (start >> 64) as u64];
        1 + usize::from(power[1] != 0)
    } else {
        power[..x.len()].copy_from_slice(x);
        x.len()
    };
    for bit in (0..steps).rev() {
        len = multiply(spare, &power[..len], &power[..len]);
        swap(&mut power, &mut spare);
        if k >> bit & 1 == 1 && is_word {
            power[len] = mul_add_word(&mut power[..len], x[0], 0);
            len += usize::from(power[len] != 0);
        } else if k >> bit & 1 == 1 {
            len = multiply(spare, &power[..len], x);
            swap(&mut power, &mut spare);
        }
    }
    len
}

/// Writes a · b at the start of `out`, and returns its length.
#[inline(always)]
fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) -> usize {
    let out = &mut out[..a.len() + b.len()];
    write_product(out, a, b);
    trimmed(out).len()
}

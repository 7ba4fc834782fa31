//! Division by halves, which turns most of long division's work into products.

use super::schoolbook::{self, Head, divide_by_word};
use crate::field::reciprocal::Reciprocal;
use crate::limbs::carry::{add_assign, sub_assign};
use crate::limbs::linear::{shift_left, shift_right};
use crate::limbs::mul::write_product;
use crate::recipe::tuning::{RECURSIVE_DIVISOR_LIMBS, RECURSIVE_QUOTIENT_LIMBS};
use crate::runtime::memory::zeroed;

/// As [`super::divide`].
pub(super) fn divide(quotient: &mut [u64], window: &mut [u64], divisor: &mut [u64]) {
    let n = divisor.len();
    if n == 1 {
        quotient.copy_from_slice(&window[..quotient.len()]);
        [window[0]] = divide_by_word(quotient, &Reciprocal::new(divisor[0]));
        return;
    }
    let shift = divisor[n - 1].leading_zeros();
    shift_left(divisor, shift);
    shift_left(window, shift);
    let head = Head::of(divisor);
    if is_short(quotient.len(), n) {
        schoolbook::divide(quotient, window, divisor, &head);
    } else {
        by_halves(quotient, window, divisor, &head, &mut zeroed(n));
    }
    shift_right(&mut window[..n], shift);
}

fn is_short(quotient_len: usize, divisor_len: usize) -> bool {
    divisor_len < RECURSIVE_DIVISOR_LIMBS.get() || quotient_len < RECURSIVE_QUOTIENT_LIMBS.get()
}

/// As [`schoolbook::divide`], with as many `spare` limbs as the divisor has.
fn by_halves(
    quotient: &mut [u64],
    window: &mut [u64],
    divisor: &[u64],
    head: &Head,
    spare: &mut [u64],
) {
    let (k, n) = (quotient.len(), divisor.len());
    if is_short(k, n) {
        return schoolbook::divide(quotient, window, divisor, head);
    }
    let half = n / 2 + 1;
    if k > half {
        for (index, block) in quotient.chunks_mut(half).enumerate().rev() {
            let window = &mut window[index * half..][..n + block.len()];
            by_halves(block, window, divisor, head, spare);
        }
        return;
    }

    // The divisor's top k limbs give an estimate that is too high by at most 2.
    let (low, high) = divisor.split_at(n - k);
    if window[n..] == *high {
        quotient.fill(u64::MAX);
        window[n..].fill(0);
        add_assign(&mut window[n - k..], high);
    } else {
        by_halves(quotient, &mut window[n - k..], high, head, spare);
    }
    write_product(&mut spare[..n], quotient, low);
    let mut negative = sub_assign(&mut window[..=n], &spare[..n]);
    while negative {
        sub_assign(quotient, &[1]);
        negative = !add_assign(&mut window[..=n], divisor);
    }
}

//! Division by halves, which turns most of long division's work into products.

use super::schoolbook::{self, Head, divide_by_word};
use crate::crossover::{RECURSIVE_DIVISOR_LIMBS, RECURSIVE_QUOTIENT_LIMBS};
use crate::field::reciprocal::Reciprocal;
use crate::limbs::carry::{add_assign, sub_assign};
use crate::limbs::linear::{shifted_left, shifted_right};
use crate::limbs::product::write_product;
use crate::simd::memory::zeroed;

/// The quotient in `x.len() - divisor.len() + 1` limbs, and the remainder.
///
/// The divisor is no longer than x, and its top limb is not zero.
pub(super) fn div_rem(x: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let n = divisor.len();
    if n == 1 {
        let mut quotient = x.to_vec();
        let [remainder] = divide_by_word(&mut quotient, &Reciprocal::new(divisor[0]));
        return (quotient, vec![remainder]);
    }
    let shift = u64::from(divisor[n - 1].leading_zeros());
    let divisor = &shifted_left(divisor, shift)[..n];
    let mut window = shifted_left(x, shift);
    let mut quotient = zeroed(window.len() - n);
    let mut spare = zeroed(if is_short(quotient.len(), n) { 0 } else { n });
    divide(&mut quotient, &mut window, divisor, &Head::of(divisor), &mut spare);
    (quotient, shifted_right(&window[..n], shift))
}

fn is_short(quotient_len: usize, divisor_len: usize) -> bool {
    divisor_len < RECURSIVE_DIVISOR_LIMBS.get() || quotient_len < RECURSIVE_QUOTIENT_LIMBS.get()
}

/// As [`schoolbook::divide`], with as many `spare` limbs as the divisor has.
fn divide(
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
            divide(block, window, divisor, head, spare);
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
        divide(quotient, &mut window[n - k..], high, head, spare);
    }
    write_product(&mut spare[..n], quotient, low);
    let mut negative = sub_assign(&mut window[..=n], &spare[..n]);
    while negative {
        sub_assign(quotient, &[1]);
        negative = !add_assign(&mut window[..=n], divisor);
    }
}

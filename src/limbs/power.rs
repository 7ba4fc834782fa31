//! Powers by repeated squaring.

use super::carry::trimmed;
use super::linear::{push_word, shifted_left, shifted_right, trim};
use super::product::{mul, square};

/// x^k for nonzero x and k, without high zeros. The caller has bounded the result's size.
pub(crate) fn pow(x: &[u64], k: u64) -> Vec<u64> {
    // Factors of two cost one shift at the end, and no room in the products.
    let zeros = x.iter().take_while(|&&limb| limb == 0).count();
    let twos = 64 * zeros as u64 + u64::from(x[zeros].trailing_zeros());
    if twos == 0 {
        return square_and_multiply(trimmed(x), k);
    }
    let odd = trim(shifted_right(x, twos));
    trim(shifted_left(&square_and_multiply(&odd, k), twos * k))
}

fn square_and_multiply(x: &[u64], k: u64) -> Vec<u64> {
    let mut power = x.to_vec();
    for bit in (0..k.ilog2()).rev() {
        power = trim(square(&power));
        if k >> bit & 1 == 1 {
            match *x {
                [word] => push_word(&mut power, word, 0),
                _ => power = trim(mul(&power, x)),
            }
        }
    }
    power
}

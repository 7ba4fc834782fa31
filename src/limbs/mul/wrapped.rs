//! A product that is a few limbs too long for its transform, from two of its remainders.
//!
//! With B = 2^64, a product of n + e limbs is W + k · (B^n − 1), where W is either form of its
//! remainder. Neither factor passes n limbs, so k < B^e. Modulo B^e the product is W − k, which gives k.

use super::write_product;
use crate::limbs::carry::sub_assign;
use crate::runtime::memory::Scratch;

/// `out` has the limbs of both factors, and starts with their product modulo B^n − 1. This makes it
/// the whole product. The same slice twice is a square.
#[inline(never)]
pub(super) fn unwrap(out: &mut [u64], n: usize, long: &[u64], short: &[u64]) {
    debug_assert!(long.len() <= n && out.len() == long.len() + short.len());
    let (remainder, high) = out.split_at_mut(n);
    let excess = high.len();
    write_low_half(high, &long[..excess], &short[..excess]);
    let low = &mut remainder[..excess];
    low.swap_with_slice(high);
    // That leaves k above, and the low limbs of W − k below. Both subtractions have the same borrow.
    let borrow = sub_assign(high, low);
    sub_assign(&mut out[excess..], &[borrow.into()]);
}

/// out = a · b modulo B^e, where all three have e limbs.
fn write_low_half(out: &mut [u64], a: &[u64], b: &[u64]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(isa) = crate::isa::avx512::Avx512::chosen() {
        return super::ifma::write_low_half(isa, out, a, b);
    }
    let mut whole = Scratch::new(2 * out.len());
    write_product(&mut whole, a, b);
    out.copy_from_slice(&whole[..out.len()]);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crt::tests::number;
    use num_bigint::BigInt;

    /// Gives `unwrap` each form of the remainder, and returns how many there were.
    fn check(n: usize, long: &[u64], short: &[u64]) -> usize {
        let (product, modulus) = (number(long) * number(short), (BigInt::from(1) << (64 * n)) - 1);
        let least: BigInt = &product % &modulus;
        let forms = if least == BigInt::ZERO { vec![least, modulus] } else { vec![least] };
        for remainder in &forms {
            let mut out = remainder.to_u64_digits().1;
            out.resize(n, 0);
            out.resize(long.len() + short.len(), 7);
            unwrap(&mut out, n, long, short);
            assert!(number(&out) == product, "{} by {} around {n}", long.len(), short.len());
        }
        forms.len()
    }

    #[test]
    fn either_form_of_zero_gives_the_product() {
        for excess in [1, 2, 9, 39, 40] {
            for limb in [1, 0x9e37_79b9_7f4a_7c15, u64::MAX] {
                assert_eq!(check(40, &[u64::MAX; 40], &vec![limb; excess]), 2);
            }
        }
    }

    /// (c·B^20 + 1)(c·B^20 − 1) has k = c² and W = c² − 1, so the borrow passes all of W.
    #[test]
    fn a_borrow_may_reach_the_high_limbs() {
        for c in [2, 3, u64::MAX - 2] {
            let (mut above, mut below) = ([0; 21], [u64::MAX; 21]);
            (above[0], above[20], below[20]) = (1, c, c - 1);
            assert_eq!(check(40, &above, &below), 1);
        }
    }
}

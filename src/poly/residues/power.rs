//! Powers of a series, in any characteristic.

use super::exponential;
use super::ring::{Ring, low};
use crate::Word;
use crate::recipe::tuning::POWER_PRODUCTS;

/// f^k modulo x^n, in at most n terms, with 0⁰ = 1.
pub(in crate::poly) fn power<W: Word>(ring: Ring<W>, f: &[W], k: u64, n: usize) -> Vec<W> {
    if k == 0 {
        return low(&[ring.one()], n).to_vec();
    }
    let Some(zeros) = f.iter().position(|&x| x != ring.zero()) else { return Vec::new() };
    let shift = (zeros as u64).saturating_mul(k);
    if shift >= n as u64 {
        return Vec::new();
    }
    let len = n - shift as usize;
    let mut unit = low(&f[zeros..], len).to_vec();
    ring.scale(&mut unit, ring.inverse(f[zeros]));
    let mut series = power_of_unit(ring, &unit, k, len);
    ring.scale(&mut series, ring.pow(f[zeros], k));
    series.splice(..0, std::iter::repeat_n(ring.zero(), shift as usize));
    series
}

/// For f[0] = 1. As f(x)^p = f(x^p), each digit of k in base p needs p times fewer terms.
fn power_of_unit<W: Word>(ring: Ring<W>, f: &[W], k: u64, n: usize) -> Vec<W> {
    let lowest_digit = power_below_p(ring, low(f, n), k % ring.p, n);
    if k < ring.p || n as u64 <= ring.p {
        return lowest_digit;
    }
    let p = ring.p as usize;
    let higher_digits = power_of_unit(ring, f, k / ring.p, n.div_ceil(p));
    let mut spread = vec![ring.zero(); (higher_digits.len() - 1) * p + 1];
    spread.iter_mut().step_by(p).zip(higher_digits).for_each(|(place, x)| *place = x);
    ring.low_product(&lowest_digit, &spread, n)
}

fn power_below_p<W: Word>(ring: Ring<W>, f: &[W], k: u64, n: usize) -> Vec<W> {
    let Some(top_bit) = k.checked_ilog2() else { return vec![ring.one()] };
    // The products before a power reaches n terms shrink geometrically, so they hardly count.
    let reaches_n = |bit: &u32| (f.len() as u64 - 1).saturating_mul(k >> bit) >= n as u64;
    let long_products: u64 = (0..top_bit).filter(reaches_n).map(|bit| 1 + (k >> bit & 1)).sum();
    if long_products >= POWER_PRODUCTS && n as u64 <= ring.p {
        return exponential::power(ring, f, W::truncate(k), n).to_vec();
    }
    (0..top_bit).rev().fold(f.to_vec(), |power, bit| {
        let square = ring.low_product(&power, &power, n);
        if k >> bit & 1 == 1 { ring.low_product(&square, f, n) } else { square }
    })
}

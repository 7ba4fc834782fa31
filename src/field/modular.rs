//! Plain arithmetic modulo any nonzero word, for set-up work and constants.

use super::reciprocal::Reciprocal;

/// x + y mod m, for x and y below m.
#[inline]
pub(crate) const fn add(x: u64, y: u64, m: u64) -> u64 {
    sub(x, m - y, m)
}

/// x − y mod m, for x below m and y at most m.
#[inline]
pub(crate) const fn sub(x: u64, y: u64, m: u64) -> u64 {
    let (difference, borrowed) = x.overflowing_sub(y);
    difference.wrapping_add(if borrowed { m } else { 0 })
}

/// x · y mod m, for any x and y.
#[inline]
pub(crate) const fn mul(x: u64, y: u64, m: u64) -> u64 {
    (x as u128 * y as u128 % m as u128) as u64
}

/// x^k mod m, with 0^0 = 1.
pub(crate) const fn pow(mut x: u64, mut k: u64, m: u64) -> u64 {
    let (divisor, mut power) = (Reciprocal::new(m), 1 % m);
    x %= m;
    while k > 0 {
        if k & 1 == 1 {
            power = divisor.mul(power, x);
        }
        x = divisor.mul(x, x);
        k >>= 1;
    }
    power
}

/// 1/x modulo the prime p, for x not a multiple of p.
pub(crate) const fn inverse(x: u64, p: u64) -> u64 {
    pow(x, p - 2, p)
}

/// 1/m modulo 2^64, for odd m.
pub(crate) const fn word_inverse(m: u64) -> u64 {
    // m is its own inverse modulo 8, and each Newton step doubles the correct bits.
    let mut inverse = m;
    while m.wrapping_mul(inverse) != 1 {
        inverse = inverse.wrapping_mul(2_u64.wrapping_sub(m.wrapping_mul(inverse)));
    }
    inverse
}

/// The high word of x · y.
#[inline(always)]
pub(crate) const fn mul_high(x: u64, y: u64) -> u64 {
    ((x as u128 * y as u128) >> 64) as u64
}

/// The product of the low 32 bits of both, which is one instruction in lanes.
#[inline(always)]
pub(crate) fn mul_low_halves(x: u64, y: u64) -> u64 {
    u64::from(x as u32) * u64::from(y as u32)
}

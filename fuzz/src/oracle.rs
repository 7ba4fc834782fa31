//! Checks of a product in linear time, in `u128` arithmetic. A modulus is at most 2^64.

use fastrand::Rng;

/// Primes without long transforms, so that the library cannot be using them.
pub const INDEPENDENT_PRIMES: [u128; 2] = [(1 << 61) - 1, (1 << 64) - 59];

/// Horner's rule.
pub fn evaluate(coefficients: &[u64], x: u128, modulus: u128) -> u128 {
    let x = x % modulus;
    coefficients.iter().rev().fold(0, |sum, &c| (sum * x + u128::from(c)) % modulus)
}

pub fn power(base: u128, exponent: u128, modulus: u128) -> u128 {
    (0..u128::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let factor = if exponent >> bit & 1 == 1 { base } else { 1 };
        power * power % modulus * factor % modulus
    })
}

/// One coefficient of the product, by its definition.
pub fn coefficient(a: &[u64], b: &[u64], index: usize, modulus: u128) -> u128 {
    let terms = (index + 1).saturating_sub(b.len())..a.len().min(index + 1);
    terms.fold(0, |sum, i| (sum + u128::from(a[i]) * u128::from(b[index - i])) % modulus)
}

/// Every index of a short result. Of a long one, the ends, the middle and a few others.
pub fn sample(len: usize) -> Vec<usize> {
    if len <= 64 {
        return (0..len).collect();
    }
    let mut rng = Rng::with_seed(len as u64);
    [0, len / 2, len - 1].into_iter().chain((0..5).map(|_| rng.usize(..len))).collect()
}

/// Asserts that c(x) = a(x)·b(x).
pub fn check_at(a: &[u64], b: &[u64], c: &[u64], x: u128, modulus: u128) {
    let [a, b, c] = [a, b, c].map(|poly| evaluate(poly, x, modulus));
    assert_eq!(c, a * b % modulus, "the value at {x} modulo {modulus}");
}

/// The value at 1 shows any one wrong coefficient, whatever the modulus. The other point shows
/// errors that cancel there.
pub fn check_convolution(a: &[u64], b: &[u64], c: &[u64], modulus: u128) {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    assert_eq!(c.len(), len);
    assert!(c.iter().all(|&c| u128::from(c) < modulus), "a coefficient is not reduced");
    for x in [1, 0x9e37_79b9_7f4a_7c15] {
        check_at(a, b, c, x, modulus);
    }
    for index in sample(len) {
        assert_eq!(u128::from(c[index]), coefficient(a, b, index, modulus), "coefficient {index}");
    }
}

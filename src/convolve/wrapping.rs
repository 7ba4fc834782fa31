//! Products modulo 2^64.

/// The product of two polynomials modulo 2^64.
pub fn convolve_wrapping(a: &[u64], b: &[u64]) -> Vec<u64> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut out = vec![0_u64; a.len() + b.len() - 1];
    for (i, &x) in a.iter().enumerate() {
        for (sum, &y) in out[i..].iter_mut().zip(b) {
            *sum = sum.wrapping_add(x.wrapping_mul(y));
        }
    }
    out
}

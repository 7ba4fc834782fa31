// any-mod: products of polynomials modulo any u32, or exactly in i64, in O(n log n).
// Limits: a product has at most 2^26 coefficients, the modulus is not 0, and each coefficient of
// an exact product fits an i64. Past them it panics.

/// The product modulo `modulus`, which need not be prime. The inputs may be unreduced.
pub fn convolve_mod(a: &[u32], b: &[u32], modulus: u32) -> Vec<u32> {
    assert!(modulus != 0, "ntt: the modulus is zero");
    whole_product(a, b).map(|c| (c % modulus as u128) as u32).collect()
}

/// The exact product. It panics only if a true coefficient does not fit an `i64`.
pub fn convolve_i64(a: &[i64], b: &[i64]) -> Vec<i64> {
    const OVERFLOW: &str = "ntt: overflow: a coefficient of the product does not fit an i64";
    const RANGE: i128 = P1 as i128 * P2 as i128 * P3 as i128;
    let product: Vec<i64> = recombine([signed::<P1>(a, b), signed::<P2>(a, b), signed::<P3>(a, b)])
        .map(|c| if c < 1 << 63 { c as i128 } else { c as i128 - RANGE })
        .map(|c| c.try_into().unwrap_or_else(|_| panic!("{}", OVERFLOW)))
        .collect();

    // The answer is right modulo RANGE > 2^89. Where a true coefficient may pass 2^88, three more
    // primes must agree: that fixes 176 bits, and no coefficient passes 2^63 * 2^63 * 2^25.
    let bits = |v: &[i64]| v.iter().map(|x| 64 - x.unsigned_abs().leading_zeros()).max();
    let terms = a.len().min(b.len()).next_power_of_two();
    if bits(a).unwrap_or(0) + bits(b).unwrap_or(0) + terms.ilog2() > 88 {
        let agree = signed::<754_974_721>(a, b) == residues::<754_974_721>(&product)
            && signed::<645_922_817>(a, b) == residues::<645_922_817>(&product)
            && signed::<595_591_169>(a, b) == residues::<595_591_169>(&product);
        assert!(agree, "{}", OVERFLOW);
    }
    product
}

fn residues<const P: u32>(values: &[i64]) -> Vec<u32> {
    values.iter().map(|x| x.rem_euclid(P as i64) as u32).collect()
}

fn signed<const P: u32>(a: &[i64], b: &[i64]) -> Vec<u32> {
    convolve::<P>(&residues::<P>(a), &residues::<P>(b))
}

/// The true coefficients. The shorter side has at most 2^25 terms, so they are below 2^89.
fn whole_product(a: &[u32], b: &[u32]) -> impl Iterator<Item = u128> + use<> {
    recombine([convolve::<P1>(a, b), convolve::<P2>(a, b), convolve::<P3>(a, b)])
}

/// The numbers below P1 * P2 * P3 that leave these remainders.
fn recombine(remainders: [Vec<u32>; 3]) -> impl Iterator<Item = u128> {
    garner(remainders).map(|(low, high)| low as u128 + P1 as u128 * P2 as u128 * high as u128)
}

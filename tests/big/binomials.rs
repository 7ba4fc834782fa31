//! Binomial coefficients, against Pascal's triangle and running products.

use crate::common::sampled;
use exact_ntt::{Error, big};
use num_bigint::BigUint;
use num_traits::{One, Zero};

#[test]
fn rows_match_pascals_triangle() {
    let mut row = vec![BigUint::one()];
    for n in 0..260 {
        row.push(BigUint::zero());
        for (k, expected) in sampled((0..).zip(&row)) {
            assert!(big::binomial(n, k).as_ref() == Ok(expected), "{n} choose {k}");
        }
        (1..row.len()).rev().for_each(|k| row[k] = &row[k] + &row[k - 1]);
    }
    assert_eq!(big::binomial(5, u64::MAX), Ok(BigUint::zero()));
}

#[test]
fn long_rows_match_a_running_product() {
    let rows = [(149 * 149, 11_100), (140_000, 13_000), (1 << 32, 900), (u64::MAX, 900)];
    for (n, last) in rows {
        let mut expected = BigUint::one();
        for k in 0..=last {
            if k < 70 || k % (last / 25) == 0 {
                assert!(big::binomial(n, k).as_ref() == Ok(&expected), "{n} choose {k}");
                assert!(big::binomial(n, n - k).as_ref() == Ok(&expected), "{n} leave {k}");
            }
            expected = expected * (n - k) / (k + 1);
        }
    }
}

#[test]
fn oversized_binomials_are_refused() {
    let limit: u64 = if usize::BITS >= 64 { 1 << 36 } else { 1 << 31 };
    let cases = [(limit + 40, limit / 2), (u64::MAX, limit / 28), (u64::MAX, u64::MAX / 2)];
    for (n, k) in cases.into_iter().flat_map(|(n, k)| [(n, k), (n, n - k)]) {
        let result = big::binomial::<BigUint>(n, k);
        assert!(matches!(result, Err(Error::TooLarge { limit: given, .. }) if given == limit));
    }
}

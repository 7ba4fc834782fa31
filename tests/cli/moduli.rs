//! `--mod`, and `ntt transform`.

use crate::support::{joined, ntt, random_integers, schoolbook};
use num_bigint::BigInt;

#[test]
fn spellings_of_a_modulus() {
    let billion =
        ["1000000007", "1e9+7", "1E+9 + 7", "10^9+7", "10**9+7", "10⁹+7", "1,000,000,007"];
    for (spellings, largest) in [
        (&billion[..], "1000000006"),
        (&["2^64", "0x1_0000_0000_0000_0000"], "18446744073709551615"),
        (&["2^64-2^32+1"], "18446744069414584320"),
        (&["119*2^23+1"], "998244352"),
        (&["1", "1^99999999999"], "0"),
    ] {
        for modulus in spellings {
            ntt(&["mul", "-1", "--mod", modulus, "1"]).prints(largest);
        }
    }
}

#[test]
fn every_kind_of_modulus_agrees_with_schoolbook() {
    let word: BigInt = BigInt::from(1) << 64;
    let moduli =
        [1.into(), 2.into(), 998244353.into(), &word - 1, word.clone(), &word + 1, word << 99];
    for (modulus, bits) in moduli.iter().flat_map(|m: &BigInt| [(m, 100), (m, 300)]) {
        let (a, b) = (random_integers(1, 70, bits), random_integers(2, 50, bits));
        let residue = |x: &BigInt| (x % modulus + modulus) % modulus;
        let expected: Vec<_> = schoolbook(&a, &b).iter().map(residue).collect();
        let option = format!("--mod={modulus}");
        ntt(&["convolve", &joined(&a), &joined(&b), &option]).prints(joined(&expected));
        ntt(&["mul", &a[0].to_string(), &b[0].to_string(), &option]).prints(&expected[0]);
    }
}

#[test]
fn polynomials_lose_the_terms_that_vanish() {
    ntt(&["mul", "2x+1", "3x-1", "--mod", "6"]).prints("x + 5");
    ntt(&["mul", "x+1", "x-1", "--mod", "1"]).prints(0);
    ntt(&["mul", "x+1", "x-1", "--mod", "1e20"]).prints("x^2 + 99999999999999999999");
}

#[test]
fn bad_moduli() {
    let with = |modulus| ntt(&["mul", "2", "3", "--mod", modulus]);
    with("0").fails(2, &["the modulus is zero"]);
    with("-7").fails(2, &["negative"]);
    with("2^3-9").fails(2, &["negative"]);
    for malformed in ["", "seven", "1.5", "1e-3", "2^", "2^3^2", "1e9+", "1,5"] {
        with(malformed).fails(2, &["--mod", "column"]);
    }
    for huge in ["10^99999999999", "1e99999999999999999999999", "2^4000000000*2^4000000000"] {
        with(huge).fails(1, &["too large"]);
    }
}

#[test]
fn transform_gives_natural_order() {
    ntt(&["transform", "1 2 3 4", "--mod", "17", "--root", "4"]).prints("10 7 15 6");
    ntt(&["transform", "-16 19 3 4", "--mod", "17", "--root", "-13"]).prints("10 7 15 6");
    ntt(&["transform", "10 7 15 6", "--mod", "17", "--root", "4", "--inverse"]).prints("1 2 3 4");
    // 3 is the least non-square modulo 17, so the default root is 3^4 = 13.
    ntt(&["transform", "0 1 0 0", "--mod", "17"]).prints("1 13 16 4");
    ntt(&["transform", "5", "--mod", "2"]).prints(1);
}

#[test]
fn transform_evaluates_and_inverts_modulo_a_wide_prime() {
    let prime = BigInt::from(0xffff_ffff_0000_0001_u64);
    let root = BigInt::from(7).modpow(&((&prime - 1) / 64), &prime);
    let list: Vec<_> = random_integers(1, 64, 63).iter().map(|x| (x + &prime) % &prime).collect();
    let at = |x: BigInt| list.iter().rev().fold(BigInt::ZERO, |sum, c| (sum * &x + c) % &prime);
    let values: Vec<_> = (0..64).map(|j| at(root.modpow(&j.into(), &prime))).collect();
    let (list, values) = (joined(&list), joined(&values));
    ntt(&["transform", &list, "--mod", "2^64-2^32+1"]).prints(&values);
    ntt(&["transform", &values, "--mod", "2^64-2^32+1", "--inverse"]).prints(&list);
}

#[test]
fn transform_names_what_is_unsuitable() {
    let with = |list, prime| ntt(&["transform", list, "--mod", prime]);
    with("1 2 3", "17").fails(1, &["3 is not a power of two"]);
    with("[]", "17").fails(1, &["0 is not a power of two"]);
    with("1 2 3 4", "21").fails(1, &["21 is not prime"]);
    with("1 2 3 4", "1e9+7").fails(1, &["no root of unity of order 4"]);
    with("1 2", "2^64+13").fails(1, &["below 2^64"]);
    with("1 2", "1e999999999").fails(1, &["below 2^64"]);
    with("1 x", "17").fails(1, &["operand LIST, line 1, column 3"]);
    ntt(&["transform", "1 2 3 4", "--mod", "17", "--root", "3"]).fails(1, &["order exactly 4"]);
}

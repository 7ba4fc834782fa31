//! `big::` against num-bigint and closed forms. The tests here span several topics.
#![cfg(feature = "num-bigint")]

mod binomials;
#[path = "../common/mod.rs"]
mod common;
mod division;
mod drop_in;
mod gcd;
mod modular;
mod numbers;
mod primes;
mod products;
mod remainders;
mod roots;
mod text;

use common::whole_or;
use exact_ntt::{Error, big};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use numbers::{number, ones};

/// x modulo a prime, by a road that shares no code with the library.
fn residue(x: &BigUint) -> u128 {
    (x % PRIME).try_into().unwrap()
}
const PRIME: u128 = (1 << 61) - 1;

/// Long enough for transforms of many rows, and for threads to share them.
#[test]
fn huge_numbers_agree_modulo_a_prime() -> exact_ntt::Result<()> {
    let (last, limbs) = whole_or((600_000_u32, 70_000), (150_000, 17_000));
    let factorial = big::factorial::<BigUint>(last.into())?;
    assert_eq!(
        residue(&factorial),
        (1..=last.into()).fold(1, |product, n: u128| product * n % PRIME)
    );

    let x = factorial + number(4, limbs * 15 / 7);
    let text = big::to_string_radix(&x, 10)?;
    let digits = text.bytes().map(|digit| u128::from(digit - b'0'));
    assert_eq!(residue(&x), digits.fold(0, |sum, digit| (10 * sum + digit) % PRIME));
    assert!(big::parse_radix::<BigUint>(&text, 10)? == x);

    for d in [number(8, limbs), number(12, 700)] {
        let (q, r) = big::div_rem(&x, &d)?;
        assert!(r < d);
        assert_eq!(residue(&x), (residue(&q) * residue(&d) + residue(&r)) % PRIME);
    }
    let root = big::sqrt(&x)?;
    assert!(x - big::square(&root) <= root << 1);
    Ok(())
}

#[test]
fn errors_name_their_cause() {
    let long = BigInt::from(ones(100));
    for x in [BigInt::one(), long] {
        assert_eq!(big::div_rem(&x, &BigInt::zero()), Err(Error::DivisionByZero));
        assert_eq!(big::sqrt(&-&x), Err(Error::NegativeSquareRoot));
        for radix in [0, 1, 37, u32::MAX] {
            let message = format!("the radix must be from 2 to 36, but is {radix}");
            assert_eq!(big::to_string_radix(&x, radix).unwrap_err().to_string(), message);
            assert_eq!(big::parse_radix::<BigInt>("1", radix).unwrap_err().to_string(), message);
        }
    }
    for text in ["", "+", "-"] {
        assert_eq!(big::parse_radix::<BigInt>(text, 10), Err(Error::NoDigits));
    }
    let late = "1_".repeat(500) + "é9";
    for (text, bad, at) in [("-1", '-', 0), ("+_1", '_', 1), ("179x", '9', 2), (&late, 'é', 1000)]
    {
        let error = big::parse_radix::<BigUint>(text, 8).unwrap_err();
        assert_eq!(error.to_string(), format!("'{bad}' at byte {at} is not a digit in radix 8"));
    }
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn version_04_gives_its_own_answers() -> exact_ntt::Result<()> {
    use num_bigint_04::{BigInt, BigUint};
    for n in [1, 30, 500] {
        let (x, y) = (format!("-{}", number(4, 2 * n)), number(8, n).to_string());
        let (a, b): (BigInt, BigInt) = (big::parse_radix(&x, 10)?, big::parse_radix(&y, 10)?);
        assert_eq!((a.to_string(), big::to_string_radix(&b, 10)?), (x, y));
        assert_eq!(big::mul(&a, &b), &a * &b);
        assert_eq!(big::product(&[a.clone(), b.clone(), a.clone()]), &a * &b * &a);
        assert_eq!(big::div_rem(&a, &b)?, (&a / &b, &a % &b));
        assert_eq!(big::sqrt(a.magnitude())?, a.magnitude().sqrt());
        assert_eq!(big::pow(&a, 3)?, &a * &a * &a);
        assert_eq!(big::factorial::<BigUint>(n as u64)?, (1..=n).product());
        let (g, s, t) = big::extended_gcd(a.magnitude(), b.magnitude());
        assert_eq!(&t * &b - s * &a, g.clone().into());
        assert_eq!(big::gcd(&a, &b), num_integer::gcd(a.clone(), b.clone()));
        assert_eq!(big::lcm(&a, &b) * BigInt::from(g), -&a * &b);
        assert_eq!(big::modinv(&(&a * &b + 1), &a)?, &a + 1);
        assert_eq!(big::nth_root(&a, 3)?, a.cbrt());
        assert_eq!(big::binomial::<BigInt>(n as u64 + 1, 2)?, (1..=n).sum());
        let moduli = [-&a, 1 - &a];
        assert_eq!(big::crt(&big::remainders(&b, &moduli)?, &moduli)?, b);
    }
    Ok(())
}

//! Modular products, powers and primality, and the operators of `drop_in`, against num-bigint.

use crate::expand::integer;
use arbitrary::{Result, Unstructured};
use exact_ntt::big::{self, Modulus};
use exact_ntt::{Error, drop_in};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// A part of the target `big`.
pub fn check(bytes: &mut Unstructured) -> Result<()> {
    bytes.choose(&[products, products, power, prime, operators])?(bytes)
}

/// Not zero, and often within a word of a power of two.
fn modulus(bytes: &mut Unstructured, usual: u32) -> Result<BigInt> {
    let mut m = integer(bytes, usual)?;
    if bytes.ratio(1, 4)? {
        m = (BigInt::one() << m.bits())
            + (bytes.arbitrary::<i128>()? >> bytes.int_in_range(62..=127)?);
    }
    Ok(if m.is_zero() { BigInt::one() } else { m })
}

/// x modulo m, with the sign of m.
fn residue(x: BigInt, m: &BigInt) -> BigInt {
    (x % m + m) % m
}

/// Estimates of a quotient go wrong next to multiples of the modulus.
fn products(bytes: &mut Unstructured) -> Result<()> {
    let m = modulus(bytes, 9)?;
    let modulus = Modulus::new(&m).unwrap();
    let (x, y) = (integer(bytes, 9)?, residue(integer(bytes, 10)?, &m));
    assert!(modulus.mul(&x, &y) == residue(&x * &y, &m));
    assert!(modulus.square(&y) == residue(&y * &y, &m));
    let offset = BigInt::from(bytes.int_in_range(-1..=1)?);
    assert!(modulus.reduce(&(y * &m + &offset)) == residue(offset, &m));
    Ok(())
}

fn power(bytes: &mut Unstructured) -> Result<()> {
    let (x, m) = (integer(bytes, 6)?, modulus(bytes, 5)?);
    let k = BigInt::from(bytes.arbitrary::<i128>()? >> bytes.int_in_range(0..=127)?);
    let base = if k.is_negative() { x.modinv(&m) } else { Some(x.clone()) };
    let expected = base.map(|base| base.modpow(&k.abs(), &m) % &m).ok_or(Error::NoInverse);
    assert!(big::modpow(&x, &k, &m) == expected);
    Ok(())
}

/// The next number that passes Miller and Rabin's test is prime, and none before it is.
fn prime(bytes: &mut Unstructured) -> Result<()> {
    let mut n = (BigInt::from(bytes.arbitrary::<u128>()?) << bytes.int_in_range(0..=40)?) + 100;
    while ![2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43]
        .iter()
        .all(|&base| is_strong(&n, base))
    {
        assert!(!big::is_probable_prime(&n), "{n}");
        n += 1;
    }
    assert!(big::is_probable_prime(&n) && !big::is_probable_prime(&(&n * &n)), "{n}");
    Ok(())
}

fn is_strong(n: &BigInt, base: u32) -> bool {
    let below: BigInt = n - 1;
    let twos = below.trailing_zeros().expect("n is above 1");
    let power = |shift: u64| BigInt::from(base).modpow(&(&below >> shift), n);
    twos > 0 && (power(twos).is_one() || (1..=twos).any(|shift| power(shift) == below))
}

fn operators(bytes: &mut Unstructured) -> Result<()> {
    let (x, y) = (integer(bytes, 8)?, modulus(bytes, 7)?);
    let (a, b): (&drop_in::BigInt, &drop_in::BigInt) = (x.as_ref(), y.as_ref());
    assert!([a * b, a / b, a % b].map(BigInt::from) == [&x * &y, &x / &y, &x % &y]);
    assert!(a.to_string() == x.to_string() && x.to_string().parse().as_ref() == Ok(a));
    Ok(())
}

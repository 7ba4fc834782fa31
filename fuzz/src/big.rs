//! Division, gcds, roots, radix conversion and powers, against num-bigint's arithmetic.

use crate::expand::{integer, length};
use crate::modular::check as modular;
use arbitrary::{Result, Unstructured};
use exact_ntt::{Error, big};
use num_bigint::BigInt;
use num_traits::{Euclid, One, Signed, Zero};

/// Operands are usually up to 2^9 limbs long.
const USUAL: u32 = 9;

/// Panics if the case that `data` describes gets a wrong answer.
pub fn check(data: &[u8]) {
    let checks = [
        divide, divide, root, radix, products, gcd, gcd, nth_root, binomial, residues, modular,
        modular,
    ];
    let bytes = &mut Unstructured::new(data);
    bytes.choose(&checks).and_then(|check| check(bytes)).expect("missing bytes read as zeros");
}

/// `x` itself, a neighbour, or anything else.
fn near(bytes: &mut Unstructured, x: BigInt) -> Result<BigInt> {
    Ok(match bytes.int_in_range(-2..=2)? {
        2 => x + integer(bytes, USUAL)?,
        offset => x + offset,
    })
}

/// Estimates of a quotient go wrong next to multiples of the divisor.
fn divide(bytes: &mut Unstructured) -> Result<()> {
    let divisor = integer(bytes, USUAL)?;
    let multiple = integer(bytes, USUAL)? * &divisor;
    let dividend = near(bytes, multiple)?;
    let result = big::div_rem(&dividend, &divisor);
    if divisor.is_zero() {
        assert_eq!(result, Err(Error::DivisionByZero));
        return Ok(());
    }
    let (quotient, remainder) = result.unwrap();
    assert!(remainder.magnitude() < divisor.magnitude());
    assert!(remainder.is_zero() || remainder.sign() == dividend.sign());
    assert!(quotient * divisor + remainder == dividend);
    Ok(())
}

fn root(bytes: &mut Unstructured) -> Result<()> {
    let square = integer(bytes, USUAL)?.pow(2);
    let x = near(bytes, square)?;
    if x.is_negative() {
        assert_eq!(big::sqrt(&x), Err(Error::NegativeSquareRoot));
        return Ok(());
    }
    let root = big::sqrt(&x).unwrap();
    let remainder = x - &root * &root;
    assert!(!remainder.is_negative() && remainder <= root * 2);
    Ok(())
}

/// Any quotients, of one bit or many limbs, come before the operands' own.
fn gcd(bytes: &mut Unstructured) -> Result<()> {
    let factor = integer(bytes, USUAL - 2)?;
    let (mut x, mut y) = (integer(bytes, USUAL)? * &factor, integer(bytes, USUAL)? * &factor);
    for _ in 0..bytes.int_in_range(0..=4)? {
        (x, y) = (integer(bytes, USUAL - 3)? * &x + y, x);
    }
    let (g, s, t) = big::extended_gcd(&x, &y);
    assert!(big::gcd(&x, &y) == g && !g.is_negative() && &s * &x + &t * &y == g);
    assert!(big::lcm(&x, &y) * &g == (&x * &y).abs());
    for (number, cofactor) in [(&x, t), (&y, s)] {
        assert!(number.is_zero() || (number % &g).is_zero());
        assert!(cofactor.abs() <= BigInt::one() || 2 * cofactor.abs() * &g < number.abs());
    }
    match big::modinv(&x, &y) {
        Ok(inverse) => {
            assert!(inverse.magnitude() < y.magnitude() && inverse.sign() != -y.sign());
            assert!(((inverse * x - 1_u8) % y).is_zero());
        }
        Err(error) if y.is_zero() => assert_eq!(error, Error::ZeroModulus),
        Err(error) => assert!(error == Error::NoInverse && !g.is_one()),
    }
    Ok(())
}

fn nth_root(bytes: &mut Unstructured) -> Result<()> {
    let degree_bits = bytes.int_in_range(0..=USUAL - 1)?;
    let n = bytes.int_in_range(0..=2_u32 << degree_bits)?;
    let power = integer(bytes, USUAL - 1 - degree_bits)?.pow(n);
    let x = near(bytes, power)?;
    let Ok(root) = big::nth_root(&x, n) else {
        assert!(n == 0 || n % 2 == 0 && x.is_negative());
        return Ok(());
    };
    assert!(root.sign() == x.sign());
    let (root, x) = (root.magnitude(), x.magnitude());
    assert!(root.pow(n) <= *x && *x < (root + 1_u8).pow(n));
    Ok(())
}

fn binomial(bytes: &mut Unstructured) -> Result<()> {
    let n = bytes.arbitrary::<u64>()? >> bytes.int_in_range(0..=63)?;
    let k = length(bytes, USUAL - 1)? as u64;
    let expected = (0..k).fold(BigInt::one(), |ways, i| ways * n.saturating_sub(i) / (i + 1));
    assert!(big::binomial(n, k) == Ok(expected));
    Ok(())
}

fn residues(bytes: &mut Unstructured) -> Result<()> {
    let count = bytes.int_in_range(0..=10)?;
    let modulus = |_| Ok(integer(bytes, USUAL - 3)?.abs() + 1);
    let moduli = (0..count).map(modulus).collect::<Result<Vec<BigInt>>>()?;
    let product: BigInt = moduli.iter().product();
    let multiple = integer(bytes, USUAL - 2)? * &product;
    let x = near(bytes, multiple)?;
    let residues = big::remainders(&x, &moduli).unwrap();
    assert!(moduli.iter().map(|modulus| x.rem_euclid(modulus)).eq(residues.iter().cloned()));
    match big::crt(&residues, &moduli) {
        Err(Error::SharedFactor { first, second, .. }) => {
            assert!(first < second && !big::gcd(&moduli[first], &moduli[second]).is_one());
        }
        result => assert!(result == Ok(x.rem_euclid(&product))),
    }
    Ok(())
}

/// A multiple of a power of the radix has runs of zeros, and its neighbour runs of the last digit.
fn radix(bytes: &mut Unstructured) -> Result<()> {
    let radix = bytes.int_in_range(2..=36)?;
    let zeros = length(bytes, USUAL + 2)? as u32;
    let round = integer(bytes, USUAL - 1)? * BigInt::from(radix).pow(zeros);
    let x = near(bytes, round)?;
    let text = x.to_str_radix(radix);
    assert!(big::to_string_radix(&x, radix).unwrap() == text);
    assert!(big::parse_radix::<BigInt>(&text, radix).unwrap() == x);
    Ok(())
}

fn products(bytes: &mut Unstructured) -> Result<()> {
    let count = bytes.int_in_range(0..=12)?;
    let factors = (0..count).map(|_| integer(bytes, USUAL - 3)).collect::<Result<Vec<_>>>()?;
    assert!(big::product(&factors) == factors.iter().product());

    let (base, exponent) = (integer(bytes, 2)?, bytes.arbitrary::<u8>()?);
    assert!(big::pow(&base, exponent.into()).unwrap() == base.pow(exponent.into()));

    let n = length(bytes, USUAL - 1)? as u64;
    assert!(big::factorial::<BigInt>(n).unwrap() == (1..=n).product());
    Ok(())
}

//! The gcd, its cofactors and inverses, against Euclid's algorithm and numbers built from quotients.

use crate::common::{random_words, sampled, seeded, whole_or};
use crate::numbers::{lengths, number, ones, signed};
use exact_ntt::{Error, big};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;

/// Checks `gcd` and `extended_gcd`, and returns the gcd. A common divisor that is a sum of
/// multiples is the greatest, and GMP's documented bounds leave one choice of cofactors.
fn checked_gcd(x: &BigInt, y: &BigInt) -> BigInt {
    let shape = (x.bits(), y.bits());
    let (g, s, t) = big::extended_gcd(x, y);
    assert!(big::gcd(x, y) == g && !g.is_negative(), "{shape:?}");
    assert!(&s * x + &t * y == g, "{shape:?}");
    assert!(x.is_multiple_of(&g) && y.is_multiple_of(&g), "{shape:?}");
    if x.magnitude() == y.magnitude() {
        assert!(s.is_zero() && t == y.signum(), "{shape:?}");
        return g;
    }
    for (cofactor, own, other) in [(s, x, y), (t, y, x)] {
        if other.is_zero() || other.abs() == 2 * &g {
            assert!(cofactor == own.signum(), "{shape:?}");
        } else {
            assert!(2 * &g * cofactor.abs() < other.abs(), "{shape:?}");
        }
    }
    g
}

/// Coprime numbers, scaled by a factor, in both orders.
fn check_multiples([x, y]: &[BigUint; 2], factor: &BigUint) {
    let (x, y) = (BigInt::from(x * factor), BigInt::from(y * factor));
    assert!(checked_gcd(&x, &y).magnitude() == factor);
    assert!(checked_gcd(&y, &x).magnitude() == factor);
}

/// The coprime numbers whose remainder sequence has these quotients.
fn from_quotients(quotients: &[BigUint]) -> [BigUint; 2] {
    fn matrix(quotients: &[BigUint]) -> [[BigUint; 2]; 2] {
        if let [quotient] = quotients {
            return [[quotient.clone(), One::one()], [One::one(), Zero::zero()]];
        }
        let (first, last) = quotients.split_at(quotients.len() / 2);
        let [upper, lower] = matrix(last);
        matrix(first).map(|[x, y]| [0, 1].map(|j| &x * &upper[j] + &y * &lower[j]))
    }
    matrix(quotients).map(|[x, _]| x)
}

/// F(n + 1) and F(n), by doubling.
fn fibonacci(n: u64) -> [BigUint; 2] {
    if n == 0 {
        return [One::one(), Zero::zero()];
    }
    let [next, this] = fibonacci(n / 2);
    let (odd, even) = (&next * &next + &this * &this, (2_u8 * next - &this) * this);
    if n % 2 == 1 { [&odd + even, odd] } else { [odd, even] }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn gcds_have_the_least_cofactors(x in signed(0..500), y in signed(0..500), g in signed(0..200)) {
        checked_gcd(&x, &y);
        checked_gcd(&(&x * &g), &(&y * &g));
        checked_gcd(&x, &(&x + &g));
    }

    #[test]
    fn short_operands_match(x in signed(0..12), y in signed(0..12), g in signed(0..9)) {
        for (x, y) in [(&x * &g, &y * &g), (x, y)] {
            prop_assert_eq!(checked_gcd(&x, &y), x.gcd(&y));
            prop_assert_eq!(big::lcm(&x, &y), x.lcm(&y));
            if y.abs() > BigInt::one() {
                prop_assert_eq!(big::modinv(&x, &y).ok(), x.modinv(&y));
            }
        }
    }
}

#[test]
fn small_numbers_match_with_every_sign() {
    let large = BigInt::from(number(4, 3));
    for (a, b) in (-25..=25).flat_map(|a| (-25..=25).map(move |b| (a, b))) {
        let (x, y) = (BigInt::from(a), BigInt::from(b));
        assert_eq!(checked_gcd(&x, &y), a.gcd(&b).into());
        assert_eq!(checked_gcd(&(&x * &large), &(&y * &large)), a.gcd(&b) * &large);
        assert_eq!(big::lcm(&x, &y), a.lcm(&b).into());
        let expected = match b {
            0 => Err(Error::ZeroModulus),
            1 | -1 => Ok(BigInt::zero()),
            _ => x.modinv(&y).ok_or(Error::NoInverse),
        };
        assert_eq!(big::modinv(&x, &y), expected, "{a} modulo {b}");
    }
    for [x, y, g, s, t] in [[2, 1, 1, 0, 1], [6, 3, 3, 0, 1], [5, 5, 5, 0, 1], [0, -4, 4, 0, -1]] {
        assert_eq!(
            big::extended_gcd::<BigInt>(&x.into(), &y.into()),
            (g.into(), s.into(), t.into())
        );
    }
}

#[test]
fn fibonacci_numbers_leave_their_common_factor() {
    for limbs in sampled(lengths(12, 1500).chain([6000])) {
        let pair = fibonacci(92 * limbs as u64 + 1);
        for factor_len in [1, limbs / 2 + 1, limbs + 3] {
            check_multiples(&pair, &number(limbs as u64, factor_len));
        }
    }
}

#[test]
fn huge_quotients_among_small_ones() {
    for seed in sampled(0..60) {
        let words = random_words(seed, 8);
        let mut quotients = vec![BigUint::one(); 40 << (seed % 10)];
        let count = quotients.len();
        for &word in &words[..1 + seed as usize % 8] {
            let len = 1 + (word >> 32) as usize % (count / 100 + 3);
            quotients[word as u32 as usize % count] = number(word, len);
        }
        check_multiples(&from_quotients(&quotients), &number(seed, 1 + seed as usize % 3 * 70));
    }
}

/// A half-gcd may then take a single division, whose matrix has a zero beside a long entry.
#[test]
fn only_huge_quotients() {
    for lens in [[500, 1500, 900, 1200], [90, 300, 40, 250], [700, 1, 3000, 1500]] {
        check_multiples(&from_quotients(&lens.map(|len| number(4, len))), &BigUint::one());
    }
}

/// Lehmer's step gives way to a division where a quotient has about half a word.
#[test]
fn quotients_of_every_width() {
    for bits in sampled((1..70).chain([127, 128, 129, 700])) {
        let quotient = |word: u64| (BigUint::from(word) << bits >> 64) + 1_u8;
        let quotients: Vec<_> =
            random_words(bits, 30_000 / bits as usize).into_iter().map(quotient).collect();
        check_multiples(&from_quotients(&quotients), &BigUint::one());
    }
}

#[test]
fn lopsided_operands() {
    let long = BigInt::from(number(4, whole_or(1_000_000, 20_000)));
    for len in [1, 1000] {
        let short = BigInt::from(number(8, len)) * 3;
        let (quotient, remainder) = big::div_rem(&long, &short).unwrap();
        assert!(big::gcd(&long, &short) == remainder.gcd(&short));
        assert!(big::gcd(&short, &big::mul(&quotient, &short)) == short);
    }
    assert!(big::gcd(&long, &long) == long && big::gcd(&-&long, &BigInt::zero()) == long);
    for (m, n) in [(3000, 1), (3000, 2), (3000, 300), (700, 699)] {
        let (x, y) = (BigInt::from(number(4, m)), BigInt::from(number(8, n)));
        checked_gcd(&x, &y);
        for multiple in [0.into(), 1.into(), (-1).into(), 2.into(), y] {
            assert!(
                checked_gcd(&x, &(&x * &multiple)) == x && checked_gcd(&(&x * multiple), &x) == x
            );
        }
    }
}

/// gcd(B^m − 1, B^n − 1) = B^gcd(m, n) − 1, where every top word is misleading.
#[test]
fn numbers_of_all_ones() {
    for (m, n) in sampled(lengths(6, 1500).flat_map(|m| [m + 1, m + 6, 2 * m / 3].map(|n| (m, n))))
    {
        assert!(checked_gcd(&ones(m).into(), &ones(n).into()) == ones(m.gcd(&n)).into());
    }
}

#[test]
fn inverses_modulo_special_numbers() {
    for bits in sampled([1, 2, 63, 64, 65, 128, 1000, 64 * 700]) {
        let power: BigInt = BigInt::one() << bits;
        for m in
            [&power - 1, &power + 1, &power * BigInt::from(number(4, 3) | BigUint::one()), power]
        {
            let far = BigInt::from(number(8, bits / 20 + 1));
            for x in [&m - 1, m.clone(), &m + 1, -&far, far] {
                match big::modinv(&x, &m) {
                    Ok(y) => {
                        assert!(!y.is_negative() && y < m && (x * y - 1_u8).is_multiple_of(&m))
                    }
                    Err(error) => {
                        assert!(error == Error::NoInverse && !checked_gcd(&x, &m).is_one())
                    }
                }
            }
        }
    }
}

/// Long enough for several levels of kept transforms.
#[test]
fn long_random_operands() {
    let len = whole_or(12_000, 5000);
    let factor = number(12, len / 7);
    let [x, y] = [4, 8].map(|seed| BigInt::from(number(seed, len) * &factor));
    assert!(checked_gcd(&x, &y).magnitude().is_multiple_of(&factor));
}

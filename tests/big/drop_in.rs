//! `drop_in` against num-bigint, above all on long operands. `scripts/check-drop-in` runs
//! num-bigint's own tests, whose operands are mostly short.

use crate::common::seeded;
use crate::numbers::{number, signed};
use exact_ntt::big;
use exact_ntt::drop_in::{BigInt, BigUint, Sign};
use num_integer::{Integer, Roots};
use num_rational::Ratio;
use num_traits::{CheckedEuclid, Euclid, Num, One, Pow, Signed, Zero};
use proptest::prelude::*;
use std::panic::catch_unwind;

/// Each expression prints the same, or panics, whichever types the variables have.
macro_rules! assert_same {
    ($variables:tt as $T:ident: $($expression:expr),+ $(,)?) => {$(
        assert_same!(@one $variables $T $expression);
    )+};
    (@one [$($x:ident),*] $T:ident $expression:expr) => {
        let theirs = catch_unwind(|| {
            #[allow(unused)]
            type Number = num_bigint::$T;
            format!("{:?}", $expression)
        });
        let ours = catch_unwind(|| {
            #[allow(unused)]
            type Number = $T;
            $(#[allow(unused)] let $x: &$T = $x.as_ref();)*
            format!("{:?}", $expression)
        });
        assert!(ours.ok() == theirs.ok(), "{}", stringify!($expression));
    };
}

/// What both types have.
macro_rules! assert_same_arithmetic {
    ($x:ident, $y:ident as $T:ident) => {
        assert_same!([$x, $y] as $T:
            [$x * $y, $x.clone() * $y, $x * $y.clone(), $x.clone() * $y.clone(), $y * $y],
            [$x / $y, $x.clone() / $y, $x / $y.clone(), $x.clone() / $y.clone()],
            [$x % $y, $x.clone() % $y, $x % $y.clone(), $x.clone() % $y.clone()],
            {
                let [mut product, mut quotient, mut remainder] = [$x; 3].map(Clone::clone);
                product *= $y;
                quotient /= $y.clone();
                remainder %= $y;
                [product, quotient, remainder]
            },
            ($x.div_rem($y), $x.div_mod_floor($y), $x.div_floor($y), $x.mod_floor($y)),
            (Integer::div_ceil($x, $y), $x.next_multiple_of($y), $x.prev_multiple_of($y)),
            ($x.div_rem_euclid($y), $x.div_euclid($y), $x.rem_euclid($y)),
            ($x.checked_div_euclid($y), $x.checked_rem_euclid($y)),
            ($x.is_multiple_of($y), ($x * $y).is_multiple_of($y)),
            ($x.gcd($y), $x.lcm($y), $x.gcd_lcm($y)),
            $x.modpow(&Number::from(77_u8), $y),
            (Pow::pow($y, 5_u8), Pow::pow($y.clone(), &2_u128), $x.cbrt(), Roots::nth_root($x, 7)),
            $x.sqrt(),
            [$x, $y, $x, $y].into_iter().product::<Number>(),
            format!("{} {:+012} {:>#900x} {}", $x, $y, $y, $x.to_str_radix(36)),
            ($x.to_radix_le(10), $x.to_radix_be(36), $x.to_radix_be(58)),
            Number::from_str_radix(&$x.to_str_radix(7), 7),
            format!("{}x", $x).parse::<Number>(),
        );
    };
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn long_operands_give_what_num_bigint_gives(x in signed(0..160), y in signed(0..60)) {
        let (x, y) = (&x, &y);
        assert_same_arithmetic!(x, y as BigInt);
        assert_same!([x, y] as BigInt: x.extended_gcd_lcm(y), x.modinv(y).map(|z| z % y));
        let (x, y) = (x.magnitude(), y.magnitude());
        assert_same_arithmetic!(x, y as BigUint);
    }
}

#[test]
fn small_operands_have_the_same_cofactors_and_panics() {
    for (x, y) in (-6..=6).flat_map(|x| (-6..=6).map(move |y| (x, y))) {
        let (x, y) = (&num_bigint::BigInt::from(x), &num_bigint::BigInt::from(y));
        assert_same!([x, y] as BigInt: x.extended_gcd(y), x.modpow(y, &Number::from(7)));
    }
    let x = &num_bigint::BigInt::from(number(0, 50));
    assert_same!([x] as BigInt:
        x / Number::ZERO,
        x % Number::ZERO,
        x.modinv(&Number::ZERO),
        x.modpow(x, &Number::ZERO),
        x.nth_root(0),
        (-x).nth_root(4),
        x.to_str_radix(37),
        x.to_radix_be(1),
        Number::from_str_radix("1", 1),
        "".parse::<Number>(),
        u8::try_from(x).map_err(|error| error.to_string()),
        Number::from_radix_le(Sign::Minus, &[9; 1000], 10),
        Number::from_radix_be(Sign::Plus, &[10; 1000], 10),
        (1..3000).product::<Number>(),
        [0, 1, -1].map(|base| [u128::MAX, 1 << 64].map(|k| Pow::pow(Number::from(base), k))),
    );
    assert!(catch_unwind(|| Pow::pow(BigUint::from(2_u8), 1_u128 << 64)).is_err());
}

#[test]
fn conversions_keep_the_same_memory() {
    let theirs = num_bigint::BigInt::from(number(0, 9));
    let ours: &BigInt = theirs.as_ref();
    assert!(std::ptr::eq(ours.magnitude().as_ref(), theirs.magnitude()));
    assert_eq!(num_bigint::BigInt::from(BigInt::from(theirs.clone())), theirs);
}

#[test]
fn the_calls_of_big_take_these_types() {
    let prime = big::factorial::<BigUint>(27).unwrap() + 1_u8;
    assert!(big::is_probable_prime(&prime));
    let (gcd, s, t) = big::extended_gcd(&prime, &BigUint::from(1000_u32));
    assert!(gcd.is_one() && (s * BigInt::from(prime) + t * 1000_u32).is_one());
}

/// By Wolstenholme's theorem, p² divides the numerator of 1 + 1/2 + … + 1/(p − 1).
#[test]
fn ratios_sum_the_harmonic_series() {
    let sum: Ratio<BigInt> = (1..1009).map(|n| Ratio::new(BigInt::one(), n.into())).sum();
    assert!((sum.numer() % (1009 * 1009_u32)).is_zero() && sum.is_positive());
    assert_eq!((sum * BigInt::from(10_000)).to_integer(), BigInt::from(74_934));
}

#[test]
#[cfg(feature = "num-bigint-04")]
fn the_older_num_bigint_can_take_a_copy() {
    let x = BigInt::from(-3).pow(301_u32);
    assert_eq!(num_bigint_04::ToBigInt::to_bigint(&x).unwrap().to_string(), x.to_string());
}

#[test]
#[cfg(feature = "serde")]
fn serde_has_num_bigints_format() {
    use serde_test::{Token::*, assert_tokens};
    let (value, digits) =
        ((7_u64 << 32) + 5, [Seq { len: std::option::Option::Some(2) }, U32(5), U32(7), SeqEnd]);
    assert_tokens(&num_bigint::BigUint::from(value), &digits);
    assert_tokens(&BigUint::from(value), &digits);
    let negative = [&[Tuple { len: 2 }, I8(-1)], &digits[..], &[TupleEnd]].concat();
    assert_tokens(&-num_bigint::BigInt::from(value), &negative);
    assert_tokens(&-BigInt::from(value), &negative);
}

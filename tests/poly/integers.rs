//! Every operation over `BigInt`.

use crate::{common, naive};
use exact_ntt::{Error, Poly};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use proptest::{collection, prelude::*};
use std::collections::HashSet;

fn poly(text: &str) -> Poly<BigInt> {
    text.parse().unwrap()
}

fn list<const N: usize>(values: [i64; N]) -> [BigInt; N] {
    values.map(BigInt::from)
}

fn integer() -> impl Strategy<Value = BigInt> {
    let wide = (any::<i128>(), 0..200_u32).prop_map(|(x, shift)| (BigInt::from(x) << shift) - 1);
    prop_oneof![(-2..=2).prop_map(BigInt::from), any::<i64>().prop_map(BigInt::from), wide]
}

fn polys(max_len: usize) -> impl Strategy<Value = Poly<BigInt>> {
    collection::vec(integer(), 0..max_len).prop_map(Poly::from)
}

#[test]
fn the_worked_product_and_its_points() {
    let product = poly("x^2+3x+1") * poly("2x^2-x+3");
    assert_eq!(product.to_string(), "2x^4 + 5x^3 + 2x^2 + 8x + 3");
    let (xs, ys) = (list([-1, 0, 1, 2, 3]), list([-6, 3, 20, 99, 342]));
    assert_eq!(product.evaluate_many(&xs), ys);
    assert_eq!(Poly::interpolate(&xs, &ys), Ok(product));
    assert_eq!(Poly::interpolate(&list([1, 2, 3]), &list([5, 11, 19])), Ok(poly("x^2+3x+1")));
}

#[test]
#[allow(clippy::op_ref, reason = "each form is an implementation of its own")]
fn every_form_of_the_operators() {
    let (f, g, c) = (|| poly("x^2 + 1"), || poly("-x^2 + x"), || BigInt::from(-3));
    macro_rules! all_forms {
        ($right:ident, $operator:tt, $assigning:tt, $expected:literal) => {
            let (mut by_value, mut by_reference) = (f(), f());
            by_value $assigning $right();
            by_reference $assigning &$right();
            let forms = [
                f() $operator $right(), f() $operator &$right(), by_value,
                &f() $operator $right(), &f() $operator &$right(), by_reference,
            ];
            assert_eq!(forms.map(|result| result.to_string()), [$expected; 6]);
        };
    }
    all_forms!(g, +, +=, "x + 1");
    all_forms!(g, -, -=, "2x^2 - x + 1");
    all_forms!(g, *, *=, "-x^4 + x^3 - x^2 + x");
    all_forms!(c, *, *=, "-3x^2 - 3");
    assert_eq!(vec![c() * f(), c() * &f(), &c() * f(), &c() * &f()], vec![poly("-3x^2 - 3"); 4]);
    assert_eq!(vec![-g(), -&g()], vec![poly("x^2 - x"); 2]);
    assert!((f() * BigInt::ZERO).is_zero() && (f() - f()).degree().is_none());

    let both = [f(), g()];
    assert_eq!((both.iter().sum(), both.iter().product()), (f() + g(), f() * g()));
    assert_eq!([f(), g()].into_iter().sum::<Poly<_>>(), f() + g());
    assert_eq!(both.into_iter().product::<Poly<_>>(), f() * g());
    assert_eq!(Poly::product(&[]), poly("1"));
    assert_eq!(Poly::product(&[f(), Poly::default()]), poly("0"));
    assert_eq!(HashSet::from([f(), list([1, 0, 1, 0, 0]).into_iter().collect()]).len(), 1);
}

#[test]
fn fractions_are_refused() {
    let error = Poly::interpolate(&list([0, 1, 2]), &list([0, 0, 1])).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the interpolating polynomial does not have integer coefficients"
    );
    let error = poly("2x^2 + x").div_rem(&poly("2x")).unwrap_err();
    assert_eq!(error.to_string(), "the quotient does not have integer coefficients");
    assert_eq!(poly("6x^2 + 2x + 1").div_rem(&poly("-2x")), Ok((poly("-3x - 1"), poly("1"))));

    for ys in [[4, 4, 4], [0, 1, 5]] {
        let error = Poly::interpolate(&list([0, 2, 0]), &list(ys)).unwrap_err();
        assert!(matches!(error, Error::RepeatedPoint { first: 0, second: 2, .. }));
    }
}

#[test]
fn powers_stop_at_the_limits() {
    for (f, k) in [("x", u64::MAX), ("x + 1", 1 << 20), ("2", u64::MAX), ("3x^2", 1 << 40)] {
        assert!(matches!(poly(f).pow(k), Err(Error::TooLarge { .. })), "({f})^{k}");
    }
    for unit in ["0", "1", "-1"].map(poly) {
        assert_eq!((unit.pow(u64::MAX), unit.pow(0)), (Ok(unit.clone()), Ok(Poly::one())));
    }
    assert!(poly("-x").pow(300_001) == Ok(poly("-x^300001")));
    let binomials = poly("x^1000 + 1").pow(300).unwrap();
    assert_eq!(binomials.coefficients()[2000], BigInt::from(300 * 299 / 2));
    assert_eq!(binomials.evaluate(&BigInt::one()), BigInt::one() << 300);
}

/// Π (1 − x^i) modulo x^n, by Euler's pentagonal number theorem.
fn euler_product(n: usize) -> Poly<BigInt> {
    let mut terms = vec![BigInt::ZERO; n];
    for k in -(n as i64)..=n as i64 {
        if let Some(term) = terms.get_mut((k * (3 * k - 1) / 2) as usize) {
            *term = (1 - 2 * (k & 1)).into();
        }
    }
    terms.into()
}

#[test]
fn partition_numbers_and_ramanujans_tau() {
    let n = 1001;
    let mut ways = vec![BigInt::ZERO; n];
    ways[0] = BigInt::one();
    for (part, sum) in (1..n).flat_map(|part| (part..n).map(move |sum| (part, sum))) {
        ways[sum] = &ways[sum] + &ways[sum - part];
    }
    assert_eq!(ways[1000].to_string(), "24061467864032622473692149727991");
    assert!(euler_product(n).inv_series(n) == Ok(ways.into()));

    let power = euler_product(n).pow_series(24, n).unwrap();
    let tau = |m: usize| &power.coefficients()[m - 1];
    assert_eq!(power.coefficients()[..5], list([1, -24, 252, -1472, 4830]));
    assert_eq!(tau(1000), &(tau(8) * tau(125)));
    for m in 1..=n {
        let sigma: BigInt = (1..=m).filter(|d| m % d == 0).map(|d| BigInt::from(d).pow(11)).sum();
        assert!(((tau(m) - sigma) % 691_u32).is_zero(), "{m}");
    }
}

#[test]
fn series_at_the_limits() {
    for f in ["2 + x", "-18446744073709551617"].map(poly) {
        assert!(f.inv_series(5).unwrap_err().to_string().contains("must be 1 or -1"));
    }
    assert!(matches!(poly("x").inv_series(5), Err(Error::WrongConstantTerm { .. })));
    let (f, most) = (poly("1 - 2x"), if usize::BITS >= 64 { 1 << 30 } else { 1 << 26 });
    let (inverses, power) =
        ([most, most + 1].map(|n| f.inv_series(n)), f.pow_series(1 << 40, 1 << 20));
    for refused in inverses.into_iter().chain([power, poly("2 + x").pow_series(u64::MAX, 1)]) {
        assert!(matches!(refused, Err(Error::TooLarge { .. })));
    }
    assert_eq!(poly("-1").inv_series(most), Ok(poly("-1")));
    assert_eq!(f.pow_series(2, most), Ok(poly("4x^2 - 4x + 1")));
    assert_eq!(poly("5x").pow_series(u64::MAX, most), Ok(poly("0")));
    for f in ["x - 1", "1 + x + x^2", "-1 + 99999999999999999999999x - x^3"].map(poly) {
        assert_eq!(f.pow_series(u64::MAX, 9), Ok(naive::power(&f, u64::MAX, 9)));
    }
}

#[test]
fn high_powers_of_few_terms() {
    let mirrors = ["x + 1", "x - 1", "x^2 - 1", "2x^2 - 3x + 2", "x^5 - 4x^4 + 4x^3 - x^2"];
    let others = ["2x - 3", "x^4 + x + 6", "x^2 + x - 1", "x + 36893488147419103232"];
    for (f, k) in mirrors.into_iter().chain(others).flat_map(|f| [(poly(f), 70), (poly(f), 71)]) {
        let power = naive::power(&f, k, usize::MAX);
        for n in [1, 35, 36, 37, 70, 141, 300] {
            assert!(f.pow_series(k, n) == Ok(naive::truncated(&power, n)), "({f})^{k} to {n}");
        }
        assert!(f.pow(k) == Ok(power), "({f})^{k}");
    }
}

/// The dividend is short, and the quotient grows from its top term down.
#[test]
fn a_growing_quotient_is_integral_or_refused() {
    let growing = poly("x^2 - 1000000000000x + 7");
    for factor in ["2x - 1", "-6x^2 + 4x + 2", "9x^19 + x^4 - 2", "4"].map(poly) {
        let (divisor, a) = (&factor * &growing, &factor * poly("x^500 + 3x^77") + poly("x"));
        let (quotient, remainder) = a.div_rem(&divisor).unwrap();
        assert!(remainder.degree() < divisor.degree());
        assert!(naive::product(&quotient, &divisor) + remainder == a);
        for place in [0, 1, 30] {
            let off_by_one = &a + poly(&format!("x^{}", divisor.degree().unwrap() + place));
            assert!(matches!(off_by_one.div_rem(&divisor), Err(Error::NotIntegral { .. })));
        }
    }
}

/// Values near a limb's end carry through all of them, and change sign on the way.
#[test]
fn values_at_words_of_every_size() {
    let near =
        |bits: u32| (-1..=1_i32).map(move |d| (BigInt::one() << bits) + d).flat_map(|x| [-&x, x]);
    let terms = Vec::from_iter([0, 63, 64, 128].into_iter().flat_map(near));
    for x in [0, 61, 62, 63].into_iter().flat_map(near) {
        for (len, step) in (0..24).map(|step| ([2, 3, 64, 65, 150][step % 5], step)) {
            let f: Poly<BigInt> = (0..len).map(|i| terms[(i + 1) * step % 24].clone()).collect();
            assert_eq!(f.evaluate(&x), naive::value(&f, &x));
        }
    }
}

/// Enough points for the method by primes: few primes, too many, and fractions that show late.
#[test]
fn interpolation_at_many_points() {
    let consecutive = Vec::from_iter((-40..50).map(BigInt::from));
    // These differ by multiples of the first prime that is tried.
    let colliding = consecutive.iter().map(|x| x * 1_125_899_437_080_577_u64).collect();
    for xs in [consecutive, colliding] {
        for (len, bits) in [(0, 0), (1, 500), (90, 3), (90, 49), (90, 300), (60, 3000)] {
            let term = |i: u32| (BigInt::from(-3).pow(bits + i) % (BigInt::one() << bits)) + 1;
            let f: Poly<BigInt> = (0..len).map(term).collect();
            let mut ys = Vec::from_iter(xs.iter().map(|x| naive::value(&f, x)));
            assert!(Poly::interpolate(&xs, &ys) == Ok(f), "{len} terms of {bits} bits");
            // This adds a multiple of x − x₀ at the last point, too small to keep f integral.
            ys[89] += &xs[89] - &xs[0];
            assert!(matches!(Poly::interpolate(&xs, &ys), Err(Error::NotIntegral { .. })));
        }
    }
}

/// Neither the divisor's inverse series nor the product of all x − point would fit in memory.
#[test]
fn small_answers_to_long_questions_stay_small() {
    let divisor = poly("x^20 - 1000000000000000000000000000000000000000000000000000x^19 + 1");
    let quotient: Poly<BigInt> = (0..50_000).map(|i| BigInt::from(i % 7 - 3)).collect();
    assert!((&quotient * &divisor).div_rem(&divisor) == Ok((quotient, Poly::zero())));

    let (f, xs) =
        (poly("x^3 - 5x + 2"), Vec::from_iter((0..100_000_i64).map(|x| (x << 40).into())));
    assert_eq!(Poly::interpolate(&xs, &f.evaluate_many(&xs)), Ok(f));
}

proptest! {
    #![proptest_config(common::seeded(60))]

    #[test]
    fn arithmetic(f in polys(60), g in polys(60), k in 0..7_u64) {
        assert_eq!(&f * &g, naive::product(&f, &g));
        assert_eq!(f.pow(k), Ok(naive::power(&f, k, usize::MAX)));
        assert_eq!(f.derivative(), naive::derivative(&f));
        assert_eq!(f.to_string().parse(), Ok(f));
    }

    #[test]
    fn series(f in polys(40), negative: bool, k in 0..9_u64, n in 0..70_usize) {
        assert_eq!(f.pow_series(k, n), Ok(naive::power(&f, k, n)));
        let unit = f * poly("x") + poly(if negative { "-1" } else { "1" });
        let inverse = unit.inv_series(n).unwrap();
        assert!(inverse.coefficients().len() <= n);
        assert_eq!(naive::low_product(&unit, &inverse, n), naive::truncated(&Poly::one(), n));
    }

    #[test]
    fn powers_that_outgrow_a_word(f in collection::vec(any::<i64>(), 20..30), shift in 32..63, k in 0..16_u64) {
        let f: Poly<BigInt> = f.into_iter().map(|x| BigInt::from(x >> shift)).collect();
        assert_eq!(f.pow_series(k, 40), Ok(naive::power(&f, k, 40)));
    }

    #[test]
    fn substitution(f in polys(90), c in integer()) {
        assert_eq!(f.evaluate(&c), naive::value(&f, &c));
        assert_eq!(f.taylor_shift(&c), naive::shifted(&f, &c));
    }

    #[test]
    fn division(quotient in polys(120), divisor in polys(80), rest in polys(80), place in 0..120_usize) {
        let Some(degree) = divisor.degree() else { return Ok(()) };
        let remainder = naive::truncated(&rest, degree);
        let dividend = naive::sum(&naive::product(&quotient, &divisor), &remainder);
        assert_eq!(dividend.div_rem(&divisor), Ok((quotient, remainder)));

        let off_by_one = dividend + poly(&format!("x^{}", degree + place));
        let is_unit = naive::term(&divisor, degree).magnitude().is_one();
        assert_eq!(off_by_one.div_rem(&divisor).is_ok(), is_unit);
    }

    #[test]
    fn interpolation(f in polys(50), xs in collection::btree_set(-500..500, 2..50)) {
        let mut xs = Vec::from_iter(xs.into_iter().map(BigInt::from));
        xs.sort_by_key(|x| x % 7);
        let f = naive::truncated(&f, xs.len());
        let mut ys = Vec::from_iter(xs.iter().map(|x| naive::value(&f, x)));
        assert_eq!(Poly::interpolate(&xs, &ys), Ok(f));

        // Raising one value by 1 adds 1 / Π distances to the leading coefficient.
        ys[xs.len() / 2] += 1;
        let adjacent = xs.iter().all(|x| (x - &xs[xs.len() / 2]).bits() <= 1);
        assert_eq!(Poly::interpolate(&xs, &ys).is_ok(), adjacent);
    }
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn num_bigint_04_is_a_coefficient_too() {
    let f: Poly<num_bigint_04::BigInt> = "x - 100000000000000000000".parse().unwrap();
    let (quotient, _) = f.pow(3).unwrap().div_rem(&f).unwrap();
    assert_eq!(quotient.to_string(), format!("x^2 - 2{:020}x + 1{:040}", 0, 0));
}

//! Common divisors, composition, roots and sequences over `Zp`, for each kind of prime.

use crate::case::{Case, cases};
use crate::{common, naive};
use exact_ntt::{Error, Poly, Zp, consecutive_terms, find_recurrence, nth_term, shift_samples};
use num_traits::{One, Zero};
use proptest::prelude::*;
use std::collections::{BTreeSet, HashSet};

fn x<const P: u64>() -> Poly<Zp<P>> {
    vec![Zp::zero(), Zp::one()].into()
}

fn conveniences<const P: u64>(case: Case) {
    let (f, g, c) = (case.poly::<P>(1, case.n), case.poly(2, case.m), case.nonzero::<P>());
    let product = naive::product(&f, &g);
    for range in [0..case.n, case.m / 2..case.n, case.m..usize::MAX, usize::MAX..usize::MAX] {
        let terms = product.coefficients().iter().take(range.end).skip(range.start);
        assert_eq!(f.mul_range(&g, range), terms.copied().collect());
    }
    assert_eq!(f.truncated(case.m), naive::truncated(&f, case.m));
    assert_eq!(f.coefficient(case.m), naive::term(&f, case.m));
    assert_eq!(&f << 3, naive::product(&f, &naive::power(&x(), 3, 4)));
    assert_eq!(((&f >> case.m) << case.m) + f.truncated(case.m), f);

    let constant = Poly::from(vec![c]);
    assert_eq!([&f + c, c + &f], [&f + &constant, &f + &constant]);
    assert_eq!([&f - c, c - &f], [&f - &constant, &constant - &f]);
    assert_eq!(&f / c * c, f);
    if !g.is_zero() {
        assert_eq!([&f / &g, &f % &g], naive::div_rem(&f, &g));
    }
    assert_eq!((c * c).sqrt().map(Zp::value), Some(c.value().min(P - c.value())));
}

fn check_gcd<const P: u64>(f: &Poly<Zp<P>>, h: &Poly<Zp<P>>) {
    let [g, s, t] = naive::extended_gcd(f, h);
    assert_eq!(f.gcd(h), g);
    if !h.is_zero() {
        assert_eq!(f.modinv(h), if g.is_one() { Ok(s.clone()) } else { Err(Error::NoInverse) });
    }
    assert_eq!(f.extended_gcd(h), (g, s, t));
}

fn gcd<const P: u64>(case: Case) {
    let common = case.poly::<P>(3, [1, 1, 2, 90][case.n % 4]);
    let [f, h] = [(1, case.n), (2, case.m)].map(|(stream, len)| case.poly(stream, len) * &common);
    check_gcd(&f, &h);
    check_gcd(&(&f * x()), &f);
}

/// Euclid's algorithm run backwards, with long quotients among short ones.
fn long_quotients<const P: u64>(case: Case) {
    let (mut f, mut h) = (case.series::<P>(&[Zp::one()]).truncated(5), Poly::zero());
    for word in common::random_words(case.seed, case.n % 90) {
        let degree = if word % 16 == 0 { word as usize % 150 } else { 0 } + 1;
        let quotient = case.poly(word, degree) + (Poly::one() << degree);
        (f, h) = (quotient * &f + h, f);
    }
    check_gcd(&f, &h);
}

fn modular_powers<const P: u64>(case: Case) {
    let m: Poly<Zp<P>> = [case.list(1, case.m % 140), vec![case.nonzero()]].concat().into();
    let reduced = |f: &Poly<Zp<P>>| naive::div_rem(f, &m)[1].clone();
    for f in [case.poly(2, case.n), x() + case.nonzero::<P>()] {
        let (mut power, base) = (reduced(&Poly::one()), reduced(&f));
        for k in 0..6 {
            assert_eq!(f.modpow(k, &m).as_ref(), Ok(&power), "exponent {k}");
            power = reduced(&naive::product(&power, &base));
        }
        let [j, k] = [case.seed / 2, u64::MAX / 2];
        let [a, b, product] = [j, k, j + k].map(|k| f.modpow(k, &m).unwrap());
        assert_eq!(reduced(&naive::product(&a, &b)), product);
    }
}

fn composition<const P: u64>(case: Case) {
    let n = case.n % 140;
    let (f, g) = (case.poly::<P>(2, case.m % 150), case.series::<P>(&[Zp::zero()]));
    assert_eq!(f.compose_series(&g, n), Ok(naive::composed(&f, &g, n)));

    let f = case.series::<P>(&[Zp::zero(), case.nonzero()]);
    let inverse = f.revert_series(case.n).unwrap();
    assert!(inverse.coefficients().len() <= case.n);
    assert_eq!(inverse.compose_series(&f, case.n), Ok(x().truncated(case.n)));
}

fn roots<const P: u64>(case: Case) {
    let roots = case.list::<P>(1, case.n % 80);
    let repeated = roots.iter().chain(roots.iter().step_by(3));
    let linear: Poly<Zp<P>> = repeated.map(|root| x() - root).product();
    // x² + x + c has no root if its discriminant is not a square, nor for c = 1 modulo 2.
    let is_rootless = |c: &Zp<P>| P == 2 || (Zp::one() - c * Zp::new(4)).pow(P / 2) == -Zp::one();
    let c = (1..).map(Zp::new).find(is_rootless).unwrap();
    let rootless = (x() * x() + x() + c).pow(case.m as u64 % 4).unwrap() * case.nonzero::<P>();
    let expected = BTreeSet::from_iter(roots.iter().map(|root| root.value()));
    assert_eq!((linear * rootless).roots(), Ok(expected.into_iter().map(Zp::new).collect()));
}

fn progressions<const P: u64>(case: Case) {
    let (n, m, c) = (case.n % 300, case.m % 300, case.nonzero::<P>());
    let (f, zero, one) = (case.poly::<P>(1, n), Zp::zero(), Zp::one());
    for (a, r) in [(c + one, c), (zero, c), (c, zero), (c, one), (c, -one)] {
        let points = Vec::from_iter((0..m as u64).map(|i| a * r.pow(i)));
        let values = Vec::from_iter(points.iter().map(|x| naive::value(&f, x)));
        assert_eq!(f.evaluate_geometric(&a, &r, m), values);

        let mut seen = HashSet::new();
        let distinct = points.iter().take_while(|&x| seen.insert(x)).count();
        let short = f.truncated(distinct);
        let ys = Vec::from_iter(points[..distinct].iter().map(|x| naive::value(&short, x)));
        assert_eq!(Poly::interpolate_geometric(&a, &r, &ys), Ok(short));
        if distinct < m {
            let error = Poly::interpolate_geometric(&a, &r, &values[..=distinct]).unwrap_err();
            assert!(matches!(error, Error::RepeatedPoint { second, .. } if second == distinct));
        }
    }

    let n = (n as u64).min(P) as usize;
    let f = f.truncated(n);
    let values = |start: Zp<P>, count: usize| {
        Vec::from_iter((0..count).map(|i| naive::value(&f, &(start + Zp::from(i)))))
    };
    for start in [c, Zp::from(n / 2), -Zp::from(m / 2)] {
        assert_eq!(shift_samples(&values(zero, n), &start, m), Ok(values(start, m)));
    }
}

fn recurrences<const P: u64>(case: Case) {
    let order = case.m % 200;
    let (initial, rule) = (case.list::<P>(1, order), case.list(2, order));
    let sequence = naive::sequence(&initial, &rule, 1500);
    for k in [0, order / 2, case.m] {
        let terms = consecutive_terms(&initial, &rule, k as u64, case.n);
        assert_eq!(terms.as_deref(), Ok(&sequence[k..k + case.n]));
    }
    let far = [1, 2].map(|i| nth_term(&initial, &rule, case.seed / 2 + i).unwrap());
    assert_eq!(consecutive_terms(&initial, &rule, case.seed / 2 + 1, 2), Ok(far.to_vec()));

    for terms in [&sequence[..case.n], &case.list(3, case.n)] {
        let found = find_recurrence(terms);
        assert_eq!(found.len(), naive::linear_complexity(terms));
        assert_eq!(naive::sequence(&terms[..found.len()], &found, case.n), terms);
    }
}

macro_rules! over_every_prime {
    ($($property:ident)*) => {
        mod property {
            use super::*;
            proptest! {
                #![proptest_config(common::seeded(16))]
                $(#[test]
                fn $property(case in cases()) {
                    super::$property::<2>(case);
                    super::$property::<3>(case);
                    super::$property::<998_244_353>(case);
                    super::$property::<1_000_000_007>(case);
                    super::$property::<{ u64::MAX - 58 }>(case);
                })*
            }
        }
    };
}

over_every_prime!(
    conveniences gcd long_quotients modular_powers composition roots progressions recurrences
);

#[test]
fn recurrences_that_end_in_zeros() {
    let cases: [(&[u64], usize); 4] =
        [(&[0, 0, 0, 1], 4), (&[1, 0, 0, 0], 1), (&[0; 5], 0), (&[], 0)];
    for (terms, len) in cases {
        let terms = Vec::from_iter(terms.iter().copied().map(Zp::<998_244_353>::new));
        assert_eq!(find_recurrence(&terms), vec![Zp::zero(); len]);
    }
}

#[test]
fn zeros_and_equal_operands() {
    let polynomials = ["0", "3", "2x + 1", "4x + 2"].map(|f| f.parse::<Poly<Zp<7>>>().unwrap());
    for f in &polynomials {
        polynomials.iter().for_each(|h| check_gcd(f, h));
    }
}

#[test]
fn every_residue_is_a_root_of_fermats_polynomial() {
    let f = (x::<641>() << 640) - x();
    assert_eq!(f.roots(), Ok((0..641).map(Zp::new).collect()));
}

/// Sizes that only a fast method reaches, checked by closed forms.
fn long_inputs<const P: u64>(n: usize) {
    // gcd(x^a − 1, x^b − 1) = x^gcd(a, b) − 1, and a shift makes them dense.
    let c = Zp::<P>::new(12_345);
    let dense = |k: usize| ((Poly::one() << k) - Zp::one()).taylor_shift(&c);
    assert!(dense(7 * (n / 7)).gcd(&dense(7 * (n / 7 - 1))) == dense(7));

    let case = Case { n, m: n, seed: 2 };
    let (f, h) = (case.poly::<P>(1, n), case.poly(2, n - 1));
    let (g, s, t) = f.extended_gcd(&h);
    assert!(s.degree() < h.degree() && (&f % &g).is_zero() && (&h % &g).is_zero());
    assert!(f.gcd(&h) == g && s * f + t * h == g);

    // The inverse of x − x² is the Catalan series, which solves g = x + g².
    let catalan = (x::<P>() - x() * x()).revert_series(n).unwrap();
    assert!(catalan.mul_range(&catalan, 0..n) + x() == catalan);
    // x/(1 − x) inside 1/(1 − x) is (1 − x)/(1 − 2x).
    let ones = Poly::from(vec![Zp::<P>::one(); n]);
    let doubling = (0..n as u64).map(|i| Zp::new(2).pow(i.saturating_sub(1))).collect();
    assert!(ones.compose_series(&(&ones << 1), n) == Ok(doubling));
}

#[test]
fn long_inputs_with_and_without_roots() {
    long_inputs::<998_244_353>(9_000);
    long_inputs::<2>(3_000);
    long_inputs::<{ u64::MAX - 58 }>(1_500);
}

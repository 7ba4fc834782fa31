//! Arithmetic, series and values over `Zp`, for each kind of prime.

use crate::case::{Case, cases};
use crate::{common, naive};
use exact_ntt::{Error, Poly, Zp, nth_term};
use num_traits::{One, Zero};
use proptest::prelude::*;
use std::collections::HashSet;

fn arithmetic<const P: u64>(case: Case) {
    let (f, g) = (case.poly::<P>(1, case.n), case.poly(2, case.m));
    assert_eq!(&f * &g, naive::product(&f, &g));
    assert_eq!(&f * &f, naive::product(&f, &f));
    assert_eq!(&f + &g, naive::sum(&f, &g));
    assert_eq!(naive::sum(&(&f - &g), &g), f);
    let k = case.seed % 12;
    let base = naive::truncated(&f, 40);
    assert_eq!(base.pow(k), Ok(naive::power(&base, k, usize::MAX)));

    let factors = Vec::from_iter((0..case.m % 20).map(|i| case.poly(i as u64, 1 + i * i % 37)));
    let expected = factors.iter().fold(Poly::<Zp<P>>::one(), |f, g| naive::product(&f, g));
    assert_eq!(Poly::product(&factors), expected);
}

fn division<const P: u64>(case: Case) {
    let divisor: Poly<Zp<P>> = [case.list(1, case.m), vec![case.nonzero()]].concat().into();
    let (quotient, remainder) = (case.poly(2, case.n), case.poly(3, case.m));
    let dividend = naive::sum(&naive::product(&quotient, &divisor), &remainder);
    assert_eq!(dividend.div_rem(&divisor), Ok((quotient, remainder)));
}

fn points<const P: u64>(case: Case) {
    let (f, mut xs) = (case.poly::<P>(1, case.n), case.list(2, case.m));
    let values = Vec::from_iter(xs.iter().map(|x| naive::value(&f, x)));
    assert_eq!(f.evaluate_many(&xs), values);
    assert_eq!(f.evaluate(&case.nonzero()), naive::value(&f, &case.nonzero()));

    let mut seen = HashSet::new();
    xs.extend((0..case.n).map(Zp::from));
    xs.retain(|&x| seen.insert(x));
    let f = naive::truncated(&f, xs.len());
    let mut ys = Vec::from_iter(xs.iter().map(|x| naive::value(&f, x)));
    assert_eq!(Poly::interpolate(&xs, &ys), Ok(f));

    if let Some(index) = case.n.checked_rem(xs.len()) {
        xs.push(xs[index]);
        ys.push(ys[index]);
        let Err(Error::RepeatedPoint { first, second, .. }) = Poly::interpolate(&xs, &ys) else {
            panic!("a repeated point was accepted");
        };
        assert_eq!((first, second), (index, xs.len() - 1));
    }
}

fn calculus<const P: u64>(case: Case) {
    let (f, c) = (case.poly::<P>(1, case.n), case.nonzero());
    assert_eq!(f.taylor_shift(&c), naive::shifted(&f, &c));
    assert_eq!(f.derivative(), naive::derivative(&f));
    let restored = |i| if (i as u64).is_multiple_of(P) { Zp::zero() } else { naive::term(&f, i) };
    assert_eq!(f.derivative().integral(), Ok((0..case.n).map(restored).collect()));
}

fn series<const P: u64>(case: Case) {
    let f = case.series::<P>(&[case.nonzero()]);
    let inverse = f.inv_series(case.n).unwrap();
    assert!(inverse.coefficients().len() <= case.n);
    assert_eq!(naive::low_product(&f, &inverse, case.n), naive::truncated(&Poly::one(), case.n));

    // g = exp f is the one series with g(0) = 1 and g′ = g·f′.
    let n = (case.n as u64).clamp(1, P) as usize;
    let (logarithm, exponential) = (case.series::<P>(&[Zp::zero()]), case.series(&[Zp::one()]));
    for (f, g) in [
        (&logarithm, &logarithm.exp_series(n).unwrap()),
        (&exponential.log_series(n).unwrap(), &exponential),
    ] {
        assert_eq!((naive::term(f, 0), naive::term(g, 0)), (Zp::zero(), Zp::one()));
        assert!(f.coefficients().len().min(g.coefficients().len()) <= n);
        let slope = naive::low_product(g, &naive::derivative(f), n - 1);
        assert_eq!(naive::truncated(&naive::derivative(g), n - 1), slope);
    }
}

fn powers<const P: u64>(case: Case) {
    let zeros = [0, 0, 1, 5][case.m % 4];
    let f = case.series::<P>(&[vec![Zp::zero(); zeros], vec![case.nonzero()]].concat());
    let n = case.n % 140;
    for k in [0, 1, 2, 25, P, P - 1, 1 << 63, case.seed] {
        assert_eq!(f.pow_series(k, n), Ok(naive::power(&f, k, n)), "exponent {k}");
    }

    let lowest = case.nonzero::<P>();
    let root = if lowest.value() <= (-lowest).value() { f.clone() } else { -&f };
    assert_eq!(naive::product(&f, &f).sqrt_series(case.n), Ok(naive::truncated(&root, case.n)));
}

fn recurrences<const P: u64>(case: Case) {
    let order = case.n % 300;
    let (initial, rule) = (case.list::<P>(1, order), case.list(2, order));
    let terms = naive::sequence(&initial, &rule, 3000);
    for k in [0, order.saturating_sub(1), order, 2 * order + 1, case.m, 2000 + case.m] {
        assert_eq!(nth_term(&initial, &rule, k as u64), Ok(terms[k]), "term {k}");
    }
    // a_k = k·c^k solves a_i = 2c·a_(i−1) − c²·a_(i−2).
    let (c, k) = (case.nonzero::<P>(), case.seed | 1 << 63);
    assert_eq!(nth_term(&[Zp::zero(), c], &[c + c, -c * c], k), Ok(Zp::new(k) * c.pow(k)));
}

/// Sizes that only a fast method reaches, checked by closed forms and at single points.
fn long_inputs<const P: u64>(n: usize) {
    let case = Case { n, m: n, seed: 2 };
    let one_minus_x = Poly::<Zp<P>>::from(vec![Zp::one(), -Zp::one()]);
    let ones = Poly::from(vec![Zp::one(); n]);
    assert!(ones.inv_series(n).unwrap() == one_minus_x);
    let logarithm = ones.log_series(n).unwrap();
    assert!((1..n).all(|i| (naive::term(&logarithm, i) * Zp::from(i)).is_one()));
    assert!(logarithm.exp_series(n).unwrap() == ones);

    let f = case.series::<P>(&[Zp::one()]);
    assert!(f.log_series(n).unwrap().exp_series(n).unwrap() == naive::truncated(&f, n));
    let short = naive::truncated(&f, 40);
    assert!(naive::low_product(&short, &short.inv_series(n).unwrap(), n).is_one());

    let x = Zp::new(123_456_789);
    for divisor in [short, case.poly(5, n / 2), case.poly(5, n - 9)] {
        let (q, r) = f.div_rem(&divisor).unwrap();
        let [f, q, d, remainder] = [&f, &q, &divisor, &r].map(|g| naive::value(g, &x));
        assert!(r.degree() < divisor.degree() && f == q * d + remainder);
    }

    let xs = Vec::from_iter((0..n / 4).map(|i| x * Zp::from(i)));
    let ys = f.evaluate_many(&xs);
    assert!(xs.iter().zip(&ys).step_by(n / 50).all(|(x, y)| naive::value(&f, x) == *y));
    assert!(Poly::interpolate(&xs, &ys).unwrap().evaluate_many(&xs) == ys);
}

#[test]
fn long_inputs_with_and_without_roots() {
    long_inputs::<998_244_353>(70_001);
    long_inputs::<1_000_000_007>(9_000);
    long_inputs::<0xffff_ffff_0000_0001>(9_000);
    long_inputs::<{ u64::MAX - 58 }>(5_000);
    // 7681 = 15·2^9 + 1 has roots for the short products only.
    long_inputs::<7681>(7681);
}

macro_rules! over_every_prime {
    ($($property:ident)*) => {
        mod property {
            use super::*;
            proptest! {
                #![proptest_config(common::seeded(40))]
                $(#[test]
                fn $property(case in cases()) {
                    super::$property::<2>(case);
                    super::$property::<3>(case);
                    super::$property::<641>(case);
                    super::$property::<998_244_353>(case);
                    super::$property::<1_000_000_007>(case);
                    // The primes on both sides of 2^30, where the words widen.
                    super::$property::<1_073_741_789>(case);
                    super::$property::<1_073_741_827>(case);
                    super::$property::<0xffff_ffff_0000_0001>(case);
                    super::$property::<{ u64::MAX - 58 }>(case);
                })*
            }
        }
    };
}

over_every_prime!(arithmetic division points calculus series powers recurrences);

#[test]
fn every_short_length() {
    for n in common::sampled(0..=270) {
        let case = Case { n, m: n, seed: 8 * n as u64 + 2 };
        series::<998_244_353>(case);
        series::<1_000_000_007>(case);
        division::<998_244_353>(case);
        points::<998_244_353>(case);
    }
}

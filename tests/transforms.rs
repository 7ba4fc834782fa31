//! `fft`, `Plan` and `PointValues` against their definitions.

mod common;

use common::{ProductSum, mul_mod, random_words, sampled, seeded, value_at};
use exact_ntt::{Error, Field, Plan, Word, Zp, fft, ifft};
use num_traits::{One, Zero};
use proptest::prelude::*;
use std::ops::{Add, Mul, Neg, Sub};

fn pow(x: u64, k: u64, p: u64) -> u64 {
    (0..u64::BITS - k.leading_zeros())
        .rev()
        .fold(1, |r, bit| mul_mod(mul_mod(r, r, p), if k >> bit & 1 == 1 { x } else { 1 }, p))
}

fn default_root(n: usize, p: u64) -> u64 {
    let non_residue = (1..p).find(|&g| pow(g, (p - 1) / 2, p) == p - 1).unwrap();
    pow(non_residue, (p - 1) / n as u64, p)
}

/// The nearest primes with roots of order 2^12 on both sides of each width of lanes, and others.
fn primes() -> Vec<u64> {
    let is_prime = |&p: &u64| [2, 3, 5, 7, 11].iter().all(|&base| pow(base, p - 1, p) == 1);
    let mut primes = vec![3, 17, 641, 12289, 998_244_353, 2_013_265_921, 0xffff_ffff_0000_0001];
    for bits in [30, 31, 32, 49, 50, 60, 62, 63, 64] {
        let limit = 1_u64 << (bits - 12);
        primes.extend((1..limit).rev().map(|k| k << 12 | 1).find(is_prime));
        primes.extend((limit..1 << 52).map(|k| k << 12 | 1).find(is_prime));
    }
    primes
}

fn wrapped_product(a: &[u64], b: &[u64], n: usize, p: u64, negacyclic: bool) -> Vec<u64> {
    let mut sums = vec![ProductSum::default(); n];
    for (i, &x) in a.iter().enumerate() {
        let wrapped = if negacyclic { p - x % p } else { x };
        for (j, &y) in b.iter().enumerate() {
            sums[(i + j) % n].add(if i + j >= n { wrapped } else { x }, y);
        }
    }
    sums.into_iter().map(|sum| sum.modulo(p.into())).collect()
}

fn plan<W: Word>(n: usize, p: W, negacyclic: bool) -> Plan<W> {
    if negacyclic { Plan::negacyclic(n, p) } else { Plan::new(n, p) }.unwrap()
}

/// Checks `forward` at some points, `inverse` as a whole, and products through the values.
fn check_plan<W: Word + TryFrom<u64>>(p: u64, negacyclic: bool, a: &[u64], b: &[u64]) {
    let word = |x: u64| W::try_from(x).ok().unwrap();
    let words = |x: &[u64]| x.iter().map(|&x| word(x)).collect::<Vec<W>>();
    let n = a.len();
    let (plan, case) = (plan(n, word(p), negacyclic), format!("n = {n}, p = {p}, {negacyclic}"));
    let forward = |mut x: Vec<W>| {
        x.resize(n, word(0));
        plan.forward(&mut x).unwrap();
        x
    };
    let (mut x, y) = (forward(words(a)), forward(words(b)));
    let shift = if negacyclic { default_root(2 * n, p) } else { 1 };
    let omega = default_root(n, p);
    for j in sampled((0..n).step_by(if n <= 256 { 1 } else { n / 5 }).rev()) {
        let point = mul_mod(shift, pow(omega, j as u64, p), p);
        assert_eq!(x[j], word(value_at(a, point, p)), "{case}, j = {j}");
    }
    let product = plan.multiply(&words(a), &words(b)).unwrap();
    if n <= 128 {
        assert_eq!(product, words(&wrapped_product(a, b, n, p, negacyclic)), "{case}");
    }
    let pointwise: Vec<_> =
        x.iter().zip(y).map(|(&x, y)| word(mul_mod(x.into(), y.into(), p))).collect();
    assert!(
        product.iter().all(|&c| c < word(p)) && forward(product.clone()) == pointwise,
        "{case}"
    );
    plan.inverse(&mut x).unwrap();
    assert!(x.iter().zip(a).all(|(&x, a)| x == word(a % p)), "{case}");

    let (x, y) = (plan.evaluate(&words(a)).unwrap(), plan.evaluate(&words(b)).unwrap());
    assert!(plan.interpolate(x.multiply(&y).unwrap()).unwrap() == product, "{case}");
    let mut sum = x.clone();
    for _ in 0..9 {
        sum.add_product(&x, &y).unwrap();
    }
    let expected = |(&c, &a): (&W, &u64)| {
        word(((9 * u128::from(c.into()) + u128::from(a)) % u128::from(p)) as u64)
    };
    assert!(
        plan.interpolate(sum).unwrap().into_iter().eq(product.iter().zip(a).map(expected)),
        "{case}"
    );
}

#[test]
fn every_length_and_kind_for_primes_at_each_width() {
    for p in primes() {
        for log_order in 0..=(p - 1).trailing_zeros().min(10) {
            for negacyclic in [false, true].into_iter().take(1 + log_order as usize) {
                let n = 1 << (log_order - u32::from(negacyclic));
                let (a, b) = (random_words(p, n), random_words(p - 1, n - n / 3));
                check_plan::<u64>(p, negacyclic, &a, &b);
                check_plan::<u64>(p, negacyclic, &vec![p - 1; n], &vec![p - 1; n]);
                if p < 1 << 32 {
                    let narrow = |x: &[u64]| x.iter().map(|x| x >> 32).collect::<Vec<_>>();
                    check_plan::<u32>(p, negacyclic, &narrow(&a), &narrow(&b));
                }
            }
        }
    }
}

#[test]
fn transforms_that_are_grids_of_rows() {
    for (p, n) in [
        (998_244_353, 1 << 19),
        (0x3_ffff_fd90_0001, 1 << 17),
        (29 << 57 | 1, 1 << 17),
        (0xffff_ffff_0000_0001, 1 << 17),
    ] {
        let words: Vec<_> = random_words(p, n + 1000).into_iter().map(|x| x % p).collect();
        check_plan::<u64>(p, true, &words[..n], &words[n..]);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn fft_and_plan_agree_with_the_definition_for_any_root(log_n in 0..9_u32, odd in 0..500_u64, seed: u64) {
        const P: u64 = 0xffff_ffff_0000_0001;
        let (n, a) = (1 << log_n, random_words(seed, 1 << log_n));
        let omega = Zp::<P>::root_of_unity(n).unwrap();
        prop_assert_eq!(omega.value(), default_root(n, P));
        let omega = omega.pow(2 * odd + 1);
        let expected: Vec<_> = (0..n as u64).map(|j| value_at(&a, pow(omega.value(), j, P), P)).collect();

        let original: Vec<_> = a.iter().map(|&x| Zp::new(x)).collect();
        let mut values = original.clone();
        fft(&mut values, omega).unwrap();
        prop_assert!(values.iter().map(|x| x.value()).eq(expected.iter().copied()));
        ifft(&mut values, omega).unwrap();
        prop_assert_eq!(values, original);

        let (plan, mut words) = (Plan::with_root(n, P, omega.value()).unwrap(), a.clone());
        plan.forward(&mut words).unwrap();
        prop_assert_eq!(words, expected);
        prop_assert_eq!(plan.multiply(&a, &a).unwrap(), wrapped_product(&a, &a, n, P, false));
    }
}

#[test]
fn the_prime_two() {
    let plan = Plan::new(1, 2_u32).unwrap();
    assert_eq!(plan.multiply(&[3], &[5]).unwrap(), [1]);
    assert_eq!(plan.multiply(&[3], &[]).unwrap(), [0]);
    let (mut sum, one) = (plan.evaluate(&[1]).unwrap(), plan.evaluate(&[7]).unwrap());
    sum.add_product(&one, &one).unwrap();
    assert_eq!(plan.interpolate(sum).unwrap(), [0]);
    let mut values = [5];
    Plan::with_root(1, 2_u64, 3).unwrap().forward(&mut values).unwrap();
    assert_eq!(values, [1]);
    assert!(matches!(
        fft(&mut [Zp::<2>::new(1); 2], Zp::new(1)),
        Err(Error::WrongRootOrder { .. })
    ));
}

#[test]
fn bad_input_names_its_cause_and_changes_nothing() {
    let original = [1, 2, 3, 4].map(Zp::<17>::new);
    for transform in [fft, ifft] {
        let mut values = original;
        for omega in [0, 1, 3, 16] {
            let error = transform(&mut values, Zp::new(omega)).unwrap_err();
            assert_eq!(error.to_string(), "the root of unity must have order exactly 4");
        }
        for len in [0, 3] {
            let error = transform(&mut values[..len], Zp::new(4)).unwrap_err();
            assert!(matches!(error, Error::NotPowerOfTwo { length, .. } if length == len));
        }
        assert!(transform(&mut values[..1], Zp::new(16)).is_err());
        assert_eq!(values, original);
    }

    assert!(matches!(Plan::new(1, 0_u32), Err(Error::ZeroModulus)));
    for p in [1_u64, 4, 65, 561, (1 << 32) + 1] {
        assert!(matches!(Plan::new(1, p), Err(Error::NotPrime { modulus, .. }) if modulus == p));
    }
    assert!(matches!(Plan::new(0, 17_u32), Err(Error::NotPowerOfTwo { .. })));
    assert!(matches!(Plan::new(32, 17_u32), Err(Error::NoRootOfUnity { order: 32, .. })));
    assert!(matches!(Plan::negacyclic(16, 17_u32), Err(Error::NoRootOfUnity { order: 32, .. })));
    assert!(matches!(
        Plan::negacyclic(1 << (usize::BITS - 1), 17_u32),
        Err(Error::NoRootOfUnity { .. })
    ));
    assert!(matches!(Plan::with_root(4, 17_u32, 3), Err(Error::WrongRootOrder { order: 4, .. })));

    let plan = Plan::new(4, 17_u32).unwrap();
    let mut values = [20, 21, 22];
    assert!(matches!(
        plan.forward(&mut values),
        Err(Error::WrongLength { expected: 4, actual: 3, .. })
    ));
    assert!(plan.inverse(&mut values).is_err());
    assert_eq!(values, [20, 21, 22]);
    assert!(matches!(plan.multiply(&[], &[0; 5]), Err(Error::TooManyCoefficients { .. })));
    assert!(plan.evaluate(&[0; 5]).is_err());
}

#[test]
fn point_values_combine_only_if_their_plans_agree() {
    let plan = Plan::new(4, 17_u32).unwrap();
    let mut x = plan.evaluate(&[1, 2]).unwrap();
    for (other, differs) in [
        (Plan::new(8, 17), "length"),
        (Plan::new(4, 13), "prime"),
        (Plan::negacyclic(4, 17), "kind"),
        (Plan::with_root(4, 17, 4), "root"),
    ] {
        let (y, same) = (other.unwrap().evaluate(&[1]).unwrap(), x.clone());
        let errors = [
            x.multiply(&y).err(),
            x.add_product(&same, &y).err(),
            x.add_product(&y, &same).err(),
            plan.interpolate(y).err(),
        ];
        for error in errors {
            assert!(
                matches!(error, Some(Error::PlanMismatch { property, .. }) if property == differs)
            );
        }
    }
    let three = Plan::with_root(4, 17, 13 + 17).unwrap().evaluate(&[3]).unwrap();
    let product = std::thread::spawn(move || plan.interpolate(x.multiply(&three)?));
    assert_eq!(product.join().unwrap().unwrap(), [3, 6, 0, 0]);
}

/// The field of nine elements, a + b·i modulo 3. It owns memory, so it is not `Copy`.
#[derive(Clone, Debug, PartialEq)]
struct Nine(Box<[i8; 2]>);

fn nine(a: i8, b: i8) -> Nine {
    Nine(Box::new([a.rem_euclid(3), b.rem_euclid(3)]))
}

impl Add for Nine {
    type Output = Self;
    fn add(self, y: Self) -> Self {
        nine(self.0[0] + y.0[0], self.0[1] + y.0[1])
    }
}

impl Sub for Nine {
    type Output = Self;
    fn sub(self, y: Self) -> Self {
        nine(self.0[0] - y.0[0], self.0[1] - y.0[1])
    }
}

impl Mul for Nine {
    type Output = Self;
    fn mul(self, y: Self) -> Self {
        let ([a, b], [c, d]) = (*self.0, *y.0);
        nine(a * c - b * d, a * d + b * c)
    }
}

impl Neg for Nine {
    type Output = Self;
    fn neg(self) -> Self {
        Self::zero() - self
    }
}

impl Zero for Nine {
    fn zero() -> Self {
        nine(0, 0)
    }
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }
}

impl One for Nine {
    fn one() -> Self {
        nine(1, 0)
    }
}

impl Field for Nine {
    fn inverse(&self) -> Option<Self> {
        (!self.is_zero()).then(|| num_traits::pow(self.clone(), 7))
    }
}

#[test]
fn fft_runs_over_a_users_field() {
    let (omega, original): (_, Vec<_>) =
        (nine(1, 1), (0..8).map(|i| nine(i * i + 1, i / 2)).collect());
    let mut values = original.clone();
    fft(&mut values, omega.clone()).unwrap();
    for (j, value) in values.iter().enumerate() {
        let point = num_traits::pow(omega.clone(), j);
        let expected =
            original.iter().rev().fold(Nine::zero(), |sum, c| sum * point.clone() + c.clone());
        assert_eq!(*value, expected);
    }
    ifft(&mut values, omega).unwrap();
    assert_eq!(values, original);
}

#[cfg(feature = "num-complex-04")]
#[test]
fn fft_runs_over_the_complex_numbers() {
    use num_complex_04::Complex64;
    let n = 1 << 12;
    let root = |k: usize| Complex64::cis(std::f64::consts::TAU * (k % n) as f64 / n as f64);
    let original: Vec<_> = random_words(1, n)
        .iter()
        .map(|&x| Complex64::new((x % 9) as f64, (x >> 61) as f64))
        .collect();
    let mut values = original.clone();
    fft(&mut values, root(1)).unwrap();
    for j in [0, 1, 77, n - 1] {
        let expected: Complex64 = original.iter().enumerate().map(|(i, c)| c * root(i * j)).sum();
        assert!((values[j] - expected).norm() < 1e-6);
    }
    ifft(&mut values, root(1)).unwrap();
    assert!(values.iter().zip(&original).all(|(x, y)| (x - y).norm() < 1e-8));
    for wrong in [
        root(2),
        root(1) * 1.001,
        Complex64::new(f64::NAN, 0.0),
        Complex64::new(f64::INFINITY, 0.0),
    ] {
        assert!(matches!(fft(&mut values, wrong), Err(Error::WrongRootOrder { .. })));
    }
}

/// The square of 999·(1 + x + … + x^(n/2 − 1)) has the coefficients 999²·(1, 2, …, n/2, …, 2, 1).
#[cfg(feature = "num-complex-04")]
#[test]
fn a_complex_square_is_as_accurate_as_its_type() {
    use num_complex_04::Complex;
    use num_traits::Float;
    /// The worst error, in units of the largest coefficient times `EPSILON`.
    fn error<T: Float + Into<f64>>(n: usize, omega: Complex<T>) -> f64
    where
        Complex<T>: exact_ntt::Field,
    {
        let mut values = vec![Complex::from(T::from(999).unwrap()); n / 2];
        values.resize(n, Complex::from(T::zero()));
        fft(&mut values, omega).unwrap();
        values.iter_mut().for_each(|x| *x = *x * *x);
        ifft(&mut values, omega).unwrap();
        let exact = |k: usize| 998_001.0 * (k + 1).min(n - 1 - k) as f64;
        let errors =
            values.iter().enumerate().map(|(k, x)| (x.re.into() - exact(k)).hypot(x.im.into()));
        errors.max_by(f64::total_cmp).unwrap() / exact(n / 2 - 1) / T::epsilon().into()
    }
    let short = (1..=10).flat_map(|log_n| [1, -1, 3, 405].map(|k| (1 << log_n, k)));
    for (n, k) in short.chain([(common::whole_or(1 << 19, 1 << 14), 1)]) {
        let omega = Complex::cis(std::f64::consts::TAU * f64::from(k % n) / f64::from(n));
        let single = Complex::new(omega.re as f32, omega.im as f32);
        let errors = [error(n as usize, omega), error(n as usize, single)];
        assert!(errors.iter().all(|&error| error < 5.0), "{errors:?} for {k}/{n} of a turn");
    }
}

#[cfg(feature = "num-complex-04")]
#[test]
fn a_complex_root_has_only_its_own_order() {
    use exact_ntt::Field;
    use num_complex_04::{Complex32, Complex64};
    for (log_n, log_order) in (0..=20).flat_map(|n| (1..=20).map(move |order| (n, order))) {
        let (n, order) = (1_usize << log_n, 1 << log_order);
        let double = Complex64::cis(-std::f64::consts::TAU / n as f64);
        let single = Complex32::cis(std::f32::consts::TAU / n as f32);
        assert_eq!(double.twiddles(order).is_some(), n == order, "{n} as {order}");
        assert_eq!(single.twiddles(order).is_some(), n == order, "{n} as {order}");
        assert_eq!((single * 1.1).twiddles(order), None);
    }
    assert_eq!(Complex64::one().twiddles(1), Some(vec![Complex64::one()]));
    assert_eq!(Complex64::i().twiddles(4), Some(vec![Complex64::one(), Complex64::i()]));
    assert_eq!([0, 1, 12].map(|order| Complex64::i().twiddles(order)), [None, None, None]);
}

//! `PolyRing` against the model, modulo primes, composites and wide numbers, on unreduced inputs.

use crate::case::{Case, cases};
use crate::common;
use crate::model::{Model, Terms};
use crate::refusals::refused;
use exact_ntt::{Error, PolyRing, Residue, Result};
use num_bigint::BigUint;
use proptest::prelude::*;

trait Number: Residue + Into<BigUint> + TryFrom<BigUint> {}
impl<R: Residue + Into<BigUint> + TryFrom<BigUint>> Number for R {}

fn big(x: usize) -> BigUint {
    x.into()
}

fn terms<R: Number>(a: Vec<R>) -> Terms {
    a.into_iter().map(R::into).collect()
}

/// One case in one ring.
struct Trial<R> {
    ring: PolyRing<R>,
    model: Model,
    is_prime: bool,
    n: usize,
    m: usize,
    seed: u64,
}

impl<R: Number> Trial<R> {
    fn new(modulus: R, is_prime: bool, case: Case) -> Self {
        let (ring, model) = (PolyRing::new(modulus.clone()).unwrap(), Model { m: modulus.into() });
        Self { ring, model, is_prime, n: case.n % 90, m: case.m % 90, seed: case.seed }
    }

    /// By the seed, the values are the largest residue, mostly zero, or uniform.
    fn list(&self, stream: u64, len: usize) -> Terms {
        let words = common::random_words(self.seed ^ stream, 10 * len);
        let shape = |limbs: &[u64]| match self.seed % 8 {
            0 => &self.model.m - 1_u8,
            1 if limbs[0] >> 61 != 0 => BigUint::ZERO,
            _ => common::to_biguint(limbs) % &self.model.m,
        };
        words.chunks(10).map(shape).collect()
    }

    fn unit(&self) -> BigUint {
        (self.seed / 2..).map(BigUint::from).find(|x| self.model.is_unit(x)).unwrap()
            % &self.model.m
    }

    fn series(&self, low: &[BigUint]) -> Terms {
        [low, &self.list(1, self.m)].concat()
    }

    /// The residue as an argument. For an odd seed it is unreduced, if the type has room.
    fn number(&self, x: &BigUint) -> R {
        let raised = R::try_from(x + &self.model.m * (self.seed % 2 * 3));
        raised.or_else(|_| R::try_from(x.clone())).ok().unwrap()
    }

    fn input(&self, a: &[BigUint]) -> Vec<R> {
        a.iter().map(|x| self.number(x)).collect()
    }

    /// The most that is at most n such that 1 … n − 1 are units.
    fn within_units(&self, n: usize) -> usize {
        (1..n).find(|&i| !self.model.is_unit(&big(i))).unwrap_or(n)
    }

    /// The result, or `None` for an error that names a residue which truly has no inverse.
    #[track_caller]
    fn unless_stuck<T>(&self, result: Result<T>) -> Option<T> {
        match result {
            Err(Error::NotInvertible { residue, .. }) => {
                assert!(!self.model.is_unit(&residue.parse().unwrap()));
                None
            }
            other => Some(other.unwrap()),
        }
    }

    fn products(&self) {
        let Self { ring, model, n, m, .. } = self;
        let (a, b, c) = (self.list(1, *n), self.list(2, *m), self.list(3, 1));
        let (x, y, product) = (self.input(&a), self.input(&b), model.mul(&a, &b));
        assert_eq!(terms(ring.add(&x, &y)), model.add(&a, &b));
        assert_eq!(terms(ring.sub(&x, &y)), model.sub(&a, &b));
        assert_eq!(terms(ring.mul_scalar(&x, &self.number(&c[0]))), model.mul(&a, &c));
        assert_eq!(terms(ring.mul(&x, &y)), product);
        assert_eq!(terms(ring.mul(&x, &x)), model.mul(&a, &a));
        let range = Vec::from_iter(product.iter().take(*n).skip(m / 2).cloned());
        assert_eq!(terms(ring.mul_range(&x, &y, m / 2..*n)), range);
        for len in [1, 7, 64, n + 1, 200] {
            let [cyclic, negacyclic] =
                [big(1), &model.m - 1_u8].map(|wrap| model.wrapped(&product, len, &wrap));
            assert_eq!(ring.mul_cyclic(&x, &y, len).map(terms), Ok(cyclic));
            assert_eq!(ring.mul_negacyclic(&x, &y, len).map(terms), Ok(negacyclic));
        }
        let cube = model.mul(&model.mul(&b, &b), &b);
        assert_eq!(terms(ring.product(&[&y, &y, &y])), cube);
        assert_eq!(ring.pow(&y, 3).map(terms), Ok(cube));
    }

    fn division(&self) {
        let Self { ring, model, .. } = self;
        let a = self.list(1, self.n + self.m / 2);
        for lead in [self.unit(), big(2)] {
            let b = [self.list(2, self.m), vec![lead, big(0)]].concat();
            let (result, divisor) =
                (ring.div_rem(&self.input(&a), &self.input(&b)), model.trimmed(&b));
            if divisor.is_empty() {
                assert_eq!(result, Err(Error::DivisionByZero));
                continue;
            }
            let result = self.unless_stuck(result).map(|(q, r)| (terms(q), terms(r)));
            assert_eq!(result, model.div_rem(&a, &divisor));
            let power = self.unless_stuck(ring.modpow(&self.input(&a), 3, &self.input(&b)));
            assert_eq!(power.is_some(), model.is_unit(&divisor[divisor.len() - 1]));
            if let Some(power) = power {
                let cube = model.mul(&model.mul(&a, &a), &a);
                assert_eq!(terms(power), model.div_rem(&cube, &divisor).unwrap().1);
            }
        }
    }

    fn gcd(&self) {
        let Self { ring, model, .. } = self;
        let common = [self.list(3, self.n % 3), vec![big(1)]].concat();
        let [a, b] =
            [(1, self.n), (2, self.m)].map(|(i, len)| model.mul(&self.list(i, len), &common));
        let (x, y, expected) = (self.input(&a), self.input(&b), model.gcd(&a, &b));
        assert_eq!(self.unless_stuck(ring.gcd(&x, &y)).map(terms), expected);
        let extended = self.unless_stuck(ring.extended_gcd(&x, &y));
        assert_eq!(extended.clone().map(|(g, ..)| terms(g)), expected);
        let Some([g, s, t]) = extended.map(|(g, s, t)| [g, s, t].map(terms)) else { return };
        assert_eq!(model.trimmed(&model.add(&model.mul(&s, &a), &model.mul(&t, &b))), g);
        if g.len() == 1 && model.trimmed(&b).len() > 1 {
            assert_eq!(ring.modinv(&x, &y).map(terms), Ok(s));
        }
    }

    fn powers_and_inverses(&self) {
        let Self { ring, model, .. } = self;
        let (n, f) = (self.n, self.series(&[self.unit()]));
        let inverse = terms(ring.inv_series(&self.input(&f), n).unwrap());
        assert_eq!((inverse.len(), model.mul_low(&f, &inverse, n)), (n, model.sized(&[big(1)], n)));
        for (low, k) in [(self.unit(), self.seed), (big(2), 300), (big(0), 5), (big(0), 0)] {
            let (n, f) = (n % 24, self.series(&[low]));
            assert_eq!(ring.pow_series(&self.input(&f), k, n).map(terms), Ok(model.pow(&f, k, n)));
        }
        if model.m.bit(0) {
            let lowest =
                if self.is_prime { self.unit().min(&model.m - self.unit()) } else { big(1) };
            let root = self.series(&[big(0), lowest]);
            let square = self.input(&model.mul(&root, &root));
            assert_eq!(ring.sqrt_series(&square, n).map(terms), Ok(model.sized(&root, n)));
        }
    }

    fn calculus(&self) {
        let Self { ring, model, .. } = self;
        let (n, f) = (self.within_units(self.n + 1), self.series(&[big(0)]));
        // g = exp f is the one series with g(0) = 1 and g′ = g·f′.
        let g = terms(ring.exp_series(&self.input(&f), n).unwrap());
        assert_eq!(model.derivative(&g), model.mul_low(&g, &model.derivative(&f), n - 1));
        assert_eq!(ring.log_series(&self.input(&g), n).map(terms), Ok(model.sized(&f, n)));
        assert_eq!(ring.exp_series(&self.input(&f), self.n + 1).is_ok(), n == self.n + 1);

        assert_eq!(terms(ring.derivative(&self.input(&f))), model.derivative(&f));
        let short = model.sized(&f, n);
        assert_eq!(ring.integral(&self.input(&model.derivative(&short))).map(terms), Ok(short));
        let c = self.list(2, 1).remove(0);
        let shifted = ring.taylor_shift(&self.input(&f), &self.number(&c));
        assert_eq!(terms(shifted), model.composed(&f, &[c, big(1)], f.len()));
    }

    fn composition(&self) {
        let Self { ring, model, .. } = self;
        let (n, f, g) =
            (self.n % 36, self.list(2, self.m % 40), self.series(&[big(0), self.unit()]));
        let composed = ring.compose_series(&self.input(&f), &self.input(&g), n);
        assert_eq!(composed.map(terms), Ok(model.composed(&f, &g, n)));
        let inverse = terms(ring.revert_series(&self.input(&g), n).unwrap());
        assert_eq!(inverse.len(), n);
        assert_eq!(model.composed(&inverse, &g, n), model.sized(&[big(0), big(1)], n));
    }

    fn points(&self) {
        let Self { ring, model, .. } = self;
        let (f, xs) = (self.list(1, self.n), self.list(2, self.m + 1));
        let (input, values) = (self.input(&f), model.values(&f, &xs));
        assert_eq!(terms(ring.evaluate_many(&input, &self.input(&xs))), values);
        assert_eq!(ring.evaluate(&input, &self.number(&xs[0])).into(), values[0]);

        let (a, r) = (&xs[0], &xs[self.m]);
        let powers = Vec::from_iter((0..self.n).map(|i| a * r.modpow(&big(i), &model.m)));
        let (a, r, ys) = (self.number(a), self.number(r), model.values(&f, &powers));
        assert_eq!(terms(ring.evaluate_geometric(&input, &a, &r, self.n)), ys);
        let powers = model.sized(&powers, self.n);
        let through = ring.interpolate(&self.input(&powers), &self.input(&ys));
        assert_eq!(ring.interpolate_geometric(&a, &r, &self.input(&ys)), through);
        if !matches!(through, Err(Error::RepeatedPoint { .. })) {
            assert!(self.unless_stuck(through).is_none_or(|through| terms(through) == f));
        }

        let n = self.within_units(self.n);
        let (f, naturals) = (model.sized(&f, n), Vec::from_iter((0..n).map(big)));
        let samples = self.input(&model.values(&f, &naturals));
        let shifted = model.values(&f, &Vec::from_iter((0..self.m).map(|i| &xs[0] + i)));
        assert_eq!(ring.shift_samples(&samples, &a, self.m).map(terms), Ok(shifted));
        if model.m > big(1) {
            assert_eq!(ring.interpolate(&self.input(&naturals), &samples).map(terms), Ok(f));
        }
    }

    fn recurrences(&self) {
        let Self { ring, model, n, .. } = self;
        let (order, k) = (self.m / 2, 100 + n);
        let (initial, rule) = (self.list(1, order), self.list(2, order));
        let sequence = model.sequence(&initial, &rule, k + n + 1);
        let (initial, rule) = (self.input(&initial), self.input(&rule));
        assert_eq!(ring.nth_term(&initial, &rule, k as u64).unwrap().into(), sequence[k]);
        let run = ring.consecutive_terms(&initial, &rule, k as u64, *n).unwrap();
        assert_eq!(terms(run), sequence[k..k + n]);

        let found = self.unless_stuck(ring.find_recurrence(&self.input(&sequence[..*n])));
        assert!(found.is_some() || !self.is_prime);
        if let Some(found) = found.map(terms) {
            assert!(found.len() <= order);
            assert_eq!(model.sequence(&sequence[..found.len()], &found, *n), sequence[..*n]);
        }
    }

    fn roots(&self) {
        let mut roots = self.list(1, self.n % 6);
        let linear = |root: &BigUint| self.input(&[&self.model.m - root, big(1)]);
        let found = self.ring.roots(&self.ring.product(&Vec::from_iter(roots.iter().map(linear))));
        if !self.is_prime {
            return refused(found, "the modulus is not prime");
        }
        roots.sort();
        roots.dedup();
        assert_eq!(found.map(terms), Ok(roots));
    }
}

#[cfg(feature = "num-bigint")]
fn wide_moduli() -> [(BigUint, bool); 8] {
    let mersenne = |bits: usize| (big(1) << bits) - 1_u8;
    let bls12_381 = b"73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001";
    [
        (big(998_244_353), true),
        (big(1) << 64, false),
        (mersenne(89), true),
        (mersenne(130) - 4_u8, true),
        (BigUint::parse_bytes(bls12_381, 16).unwrap(), true),
        (mersenne(256), false),
        // The first width that is not held inline.
        (mersenne(256) + 298_u16, true),
        (mersenne(521) * mersenne(61), false),
    ]
}

macro_rules! over_every_modulus {
    ($($property:ident)*) => {
        mod property {
            use super::*;
            proptest! {
                #![proptest_config(common::seeded(8))]
                $(#[test]
                fn $property(case in cases()) {
                    for m in [2, 3329, 1_000_000_007, u32::MAX - 4] {
                        Trial::new(m, true, case).$property();
                    }
                    for m in [1, 6, 1 << 29, 1009 * 1013, u32::MAX] {
                        Trial::new(m, false, case).$property();
                    }
                    for m in [1 << 32, 4_294_967_291 * 4_294_967_279, u64::MAX] {
                        Trial::new(m, false, case).$property();
                    }
                    Trial::new(u64::MAX - 58, true, case).$property();
                    #[cfg(feature = "num-bigint")]
                    for (m, is_prime) in wide_moduli() {
                        Trial::new(m, is_prime, case).$property();
                    }
                })*
            }
        }
    };
}

over_every_modulus!(
    products division gcd powers_and_inverses calculus composition points recurrences roots
);

fn lattice_product<R: Number>(modulus: R) {
    let trial = Trial::new(modulus, false, Case { n: 0, m: 0, seed: 3 });
    let (a, b, model) = (trial.list(1, 256), trial.list(2, 256), &trial.model);
    let (x, y, product) = (trial.input(&a), trial.input(&b), model.mul(&a, &b));
    let negacyclic = model.wrapped(&product, 256, &(&model.m - 1_u8));
    assert_eq!(trial.ring.mul_negacyclic(&x, &y, 256).map(terms), Ok(negacyclic));
    assert_eq!(
        trial.ring.mul_cyclic(&x, &y, 256).map(terms),
        Ok(model.wrapped(&product, 256, &big(1)))
    );
}

#[test]
fn the_rings_of_lattice_schemes() {
    [3329_u32, 8_380_417].into_iter().for_each(lattice_product);
    lattice_product(1_u64 << 32);
}

/// Lengths at which products go over many primes.
#[cfg(feature = "num-bigint")]
#[test]
fn long_division_modulo_wide_numbers() {
    for (m, is_prime) in wide_moduli() {
        let trial = Trial::new(m, is_prime, Case { n: 0, m: 0, seed: 2 });
        let Trial { ring, model, .. } = &trial;
        let [q, b] =
            [(1, 700), (2, 500)].map(|(i, n)| [trial.list(i, n), vec![trial.unit()]].concat());
        let (r, x) = (model.trimmed(&trial.list(3, 500)), trial.list(4, 1));
        let product = ring.mul(&q, &b);
        assert_eq!(
            model.values(&product, &x),
            model.mul(&model.values(&q, &x), &model.values(&b, &x))
        );
        assert!(ring.div_rem(&ring.add(&product, &r), &b) == Ok((q, r)));
    }
}

#[test]
fn refusals_name_their_cause() {
    refused(PolyRing::new(0_u32), "the modulus is zero");
    let ring = PolyRing::new(6_u32).unwrap();
    refused(ring.inv_series(&[2, 1], 4), "constant term 2 has no inverse");
    refused(ring.inv_series(&[6, 1], 4), "must be nonzero, but is 0");
    refused(ring.div_rem(&[1, 1, 1], &[1, 9, 6]), "leading coefficient 3 has no inverse");
    refused(ring.gcd(&[1, 3, 1], &[1, 1, 1]), "leading coefficient 2 has no inverse");
    refused(ring.revert_series(&[0, 4], 4), "coefficient of x 4 has no inverse");
    refused(ring.exp_series(&[0, 1], 3), "exponent 2 has no inverse");
    refused(ring.integral(&[1, 0, 1]), "exponent 3 has no inverse");
    refused(ring.sqrt_series(&[1, 1], 2), "number 2 has no inverse");
    refused(ring.sqrt_series(&[4, 1], 2), "the modulus is not prime");
    refused(ring.interpolate(&[0, 1, 4], &[0; 3]), "difference of points 4 has no inverse");
    refused(ring.interpolate(&[0, 2, 8], &[0; 3]), "index 1 is repeated at index 2");
    refused(ring.interpolate(&[0, 1], &[0; 3]), "equal lengths, but have 2 and 3");
    refused(ring.nth_term(&[0, 1], &[1], 5), "equal lengths, but have 2 and 1");
    refused(ring.mul_cyclic(&[1], &[1], 0), "product is zero");
    refused(ring.mul_negacyclic(&[1], &[1], 0), "product is zero");

    let (f, g, n) = (&[1, 1], &[0, 1], usize::MAX);
    let products = [ring.mul_cyclic(f, f, n), ring.mul_negacyclic(f, f, n), ring.pow(f, u64::MAX)];
    let series = [ring.inv_series(f, n), ring.log_series(f, n), ring.exp_series(g, n)];
    let roots = [ring.sqrt_series(f, n), ring.pow_series(f, 2, n), ring.revert_series(g, n)];
    let others = [
        ring.compose_series(f, g, n),
        ring.shift_samples(f, &0, n),
        ring.consecutive_terms(f, f, 0, n),
    ];
    [products, series, roots, others].concat().into_iter().for_each(|x| refused(x, "too large"));
}

#[cfg(feature = "num-bigint")]
#[test]
fn refusals_name_wide_residues() {
    let (ring, term) = (PolyRing::new(big(1) << 200).unwrap(), [big(1) << 70]);
    refused(ring.inv_series(&term, 1), "constant term 1180591620717411303424 has no inverse");
    refused(ring.log_series(&term, 1), "must be 1, but is far larger");
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn the_older_num_bigint() {
    let m = num_bigint_04::BigUint::from(u128::MAX);
    let minus_one = [&m - 1_u8];
    assert_eq!(PolyRing::new(m).unwrap().mul(&minus_one, &minus_one), [1_u8.into()]);
}

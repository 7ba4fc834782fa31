//! Series, powers and interpolation over the integers, against FLINT.

use crate::integer::{coefficients, flint_answer, our_answer, to_flint, to_flint_integers};
use crate::{OURS, by_backend};
use harness::{Heat, Job, Pace, Race, Size, Target, Times};
use num_bigint::BigInt;
use peers::flint::IntegerPoly;

type Poly = exact_ntt::Poly<BigInt>;

pub fn jobs() -> Vec<Job> {
    let race = |unit, sizes, target, heat| Race { unit, sizes, sweeps: &[], target, heat };
    let series = |heat| race("term", "1k,10k,100k", Target::Mean(by_backend(2.0, 1.5)), heat);
    let power = race("term", "2k,20k", Target::AtLeast(1.0), binomial_power);
    let points = race("point", "400x64,1000x1000,4000x64", Target::AtLeast(1.0), interpolate);
    vec![
        Job::race(
            "integer-partitions",
            "Partition numbers, by a series inverse",
            series(partitions),
        ),
        Job::race("integer-tau", "Ramanujan's τ, by a series power", series(tau)),
        Job::race("integer-pow", "(x + 1)^n over the integers", power),
        Job::race("integer-interpolate", "Interpolation over the integers, points × bits", points),
    ]
}

fn run(pace: Pace, len: usize, ours: impl Fn() -> Poly, flint: impl Fn() -> IntegerPoly) -> Times {
    let mut heat = Heat::default();
    heat.enter(OURS, ours, |f| our_answer(f.coefficients()));
    heat.enter("FLINT", flint, |f| flint_answer(f, len));
    heat.run(pace)
}

/// Π (1 − x^i) modulo x^n, by Euler's pentagonal number theorem.
fn euler_product(n: usize) -> (Poly, IntegerPoly) {
    let mut terms = vec![BigInt::ZERO; n];
    for k in -(n as i64)..=n as i64 {
        if let Some(term) = terms.get_mut((k * (3 * k - 1) / 2) as usize) {
            *term = (1 - 2 * (k & 1)).into();
        }
    }
    let flint = to_flint(&terms);
    (terms.into(), flint)
}

fn partitions(Size { len, .. }: Size, pace: Pace) -> Times {
    let (f, g) = euler_product(len);
    run(pace, len, || f.inv_series(len).unwrap(), || g.inv_series(len))
}

fn tau(Size { len, .. }: Size, pace: Pace) -> Times {
    let (f, g) = euler_product(len);
    run(pace, len, || f.pow_series(24, len).unwrap(), || g.pow_series(24, len))
}

fn binomial_power(Size { len, .. }: Size, pace: Pace) -> Times {
    let f: Poly = "x + 1".parse().unwrap();
    let g = to_flint(f.coefficients());
    run(pace, len + 1, || f.pow(len as u64).unwrap(), || g.pow(len as u64))
}

/// Random coefficients of the given width, from their values at consecutive points around zero.
fn interpolate(size: Size, pace: Pace) -> Times {
    let xs = Vec::from_iter((0..size.len).map(|i| BigInt::from(i) - size.len / 2));
    let ys = Poly::from(coefficients(1, size.len, size.bits())).evaluate_many(&xs);
    let (us, vs) = (to_flint_integers(&xs), to_flint_integers(&ys));
    let ours = || Poly::interpolate(&xs, &ys).unwrap();
    run(pace, size.len, ours, || IntegerPoly::interpolate(&us, &vs))
}

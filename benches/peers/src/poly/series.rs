//! Series, evaluation, interpolation and division modulo 998244353, against FLINT.

use crate::{OURS, big::basics::pair, modular::NTT_PRIME as P};
use exact_ntt::{Result, Zp};
use harness::input::{distinct_residues, residues};
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times};
use peers::flint::ModularPoly;

pub type Poly = exact_ntt::Poly<Zp<P>>;

pub fn jobs() -> Vec<Job> {
    let terms = |lead, heat| Race {
        unit: "term",
        sizes: "500k",
        sweeps: &[Sweep("500,500k", 18)],
        target: Target::Lead(lead),
        heat,
    };
    let points = |lead, heat| Race {
        unit: "point",
        sizes: "131072",
        sweeps: &[Sweep("500,131072", 14)],
        ..terms(lead, heat)
    };
    let inv = |size, pace| series(size, pace, 1, Poly::inv_series, ModularPoly::inv_series);
    let log = |size, pace| series(size, pace, 1, Poly::log_series, ModularPoly::log_series);
    let exp = |size, pace| series(size, pace, 0, Poly::exp_series, ModularPoly::exp_series);
    vec![
        Job::race("poly-inv", "Series inverse", terms(2.5, inv)).headline(),
        Job::race("poly-log", "Series logarithm", terms(2.5, log)).headline(),
        Job::race("poly-exp", "Series exponential", terms(2.5, exp)).headline(),
        Job::race("poly-evaluate", "Multipoint evaluation", points(2.5, evaluate)),
        Job::race("poly-interpolate", "Interpolation", points(1.0, interpolate)),
        Job::race("poly-divide", "Dividing a polynomial of 2n terms by n", terms(1.0, divide)),
    ]
}

pub fn elements(values: &[u64]) -> Vec<Zp<P>> {
    values.iter().copied().map(Zp::new).collect()
}

pub fn values(elements: &[Zp<P>]) -> Vec<u64> {
    elements.iter().map(|element| element.value()).collect()
}

pub fn coefficients(poly: &Poly) -> Vec<u64> {
    values(poly.coefficients())
}

/// The same polynomial for each side.
pub fn both(coefficients: &[u64]) -> (Poly, ModularPoly) {
    (elements(coefficients).into(), ModularPoly::new(coefficients, P))
}

pub fn series(
    Size { len, .. }: Size,
    pace: Pace,
    constant_term: u64,
    ours: fn(&Poly, usize) -> Result<Poly>,
    theirs: fn(&ModularPoly, usize) -> ModularPoly,
) -> Times {
    let mut terms = residues(1, len, P);
    terms[0] = constant_term;
    let (f, flint_f) = both(&terms);
    let mut heat = Heat::default();
    heat.enter(OURS, || ours(&f, len).unwrap(), coefficients);
    heat.enter("FLINT", || theirs(&flint_f, len), ModularPoly::coefficients);
    heat.run(pace)
}

fn evaluate(size: Size, pace: Pace) -> Times {
    let (f, flint_f) = both(&residues(1, size.len, P));
    let xs = residues(2, size.second.unwrap_or(size.len), P);
    let points = elements(&xs);
    let mut heat = Heat::default();
    heat.enter(OURS, || f.evaluate_many(&points), |ys| values(ys));
    heat.enter("FLINT", || flint_f.evaluate_many(&xs), Vec::clone);
    heat.run(pace)
}

fn interpolate(size: Size, pace: Pace) -> Times {
    let (xs, ys) = (distinct_residues(1, size.len, P), residues(2, size.len, P));
    let (our_xs, our_ys) = (elements(&xs), elements(&ys));
    let mut heat = Heat::default();
    heat.enter(OURS, || Poly::interpolate(&our_xs, &our_ys).unwrap(), coefficients);
    heat.enter("FLINT", || ModularPoly::interpolate(&xs, &ys, P), ModularPoly::coefficients);
    heat.run(pace)
}

fn divide(size: Size, pace: Pace) -> Times {
    let (long, short) = size.division_lengths();
    let ((f, flint_f), (g, flint_g)) = (both(&residues(1, long, P)), both(&residues(2, short, P)));
    let mut heat = Heat::default();
    heat.enter(OURS, || f.div_rem(&g).unwrap(), pair(coefficients));
    heat.enter("FLINT", || flint_f.div_rem(&flint_g), pair(ModularPoly::coefficients));
    heat.run(pace)
}

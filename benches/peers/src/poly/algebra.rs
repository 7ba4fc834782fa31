//! Common divisors, composition, roots and sequences modulo 998244353, against FLINT.

use super::series::{Poly, both, coefficients, elements, series, values};
use crate::{OURS, by_backend, modular::NTT_PRIME as P};
use exact_ntt::Zp;
use harness::input::{distinct_residues, residues};
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times};
use peers::flint::ModularPoly;

/// FLINT's points are the powers of a square. This one's order is (P − 1)/2.
const ROOT_OF_RATIO: u64 = 3;

pub fn jobs() -> Vec<Job> {
    let long = |lead, heat| Race {
        unit: "term",
        sizes: "20k,60k,200k",
        sweeps: &[Sweep("200,200k", 13)],
        target: Target::Lead(lead),
        heat,
    };
    let short =
        |heat| Race { sizes: "400,4k,20k", sweeps: &[Sweep("20,20k", 10)], ..long(1.0, heat) };
    let lead = by_backend(5.0, 3.0);
    let revert =
        |size, pace| series(size, pace, 0, Poly::revert_series, ModularPoly::revert_series);
    vec![
        Job::race("poly-gcd", "Polynomial gcd", long(lead, gcd)).headline(),
        Job::race("poly-extended-gcd", "Extended polynomial gcd", long(lead, extended_gcd)),
        Job::race("poly-compose", "Series composition", long(lead, compose)).headline(),
        Job::race("poly-revert", "Series reversion", long(lead, revert)),
        Job::race("poly-recurrence", "Shortest recurrence", long(1.0, recurrence)),
        Job::race("poly-modpow", "A 64-bit power modulo a polynomial", short(modpow)),
        Job::race("poly-roots", "Roots of a product of linear factors", short(roots)),
        Job::race("poly-geometric-evaluate", "Values at powers", long(1.0, evaluate)),
        Job::race("poly-geometric-interpolate", "Interpolation at powers", long(1.0, interpolate)),
    ]
}

/// Two polynomials of `len` terms, with a common factor of 10.
fn with_common_factor(len: usize) -> [(Poly, ModularPoly); 2] {
    let random = |seed, len| Poly::from(elements(&residues(seed, len, P)));
    [1, 2].map(|seed| both(&coefficients(&(random(seed, len.max(10) - 9) * random(3, 10)))))
}

fn gcd(size: Size, pace: Pace) -> Times {
    let [(f, flint_f), (g, flint_g)] = with_common_factor(size.len);
    let mut heat = Heat::default();
    heat.enter(OURS, || f.gcd(&g), coefficients);
    heat.enter("FLINT", || flint_f.gcd(&flint_g), ModularPoly::coefficients);
    heat.run(pace)
}

fn extended_gcd(size: Size, pace: Pace) -> Times {
    let [(f, flint_f), (g, flint_g)] = with_common_factor(size.len);
    let mut heat = Heat::default();
    heat.enter(OURS, || f.extended_gcd(&g), |(g, s, t)| [g, s, t].map(coefficients).concat());
    heat.enter(
        "FLINT",
        || flint_f.extended_gcd(&flint_g),
        |all| all.each_ref().map(ModularPoly::coefficients).concat(),
    );
    heat.run(pace)
}

fn compose(Size { len, .. }: Size, pace: Pace) -> Times {
    let (f, flint_f) = both(&residues(1, len, P));
    let (g, flint_g) = both(&[vec![0], residues(2, len - 1, P)].concat());
    let mut heat = Heat::default();
    heat.enter(OURS, || f.compose_series(&g, len).unwrap(), coefficients);
    heat.enter("FLINT", || flint_f.compose_series(&flint_g, len), ModularPoly::coefficients);
    heat.run(pace)
}

fn recurrence(size: Size, pace: Pace) -> Times {
    // An even number of random terms has one shortest recurrence.
    let words = residues(1, size.len.next_multiple_of(2), P);
    let terms = elements(&words);
    let mut heat = Heat::default();
    heat.enter(OURS, || exact_ntt::find_recurrence(&terms), |rule| values(rule));
    heat.enter("FLINT", || ModularPoly::find_recurrence(&words, P), Vec::clone);
    heat.run(pace)
}

fn modpow(Size { len, .. }: Size, pace: Pace) -> Times {
    const K: u64 = 0x9e37_79b9_7f4a_7c15;
    let ((f, flint_f), (m, flint_m)) = (both(&residues(1, len, P)), both(&residues(2, len + 1, P)));
    let mut heat = Heat::default();
    heat.enter(OURS, || f.modpow(K, &m).unwrap(), coefficients);
    heat.enter("FLINT", || flint_f.modpow(K, &flint_m), ModularPoly::coefficients);
    heat.run(pace)
}

fn roots(size: Size, pace: Pace) -> Times {
    let linear = |constant| Poly::from(elements(&[constant, 1]));
    let product = distinct_residues(1, size.len, P).into_iter().map(linear).product();
    let (f, flint_f) = both(&coefficients(&product));
    let mut heat = Heat::default();
    heat.enter(OURS, || f.roots().unwrap(), |roots| values(roots));
    heat.enter("FLINT", || flint_f.roots(), Vec::clone);
    heat.run(pace)
}

fn evaluate(Size { len, .. }: Size, pace: Pace) -> Times {
    let (f, flint_f) = both(&residues(1, len, P));
    let [a, r] = [1, ROOT_OF_RATIO.pow(2)].map(Zp::new);
    let mut heat = Heat::default();
    heat.enter(OURS, || f.evaluate_geometric(&a, &r, len), |ys| values(ys));
    heat.enter("FLINT", || flint_f.evaluate_geometric(ROOT_OF_RATIO, len), Vec::clone);
    heat.run(pace)
}

fn interpolate(size: Size, pace: Pace) -> Times {
    let words = residues(1, size.len, P);
    let (ys, [a, r]) = (elements(&words), [1, ROOT_OF_RATIO.pow(2)].map(Zp::new));
    let theirs = || ModularPoly::interpolate_geometric(ROOT_OF_RATIO, &words, P);
    let mut heat = Heat::default();
    heat.enter(OURS, || Poly::interpolate_geometric(&a, &r, &ys).unwrap(), coefficients);
    heat.enter("FLINT", theirs, ModularPoly::coefficients);
    heat.run(pace)
}

//! `PolyRing`: modulo a prime of 255 bits against FLINT, and modulo 998244353 against `Poly`.

use super::series::{Poly, coefficients, elements};
use crate::{OURS, big::basics::pair, biguint, by_backend, modular::NTT_PRIME as P, narrow, widen};
use exact_ntt::PolyRing;
use harness::input::{residues, words};
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times};
use num_bigint::BigUint;
use peers::flint::{Integer, WideModulus, WidePoly};

/// The order of the groups of the curve BLS12-381.
const WIDE_PRIME: [u64; 4] =
    [0xffff_ffff_0000_0001, 0x53bd_a402_fffe_5bfe, 0x3339_d808_09a1_d805, 0x73ed_a753_299d_7d48];

pub fn jobs() -> Vec<Job> {
    let race = |target, heat| Race {
        unit: "term",
        sizes: "1k,30k,1M",
        sweeps: &[Sweep("1k,1M", 10)],
        target,
        heat,
    };
    let (lead, cost) = (Target::Lead(by_backend(3.0, 2.0)), Target::CostsAtMost(1.1));
    vec![
        Job::race("ring-wide-mul", "Product modulo a prime of 255 bits", race(lead, wide_mul)),
        Job::race("ring-wide-divide", "2n terms by n, modulo that prime", race(lead, wide_divide)),
        Job::race("ring-cost-mul", "A product in `PolyRing<u32>` and `Poly`", race(cost, mul)),
        Job::race("ring-cost-inv", "An inverse in `PolyRing<u32>` and `Poly`", race(cost, inv)),
    ]
}

/// The same polynomial for each side.
fn wide(modulus: &WideModulus, seed: u64, len: usize) -> (Vec<BigUint>, WidePoly<'_>) {
    let (limbs, p) = (words(seed, 5 * len), biguint(&WIDE_PRIME));
    let ours = Vec::from_iter(limbs.chunks(5).map(|limbs| biguint(limbs) % &p));
    let theirs = Vec::from_iter(ours.iter().map(|x| Integer::new(&x.to_u64_digits())));
    (ours, modulus.poly(&theirs))
}

fn our_limbs(f: &impl AsRef<[BigUint]>) -> Vec<u64> {
    f.as_ref().iter().flat_map(BigUint::iter_u64_digits).collect()
}

fn flint_limbs(f: &WidePoly) -> Vec<u64> {
    f.coefficients().flat_map(|x| x.limbs()).collect()
}

fn wide_mul(size: Size, pace: Pace) -> Times {
    let (ring, flint) =
        (PolyRing::new(biguint(&WIDE_PRIME)).unwrap(), WideModulus::new(&WIDE_PRIME));
    let (long, short) = size.lengths();
    let ((a, flint_a), (b, flint_b)) = (wide(&flint, 1, long), wide(&flint, 2, short));
    let mut heat = Heat::default();
    heat.enter(OURS, || ring.mul(&a, &b), our_limbs);
    heat.enter("FLINT", || flint.mul(&flint_a, &flint_b), flint_limbs);
    heat.run(pace)
}

fn wide_divide(size: Size, pace: Pace) -> Times {
    let (ring, flint) =
        (PolyRing::new(biguint(&WIDE_PRIME)).unwrap(), WideModulus::new(&WIDE_PRIME));
    let (long, short) = size.division_lengths();
    let ((a, flint_a), (b, flint_b)) = (wide(&flint, 1, long), wide(&flint, 2, short));
    let mut heat = Heat::default();
    heat.enter(OURS, || ring.div_rem(&a, &b).unwrap(), pair(our_limbs));
    heat.enter("FLINT", || flint.div_rem(&flint_a, &flint_b), pair(flint_limbs));
    heat.run(pace)
}

/// One operation on two polynomials through both fronts.
fn both_fronts(
    len: usize,
    pace: Pace,
    in_ring: impl Fn(&PolyRing<u32>, &[u32], &[u32]) -> Vec<u32>,
    in_poly: impl Fn(&Poly, &Poly) -> Poly,
) -> Times {
    let ring = PolyRing::new(P as u32).unwrap();
    let inputs = [1, 2].map(|seed| residues(seed, len, P));
    let [a, b] = inputs.each_ref().map(|words| narrow(words));
    let [f, g] = inputs.each_ref().map(|words| Poly::from(elements(words)));
    let mut heat = Heat::default();
    heat.enter("PolyRing", || in_ring(&ring, &a, &b), |terms| widen(terms));
    heat.enter("Poly", || in_poly(&f, &g), coefficients);
    heat.run_pair(pace)
}

fn mul(size: Size, pace: Pace) -> Times {
    both_fronts(size.len, pace, PolyRing::mul, |f, g| f * g)
}

fn inv(Size { len, .. }: Size, pace: Pace) -> Times {
    let in_ring = |ring: &PolyRing<u32>, a: &[u32], _: &[u32]| ring.inv_series(a, len).unwrap();
    both_fronts(len, pace, in_ring, |f, _| f.inv_series(len).unwrap())
}

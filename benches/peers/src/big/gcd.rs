//! The gcd, roots, binomials, and remainders by many moduli.

use super::num::duel;
use crate::{OURS, biguint, by_backend, limbs::operands};
use exact_ntt::big;
use harness::{Heat, Job, Pace, Race, RunHeat, Size, Sweep, Target, Times, input::words};
use num_bigint::BigUint;
use num_integer::Integer;
use peers::{flint, gmp, malachite};

pub fn jobs() -> Vec<Job> {
    let lead = by_backend(Target::Mean(2.5), Target::Mean(1.5));
    let race = |sizes, sweeps, target, heat| Race { unit: "limb", sizes, sweeps, target, heat };
    let long = |heat| race("10k,55k,300k", &[Sweep("10k,300k", 10)], lead, heat);
    let short = |heat| race("50,170,600,2000", &[Sweep("50,2000", 20)], Target::Mean(0.8), heat);
    let result = |heat| race("30k,95k,300k", &[Sweep("30k,300k", 10)], lead, heat);
    let many = |heat| race("800,8k,80k", &[Sweep("16,80k", 20)], Target::AtLeast(1.0), heat);
    let mut jobs = vec![
        Job::race("gcd-long", "The gcd", long(gcd)).headline(),
        Job::race("gcd-short", "The gcd of short numbers", short(gcd)),
        Job::race("gcd-extended-long", "The gcd with cofactors", long(extended_gcd)),
        Job::race("gcd-extended-short", "The same for short numbers", short(extended_gcd)),
        Job::race("root-cube", "The cube root of n limbs", result(|n, pace| root(n, 3, pace))),
        Job::race("root-17th", "The 17th root of n limbs", result(|n, pace| root(n, 17, pace))),
        Job::race("binomial-central", "2k choose k, of n limbs", result(central_binomial)),
        Job::race(
            "binomial-thin",
            "50k choose k, of n limbs",
            race("100,1k,10k", &[], Target::Mean(1.0), thin_binomial),
        ),
        Job::race("remainders", "n limbs by moduli of 8 limbs", many(remainders)),
        Job::race("crt", "n limbs from residues of 8 limbs", many(crt)),
    ];
    let calls: [(_, RunHeat); 4] =
        [("gcd", num_gcd), ("lcm", num_lcm), ("modinv", num_modinv), ("nth_root", num_root)];
    jobs.extend(calls.map(|(call, heat)| {
        let race = race("1,2,3,4,10,40,300", &[], Target::AtLeast(0.91), heat);
        Job::race(&format!("num-{call}"), &format!("`big::{call}` against num-bigint"), race)
    }));
    jobs
}

/// Several numbers as one answer.
fn joined(numbers: impl IntoIterator<Item = Vec<u64>>) -> Vec<u64> {
    numbers.into_iter().flat_map(|limbs| [vec![limbs.len() as u64], limbs]).flatten().collect()
}

// FLINT's gcd and binomial are GMP's.

fn gcd(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let mut heat = Heat::default();
    let (x, y) = (biguint(&a), biguint(&b));
    heat.enter(OURS, move || big::gcd(&x, &y), BigUint::to_u64_digits);
    let (x, y) = (gmp::Integer::new(&a), gmp::Integer::new(&b));
    heat.enter("GMP", move || x.gcd(&y), gmp::Integer::limbs);
    let (x, y) = (malachite::Natural::new(&a), malachite::Natural::new(&b));
    heat.enter("malachite", move || x.gcd(&y), malachite::Natural::limbs);
    heat.run(pace)
}

/// The cofactors' magnitudes are compared.
fn extended_gcd(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let mut heat = Heat::default();
    let (x, y) = (biguint(&a), biguint(&b));
    let ours = move || big::extended_gcd(&x, &y);
    heat.enter(OURS, ours, |(g, s, t)| {
        joined([g, s.magnitude(), t.magnitude()].map(BigUint::to_u64_digits))
    });
    let (x, y) = (gmp::Integer::new(&a), gmp::Integer::new(&b));
    heat.enter("GMP", move || x.extended_gcd(&y), |all| joined(all.iter().map(|x| x.limbs())));
    let (x, y) = (malachite::Natural::new(&a), malachite::Natural::new(&b));
    heat.enter(
        "malachite",
        move || x.extended_gcd(&y),
        |all| joined(all.iter().map(|x| x.limbs())),
    );
    heat.run(pace)
}

fn root(size: Size, n: u32, pace: Pace) -> Times {
    let a = words(1, size.len);
    let mut heat = Heat::default();
    let x = biguint(&a);
    heat.enter(OURS, move || big::nth_root(&x, n).unwrap(), BigUint::to_u64_digits);
    let x = gmp::Integer::new(&a);
    heat.enter("GMP", move || x.root(n), gmp::Integer::limbs);
    let x = malachite::Natural::new(&a);
    heat.enter("malachite", move || x.root(n), malachite::Natural::limbs);
    let x = flint::Integer::new(&a);
    heat.enter("FLINT", move || x.root(n), flint::Integer::limbs);
    heat.run(pace)
}

fn central_binomial(size: Size, pace: Pace) -> Times {
    let k = u32::try_from(32 * size.len).unwrap();
    binomial(2 * k, k, pace)
}

/// Each of the k factors brings about 7.1 bits. GMP takes quadratic time here.
fn thin_binomial(size: Size, pace: Pace) -> Times {
    let k = u32::try_from(9 * size.len).unwrap();
    binomial(50 * k, k, pace)
}

fn binomial(n: u32, k: u32, pace: Pace) -> Times {
    let mut heat = Heat::default();
    heat.enter(OURS, || big::binomial(n.into(), k.into()).unwrap(), BigUint::to_u64_digits);
    heat.enter("GMP", || gmp::Integer::binomial(n, k), gmp::Integer::limbs);
    heat.enter("malachite", || malachite::Natural::binomial(n, k), malachite::Natural::limbs);
    heat.run(pace)
}

/// The eighth powers of primes of 64 bits, with this many limbs in all.
fn moduli(size: Size) -> Vec<BigUint> {
    let next = |prime: &gmp::Integer| Some(gmp::Integer::new(&prime.limbs()).next_prime());
    let primes = std::iter::successors(Some(gmp::Integer::new(&[15 << 60])), next).skip(1);
    primes.take(size.len.div_ceil(8)).map(|prime| biguint(&prime.limbs()).pow(8)).collect()
}

fn converted<T>(numbers: &[BigUint], new: fn(&[u64]) -> T) -> Vec<T> {
    numbers.iter().map(|number| new(&number.to_u64_digits())).collect()
}

/// GMP has neither this call nor the next, and malachite has this one only for words.
fn remainders(size: Size, pace: Pace) -> Times {
    let (a, moduli) = (words(1, size.len), moduli(size));
    let (x, y) = (biguint(&a), flint::Integer::new(&a));
    let theirs = converted(&moduli, flint::Integer::new);
    let mut heat = Heat::default();
    let ours = || big::remainders(&x, &moduli).unwrap();
    heat.enter(OURS, ours, |all| joined(all.iter().map(BigUint::to_u64_digits)));
    heat.enter("FLINT", || y.remainders(&theirs), |all| joined(all.iter().map(|x| x.limbs())));
    heat.run(pace)
}

fn crt(size: Size, pace: Pace) -> Times {
    let moduli = moduli(size);
    let residues = big::remainders(&biguint(&words(1, size.len)), &moduli).unwrap();
    let mut heat = Heat::default();
    heat.enter(OURS, || big::crt(&residues, &moduli).unwrap(), BigUint::to_u64_digits);
    let [r, m] = [&residues, &moduli].map(|list| converted(list, flint::Integer::new));
    heat.enter("FLINT", move || flint::Integer::crt(&r, &m), flint::Integer::limbs);
    let [r, m] = [&residues, &moduli].map(|list| converted(list, malachite::Natural::new));
    let solver = malachite::Congruences::new(r, m);
    heat.enter("malachite", move || solver.solve(), malachite::Natural::limbs);
    heat.run(pace)
}

pub fn big_operands(size: Size) -> (BigUint, BigUint) {
    let (a, b) = operands(size);
    (biguint(&a), biguint(&b))
}

fn num_gcd(size: Size, pace: Pace) -> Times {
    let (x, y) = big_operands(size);
    duel(pace, || big::gcd(&x, &y), || x.gcd(&y), BigUint::to_u64_digits)
}

fn num_lcm(size: Size, pace: Pace) -> Times {
    let (x, y) = big_operands(size);
    duel(pace, || big::lcm(&x, &y), || x.lcm(&y), BigUint::to_u64_digits)
}

fn num_modinv(size: Size, pace: Pace) -> Times {
    let (mut x, m) = big_operands(size);
    while big::modinv(&x, &m).is_err() {
        x += 1_u8;
    }
    duel(pace, || big::modinv(&x, &m).unwrap(), || x.modinv(&m).unwrap(), BigUint::to_u64_digits)
}

fn num_root(size: Size, pace: Pace) -> Times {
    let x = biguint(&words(1, size.len));
    duel(pace, || big::nth_root(&x, 3).unwrap(), || x.nth_root(3), BigUint::to_u64_digits)
}

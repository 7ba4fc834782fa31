//! The drop-in types against `big`, and against num-bigint where `num.rs` has no job.

use super::modpow;
use crate::big::basics::{decimal, division_operands, pair, text};
use crate::{OURS, biguint, limbs};
use exact_ntt::{big, drop_in};
use harness::{Heat, Job, Pace, Race, RunHeat, Size, Target, Times};
use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;

pub fn jobs() -> Vec<Job> {
    let race = |unit, sizes, target, heat| Race { unit, sizes, sweeps: &[], target, heat };
    let calls: [(_, RunHeat); 5] =
        [("mul", mul), ("div", div), ("gcd", gcd), ("print", print), ("parse", parse)];
    let against_big = calls.map(|(call, heat)| {
        let race = race("limb", "20,300,5000", Target::CostsAtMost(1.1), heat);
        Job::race(&format!("drop-in-{call}"), &format!("`drop_in` against `big`: {call}"), race)
    });
    let short = |heat| race("limb", "1,2,4,10,20,100", Target::AtLeast(0.91), heat);
    let terms = race("term", "300,3000", Target::AtLeast(1.0), harmonic);
    let against_num = [
        Job::race("num-modpow", "`big::modpow` against num-bigint", short(power)),
        Job::race("num-modulus", "`big::Modulus::mul` against num-bigint", short(product)),
        Job::race("harmonic", "The harmonic series in `Ratio<drop_in::BigInt>`", terms),
    ];
    against_big.into_iter().chain(against_num).collect()
}

/// A drop-in call against that of `big`, on the same two numbers.
fn against_big(
    pace: Pace,
    (a, b): (Vec<u64>, Vec<u64>),
    wrapped: impl Fn(&drop_in::BigUint, &drop_in::BigUint) -> drop_in::BigUint,
    plain: impl Fn(&BigUint, &BigUint) -> BigUint,
) -> Times {
    let (x, y) = (biguint(&a), biguint(&b));
    let mut heat = Heat::default();
    heat.enter("drop_in", || wrapped(x.as_ref(), y.as_ref()), drop_in::BigUint::to_u64_digits);
    heat.enter("big", || plain(&x, &y), BigUint::to_u64_digits);
    heat.run_pair(pace)
}

fn mul(size: Size, pace: Pace) -> Times {
    against_big(pace, limbs::operands(size), |x, y| x * y, big::mul)
}

fn div(size: Size, pace: Pace) -> Times {
    against_big(pace, division_operands(size), |x, y| x / y, |x, y| big::div_rem(x, y).unwrap().0)
}

fn gcd(size: Size, pace: Pace) -> Times {
    against_big(pace, limbs::operands(size), Integer::gcd, big::gcd)
}

fn print(size: Size, pace: Pace) -> Times {
    let x: drop_in::BigUint = decimal(size.len).parse().unwrap();
    let mut heat = Heat::default();
    heat.enter("drop_in", || x.to_string(), text);
    heat.enter("big", || big::to_string_radix::<BigUint>(x.as_ref(), 10).unwrap(), text);
    heat.run_pair(pace)
}

fn parse(size: Size, pace: Pace) -> Times {
    let digits = decimal(size.len);
    let mut heat = Heat::default();
    heat.enter("drop_in", || digits.parse().unwrap(), drop_in::BigUint::to_u64_digits);
    heat.enter("big", || big::parse_radix(&digits, 10).unwrap(), BigUint::to_u64_digits);
    heat.run_pair(pace)
}

fn power(size: Size, pace: Pace) -> Times {
    let [x, k, m] = modpow::operands(size.len, 1).map(|limbs| biguint(&limbs));
    let mut heat = Heat::default();
    heat.enter(OURS, || big::modpow(&x, &k, &m).unwrap(), BigUint::to_u64_digits);
    heat.enter("num-bigint", || x.modpow(&k, &m), BigUint::to_u64_digits);
    heat.run(pace)
}

fn product(size: Size, pace: Pace) -> Times {
    let [x, y, m] = modpow::operands(size.len, 1).map(|limbs| biguint(&limbs));
    let (x, y, modulus) = (x % &m, y.pow(3) % &m, big::Modulus::new(&m).unwrap());
    let mut heat = Heat::default();
    heat.enter(OURS, || modulus.mul(&x, &y), BigUint::to_u64_digits);
    heat.enter("num-bigint", || &x * &y % &m, BigUint::to_u64_digits);
    heat.run(pace)
}

/// 1 + 1/2 + … + 1/n, a term at a time.
fn harmonic_sum<T: Integer + Clone + From<usize>>(n: usize) -> (T, T) {
    (1..=n).map(|k| Ratio::new(T::one(), k.into())).sum::<Ratio<T>>().into_raw()
}

/// At 20,000 terms num-bigint takes many seconds, so a long heat has only its first round.
fn harmonic(size: Size, pace: Pace) -> Times {
    let mut heat = Heat::default();
    heat.enter(OURS, || harmonic_sum(size.len), pair(|x: &drop_in::BigInt| x.to_u64_digits().1));
    heat.enter(
        "num-bigint",
        || harmonic_sum(size.len),
        pair(|x: &num_bigint::BigInt| x.to_u64_digits().1),
    );
    heat.run(Pace { rounds: 0, ..pace })
}

//! Each `big::` call against the call of num-bigint that it replaces, from 20 limbs up.

use crate::big::basics::{decimal, division_operands, pair, text};
use crate::{OURS, biguint, limbs::operands};
use exact_ntt::big;
use harness::{Heat, Job, Pace, Race, RunHeat, Size, Target, Times, input::words};
use num_bigint::BigUint;
use num_integer::Integer;

pub fn jobs() -> Vec<Job> {
    let calls: [(_, RunHeat); 8] = [
        ("mul", mul),
        ("square", square),
        ("div_rem", div_rem),
        ("sqrt", sqrt),
        ("to_string_radix", print),
        ("parse_radix", parse),
        ("pow", pow),
        ("product", product),
    ];
    let job = |(call, heat)| {
        let sizes = "20,40,100,300,1500";
        let race = Race { unit: "limb", sizes, sweeps: &[], target: Target::AtLeast(0.91), heat };
        Job::race(&format!("num-{call}"), &format!("`big::{call}` against num-bigint"), race)
    };
    calls.map(job).into()
}

pub fn duel<T>(
    pace: Pace,
    ours: impl FnMut() -> T,
    theirs: impl FnMut() -> T,
    answer: impl Fn(&T) -> Vec<u64>,
) -> Times {
    let mut heat = Heat::default();
    heat.enter(OURS, ours, &answer);
    heat.enter("num-bigint", theirs, &answer);
    // These calls are short, so a third of the time still gives dozens of rounds.
    heat.run(Pace { seconds: pace.seconds / 3.0, ..pace })
}

fn number(limbs: usize) -> BigUint {
    biguint(&words(1, limbs))
}

fn mul(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let (x, y) = (biguint(&a), biguint(&b));
    duel(pace, || big::mul(&x, &y), || &x * &y, BigUint::to_u64_digits)
}

fn square(size: Size, pace: Pace) -> Times {
    let x = number(size.len);
    duel(pace, || big::square(&x), || &x * &x, BigUint::to_u64_digits)
}

fn div_rem(size: Size, pace: Pace) -> Times {
    let (a, b) = division_operands(size);
    let (x, y) = (biguint(&a), biguint(&b));
    duel(pace, || big::div_rem(&x, &y).unwrap(), || x.div_rem(&y), pair(BigUint::to_u64_digits))
}

fn sqrt(size: Size, pace: Pace) -> Times {
    let x = number(size.len);
    duel(pace, || big::sqrt(&x).unwrap(), || x.sqrt(), BigUint::to_u64_digits)
}

fn print(size: Size, pace: Pace) -> Times {
    let x = number(size.len);
    duel(pace, || big::to_string_radix(&x, 10).unwrap(), || x.to_str_radix(10), text)
}

fn parse(size: Size, pace: Pace) -> Times {
    let digits = decimal(size.len);
    let ours = || big::parse_radix(&digits, 10).unwrap();
    duel(pace, ours, || digits.parse().unwrap(), BigUint::to_u64_digits)
}

/// One limb to the power that gives a result of this size.
fn pow(size: Size, pace: Pace) -> Times {
    let (x, exponent) = (number(1), size.len as u32);
    let ours = || big::pow(&x, exponent.into()).unwrap();
    duel(pace, ours, || x.pow(exponent), BigUint::to_u64_digits)
}

/// This many factors of one limb.
fn product(size: Size, pace: Pace) -> Times {
    let factors: Vec<_> = words(1, size.len).into_iter().map(BigUint::from).collect();
    duel(pace, || big::product(&factors), || factors.iter().product(), BigUint::to_u64_digits)
}

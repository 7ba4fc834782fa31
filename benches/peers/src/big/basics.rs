//! Division, printing, parsing and factorials.

use crate::{OURS, biguint, widen};
use exact_ntt::big;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::words};
use num_bigint::BigUint;
use peers::{dashu, flint, gmp, malachite};
use std::ffi::CString;

pub fn jobs() -> Vec<Job> {
    let race = |heat| Race {
        unit: "limb",
        sizes: "1500,33k,270k",
        sweeps: &[Sweep("1500,270k", 20)],
        target: Target::Lead(1.7),
        heat,
    };
    let factorials = Race {
        unit: "factor",
        sizes: "30k,1M",
        sweeps: &[Sweep("30k,1M", 15)],
        target: Target::Lead(2.0),
        heat: factorial,
    };
    vec![
        Job::race("big-divide", "Dividing 2n limbs by n", race(divide)).headline(),
        Job::race("big-print", "Printing n limbs in decimal", race(print)).headline(),
        Job::race("big-parse", "Parsing n limbs from decimal", race(parse)).headline(),
        Job::race("big-factorial", "Factorial", factorials),
    ]
}

pub fn division_operands(size: Size) -> (Vec<u64>, Vec<u64>) {
    let (long, short) = size.division_lengths();
    (words(1, long), words(2, short))
}

/// A quotient and a remainder as one answer.
pub fn pair<T>(words: impl Fn(&T) -> Vec<u64>) -> impl Fn(&(T, T)) -> Vec<u64> {
    move |(quotient, remainder)| {
        let quotient = words(quotient);
        [vec![quotient.len() as u64], quotient, words(remainder)].concat()
    }
}

pub fn text(digits: &impl AsRef<[u8]>) -> Vec<u64> {
    widen(digits.as_ref())
}

/// The digits of a random number of this many limbs.
pub fn decimal(limbs: usize) -> String {
    let digits = flint::Integer::new(&words(1, limbs)).to_decimal();
    String::from_utf8_lossy(digits.as_ref()).into()
}

fn divide(size: Size, pace: Pace) -> Times {
    let (a, b) = division_operands(size);
    let mut heat = Heat::default();
    let (x, y) = (biguint(&a), biguint(&b));
    heat.enter(OURS, move || big::div_rem(&x, &y).unwrap(), pair(BigUint::to_u64_digits));
    let (x, y) = (flint::Integer::new(&a), flint::Integer::new(&b));
    heat.enter("FLINT", move || x.div_rem(&y), pair(flint::Integer::limbs));
    let (x, y) = (gmp::Integer::new(&a), gmp::Integer::new(&b));
    heat.enter("GMP", move || x.div_rem(&y), pair(gmp::Integer::limbs));
    let (x, y) = (malachite::Natural::new(&a), malachite::Natural::new(&b));
    heat.enter("malachite", move || x.div_rem(&y), pair(malachite::Natural::limbs));
    let (x, y) = (dashu::Natural::new(&a), dashu::Natural::new(&b));
    heat.enter("dashu", move || x.div_rem(&y), pair(dashu::Natural::limbs));
    heat.run(pace)
}

fn print(size: Size, pace: Pace) -> Times {
    let a = words(1, size.len);
    let (x, y, z) = (biguint(&a), flint::Integer::new(&a), gmp::Integer::new(&a));
    let mut heat = Heat::default();
    heat.enter(OURS, || big::to_string_radix(&x, 10).unwrap(), text);
    heat.enter("FLINT", || y.to_decimal(), text);
    heat.enter("GMP", || z.to_decimal(), text);
    let x = malachite::Natural::new(&a);
    heat.enter("malachite", move || x.to_decimal(), text);
    let x = dashu::Natural::new(&a);
    heat.enter("dashu", move || x.to_decimal(), text);
    heat.run(pace)
}

fn parse(size: Size, pace: Pace) -> Times {
    let digits = decimal(size.len);
    let terminated = CString::new(digits.clone()).unwrap();
    let mut heat = Heat::default();
    heat.enter(OURS, || big::parse_radix(&digits, 10).unwrap(), BigUint::to_u64_digits);
    heat.enter("FLINT", || flint::Integer::from_decimal(&terminated), flint::Integer::limbs);
    heat.enter("GMP", || gmp::Integer::from_decimal(&terminated), gmp::Integer::limbs);
    heat.enter(
        "malachite",
        || malachite::Natural::from_decimal(&digits),
        malachite::Natural::limbs,
    );
    heat.enter("dashu", || dashu::Natural::from_decimal(&digits), dashu::Natural::limbs);
    heat.run(pace)
}

fn factorial(size: Size, pace: Pace) -> Times {
    let n = u32::try_from(size.len).unwrap();
    let mut heat = Heat::default();
    heat.enter(OURS, || big::factorial(n.into()).unwrap(), BigUint::to_u64_digits);
    heat.enter("FLINT", || flint::Integer::factorial(n), flint::Integer::limbs);
    heat.enter("GMP", || gmp::Integer::factorial(n), gmp::Integer::limbs);
    heat.enter("malachite", || malachite::Natural::factorial(n), malachite::Natural::limbs);
    heat.run(pace)
}

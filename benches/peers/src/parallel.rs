//! Two threads against one, with the answers compared.

use crate::big::basics::{decimal, division_operands, pair, text};
use crate::modular::{NTT_PRIME, WIDE_PRIME};
use crate::{biguint, limbs::operands, narrow, widen};
use exact_ntt::{big, convolve_mod, limbs};
use harness::input::{residues, words};
use harness::system::on_two_cores;
use harness::{Heat, Job, Pace, Race, Size, Target, Times, repeat};
use num_bigint::BigUint;

/// No loss, within the noise of the clock.
const NO_LOSS: f64 = 0.95;

pub fn jobs() -> Vec<Job> {
    let job = |name, what, sizes, floor, heat| {
        let race = Race { unit: "limb", sizes, sweeps: &[], target: Target::AtLeast(floor), heat };
        Job::race(&format!("parallel-{name}"), &format!("Two threads: {what}"), race)
            .with_threads(2)
    };
    let small = "20,300,1500,5k,15k,50k,200k";
    vec![
        job("limbs", "limb products", "1M,2M,4.5M", 1.6, |size, pace| product(size, patient(pace))),
        job("998244353", "modulo 998244353", "1M,3M", 1.6, |size, pace| {
            narrow_modulus(size, patient(pace))
        }),
        job("u64", "modulo 2⁶⁴ − 59", "1M,3M", 1.6, |size, pace| {
            wide_modulus(size, patient(pace))
        }),
        job("small-limbs", "smaller limb products", small, NO_LOSS, product),
        job("small-998244353", "smaller inputs modulo 998244353", small, NO_LOSS, narrow_modulus),
        job("gcd", "the gcd", "300k", 1.6, gcd),
        job("big-divide", "dividing 2n limbs by n", "270k", 1.6, divide),
        job("big-print", "printing", "270k", 1.6, print),
        job("big-parse", "parsing", "270k", 1.6, parse),
        job("big-factorial", "factorial", "1M", 1.6, factorial),
    ]
}

/// A host can put both virtual cores on one real core for a second or two, and would then decide
/// the median of a short heat.
fn patient(pace: Pace) -> Pace {
    Pace { seconds: 30.0 * pace.seconds, ..pace }
}

/// Two threads are the global pool, called from outside it, as most programs do. One thread is a
/// pool that is entered once for each batch of calls, off the clock.
fn two_against_one<T: Send>(
    pace: Pace,
    call: impl Fn() -> T + Sync,
    answer: impl Fn(&T) -> Vec<u64> + Send,
) -> Times {
    // `malloc` treats the main thread apart, so both sides call from other threads.
    std::thread::scope(|scope| scope.spawn(|| race_pools(pace, &call, answer)).join().unwrap())
}

fn race_pools<T: Send>(
    pace: Pace,
    call: impl Fn() -> T + Sync,
    answer: impl Fn(&T) -> Vec<u64>,
) -> Times {
    let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    // The global pool must start now: its threads would inherit a hold to one core.
    assert_eq!(rayon::current_num_threads(), 2);
    let batch = |count| on_two_cores(|| repeat(count, &mut &call));
    let mut heat = Heat::default();
    heat.compare("two threads", answer(&call()));
    heat.compare("one thread", answer(&alone.install(&call)));
    heat.time_batches("two threads", batch);
    heat.time_batches("one thread", |count| alone.install(|| batch(count)));
    heat.run_pair(pace)
}

fn product(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    two_against_one(pace, || limbs::mul(&a, &b), Vec::clone)
}

fn narrow_modulus(size: Size, pace: Pace) -> Times {
    let [a, b] = [1, 2].map(|seed| narrow(&residues(seed, size.len, NTT_PRIME)));
    two_against_one(pace, || convolve_mod(&a, &b, NTT_PRIME as u32).unwrap(), |c| widen(c))
}

fn wide_modulus(size: Size, pace: Pace) -> Times {
    let [a, b] = [1, 2].map(|seed| residues(seed, size.len, WIDE_PRIME));
    two_against_one(pace, || convolve_mod(&a, &b, WIDE_PRIME).unwrap(), Vec::clone)
}

fn divide(size: Size, pace: Pace) -> Times {
    let (a, b) = division_operands(size);
    let (x, y) = (biguint(&a), biguint(&b));
    two_against_one(pace, || big::div_rem(&x, &y).unwrap(), pair(BigUint::to_u64_digits))
}

fn gcd(size: Size, pace: Pace) -> Times {
    let (x, y) = crate::big::gcd::big_operands(size);
    two_against_one(pace, || big::gcd(&x, &y), BigUint::to_u64_digits)
}

fn print(size: Size, pace: Pace) -> Times {
    let x = biguint(&words(1, size.len));
    two_against_one(pace, || big::to_string_radix(&x, 10).unwrap(), text)
}

fn parse(size: Size, pace: Pace) -> Times {
    let digits = decimal(size.len);
    two_against_one(pace, || big::parse_radix(&digits, 10).unwrap(), BigUint::to_u64_digits)
}

fn factorial(size: Size, pace: Pace) -> Times {
    two_against_one(pace, || big::factorial(size.len as u64).unwrap(), BigUint::to_u64_digits)
}

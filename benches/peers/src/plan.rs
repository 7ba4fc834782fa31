//! `Plan::multiply` modulo x^n + 1. Both sides make their plans off the clock.

use crate::{OURS, narrow, widen};
use exact_ntt::Plan;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::residues};
use peers::tfhe::{self, Aligned};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

pub fn jobs() -> Vec<Job> {
    let race = Race {
        unit: "coefficient",
        sizes: "1024x30,8192x30,65536x30,1048576x30,1024x50,8192x50,65536x50,1048576x50,\
                1024x64,8192x64,65536x64,1048576x64",
        sweeps: &[
            Sweep("1024x30,1048576", 11),
            Sweep("1024x50,1048576", 11),
            Sweep("1024x64,1048576", 11),
        ],
        target: Target::Lead(1.3),
        heat: product,
    };
    let others = Race {
        sizes: "8192x31,8192x32,8192x40,8192x55,8192x62,8192x63",
        sweeps: &[],
        target: Target::AtLeast(1.0),
        ..race
    };
    vec![
        Job::race("plan", "Negacyclic `Plan::multiply`, length × bits of the prime", race)
            .headline(),
        Job::race("plan-primes", "`Plan::multiply` at other primes", others),
    ]
}

pub fn length_and_prime(size: Size) -> (usize, u64) {
    let prime = if size.bits() == 64 { GOLDILOCKS } else { tfhe::prime(size.bits()) };
    (size.len.next_power_of_two(), prime)
}

fn product(size: Size, pace: Pace) -> Times {
    let (len, prime) = length_and_prime(size);
    let (a, b) = (&residues(1, len, prime), &residues(2, len, prime));
    let narrowed;
    let mut heat = Heat::default();
    if let Ok(prime) = u32::try_from(prime) {
        narrowed = (narrow(a), narrow(b));
        let (a, b) = &narrowed;
        let (ours, mut peer) =
            (Plan::negacyclic(len, prime).unwrap(), tfhe::Plan32::new(len, prime));
        heat.enter(OURS, move || ours.multiply(a, b).unwrap(), |c| widen(c));
        heat.enter("tfhe-ntt", move || peer.multiply(a, b), Aligned::values);
    } else {
        let (ours, mut peer) =
            (Plan::negacyclic(len, prime).unwrap(), tfhe::Plan64::new(len, prime));
        heat.enter(OURS, move || ours.multiply(a, b).unwrap(), Vec::clone);
        heat.enter("tfhe-ntt", move || peer.multiply(a, b), Aligned::values);
    }
    heat.run(pace)
}

//! Modular powers and primality.

use crate::{OURS, biguint, by_backend};
use exact_ntt::big;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::words};
use num_bigint::BigUint;
use peers::{flint, gmp};

pub fn jobs() -> Vec<Job> {
    let powers = |heat| Race {
        unit: "limb",
        sizes: "32,64,150,500,1500,5000,15k",
        sweeps: &[Sweep("32,15k", 20)],
        target: by_backend(Target::Mean(2.5), Target::Mean(1.3)),
        heat,
    };
    let primes = Race {
        unit: "limb",
        sizes: "16,32,64",
        sweeps: &[],
        target: Target::Mean(1.0),
        heat: prime,
    };
    vec![
        Job::race("modpow-odd", "A power modulo an odd number", powers(power::<1>)).headline(),
        Job::race("modpow-even", "A power modulo an even number", powers(power::<0>)),
        Job::race("is-prime", "The Baillie–PSW test of a prime", primes),
    ]
}

/// A base, an exponent and a modulus of this parity. The exponent is as long as the others up to 64
/// limbs, and then shrinks to two, the least for which FLINT takes its transforms.
pub fn operands(len: usize, parity: u64) -> [Vec<u64>; 3] {
    let mut modulus = words(3, len);
    modulus[0] = modulus[0] & !1 | parity;
    [words(1, len), words(2, (4096 / len).max(2).min(len)), modulus]
}

fn power<const PARITY: u64>(size: Size, pace: Pace) -> Times {
    let operands = operands(size.len, PARITY);
    let mut heat = Heat::default();
    let [x, k, m] = operands.each_ref().map(|limbs| biguint(limbs));
    heat.enter(OURS, move || big::modpow(&x, &k, &m).unwrap(), BigUint::to_u64_digits);
    let [x, k, m] = operands.each_ref().map(|limbs| flint::Integer::new(limbs));
    heat.enter("FLINT", move || x.modpow(&k, &m), flint::Integer::limbs);
    let [x, k, m] = operands.each_ref().map(|limbs| gmp::Integer::new(limbs));
    heat.enter("GMP", move || x.modpow(&k, &m), gmp::Integer::limbs);
    heat.run(pace)
}

fn prime(size: Size, pace: Pace) -> Times {
    let z = gmp::Integer::new(&words(1, size.len)).next_prime();
    let (x, y) = (biguint(&z.limbs()), flint::Integer::new(&z.limbs()));
    let answer = |&is_prime: &bool| vec![u64::from(is_prime)];
    let mut heat = Heat::default();
    heat.enter(OURS, || big::is_probable_prime(&x), answer);
    heat.enter("FLINT", || y.is_probable_prime(), answer);
    heat.enter("GMP", || z.is_probable_prime(), answer);
    heat.run(pace)
}

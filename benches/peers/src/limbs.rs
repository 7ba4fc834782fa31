//! Products and squares of limb slices.

use crate::{OURS, biguint};
use exact_ntt::limbs;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::words, repeat};
use num_bigint::BigUint;
use peers::{flint, gmp, malachite::Natural};

/// num-bigint has no transform, so past this length it only wastes time.
const NUM_BIGINT_MAX_LIMBS: usize = 100_000;

pub fn jobs() -> Vec<Job> {
    let small = Race {
        unit: "limb",
        sizes: "20,50,130,300,700",
        sweeps: &[Sweep("20,1500", 60)],
        target: Target::Lead(1.5),
        heat: product,
    };
    let large = Race {
        sizes: "1500,4500,11k,33k,100k,330k,1M,2M,4.5M,100kx300,1Mx5k",
        sweeps: &[Sweep("1500,4.5M", 40)],
        target: Target::Lead(2.0),
        ..small
    };
    let avx2 = Race { sweeps: &[Sweep("1500,4.5M", 21)], target: Target::Lead(1.2), ..large };
    let portable = Race {
        sizes: "33k,100k,330k,1M,2M,4.5M",
        sweeps: &[Sweep("33k,2M", 15)],
        target: Target::Lead(1.0),
        heat: product_against_gmp,
        ..large
    };
    let squares = Race {
        sizes: "20,50,130,300,700,1500,11k,100k,1M",
        sweeps: &[],
        target: Target::AtLeast(1.0),
        heat: square,
        ..large
    };
    let paused = Race { sizes: "4.5M", heat: product_after_a_pause, ..squares };
    let edge = Race {
        sizes: "1,4,8,12,100x1,100x3,100x8,10kx1,10kx2,10kx4,10kx5,10kx30",
        heat: product,
        ..squares
    };
    vec![
        Job::race("limbs-small", "Small limb products", small),
        Job::race("limbs-large", "Large limb products", large),
        Job::race("limbs", "Large limb products", avx2).capped("avx2"),
        Job::race("limbs", "Large limb products", portable).capped("portable"),
        Job::race("squares", "Squares of limbs", squares),
        Job::race("after-a-pause", "A limb product after five idle seconds", paused),
        Job::race("edge-limbs", "Limb products with a factor of a few limbs", edge),
    ]
}

pub fn operands(size: Size) -> (Vec<u64>, Vec<u64>) {
    let (long, short) = size.lengths();
    (words(1, long), words(2, short))
}

fn product(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let (x, y) = (Natural::new(&a), Natural::new(&b));
    let mut heat = Heat::default();
    heat.enter(OURS, || limbs::mul(&a, &b), Vec::clone);
    heat.enter("FLINT", || flint::mul(&a, &b), Vec::clone);
    heat.enter("GMP", || gmp::mul(&a, &b), Vec::clone);
    heat.enter("malachite", || x.mul(&y), Natural::limbs);
    if a.len() <= NUM_BIGINT_MAX_LIMBS {
        let (x, y) = (biguint(&a), biguint(&b));
        heat.enter("num-bigint", move || &x * &y, BigUint::to_u64_digits);
    }
    heat.run(pace)
}

fn product_against_gmp(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let mut heat = Heat::default();
    heat.enter(OURS, || limbs::mul(&a, &b), Vec::clone);
    heat.enter("GMP", || gmp::mul(&a, &b), Vec::clone);
    heat.run(pace)
}

/// A virtual machine's host may take back free memory meanwhile, which we then have to fetch again.
fn product_after_a_pause(size: Size, pace: Pace) -> Times {
    let (a, b) = &operands(size);
    let paused = |multiply: fn(&[u64], &[u64]) -> Vec<u64>| {
        move |count| {
            std::thread::sleep(std::time::Duration::from_secs(5));
            repeat(count, &mut || multiply(a, b))
        }
    };
    let mut heat = Heat::default();
    heat.compare(OURS, limbs::mul(a, b));
    heat.compare("FLINT", flint::mul(a, b));
    heat.time_batches(OURS, paused(limbs::mul));
    heat.time_batches("FLINT", paused(flint::mul));
    heat.run_pair(Pace { rounds: 3, ..pace })
}

fn square(size: Size, pace: Pace) -> Times {
    let a = words(1, size.len);
    let x = Natural::new(&a);
    let mut heat = Heat::default();
    heat.enter(OURS, || limbs::square(&a), Vec::clone);
    heat.enter("FLINT", || flint::square(&a), Vec::clone);
    heat.enter("GMP", || gmp::square(&a), Vec::clone);
    heat.enter("malachite", || x.square(), Natural::limbs);
    heat.run(pace)
}

//! Products and squares of limb slices.

use crate::{OURS, biguint, by_backend};
use exact_ntt::limbs;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, input::words, repeat};
use num_bigint::BigUint;
use peers::{dashu, flint, gmp, malachite};

/// num-bigint has no transform, so past this length it only wastes time.
const NUM_BIGINT_MAX_LIMBS: usize = 100_000;

pub fn jobs() -> Vec<Job> {
    let small = Race {
        unit: "limb",
        sizes: "20,50,130,300,700",
        sweeps: &[Sweep("20,1500", 60)],
        target: by_backend(Target::Lead(1.5), Target::AtLeast(0.95)),
        heat: product,
    };
    let large = Race {
        sizes: "1500,4500,11k,33k,100k,330k,1M,2M,4.5M,100kx300,1Mx5k",
        sweeps: &[Sweep("1500,4.5M", 40)],
        target: by_backend(Target::Lead(2.0), Target::Lead(1.2)),
        ..small
    };
    let squares = Race {
        sizes: "20,50,130,300,700,1500,11k,100k,1M",
        sweeps: &[],
        target: Target::AtLeast(1.0),
        heat: square,
        ..large
    };
    let paused = Race { sizes: "4.5M", heat: product_after_a_pause, ..squares };
    vec![
        Job::race("limbs-small", "Small limb products", small).headline(),
        Job::race("limbs-large", "Large limb products", large).headline(),
        Job::race("squares", "Squares of limbs", squares),
        Job::race("after-a-pause", "A limb product after five idle seconds", paused),
    ]
}

pub fn operands(size: Size) -> (Vec<u64>, Vec<u64>) {
    let (long, short) = size.lengths();
    (words(1, long), words(2, short))
}

fn product(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let mut heat = Heat::default();
    heat.enter(OURS, || limbs::mul(&a, &b), Vec::clone);
    heat.enter("FLINT", || flint::mul(&a, &b), Vec::clone);
    heat.enter("GMP", || gmp::mul(&a, &b), Vec::clone);
    let (x, y) = (malachite::Natural::new(&a), malachite::Natural::new(&b));
    heat.enter("malachite", move || x.mul(&y), malachite::Natural::limbs);
    let (x, y) = (dashu::Natural::new(&a), dashu::Natural::new(&b));
    heat.enter("dashu", move || x.mul(&y), dashu::Natural::limbs);
    if a.len() <= NUM_BIGINT_MAX_LIMBS {
        let (x, y) = (biguint(&a), biguint(&b));
        heat.enter("num-bigint", move || &x * &y, BigUint::to_u64_digits);
    }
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
    let mut heat = Heat::default();
    heat.enter(OURS, || limbs::square(&a), Vec::clone);
    heat.enter("FLINT", || flint::square(&a), Vec::clone);
    heat.enter("GMP", || gmp::square(&a), Vec::clone);
    let x = malachite::Natural::new(&a);
    heat.enter("malachite", move || x.square(), malachite::Natural::limbs);
    let x = dashu::Natural::new(&a);
    heat.enter("dashu", move || x.square(), dashu::Natural::limbs);
    heat.run(pace)
}

//! How the time of a limb product depends on its shape and size.

use crate::limbs::operands;
use exact_ntt::limbs;
use harness::{Heat, Job, Pace, Race, Size, Target, Times};

pub fn jobs() -> Vec<Job> {
    let job = |name, title, sizes, ceiling, heat| {
        let target = Target::CostsAtMost(ceiling);
        Job::race(name, title, Race { unit: "limb", sizes, sweeps: &[], target, heat })
    };
    vec![
        job(
            "cost-lopsided",
            "A lopsided product ÷ its balanced pieces",
            "100kx1k,1Mx1k,10Mx1k,100kx5k,1Mx5k,10Mx5k,1Mx100k,10Mx100k",
            1.0,
            lopsided,
        ),
        job("cost-growth", "Ten times the limbs", "1M", 14.0, growth),
    ]
}

/// The long ÷ short balanced products cost O(long · log short), so the whole must not cost more.
fn lopsided(size: Size, pace: Pace) -> Times {
    let (long, short) = operands(size);
    let mut heat = Heat::default();
    heat.time("whole", || limbs::mul(&long, &short));
    heat.time("pieces", || {
        long.chunks(short.len())
            .for_each(|piece| _ = std::hint::black_box(limbs::mul(piece, &short)))
    });
    heat.run_pair(pace)
}

fn growth(Size { len, .. }: Size, pace: Pace) -> Times {
    let (a, b) = operands((10 * len).into());
    let mut heat = Heat::default();
    heat.time("10n limbs", || limbs::mul(&a, &b));
    heat.time("n limbs", || limbs::mul(&a[..len], &b[..len]));
    heat.run_pair(pace)
}

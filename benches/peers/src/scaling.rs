//! How the time of a limb product depends on its shape and size.

use crate::limbs::operands;
use exact_ntt::limbs;
use harness::{Heat, Job, Pace, Race, Size, Sweep, Target, Times, repeat};

pub fn jobs() -> Vec<Job> {
    let job = |name, title, sizes, sweeps, ceiling, heat| {
        let target = Target::CostsAtMost(ceiling);
        Job::race(name, title, Race { unit: "limb", sizes, sweeps, target, heat })
    };
    vec![
        job(
            "cost-square",
            "A square ÷ a product",
            "20,50,130,300,700,1500,4500,11k,33k,100k,1M",
            &[Sweep("20,2M", 120)],
            0.75,
            square,
        ),
        job(
            "cost-lopsided",
            "A lopsided product ÷ its balanced pieces",
            "100kx1k,1Mx1k,10Mx1k,100kx5k,1Mx5k,10Mx5k,1Mx100k,10Mx100k",
            &[],
            1.0,
            lopsided,
        ),
        job("cost-growth", "Ten times the limbs", "1M", &[], 14.0, growth),
    ]
}

fn square(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    let mut heat = Heat::default();
    heat.time_batches("square", moving(|| limbs::square(&a)));
    heat.time_batches("product", moving(|| limbs::mul(&a, &b)));
    // The ratio is judged to a few percent, which a handful of long calls cannot give.
    heat.run_pair(Pace { rounds: 5 * pace.rounds, ..pace })
}

/// A short result that crosses a page costs about 15 ns more, and `malloc` would put every result in
/// one place. So each batch holds on to one, and the median round has a typical place.
fn moving(mut call: impl FnMut() -> Vec<u64>) -> impl FnMut(u32) -> f64 {
    const PAGE_LIMBS: usize = 512;
    let (mut held, is_short) = (Vec::new(), call().len() < PAGE_LIMBS);
    move |count| {
        held.extend(is_short.then(&mut call));
        repeat(count, &mut call)
    }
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

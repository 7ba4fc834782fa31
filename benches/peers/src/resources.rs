//! Memory, and the time to build.

use crate::{limbs::operands, repository};
use exact_ntt::limbs;
use harness::report::{duration, greatest, table, verdict};
use harness::system::{peak_resident_bytes, resident_bytes};
use harness::{Job, Options, Result, Size, run_probe};
use peers::{flint, gmp};
use std::{hint::black_box, process::Command, time::Instant};

const MIB: f64 = (1 << 20) as f64;

pub fn jobs() -> Vec<Job> {
    vec![
        Job::measure("memory", "Memory beyond operands and result", memory),
        Job::measure("parallel-memory", "Two threads: memory beyond operands and result", memory)
            .with_threads(2),
        Job::probe("memory-ours", |size| read_memory(size, limbs::mul)),
        Job::probe("memory-flint", |size| read_memory(size, flint::mul)),
        Job::measure("huge", "A huge product, checked modulo three primes", huge),
        Job::measure("build-time", "A clean release build of the library", build_time),
    ]
}

/// The peak beyond operands and result, in result sizes, and the bytes that stay after the call.
fn read_memory(size: Size, multiply: fn(&[u64], &[u64]) -> Vec<u64>) -> Vec<f64> {
    let (a, b) = operands(size);
    let before = resident_bytes();
    let result = size_of_val(&black_box(multiply(&a, &b))[..]) as f64;
    vec![(peak_resident_bytes() - before - result) / result, resident_bytes() - before]
}

fn memory(options: &Options) -> Result<()> {
    let mut readings = Vec::new();
    for size in options.sizes("1Mx200k,1M,1.2M,1.5M,1.8M,3M,4.5M,10M") {
        readings.push((size, run_probe("memory-ours", size)?, run_probe("memory-flint", size)?));
    }
    let cells = |[peak, kept]: [f64; 2]| [format!("{peak:.2}"), format!("{:.1} MiB", kept / MIB)];
    let rows = readings.iter().map(|&(size, ours, flint)| {
        [&[size.to_string()][..], &cells(ours), &cells(flint)].concat()
    });
    let headings = ["Size", "Peak, in results", "Kept", "FLINT's peak", "FLINT keeps"];
    println!("{}", table(&headings, &rows.collect::<Vec<_>>()));
    let (peak, (size, ..)) = greatest(&readings, |(_, ours, _)| ours[0]).ok_or("no sizes")?;
    let (kept, _) = greatest(&readings, |(_, ours, _)| ours[1] / MIB).ok_or("no sizes")?;
    let found = format!("Keeps at most {kept:.1} MiB. Worst peak {peak:.2} results at {size}");
    verdict(&found, "no peak above 4.5", peak <= 4.5);
    let long = readings.iter().filter(|(size, ..)| size.lengths().1 >= 4_000_000);
    if let Some((peak, (size, ..))) = greatest(long, |(_, ours, _)| ours[0]) {
        let found = format!("From 4M limbs, worst peak {peak:.2} results at {size}");
        verdict(&found, "no peak above 2.6", peak <= 2.6);
    }
    Ok(())
}

/// GMP takes the remainders. None of the primes has a transform, so the library cannot use them.
fn huge(options: &Options) -> Result<()> {
    for size in options.sizes("100M") {
        let (a, b) = operands(size);
        let start = Instant::now();
        let product = limbs::mul(&a, &b);
        let time = duration(start.elapsed().as_secs_f64());
        for prime in [(1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58] {
            let [x, y, z] = [&a, &b, &product].map(|n| u128::from(gmp::remainder(n, prime)));
            assert_eq!(x * y % u128::from(prime), z, "WRONG ANSWER modulo {prime}");
        }
        let peak = peak_resident_bytes() / (1024.0 * MIB);
        verdict(&format!("{size} limbs take {time} and {peak:.1} GiB in all"), "exact", true);
    }
    Ok(())
}

fn build_time(_: &Options) -> Result<()> {
    let folder = std::env::temp_dir().join(format!("exact-ntt-build-{}", std::process::id()));
    let start = Instant::now();
    let status = Command::new("cargo")
        .args(["build", "--release", "--lib", "--quiet", "--target-dir"])
        .arg(&folder)
        .current_dir(repository())
        .status()?;
    let seconds = start.elapsed().as_secs_f64();
    std::fs::remove_dir_all(folder)?;
    if !status.success() {
        return Err(format!("cargo failed: {status}").into());
    }
    let found = format!("{} with the default features and their dependencies", duration(seconds));
    verdict(&found, "under a minute", seconds < 60.0);
    Ok(())
}

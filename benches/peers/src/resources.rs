//! Memory, the cost of a first call, and the time to build.

use crate::{OURS, limbs::operands};
use exact_ntt::limbs;
use harness::report::{duration, greatest, table, verdict};
use harness::system::{peak_resident_bytes, repository, resident_bytes};
use harness::{Heat, Job, Options, Pace, Result, Size, run_probe, run_probe_in};
use peers::{flint, gmp};
use std::{hint::black_box, path::Path, process::Command, time::Instant};

const MIB: f64 = (1 << 20) as f64;

pub fn jobs() -> Vec<Job> {
    vec![
        Job::measure("memory", "Memory beyond operands and result", memory),
        Job::measure("parallel-memory", "Two threads: memory beyond operands and result", memory)
            .with_threads(2),
        Job::probe("memory-ours", |size| read_memory(size, limbs::mul)),
        Job::probe("memory-flint", |size| read_memory(size, flint::mul)),
        Job::measure("huge", "A huge product, checked modulo three primes", huge),
        Job::measure("first-call", "A process's first limb product", first_call),
        Job::probe("first-and-later", read_first_and_later),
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
    for size in options.sizes("1Mx200k,1M,1.2M,1.5M,1.8M,3M,10M") {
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

fn read_first_and_later(size: Size) -> Vec<f64> {
    let (a, b) = operands(size);
    // The first reading of the clock has a cost of its own.
    black_box(Instant::now());
    let start = Instant::now();
    black_box(limbs::mul(&a, &b));
    let first = start.elapsed().as_secs_f64();
    let mut heat = Heat::default();
    heat.time(OURS, || limbs::mul(&a, &b));
    vec![first, heat.run(Pace { seconds: 0.01, ..Pace::QUICK }).ours()]
}

/// The kernel maps the linker's output in small pages, and a copy, as `cargo install` makes, in
/// larger ones. That is a third of a first call.
fn first_call(options: &Options) -> Result<()> {
    let linked = std::env::current_exe()?;
    let copy = linked.with_extension("copy");
    std::fs::copy(&linked, &copy)?;
    for size in options.sizes("1500") {
        judge_first_call(&linked, "the linker's file", size)?;
        judge_first_call(&copy, "a copy of it", size)?;
    }
    Ok(std::fs::remove_file(copy)?)
}

fn judge_first_call(program: &Path, origin: &str, size: Size) -> Result<()> {
    const PROCESSES: usize = 51;
    let readings = (0..PROCESSES).map(|_| run_probe_in(program, "first-and-later", size));
    let mut readings = readings.collect::<Result<Vec<[f64; 2]>>>()?;
    readings.sort_by(|x, y| (x[0] / x[1]).total_cmp(&(y[0] / y[1])));
    let [first, later] = readings[PROCESSES / 2];
    let (ratio, first, later) = (first / later, duration(first), duration(later));
    let found = format!(
        "At {size} limbs and run from {origin}, {first} against {later} later, or {ratio:.1} times \
         as long, in the median of {PROCESSES} processes"
    );
    verdict(&found, "at most 10", ratio <= 10.0);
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

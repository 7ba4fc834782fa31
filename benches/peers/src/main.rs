//! The jobs of the race. Each module lists its own in `jobs()`.

mod big;
mod command_line;
mod integer;
mod limbs;
mod modular;
mod parallel;
mod plan;
mod poly;
mod resources;
mod scaling;
mod snippet;
mod versions;

use harness::Job;
use std::path::Path;

/// The name of our entrant.
const OURS: &str = "exact-ntt";

fn main() -> std::process::ExitCode {
    harness::main(jobs, software, &repository().join("docs/charts"))
}

fn jobs() -> Vec<Job> {
    let jobs = [
        limbs::jobs(),
        modular::jobs(),
        integer::jobs(),
        plan::jobs(),
        big::jobs(),
        poly::jobs(),
        snippet::jobs(),
        command_line::jobs(),
        scaling::jobs(),
        resources::jobs(),
        parallel::jobs(),
        versions::jobs(),
    ];
    jobs.into_iter().flatten().collect()
}

fn software() -> String {
    let (flint, gmp) = (peers::flint::version(), peers::gmp::version());
    format!("Back end `{}`, FLINT {flint}, GMP {gmp}", exact_ntt::backend())
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("the race has moved")
}

/// The target for the back end that this process has.
fn by_backend<T>(with_ifma: T, without: T) -> T {
    if exact_ntt::backend() == exact_ntt::Backend::Avx512 { with_ifma } else { without }
}

fn biguint(limbs: &[u64]) -> num_bigint::BigUint {
    let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
    num_bigint::BigUint::new(halves.collect())
}

fn narrow(words: &[u64]) -> Vec<u32> {
    words.iter().map(|&word| word.try_into().expect("a residue is too wide")).collect()
}

fn widen<W: Copy + Into<u64>>(words: &[W]) -> Vec<u64> {
    words.iter().map(|&word| word.into()).collect()
}

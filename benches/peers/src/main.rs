//! The jobs of the race. Each module lists its own in `jobs()`.

mod big;
mod cliffs;
mod command_line;
mod drop_in;
mod integer;
mod limbs;
mod modular;
mod parallel;
mod pi;
mod plan;
mod poly;
mod resources;
mod scaling;
mod snippet;

/// The name of our entrant.
const OURS: &str = "exact-ntt";

fn main() -> std::process::ExitCode {
    let jobs = [
        limbs::jobs(),
        modular::jobs(),
        integer::jobs(),
        plan::jobs(),
        big::jobs(),
        drop_in::jobs(),
        pi::jobs(),
        poly::jobs(),
        snippet::jobs(),
        command_line::jobs(),
        cliffs::jobs(),
        scaling::jobs(),
        resources::jobs(),
        parallel::jobs(),
    ];
    harness::main(&jobs.into_iter().flatten().collect::<Vec<_>>(), software)
}

fn software() -> String {
    let (flint, gmp) = (peers::flint::version(), peers::gmp::version());
    format!("Back end `{}`, FLINT {flint}, GMP {gmp}", exact_ntt::backend())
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

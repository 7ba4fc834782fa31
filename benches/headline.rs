//! Two large products against the crates that a Rust program would otherwise use, with default
//! flags. `benches/peers/race` is the full comparison.

use ac_library::ModInt998244353;
use divan::Bencher;
use num_bigint::BigUint;
use rand_010::{RngExt, SeedableRng, rngs::StdRng};
use std::collections::BTreeMap;
use std::sync::Mutex;
use std::time::{Duration, Instant};

const LIMBS: usize = 100_000;
const COEFFICIENTS: usize = 524_288;
const PRIME: u32 = 998_244_353;
const OURS: &str = "exact-ntt";

/// The least time and the answer of each job and entrant. Divan does not hand out its own times.
static RESULTS: Mutex<BTreeMap<(&str, &str), Outcome>> = Mutex::new(BTreeMap::new());

struct Outcome {
    least: Duration,
    answer: Vec<u32>,
}

fn record<T>(
    bencher: Bencher,
    key: (&'static str, &'static str),
    call: impl Fn() -> T,
    answer: impl Fn(T) -> Vec<u32>,
) {
    let mut outcome = Outcome { least: Duration::MAX, answer: answer(call()) };
    bencher.bench_local(|| {
        let start = Instant::now();
        divan::black_box_drop(call());
        outcome.least = outcome.least.min(start.elapsed());
    });
    RESULTS.lock().unwrap().insert(key, outcome);
}

fn operands(len: usize, largest: u32) -> [Vec<u32>; 2] {
    let mut rng = StdRng::seed_from_u64(1);
    [(); 2].map(|()| (0..len).map(|_| rng.random_range(0..=largest)).collect())
}

#[divan::bench(args = [OURS, "num-bigint"], sample_count = 15)]
fn integers(bencher: Bencher, entrant: &'static str) {
    let [x, y] = operands(2 * LIMBS, u32::MAX).map(BigUint::new);
    let multiply = || if entrant == OURS { exact_ntt::big::mul(&x, &y) } else { &x * &y };
    record(bencher, ("integers", entrant), multiply, |product| product.to_u32_digits());
}

#[divan::bench(args = [OURS, "ac-library-rs"], sample_count = 15)]
fn residues(bencher: Bencher, entrant: &'static str) {
    let (key, [a, b]) = (("residues", entrant), operands(COEFFICIENTS, PRIME - 1));
    if entrant == OURS {
        return record(bencher, key, || exact_ntt::convolve_mod(&a, &b, PRIME), Result::unwrap);
    }
    let [a, b] = [a, b].map(|x| x.into_iter().map(ModInt998244353::raw).collect::<Vec<_>>());
    let values = |product: Vec<ModInt998244353>| product.iter().map(|x| x.val()).collect();
    record(bencher, key, || ac_library::convolution(&a, &b), values);
}

fn main() {
    divan::main();
    let results = RESULTS.lock().unwrap();
    for (job, peer, inputs) in [
        ("integers", "num-bigint", format!("numbers of {LIMBS} limbs")),
        ("residues", "ac-library-rs", format!("inputs of {COEFFICIENTS} modulo {PRIME}")),
    ] {
        // A filter on the command line may have left either out.
        if let (Some(ours), Some(theirs)) = (results.get(&(job, OURS)), results.get(&(job, peer))) {
            assert!(ours.answer == theirs.answer, "{peer} gives a different answer");
            let (ratio, backend) =
                (theirs.least.div_duration_f64(ours.least), exact_ntt::backend());
            println!("Two {inputs}: {ratio:.1}× as fast as {peer}, on {backend}");
        }
    }
}

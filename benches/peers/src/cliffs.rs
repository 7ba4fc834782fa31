//! Looks for sizes where 5% more input costs more than 20% more time.

use crate::modular::{NTT_PRIME, ROOTLESS_PRIME, WIDE_PRIME};
use crate::narrow;
use exact_ntt::{convolve, convolve_mod, convolve_wrapping, limbs};
use harness::input::{residues, words};
use harness::report::{duration, table, verdict};
use harness::{Heat, Job, Options, Pace, Result, Size};

const MORE_INPUT: f64 = 1.05;
const MORE_TIME: f64 = 1.2;

const LENGTHS: &str = "200,1.2M";
const LOPSIDED_LENGTHS: &str = "200,600k";

/// Below this length the steps overlap by half. Above, they only touch, to save time.
const DENSE_BELOW: usize = 100_000;

/// A first look at each step. One that seems too steep is then timed at length.
const GLANCE: Pace = Pace { seconds: 0.004, rounds: 3, rounds_for_all: 1 };

pub fn jobs() -> Vec<Job> {
    let job = |name, what, run| {
        Job::measure(&format!("cliffs-{name}"), &format!("Steepest 5% steps: {what}"), run)
    };
    vec![
        job("limbs", "limb products", |options| search(options, LENGTHS, words, limbs::mul)),
        job("998244353", "modulo 998244353", narrow_modulus::<NTT_PRIME>),
        job("1000000007", "modulo 10⁹ + 7", narrow_modulus::<ROOTLESS_PRIME>),
        job("u64", "modulo 2⁶⁴ − 59", |options| wide_modulus(options, LENGTHS, WIDE_PRIME)),
        job("integers", "integer convolution of 32 bits", |options| {
            let input = |seed, len| words(seed, len).into_iter().map(|word| word as i32).collect();
            search(options, LENGTHS, input, |a, b| convolve::<i32, i128>(a, b).unwrap())
        }),
        job("wrapping", "modulo 2⁶⁴", |options| {
            search(options, "200,20k", words, convolve_wrapping)
        }),
        job("lopsided-limbs", "limb products, against 12 times the length", |options| {
            search_lopsided(options, LOPSIDED_LENGTHS, 12, words, limbs::mul)
        }),
        job("lopsided-998244353", "modulo 998244353, against 8 times the length", |options| {
            let (m, input) =
                (NTT_PRIME as u32, |seed, len| narrow(&residues(seed, len, NTT_PRIME)));
            search_lopsided(options, LOPSIDED_LENGTHS, 8, input, |a, b| {
                convolve_mod(a, b, m).unwrap()
            })
        }),
        job("lopsided-1000000007", "modulo 10⁹ + 7, against 20 times the length", |options| {
            lopsided_modulus(options, LOPSIDED_LENGTHS, 20, ROOTLESS_PRIME)
        }),
        job("second-prime", "modulo 10⁶ + 3, on the way to a second prime", |options| {
            wide_modulus(options, "1000,5000", 1_000_003)
        }),
        job("early-prime", "modulo 2,400,019, where the second prime comes early", |options| {
            wide_modulus(options, "200,600", 2_400_019)
        }),
        job("lopsided-prime", "modulo 10⁶ + 3, against 50 times the length", |options| {
            lopsided_modulus(options, "500,4500", 50, 1_000_003)
        }),
        job("late-prime", "modulo 316,223, against 20 times the length", |options| {
            lopsided_modulus(options, "8000,45k", 20, 316_223)
        }),
        job("third-prime", "modulo 2⁴² − 11, on the way to a third prime", |options| {
            wide_modulus(options, "30k,150k", (1 << 42) - 11)
        }),
        job("fourth-prime", "modulo 2⁶⁴ − 59, on the way to a fourth prime", |options| {
            wide_modulus(options, "2.9M,3.3M", WIDE_PRIME)
        }),
        job("narrow-prime", "modulo 3 · 10⁷, on the way to a third narrow prime", |options| {
            wide_modulus(options, "800,6000", 30_000_000)
        })
        .capped("avx2"),
        job("lopsided-narrow-prime", "modulo 3 · 10⁷, against 20 times the length", |options| {
            lopsided_modulus(options, "800,4500", 20, 30_000_000)
        })
        .capped("avx2"),
    ]
}

fn narrow_modulus<const M: u64>(options: &Options) -> Result<()> {
    let input = |seed, len| narrow(&residues(seed, len, M));
    search(options, LENGTHS, input, |a, b| convolve_mod(a, b, M as u32).unwrap())
}

fn wide_modulus(options: &Options, lengths: &str, m: u64) -> Result<()> {
    lopsided_modulus(options, lengths, 1, m)
}

fn lopsided_modulus(options: &Options, lengths: &str, ratio: usize, m: u64) -> Result<()> {
    let input = |seed, len| residues(seed, len, m);
    search_lopsided(options, lengths, ratio, input, |a, b| convolve_mod(a, b, m).unwrap())
}

struct Step {
    len: usize,
    before: f64,
    after: f64,
}

impl Step {
    fn growth(&self) -> f64 {
        self.after / self.before
    }
}

fn grown(len: usize) -> usize {
    (len as f64 * MORE_INPUT) as usize
}

fn search<T, R>(
    options: &Options,
    lengths: &str,
    input: impl Fn(u64, usize) -> Vec<T>,
    multiply: impl Fn(&[T], &[T]) -> R,
) -> Result<()> {
    search_lopsided(options, lengths, 1, input, multiply)
}

/// The `lengths` are those of the short factor, and the long one has `ratio` times as many.
fn search_lopsided<T, R>(
    options: &Options,
    lengths: &str,
    ratio: usize,
    input: impl Fn(u64, usize) -> Vec<T>,
    multiply: impl Fn(&[T], &[T]) -> R,
) -> Result<()> {
    let [first, last] = options.sizes(lengths)[..] else {
        return Err("the cliffs take two sizes, the first and the last".into());
    };
    let (a, b) = (input(1, ratio * grown(last.len)), input(2, grown(last.len)));
    let time = |len: usize, pace| {
        let mut heat = Heat::default();
        heat.time("after", || multiply(&a[..ratio * grown(len)], &b[..grown(len)]));
        heat.time("before", || multiply(&a[..ratio * len], &b[..len]));
        let times = heat.run_pair(pace);
        Step { len, before: times.fastest_peer(), after: times.ours() }
    };
    let next = |&len: &usize| {
        let next = if len < DENSE_BELOW { len.midpoint(grown(len)) } else { grown(len) };
        Some(next.max(len + 1))
    };
    let lengths = std::iter::successors(Some(first.len), next).take_while(|&len| len <= last.len);
    let mut steps: Vec<_> = lengths.map(|len| (time(len, GLANCE), false)).collect();
    let count = steps.len();

    // Noise makes false cliffs, so only a step that has been timed at length is reported.
    let mut steepest = Vec::new();
    while steepest.len() < 5 {
        steps.sort_by(|x, y| x.0.growth().total_cmp(&y.0.growth()));
        match steps.pop() {
            Some((step, true)) => steepest.push(step),
            Some((step, false)) => {
                // The worst of many noisy ratios is too high, and a long call has few rounds in a second.
                let pace = Pace { rounds: 5 * options.pace.rounds, ..options.pace };
                steps.push((time(step.len, pace), true));
            }
            None => break,
        }
    }
    steepest.sort_by(|x, y| y.growth().total_cmp(&x.growth()));
    report(&steepest, &format!("{count} steps from {first} to {last}"))
}

fn report(steepest: &[Step], range: &str) -> Result<()> {
    let worst = steepest.first().ok_or("the first size is past the last")?;
    let cells = |step: &Step| {
        let [from, to] = [step.len, grown(step.len)].map(|len| Size::from(len).to_string());
        vec![from, duration(step.before), to, duration(step.after), format!("{:.2}", step.growth())]
    };
    let rows: Vec<_> = steepest.iter().map(cells).collect();
    println!("{}", table(&["Size", "Time", "5% more", "Time", "Ratio"], &rows));
    let found = format!("Of {range}, worst {:.2} at {}", worst.growth(), Size::from(worst.len));
    verdict(&found, &format!("none above {MORE_TIME}"), worst.growth() <= MORE_TIME);
    Ok(())
}

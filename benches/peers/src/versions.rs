//! The library against its own last release, which `extract-release` fetches.

use crate::big::basics::{decimal, division_operands, pair, text};
use crate::integer::{coefficients, our_answer, result_bits, to_words};
use crate::modular::{NTT_PRIME, ROOTLESS_PRIME, WIDE_PRIME};
use crate::{OURS, biguint, limbs::operands, narrow, plan, widen};
use harness::input::{residues, words};
use harness::{Heat, Job, Pace, Race, RunHeat, Size, Target, Times};
use num_bigint::{BigInt, BigUint};

/// No loss, within the noise of the clock.
const NO_LOSS: f64 = 0.97;

/// A job's name, its title, its sizes, the gain that it must show, and its heat.
type Entry = (&'static str, &'static str, &'static str, f64, RunHeat);

const TERMS: &str = "100,300,1k,2500,7k,20k,70k,200k,524288,1.2M,3M";
const LIMBS: &str = "1500,5k,15k,33k,100k,300k";

#[rustfmt::skip]
const ONE_THREAD: &[Entry] = &[
    ("limbs-small", "small limb products", "20,28,40,56,80,110,150,210,300", NO_LOSS, product),
    ("limbs-medium", "medium limb products", "300,500,800,1300,2200,3600,6k,10k,16k", 1.2, product),
    ("limbs-large", "large limb products", "33k,60k,100k,190k,330k,600k,1M,2M,4.5M", 1.25, product),
    ("limbs-lopsided", "lopsided limb products", "1kx30,10kx100,100kx300,30kx3k,1Mx5k,1Mx200k", NO_LOSS, product),
    ("limbs-squares", "squares of limbs", "20,50,130,300,700,1500,11k,100k,1M", NO_LOSS, square),
    ("mod-short", "short inputs modulo 998244353", "100,180,300,550", NO_LOSS, modular::<NTT_PRIME>),
    ("mod-998244353", "modulo 998244353", "1k,2500,7k,20k,70k,200k,524288,1.2M,3M", 1.15, modular::<NTT_PRIME>),
    ("mod-1000000007", "modulo 10⁹ + 7", TERMS, 1.2, modular::<ROOTLESS_PRIME>),
    ("mod-u64", "modulo 2⁶⁴ − 59", TERMS, 1.2, modular::<WIDE_PRIME>),
    ("integers", "integer convolution, length × bits", "500x12,70kx12,500x32,70kx32,500x52,1Mx52,2000x64,50kx256,5kx3200,100x192k", NO_LOSS, integers),
    ("plan", "negacyclic plans, length × bits", "1024x30,65536x30,1048576x30,1024x50,65536x50,1048576x50,8192x62,1024x64,65536x64", NO_LOSS, negacyclic),
    ("big-divide", "dividing 2n limbs by n", LIMBS, NO_LOSS, divide),
    ("big-print", "printing", LIMBS, 1.4, print),
    ("big-parse", "parsing", LIMBS, NO_LOSS, parse),
    ("series-inv", "series inverse", "1k,20k,500k", NO_LOSS, inv_series),
    ("series-log", "series logarithm", "1k,20k,500k", NO_LOSS, log_series),
    ("series-exp", "series exponential", "1k,20k,500k", NO_LOSS, exp_series),
];

const TWO_THREADS: &[Entry] = &[
    ("threads-limbs", "two threads, limb products", "15k,200k,2M", NO_LOSS, product),
    (
        "threads-998244353",
        "two threads, modulo 998244353",
        "200k,3M",
        NO_LOSS,
        modular::<NTT_PRIME>,
    ),
    ("threads-u64", "two threads, modulo 2⁶⁴ − 59", "50k,1M", NO_LOSS, modular::<WIDE_PRIME>),
    ("threads-divide", "two threads, dividing 2n limbs by n", "270k", NO_LOSS, divide),
    ("threads-print", "two threads, printing", "270k", NO_LOSS, print),
    ("threads-parse", "two threads, parsing", "270k", NO_LOSS, parse),
];

pub fn jobs() -> Vec<Job> {
    let job = |&(name, what, sizes, gain, heat): &Entry| {
        let race = Race { unit: "word", sizes, sweeps: &[], target: Target::Mean(gain), heat };
        Job::race(&format!("released-{name}"), &format!("Against the release: {what}"), race)
    };
    let on_two_threads = TWO_THREADS.iter().map(|entry| job(entry).with_threads(2));
    ONE_THREAD.iter().map(job).chain(on_two_threads).collect()
}

/// Races the closure `$call` twice, with `$library` standing for each version in turn.
macro_rules! both_versions {
    ($pace:expr, $library:ident => $call:expr, $answer:expr) => {{
        let mut heat = Heat::default();
        {
            use exact_ntt as $library;
            heat.enter(OURS, $call, $answer);
        }
        {
            use released as $library;
            heat.enter("released", $call, $answer);
        }
        // The ratio is judged to a few percent, which takes more rounds than a lead over a peer.
        heat.run_pair(Pace { seconds: 2.5 * $pace.seconds, rounds: 2 * $pace.rounds + 1 })
    }};
}

fn product(size: Size, pace: Pace) -> Times {
    let (a, b) = operands(size);
    both_versions!(pace, ntt => || ntt::limbs::mul(&a, &b), Vec::clone)
}

fn square(size: Size, pace: Pace) -> Times {
    let a = words(1, size.len);
    both_versions!(pace, ntt => || ntt::limbs::square(&a), Vec::clone)
}

fn modular<const M: u64>(size: Size, pace: Pace) -> Times {
    let (long, short) = size.lengths();
    let (a, b) = (residues(1, long, M), residues(2, short, M));
    let Ok(modulus) = u32::try_from(M) else {
        return both_versions!(pace, ntt => || ntt::convolve_mod(&a, &b, M).unwrap(), Vec::clone);
    };
    let (a, b) = (narrow(&a), narrow(&b));
    both_versions!(pace, ntt => || ntt::convolve_mod(&a, &b, modulus).unwrap(), |c| widen(c))
}

fn integers(size: Size, pace: Pace) -> Times {
    let [a, b] = [1, 2].map(|seed| coefficients(seed, size.len, size.bits()));
    macro_rules! into {
        ($result:ty, $a:ident, $b:ident) => {
            both_versions!(pace, ntt => || ntt::convolve::<_, $result>(&$a, &$b).unwrap(), |c| our_answer(c))
        };
    }
    if result_bits(size) >= 128 {
        return into!(BigInt, a, b);
    }
    let (a, b) = (to_words(&a), to_words(&b));
    if result_bits(size) >= 64 { into!(i128, a, b) } else { into!(i64, a, b) }
}

fn negacyclic(size: Size, pace: Pace) -> Times {
    let (len, prime) = plan::length_and_prime(size);
    macro_rules! modulo {
        ($prime:ident, $a:ident, $b:ident) => {
            both_versions!(pace, ntt => {
                let (plan, a, b) = (ntt::Plan::negacyclic(len, $prime).unwrap(), &$a, &$b);
                move || plan.multiply(a, b).unwrap()
            }, |c| widen(c))
        };
    }
    let (a, b) = (residues(1, len, prime), residues(2, len, prime));
    let Ok(prime) = u32::try_from(prime) else { return modulo!(prime, a, b) };
    let (a, b) = (narrow(&a), narrow(&b));
    modulo!(prime, a, b)
}

fn divide(size: Size, pace: Pace) -> Times {
    let (a, b) = division_operands(size);
    let (x, y) = (biguint(&a), biguint(&b));
    both_versions!(pace, ntt => || ntt::big::div_rem(&x, &y).unwrap(), pair(BigUint::to_u64_digits))
}

fn print(size: Size, pace: Pace) -> Times {
    let x = biguint(&words(1, size.len));
    both_versions!(pace, ntt => || ntt::big::to_string_radix(&x, 10).unwrap(), text)
}

fn parse(size: Size, pace: Pace) -> Times {
    let text = decimal(size.len);
    both_versions!(pace, ntt => || ntt::big::parse_radix(&text, 10).unwrap(), BigUint::to_u64_digits)
}

/// Defines the heat of the method `$name`, on a series modulo 998244353 with this constant term.
macro_rules! series {
    ($name:ident, $constant_term:literal) => {
        fn $name(Size { len, .. }: Size, pace: Pace) -> Times {
            let mut terms = residues(1, len, NTT_PRIME);
            terms[0] = $constant_term;
            both_versions!(pace, ntt => {
                let terms: Vec<_> = terms.iter().copied().map(ntt::Zp::<NTT_PRIME>::new).collect();
                let f = ntt::Poly::from(terms);
                move || f.$name(len).unwrap()
            }, |g| g.coefficients().iter().map(|term| term.value()).collect())
        }
    };
}

series!(inv_series, 1);
series!(log_series, 1);
series!(exp_series, 0);

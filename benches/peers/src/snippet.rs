//! The `convolve` snippet against ac-library-rs, and the `series` snippet against the library.

use crate::{OURS, modular::NTT_PRIME, narrow, widen};
use exact_ntt::{Result, Zp};
use harness::{Heat, Job, Pace, Race, Size, Target, Times, input::residues};
use peers::acl;

/// This crate gets no `target-cpu`, so the snippets are built as by a judge's `rustc -O`.
#[allow(clippy::all, dead_code, reason = "it is written for judges")]
mod ntt {
    include!("../../../snippets/convolve.rs");
    include!("../../../snippets/series.rs");
}

const P: u32 = NTT_PRIME as u32;
/// Large enough that a power needs a logarithm and an exponential.
const EXPONENT: u64 = 1_000_000_000_000_000_000;

type Poly = exact_ntt::Poly<Zp<NTT_PRIME>>;

pub fn jobs() -> Vec<Job> {
    let (sizes, target) = ("524288", Target::AtLeast(7.0));
    let race = Race { unit: "coefficient", sizes, sweeps: &[], target, heat: product };
    let job = |name: &str, heat| {
        let (sizes, target) = ("1000,20000,270000,500k", Target::CostsAtMost(2.0));
        let race = Race { unit: "term", sizes, sweeps: &[], target, heat };
        let title = format!("The snippet `{name}_series` against the library");
        Job::race(&format!("snippet-{name}"), &title, race).capped("avx2")
    };
    vec![
        Job::race("snippet", "The `convolve` snippet, modulo 998244353", race),
        job("inv", |size, pace| series(size, pace, 1, ntt::inv_series::<P>, Poly::inv_series)),
        job("log", |size, pace| series(size, pace, 1, ntt::log_series::<P>, Poly::log_series)),
        job("exp", |size, pace| series(size, pace, 0, ntt::exp_series::<P>, Poly::exp_series)),
        job("pow", |size, pace| {
            let snippet = |f: &[u32], n| ntt::pow_series::<P>(f, EXPONENT, n);
            series(size, pace, 1, snippet, |f, n| f.pow_series(EXPONENT, n))
        }),
        job("sqrt", |size, pace| {
            series(size, pace, 1, |f, n| ntt::sqrt_series::<P>(f, n).unwrap(), Poly::sqrt_series)
        }),
    ]
}

fn product(size: Size, pace: Pace) -> Times {
    let (long, short) = size.lengths();
    let (a, b) = (residues(1, long, NTT_PRIME), residues(2, short, NTT_PRIME));
    let (x, y) = (acl::Residues::new(&a), acl::Residues::new(&b));
    let (a, b) = (narrow(&a), narrow(&b));
    let mut heat = Heat::default();
    heat.enter("snippet", || ntt::convolve::<P>(&a, &b), |c| widen(c));
    heat.enter("ac-library-rs", || x.convolve(&y), acl::Residues::values);
    heat.run(pace)
}

fn series(
    Size { len, .. }: Size,
    pace: Pace,
    constant_term: u64,
    snippet: fn(&[u32], usize) -> Vec<u32>,
    library: fn(&Poly, usize) -> Result<Poly>,
) -> Times {
    let mut terms = residues(1, len, NTT_PRIME);
    terms[0] = constant_term;
    let (words, f): (_, Poly) = (narrow(&terms), terms.iter().copied().map(Zp::new).collect());
    let values = |g: &Poly| g.coefficients().iter().map(|c| c.value()).collect();
    let mut heat = Heat::default();
    heat.enter("snippet", || snippet(&words, len), |g| widen(g));
    heat.enter(OURS, || library(&f, len).unwrap(), values);
    heat.run(pace)
}

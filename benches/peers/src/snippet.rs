//! The `convolve` snippet against ac-library-rs.

use crate::{modular::NTT_PRIME, narrow, widen};
use harness::{Heat, Job, Pace, Race, Size, Target, Times, input::residues};
use peers::acl;

/// This crate gets no `target-cpu`, so the snippet is built as by a judge's `rustc -O`.
#[path = "../../../snippets/convolve.rs"]
#[allow(clippy::all, clippy::undocumented_unsafe_blocks, reason = "it is written for judges")]
mod ntt;

pub fn jobs() -> Vec<Job> {
    let (sizes, target) = ("524288", Target::AtLeast(7.0));
    let race = Race { unit: "coefficient", sizes, sweeps: &[], target, heat };
    vec![Job::race("snippet", "The `convolve` snippet, modulo 998244353", race)]
}

fn heat(size: Size, pace: Pace) -> Times {
    let (long, short) = size.lengths();
    let (a, b) = (residues(1, long, NTT_PRIME), residues(2, short, NTT_PRIME));
    let (x, y) = (acl::Residues::new(&a), acl::Residues::new(&b));
    let (a, b) = (narrow(&a), narrow(&b));
    let mut heat = Heat::default();
    heat.enter("snippet", || ntt::convolve::<{ NTT_PRIME as u32 }>(&a, &b), |c| widen(c));
    heat.enter("ac-library-rs", || x.convolve(&y), acl::Residues::values);
    heat.run(pace)
}

//! `convolve_mod`, in the narrowest word that holds the modulus.

use crate::{OURS, by_backend, narrow, widen};
use exact_ntt::convolve_mod;
use harness::{Heat, Job, Pace, Race, RunHeat, Size, Sweep, Target, Times, input::residues};
use peers::{acl, flint::ModularPoly};

/// A prime with roots of unity of order 2^23.
pub const NTT_PRIME: u64 = 998_244_353;
pub const ROOTLESS_PRIME: u64 = 1_000_000_007;
pub const WIDE_PRIME: u64 = u64::MAX - 58;

pub fn jobs() -> Vec<Job> {
    let moduli: [(_, _, RunHeat); 3] = [
        ("mod-998244353", "Convolution modulo 998244353", product::<NTT_PRIME>),
        ("mod-1000000007", "Convolution modulo 10⁹ + 7", product::<ROOTLESS_PRIME>),
        ("mod-u64", "Convolution modulo 2⁶⁴ − 59", product::<WIDE_PRIME>),
    ];
    let job = |(name, title, heat)| {
        let race = Race {
            unit: "coefficient",
            sizes: "40,500,5k,70k,524288,3M",
            sweeps: &[Sweep("40,3M", 45)],
            target: by_backend(Target::Lead(2.0), Target::Lead(1.2)),
            heat,
        };
        Job::race(name, title, race).headline()
    };
    moduli.map(job).into()
}

fn product<const M: u64>(size: Size, pace: Pace) -> Times {
    let (long, short) = size.lengths();
    let (a, b) = (residues(1, long, M), residues(2, short, M));
    let (x, y) = (ModularPoly::new(&a, M), ModularPoly::new(&b, M));
    let mut heat = Heat::default();
    if let Ok(modulus) = u32::try_from(M) {
        let (a, b) = (narrow(&a), narrow(&b));
        heat.enter(OURS, move || convolve_mod(&a, &b, modulus).unwrap(), |c| widen(c));
    } else {
        heat.enter(OURS, || convolve_mod(&a, &b, M).unwrap(), Vec::clone);
    }
    heat.enter("FLINT", || x.mul(&y), ModularPoly::coefficients);
    if M == NTT_PRIME && long + short - 1 <= acl::MAX_LEN {
        let (x, y) = (acl::Residues::new(&a), acl::Residues::new(&b));
        heat.enter("ac-library-rs", move || x.convolve(&y), acl::Residues::values);
    }
    heat.run(pace)
}

//! The jobs on big integers.

pub mod basics;
mod drop_in;
pub mod gcd;
mod modpow;
mod num;
mod pi;

pub fn jobs() -> Vec<harness::Job> {
    let jobs =
        [basics::jobs(), gcd::jobs(), num::jobs(), modpow::jobs(), drop_in::jobs(), pi::jobs()];
    jobs.into_iter().flatten().collect()
}

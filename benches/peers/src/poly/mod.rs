//! The jobs on polynomials.

mod algebra;
mod integers;
mod ring;
mod series;

pub fn jobs() -> Vec<harness::Job> {
    let jobs = [series::jobs(), algebra::jobs(), ring::jobs(), integers::jobs()];
    jobs.into_iter().flatten().collect()
}

//! The example `pi` against the same algorithm on GMP.

use crate::{OURS, big::basics::text};
use harness::{Heat, Job, Pace, Race, Size, Target, Times};
use std::process::Command;

pub fn jobs() -> Vec<Job> {
    let race = Race { unit: "digit", sizes: "10M", sweeps: &[], target: Target::Lead(2.0), heat };
    vec![Job::race("pi", "Decimals of π", race)]
}

/// Ours is the program itself, so it also pays for starting and for the pipe.
fn heat(size: Size, pace: Pace) -> Times {
    let mut example = Command::new(std::env::current_exe().unwrap().with_file_name("pi"));
    example.arg(size.len.to_string());
    let mut heat = Heat::default();
    heat.enter(OURS, move || example.output().unwrap(), |run| text(&run.stdout.trim_ascii_end()));
    heat.enter("GMP", || peers::pi::decimals(size.len.try_into().unwrap()), text);
    heat.run(Pace { rounds: pace.rounds - 1, ..pace })
}

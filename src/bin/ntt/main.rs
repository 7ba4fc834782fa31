//! `ntt`: exact products of integers, polynomials and lists, from text to text.
#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod arithmetic;
mod commands;
mod draft;
mod failure;
mod limits;
mod operand;
mod output;
mod parse;
mod progress;
mod snippet;

use clap::Parser;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::process::ExitCode;

fn main() -> ExitCode {
    failure::exit_when_memory_runs_out();
    match run(arguments::Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

/// The whole answer exists before its first byte is written, so a refusal prints none of it.
fn run(arguments: arguments::Arguments) -> failure::Result<()> {
    let _fallback = start_threads();
    let mut progress = progress::Progress::default();
    let destination = output::Destination::checked(arguments.output)?;
    let answer = commands::run(arguments.command, &mut progress)?;
    destination.write(&answer, &mut progress)
}

/// Where the system refuses the threads, this one does all the work, as the returned pool.
fn start_threads() -> Option<ThreadPool> {
    ThreadPoolBuilder::new().build_global().err()?;
    ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().ok()
}

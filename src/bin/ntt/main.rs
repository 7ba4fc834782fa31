//! `ntt`: exact products of integers, polynomials and lists, from text to text.
#![forbid(unsafe_code)]

mod answer;
mod arguments;
mod arithmetic;
mod commands;
mod failure;
mod limits;
mod operand;
mod output;
mod parse;
mod progress;
mod snippet;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    match run(arguments::Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

/// The whole answer exists before its first byte is written, so a refusal prints none of it.
fn run(arguments: arguments::Arguments) -> failure::Result<()> {
    let mut progress = progress::Progress::default();
    let destination = output::Destination::checked(arguments.output)?;
    let answer = commands::run(arguments.command, &mut progress)?;
    destination.write(&answer, &mut progress)
}

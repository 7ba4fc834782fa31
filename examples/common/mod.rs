//! The command line of the examples that turn one number into digits.

use std::io::{ErrorKind, Write, stdout};
use std::process::ExitCode;

/// Prints what `compute` makes of the program's one argument.
pub fn run(usage: &str, compute: fn(u64) -> exact_ntt::Result<String>) -> ExitCode {
    let arguments: Vec<Option<u64>> =
        std::env::args_os().skip(1).map(|text| text.to_str()?.parse().ok()).collect();
    let [Some(argument)] = arguments[..] else {
        eprintln!("usage: {usage}");
        return ExitCode::from(2);
    };
    let failure = match compute(argument).map(|digits| writeln!(stdout(), "{digits}")) {
        Err(error) => error.to_string(),
        // A reader such as `head` may stop early.
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => error.to_string(),
        Ok(_) => return ExitCode::SUCCESS,
    };
    eprintln!("error: {failure}");
    ExitCode::FAILURE
}

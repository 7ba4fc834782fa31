//! Why the program prints no answer.

use signal_hook::{consts::SIGABRT, flag};
use std::io::Write;
use std::process::ExitCode;
use std::sync::Arc;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// Bad or oversized data, or a file that cannot be read or written.
    Data(String),
    /// A command line that is wrong whatever the data.
    Usage(String),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Data(message) => (message, 1),
            Self::Usage(message) => (message, 2),
        };
        // If standard error is closed, the exit code still tells.
        let _ = writeln!(std::io::stderr(), "error: {message}");
        ExitCode::from(code)
    }
}

impl From<exact_ntt::Error> for Failure {
    fn from(error: exact_ntt::Error) -> Self {
        Self::Data(error.to_string())
    }
}

/// A failed allocation, on any thread, prints its size and aborts. This turns the abort into
/// status 1. Nothing needs undoing, since the answer is complete before any of it is written.
pub fn exit_when_memory_runs_out() {
    // If this fails, the program is no worse off than without it.
    let _ = flag::register_conditional_shutdown(SIGABRT, 1, Arc::new(true.into()));
}

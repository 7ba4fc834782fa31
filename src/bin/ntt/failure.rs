//! Why the program prints no answer.

use std::io::Write;
use std::process::ExitCode;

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

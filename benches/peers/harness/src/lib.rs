//! The race's command line, timing, tables and charts. It knows nothing of what it times.

mod chart;
mod command;
mod heat;
pub mod input;
mod job;
mod race;
pub mod report;
mod size;
pub mod system;
mod target;

pub use command::{main, run_probe};
pub use heat::{Heat, Pace, Times, repeat};
pub use job::{Job, Options};
pub use race::{Race, RunHeat, Sweep};
pub use size::Size;
pub use target::Target;

/// Any failure ends the race with its message.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

//! What the command line can run.

use crate::{Pace, Race, Result, Size};

/// What the command line asks of a job.
pub struct Options {
    pub pace: Pace,
    pub(crate) sizes: Vec<Size>,
    pub(crate) cap: Option<String>,
}

impl Options {
    /// The sizes that `--sizes` gave, or else `defaults`.
    pub fn sizes(&self, defaults: &str) -> Vec<Size> {
        if self.sizes.is_empty() { Size::list(defaults) } else { self.sizes.clone() }
    }
}

pub(crate) enum Work {
    Race(Race),
    Measure(fn(&Options) -> Result<()>),
    Probe(fn(Size) -> Vec<f64>),
}

/// One named piece of work. It runs in a process of its own, on one thread unless it asks for more.
pub struct Job {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) work: Work,
    pub(crate) cap: Option<&'static str>,
    is_headline: bool,
    pub(crate) threads: usize,
}

impl Job {
    fn new(name: &str, title: &str, work: Work) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            work,
            cap: None,
            is_headline: false,
            threads: 1,
        }
    }

    /// A table of times by size, judged by a target.
    pub fn race(name: &str, title: &str, race: Race) -> Self {
        Self::new(name, title, Work::Race(race))
    }

    /// Any other measurement. It prints its own table and verdicts with `report`.
    pub fn measure(name: &str, title: &str, run: fn(&Options) -> Result<()>) -> Self {
        Self::new(name, title, Work::Measure(run))
    }

    /// Readings that need a fresh process. Only `run_probe` starts it.
    pub fn probe(name: &str, read: fn(Size) -> Vec<f64>) -> Self {
        Self::new(name, "", Work::Probe(read))
    }

    /// Marks a job behind the README's table, which `race headline` runs.
    pub fn headline(self) -> Self {
        Self { is_headline: true, ..self }
    }

    /// Holds the library to this back end, unless `--cap` names another.
    pub fn capped(self, backend: &'static str) -> Self {
        Self {
            title: format!("{}, by default capped to `{backend}`", self.title),
            cap: Some(backend),
            ..self
        }
    }

    /// Runs with this many threads in rayon's global pool.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// A job answers to its name, and to any part of it that ends before a hyphen.
    pub(crate) fn answers_to(&self, name: &str) -> bool {
        let rest = self.name.strip_prefix(name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            || (self.is_headline && name == "headline")
    }
}

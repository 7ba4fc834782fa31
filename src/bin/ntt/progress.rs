//! Notes, and the stage of long work, on standard error.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const QUIET_TIME: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct Progress(Option<Spinner>);

struct Spinner {
    bar: ProgressBar,
    /// Dropping it wakes the thread, which then ends.
    stop: Sender<()>,
    thread: JoinHandle<()>,
}

impl Progress {
    /// The first stage starts the clock. Stages show after a second, and only on a terminal.
    pub fn stage(&mut self, stage: impl Into<String>) {
        if self.0.is_none() && io::stderr().is_terminal() {
            self.0 = Spinner::start();
        }
        if let Some(spinner) = &self.0 {
            spinner.bar.set_message(stage.into());
        }
    }

    pub fn note(&self, operand: &str, note: &str) {
        // A closed standard error is no reason to withhold the answer.
        let print = || drop(writeln!(io::stderr(), "note: {operand}: {note}"));
        match &self.0 {
            Some(spinner) => spinner.bar.suspend(print),
            None => print(),
        }
    }

    /// Leaves the terminal's line empty, and stops the clock.
    pub fn clear(&mut self) {
        if let Some(Spinner { bar, stop, thread }) = self.0.take() {
            drop(stop);
            let _ = thread.join();
            bar.finish_and_clear();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

impl Spinner {
    fn start() -> Option<Self> {
        let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})").ok()?;
        let bar = ProgressBar::hidden().with_style(style.tick_chars(r"-\|/ "));
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let show = move || {
            let lasts = |time| stopped.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if lasts(QUIET_TIME) {
                // indicatif's own target for standard error stays hidden unless TERM is set.
                let terminal = Box::new(console::Term::buffered_stderr());
                shown.set_draw_target(ProgressDrawTarget::term_like(terminal));
                shown.tick();
                while lasts(TICK) {
                    shown.tick();
                }
            }
        };
        Some(Self { bar, stop, thread: thread::Builder::new().spawn(show).ok()? })
    }
}

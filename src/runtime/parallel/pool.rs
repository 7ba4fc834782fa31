//! Hands work to rayon. Shared or not, it goes through `dyn`, so that it is compiled once.
//!
//! Copies for each closure and kind of lanes would be a third of the library, and a first call pays
//! for each page of code that it maps. A `dyn Fn` would still hold a second copy, for `call_once`.

use super::threads;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// Runs both closures, side by side if `share` says that they are long enough to repay a handover.
#[inline]
pub(crate) fn join<A: Send, B: Send>(
    share: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second) = (Call::new(first), Call::new(second));
    run_both(share, &mut first, &mut second);
    (first.result(), second.result())
}

/// Runs `body`, inside the pool if `share` is set. Its steps of shared work then follow each other
/// without the threads going to sleep.
#[inline]
pub(crate) fn within<R: Send>(share: bool, body: impl FnOnce() -> R + Send) -> R {
    let mut body = Call::new(body);
    run_within(share, &mut body);
    body.result()
}

/// Runs `work` on every task, side by side if `share` is set.
#[inline]
pub(crate) fn for_each<T: Send>(
    share: bool,
    mut tasks: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    run_each(share, &mut tasks, &work);
}

trait Job: Send {
    fn run(&mut self);
}

struct Call<F, R> {
    body: Option<F>,
    result: Option<R>,
}

impl<F, R> Call<F, R> {
    fn new(body: F) -> Self {
        Self { body: Some(body), result: None }
    }

    fn result(self) -> R {
        self.result.expect("the call has run")
    }
}

impl<F: FnOnce() -> R + Send, R: Send> Job for Call<F, R> {
    fn run(&mut self) {
        self.result = self.body.take().map(|body| body());
    }
}

trait Work<T>: Sync {
    fn on(&self, task: T);
}

impl<T, F: Fn(T) + Sync> Work<T> for F {
    fn on(&self, task: T) {
        self(task);
    }
}

#[inline(never)]
fn run_both(share: bool, first: &mut dyn Job, second: &mut dyn Job) {
    if share && threads() > 1 {
        rayon::join(|| first.run(), || second.run());
    } else {
        first.run();
        second.run();
    }
}

#[inline(never)]
fn run_within(share: bool, body: &mut dyn Job) {
    if share && threads() > 1 { rayon::scope(|_| body.run()) } else { body.run() }
}

#[inline(never)]
fn run_each<T: Send>(share: bool, tasks: &mut dyn Iterator<Item = T>, work: &dyn Work<T>) {
    if !(share && threads() > 1) {
        return tasks.for_each(|task| work.on(task));
    }
    let slots: Vec<_> = tasks.map(|task| Mutex::new(Some(task))).collect();
    spread(0..slots.len(), &|index: usize| {
        let task = slots[index].lock().unwrap_or_else(PoisonError::into_inner).take();
        work.on(task.expect("each index comes once"));
    });
}

/// By halves, so that a thread takes neighbours.
fn spread(Range { start, end }: Range<usize>, work: &dyn Work<usize>) {
    if end - start <= 1 {
        return (start..end).for_each(|index| work.on(index));
    }
    let middle = start.midpoint(end);
    rayon::join(|| spread(start..middle, work), || spread(middle..end, work));
}

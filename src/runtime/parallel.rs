//! Runs independent work side by side with the feature `parallel`, and in order without it.
//!
//! A `share` argument says whether the work is long enough to repay a handover to another thread.
//! Closures go through `dyn`, so that each is compiled once, shared or not.

#[cfg(feature = "parallel")]
use super::team;

/// The size of an input from which threads share a pass that only reads it. Set by `parallel`.
const SHARED_SCAN_BYTES: usize = 3 << 20;
const SCAN_PIECE_BYTES: usize = SHARED_SCAN_BYTES / 8;

/// How many threads can share one call's work, with the calling one.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return team::size();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs both closures, and returns their results.
pub(crate) fn join<A: Send, B: Send>(
    share: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
    let mut run_first = || a = first.take().map(|first| first());
    let mut run_second = || b = second.take().map(|second| second());
    run_both(share, &mut run_first, &mut run_second);
    a.zip(b).expect("each closure has run once")
}

#[cfg_attr(not(feature = "parallel"), allow(unused_variables))]
fn run_both(share: bool, first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
    #[cfg(feature = "parallel")]
    if share && threads() > 1 {
        return team::run_both(first, second);
    }
    first();
    second();
}

/// Runs `work` on every task.
pub(crate) fn for_each<T: Send>(
    share: bool,
    tasks: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    let work: &(dyn Fn(T) + Sync) = &work;
    if share && threads() > 1 {
        by_halves(&mut Vec::from_iter(tasks.map(Some)), work);
    } else {
        tasks.for_each(work);
    }
}

/// Halving gives each thread neighbouring tasks, and so neighbouring memory.
fn by_halves<T: Send>(tasks: &mut [Option<T>], work: &(dyn Fn(T) + Sync)) {
    if tasks.len() <= 1 {
        return tasks.iter_mut().filter_map(Option::take).for_each(work);
    }
    let (low, high) = tasks.split_at_mut(tasks.len() / 2);
    run_both(true, &mut || by_halves(low, work), &mut || by_halves(high, work));
}

/// Combines what `measure` finds in pieces of `items`, which is one piece unless it is long.
pub(crate) fn scan<T: Sync, R: Send>(
    items: &[T],
    measure: impl Fn(&[T]) -> R + Sync,
    combine: impl Fn(R, R) -> R + Sync,
) -> R {
    if size_of_val(items) < SHARED_SCAN_BYTES || threads() == 1 {
        return measure(items);
    }
    let pieces = items.chunks(SCAN_PIECE_BYTES / size_of::<T>());
    let mut found = Vec::from_iter(pieces.clone().map(|_| None));
    for_each(true, pieces.zip(&mut found), |(piece, found)| *found = Some(measure(piece)));
    found.into_iter().flatten().reduce(combine).expect("a long input has pieces")
}

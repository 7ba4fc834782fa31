//! Runs independent work on the caller's rayon pool, or in order without the feature `parallel`.

#[cfg(feature = "parallel")]
mod pool;

use crate::crossover::PARALLEL_SCAN_BYTES;
use crate::simd::memory::{self, Scratch};
use bytemuck::Pod;

/// How many threads can share one call's work.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Runs both closures, side by side if `share` says that they are long enough to repay a handover.
pub(crate) fn join<A: Send, B: Send>(
    share: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if share && threads() > 1 {
        #[cfg(feature = "parallel")]
        return pool::join(first, second);
    }
    (first(), second())
}

/// Runs `body`, inside the pool if `share` is set. Its steps of shared work then follow each other
/// without the threads going to sleep.
pub(crate) fn within<R: Send>(share: bool, body: impl FnOnce() -> R + Send) -> R {
    if share && threads() > 1 {
        #[cfg(feature = "parallel")]
        return pool::within(body);
    }
    body()
}

/// Runs `work` on every task, side by side if `share` is set.
pub(crate) fn for_each<T: Send>(
    share: bool,
    tasks: impl Iterator<Item = T>,
    work: impl Fn(T) + Sync,
) {
    if share && threads() > 1 {
        #[cfg(feature = "parallel")]
        return pool::for_each(tasks, &work);
    }
    tasks.for_each(work);
}

/// Joins what `measure` finds in pieces of `items`, which is one piece unless it is long.
#[inline]
pub(crate) fn scan<T: Sync, R: Send>(
    items: &[T],
    measure: impl Fn(&[T]) -> R + Sync,
    combine: impl Fn(R, R) -> R + Sync,
) -> R {
    if size_of_val(items) >= PARALLEL_SCAN_BYTES && threads() > 1 {
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            let pieces = items.par_chunks(PARALLEL_SCAN_BYTES / 8 / size_of::<T>());
            return pieces.map(&measure).reduce_with(&combine).expect("there are pieces");
        }
    }
    let _ = combine;
    measure(items)
}

/// A zeroed vector for a result that threads may share.
#[inline(always)]
pub(crate) fn zeroed<T: Pod + Send>(len: usize) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if crate::crossover::PARALLEL_CLEARING_BYTES.contains(&len.saturating_mul(size_of::<T>()))
        && threads() > 1
    {
        return memory::zeroed_by_all(len);
    }
    memory::zeroed(len)
}

/// Scratch space for a transform, which threads may `share`.
#[inline]
pub(crate) fn scratch<T: Pod>(share: bool, count: usize) -> Scratch<T> {
    if share && threads() > 1 { Scratch::allocated_by(count, zeroed) } else { Scratch::new(count) }
}

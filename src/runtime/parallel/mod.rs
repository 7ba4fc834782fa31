//! Runs independent work on the caller's rayon pool, or in order without the feature `parallel`.

#[cfg(not(feature = "parallel"))]
mod in_order;
#[cfg(feature = "parallel")]
mod pool;

#[cfg(not(feature = "parallel"))]
pub(crate) use in_order::{for_each, join, within};
#[cfg(feature = "parallel")]
pub(crate) use pool::{for_each, join, within};

use super::memory::{self, Scratch};
use bytemuck::Pod;

/// The size of an input from which threads share a pass that only reads it. Set by `parallel`.
const PARALLEL_SCAN_BYTES: usize = 3 << 20;

/// The sizes of a buffer that threads clear together. An allocator would clear it on one thread, up
/// to the size from which it takes fresh pages, which are clear already. Set by `parallel`.
#[cfg(feature = "parallel")]
const PARALLEL_CLEARING_BYTES: std::ops::Range<usize> = 4 << 20..32 << 20;

/// How many threads can share one call's work.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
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

/// Whether threads should clear `count` values of `T` together.
#[cfg(feature = "parallel")]
#[inline(always)]
fn share_clearing<T>(count: usize) -> bool {
    let bytes = count.saturating_mul(size_of::<T>());
    PARALLEL_CLEARING_BYTES.contains(&bytes) && threads() > 1
}

/// A zeroed vector for a result that threads may share.
#[inline(always)]
pub(crate) fn zeroed<T: Pod + Send>(len: usize) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if share_clearing::<T>(len) {
        return memory::zeroed_by_all(len);
    }
    memory::zeroed(len)
}

/// Scratch space for a transform, which threads may `share`.
#[inline]
pub(crate) fn scratch<T: Pod>(share: bool, count: usize) -> Scratch<T> {
    #[cfg(feature = "parallel")]
    if share && share_clearing::<T>(count) {
        return Scratch::cleared_by(count, memory::Clearing::Threads);
    }
    let _ = share;
    Scratch::new(count)
}

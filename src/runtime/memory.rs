//! Aligned scratch space that each thread reuses, and huge pages for large buffers.

use super::pages::{HUGE_PAGE, advise_huge_pages, discard_pages};
use bytemuck::{Pod, cast_slice_mut};
use std::cell::RefCell;
use std::marker::PhantomData;
use std::mem::{ManuallyDrop, MaybeUninit};

/// The most scratch space that a thread keeps between calls.
const RETAINED_BYTES: usize = 32 << 20;
/// The longest buffer that it can keep, with its alignment.
pub(crate) const LONGEST_KEPT_BYTES: usize = RETAINED_BYTES - HUGE_PAGE;
/// How much more it may have allocated, whose pages are back with the system.
const RELEASED_BYTES: usize = 8 << 20;
const RETAINED_BUFFERS: usize = 64;
/// In words.
const SMALLEST_POOLED: usize = 1 << 10;
pub(crate) const CACHE_LINE: usize = 64;
/// The most that [`with_scratch`] gives without the pool. It holds two transforms of 2 KiB with
/// their excess, so that the pool's cost does not add to the step past a power of two.
pub(crate) const NEAR_BYTES: usize = 5 << 10;

/// Memory that starts on a cache line.
#[derive(Default)]
struct Aligned {
    /// Those from `start` to `start + len` are initialised, and the rest are never touched.
    words: Box<[MaybeUninit<u64>]>,
    start: usize,
    len: usize,
    /// How many of the last of those have no pages. Only the pool's oldest buffer has any.
    released: usize,
}

/// Who clears a new buffer.
#[derive(Clone, Copy)]
pub(crate) enum Clearing {
    Allocator,
    /// The threads of the caller's pool.
    #[cfg(feature = "parallel")]
    Threads,
}

impl Aligned {
    fn new(len: usize, clearing: Clearing) -> Self {
        // Large buffers cover whole huge pages.
        let unit = if len >= HUGE_PAGE / 8 { HUGE_PAGE } else { CACHE_LINE } / 8;
        let len = len.saturating_add(unit - 1) / unit * unit;
        let mut words = match clearing {
            Clearing::Allocator => {
                let zeros = Box::into_raw(vec![0_u64; len.saturating_add(unit)].into_boxed_slice());
                // SAFETY: the pointer comes from a box, and `MaybeUninit` keeps the layout.
                unsafe { Box::from_raw(zeros as *mut [MaybeUninit<u64>]) }
            }
            #[cfg(feature = "parallel")]
            Clearing::Threads => Box::new_uninit_slice(len.saturating_add(unit)),
        };
        let start = words.as_ptr().addr().wrapping_neg() / 8 % unit;
        let used = &mut words[start..start + len];
        match clearing {
            Clearing::Allocator => advise_huge_pages(used),
            #[cfg(feature = "parallel")]
            Clearing::Threads => clear_by_all(used),
        }
        Self { words, start, len, released: 0 }
    }

    /// Gives back the pages of at least `count` more words, and returns how many that was. It
    /// refuses to pass [`RELEASED_BYTES`] or to leave nothing.
    fn release(&mut self, count: usize) -> Option<usize> {
        let (count, end) = (count.next_multiple_of(HUGE_PAGE / 8), self.len - self.released);
        let allowed = 0 < count && count < end && self.released + count <= RELEASED_BYTES / 8;
        (allowed && discard_pages(&mut self.words[self.start..][end - count..end])).then(|| {
            self.released += count;
            count
        })
    }
}

/// Saturates, so that an impossible size fails in the allocator, as in `Vec`.
#[inline]
fn words_for<T>(count: usize) -> usize {
    count.checked_mul(size_of::<T>()).map_or(usize::MAX, |bytes| bytes.div_ceil(8))
}

struct Pool {
    /// Free buffers, the most recently used last.
    buffers: Vec<Aligned>,
    /// Their total size, less what is released.
    words: usize,
}

impl Pool {
    fn remove(&mut self, index: usize) -> Aligned {
        let is_last = index + 1 == self.buffers.len();
        let mut buffer =
            if is_last { self.buffers.swap_remove(index) } else { self.buffers.remove(index) };
        self.words -= buffer.words.len() - std::mem::take(&mut buffer.released);
        buffer
    }

    /// Freeing a whole buffer for a small excess would be a step in time, as the next call needs it.
    #[cold]
    fn shrink(&mut self) {
        match self.buffers[0].release(self.words.saturating_sub(RETAINED_BYTES / 8)) {
            Some(released) => self.words -= released,
            None => drop(self.remove(0)),
        }
    }
}

thread_local! {
    static POOL: RefCell<Pool> = const { RefCell::new(Pool { buffers: Vec::new(), words: 0 }) };
}

/// Aligned room for values of `T`, with arbitrary contents. It leaves the pool while in use, so
/// nested calls and stolen rayon tasks each get their own.
pub(crate) struct Scratch<T> {
    /// At least [`words_for`] `count` values long. Its drop is `give_back`, which is compiled once.
    buffer: ManuallyDrop<Aligned>,
    count: usize,
    element: PhantomData<T>,
}

impl<T: Pod> Scratch<T> {
    #[inline]
    pub(crate) fn new(count: usize) -> Self {
        Self::cleared_by(count, Clearing::Allocator)
    }

    /// `clearing` matters only if the pool has nothing that suits.
    #[inline]
    pub(crate) fn cleared_by(count: usize, clearing: Clearing) -> Self {
        Self::inside(take(words_for::<T>(count), clearing), count)
    }

    /// For values that users hold on to: a small one takes only the room that it needs.
    pub(crate) fn lasting(count: usize) -> Self {
        if words_for::<T>(count) >= SMALLEST_POOLED {
            return Self::new(count);
        }
        Self::inside(Aligned::new(words_for::<T>(count), Clearing::Allocator), count)
    }

    #[inline]
    fn inside(buffer: Aligned, count: usize) -> Self {
        const { assert!(align_of::<T>() <= CACHE_LINE) };
        assert!(buffer.len >= words_for::<T>(count));
        Self { buffer: ManuallyDrop::new(buffer), count, element: PhantomData }
    }
}

/// A buffer of at least `len` words.
#[inline(never)]
fn take(len: usize, clearing: Clearing) -> Aligned {
    let reused = POOL.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        // A much larger buffer is left for the request that needs it.
        let suits =
            |buffer: &Aligned| buffer.len >= len && buffer.len / 2 <= len.max(SMALLEST_POOLED);
        let index = pool.buffers.iter().rposition(suits)?;
        Some(pool.remove(index))
    });
    reused.ok().flatten().unwrap_or_else(|| {
        // Close sizes share a buffer. A first call pays for each page of the slack, so it is small.
        let grain = if len < HUGE_PAGE / 8 { len.next_power_of_two().div_ceil(32) } else { 1 };
        Aligned::new(len.next_multiple_of(grain).max(SMALLEST_POOLED), clearing)
    })
}

/// Leaves an empty buffer, which owns no memory.
#[inline(never)]
fn give_back(buffer: &mut Aligned) {
    let buffer = std::mem::take(buffer);
    if buffer.len < SMALLEST_POOLED || buffer.words.len() > RETAINED_BYTES / 8 {
        return;
    }
    // While the thread shuts down the pool is gone, and the buffer is simply freed.
    let _ = POOL.try_with(|pool| {
        let mut pool = pool.borrow_mut();
        pool.words += buffer.words.len();
        pool.buffers.push(buffer);
        while pool.buffers.len() > RETAINED_BUFFERS || pool.words > RETAINED_BYTES / 8 {
            pool.shrink();
        }
    });
}

impl<T> Drop for Scratch<T> {
    #[inline]
    fn drop(&mut self) {
        give_back(&mut self.buffer);
    }
}

impl<T: Pod> std::ops::Deref for Scratch<T> {
    type Target = [T];
    #[inline]
    fn deref(&self) -> &[T] {
        let start = self.buffer.words.as_ptr().wrapping_add(self.buffer.start);
        // SAFETY: from there the buffer is aligned, and initialised for `count` values. Any bits are
        // valid for a `Pod` type.
        unsafe { std::slice::from_raw_parts(start.cast(), self.count) }
    }
}

impl<T: Pod> std::ops::DerefMut for Scratch<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        let start = self.buffer.words.as_mut_ptr().wrapping_add(self.buffer.start);
        // SAFETY: as in `deref`. A `Pod` type has no padding, so the words stay initialised.
        unsafe { std::slice::from_raw_parts_mut(start.cast(), self.count) }
    }
}

/// Calls `body` with scratch space for `count` values. A small request skips the pool, which costs
/// a tenth of a product of 20 limbs.
#[inline(always)]
pub(crate) fn with_scratch<T: Pod>(count: usize, body: impl FnOnce(&mut [T])) {
    #[repr(align(64))]
    struct Near([u64; NEAR_BYTES / 8]);
    thread_local! {
        static NEAR: RefCell<Near> = const { RefCell::new(Near([0; NEAR_BYTES / 8])) };
    }
    // SAFETY: a thread's locals are not destroyed while it is in this call, and the reference ends
    // with the call. Inside `with`, `body` would not be inlined.
    let near = unsafe { &*NEAR.with(std::ptr::from_ref) };
    let (mut near, mut pooled) = (near.try_borrow_mut().ok(), None);
    let room = near.as_mut().and_then(|near| cast_slice_mut(&mut near.0).get_mut(..count));
    body(room.unwrap_or_else(|| pooled.insert(Scratch::new(count))));
}

/// The part of `bytes` that can stand in for scratch space, which starts on a cache line.
pub(crate) fn aligned<T: Pod>(bytes: &mut [u8]) -> &mut [T] {
    let skipped = bytes.as_ptr().addr().wrapping_neg() % CACHE_LINE;
    bytemuck::pod_align_to_mut(bytes.get_mut(skipped..).unwrap_or_default()).1
}

/// A zeroed vector for a result, backed by huge pages if it is large.
#[inline(always)]
pub(crate) fn zeroed<T: Pod>(len: usize) -> Vec<T> {
    if len > 1024 / size_of::<T>() {
        return long_zeroed(len);
    }
    // Allocators serve small plain requests faster than zeroed ones, which this would become if
    // the optimiser saw both steps.
    let mut values = Vec::with_capacity(len);
    clear(std::hint::black_box(&mut values.spare_capacity_mut()[..len]));
    // SAFETY: `clear` has written the first `len` values.
    unsafe { values.set_len(len) };
    values
}

/// An empty vector for a result, backed by huge pages if it is large.
#[inline]
pub(crate) fn with_capacity<T>(len: usize) -> Vec<T> {
    let mut values = Vec::with_capacity(len);
    advise_huge_pages(values.spare_capacity_mut());
    values
}

/// Fills fresh room with zeros.
#[inline(always)]
pub(crate) fn clear<T: Pod>(room: &mut [MaybeUninit<T>]) -> &mut [T] {
    room.fill(MaybeUninit::zeroed());
    // SAFETY: every value is now zero bytes, which are valid for a `Pod` type.
    unsafe { &mut *(std::ptr::from_mut(room) as *mut [T]) }
}

#[inline(never)]
fn long_zeroed<T: Pod>(len: usize) -> Vec<T> {
    let values = bytemuck::zeroed_vec(len);
    advise_huge_pages(&values);
    values
}

/// As [`zeroed`], cleared by the threads of the caller's pool.
#[cfg(feature = "parallel")]
pub(crate) fn zeroed_by_all<T: Pod + Send>(len: usize) -> Vec<T> {
    let mut values = Vec::with_capacity(len);
    clear_by_all(&mut values.spare_capacity_mut()[..len]);
    // SAFETY: the first `len` values are now zero bytes, which are valid for a `Pod` type.
    unsafe { values.set_len(len) };
    values
}

#[cfg(feature = "parallel")]
fn clear_by_all<T: Pod + Send>(room: &mut [MaybeUninit<T>]) {
    use rayon::prelude::*;
    advise_huge_pages(room);
    let pieces = room.par_chunks_mut(HUGE_PAGE / size_of::<T>());
    pieces.for_each(|piece| _ = clear(piece));
}

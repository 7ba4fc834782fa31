//! Aligned scratch space that each thread reuses, and vectors for results.
//!
//! Every allocation here is a `Vec`'s, and fails as one does. Sizes saturate, so that an impossible
//! one gets that far too.

use super::pages::{HUGE_PAGE, advise_huge_pages};
use bytemuck::Pod;
use std::cell::RefCell;
use std::hint::black_box;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut, Range};

pub(crate) const CACHE_LINE: usize = 64;
/// The most that [`with_scratch`] gives without the pool, which serves the shortest schoolbook products.
pub(super) const NEAR_BYTES: usize = 5 << 10;
/// The longest buffer that a thread can keep between calls.
pub(crate) const LONGEST_KEPT_BYTES: usize = POOL_BYTES - HUGE_PAGE;

/// The most that a thread's pool holds, with the bytes that alignment skips.
const POOL_BYTES: usize = 32 << 20;
const POOL_BUFFERS: usize = 64;
const SHORTEST_KEPT_BYTES: usize = 8 << 10;
/// Up to this size glibc serves a plain request from a cache that a request for zeros misses. That
/// saves about a third of a product of 20 limbs.
const SHORT_VECTOR_BYTES: usize = 1 << 10;

thread_local! {
    /// Free buffers, the most recently used last.
    static POOL: RefCell<Vec<Buffer>> = const { RefCell::new(Vec::new()) };
    /// It is aligned at run time, because macOS may ignore the alignment of a thread-local's type.
    pub(super) static NEAR: RefCell<[u8; NEAR_BYTES + CACHE_LINE]> =
        const { RefCell::new([0; NEAR_BYTES + CACHE_LINE]) };
}

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    /// Whole cache lines or, in a large buffer, whole huge pages.
    usable: Range<usize>,
}

impl Buffer {
    fn new(len: usize) -> Self {
        let unit = if len >= HUGE_PAGE { HUGE_PAGE } else { CACHE_LINE };
        let len = len.div_ceil(unit).saturating_mul(unit);
        let bytes = zeroed::<u8>(len.saturating_add(unit));
        let start = bytes.as_ptr().addr().wrapping_neg() % unit;
        Self { bytes, usable: start..start + len }
    }

    /// A buffer of at least `len` bytes, from the pool if it has one.
    fn take(len: usize) -> Self {
        let len = len.max(SHORTEST_KEPT_BYTES);
        // A much larger buffer is left for the request that needs it.
        let suits = |buffer: &Self| (len..=len.saturating_mul(2)).contains(&buffer.usable.len());
        let reused = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            pool.iter().rposition(suits).map(|index| pool.remove(index))
        });
        // Rounding up by at most a sixteenth lets close sizes share a buffer.
        let grain = if len < HUGE_PAGE { len.next_power_of_two() / 32 } else { 1 };
        reused.ok().flatten().unwrap_or_else(|| Self::new(len.next_multiple_of(grain)))
    }

    fn give_back(self) {
        if !(SHORTEST_KEPT_BYTES..=LONGEST_KEPT_BYTES).contains(&self.usable.len()) {
            return;
        }
        // While the thread shuts down the pool is gone, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| {
            let mut pool = pool.borrow_mut();
            pool.push(self);
            while pool.len() > POOL_BUFFERS
                || pool.iter().map(|buffer| buffer.bytes.len()).sum::<usize>() > POOL_BYTES
            {
                pool.remove(0);
            }
        });
    }
}

/// Values of `T` with arbitrary contents, from the start of a cache line. The memory leaves the
/// pool while in use, and joins that of the thread which drops it.
pub(crate) struct Scratch<T> {
    /// Its usable part holds at least `count` values.
    buffer: Buffer,
    count: usize,
    element: PhantomData<T>,
}

impl<T: Pod> Scratch<T> {
    pub(crate) fn new(count: usize) -> Self {
        Self::inside(Buffer::take, count)
    }

    /// For values that users hold on to: a short one takes only the memory that it needs.
    pub(crate) fn lasting(count: usize) -> Self {
        let is_short = count < SHORTEST_KEPT_BYTES / size_of::<T>();
        Self::inside(if is_short { Buffer::new } else { Buffer::take }, count)
    }

    fn inside(at_least: fn(usize) -> Buffer, count: usize) -> Self {
        const { assert!(align_of::<T>() <= CACHE_LINE) };
        Self { buffer: at_least(count.saturating_mul(size_of::<T>())), count, element: PhantomData }
    }
}

impl<T> Drop for Scratch<T> {
    fn drop(&mut self) {
        std::mem::take(&mut self.buffer).give_back();
    }
}

impl<T: Pod> Deref for Scratch<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        let start = self.buffer.bytes.as_ptr().wrapping_add(self.buffer.usable.start);
        // SAFETY: from there the buffer is aligned, and initialised for `count` values. Any bits are
        // valid for a `Pod` type.
        unsafe { std::slice::from_raw_parts(start.cast(), self.count) }
    }
}

impl<T: Pod> DerefMut for Scratch<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        let start = self.buffer.bytes.as_mut_ptr().wrapping_add(self.buffer.usable.start);
        // SAFETY: as in `deref`. A `Pod` type has no padding, so the bytes stay initialised.
        unsafe { std::slice::from_raw_parts_mut(start.cast(), self.count) }
    }
}

/// Calls `body` with scratch space for `count` values. A short request skips the pool.
#[inline(always)]
pub(crate) fn with_scratch<T: Pod>(count: usize, body: impl FnOnce(&mut [T])) {
    // SAFETY: a thread's locals are not destroyed while it is in this call, and the reference ends
    // with the call. Inside `with`, `body` would not be inlined, and so lose the CPU's features.
    let near = unsafe { &*NEAR.with(std::ptr::from_ref) };
    let (mut near, mut pooled) = (near.try_borrow_mut().ok(), None);
    let short = near.as_mut().and_then(|near| aligned(&mut near[..]).get_mut(..count));
    body(short.unwrap_or_else(|| pooled.insert(Scratch::new(count))));
}

/// The part of `bytes` that can stand in for scratch space, which starts on a cache line.
#[inline]
pub(crate) fn aligned<T: Pod>(bytes: &mut [u8]) -> &mut [T] {
    let skipped = bytes.as_ptr().addr().wrapping_neg() % CACHE_LINE;
    bytemuck::pod_align_to_mut(bytes.get_mut(skipped..).unwrap_or_default()).1
}

/// A zeroed vector, backed by huge pages if it is large.
#[inline]
pub(crate) fn zeroed<T: Pod>(len: usize) -> Vec<T> {
    if len <= SHORT_VECTOR_BYTES / size_of::<T>() {
        // The optimiser must not merge the two steps into a request for zeros.
        let mut values = Vec::with_capacity(len);
        black_box(values.as_mut_ptr());
        values.resize(len, T::zeroed());
        return values;
    }
    // For words this asks the allocator for zeros, which leaves fresh pages untouched.
    let values = vec![T::zeroed(); len];
    advise_huge_pages(&values);
    values
}

/// An empty vector, backed by huge pages if it is large.
pub(crate) fn with_capacity<T>(len: usize) -> Vec<T> {
    let mut values = Vec::with_capacity(len);
    advise_huge_pages(values.spare_capacity_mut());
    values
}

/// Fills uninitialised memory with zeros.
#[inline]
pub(crate) fn clear<T: Pod>(values: &mut [MaybeUninit<T>]) -> &mut [T] {
    values.fill(MaybeUninit::zeroed());
    // SAFETY: every value is now zero bytes, which are valid for a `Pod` type.
    unsafe { &mut *(std::ptr::from_mut(values) as *mut [T]) }
}

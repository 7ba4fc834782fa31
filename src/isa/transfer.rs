//! Moves data with the caches in mind.

use super::vectorized;
use crate::Word;
use crate::runtime::memory::CACHE_LINE;

/// Asks the CPU to fetch the cache line `bytes` from `near`, ahead of an access that it cannot
/// predict. The place need not be valid.
#[inline(always)]
pub(crate) fn prefetch<T>(near: *const T, bytes: isize) {
    let line = near.wrapping_byte_offset(bytes);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: the target has SSE, and a prefetch neither faults nor changes memory.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T1 }>(line.cast());
    }
    let _ = line;
}

/// Calls `body` with each of `items` and its index, and before each cache line of them `per_line`.
#[inline(always)]
pub(crate) fn by_lines<V>(
    items: &mut [V],
    mut per_line: impl FnMut(usize),
    mut body: impl FnMut(usize, &mut V),
) {
    let count = CACHE_LINE.div_ceil(size_of::<V>());
    let whole = items.len() / count * count;
    let (lines, rest) = items.split_at_mut(whole);
    for (line, items) in lines.chunks_exact_mut(count).enumerate() {
        per_line(line * count);
        for (index, item) in items.iter_mut().enumerate() {
            body(line * count + index, item);
        }
    }
    for (index, item) in rest.iter_mut().enumerate() {
        body(whole + index, item);
    }
}

/// Copies through registers, and calls `per_line` with the index that starts each cache line. The
/// system's copy is several times slower for runs of a few KiB.
#[inline(always)]
pub(crate) fn copy<V: Copy>(to: &mut [V], from: &[V], mut per_line: impl FnMut(usize)) {
    let from = &from[..to.len()];
    let per_line = |index| {
        per_line(index);
        // Keeps the loop from becoming a call.
        std::hint::black_box(());
    };
    by_lines(
        to,
        per_line,
        #[inline(always)]
        |index, item| *item = from[index],
    );
}

/// Copies words into another width, which must hold them, until either slice ends.
#[inline]
pub(crate) fn convert<T: Word, W: Word>(to: &mut [T], from: &[W]) {
    vectorized(
        #[inline(always)]
        move || to.iter_mut().zip(from).for_each(|(slot, &word)| *slot = T::truncate(word.into())),
    );
}

/// Copies each `(to, from)`, where the CPU can without first reading the old contents into its
/// caches. Both start and end on cache lines.
pub(crate) fn stream<'a, V: bytemuck::Pod>(pairs: impl Iterator<Item = (&'a mut [V], &'a [V])>) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use std::arch::x86_64::{__m128i, _mm_sfence, _mm_stream_si128};
        struct Fence;
        impl Drop for Fence {
            fn drop(&mut self) {
                // SAFETY: the target has SSE.
                unsafe { _mm_sfence() };
            }
        }
        let _fence = Fence;
        for (to, from) in pairs {
            let to: &mut [__m128i] = bytemuck::cast_slice_mut(to);
            for (to, &from) in to.iter_mut().zip(bytemuck::cast_slice(from)) {
                // SAFETY: the target has SSE2, and a reference is aligned. The place is borrowed
                // for this whole call, so nothing can touch it before the fence, even on unwinding.
                unsafe { _mm_stream_si128(to, from) };
            }
        }
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    for (to, from) in pairs {
        to.copy_from_slice(from);
    }
}

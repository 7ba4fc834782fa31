//! Advice to the system about large buffers. Only Linux gets any.

use std::mem::MaybeUninit;

pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// Asks for huge pages wherever whole ones fit: first touching them is several times as fast.
#[inline]
pub(crate) fn advise_huge_pages<T>(values: &[T]) {
    let skipped = values.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let bytes = size_of_val(values).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if bytes > 0 {
        #[cfg(target_os = "linux")]
        // SAFETY: the range lies inside `values`, and this advice changes no contents. A refusal
        // only costs speed.
        unsafe {
            let start = values.as_ptr().wrapping_byte_add(skipped).cast_mut();
            libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
        }
    }
}

/// Tries to give back the memory behind whole huge pages. They stay usable, with other contents.
pub(crate) fn discard_pages(words: &mut [MaybeUninit<u64>]) -> bool {
    let (start, bytes) = (words.as_mut_ptr(), size_of_val(words));
    // A 32-bit allocator may align words to four bytes, and then none starts a page.
    if !(start.addr().is_multiple_of(HUGE_PAGE) && bytes.is_multiple_of(HUGE_PAGE)) {
        return false;
    }
    #[cfg(all(target_os = "linux", not(miri)))]
    // SAFETY: the range is whole pages, and borrowed mutably. They stay mapped, and then read as
    // zeros or as the file behind them, so every word is still initialised.
    return unsafe { libc::madvise(start.cast(), bytes, libc::MADV_DONTNEED) } == 0;
    #[cfg(not(all(target_os = "linux", not(miri))))]
    false
}

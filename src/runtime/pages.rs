//! Huge pages for large buffers, on Linux.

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

//! Scratch space and shared work, apart from any product.

use super::memory::{CACHE_LINE, NEAR, NEAR_BYTES, Scratch, aligned, with_scratch, zeroed};
use std::panic::catch_unwind;

/// macOS may align a thread-local only as `malloc` does.
#[test]
fn near_scratch_space_is_aligned_wherever_it_lies() {
    let (alignment, len) = NEAR.with(|near| (align_of_val(near), near.borrow().len()));
    assert!(alignment <= align_of::<usize>());
    let mut memory = Scratch::<u8>::new(len + CACHE_LINE);
    for offset in 0..CACHE_LINE {
        let words: &mut [u64] = aligned(&mut memory[offset..][..len]);
        assert!(words.as_ptr().addr().is_multiple_of(CACHE_LINE) && words.len() >= NEAR_BYTES / 8);
    }
}

#[test]
fn nested_scratch_spaces_are_aligned_and_apart() {
    for count in [0, 1, NEAR_BYTES / 8, NEAR_BYTES / 8 + 9, 1 << 18] {
        with_scratch(count, |outer: &mut [u64]| {
            outer.fill(1);
            with_scratch(count, |inner: &mut [u64]| {
                inner.fill(2);
                assert!(inner.len() == count && inner.as_ptr().addr().is_multiple_of(CACHE_LINE));
            });
            assert!(outer == vec![1; count] && outer.as_ptr().addr().is_multiple_of(CACHE_LINE));
        });
    }
}

#[test]
fn a_thread_keeps_the_latest_buffers_that_fit() {
    // Alignment adds 2 MiB to each of the three buffers.
    for (mib, kept) in [(8, 3), (12, 2), (30, 1), (31, 0)] {
        let rounds = std::thread::spawn(move || {
            [(); 3].map(|()| {
                let mut buffers = [(); 3].map(|()| Scratch::<u8>::new(mib << 20));
                buffers.iter_mut().map(|buffer| std::mem::replace(&mut buffer[0], 1)).sum::<u8>()
            })
        });
        assert_eq!(rounds.join().unwrap(), [0, kept, kept], "buffers of {mib} MiB");
    }
}

#[test]
fn an_impossible_size_fails_as_in_vec() {
    let calls: [fn(usize); 4] = [
        |len| drop(zeroed::<u64>(len)),
        |len| drop(Scratch::<u64>::new(len)),
        |len| drop(Scratch::<u64>::lasting(len)),
        |len| with_scratch::<u64>(len, |_| ()),
    ];
    for len in [usize::MAX / 16 + 1, usize::MAX / 8, usize::MAX / 8 + 2, usize::MAX] {
        for call in calls {
            let panic = catch_unwind(|| call(len)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"capacity overflow"), "{len}");
        }
    }
}

#[cfg(feature = "parallel")]
mod shared_work {
    use crate::runtime::parallel::{for_each, join};
    use std::panic::{AssertUnwindSafe, catch_unwind};
    use std::sync::Barrier;
    use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
    use std::{thread, time::Duration};

    fn in_pool(threads: usize, work: impl FnOnce() + Send) {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work);
    }

    #[test]
    fn nested_tasks_each_run_once() {
        for (threads, len) in [(1, 5), (2, 0), (2, 1), (2, 97), (7, 97)] {
            let mut rows = vec![vec![0; len]; len];
            in_pool(threads, || {
                for_each(true, rows.iter_mut(), |row| for_each(true, row.iter_mut(), |x| *x += 1));
            });
            assert_eq!(rows, vec![vec![1; len]; len]);
        }
    }

    /// The barriers open only if every thread of the pool gets a task.
    #[test]
    fn nested_work_reaches_idle_and_waiting_threads() {
        let (four, two) = (Barrier::new(4), Barrier::new(2));
        in_pool(4, || for_each(true, 0..2, |_| for_each(true, 0..2, |_| _ = four.wait())));
        for pause in [0, 20].map(Duration::from_millis) {
            // The caller has only the helper to wait for, and in the pause it falls asleep.
            let second = || {
                two.wait();
                thread::sleep(pause);
                for_each(true, 0..2, |_| _ = two.wait());
            };
            in_pool(2, || _ = join(true, || two.wait(), second));
        }
    }

    #[test]
    fn a_panic_reaches_the_caller_once_the_other_task_has_ended() {
        for panicking in [0, 1] {
            let (both, ended) = (Barrier::new(2), AtomicBool::new(false));
            let work = |index| {
                both.wait();
                assert!(index != panicking, "on purpose");
                thread::sleep(Duration::from_millis(20));
                ended.store(true, Relaxed);
            };
            in_pool(2, || {
                let outcome = catch_unwind(AssertUnwindSafe(|| for_each(true, 0..2, work)));
                assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&"on purpose"));
                assert!(ended.load(Relaxed));
                assert_eq!(join(true, || 1, || 2), (1, 2));
            });
        }
    }
}

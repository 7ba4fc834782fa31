//! Processes that are forked, cannot start threads, or run out of memory.

use super::common::random_words;
use super::{LARGE_ALLOCATIONS_LEFT, alone, use_threads};
use exact_ntt::{Plan, convolve, convolve_mod, convolve_wrapping, limbs};
use std::os::unix::process::ExitStatusExt;
use std::panic::{UnwindSafe, catch_unwind};
use std::process::{Command, ExitStatus};
use std::sync::atomic::Ordering::Relaxed;
use std::{env, thread};

/// Runs `work` in a forked child. A panic gives the status 1, and a hang the signal of an alarm.
fn forked(work: impl FnOnce() + UnwindSafe) -> ExitStatus {
    let mut status = 0;
    // SAFETY: no other test is running, and the child never returns to the harness.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(600);
            libc::_exit(catch_unwind(work).is_err().into());
        }
        assert_eq!(libc::waitpid(child, &mut status, 0), child);
    }
    ExitStatus::from_raw(status)
}

/// Runs the calling test again as a new process, with this `variable`, and there runs `work`.
fn in_new_process(test: &str, (variable, value): (&str, &str), work: fn()) {
    const MARK: &str = "EXACT_NTT_TEST_CHILD";
    if env::var_os(MARK).is_some() {
        return work();
    }
    let _turn = alone();
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", &format!("processes::{test}")]).env(MARK, "").env(variable, value);
    let run = command.output().unwrap();
    let printed = String::from_utf8_lossy(&run.stdout) + String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success() && printed.contains(" 1 passed"), "{printed}");
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "an emulated program cannot start itself")]
fn a_forked_child_gets_its_answer() {
    in_new_process("a_forked_child_gets_its_answer", ("RAYON_NUM_THREADS", "3"), || {
        assert!(forked(use_threads).success(), "before the pool has started");
        #[cfg(feature = "parallel")]
        {
            rayon::join(|| (), || ());
            // A thread holds a lock of rayon's for an instant as it falls asleep.
            thread::sleep(std::time::Duration::from_millis(100));
            assert!(forked(use_threads).success(), "after the program has used the pool");
        }
        use_threads();
        assert!(forked(use_threads).success(), "after the library has used the pool");
        assert!(forked(|| thread::spawn(use_threads).join().unwrap()).success(), "on a new thread");
    });
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "an emulated program cannot start itself")]
fn a_process_without_threads_gets_its_answer() {
    let impossible_stacks = ("RUST_MIN_STACK", "1152921504606846976");
    in_new_process("a_process_without_threads_gets_its_answer", impossible_stacks, || {
        assert!(thread::Builder::new().spawn(|| ()).is_err());
        #[cfg(feature = "parallel")]
        {
            let after_a_failed_start = forked(|| {
                assert!(rayon::ThreadPoolBuilder::new().build_global().is_err());
                use_threads();
            });
            assert!(after_a_failed_start.success());
        }
        use_threads();
    });
}

/// As in `Vec`, the process aborts, whichever allocation fails.
#[test]
fn a_failed_allocation_never_panics() {
    let _turn = alone();
    let (a, b) = (random_words(22, 3000), random_words(23, 2000));
    let small = Vec::from_iter(a.iter().map(|&x| x as i32));
    let calls = || {
        limbs::mul(&a, &b);
        convolve_wrapping(&a, &b);
        convolve_mod(&a, &b, 1_000_000_007).unwrap();
        let _: Vec<i128> = convolve(&small, &small).unwrap();
        let plan = Plan::new(4096, 998_244_353).unwrap();
        plan.interpolate(plan.evaluate(&a).unwrap()).unwrap();
    };
    for allowed in 0.. {
        let status = forked(|| {
            // SAFETY: these calls only spare the test's output a message and a core dump.
            unsafe {
                libc::close(libc::STDERR_FILENO);
                libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
            }
            LARGE_ALLOCATIONS_LEFT.store(allowed, Relaxed);
            calls();
        });
        if status.success() {
            return assert!(allowed >= 5, "each call allocates its result");
        }
        assert_eq!(status.signal(), Some(libc::SIGABRT), "{status} after {allowed} allocations");
    }
}

//! Processes that are forked, cannot start threads, or run out of memory.

use super::common::{random_words, to_biguint};
use super::{ALLOCATOR, alone, use_threads};
use exact_ntt::{Plan, big, convolve, convolve_mod, convolve_wrapping, limbs};
use fork::Fork;
use nix::sys::resource::{Resource, setrlimit};
use nix::unistd::alarm;
use std::os::unix::process::ExitStatusExt;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind};
use std::process::{Command, ExitStatus};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, process, thread};

/// Runs `work` in a forked child. A panic gives the status 1, and a hang the signal of an alarm.
fn forked(work: impl FnOnce() + UnwindSafe) -> ExitStatus {
    match fork::fork().unwrap() {
        Fork::Parent(child) => ExitStatus::from_raw(fork::waitpid(child).unwrap()),
        Fork::Child => {
            alarm::set(600);
            process::exit(catch_unwind(work).is_err().into())
        }
    }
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
            thread::sleep(Duration::from_millis(100));
            assert!(forked(use_threads).success(), "after the program has used the pool");
        }
        use_threads();
        assert!(forked(use_threads).success(), "after the library has used the pool");
        assert!(forked(|| thread::spawn(use_threads).join().unwrap()).success(), "on a new thread");
    });
}

#[test]
#[cfg_attr(not(target_arch = "x86_64"), ignore = "an emulated program cannot start itself")]
fn a_child_forked_while_tables_fill_gets_its_answer() {
    /// Each radix has a table of its own, and its products need the primes' tables.
    fn fill_tables() {
        let x = to_biguint(&random_words(1, 200));
        for radix in 2..=36 {
            assert!(big::to_string_radix(&x, radix).unwrap() == x.to_str_radix(radix));
        }
    }
    let name = "a_child_forked_while_tables_fill_gets_its_answer";
    in_new_process(name, ("RAYON_NUM_THREADS", "3"), || {
        let (started, start) = mpsc::channel();
        let filler = thread::spawn(move || {
            started.send(()).unwrap();
            fill_tables();
            // A thread that ends takes a lock of the standard library's.
            loop {
                thread::park();
            }
        });
        start.recv().unwrap();
        thread::sleep(Duration::from_millis(1));
        assert!(forked(fill_tables).success() && !filler.is_finished());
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
    let calls: [&(dyn Fn() + RefUnwindSafe); 5] = [
        &|| drop(limbs::mul(&a, &b)),
        &|| drop(convolve_wrapping(&a, &b)),
        &|| drop(convolve_mod(&a, &b, 1_000_000_007).unwrap()),
        &|| drop::<Vec<i128>>(convolve(&small, &small).unwrap()),
        &|| {
            let plan = Plan::new(4096, 998_244_353).unwrap();
            plan.interpolate(plan.evaluate(&a).unwrap()).unwrap();
        },
    ];
    for call in calls {
        // Before each large allocation, one of these limits leaves a panic room for its message.
        for room in (4096..).step_by(8192) {
            let status = forked(|| {
                // Spares the test's output a message and a core dump.
                fork::redirect_stdio().unwrap();
                setrlimit(Resource::RLIMIT_CORE, 0, 0).unwrap();
                ALLOCATOR.set_limit(ALLOCATOR.allocated() + room).unwrap();
                call();
            });
            if status.success() {
                assert!(room > 4096, "each call allocates its result");
                break;
            }
            assert_eq!(status.signal(), Some(libc::SIGABRT), "{status} with {room} bytes");
        }
    }
}

//! Long calls from code that holds a lock, which other tasks of the pool want.

use super::{alone, in_pool, use_threads};
use rayon::prelude::*;
use std::cell::Cell;
use std::sync::{Arc, Mutex, OnceLock, mpsc};
use std::thread;
use std::time::Duration;

/// Turns a deadlock into a failure.
fn must_end(work: fn()) {
    let (sender, ended) = mpsc::channel();
    thread::spawn(move || {
        work();
        sender.send(())
    });
    ended.recv_timeout(Duration::from_secs(600)).expect("no deadlock and no panic");
}

#[test]
fn no_task_of_the_caller_runs_inside_a_call() {
    thread_local! {
        static IN_CALL: Cell<bool> = const { Cell::new(false) };
    }
    let _turn = alone();
    let (sender, seen) = mpsc::channel();
    in_pool(3, || {
        IN_CALL.set(true);
        // No other thread can take this thread's copy, so it runs when this one next asks for work.
        rayon::spawn_broadcast(move |_| sender.send(IN_CALL.get()).unwrap());
        use_threads();
        IN_CALL.set(false);
    });
    assert_eq!(Vec::from_iter(seen), [false; 3]);
}

#[test]
fn tasks_may_call_under_a_lock_or_inside_get_or_init() {
    let _turn = alone();
    must_end(|| {
        let (lock, once) = (Mutex::new(()), OnceLock::new());
        in_pool(4, || {
            (0..64).into_par_iter().for_each(|_| *once.get_or_init(use_threads));
            (0..4).into_par_iter().for_each(|_| {
                let _held = lock.lock().unwrap();
                use_threads();
            });
        });
    });
}

#[test]
fn the_whole_global_pool_may_wait_for_the_callers_lock() {
    let _turn = alone();
    must_end(|| {
        let lock = Arc::new(Mutex::new(()));
        let (wanted, _held) = (Arc::clone(&lock), lock.lock().unwrap());
        rayon::spawn_broadcast(move |_| drop(wanted.lock()));
        use_threads();
    });
}

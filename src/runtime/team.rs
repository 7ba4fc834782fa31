//! Shares one thread's work with idle threads of its rayon pool, without depending on them.
//!
//! `rayon::join` is not used, because a thread that waits there runs any task of the pool, and that
//! may want a lock which the library's caller holds. Here a thread offers its second task, runs the
//! first, and takes the second back unless another thread has begun it. Rayon only supplies
//! *helpers*, which take offered tasks. So two rules hold:
//!
//! - A thread waits only for a task that is running. A busy or dead pool costs only speed.
//! - While it waits, it runs only parts of that same task.

use once_cell::race::OnceBox;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{iter, mem, thread};

/// How long a thread without work stays awake. It bridges the linear passes between the products of
/// a division. In a virtual machine, waking a thread can cost as much. Set by `parallel`.
const PATIENCE: Duration = Duration::from_micros(500);

/// A thread that calls the library, and its helpers.
struct Team {
    /// The process in which the pool's threads run, if they could be started. A forked child has
    /// none of them, and must not touch the locks that they may have held.
    process: Option<u32>,
    board: Mutex<Board>,
    /// Counts the tasks offered and finished, for threads that are awake.
    events: AtomicUsize,
    /// Signals the same, for those that sleep.
    wake: Condvar,
}

#[derive(Default)]
struct Board {
    /// The tasks that nobody has begun. The oldest, which tend to be the longest, come first.
    offers: VecDeque<Offer>,
    /// Those that rayon has been asked for, and that have not left.
    helpers: usize,
    sleepers: usize,
}

struct Offer {
    task: Arc<Task>,
    /// Borrowed from [`run_both`], until the task has an outcome.
    body: Box<dyn FnOnce() + Send>,
}

/// A node in the tree of a team's work. The root stands for the calling thread's own code.
struct Task {
    team: Arc<Team>,
    parent: Option<Arc<Task>>,
    /// Set when a thread that took the offer has finished, or panicked.
    outcome: Mutex<Option<thread::Result<()>>>,
}

thread_local! {
    /// The task that this thread is running.
    static CURRENT: RefCell<Arc<Task>> = RefCell::new(Task::new(Arc::new(Team::new()), None));
}

/// How many threads can work for this one, with itself. One that is shutting down works alone.
pub(super) fn size() -> usize {
    let has_pool = CURRENT.try_with(|task| task.borrow().team.process == Some(process_id()));
    if has_pool == Ok(true) { rayon::current_num_threads() } else { 1 }
}

/// Calls each closure once, and passes on a panic of either. [`size`] must be above 1.
pub(super) fn run_both(first: &mut dyn FnMut(), second: &mut (dyn FnMut() + Send)) {
    let parent = CURRENT.with_borrow(Arc::clone);
    let task = Task::new(Arc::clone(&parent.team), Some(parent));
    let body: Box<dyn FnOnce() + Send + '_> = Box::new(second);
    // SAFETY: only the lifetime changes. This call ends only once it has taken the offer back, or
    // the body has run to its end. It cannot unwind sooner, as the panics of all bodies are caught.
    let body: Box<dyn FnOnce() + Send + 'static> = unsafe { mem::transmute(body) };
    let first_outcome = catch_unwind(AssertUnwindSafe(|| {
        task.team.offer(Offer { task: Arc::clone(&task), body });
        first();
    }));
    let outcome = match task.team.take_back(&task) {
        Some(offer) => first_outcome.map(|()| (offer.body)()),
        None => first_outcome.and(task.team.wait_for(&task)),
    };
    outcome.unwrap_or_else(|panic| resume_unwind(panic));
}

impl Team {
    fn new() -> Self {
        let is_in_a_pool = rayon::current_thread_index().is_some();
        let process = (is_in_a_pool || has_global_pool()).then(process_id);
        Self { process, board: Mutex::default(), events: AtomicUsize::new(0), wake: Condvar::new() }
    }

    /// Puts a task on the board, and asks for one more helper unless the team is complete.
    fn offer(self: &Arc<Self>, offer: Offer) {
        let mut board = lock(&self.board);
        board.offers.push_back(offer);
        let needs_helper = board.helpers + 1 < rayon::current_num_threads();
        board.helpers += usize::from(needs_helper);
        self.announce(board);
        if needs_helper {
            let team = Arc::clone(self);
            rayon::spawn(move || team.help());
        }
    }

    fn take_back(&self, task: &Arc<Task>) -> Option<Offer> {
        let offers = &mut lock(&self.board).offers;
        offers.remove(offers.iter().rposition(|offer| Arc::ptr_eq(&offer.task, task))?)
    }

    /// A helper's life. One that comes too late for any work leaves at once.
    fn help(&self) {
        let (mut board, mut expects_more) = (lock(&self.board), false);
        loop {
            if let Some(offer) = board.offers.pop_front() {
                (board, expects_more) = (self.run(board, offer), true);
            } else if expects_more {
                (board, expects_more) = self.watch(board);
            } else {
                return board.helpers -= 1;
            }
        }
    }

    /// Runs parts of a task that another thread has begun, until it is finished.
    fn wait_for(&self, task: &Arc<Task>) -> thread::Result<()> {
        let (mut board, mut stays_awake) = (lock(&self.board), true);
        loop {
            if let Some(outcome) = lock(&task.outcome).take() {
                return outcome;
            }
            let part = board.offers.iter().position(|offer| offer.task.is_part_of(task));
            if let Some(offer) = part.and_then(|index| board.offers.remove(index)) {
                (board, stays_awake) = (self.run(board, offer), true);
            } else if stays_awake {
                (board, stays_awake) = self.watch(board);
            } else {
                board.sleepers += 1;
                board = self.wake.wait(board).unwrap_or_else(PoisonError::into_inner);
                board.sleepers -= 1;
            }
        }
    }

    /// Runs an offered task, with the board unlocked meanwhile.
    fn run(&self, board: MutexGuard<'_, Board>, offer: Offer) -> MutexGuard<'_, Board> {
        drop(board);
        let outer = CURRENT.replace(offer.task);
        let outcome = catch_unwind(AssertUnwindSafe(offer.body));
        let task = CURRENT.replace(outer);
        *lock(&task.outcome) = Some(outcome);
        self.announce(lock(&self.board));
        lock(&self.board)
    }

    /// Unlocks the board until the next event, and says whether one came within [`PATIENCE`].
    fn watch(&self, board: MutexGuard<'_, Board>) -> (MutexGuard<'_, Board>, bool) {
        let (seen, start) = (self.events.load(Relaxed), Instant::now());
        drop(board);
        while self.events.load(Relaxed) == seen && start.elapsed() < PATIENCE {
            thread::yield_now();
        }
        (lock(&self.board), self.events.load(Relaxed) != seen)
    }

    /// Threads look for work and fall asleep under the board's lock, so none misses an event.
    fn announce(&self, board: MutexGuard<'_, Board>) {
        let has_sleepers = board.sleepers > 0;
        drop(board);
        self.events.fetch_add(1, Relaxed);
        if has_sleepers {
            self.wake.notify_all();
        }
    }
}

impl Task {
    fn new(team: Arc<Team>, parent: Option<Arc<Self>>) -> Arc<Self> {
        Arc::new(Self { team, parent, outcome: Mutex::new(None) })
    }

    fn is_part_of(&self, whole: &Arc<Self>) -> bool {
        let mut ancestors = iter::successors(self.parent.as_ref(), |task| task.parent.as_ref());
        ancestors.any(|ancestor| Arc::ptr_eq(ancestor, whole))
    }
}

/// Whether rayon's global pool runs in this process.
fn has_global_pool() -> bool {
    // It is claimed first, so a forked child never waits for a start that its parent began.
    static STARTER: OnceBox<u32> = OnceBox::new();
    static HAS_STARTED: OnceLock<bool> = OnceLock::new();
    *STARTER.get_or_init(|| Box::new(process_id())) == process_id()
        && *HAS_STARTED.get_or_init(start_global_pool)
}

/// Starts rayon's global pool unless the program has, and says whether there is one.
fn start_global_pool() -> bool {
    // Left to start it, rayon would panic on a failure, except in WebAssembly. An error without a
    // source means that the program has tried already, and only that panic tells how it went.
    let start = || rayon::ThreadPoolBuilder::new().build_global();
    let failed = !cfg!(target_family = "wasm") && start().is_err_and(|e| e.source().is_some());
    !failed && catch_unwind(rayon::current_num_threads).is_ok()
}

/// Only Unix forks, and some other targets have no process ids.
fn process_id() -> u32 {
    if cfg!(unix) { std::process::id() } else { 0 }
}

/// No task runs under these locks, so a panic leaves their data whole.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

//! Times several calls on one input, in interleaved rounds, and compares their answers.

use std::hint::black_box;
use std::time::Instant;

/// Short calls repeat for this many seconds at a time, so that reading the clock costs nothing.
const BATCH_SECONDS: f64 = 0.001;

/// A peer that takes this many times as long as the fastest peer cannot decide a ratio.
const OUT_OF_CONTENTION: f64 = 2.0;

/// How long a heat lasts. Each entrant's first call comes on top.
#[derive(Clone, Copy)]
pub struct Pace {
    /// Rounds go on for at least this long.
    pub seconds: f64,
    /// The fewest rounds.
    pub rounds: usize,
}

impl Pace {
    pub const FULL: Self = Self { seconds: 0.4, rounds: 9 };
    pub const SWEEP: Self = Self { seconds: 0.1, rounds: 5 };
    pub const QUICK: Self = Self { seconds: 0.06, rounds: 3 };

    fn is_over(self, start: Instant, rounds: usize) -> bool {
        rounds >= self.rounds && start.elapsed().as_secs_f64() > self.seconds
    }
}

/// Each entrant's name and time for one call, in seconds. The first is the one on trial.
#[derive(Default)]
pub struct Times(pub Vec<(&'static str, f64)>);

impl Times {
    pub fn ours(&self) -> f64 {
        self.0[0].1
    }

    pub fn fastest_peer(&self) -> f64 {
        self.0[1..].iter().map(|&(_, seconds)| seconds).fold(f64::INFINITY, f64::min)
    }

    pub fn ratio(&self) -> f64 {
        self.fastest_peer() / self.ours()
    }

    pub fn of(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|entrant| entrant.0 == name).map(|entrant| entrant.1)
    }
}

struct Entrant<'a> {
    /// Makes so many calls, and returns their seconds.
    repeat: Box<dyn FnMut(u32) -> f64 + 'a>,
    batch: u32,
}

impl Entrant<'_> {
    fn seconds_per_call(&mut self) -> f64 {
        let seconds = (self.repeat)(self.batch) / f64::from(self.batch);
        self.batch = batch_for(seconds);
        seconds
    }
}

fn batch_for(seconds_per_call: f64) -> u32 {
    (BATCH_SECONDS / seconds_per_call.max(1e-9)).ceil() as u32
}

/// The entrants for one input. The first is the one on trial, and the rest are its peers.
#[derive(Default)]
pub struct Heat<'a> {
    entrants: Vec<Entrant<'a>>,
    times: Times,
    answer: Option<Vec<u64>>,
}

impl<'a> Heat<'a> {
    /// Enters `call`. Off the clock, `answer` turns its result into words that all must agree on.
    pub fn enter<T>(
        &mut self,
        name: &'static str,
        mut call: impl FnMut() -> T + 'a,
        answer: impl FnOnce(&T) -> Vec<u64>,
    ) {
        let start = Instant::now();
        let result = call();
        let calling = start.elapsed();
        self.compare(name, answer(&result));
        let start = Instant::now();
        drop(result);
        let seconds = (calling + start.elapsed()).as_secs_f64();
        self.push(name, seconds, Box::new(move |count| repeat(count, &mut call)));
    }

    /// Enters a call whose answer differs from the others', to compare costs alone.
    pub fn time<T>(&mut self, name: &'static str, mut call: impl FnMut() -> T + 'a) {
        self.time_batches(name, move |count| repeat(count, &mut call));
    }

    /// Like `time`, for a closure that itself calls [`repeat`], such as on another thread.
    pub fn time_batches(&mut self, name: &'static str, mut batch: impl FnMut(u32) -> f64 + 'a) {
        self.push(name, batch(1), Box::new(batch));
    }

    /// Ends the race unless `answer` is the first one given, high zeros aside.
    pub fn compare(&mut self, name: &str, mut answer: Vec<u64>) {
        answer.truncate(answer.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        let Some(first) = &self.answer else { return self.answer = Some(answer) };
        let agreeing = first.iter().zip(&answer).take_while(|(x, y)| x == y).count();
        assert!(*first == answer, "WRONG ANSWER: {name} disagrees from word {agreeing} on");
    }

    fn push(&mut self, name: &'static str, seconds: f64, repeat: Box<dyn FnMut(u32) -> f64 + 'a>) {
        self.entrants.push(Entrant { repeat, batch: batch_for(seconds) });
        self.times.0.push((name, seconds));
    }

    /// Gives each entrant's least time.
    pub fn run(mut self, pace: Pace) -> Times {
        self.answer = None;
        let start = Instant::now();
        for round in 0.. {
            if pace.is_over(start, round) {
                break;
            }
            let hopeless = OUT_OF_CONTENTION * self.times.fastest_peer();
            for (index, entrant) in self.entrants.iter_mut().enumerate() {
                let least = &mut self.times.0[index].1;
                // A first call may build tables, so no peer drops out before its second.
                if !(index > 0 && round > 0 && *least > hopeless.max(pace.seconds)) {
                    *least = least.min(entrant.seconds_per_call());
                }
            }
        }
        self.times
    }

    /// For two entrants: gives the times of the round with the median ratio. Least times can come
    /// from moments at which the machine ran at unlike speeds, and that error would swamp a ratio
    /// that is judged to a few percent.
    pub fn run_pair(mut self, pace: Pace) -> Times {
        let [first, second] = &mut self.entrants[..] else { panic!("a pair has two entrants") };
        let (start, mut rounds) = (Instant::now(), Vec::new());
        while !pace.is_over(start, rounds.len()) {
            rounds.push([first.seconds_per_call(), second.seconds_per_call()]);
        }
        rounds.sort_by(|x, y| (x[0] / x[1]).total_cmp(&(y[0] / y[1])));
        [self.times.0[0].1, self.times.0[1].1] = rounds[rounds.len() / 2];
        self.times
    }
}

/// The seconds that `count` calls take.
pub fn repeat<T>(count: u32, call: &mut impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    for _ in 0..count {
        // Hiding the closure hides its inputs, so that no work moves out of the loop.
        black_box(black_box(&mut *call)());
    }
    start.elapsed().as_secs_f64()
}

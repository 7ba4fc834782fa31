//! Runs a product of wide coefficients over its primes.

use super::primes::{self, LOG_ORDER};
use super::table::{Operand, Table};
use crate::crossover::PARALLEL_WORDS;
use crate::crt::signed::Sink;
use crate::field::word::{Words, WordsMut};
use crate::simd::{Isa, Kernel, dispatch, memory::Scratch};
use crate::transform::{engine::Engine, roots::Roots, schedule::Schedule};
use crate::{Result, parallel};

pub(crate) struct Product<'a, 'b> {
    pub(crate) long: Operand<'a>,
    pub(crate) short: Operand<'a>,
    pub(crate) is_square: bool,
    /// The bytes that hold any coefficient with its sign. They need at most `MOST_PRIMES`.
    pub(crate) slot: usize,
    pub(crate) sink: Sink<'b>,
}

impl Product<'_, '_> {
    #[inline(never)]
    pub(crate) fn multiply(self) -> Result<()> {
        dispatch(self)
    }
}

impl Kernel for Product<'_, '_> {
    type Output = Result<()>;

    fn run<I: Isa>(self, isa: I) -> Result<()> {
        let primes_and_roots = primes::primes_and_roots(primes::primes_needed(self.slot));
        let (n, m) = (self.long.len, self.short.len);
        let [start, rest] = [n, m].map(|len| len.next_multiple_of(Table::<I>::LANES));
        // An odd number of cache lines spreads the rows over the cache's sets.
        let stride = (start + rest).next_multiple_of(16) + 8;
        let primes = Vec::from_iter(primes_and_roots.iter().map(|&(p, _)| p));
        let words = Scratch::new(stride.saturating_mul(primes.len()));
        let mut table = Table { isa, primes, stride, words };
        table.reduce(self.long, 0);
        if !self.is_square {
            table.reduce(self.short, start);
        }

        let (count, short_start) = (n + m - 1, if self.is_square { 0 } else { start });
        let share = table.words.len() >= PARALLEL_WORDS;
        let rows = table.words.chunks_exact_mut(stride).zip(primes_and_roots);
        parallel::for_each(share, rows, |(row, (p, root))| {
            let engine: &dyn Engine = &Roots::new(isa.wide(p), root, LOG_ORDER);
            let schedule = Schedule::choose(n, m, engine.geometry()).expect("capacity overflow");
            let (long, short) = (Words::U64(&row[..n]), Words::U64(&row[short_start..][..m]));
            let mut product = Scratch::new(count);
            engine.convolve(&schedule, long, short, WordsMut::U64(&mut product));
            row[..count].copy_from_slice(&product);
            row[count..].fill(0);
        });
        table.recombine(count, self.slot.div_ceil(8), self.sink)
    }
}

//! Runs a product of wide coefficients over its primes.

use super::basis::Cofactors;
use super::matrix::columns;
use super::primes::{self, LOG_ORDER};
use super::recombine::{Recombination, digits_for};
use super::residues::{Operand, Reduction};
use crate::Result;
use crate::crt::signed::Sink;
use crate::field::word::{Words, WordsMut};
use crate::isa::{Isa, Kernel, dispatch};
use crate::recipe::tuning::{CONVERSION_WORDS, PARALLEL_WORDS};
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;
use crate::transform::engine::Engine;
use crate::transform::roots::Roots;
use crate::transform::schedule::Schedule;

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
        let primes = Vec::from_iter(primes_and_roots.iter().map(|&(p, _)| p));
        let (n, m, limbs) = (self.long.len, self.short.len, self.slot.div_ceil(8));
        let [start, rest] = [n, m].map(|len| len.next_multiple_of(columns::<I>()));
        // An odd number of cache lines spreads the rows over the cache's sets.
        let stride = (start + rest).next_multiple_of(16) + 8;
        let words = Scratch::new(stride.saturating_mul(primes.len()));
        let share = words.len() >= PARALLEL_WORDS && parallel::threads() > 1;
        let mut table = Table { words, stride, share };

        let reduction = Reduction::new(isa, &primes, self.long.max_bits);
        table.reduce(&reduction, self.long, 0);
        if !self.is_square {
            let other = (!reduction.suits(self.short.max_bits))
                .then(|| Reduction::new(isa, &primes, self.short.max_bits));
            table.reduce(other.as_ref().unwrap_or(&reduction), self.short, start);
        }

        let cofactors = Cofactors::new(&primes, digits_for(limbs));
        let (count, short_start) = (n + m - 1, if self.is_square { 0 } else { start });
        let rows = table.words.chunks_exact_mut(stride).zip(primes_and_roots);
        parallel::for_each(share, rows.zip(&cofactors.scales), |((row, (p, root)), &scale)| {
            let roots = Roots::new(isa.wide(p), root, LOG_ORDER).with_products_times(scale);
            let engine: &dyn Engine = &roots;
            let schedule = Schedule::choose(n, m, engine.geometry()).expect("capacity overflow");
            let schedule = schedule.or_wrapped(n, engine.geometry());
            let (long, short) = (Words::U64(&row[..n]), Words::U64(&row[short_start..][..m]));
            let mut product = Scratch::new(count);
            engine.convolve(&schedule, long, short, WordsMut::U64(&mut product));
            row[..count].copy_from_slice(&product);
            row[count..].fill(0);
        });
        table.recombine(&Recombination::new(isa, &cofactors, limbs), count, self.sink)
    }
}

/// One row of least residues for each prime: first both operands, and then their product.
struct Table {
    words: Scratch<u64>,
    stride: usize,
    /// Whether threads share the work.
    share: bool,
}

impl Table {
    /// How many coefficients are converted in one task.
    fn task_len<I: Isa>(&self) -> usize {
        (CONVERSION_WORDS / (self.words.len() / self.stride)).next_multiple_of(columns::<I>())
    }

    /// Writes the operand's residues into each row, from `start`.
    fn reduce<I: Isa>(&mut self, reduction: &Reduction<I>, operand: Operand, start: usize) {
        let len = operand.len.next_multiple_of(columns::<I>());
        let step = if self.share { self.task_len::<I>() } else { len };
        let rows = self.words.chunks_exact_mut(self.stride);
        let mut pieces = Vec::from_iter(rows.map(|row| row[start..][..len].chunks_mut(step)));
        let tasks = (0..len)
            .step_by(step)
            .map(|first| (first, Vec::from_iter(pieces.iter_mut().filter_map(Iterator::next))));
        parallel::for_each(self.share, tasks, |(first, mut rows)| {
            reduction.write(operand.read, first, &mut rows);
        });
    }

    /// Hands over the first `count` coefficients, in rounds that stay in cache.
    fn recombine<I: Isa>(
        &self,
        constants: &Recombination<I>,
        count: usize,
        sink: Sink,
    ) -> Result<()> {
        let (step, record) = (self.task_len::<I>(), constants.record_len());
        let round = step * if self.share { 8 * parallel::threads() } else { 1 };
        let mut records = Scratch::<u64>::new(round.min(count) * record);
        for start in (0..count).step_by(round) {
            let records = &mut records[..round.min(count - start) * record];
            let tasks = (start..).step_by(step).zip(records.chunks_mut(step * record));
            parallel::for_each(self.share, tasks, |(first, records)| {
                constants.write(&self.words, self.stride, first, records);
            });
            for record in records.chunks_exact(record) {
                sink(record[0] == 1, &record[1..])?;
            }
        }
        Ok(())
    }
}

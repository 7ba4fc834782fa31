//! Runs a product of wide coefficients over its primes.

use super::basis::Cofactors;
use super::matrix::columns;
use super::primes::primes_and_roots;
use super::recombine::{Recombination, digits_for};
use super::residues::{Operand, Reduction};
use crate::Result;
use crate::crt::signed::Sink;
use crate::field::word::{Words, WordsMut};
use crate::isa::with_isa;
use crate::lanes::Arithmetics;
use crate::recipe::Operands;
use crate::recipe::tuning::CONVERSION_WORDS;
use crate::recipe::wide::{MANY_LOG_ORDER, ManyPrimes, primes_needed};
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;
use crate::transform::engine::Engine;
use crate::transform::product::Product;
use crate::transform::roots::Roots;

/// Hands `sink` the coefficients that the recipe wants, in order.
#[inline(never)]
pub(crate) fn multiply(
    recipe: &ManyPrimes,
    factors: Operands<Operand<'_>>,
    sink: Sink,
) -> Result<()> {
    with_isa!(|isa| multiply_on(isa, recipe, factors, sink))
}

fn multiply_on<I: Arithmetics>(
    isa: I,
    &ManyPrimes { slot, ref schedule, threads }: &ManyPrimes,
    Operands { long, short, is_square }: Operands<Operand<'_>>,
    sink: Sink,
) -> Result<()> {
    let primes_and_roots = primes_and_roots(primes_needed(slot));
    let primes = Vec::from_iter(primes_and_roots.iter().map(|&(p, _)| p));
    let [start, rest] = [long.len, short.len].map(|len| len.next_multiple_of(columns::<I>()));
    // An odd number of cache lines spreads the rows over the cache's sets.
    let stride = (start + rest).next_multiple_of(16) + 8;
    let mut table =
        Table { words: Scratch::new(stride.saturating_mul(primes.len())), stride, threads };

    let reduction = Reduction::new(isa, &primes, long.max_bits);
    table.reduce(&reduction, long, 0);
    if !is_square {
        let other = (!reduction.suits(short.max_bits))
            .then(|| Reduction::new(isa, &primes, short.max_bits));
        table.reduce(other.as_ref().unwrap_or(&reduction), short, start);
    }

    let (limbs, count) = (slot.div_ceil(8), schedule.sizes.wanted().len());
    let cofactors = Cofactors::new(&primes, digits_for(limbs));
    let rows = table.words.chunks_exact_mut(stride).zip(primes_and_roots);
    parallel::for_each(threads > 1, rows.zip(&cofactors.scales), |((row, (p, root)), &scale)| {
        let roots = Roots::new(isa.wide(p), root, MANY_LOG_ORDER).with_products_times(scale);
        let (x, y) = (Words::U64(&row[..long.len]), Words::U64(&row[start..][..short.len]));
        let mut product = Scratch::new(count);
        let factors = Product::of(Operands { long: x, short: y, is_square });
        roots.multiply(schedule, factors, WordsMut::U64(&mut product));
        row[..count].copy_from_slice(&product);
        row[count..].fill(0);
    });
    table.recombine(&Recombination::new(isa, &cofactors, limbs), count, sink)
}

/// One row of least residues for each prime: first both operands, and then their product.
struct Table {
    words: Scratch<u64>,
    stride: usize,
    /// How many share the work.
    threads: usize,
}

impl Table {
    /// How many coefficients are converted in one task.
    fn task_len<I: Arithmetics>(&self) -> usize {
        (CONVERSION_WORDS / (self.words.len() / self.stride)).next_multiple_of(columns::<I>())
    }

    /// Writes the operand's residues into each row, from `start`.
    fn reduce<I: Arithmetics>(&mut self, reduction: &Reduction<I>, operand: Operand, start: usize) {
        let len = operand.len.next_multiple_of(columns::<I>());
        let step = if self.threads > 1 { self.task_len::<I>() } else { len };
        let rows = self.words.chunks_exact_mut(self.stride);
        let mut pieces = Vec::from_iter(rows.map(|row| row[start..][..len].chunks_mut(step)));
        let tasks = (0..len)
            .step_by(step)
            .map(|first| (first, Vec::from_iter(pieces.iter_mut().filter_map(Iterator::next))));
        parallel::for_each(self.threads > 1, tasks, |(first, mut rows)| {
            reduction.write(operand.read, first, &mut rows);
        });
    }

    /// Hands over the first `count` coefficients, in rounds that stay in cache.
    fn recombine<I: Arithmetics>(
        &self,
        constants: &Recombination<I>,
        count: usize,
        sink: Sink,
    ) -> Result<()> {
        let (step, record) = (self.task_len::<I>(), constants.record_len());
        let round = step * if self.threads > 1 { 8 * self.threads } else { 1 };
        let mut records = Scratch::<u64>::new(round.min(count) * record);
        for start in (0..count).step_by(round) {
            let records = &mut records[..round.min(count - start) * record];
            let tasks = (start..).step_by(step).zip(records.chunks_mut(step * record));
            parallel::for_each(self.threads > 1, tasks, |(first, records)| {
                constants.write(&self.words, self.stride, first, records);
            });
            for record in records.chunks_exact(record) {
                sink(record[0] == 1, &record[1..])?;
            }
        }
        Ok(())
    }
}

//! Garner's form of the Chinese remainder theorem, in lanes.
//!
//! The integer with given residues is `Σ digit[i] · places[i]`, where digit i is below prime i.

use super::primes::{Family, MOST_PRIMES, PRIMES};
use super::runs::Runs;
use crate::field::modular;
use crate::simd::memory::Scratch;
use crate::simd::transfer::{by_lines, prefetch};
use crate::simd::{Isa, Lanes, WordLanes};
use crate::transform::network::checked;

/// How many coefficients are recombined at a time, within the level 1 cache.
pub(crate) const BATCH: usize = 256;

/// A product modulo each of its primes.
pub(crate) struct Residues<I: Isa> {
    pub(super) isa: I,
    pub(super) family: Family,
    /// At weight 1.
    pub(super) runs: Runs<I::Reg>,
    /// What each run must be multiplied by.
    pub(super) scales: [u64; MOST_PRIMES],
}

impl<I: Isa> Residues<I> {
    /// Room for the digits of one batch: `BATCH` words for each prime.
    pub(crate) fn batch_room() -> Scratch<I::Reg> {
        Scratch::new(MOST_PRIMES * BATCH / I::WIDTH)
    }

    /// Writes the digits of at most `BATCH` coefficients from `start`, a whole number of vectors in.
    pub(crate) fn digits(&self, start: usize, count: usize, room: &mut [I::Reg]) {
        let range = start / I::WIDTH..(start + count).div_ceil(I::WIDTH);
        let passes = [Self::digit::<0>, Self::digit::<1>, Self::digit::<2>, Self::digit::<3>];
        for (prime, pass) in passes.iter().enumerate().take(self.runs.primes()) {
            pass(self, &self.runs.get(prime)[range.clone()], room);
        }
    }

    fn digit<const PRIME: usize>(&self, residues: &[I::Reg], room: &mut [I::Reg]) {
        let (scale, row) = (self.scales[PRIME], &self.family.constants().factors[PRIME]);
        self.family.roots(self.isa)[PRIME].lanes.enter(
            #[inline(always)]
            move |lanes| {
                let own =
                    lanes.scaled(lanes.splat(lanes.encode(scale)), &lanes.constant(row[PRIME]));
                let mut factors = [own; PRIME];
                for (factor, &value) in factors.iter_mut().zip(row) {
                    *factor = lanes.constant(value);
                }
                let (earlier, out) = room.split_at_mut(PRIME * BATCH / I::WIDTH);
                let (out, earlier) =
                    (&mut out[..residues.len()], &earlier[..PRIME * BATCH / I::WIDTH]);
                let fetch =
                    |index| prefetch(residues.as_ptr().wrapping_add(index), 2 * 8 * BATCH as isize);
                by_lines(
                    out,
                    fetch,
                    #[inline(always)]
                    |index, out| {
                        // At most four terms of weight 1. A digit of a larger prime is below twice this one.
                        let mut sum = lanes.mul(checked(lanes, residues[index], 1), &own);
                        for (prime, factor) in factors.iter().enumerate() {
                            let digit = lanes.import(earlier[prime * BATCH / I::WIDTH + index]);
                            sum = lanes.add(sum, lanes.mul(checked(lanes, digit, 2), factor));
                        }
                        *out = lanes.export(if PRIME == 0 {
                            sum
                        } else {
                            lanes.reduce(checked(lanes, sum, 4))
                        });
                    },
                );
            },
        );
    }
}

/// The place values of the digits modulo m, and then the product of all `primes`.
pub(crate) fn places_modulo(m: u64, primes: usize) -> [u64; MOST_PRIMES + 1] {
    let mut places = [1 % m; MOST_PRIMES + 1];
    for prime in 0..primes {
        places[prime + 1] = modular::mul(places[prime], PRIMES[prime], m);
    }
    places
}

/// Replaces the digits of an unsigned product by its coefficients modulo a small number.
pub(super) struct Reducer<I: Isa> {
    lanes: I::Wide,
    places: [<I::Wide as Lanes>::Twiddle; MOST_PRIMES],
    primes: usize,
}

/// The moduli that a [`Reducer`] takes are from 2 to below this.
pub(crate) const REDUCER_LIMIT: u64 = 1 << 49;

impl<I: Isa> Reducer<I> {
    pub(super) fn new(isa: I, m: u64, primes: usize) -> Self {
        let (lanes, values) = (isa.wide(m), places_modulo(m, primes));
        Self {
            lanes,
            places: std::array::from_fn(|prime| lanes.constant_by_division(values[prime])),
            primes,
        }
    }

    /// Leaves `count` results in the place of the first digits.
    pub(super) fn reduce(&self, count: usize, room: &mut [I::Reg]) {
        self.lanes.enter(
            #[inline(always)]
            move |lanes| {
                let (first, rest) = room.split_at_mut(BATCH / I::WIDTH);
                let (first, places) = (&mut first[..count.div_ceil(I::WIDTH)], self.places);
                for (index, x) in first.iter_mut().enumerate() {
                    let mut sum = lanes.mul(lanes.import(*x), &places[0]);
                    for prime in 1..MOST_PRIMES {
                        if prime < self.primes {
                            let digit = lanes.import(rest[(prime - 1) * BATCH / I::WIDTH + index]);
                            sum = lanes.add(sum, lanes.mul(digit, &places[prime]));
                        }
                    }
                    *x = lanes.export(lanes.reduce(checked(lanes, sum, 4)));
                }
            },
        );
    }
}

/// Fills `out` by calling `finish` with the digits of each coefficient of a batch.
///
/// A signed product's negative coefficients come out too large by the product of the primes, and
/// exactly those have a top digit in the upper half of its range. `finish` is told which they are.
#[inline(always)]
pub(crate) fn for_each_value<T>(
    digits: &[[u64; BATCH]],
    signed: bool,
    out: &mut [T],
    finish: impl Fn(&[u64], bool) -> T,
) {
    #[inline(always)]
    fn with_primes<T, const N: usize>(
        digits: &[[u64; BATCH]],
        signed: bool,
        out: &mut [T],
        finish: impl Fn(&[u64], bool) -> T,
    ) {
        let (digits, half) = (&digits[..N], if signed { PRIMES[N - 1] / 2 } else { PRIMES[N - 1] });
        for (index, slot) in (0..BATCH).zip(out) {
            let own: [u64; N] = std::array::from_fn(|prime| digits[prime][index]);
            *slot = finish(&own, own[N - 1] as i64 > half as i64);
        }
    }
    match digits.len() {
        1 => with_primes::<T, 1>(digits, signed, out, finish),
        2 => with_primes::<T, 2>(digits, signed, out, finish),
        3 => with_primes::<T, 3>(digits, signed, out, finish),
        _ => with_primes::<T, 4>(digits, signed, out, finish),
    }
}

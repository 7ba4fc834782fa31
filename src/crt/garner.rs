//! Garner's form of the Chinese remainder theorem, in lanes.
//!
//! The integer with given residues is `Σ digit[i] · places[i]`, where digit i is below prime i.

use super::basis::{Basis, Vector};
use super::primes::{Family, MOST_PRIMES, PRIMES};
use super::runs::Runs;
use crate::isa::transfer::prefetch;
use crate::isa::vectorized;
use crate::lanes::stages::fill_in_stages;
use crate::lanes::{Lanes, WordLanes};
use crate::runtime::memory::Scratch;
use crate::transform::network::checked;

/// How many coefficients are recombined at a time, within the level 1 cache.
pub(crate) const BATCH: usize = 512;

/// A product modulo each of its primes.
pub(crate) struct Residues<B: Basis> {
    pub(super) basis: B,
    pub(super) family: Family,
    /// At weight 1.
    pub(super) runs: Runs<Vector<B>>,
    /// What each run must be multiplied by.
    pub(super) scales: [u64; MOST_PRIMES],
}

impl<B: Basis> Residues<B> {
    /// Room for the digits of one batch: `BATCH` words for each prime.
    pub(crate) fn batch_room() -> Scratch<Vector<B>> {
        Scratch::new(MOST_PRIMES * BATCH / B::Lanes::WIDTH)
    }

    pub(crate) fn lanes(&self, prime: usize) -> &B::Lanes {
        &self.basis.roots(self.family)[prime].lanes
    }

    /// Writes the digits of at most `BATCH` coefficients from `start`, a whole number of vectors in.
    pub(crate) fn digits(&self, start: usize, count: usize, room: &mut [Vector<B>]) {
        self.imported_digits(start, count, room);
        let (primes, vectors) = (self.runs.primes(), count.div_ceil(B::Lanes::WIDTH));
        self.lanes(0).enter(
            #[inline(always)]
            move |lanes| {
                for row in room.chunks_exact_mut(BATCH / B::Lanes::WIDTH).take(primes) {
                    for digit in row.iter_mut().take(vectors) {
                        *digit = lanes.to_integers(*digit);
                    }
                }
            },
        );
    }

    /// As `digits`, and leaves them in the lanes' own form, which is the same for every prime.
    pub(crate) fn imported_digits(&self, start: usize, count: usize, room: &mut [Vector<B>]) {
        let range = start / B::Lanes::WIDTH..(start + count).div_ceil(B::Lanes::WIDTH);
        let passes = [Self::digit::<1>, Self::digit::<2>, Self::digit::<3>, Self::digit::<4>];
        for (prime, pass) in passes.iter().enumerate().take(self.runs.primes()) {
            pass(self, &self.runs.get(prime)[range.clone()], room);
        }
    }

    /// The digit of the last of N primes.
    fn digit<const N: usize>(&self, residues: &[Vector<B>], room: &mut [Vector<B>]) {
        let (scale, row) = (self.scales[N - 1], &self.family.constants().factors[N - 1]);
        self.lanes(N - 1).enter(
            #[inline(always)]
            move |lanes| {
                let (last, vectors) = (N - 1, BATCH / B::Lanes::WIDTH);
                let own =
                    lanes.scaled(lanes.splat(lanes.encode(scale)), &lanes.constant(row[last]));
                let mut factors = [own; N];
                for (factor, &value) in factors[..last].iter_mut().zip(row) {
                    *factor = lanes.constant(value);
                }
                let (earlier, out) = room.split_at_mut(last * vectors);
                let (out, earlier) = (&mut out[..residues.len()], &earlier[..last * vectors]);
                let fetch =
                    |index| prefetch(residues.as_ptr().wrapping_add(index), 2 * 8 * BATCH as isize);
                fill_in_stages::<B::Lanes, _>(
                    out,
                    fetch,
                    #[inline(always)]
                    |index| {
                        let mut terms = [checked(lanes, residues[index], 1); N];
                        for (prime, term) in terms[..last].iter_mut().enumerate() {
                            // A larger prime's digit is below twice this one, and in `f64` below 2^49.
                            *term = checked(lanes, earlier[prime * vectors + index], 2);
                        }
                        if N == 1 {
                            [lanes.mul(terms[0], &own); 2]
                        } else {
                            lanes.start_dot(terms, &factors)
                        }
                    },
                    #[inline(always)]
                    |sum| {
                        let light = if N == 1 { sum[0] } else { lanes.finish_dot(sum) };
                        lanes.normalize(checked(lanes, light, 1))
                    },
                );
            },
        );
    }
}

/// A signed product's negative coefficients come out too large by the product of the primes, and
/// exactly those have a top digit in the upper half of its range.
#[inline(always)]
fn is_negative(top_digit: u64, primes: usize) -> bool {
    top_digit as i64 > (PRIMES[primes - 1] / 2) as i64
}

/// Adds a digit after those of `primes`, which is 1 for each negative coefficient of a batch.
pub(super) fn append_signs(primes: usize, rows: &mut [[u64; BATCH]]) {
    let [top, signs] = rows.get_disjoint_mut([primes - 1, primes]).expect("a row is free");
    vectorized(
        #[inline(always)]
        move || {
            for (sign, &digit) in signs.iter_mut().zip(&*top) {
                *sign = is_negative(digit, primes).into();
            }
        },
    );
}

/// Fills `out` in lanes, by calling `finish` with the digits of each coefficient of a batch, and with
/// whether it [`is_negative`].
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
        let digits = &digits[..N];
        for (index, slot) in (0..BATCH).zip(out) {
            let own: [u64; N] = std::array::from_fn(|prime| digits[prime][index]);
            *slot = finish(&own, signed & is_negative(own[N - 1], N));
        }
    }
    vectorized(
        #[inline(always)]
        move || match digits.len() {
            1 => with_primes::<T, 1>(digits, signed, out, finish),
            2 => with_primes::<T, 2>(digits, signed, out, finish),
            3 => with_primes::<T, 3>(digits, signed, out, finish),
            _ => with_primes::<T, 4>(digits, signed, out, finish),
        },
    );
}

//! Schoolbook modulo a word, down columns in the lanes of split products.

use crate::Word;
use crate::crt::garner::BATCH;
use crate::crt::reducer::{Reducer, places_modulo};
use crate::isa::transfer::convert;
use crate::isa::{Isa, with_isa};
use crate::lanes::Arithmetics;
use crate::limbs::mul::columns::{self, MOST_DIGITS, Padded};
use crate::runtime::memory::Scratch;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// Column sums are carried into digits of this many bits, which a [`Reducer`] takes.
const CARRIED_BITS: u32 = 48;

/// Fills `out` from coefficient `first`. The factors are reduced, and the shorter is within [`MOST_DIGITS`].
pub(super) fn multiply<W: Word>(out: &mut [W], long: &[W], short: &[W], first: usize, m: u64) {
    debug_assert!(short.len() <= MOST_DIGITS);
    with_isa!(|isa| multiply_on(isa, out, [long, short], first, m));
}

fn multiply_on<I: Arithmetics, W: Word>(
    isa: I,
    out: &mut [W],
    [long, short]: [&[W]; 2],
    first: usize,
    m: u64,
) {
    // A coefficient is below 2^9 · m².
    let digits = if m <= 1 << 43 { 2 } else { 3 };
    let places = places_modulo(m, &[1 << CARRIED_BITS; 2][..digits - 1]);
    let (reducer, plane) = (Reducer::new(isa, m, &places[..digits]), 2 * BATCH / I::WIDTH);
    let vectors = Padded::vectors::<I>(BATCH + short.len()) + Padded::vectors::<I>(short.len());
    let mut scratch = Scratch::<I::Reg>::new(3 * plane + vectors);
    let (sums, space) = scratch.split_at_mut(3 * plane);
    for (start, out) in (first..).step_by(BATCH).zip(out.chunks_mut(BATCH)) {
        let from = start.saturating_sub(short.len() - 1);
        let factors = [&long[from..long.len().min(start + BATCH)], short];
        let columns = start - from..start - from + out.len();
        // A word too wide for a digit is two halves, and Karatsuba needs three products.
        let parts: &[[u64; 2]] = if m <= 1 << I::DIGIT_BITS { &[[!0, 0]] } else { &HALVES };
        for (&masks, sums) in parts.iter().zip(sums.chunks_exact_mut(plane)) {
            column_sums(isa, factors, masks, columns.clone(), space, sums);
        }
        let (rows, count) =
            (&mut cast_slice_mut(sums)[0], out.len().next_multiple_of(2 * I::WIDTH));
        if parts.len() == 1 {
            carry_columns(isa, rows, count, whole_words::<I>);
        } else {
            carry_columns(isa, rows, count, joined_halves::<I>);
        }
        reducer.reduce(isa, out.len(), sums);
        convert(out, cast_slice::<_, u64>(sums));
    }
}

/// The low and the high column sums of up to three products. Each is of magnitude below 2^61.
type Sums = [[i64; BATCH]; 6];

/// Replaces the first three rows by the digits of `count` coefficients. `columns` gives one
/// coefficient in base 2^`CARRIED_BITS`, before its carries.
#[inline(always)]
fn carry_columns<I: Isa>(
    isa: I,
    rows: &mut Sums,
    count: usize,
    columns: impl Fn(&Sums, usize) -> [i64; 3],
) {
    isa.enter(
        #[inline(always)]
        move || {
            for index in 0..count.min(BATCH) {
                let [first, second, third] = columns(rows, index);
                let [first, carry] = shifted(first, 0);
                let [second, carry] = shifted(second + carry, 0);
                (rows[0][index], rows[1][index], rows[2][index]) = (first, second, third + carry);
            }
        },
    );
}

/// x · 2^`bits` as a digit and the signed rest.
#[inline(always)]
fn shifted(x: i64, bits: u32) -> [i64; 2] {
    [(x << bits) & ((1 << CARRIED_BITS) - 1), x >> (CARRIED_BITS - bits)]
}

#[inline(always)]
fn whole_words<I: Isa>(rows: &Sums, index: usize) -> [i64; 3] {
    let [second, third] = shifted(rows[1][index], I::DIGIT_BITS - CARRIED_BITS);
    [rows[0][index], second, third]
}

/// From Karatsuba's three products, whose high sums are below 2^25.
#[inline(always)]
fn joined_halves<I: Isa>(rows: &Sums, index: usize) -> [i64; 3] {
    let part = |part: usize| [rows[2 * part][index], rows[2 * part + 1][index]];
    let (low, high, both) = (part(0), part(1), part(2));
    let middle = [both[0] - low[0] - high[0], both[1] - low[1] - high[1]];
    let raised = |sum: i64| sum << (I::DIGIT_BITS - 32);
    // The sums at 2^32 and at 2^64 each straddle two digits.
    let at_32 = shifted(middle[0] + raised(low[1]), 32);
    let at_64 = shifted(high[0] + raised(middle[1]), 64 - CARRIED_BITS);
    [low[0] + at_32[0], at_32[1] + at_64[0], at_64[1] + raised(high[1])]
}

/// The masks for the low half, the high half and their sum.
const HALVES: [[u64; 2]; 3] = [[0xffff_ffff, 0], [0, !0], [0xffff_ffff, !0]];

/// Writes `BATCH` low sums and then `BATCH` high ones, for the digits `(x & low) + (x >> 32 & high)`.
fn column_sums<I: Isa, W: Word>(
    isa: I,
    [long, short]: [&[W]; 2],
    [low, high]: [u64; 2],
    columns: std::ops::Range<usize>,
    space: &mut [I::Reg],
    sums: &mut [I::Reg],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let (long_space, short_space) = space.split_at_mut(Padded::vectors::<I>(long.len()));
            let x = Padded::new::<I>(
                long_space,
                long.len(),
                #[inline(always)]
                |digits| {
                    fill(
                        digits,
                        long,
                        low,
                        high,
                        #[inline(always)]
                        |x| isa.multiplicand(x),
                    );
                },
            );
            let y = Padded::new::<I>(
                short_space,
                short.len(),
                #[inline(always)]
                |digits| {
                    fill(
                        digits,
                        short,
                        low,
                        high,
                        #[inline(always)]
                        |y| isa.multiplier(y, I::DIGIT_BITS),
                    );
                },
            );
            let (lows, highs) = sums.split_at_mut(BATCH / I::WIDTH);
            let pairs = lows.as_chunks_mut::<2>().0.iter_mut().zip(highs.as_chunks_mut::<2>().0);
            for (first, (lows, highs)) in columns.step_by(2 * I::WIDTH).zip(pairs) {
                let [lower, upper] = columns::product(isa, x, y, first);
                (*lows, *highs) = ([lower[0], upper[0]], [lower[1], upper[1]]);
            }
        },
    );
}

#[inline(always)]
fn fill<V: bytemuck::Pod, W: Word>(
    digits: &mut [V],
    words: &[W],
    low: u64,
    high: u64,
    form: impl Fn(V) -> V,
) {
    let last = digits.len() - 1;
    (digits[last - 1], digits[last]) = (Zeroable::zeroed(), Zeroable::zeroed());
    for (digit, &word) in cast_slice_mut::<V, u64>(digits).iter_mut().zip(words) {
        *digit = (word.into() & low) + (word.into() >> 32 & high);
    }
    for digit in digits {
        *digit = form(*digit);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tallest_columns_are_exact() {
        let short = MOST_DIGITS;
        for (m, long) in [(1 << 50, short), (1 << 50, 1301), (1 << 52, 1301), (u64::MAX, 1301)] {
            let mut out = vec![7; long + short - 1];
            multiply(&mut out, &vec![m - 1; long], &vec![m - 1; short], 0, m);
            // (−1)² times the number of terms.
            let terms = (1..long + short).map(|k| k.min(short).min(long + short - k) as u64);
            assert!(out.into_iter().eq(terms), "{long} by {short} modulo {m}");
        }
    }
}

//! Schoolbook products modulo a word.

use crate::Word;
use crate::field::reciprocal::Reciprocal;
use crate::limbs::columns::{self, MOST_DIGITS, Padded};
use crate::simd::memory::Scratch;
use crate::simd::{Isa, Kernel, dispatch};
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// Results computed at a time, within the level 1 cache.
const BLOCK: usize = 512;

/// The terms `long[i] · short[j]` with i + j = `index`.
#[inline(always)]
pub(super) fn terms<'a, T: Copy, U: Copy>(
    long: &'a [T],
    short: &'a [U],
    index: usize,
) -> impl Iterator<Item = (T, U)> {
    let first = index.saturating_sub(long.len() - 1);
    long[..=index - first].iter().rev().copied().zip(short[first..].iter().copied())
}

/// For a handful of terms, which may be unreduced.
pub(super) fn plain<W: Word>(out: &mut [W], long: &[W], short: &[W], m: u64) {
    let m = u128::from(m);
    for (index, slot) in out.iter_mut().enumerate() {
        let sum = terms(long, short, index).fold(0, |sum: u128, (x, y)| {
            let term = u128::from(x.into()) * u128::from(y.into());
            // A term and a residue together always fit.
            sum.checked_add(term).unwrap_or_else(|| sum % m + term)
        });
        *slot = W::truncate((sum % m) as u64);
    }
}

/// For reduced factors, the shorter within [`MOST_DIGITS`].
pub(super) fn in_lanes<W: Word>(out: &mut [W], long: &[W], short: &[W], m: u64) {
    debug_assert!(short.len() <= MOST_DIGITS);
    dispatch(Job { out, long, short, m });
}

struct Job<'a, W> {
    out: &'a mut [W],
    long: &'a [W],
    short: &'a [W],
    m: u64,
}

impl<W: Word> Kernel for Job<'_, W> {
    type Output = ();

    fn run<I: Isa>(self, isa: I) {
        let Self { out, long, short, m } = self;
        let (divisor, plane) = (Reciprocal::new(m), 2 * BLOCK / I::WIDTH);
        let rooms = Padded::room::<I>(BLOCK + short.len()) + Padded::room::<I>(short.len());
        let mut scratch = Scratch::<I::Reg>::new(3 * plane + rooms);
        let (sums, room) = scratch.split_at_mut(3 * plane);
        for (start, out) in (0_usize..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
            let from = start.saturating_sub(short.len() - 1);
            let factors = [&long[from..long.len().min(start + BLOCK)], short];
            let columns = start - from..start - from + out.len();
            // A word too wide for a digit is two halves, and Karatsuba needs three products.
            let parts: &[[u64; 2]] = if m <= 1 << I::DIGIT_BITS { &[[!0, 0]] } else { &HALVES };
            for (&masks, sums) in parts.iter().zip(sums.chunks_exact_mut(plane)) {
                column_sums(isa, factors, masks, columns.clone(), room, sums);
            }
            let words: &[[i64; BLOCK]; 6] = &cast_slice(sums)[0];
            if parts.len() == 1 {
                for (index, slot) in (0..BLOCK).zip(out) {
                    let [low, high] = [0, 1].map(|half| i128::from(words[half][index]));
                    *slot = W::truncate(divisor.rem((low + (high << I::DIGIT_BITS)) as u128));
                }
            } else {
                join_halves::<I, W>(words, divisor, out);
            }
        }
    }
}

/// Reduces Karatsuba's three products, each in column sums below 2^61 at 1 and below 2^25 at a digit.
#[inline(always)]
fn join_halves<I: Isa, W: Word>(sums: &[[i64; BLOCK]; 6], divisor: Reciprocal, out: &mut [W]) {
    let bits = I::DIGIT_BITS;
    let word_place = u128::from(divisor.rem(1 << 64));
    let top_place = u128::from(divisor.rem(word_place << bits));
    for (index, slot) in (0..BLOCK).zip(out) {
        let part = |part: usize| [sums[2 * part][index], sums[2 * part + 1][index]];
        let (low, high, both) = (part(0), part(1), part(2));
        let middle = [0, 1].map(|half| both[half] - low[half] - high[half]);
        let bottom = i128::from(low[0]) + (i128::from(middle[0] + (low[1] << (bits - 32))) << 32);
        let above = (bottom >> 64) as i64 + high[0] + (middle[1] << (bits - 32));
        // The whole is not negative, so neither is its top. The parts fold to below m · 2^53 + 2^64.
        let (digit, top) = ((above & ((1 << bits) - 1)) as u64, (high[1] + (above >> bits)) as u64);
        let folded = u128::from(digit) * word_place + u128::from(top) * top_place;
        *slot = W::truncate(divisor.rem(folded + u128::from(bottom as u64)));
        // Keeps the loop out of vector registers, where it takes twice as long.
        std::hint::black_box(());
    }
}

/// The masks for the low half, the high half and their sum.
const HALVES: [[u64; 2]; 3] = [[0xffff_ffff, 0], [0, !0], [0xffff_ffff, !0]];

/// Writes `BLOCK` low sums and then `BLOCK` high ones, for the digits `(x & low) + (x >> 32 & high)`.
fn column_sums<I: Isa, W: Word>(
    isa: I,
    [long, short]: [&[W]; 2],
    [low, high]: [u64; 2],
    columns: std::ops::Range<usize>,
    room: &mut [I::Reg],
    sums: &mut [I::Reg],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let (long_room, short_room) = room.split_at_mut(Padded::room::<I>(long.len()));
            let x = Padded::new::<I>(
                long_room,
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
                short_room,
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
            let (lows, highs) = sums.split_at_mut(BLOCK / I::WIDTH);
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

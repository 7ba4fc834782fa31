//! Schoolbook modulo 2^64 or a small number, on blocks of coefficients that stay in registers.

use super::loops::terms;
use crate::Word;
use crate::field::modular::mul_low_halves;
use crate::isa::vectorized;
use crate::lanes::{Twiddle, shoup};
use crate::recipe::tuning::PLAIN_WRAPPING_TERMS;
use crate::runtime::memory::with_scratch;

const BLOCK: usize = 16;

/// The coefficients for one copy of the long factor's words, which stays in the level 1 cache.
const PIECE: usize = 16 * BLOCK;

/// Fills `out` from coefficient `first`, modulo 2^64. If all words are `narrow`, which is within
/// `i32`, a term is one instruction.
pub(super) fn multiply(out: &mut [u64], long: &[u64], short: &[u64], first: usize, narrow: bool) {
    if long.len().saturating_mul(short.len()) <= PLAIN_WRAPPING_TERMS {
        for (index, slot) in (first..).zip(out) {
            let add = |sum: u64, (x, y): (u64, u64)| sum.wrapping_add(x.wrapping_mul(y));
            *slot = terms(long, short, index).fold(0, add);
        }
    } else if narrow {
        in_blocks(out, long, short, first, Wrapping::<true>);
    } else {
        in_blocks(out, long, short, first, Wrapping::<false>);
    }
}

/// The same modulo m, from 2 to 2^30. The factors are reduced.
pub(super) fn multiply_modulo<W: Word>(
    out: &mut [W],
    long: &[W],
    short: &[W],
    first: usize,
    m: u64,
) {
    in_blocks(out, long, short, first, Modulo::new(m));
}

/// How terms are summed in a word.
trait Arithmetic: Copy {
    /// How many terms a sum takes between folds.
    const RUN: usize;

    fn term(self, x: u64, y: u64) -> u64;

    /// Makes room for another run, and keeps the residue.
    #[inline(always)]
    fn fold(self, sum: u64) -> u64 {
        sum
    }

    #[inline(always)]
    fn finish(self, sum: u64) -> u64 {
        sum
    }
}

#[derive(Clone, Copy)]
struct Wrapping<const NARROW: bool>;

impl<const NARROW: bool> Arithmetic for Wrapping<NARROW> {
    const RUN: usize = usize::MAX;

    #[inline(always)]
    fn term(self, x: u64, y: u64) -> u64 {
        if NARROW { (i64::from(x as i32) * i64::from(y as i32)) as u64 } else { x.wrapping_mul(y) }
    }
}

#[derive(Clone, Copy)]
struct Modulo {
    m: u32,
    /// 2^32 modulo m.
    radix: u32,
    /// Shoup's companions of `radix` and of 1.
    companion: u32,
    reciprocal: u32,
}

impl Modulo {
    #[inline]
    fn new(m: u64) -> Self {
        debug_assert!((2..=1 << 30).contains(&m));
        let Twiddle { root, companion } = shoup(1 << 32, m, 32);
        let [m, radix, companion, reciprocal] =
            [m, root, companion, (1 << 32) / m].map(|x| x as u32);
        Self { m, radix, companion, reciprocal }
    }
}

impl Arithmetic for Modulo {
    /// A term is below 2^60, and a folded sum below 2^62.
    const RUN: usize = 12;

    #[inline(always)]
    fn term(self, x: u64, y: u64) -> u64 {
        debug_assert!(x.max(y) < self.m.into());
        mul_low_halves(x, y)
    }

    #[inline(always)]
    fn fold(self, sum: u64) -> u64 {
        mul_low_halves(sum >> 32, self.radix.into()) + u64::from(sum as u32)
    }

    /// Each half's quotient is short by less than 2, which leaves below 4m.
    #[inline(always)]
    fn finish(self, sum: u64) -> u64 {
        let Self { m, companion, reciprocal, .. } = self;
        let quotient = (mul_low_halves(sum >> 32, companion.into()) >> 32)
            + (mul_low_halves(sum, reciprocal.into()) >> 32);
        let rest = (self.fold(sum) as u32).wrapping_sub((quotient as u32).wrapping_mul(m));
        let rest = rest.min(rest.wrapping_sub(2 * m));
        debug_assert!(rest < 2 * m);
        rest.min(rest.wrapping_sub(m)).into()
    }
}

fn in_blocks<W: Word, A: Arithmetic>(
    out: &mut [W],
    long: &[W],
    short: &[W],
    from: usize,
    arithmetic: A,
) {
    let reach = short.len() - 1;
    with_scratch(reach + out.len().min(PIECE).next_multiple_of(BLOCK), |padded: &mut [W]| {
        for (start, out) in (from..).step_by(PIECE).zip(out.chunks_mut(PIECE)) {
            // padded[i] is long[start + i − reach], or zero.
            let words = &long[start.saturating_sub(reach)..long.len().min(start + out.len())];
            if words.len() < padded.len() {
                padded.fill(W::truncate(0));
            }
            padded[reach.saturating_sub(start)..][..words.len()].copy_from_slice(words);
            let padded = &*padded;
            vectorized(
                #[inline(always)]
                move || {
                    for (first, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
                        let end = short.len().min(start + first + BLOCK);
                        let factors = &short[(start + first + 1).saturating_sub(long.len())..end];
                        let block =
                            block(&padded[first + short.len() - end..], factors, arithmetic);
                        match out.first_chunk_mut() {
                            Some(whole) => *whole = block,
                            None => out.copy_from_slice(&{ block }[..out.len()]),
                        }
                    }
                },
            );
        }
    });
}

/// The sum of each window of `words` times its factor, from the last.
#[inline(always)]
fn block<W: Word, A: Arithmetic>(words: &[W], factors: &[W], arithmetic: A) -> [W; BLOCK] {
    let (mut sums, mut left) = ([0_u64; BLOCK], A::RUN);
    for (window, &factor) in words.windows(BLOCK).zip(factors.iter().rev()) {
        if A::RUN < usize::MAX && left == 0 {
            sums.iter_mut().for_each(|sum| *sum = arithmetic.fold(*sum));
            left = A::RUN;
        }
        left -= 1;
        for (sum, &word) in sums.iter_mut().zip(window) {
            *sum = sum.wrapping_add(arithmetic.term(word.into(), factor.into()));
        }
    }
    let mut results = [W::truncate(0); BLOCK];
    for (result, sum) in results.iter_mut().zip(sums) {
        *result = W::truncate(arithmetic.finish(sum));
    }
    results
}

#[cfg(test)]
mod tests {
    use super::*;

    const MODULI: [u64; 7] = [2, 3, 65537, 998_244_353, 3 << 28 | 1, (1 << 30) - 35, 1 << 30];

    #[test]
    fn the_largest_sums_have_room_and_are_reduced() {
        for m in MODULI {
            let modulo = Modulo::new(m);
            let run = Modulo::RUN as u128 * u128::from(m - 1).pow(2);
            let folded = u128::from(u32::MAX) * u128::from(m);
            assert!(run + folded <= u64::MAX.into(), "{m}");
            let halves = [0, 1, m - 1, m, 2 * m - 1, 3 * m, (1 << 32) - 2, (1 << 32) - 1];
            for sum in halves.into_iter().flat_map(|high| halves.map(|low| high << 32 | low)) {
                assert!(u128::from(modulo.fold(sum)) <= folded);
                assert_eq!([modulo.finish(sum), modulo.fold(sum) % m], [sum % m; 2], "{sum}, {m}");
            }
        }
    }

    #[test]
    fn the_largest_residues_are_exact_at_every_number_of_terms() {
        for (m, short) in MODULI.into_iter().flat_map(|m| (1..40).chain([230]).map(move |n| (m, n)))
        {
            for long in [short, PIECE + 71] {
                // (−1)² times the number of terms.
                let count = long + short - 1;
                let expected = (1..=count).map(|k| k.min(short).min(count + 1 - k) as u64 % m);
                let (mut wide, mut narrow) = (vec![7; count], vec![7; count]);
                multiply_modulo(&mut wide, &vec![m - 1; long], &vec![m - 1; short], 0, m);
                let top = m as u32 - 1;
                multiply_modulo(&mut narrow, &vec![top; long], &vec![top; short], 0, m);
                assert!(expected.eq(wide.iter().copied()), "{long} by {short} modulo {m}");
                assert!(narrow.into_iter().map(u64::from).eq(wide));
            }
        }
    }
}

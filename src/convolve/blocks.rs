//! Schoolbook modulo 2^64, on blocks of coefficients that stay in registers.

use super::short::terms;
use crate::crossover::PLAIN_WRAPPING_TERMS;
use crate::simd::{memory::with_scratch, vectorized};

const BLOCK: usize = 16;

/// The coefficients for one copy of the long factor's words, which stays in the level 1 cache.
const PIECE: usize = 16 * BLOCK;

/// out = long · short. If all words are `narrow`, which is within `i32`, a term is one instruction.
pub(super) fn multiply(out: &mut [u64], long: &[u64], short: &[u64], narrow: bool) {
    if long.len().saturating_mul(short.len()) <= PLAIN_WRAPPING_TERMS {
        for (index, slot) in out.iter_mut().enumerate() {
            let add = |sum: u64, (x, y): (u64, u64)| sum.wrapping_add(x.wrapping_mul(y));
            *slot = terms(long, short, index).fold(0, add);
        }
    } else if let [factor] = *short {
        // With no sums to keep, the padded copy would be half of the time.
        vectorized(
            #[inline(always)]
            move || out.iter_mut().zip(long).for_each(|(slot, x)| *slot = x.wrapping_mul(factor)),
        );
    } else if narrow {
        in_blocks(out, long, short, |x, y| (i64::from(x as i32) * i64::from(y as i32)) as u64);
    } else {
        in_blocks(out, long, short, u64::wrapping_mul);
    }
}

fn in_blocks(out: &mut [u64], long: &[u64], short: &[u64], term: impl Fn(u64, u64) -> u64 + Copy) {
    let reach = short.len() - 1;
    with_scratch(reach + out.len().min(PIECE).next_multiple_of(BLOCK), |padded: &mut [u64]| {
        for (start, out) in (0_usize..).step_by(PIECE).zip(out.chunks_mut(PIECE)) {
            // padded[i] is long[start + i − reach], or zero.
            let words = &long[start.saturating_sub(reach)..long.len().min(start + out.len())];
            if words.len() < padded.len() {
                padded.fill(0);
            }
            padded[reach.saturating_sub(start)..][..words.len()].copy_from_slice(words);
            let padded = &*padded;
            vectorized(
                #[inline(always)]
                move || {
                    for (first, out) in (0..).step_by(BLOCK).zip(out.chunks_mut(BLOCK)) {
                        let end = short.len().min(start + first + BLOCK);
                        let factors = &short[(start + first + 1).saturating_sub(long.len())..end];
                        let windows = padded[first + short.len() - end..].windows(BLOCK);
                        let mut sums = [0_u64; BLOCK];
                        for (window, &factor) in windows.zip(factors.iter().rev()) {
                            for (sum, &word) in sums.iter_mut().zip(window) {
                                *sum = sum.wrapping_add(term(word, factor));
                            }
                        }
                        match out.first_chunk_mut() {
                            Some(whole) => *whole = sums,
                            None => out.copy_from_slice(&{ sums }[..out.len()]),
                        }
                    }
                },
            );
        }
    });
}

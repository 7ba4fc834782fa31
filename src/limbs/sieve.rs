//! The primes, by the sieve of Eratosthenes on one segment of the odd numbers at a time.

use std::ops::RangeInclusive;

/// The odd numbers in a segment, which fits the first cache.
const SEGMENT: usize = 1 << 15;
/// The primes whose multiples are copied from a pattern, which repeats after their product.
const SMALL_PRIMES: [usize; 4] = [3, 5, 7, 11];
const PERIOD: usize = 3 * 5 * 7 * 11;

/// Entry i is 1 if no small prime divides 2i + 1.
const PATTERN: [u8; PERIOD] = {
    let (mut pattern, mut index) = ([0; PERIOD], 0);
    while index < PERIOD {
        let (odd, [p, q, r, s]) = (2 * index + 1, SMALL_PRIMES);
        pattern[index] = (odd % p != 0 && odd % q != 0 && odd % r != 0 && odd % s != 0) as u8;
        index += 1;
    }
    pattern
};

/// Visits the odd primes in a range that ends below 2^63, in order.
pub(super) fn for_each_odd_prime(range: RangeInclusive<u64>, visit: &mut dyn FnMut(u64)) {
    let small = SMALL_PRIMES.into_iter().map(|prime| prime as u64);
    small.filter(|prime| range.contains(prime)).for_each(&mut *visit);
    // Index i stands for 2i + 1.
    let (first, end) = (*range.start().max(&13) / 2, range.end().div_ceil(2));
    if first >= end {
        return;
    }
    // Each prime that sieves, with the index of its next multiple.
    let mut multiples = Vec::new();
    for_each_odd_prime(13..=range.end().isqrt(), &mut |prime| {
        let factor = (2 * first + 1).div_ceil(prime).max(prime) | 1;
        multiples.push((prime as usize, factor * prime / 2));
    });
    let mut segment = Vec::new();
    for start in (first..end).step_by(SEGMENT) {
        let len = (end - start).min(SEGMENT as u64) as usize;
        segment.clear();
        segment.extend_from_slice(&PATTERN[(start % PERIOD as u64) as usize..]);
        while segment.len() < len {
            segment.extend_from_slice(&PATTERN);
        }
        segment.truncate(len);
        for (prime, next) in multiples.iter_mut().filter(|(_, next)| *next < start + len as u64) {
            let mut index = (*next - start) as usize;
            while let Some(entry) = segment.get_mut(index) {
                *entry = 0;
                index += *prime;
            }
            *next = start + index as u64;
        }
        // A mask for each 64 entries spares an unpredictable branch for each one.
        segment.resize(len.next_multiple_of(64), 0);
        for (block, entries) in (start..).step_by(64).zip(segment.as_chunks::<64>().0) {
            let mut mask = entries.as_chunks::<8>().0.iter().rev().fold(0, |mask, &bytes| {
                mask << 8 | u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
            });
            while mask != 0 {
                visit(2 * (block + u64::from(mask.trailing_zeros())) + 1);
                mask &= mask - 1;
            }
        }
    }
}

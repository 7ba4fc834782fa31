//! The factorial from its prime factors, so that most of the work is in squares.

use super::linear::{shifted_left, trim};
use super::mul::{mul, square};
use super::tree::Factors;
use crate::recipe::tuning::{PARALLEL_FACTORIAL, SIEVED_FACTORIAL};
use crate::runtime::parallel;

/// n!, possibly with high zeros.
pub(crate) fn factorial(n: u32) -> Vec<u64> {
    if n < SIEVED_FACTORIAL {
        let mut factors = Factors::new();
        (2..=n).for_each(|factor| factors.push_word(factor.into()));
        return factors.product();
    }
    // Group i has the odd primes whose exponent has bit i set. No exponent passes that of 3.
    let mut groups: Vec<_> = (0..=exponent(n, 3).ilog2()).map(|_| Factors::new()).collect();
    for_each_odd_prime(n, |prime| {
        let mut bits = exponent(n, prime);
        while bits != 0 {
            groups[bits.trailing_zeros() as usize].push_word(prime.into());
            bits &= bits - 1;
        }
    });
    shifted_left(&combine(groups, n), exponent(n, 2).into())
}

/// The exponent of a prime in n!, by Legendre's formula.
fn exponent(mut n: u32, prime: u32) -> u32 {
    let mut sum = 0;
    while n >= prime {
        n /= prime;
        sum += n;
    }
    sum
}

/// The product of each group i to the power 2^i, which is about as long as `scale`!.
fn combine(mut groups: Vec<Factors>, scale: u32) -> Vec<u64> {
    let lowest = groups.remove(0);
    if groups.is_empty() {
        return lowest.product();
    }
    let (rest, lowest) = parallel::join(
        scale >= PARALLEL_FACTORIAL,
        || trim(square(&combine(groups, scale / 2))),
        || lowest.product(),
    );
    trim(mul(&rest, &lowest))
}

/// Visits the odd primes up to n in order, by the sieve of Eratosthenes.
fn for_each_odd_prime(n: u32, mut visit: impl FnMut(u32)) {
    // Entry i stands for 2i + 1, and is 1 until that is known not to be prime.
    let len = n.div_ceil(2) as usize;
    let mut sieve = vec![1_u8; len];
    sieve[0] = 0;
    for prime in (3..=n.isqrt() as usize).step_by(2) {
        if sieve[prime / 2] == 1 {
            sieve[prime * prime / 2..].iter_mut().step_by(prime).for_each(|entry| *entry = 0);
        }
    }
    // A mask for each 64 entries spares an unpredictable branch for each one.
    sieve.resize(len.next_multiple_of(64), 0);
    for (block, entries) in sieve.as_chunks::<64>().0.iter().enumerate() {
        let mut mask = entries.as_chunks::<8>().0.iter().rev().fold(0, |mask, &bytes| {
            mask << 8 | u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56
        });
        while mask != 0 {
            visit(2 * (64 * block as u32 + mask.trailing_zeros()) + 1);
            mask &= mask - 1;
        }
    }
}

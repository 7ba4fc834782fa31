//! The factorial from its prime factors, so that most of the work is in squares.

use super::linear::{shifted_left, trim};
use super::mul::{mul, square};
use super::sieve::for_each_odd_prime;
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
    for_each_odd_prime(3..=n.into(), &mut |prime| {
        let mut bits = exponent(n, prime as u32);
        while bits != 0 {
            groups[bits.trailing_zeros() as usize].push_word(prime);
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

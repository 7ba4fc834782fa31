//! The binomial coefficient as a product of words, with no long division.

use super::sieve::for_each_odd_prime;
use super::tree::Factors;
use crate::recipe::tuning::THIN_BINOMIAL_RATIO;
use std::iter::successors;

/// n! / (k! (n − k)!) for 1 ≤ k ≤ n / 2. The caller has bounded the result's size.
pub(crate) fn binomial(n: u64, k: u64) -> Vec<u64> {
    if n / k >= THIN_BINOMIAL_RATIO { top_factors(n, k) } else { prime_factors(n, k) }.product()
}

/// By Kummer's theorem, a prime divides once for each borrow in n − k, written in its base.
fn prime_factors(n: u64, k: u64) -> Factors {
    let mut factors = Factors::new();
    let mut push_power = |prime| {
        let borrows = powers(prime, n).filter(|power| n % power < k % power);
        borrows.for_each(|_| factors.push_word(prime));
    };
    push_power(2);
    for_each_odd_prime(3..=n / 2, &mut push_power);
    // Above n / 2, only the primes that (n − k)! lacks are left.
    for_each_odd_prime(n - k + 1..=n, &mut |prime| factors.push_word(prime));
    factors
}

/// n (n − 1) ⋯ (n − k + 1), with k! cancelled. By Legendre's formula, k! holds a prime ⌊k / q⌋
/// times for each of its powers q, and k numbers in a row have at least so many multiples of q.
fn top_factors(n: u64, k: u64) -> Factors {
    let mut terms: Vec<_> = (0..k).map(|index| n - index).collect();
    let mut cancel = |prime| {
        for power in powers(prime, k) {
            let multiples = terms[(n % power) as usize..].iter_mut().step_by(power as usize);
            multiples.take((k / power) as usize).for_each(|term| *term /= prime);
        }
    };
    cancel(2);
    for_each_odd_prime(3..=k, &mut cancel);
    let mut factors = Factors::new();
    terms.into_iter().for_each(|term| factors.push_word(term));
    factors
}

/// The powers of a prime, from itself up to `last`.
fn powers(prime: u64, last: u64) -> impl Iterator<Item = u64> {
    successors(Some(prime), move |power| power.checked_mul(prime))
        .take_while(move |&power| power <= last)
}

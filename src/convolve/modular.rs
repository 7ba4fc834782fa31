//! Products modulo a word.

use super::bound::{Bound, Measured};
use super::short;
use crate::crossover::{PLAIN_CONVOLUTION_TERMS, modular_transform_lengths};
use crate::crt::garner::for_each_value;
use crate::crt::primes::{MOST_PRIMES, PRIMES};
use crate::crt::product::multiply_coefficients;
use crate::field::prime::two_adicity;
use crate::field::reciprocal::Reciprocal;
use crate::field::word::{Sealed, Words, WordsMut};
use crate::simd::{backend, memory::zeroed};
use crate::transform::prime_cache::Prime;
use crate::transform::schedule::Schedule;
use crate::{Error, Result, Word};

/// The product of two polynomials modulo `modulus`, lowest coefficient first.
///
/// Lengths n and m give n + m − 1 least residues, and none if either is empty. The modulus is any
/// number from 1, the inputs may be unreduced, and only memory limits the lengths.
///
/// It takes O(long · log short) time. A prime with roots of unity, such as 998244353, takes one
/// set of transforms, and any other modulus one to four.
///
/// # Errors
///
/// The modulus is zero.
///
/// ```
/// let product = exact_ntt::convolve_mod(&[1, 2, 3], &[4, 5], 998_244_353_u32)?;
/// assert_eq!(product, [4, 13, 22, 15]);
/// # Ok::<(), exact_ntt::Error>(())
/// ```
pub fn convolve_mod<W: Word>(a: &[W], b: &[W], modulus: W) -> Result<Vec<W>> {
    if modulus.into() == 0 {
        return Err(Error::ZeroModulus);
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let mut out = zeroed(a.len() + b.len() - 1);
    write_product(W::words_mut(&mut out), W::words(a), W::words(b), modulus.into());
    Ok(out)
}

/// out = a · b modulo m. Neither factor is empty, and `out` has the product's length.
#[inline(never)]
pub(crate) fn write_product(out: WordsMut<'_>, a: Words<'_>, b: Words<'_>, m: u64) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let [direct_length, crt_length] = modular_transform_lengths(backend());
    // No lanes have leaves above 16, so this spares most moduli the primality test.
    if short.len() >= direct_length
        && m > 2
        && two_adicity(m) + 4 > short.len().ilog2()
        && let Some(prime) = Prime::cached(m)
        && let Some(schedule) = Schedule::choose(long.len(), short.len(), prime.fastest.geometry())
    {
        return prime.fastest.convolve(&schedule, long, short, out);
    }
    let is_short = short.len() < crt_length;
    match (out, long, short) {
        (WordsMut::U32(out), Words::U32(long), Words::U32(short)) => {
            any_modulus(out, long, short, m, is_short)
        }
        (WordsMut::U64(out), Words::U64(long), Words::U64(short)) => {
            any_modulus(out, long, short, m, is_short)
        }
        _ => unreachable!("all three slices have one word type"),
    }
}

fn any_modulus<W: Word>(out: &mut [W], long: &[W], short: &[W], m: u64, is_short: bool) {
    if long.len().saturating_mul(short.len()) <= PLAIN_CONVOLUTION_TERMS {
        return short::plain(out, long, short, m);
    }
    let first = Measured::unsigned(W::words(long));
    let second =
        if std::ptr::eq(long, short) { first } else { Measured::unsigned(W::words(short)) };
    if first.largest.max(second.largest) >= m {
        let divisor = Reciprocal::new(m);
        let reduced = |words: &[W]| -> Vec<W> {
            words.iter().map(|&x| W::truncate(divisor.rem(x.into().into()))).collect()
        };
        return any_modulus(out, &reduced(long), &reduced(short), m, is_short);
    }
    if is_short {
        return short::in_lanes(out, long, short, m);
    }
    let (factors, bound) = balanced_if_better([first, second], m.into());
    let (primes, divisor) = (bound.primes(), Reciprocal::new(m));
    // Shifted as the divisor is, so that the sums need no shift.
    let (shift, mut places) = (m.leading_zeros(), [1 % m; MOST_PRIMES + 1]);
    for prime in 0..primes {
        places[prime + 1] = divisor.rem(u128::from(places[prime]) * u128::from(PRIMES[prime]));
    }
    let (sign_fix, places) = ((m - places[primes]) << shift, places.map(|place| place << shift));
    multiply_coefficients(primes, factors.map(Measured::input), out, &|digits, out| {
        for_each_value(digits, bound.signed, out, |digits, negative| {
            let terms = digits
                .iter()
                .zip(places)
                .map(|(&digit, place)| u128::from(digit) * u128::from(place));
            let sum =
                terms.sum::<u128>() + u128::from(sign_fix & u64::from(negative).wrapping_neg());
            Sealed::truncate(divisor.rem_shifted(sum))
        });
    });
}

/// The factors, which are reduced, with their bound. Above 2^63, taking the large residues as
/// negative can save a prime.
pub(super) fn balanced_if_better(
    factors: [Measured<'_>; 2],
    m: u128,
) -> ([Measured<'_>; 2], Bound) {
    if let [Words::U64(a), Words::U64(b)] = factors.map(|factor| factor.words)
        && m > 1 << 63
        && Bound::coarse(factors).is_near_fewer_primes()
    {
        let balanced = [Measured::signed(a, m), Measured::signed(b, m)];
        let bound = Bound::of(balanced);
        if bound.primes() < Bound::coarse(factors).primes() {
            return (balanced, bound);
        }
    }
    (factors, Bound::of(factors))
}

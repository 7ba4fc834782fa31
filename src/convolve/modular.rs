//! Products modulo a word.

use super::bound::{Bound, Measured};
use super::corner::{self, Corner};
use super::{blocks, scale, short};
use crate::crt::narrow;
use crate::crt::primes::Family;
use crate::crt::product::Digits;
use crate::field::prime::two_adicity;
use crate::field::reciprocal::Reciprocal;
use crate::field::word::{Words, WordsMut};
use crate::isa::backend;
use crate::isa::transfer::convert;
use crate::recipe::tuning::{
    is_plain_convolution, modular_methods, prefers_narrow_primes, sums_in_words,
};
use crate::runtime::parallel::zeroed;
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

/// Fills `out` with the coefficients from `start` of a · b modulo m, which are zero past its end.
pub(crate) fn write_range<W: Word>(out: &mut [W], a: &[W], b: &[W], start: usize, m: u64) {
    let product = convolve_mod(a, b, W::truncate(m)).expect("the modulus is not zero");
    out.fill(W::truncate(0));
    out.iter_mut().zip(product.iter().skip(start)).for_each(|(slot, &x)| *slot = x);
}

/// out = a · b modulo m. Neither factor is empty, and `out` has the product's length.
#[inline(never)]
fn write_product(out: WordsMut<'_>, a: Words<'_>, b: Words<'_>, m: u64) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let [direct, other] = modular_methods(backend(), m);
    // No lanes have leaves above 16, so this spares most moduli the primality test.
    if direct.pays(long.len(), short.len())
        && m > 2
        && two_adicity(m) + 4 > short.len().ilog2()
        && let Some(prime) = Prime::cached(m)
        && let Some(schedule) = Schedule::choose(long.len(), short.len(), prime.fastest.geometry())
    {
        let schedule = schedule.or_wrapped(long.len(), prime.fastest.geometry());
        return prime.fastest.convolve(&schedule, long, short, out);
    }
    let is_short = !other.pays(long.len(), short.len());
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
    if m == 1 {
        return out.fill(W::truncate(0));
    }
    if let ([factor], [_, _, ..]) = (short, long) {
        return scale::multiply(out, long, (*factor).into(), m);
    }
    if is_plain_convolution(backend(), m, long.len(), short.len()) {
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
    if is_short && sums_in_words(backend(), m) {
        return blocks::multiply_modulo(out, long, short, m);
    }
    if is_short {
        return short::in_lanes(out, long, short, m);
    }
    let (factors, bound) = balanced_if_better([first, second], m.into());
    if bound.primes() > 1
        && prefers_narrow_primes(backend())
        && let Some(schedule) = narrow::schedule(long.len(), short.len(), bound.magnitude, m)
    {
        let bound = Bound { family: Family::Narrow, ..bound }.refined(factors);
        return corner::with_fewest_primes(factors, bound, &mut |primes, estimates| {
            let factors = factors.map(|factor| factor.words);
            narrow::Product { primes, schedule, factors, estimates, m, out }.multiply();
        });
    }
    let finish = &|digits: &Digits, out: &mut [W]| convert(out, &digits[0]);
    corner::multiply(factors, bound, Some(m), out, finish);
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
        let (bound, unsigned) = (Bound::of(balanced), Bound::coarse(factors).primes());
        if bound.primes() < unsigned
            || bound.primes() == unsigned && Corner::choose(balanced, bound).is_some()
        {
            return (balanced, bound);
        }
    }
    (factors, Bound::of(factors))
}

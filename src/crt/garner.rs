//! Garner's form of the Chinese remainder theorem, in lanes.
//!
//! The integer with given residues is `Σ digit[i] · places[i]`, where digit i is below prime i.

use super::constants::Constants;
use crate::isa::transfer::prefetch;
use crate::isa::vectorized;
use crate::lanes::WordLanes;
use crate::lanes::stages::fill_in_stages;
use crate::recipe::primes::{Family, MOST_PRIMES, PRIMES};
use crate::runtime::memory::Scratch;
use crate::transform::butterfly::checked;
use crate::transform::product::Residues;
use std::ops::Range;

/// How many coefficients are recombined at a time, within the level 1 cache.
pub(crate) const BATCH: usize = 512;

/// The digits of a batch of coefficients, one array per prime.
pub(crate) type Digits = [[u64; BATCH]];

/// Scratch space for the digits of one batch: `BATCH` words for each prime, and one row to spare.
pub(crate) fn batch_scratch<L: WordLanes>() -> Scratch<L::Vector> {
    Scratch::new((MOST_PRIMES + 1) * BATCH / L::WIDTH)
}

/// Writes the digits of at most `BATCH` coefficients, which start a vector. They are left in the
/// lanes' own form, which is the same for every prime.
pub(crate) fn write_digits<L: WordLanes>(
    family: Family,
    residues: &Residues<'_, L>,
    coefficients: Range<usize>,
    rows: &mut [L::Vector],
) {
    debug_assert!(coefficients.start.is_multiple_of(L::WIDTH) && coefficients.len() <= BATCH);
    let vectors = coefficients.start / L::WIDTH..coefficients.end.div_ceil(L::WIDTH);
    let passes = [digit::<L, 1>, digit::<L, 2>, digit::<L, 3>, digit::<L, 4>];
    let (rows, spare) = rows.split_at_mut(MOST_PRIMES * BATCH / L::WIDTH);
    for (prime, (pass, roots)) in passes.iter().zip(residues.primes).enumerate() {
        let own = residues.get(prime, vectors.clone(), spare);
        let next = residues
            .buffers
            .get::<L::Vector>(prime)
            .as_ptr()
            .wrapping_add(vectors.start + 2 * BATCH / L::WIDTH);
        pass(
            &roots.lanes,
            &Constants::of(family).factors[prime],
            residues.scales[prime],
            own,
            next,
            rows,
        );
    }
}

/// Turns the first `count` digits of so many `primes` into plain integers.
pub(super) fn export<L: WordLanes>(lanes: &L, primes: usize, count: usize, rows: &mut [L::Vector]) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            for row in rows.chunks_exact_mut(BATCH / L::WIDTH).take(primes) {
                for digit in row.iter_mut().take(count.div_ceil(L::WIDTH)) {
                    *digit = lanes.to_integers(*digit);
                }
            }
        },
    );
}

/// The digit of the last of N primes, from its `residues`, which lack their `scale`, and from the
/// digits before it. Meanwhile it prefetches as many from `next`.
fn digit<L: WordLanes, const N: usize>(
    lanes: &L,
    constants: &[u64; MOST_PRIMES],
    scale: u64,
    residues: &[L::Vector],
    next: *const L::Vector,
    rows: &mut [L::Vector],
) {
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (last, vectors) = (N - 1, BATCH / L::WIDTH);
            let own =
                lanes.scaled(lanes.splat(lanes.encode(scale)), &lanes.constant(constants[last]));
            let mut factors = [own; N];
            for (factor, &value) in factors[..last].iter_mut().zip(constants) {
                *factor = lanes.constant(value);
            }
            let (earlier, out) = rows.split_at_mut(last * vectors);
            let (out, earlier) = (&mut out[..residues.len()], &earlier[..last * vectors]);
            let fetch = |index| prefetch(next.wrapping_add(index), 0);
            fill_in_stages::<L, _>(
                out,
                fetch,
                #[inline(always)]
                |index| {
                    let mut terms = [checked(lanes, residues[index], 1); N];
                    for (prime, term) in terms[..last].iter_mut().enumerate() {
                        // A larger prime's digit is below twice this one, and in `f64` below 2^49.
                        *term = checked(lanes, earlier[prime * vectors + index], 2);
                    }
                    if N == 1 {
                        [lanes.mul(terms[0], &own); 2]
                    } else {
                        lanes.start_dot(terms, &factors)
                    }
                },
                #[inline(always)]
                |sum| {
                    let light = if N == 1 { sum[0] } else { lanes.finish_dot(sum) };
                    lanes.normalize(checked(lanes, light, 1))
                },
            );
        },
    );
}

/// A signed product's negative coefficients come out too large by the product of the primes, and
/// exactly those have a top digit in the upper half of its range.
#[inline(always)]
fn is_negative(top_digit: u64, primes: usize) -> bool {
    top_digit as i64 > (PRIMES[primes - 1] / 2) as i64
}

/// Adds a digit after those of `primes`, which is 1 for each negative coefficient of a batch.
pub(super) fn append_signs(primes: usize, rows: &mut Digits) {
    let [top, signs] = rows.get_disjoint_mut([primes - 1, primes]).expect("a row is free");
    vectorized(
        #[inline(always)]
        move || {
            for (sign, &digit) in signs.iter_mut().zip(&*top) {
                *sign = is_negative(digit, primes).into();
            }
        },
    );
}

/// Fills `out` in lanes, by calling `finish` with the digits of each coefficient of a batch, and with
/// whether it [`is_negative`].
#[inline(always)]
pub(crate) fn for_each_value<T>(
    digits: &Digits,
    signed: bool,
    out: &mut [T],
    finish: impl Fn(&[u64], bool) -> T,
) {
    #[inline(always)]
    fn with_primes<T, const N: usize>(
        digits: &Digits,
        signed: bool,
        out: &mut [T],
        finish: impl Fn(&[u64], bool) -> T,
    ) {
        let digits = &digits[..N];
        for (index, slot) in (0..BATCH).zip(out) {
            let own: [u64; N] = std::array::from_fn(|prime| digits[prime][index]);
            *slot = finish(&own, signed & is_negative(own[N - 1], N));
        }
    }
    vectorized(
        #[inline(always)]
        move || match digits.len() {
            1 => with_primes::<T, 1>(digits, signed, out, finish),
            2 => with_primes::<T, 2>(digits, signed, out, finish),
            3 => with_primes::<T, 3>(digits, signed, out, finish),
            _ => with_primes::<T, 4>(digits, signed, out, finish),
        },
    );
}

//! From a product's residues to limbs: Garner's digits, their place values, and the carries.

use super::carries::Carries;
use crate::crt::constants::Constants;
use crate::crt::garner::{self, BATCH};
use crate::isa::bit_fields;
use crate::lanes::stages::in_stages;
use crate::lanes::{Arithmetics, Conversions};
use crate::recipe::limbs::{Chunking, narrowest_chunk};
use crate::recipe::primes::{CrtRecipe, MOST_PRIMES};
use crate::runtime::memory::Scratch;
use crate::transform::product::Residues;
use bytemuck::{Zeroable, cast_slice_mut};
use std::array::from_fn;
use std::ops::Range;

/// What a part's value has beyond its own limbs. A coefficient passes its chunk by under 192 bits.
pub(super) type Spill = [u64; 3];

/// The words that `BitFields::pack` needs to spare.
const PACKING_SLACK: usize = 9;

/// A coefficient is computed in base 2^(bits/2), where it has this many columns.
const COLUMNS: usize = 5;

/// How many digits of half a chunk hold the place value of Garner's digit `prime`. Three primes
/// may be long ones.
#[inline(always)]
const fn place_digits(primes: usize, prime: usize) -> usize {
    let prime_bits = if primes == 3 { 60 } else { 49 };
    (prime_bits * prime).div_ceil(narrowest_chunk(primes) as usize / 2)
}

const _: () = assert!(place_digits(3, 2) < COLUMNS && place_digits(4, 3) < COLUMNS);

/// Writes Σ coefficient[i] · 2^(i · bits) to `out`, and returns the limbs above it.
pub(super) fn write<I: Arithmetics>(
    isa: I,
    &Chunking { bits, crt: CrtRecipe { family, primes, .. }, .. }: &Chunking,
    residues: &Residues<'_, I::Wide>,
    range: Range<usize>,
    out: &mut [u64],
) -> Spill {
    debug_assert!((narrowest_chunk(primes)..=96).contains(&bits) && bits.is_multiple_of(2));
    let mut garner = garner::batch_scratch::<I::Wide>();
    let mut digits = Scratch::<I::Reg>::new(2 * BATCH / I::WIDTH);
    let mut stream = Stream {
        lanes: &residues.primes[0].lanes,
        places: in_columns(&Constants::of(family).places, bits / 2),
        carries: Carries::new(isa, bits / 2),
        pending: [Zeroable::zeroed(); 3],
    };
    let (mut spill, total, batch_limbs) =
        (Spill::default(), out.len() + 3, BATCH / 64 * bits as usize);

    for (start, done) in (range.start..).step_by(BATCH).zip((0..total).step_by(batch_limbs)) {
        let wanted = batch_limbs.min(total - done);
        let vectors = (64 * wanted).div_ceil(8 * bits as usize) * 8 / I::WIDTH;
        // Past the part's end, zeros flush what is pending.
        let count = range.end.saturating_sub(start).min(BATCH);
        if count > 0 {
            garner::write_digits(family, residues, start..start + count, &mut garner);
        }
        for run in garner.chunks_exact_mut(BATCH / I::WIDTH).take(primes) {
            run[count.div_ceil(I::WIDTH).min(vectors)..vectors].fill(Zeroable::zeroed());
        }
        let combine = if primes == 3 { combine::<I, 3> } else { combine::<I, 4> };
        let digits = &mut digits[..2 * vectors];
        combine(isa, &mut stream, bits / 2, &garner, digits);
        // Packing spoils a few limbs past its own, so only those that more will follow go straight
        // to `out`. A group of 64 digits ends on a limb.
        let group_limbs = bits as usize / 2;
        let straight = out.len().saturating_sub(done + PACKING_SLACK).min(batch_limbs);
        let groups = straight / group_limbs;
        let (digits, last_digits) = digits.split_at(groups * 64 / I::WIDTH);
        if groups > 0 {
            pack(isa, digits, bits / 2, &mut out[done..]);
        }
        if last_digits.is_empty() {
            continue;
        }
        let (done, wanted) = (done + groups * group_limbs, wanted - groups * group_limbs);
        let limbs: &mut [u64] = cast_slice_mut(&mut garner);
        pack(isa, last_digits, bits / 2, limbs);
        let own = wanted.min(out.len().saturating_sub(done));
        if own > 0 {
            out[done..done + own].copy_from_slice(&limbs[..own]);
        }
        for index in own..wanted {
            spill[done + index - out.len()] = limbs[index];
        }
    }
    spill
}

/// The place values of Garner's digits, in base 2^`bits`.
fn in_columns(places: &[[u64; 4]], bits: u32) -> [[u64; COLUMNS - 1]; MOST_PRIMES] {
    let digit = |place: &[u64], column: usize| {
        bit_fields::field(place, column as u64 * u64::from(bits)) & ((1 << bits) - 1)
    };
    from_fn(|prime| from_fn(|column| digit(&places[prime], column)))
}

/// The constants of a product, and what one vector of coefficients leaves to the next.
struct Stream<'a, I: Arithmetics> {
    /// Of any prime.
    lanes: &'a I::Wide,
    places: [[u64; COLUMNS - 1]; MOST_PRIMES],
    carries: Carries<I>,
    /// Columns 2, 3 and 4.
    pending: [I::Reg; 3],
}

fn combine<I: Arithmetics, const PRIMES: usize>(
    isa: I,
    stream: &mut Stream<'_, I>,
    bits: u32,
    garner: &[I::Reg],
    digits: &mut [I::Reg],
) {
    isa.enter(
        #[inline(always)]
        move || {
            let mut places = [[isa.splat(0); COLUMNS - 1]; PRIMES];
            for (prime, place) in places.iter_mut().enumerate() {
                for (digit, value) in place.iter_mut().zip(stream.places[prime]) {
                    *digit = isa.multiplier(isa.splat(value), bits);
                }
            }
            let Stream { lanes: &lanes, mut carries, mut pending, .. } = *stream;
            let garner = &garner[..PRIMES * BATCH / I::WIDTH];
            in_stages::<I::Wide, _, _>(
                digits.as_chunks_mut::<2>().0.iter_mut().enumerate().take(BATCH / I::WIDTH),
                #[inline(always)]
                |(index, pair)| {
                    // Even merged, a column has at most three terms near 2^60, and the rest are below 2^57.
                    let mut columns = [isa.splat(0); COLUMNS];
                    columns[0] = lanes.to_integers(garner[index]);
                    for column in 0..COLUMNS - 1 {
                        let (mut sums, mut terms) = ([isa.splat(0); 2], 0);
                        for (prime, place) in places.iter().enumerate() {
                            if column < place_digits(PRIMES, prime) {
                                let digit = garner[prime * BATCH / I::WIDTH + index];
                                sums = isa.split_product(sums, digit, place[column], bits);
                                terms += 1;
                            }
                        }
                        let [low, high] = isa.settle(sums, terms, bits);
                        (columns[column], columns[column + 1]) =
                            (isa.add(columns[column], low), high);
                    }
                    // The next coefficient starts two columns higher, so upper columns move up a lane.
                    let second = isa.add(columns[2], isa.slide(pending[2], columns[4]));
                    let even = isa.add(columns[0], isa.slide(pending[0], second));
                    let odd = isa.add(columns[1], isa.slide(pending[1], columns[3]));
                    pending = [second, columns[3], columns[4]];
                    (pair, even, odd)
                },
                #[inline(always)]
                |(pair, even, odd)| {
                    let [first, next] = isa.interleave(even, odd);
                    *pair = [carries.resolve(first), carries.resolve(next)];
                },
            );
            (stream.carries, stream.pending) = (carries, pending);
        },
    );
}

fn pack<I: Arithmetics>(isa: I, digits: &[I::Reg], bits: u32, limbs: &mut [u64]) {
    isa.enter(
        #[inline(always)]
        move || isa.pack(digits, bits, limbs),
    );
}

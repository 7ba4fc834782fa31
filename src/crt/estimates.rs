//! Coefficients that outgrow their primes a few times over, from rough values of them.
//!
//! Residues give c modulo M, the product of the primes. Any range shorter than M that holds c then
//! gives ⌊c/M⌋, which is all that one more prime would tell.

use super::garner::BATCH;
use super::primes::Family;
use crate::isa::transfer::convert;
use crate::isa::vectorized;
use crate::runtime::memory::with_scratch;
use bytemuck::cast_slice_mut;
use std::ops::Range;

/// No magnitude passes this many times M.
pub(crate) const MOST_MULTIPLES: u64 = 4;

/// Ranges are counted in units of M over 2 to this power.
const UNIT_BITS: u32 = 16;

/// The units by which a range is widened at its top. Three roundings lose less than 4 in all.
const MARGIN: i64 = 16;

/// The longest range, as a share of M. It leaves 47 units at the bottom.
pub(crate) const LONGEST_RANGE: f64 = 1.0 - 1.0 / 1024.0;

/// How many bits of a top digit are read.
const TOP_BITS: u32 = 25;

/// Adding this rounds a double within ±2^51 to an integer, which is then in its low bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// Fills a slice with rough values, from the one of a given number.
pub(crate) type Values<'a> = &'a (dyn Fn(usize, &mut [i64]) + Sync);

/// The top of a range for each coefficient of a product.
pub(crate) struct Estimates<'a> {
    family: Family,
    primes: usize,
    /// The units that all share.
    ceiling: i64,
    /// The coefficients in `covered` add `scale` units for each one of their `values`.
    covered: Range<usize>,
    values: Values<'a>,
    scale: f64,
    /// The low bits of a top digit that are not read.
    shift: u32,
    /// 2^(32 + `shift` + `UNIT_BITS`) over the last prime.
    reciprocal: u32,
}

impl<'a> Estimates<'a> {
    /// Each coefficient is at most `ceiling`, plus `scale` times its value if it is `covered`, and
    /// within [`LONGEST_RANGE`] of that. The values are within ±2^51, and the first covered one is
    /// number 0. The primes suffice for the coefficients that have none.
    pub(crate) fn new(
        family: Family,
        primes: usize,
        ceiling: f64,
        covered: Range<usize>,
        values: Values<'a>,
        scale: f64,
    ) -> Self {
        let per_unit = f64::from(1 << UNIT_BITS) / family.capacity(primes);
        let constants = family.constants();
        let (last, shift) = (constants.primes[primes - 1], constants.prime_bits() - TOP_BITS);
        let reciprocal =
            ((1_u64 << shift) as f64 * (1_u64 << (32 + UNIT_BITS)) as f64 / last as f64) as u32;
        let (ceiling, scale) = ((ceiling * per_unit) as i64 + MARGIN, scale * per_unit);
        Self { family, primes, ceiling, covered, values, scale, shift, reciprocal }
    }

    /// Whether any of these coefficients has a value. The residues alone tell the others.
    pub(super) fn covers_any(&self, coefficients: Range<usize>) -> bool {
        coefficients.start < self.covered.end && self.covered.start < coefficients.end
    }

    /// Fills `row` with the `digit` of each ⌊c/M⌋ in a `batch` of coefficients, given their `top` digits.
    #[inline(always)]
    fn write_multiples<W: Copy + Into<u64>>(
        &self,
        batch: Range<usize>,
        top: &[W; BATCH],
        row: &mut [u64],
        digit: impl Fn(i64) -> u64,
    ) {
        let Self { ceiling, ref covered, values, scale, shift, reciprocal, .. } = *self;
        // Later passes read whole vectors.
        let (first, row) = (batch.start, &mut row[..batch.len().next_multiple_of(8)]);
        let [start, end] = [covered.start, covered.end].map(|x| x.clamp(first, batch.end) - first);
        row[..start].fill(0);
        row[end..].fill(0);
        if start < end {
            values(first + start - covered.start, cast_slice_mut(&mut row[start..end]));
        }
        vectorized(
            #[inline(always)]
            move || {
                for (slot, &top) in row.iter_mut().zip(top) {
                    debug_assert!((*slot as i64).unsigned_abs() < 1 << 51);
                    let value = f64::from_bits(ROUNDER.to_bits().wrapping_add(*slot)) - ROUNDER;
                    let offset =
                        (value * scale + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
                    // The top digit over its prime is c modulo M, over M.
                    let units =
                        (u64::from((top.into() >> shift) as u32) * u64::from(reciprocal)) >> 32;
                    *slot = digit((ceiling + offset as i64 - units as i64) >> UNIT_BITS);
                }
            },
        );
    }

    /// The digit that Garner's method would give for one more prime, from ⌊c/M⌋.
    #[inline(always)]
    fn next_digit(&self) -> impl Fn(i64) -> u64 + use<> {
        let p = self.family.constants().primes[self.primes] as i64;
        move |multiple| (multiple + (multiple >> 63 & p)) as u64
    }

    /// The last row of digits, and the free one after it.
    #[inline(always)]
    fn top_and_next<'r, W>(&self, rows: &'r mut [[W; BATCH]]) -> [&'r mut [W; BATCH]; 2] {
        rows.get_disjoint_mut([self.primes - 1, self.primes]).expect("a row is free")
    }

    /// Adds a row to Garner's digits of a `batch` of coefficients, as one more prime would.
    pub(super) fn append_digits(&self, batch: Range<usize>, rows: &mut [[u64; BATCH]]) {
        let [top, row] = self.top_and_next(rows);
        self.write_multiples(batch, top, row, self.next_digit());
    }

    /// The same for narrow primes, whose rows cannot hold a value meanwhile.
    pub(super) fn append_narrow_digits(&self, batch: Range<usize>, rows: &mut [[u32; BATCH]]) {
        let [top, row] = self.top_and_next(rows);
        with_scratch(batch.len().next_multiple_of(8), |wide| {
            self.write_multiples(batch, top, wide, self.next_digit());
            convert(row, wide);
        });
    }

    /// Adds a digit of the place −M, as a sign is, for c − [`MOST_MULTIPLES`] · M.
    pub(super) fn append_deficits(&self, batch: Range<usize>, rows: &mut [[u64; BATCH]]) {
        let [top, row] = self.top_and_next(rows);
        self.write_multiples(batch, top, row, |multiple| (MOST_MULTIPLES as i64 - multiple) as u64);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crt::primes::MOST_PRIMES;
    use crate::crt::tests::family_modulus;
    use num_bigint::BigInt;
    use num_traits::{Euclid, FromPrimitive, ToPrimitive};

    #[test]
    fn a_batch_is_covered_by_a_single_value() {
        let estimates = Estimates::new(Family::Common, 1, 1.0, 10..15, &|_, _| {}, 1.0);
        let covered = [0..10, 0..11, 14..20, 15..20].map(|batch| estimates.covers_any(batch));
        assert_eq!(covered, [false, true, true, false]);
    }

    #[test]
    fn both_ends_of_a_range_give_the_right_multiple() {
        let common = (1..MOST_PRIMES).map(|primes| (Family::Common, primes));
        for (family, primes) in common.chain([(Family::Narrow, 2)]) {
            let (whole, size) = (family_modulus(family, primes), family.capacity(primes));
            let (moduli, bits) = (family.constants().primes, family.constants().prime_bits());
            let exact = |x: f64| BigInt::from_f64(x).unwrap();
            let values = Vec::from_iter((-300..300).map(|step| step * 0x5_1234_5677));
            let scale = 2_f64.powi(bits as i32 * primes as i32 - 42);
            for (share, below) in [0.01, 0.5, 0.999]
                .into_iter()
                .flat_map(|share| [(share, 0.0), (share, LONGEST_RANGE)])
            {
                let read =
                    |first, out: &mut [i64]| out.copy_from_slice(&values[first..][..out.len()]);
                let estimates =
                    Estimates::new(family, primes, share * size, 700..1300, &read, scale);
                let coefficient = |index: usize| {
                    let value = values.get(index.wrapping_sub(700)).copied().unwrap_or(0);
                    exact(share * size) + exact(scale) * value - exact(below * size)
                };
                // Before the values, across their start, across their end, and after them.
                for first in (0..4 * BATCH).step_by(BATCH) {
                    let (mut rows, mut multiples) = ([[0; BATCH]; MOST_PRIMES], Vec::new());
                    for (index, top) in (first..).zip(&mut rows[primes - 1]) {
                        let (multiple, rest) = coefficient(index).div_rem_euclid(&whole);
                        *top = (rest * moduli[primes - 1] / &whole).to_u64().unwrap();
                        multiples.push(multiple.to_i64().unwrap());
                    }
                    estimates.append_digits(first..first + BATCH, &mut rows);
                    let digit = |&multiple: &i64| multiple.rem_euclid(moduli[primes] as i64) as u64;
                    assert!(multiples.iter().map(digit).eq(rows[primes]), "{share}, {below}");
                    if family == Family::Narrow {
                        let mut narrow = [[7; BATCH]; MOST_PRIMES];
                        narrow[primes - 1] = rows[primes - 1].map(|top| top as u32);
                        estimates.append_narrow_digits(first..first + BATCH, &mut narrow);
                        assert_eq!(narrow[primes].map(u64::from), rows[primes]);
                    }
                    estimates.append_deficits(first..first + BATCH, &mut rows);
                    let deficit = |multiple: &i64| (MOST_MULTIPLES as i64 - multiple) as u64;
                    assert!(multiples.iter().map(deficit).eq(rows[primes]), "{share}, {below}");
                }
            }
        }
    }
}

//! Converts wide coefficients to residues and back: matrix products, with one coefficient in each
//! lane.

use super::basis::{self, Recombination};
use super::primes::{DIGIT_BITS, DIGIT_MASK};
use crate::Result;
use crate::crt::signed::{Sink, increment, sign_mask};
use crate::field::modular;
use crate::simd::{Isa, Lanes, WordLanes, load, memory::Scratch, store};
use bytemuck::{cast_slice, cast_slice_mut};

/// The vectors that are converted together, which keeps eight sums in flight.
const GROUP: usize = 4;

/// One digit or residue of each of `GROUP · WIDTH` coefficients.
type Group<I> = [<I as Isa>::Reg; GROUP];

/// A factor, with its type hidden so that the lanes are compiled only once.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) len: usize,
    pub(crate) max_bits: u64,
    /// Writes the magnitude of one coefficient over zeros, and tells whether it is negative.
    pub(crate) read: &'a dyn Fn(usize, &mut [u64]) -> bool,
}

/// One row of least residues for each prime: first both operands, and then their product.
pub(super) struct Table<I> {
    pub(super) isa: I,
    pub(super) primes: Vec<u64>,
    pub(super) stride: usize,
    pub(super) words: Scratch<u64>,
}

impl<I: Isa> Table<I> {
    pub(super) const LANES: usize = GROUP * I::WIDTH;

    /// Writes the operand's residues into each row, from `start`.
    pub(super) fn reduce(&mut self, operand: Operand, start: usize) {
        let (isa, len) = (self.isa, operand.max_bits.div_ceil(DIGIT_BITS.into()) as usize);
        let values = Vec::from_iter(self.primes.iter().flat_map(|&p| basis::digit_values(p, len)));
        let moduli = Vec::from_iter(self.primes.iter().map(|&p| {
            let place = (1 << DIGIT_BITS) - p;
            let places = [place, modular::mul(place, place, p)];
            (isa.wide(p), places.map(|place| isa.wide(p).constant(place)))
        }));
        let mut digits = vec![[isa.splat(0); GROUP]; len + 1];
        let mut limbs = vec![0; len * DIGIT_BITS as usize / 64 + 2];
        for first in (0..operand.len).step_by(Self::LANES) {
            for lane in 0..Self::LANES {
                limbs.fill(0);
                let negative =
                    first + lane < operand.len && (operand.read)(first + lane, &mut limbs);
                let words: &mut [u64] = cast_slice_mut(digits.as_flattened_mut());
                for place in 0..len {
                    let bit = place * DIGIT_BITS as usize;
                    let pair = u128::from(limbs[bit / 64 + 1]) << 64 | u128::from(limbs[bit / 64]);
                    let digit = (pair >> (bit % 64)) as u64 ^ sign_mask(negative);
                    words[place * Self::LANES + lane] = digit & DIGIT_MASK;
                }
                words[len * Self::LANES + lane] = negative.into();
            }
            let rows = self.words.chunks_exact_mut(self.stride).zip(values.chunks_exact(len + 1));
            isa.enter(
                #[inline(always)]
                || {
                    for digit in digits.as_flattened_mut() {
                        *digit = isa.multiplier(*digit, DIGIT_BITS);
                    }
                    for ((row, values), (lanes, places)) in rows.zip(&moduli) {
                        for (vector, [low, rest]) in
                            dot(isa, &digits, values).into_iter().enumerate()
                        {
                            // Each digit is below 2p, so the weights are 2, 1 and 1.
                            let [middle, high] = split(isa, rest);
                            let middle = lanes.mul(lanes.import(middle), &places[0]);
                            let high = lanes.mul(lanes.import(high), &places[1]);
                            let sum = lanes.add(lanes.import(low), lanes.add(middle, high));
                            store(
                                row,
                                start + first + vector * I::WIDTH,
                                lanes.export(lanes.reduce(sum)),
                            );
                        }
                    }
                },
            );
        }
    }

    /// Hands over the first `count` coefficients, which fit `limbs` with their sign.
    pub(super) fn recombine(&self, count: usize, limbs: usize, sink: Sink) -> Result<()> {
        let (isa, primes) = (self.isa, self.primes.len());
        let len = (64 * limbs).div_ceil(DIGIT_BITS as usize);
        let Recombination { scales, reciprocals, rows } = Recombination::new(&self.primes, len);
        let moduli = self.primes.iter().map(|&p| isa.wide(p)).zip(scales);
        let moduli = Vec::from_iter(moduli.map(|(lanes, scale)| (lanes, lanes.constant(scale))));
        let zero = [isa.splat(0); GROUP];
        let (mut terms, mut digits) = (vec![zero; primes + 1], vec![zero; len]);
        let mut magnitude = vec![0; limbs];
        for first in (0..count).step_by(Self::LANES) {
            isa.enter(
                #[inline(always)]
                || {
                    let residues = self.words.chunks_exact(self.stride).zip(&moduli);
                    for (group, (row, (lanes, scale))) in terms.iter_mut().zip(residues) {
                        for (vector, term) in group.iter_mut().enumerate() {
                            let residue = lanes.import(load(row, first + vector * I::WIDTH));
                            *term =
                                isa.multiplier(lanes.export(lanes.mul(residue, scale)), DIGIT_BITS);
                        }
                    }
                    let fractions = dot(isa, &terms, &reciprocals);
                    for (quotient, [_, fraction]) in terms[primes].iter_mut().zip(fractions) {
                        let rounded = isa.add(fraction, isa.splat(1 << (DIGIT_BITS - 2)));
                        *quotient =
                            isa.multiplier(isa.shift_right(rounded, DIGIT_BITS - 1), DIGIT_BITS);
                    }
                    let mut carries = zero;
                    for (group, row) in digits.iter_mut().zip(rows.chunks_exact(primes + 1)) {
                        for (vector, [low, rest]) in dot(isa, &terms, row).into_iter().enumerate() {
                            let [digit, carry] = split(isa, isa.add(low, carries[vector]));
                            (group[vector], carries[vector]) = (digit, isa.add(rest, carry));
                        }
                    }
                },
            );
            let words: &[u64] = cast_slice(digits.as_flattened());
            for lane in 0..Self::LANES.min(count - first) {
                let limb = |index: usize| {
                    let (place, shift) = (4 * index / 3, 16 * (index as u32 % 3));
                    let [low, high] = [place, place + 1].map(|i| words[i * Self::LANES + lane]);
                    low >> shift | high << (DIGIT_BITS - shift)
                };
                let negative = limb(limbs - 1) >> 63 == 1;
                for (index, place) in magnitude.iter_mut().enumerate() {
                    *place = limb(index) ^ sign_mask(negative);
                }
                increment(&mut magnitude, negative);
                sink(negative, &magnitude)?;
            }
        }
        Ok(())
    }
}

/// The lowest digit of x, and the rest.
#[inline(always)]
fn split<I: Isa>(isa: I, x: I::Reg) -> [I::Reg; 2] {
    [isa.and(x, isa.splat(DIGIT_MASK)), isa.shift_right(x, DIGIT_BITS)]
}

/// Σ multipliers[i] · digits[i] over at most 257 terms, as its lowest digit and the rest.
#[inline(always)]
fn dot<I: Isa>(isa: I, multipliers: &[Group<I>], digits: &[u64]) -> [[I::Reg; 2]; GROUP] {
    let mut sums = [[isa.splat(0); 2]; GROUP];
    for (group, &digit) in multipliers.iter().zip(digits) {
        let digit = isa.multiplicand(isa.splat(digit));
        for (sum, &multiplier) in sums.iter_mut().zip(group) {
            *sum = isa.split_product(*sum, digit, multiplier, DIGIT_BITS);
        }
    }
    // A low sum can be negative, by less than one unit of the high sum for each term.
    let loan = digits.len() as u64;
    for sum in &mut sums {
        let [low, high] = isa.settle(*sum, digits.len(), DIGIT_BITS);
        let [digit, carry] = split(isa, isa.add(low, isa.splat(loan << DIGIT_BITS)));
        *sum = [digit, isa.sub(isa.add(high, carry), isa.splat(loan))];
    }
    sums
}

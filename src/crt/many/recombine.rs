//! Takes residues back to wide coefficients.

use super::basis::Cofactors;
use super::matrix::{GROUP, Group, Matrix, columns, operand, prefetch_after, split};
use super::primes::DIGIT_BITS;
use crate::crt::signed::{increment, sign_mask};
use crate::isa::{Isa, load};
use bytemuck::cast_slice;

/// The constants for results of one width.
pub(super) struct Recombination<I> {
    isa: I,
    primes: usize,
    limbs: usize,
    /// One row, whose product is Σ sᵢ/pᵢ.
    reciprocals: Matrix<I>,
    cofactors: Matrix<I>,
}

/// The digits that cover so many limbs.
pub(super) fn digits_for(limbs: usize) -> usize {
    (64 * limbs).div_ceil(DIGIT_BITS as usize)
}

impl<I: Isa> Recombination<I> {
    /// For results that fit `limbs` with their sign.
    pub(super) fn new(isa: I, basis: &Cofactors, limbs: usize) -> Self {
        let Cofactors { scales, reciprocals, rows } = basis;
        let (width, addends) = (reciprocals.len(), vec![0; digits_for(limbs)]);
        Self {
            isa,
            primes: scales.len(),
            limbs,
            reciprocals: Matrix::new(isa, width, reciprocals, &[0]),
            cofactors: Matrix::new(isa, width, rows, &addends),
        }
    }

    /// The words that `write` gives each coefficient: its sign, and the limbs of its magnitude.
    pub(super) fn record_len(&self) -> usize {
        1 + self.limbs
    }

    /// Fills `records` from the columns of `table` from `start`. Its rows are `stride` apart, hold
    /// the scaled residues sᵢ, and are padded to a multiple of [`columns`] with any digits.
    pub(super) fn write(&self, table: &[u64], stride: usize, start: usize, records: &mut [u64]) {
        let (isa, zero) = (self.isa, [self.isa.splat(0); GROUP]);
        let mut terms = vec![[zero; 2]; self.primes / 2 + 1];
        let mut products = vec![[[zero; 2]; 4]; self.limbs.div_ceil(3)];
        let mut limbs = vec![[zero; 3]; products.len()];
        let groups = records.chunks_mut(columns::<I>() * self.record_len());
        for (first, records) in (start..).step_by(columns::<I>()).zip(groups) {
            isa.enter(
                #[inline(always)]
                || {
                    let groups = terms.as_flattened_mut().iter_mut().take(self.primes);
                    for (prime, group) in groups.enumerate() {
                        let residues = &table[prime * stride + first..][..columns::<I>()];
                        prefetch_after(residues);
                        for (vector, term) in group.iter_mut().enumerate() {
                            *term = operand(isa, prime, load(residues, vector * I::WIDTH));
                        }
                    }
                    let fractions = self.reciprocals.estimate(&terms);
                    let quotients = &mut terms.as_flattened_mut()[self.primes];
                    for (quotient, fraction) in quotients.iter_mut().zip(fractions) {
                        // The estimate counts in units of 2^(49 − 95).
                        let nearest = isa.shift_right(isa.add(fraction, isa.splat(1 << 45)), 46);
                        *quotient = operand(isa, self.primes, nearest);
                    }
                },
            );
            self.cofactors.multiply(&terms, products.as_flattened_mut());
            isa.enter(
                #[inline(always)]
                || carry_into_limbs(isa, &products, &mut limbs),
            );
            let limbs = &limbs.as_flattened()[..self.limbs];
            for (column, record) in records.chunks_exact_mut(self.record_len()).enumerate() {
                let limb = |group: &Group<I>| cast_slice::<_, u64>(group)[column % columns::<I>()];
                let negative = limb(&limbs[self.limbs - 1]) >> 63 == 1;
                record[0] = negative.into();
                for (place, group) in record[1..].iter_mut().zip(limbs) {
                    *place = limb(group) ^ sign_mask(negative);
                }
                increment(&mut record[1..], negative);
            }
        }
    }
}

/// A high half can be negative, but no carry is, because no product is. Carries stay within 2^58.
#[inline(always)]
fn carry_into_limbs<I: Isa>(isa: I, sums: &[[[Group<I>; 2]; 4]], limbs: &mut [[Group<I>; 3]]) {
    let mut carries = [isa.splat(0); GROUP];
    for (sums, [x, y, z]) in sums.iter().zip(limbs) {
        for (vector, carry) in carries.iter_mut().enumerate() {
            let mut digits = [isa.splat(0); 4];
            for (digit, [lows, highs]) in digits.iter_mut().zip(sums) {
                let [low, rest] = split(isa, isa.add(lows[vector], *carry));
                (*digit, *carry) = (low, isa.add(highs[vector], rest));
            }
            let [a, b, c, d] = digits;
            x[vector] = isa.add(a, isa.shift_left(b, 48));
            y[vector] = isa.add(isa.shift_right(b, 16), isa.shift_left(c, 32));
            z[vector] = isa.add(isa.shift_right(c, 32), isa.shift_left(d, 16));
        }
    }
}

//! Takes wide coefficients to their residues modulo each prime.

use super::basis::digit_values;
use super::matrix::{GROUP, Group, Matrix, Pair, columns, operand, prefetch_after, split};
use super::primes::{DIGIT_BITS, DIGIT_MASK};
use crate::field::modular;
use crate::isa::store;
use crate::lanes::digit_sums::{DigitSums, InLanes};
use crate::lanes::{Arithmetics, Twiddle};
use bytemuck::cast_slice_mut;

/// Writes coefficients from an index, one to each of so many columns of limbs. A negative one has
/// the limbs of its magnitude complemented. Columns past the last coefficient stay as they are.
pub(crate) type Read<'a> = &'a (dyn Fn(usize, usize, &mut [u64]) + Sync);

/// A factor, with its type hidden so that the lanes are compiled only once.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    pub(crate) len: usize,
    pub(crate) max_bits: u64,
    pub(crate) read: Read<'a>,
}

/// The digits that hold a coefficient and its sign, an even number.
fn signed_digits(max_bits: u64) -> usize {
    2 * (max_bits + 1).div_ceil(2 * u64::from(DIGIT_BITS)) as usize
}

/// The constants for coefficients of one width.
pub(super) struct Reduction<I: Arithmetics> {
    isa: I,
    digits: usize,
    matrix: Matrix<I>,
    moduli: Vec<(InLanes<I::Wide>, Places)>,
}

/// What the three digits of a row's product are worth modulo its prime.
type Places = [Twiddle<u64>; 3];

impl<I: Arithmetics> Reduction<I> {
    pub(super) fn new(isa: I, primes: &[u64], max_bits: u64) -> Self {
        let digits = signed_digits(max_bits);
        let mut values = Vec::with_capacity(primes.len() * digits);
        let (mut biases, mut moduli) = (Vec::new(), Vec::new());
        for &p in primes {
            biases.push(digit_values(p, digits, &mut values));
            let lanes = InLanes(isa.wide(p));
            let place = (1 << DIGIT_BITS) - p;
            let places = [1, place, modular::mul(place, place, p)];
            moduli.push((lanes, places.map(|place| lanes.place(place))));
        }
        Self { isa, digits, matrix: Matrix::new(isa, digits, &values, &biases), moduli }
    }

    /// Whether `new` would give the same for this width.
    pub(super) fn suits(&self, max_bits: u64) -> bool {
        self.digits == signed_digits(max_bits)
    }

    /// Fills each prime's row with least residues, of the coefficients from `start`. The rows have
    /// one length, a multiple of [`columns`].
    pub(super) fn write(&self, read: Read<'_>, start: usize, rows: &mut [&mut [u64]]) {
        let (isa, zero) = (self.isa, [self.isa.splat(0); GROUP]);
        let mut limbs = vec![[zero; 3]; self.digits.div_ceil(4)];
        let mut digits = vec![[[zero; 2]; 2]; limbs.len()];
        let mut products = vec![[zero; 2]; rows.len()];
        for first in (0..rows[0].len()).step_by(columns::<I>()) {
            read(start + first, columns::<I>(), cast_slice_mut(limbs.as_flattened_mut()));
            isa.enter(
                #[inline(always)]
                || self.write_digits(&limbs, &mut digits),
            );
            self.matrix.multiply(digits.as_flattened(), &mut products);
            isa.enter(
                #[inline(always)]
                || {
                    for ((row, [lows, highs]), (lanes, places)) in
                        rows.iter_mut().zip(&products).zip(&self.moduli)
                    {
                        let out = &mut row[first..][..columns::<I>()];
                        prefetch_after(out);
                        for vector in 0..GROUP {
                            let [low, carry] = split(isa, lows[vector]);
                            let [middle, high] = split(isa, isa.add(highs[vector], carry));
                            store(out, vector * I::WIDTH, lanes.sum([low, middle, high], places));
                        }
                    }
                },
            );
        }
    }

    /// The digits of each coefficient plus half their range, which leaves none negative.
    #[inline(always)]
    fn write_digits(&self, limbs: &[[Group<I>; 3]], digits: &mut [[Pair<I>; 2]]) {
        let (isa, mask) = (self.isa, self.isa.splat(DIGIT_MASK));
        for ([[a, b], [c, d]], [x, y, z]) in digits.iter_mut().zip(limbs) {
            for vector in 0..GROUP {
                let (x, y, z) = (x[vector], y[vector], z[vector]);
                a[vector] = isa.and(x, mask);
                b[vector] = isa.and(isa.add(isa.shift_right(x, 48), isa.shift_left(y, 16)), mask);
                c[vector] = isa.and(isa.add(isa.shift_right(y, 32), isa.shift_left(z, 32)), mask);
                d[vector] = isa.shift_right(z, 16);
            }
        }
        let digits = &mut digits.as_flattened_mut()[..self.digits / 2];
        let [lowest, .., highest] = digits.as_flattened_mut() else {
            unreachable!("they are pairs")
        };
        for (low, top) in lowest.iter_mut().zip(highest) {
            // The sign bit completes a negation. A digit of 2^48 needs no carry.
            *low = isa.add(*low, isa.shift_right(*top, DIGIT_BITS - 1));
            *top = isa.and(isa.add(*top, isa.splat(1 << (DIGIT_BITS - 1))), mask);
        }
        for [evens, odds] in digits {
            for (even, odd) in evens.iter_mut().zip(odds) {
                (*even, *odd) = (operand(isa, 0, *even), operand(isa, 1, *odd));
            }
        }
    }
}

//! Schoolbook on values of 16 bits, two terms to a lane.

use crate::convolve::bound::Measured;
use crate::isa::{Isa, Kernel, dispatch, load};
use crate::runtime::memory::{Scratch, with_scratch};
use bytemuck::{cast, cast_slice};

/// The registers of the long factor in a block. Each gives one of even sums and one of odd ones.
const REGISTERS: usize = 4;

/// The coefficients in a block of the widest registers.
const LONGEST_BLOCK: usize = 32 * REGISTERS;

/// A product of rounded factors, which computes its coefficients when they are read.
pub(super) struct Pairs<'a> {
    long: Measured<'a>,
    shift: u32,
    /// Pairs of the short factor's values, from its top down, for an even sum and for an odd one.
    multipliers: Scratch<[u32; 2]>,
}

impl<'a> Pairs<'a> {
    /// [`Measured::rounded`] by `shifts`, the values must fit `i16`, and their sums `i32`.
    pub(super) fn new([long, short]: [Measured<'a>; 2], shifts: [u32; 2]) -> Self {
        let len = short.words.len();
        let mut multipliers = Scratch::new(len / 2 + 1);
        with_scratch(2 * multipliers.len() + 1, |padded: &mut [i16]| {
            padded.fill(0);
            short.rounded(shifts[1], &mut padded[1..], set);
            for (slot, y) in multipliers.iter_mut().rev().zip(padded.windows(3).step_by(2)) {
                *slot = cast([y[1], y[0], y[2], y[1]]);
            }
        });
        Self { long, shift: shifts[0], multipliers }
    }

    /// Fills `out` with the coefficients from `first`.
    pub(super) fn read(&self, first: usize, out: &mut [i64]) {
        let (reach, len) = (2 * self.multipliers.len() - 2, self.long.words.len());
        with_scratch(reach + out.len().next_multiple_of(LONGEST_BLOCK), |padded: &mut [i16]| {
            // padded[i] is long[first + i − reach], or zero.
            let words = self.long.slice(first.saturating_sub(reach)..len.min(first + out.len()));
            if words.words.len() < padded.len() {
                padded.fill(0);
            }
            words.rounded(self.shift, &mut padded[reach.saturating_sub(first)..], set);
            let nonzero = reach.saturating_sub(first)..len + reach - first;
            dispatch(Sums { padded, nonzero, multipliers: &self.multipliers, out });
        });
    }
}

#[inline(always)]
fn set(slot: &mut i16, value: i64) {
    debug_assert!(i16::try_from(value).is_ok());
    *slot = value as i16;
}

/// `out[2i]` and `out[2i + 1]` sum the products of pair i + j of `padded` with `multipliers[j]`.
struct Sums<'a> {
    padded: &'a [i16],
    /// Outside this, `padded` adds nothing.
    nonzero: std::ops::Range<usize>,
    multipliers: &'a [[u32; 2]],
    out: &'a mut [i64],
}

impl Kernel for Sums<'_> {
    type Output = ();

    fn run<I: Isa>(self, isa: I) {
        let Self { padded, nonzero, multipliers, out } = self;
        isa.enter(
            #[inline(always)]
            move || {
                let block = 4 * REGISTERS * I::WIDTH;
                for (start, out) in (0..).step_by(block).zip(out.chunks_mut(block)) {
                    let to = nonzero.end.saturating_sub(start).div_ceil(2).min(multipliers.len());
                    let from = to.min(nonzero.start.saturating_sub(start + block) / 2);
                    let sums = block_sums(isa, &padded[start + 2 * from..], &multipliers[from..to]);
                    let [even, odd] = [0, 1].map(|parity| cast_slice::<_, i32>(&sums[parity]));
                    let (pairs, last) = out.as_chunks_mut::<2>();
                    if let [last] = last {
                        *last = even[pairs.len()].into();
                    }
                    for ((pair, &even), &odd) in pairs.iter_mut().zip(even).zip(odd) {
                        *pair = [even.into(), odd.into()];
                    }
                }
            },
        );
    }
}

/// The even sums of one block, and the odd ones.
#[inline(always)]
fn block_sums<I: Isa>(
    isa: I,
    padded: &[i16],
    multipliers: &[[u32; 2]],
) -> [[I::Reg; REGISTERS]; 2] {
    let width = 4 * I::WIDTH;
    let [mut even, mut odd] = [[isa.splat(0); REGISTERS]; 2];
    for (index, &[for_even, for_odd]) in multipliers.iter().enumerate() {
        let window = &padded[2 * index..][..REGISTERS * width];
        for register in 0..REGISTERS {
            let pairs = load(window, register * width);
            even[register] = isa.add_pair_products(even[register], pairs, for_even);
            odd[register] = isa.add_pair_products(odd[register], pairs, for_odd);
        }
    }
    [even, odd]
}

//! Three limbs as four `f64` digits of 48 bits, and short runs of products of such digits.
//!
//! docs/exactness.md derives why a run is exact.

use crate::isa::float_isa::{ROUNDER, from_integers, is_within};
use crate::isa::{FloatIsa, load, store};
use bytemuck::{cast, cast_slice_mut};

pub(crate) const DIGIT_BITS: u32 = 48;

/// The most products in a [`Run`].
pub(crate) const RUN_TERMS: usize = 16;

/// The most differences of digits that may follow one another.
pub(crate) const MOST_DIFFERENCES: u32 = 4;

/// The largest magnitude of a balanced digit. Each difference may add as much to a top digit.
pub(crate) const BALANCED_DIGIT: u64 = (1 << (DIGIT_BITS - 1)) + 4;

/// A sum that starts here moves in steps of one digit's range.
const HIGH_BIAS: f64 = (1_u128 << (52 + DIGIT_BITS)) as f64;

/// The same for a sum that may go down as well as up.
const SIGNED_BIAS: f64 = 1.5 * HIGH_BIAS;

// Both halves of a run keep their exponents.
const _: () = {
    let (terms, room) = (RUN_TERMS as u128, HIGH_BIAS as u128);
    assert!(terms << (2 * DIGIT_BITS) <= room && terms << (DIGIT_BITS - 1) <= 1 << 51);
    // Two top digits meet alone. Any other run has each of them at most once.
    let (unit, top) = ((BALANCED_DIGIT as u128).pow(2), MOST_DIFFERENCES as u128 + 1);
    let rounding = terms << DIGIT_BITS;
    assert!(top * top * unit + rounding < room / 2);
    assert!((terms - 2 + 2 * top) * unit + rounding < room / 2);
};

/// The index that makes `shuffle_bytes` write a zero.
const Z: u8 = 0x80;

/// The digits of three limbs, as `f64`.
#[inline(always)]
pub(crate) fn to_digits<I: FloatIsa>(isa: I, limbs: &[u64; 3]) -> I::Reg {
    spread(isa, isa.join_halves(load(limbs, 0), load(limbs, 1)))
}

/// As [`to_digits`], where the third limb is zero.
#[inline(always)]
pub(crate) fn to_last_digits<I: FloatIsa>(isa: I, first: u64, second: u64) -> I::Reg {
    spread(isa, isa.join_halves([first, second], [second, 0]))
}

/// From the first two limbs and the last two.
#[inline(always)]
fn spread<I: FloatIsa>(isa: I, halves: I::Reg) -> I::Reg {
    const SPREAD: [[u8; 8]; 4] = [
        [0, 1, 2, 3, 4, 5, Z, Z],
        [6, 7, 8, 9, 10, 11, Z, Z],
        [4, 5, 6, 7, 8, 9, Z, Z],
        [10, 11, 12, 13, 14, 15, Z, Z],
    ];
    from_integers(isa, isa.shuffle_bytes(halves, cast(SPREAD)))
}

/// Writes the limbs of four integer digits.
#[inline(always)]
pub(crate) fn to_limbs<I: FloatIsa>(isa: I, digits: I::Reg, limbs: &mut [u64; 3]) {
    const GATHER: [[u8; 16]; 2] = [
        [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, Z, Z, Z, Z],
        [4, 5, 8, 9, 10, 11, 12, 13, Z, Z, Z, Z, 0, 1, 2, 3],
    ];
    let [low, high]: [[u32; 4]; 2] = cast(isa.shuffle_bytes(digits, cast(GATHER)));
    let halves: &mut [u32] = cast_slice_mut(limbs);
    store(halves, 0, [low[0], low[1], low[2], high[3]]);
    store(halves, 4, [high[0], high[1]]);
}

/// Moves carries up a number's signed digits, so that all but the top one are balanced.
#[derive(Clone, Copy)]
pub(crate) struct Balancer<I: FloatIsa> {
    isa: I,
    /// The multiples of 2^48 that the last digits gave up.
    excess: I::Reg,
}

impl<I: FloatIsa> Balancer<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I) -> Self {
        Self { isa, excess: isa.splat(0) }
    }

    /// Takes the next digits, within ±2^50, to within ±[`BALANCED_DIGIT`].
    #[inline(always)]
    pub(crate) fn next(&mut self, digits: I::Reg) -> I::Reg {
        const CARRY: f64 = 1.0 / (1_u64 << DIGIT_BITS) as f64;
        const LIMIT: f64 = ((1_u64 << 50) + 1) as f64;
        debug_assert!(is_within(self.isa, digits, LIMIT), "a digit is too large to balance");
        let (isa, bias) = (self.isa, self.isa.splat_f(SIGNED_BIAS));
        let excess = isa.sub_f(isa.add_f(digits, bias), bias);
        let below = isa.slide(std::mem::replace(&mut self.excess, excess), excess);
        isa.mul_add(below, isa.splat_f(CARRY), isa.sub_f(digits, excess))
    }

    /// Gives the top digit of the `last` result its excess back, as no digit is above it.
    #[inline(always)]
    pub(crate) fn close(self, last: I::Reg) -> I::Reg {
        let last = self.isa.add_f(last, self.isa.and(self.excess, cast([0, 0, 0, u64::MAX])));
        let largest = BALANCED_DIGIT * u64::from(MOST_DIFFERENCES + 1);
        debug_assert!(is_within(self.isa, last, (largest + 1) as f64), "a top digit is too large");
        last
    }
}

/// A sum of at most [`RUN_TERMS`] products of digits, in four instructions for each.
#[derive(Clone, Copy)]
pub(crate) struct Run<I: FloatIsa> {
    isa: I,
    low: I::Reg,
    high: I::Reg,
}

impl<I: FloatIsa> Run<I> {
    /// For products of a [`Balancer`]'s digits, or else of digits from 0 to 2^48 − 1.
    #[inline(always)]
    pub(crate) fn empty(isa: I, balanced: bool) -> Self {
        let bias = if balanced { SIGNED_BIAS } else { HIGH_BIAS };
        Self { isa, low: isa.splat_f(ROUNDER), high: isa.splat_f(bias) }
    }

    #[inline(always)]
    pub(crate) fn add_product(&mut self, x: I::Reg, y: I::Reg) {
        let isa = self.isa;
        let high = isa.mul_add(x, y, self.high);
        let rounded_off = isa.mul_add(x, y, isa.sub_f(self.high, high));
        (self.low, self.high) = (isa.pin(isa.add_f(self.low, rounded_off)), high);
    }

    /// What was added since `empty`, as integers: a part within ±2^51, and one within ±2^52 that
    /// counts one digit higher.
    #[inline(always)]
    pub(crate) fn halves(self, empty: Self) -> [I::Reg; 2] {
        self.debug_assert_range();
        [self.isa.sub(self.low, empty.low), self.isa.sub(self.high, empty.high)]
    }

    /// Each lane's low half plus the high half of the lane under it, which for the first is the
    /// last of `below`.
    #[inline(always)]
    pub(crate) fn columns(self, below: Self, empty: Self) -> I::Reg {
        self.debug_assert_range();
        let (isa, biases) = (self.isa, self.isa.add(empty.low, empty.high));
        isa.sub(isa.add(self.low, isa.slide(below.high, self.high)), biases)
    }

    #[inline(always)]
    fn debug_assert_range(self) {
        let steps = self.isa.sub(self.high, self.isa.splat_f(HIGH_BIAS));
        debug_assert!(!self.isa.intersects(steps, self.isa.splat(!0 << 52)), "a run is too long");
    }
}

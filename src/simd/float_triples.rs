//! Three limbs as four `f64` digits of 48 bits, and short runs of products of such digits.
//!
//! docs/exactness.md derives why a run is exact.

use super::float::{FloatIsa, ROUNDER, from_integers};
use super::{load, store};
use bytemuck::{cast, cast_slice_mut};

pub(crate) const DIGIT_BITS: u32 = 48;

/// The most products in a [`Run`].
pub(crate) const RUN_TERMS: usize = 16;

/// A sum that starts here moves in steps of one digit's range.
const HIGH_BIAS: f64 = (1_u128 << (52 + DIGIT_BITS)) as f64;

// Both halves of a run keep their exponents.
const _: () = assert!((RUN_TERMS as u128) << (2 * DIGIT_BITS) <= HIGH_BIAS as u128);
const _: () = assert!((RUN_TERMS as u64) << (DIGIT_BITS - 1) <= 1 << 51);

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

/// A sum of at most [`RUN_TERMS`] products of digits, in four instructions for each.
#[derive(Clone, Copy)]
pub(crate) struct Run<I: FloatIsa> {
    isa: I,
    low: I::Reg,
    high: I::Reg,
}

impl<I: FloatIsa> Run<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I) -> Self {
        Self { isa, low: isa.splat_f(ROUNDER), high: isa.splat_f(HIGH_BIAS) }
    }

    #[inline(always)]
    pub(crate) fn add_product(&mut self, x: I::Reg, y: I::Reg) {
        let isa = self.isa;
        let high = isa.mul_add(x, y, self.high);
        let rounded_off = isa.mul_add(x, y, isa.sub_f(self.high, high));
        (self.low, self.high) = (isa.pin(isa.add_f(self.low, rounded_off)), high);
    }

    /// The sum as integers: a part within ±2^51, and up to 2^52 that counts one digit higher.
    #[inline(always)]
    pub(crate) fn halves(self) -> [I::Reg; 2] {
        let (isa, empty) = (self.isa, Self::new(self.isa));
        let [low, high] = [isa.sub(self.low, empty.low), isa.sub(self.high, empty.high)];
        debug_assert!(!isa.intersects(high, isa.splat(!0 << 52)), "a run is too long");
        [low, high]
    }
}

//! What arithmetic in `f64` lanes needs of an instruction set.

use super::{Isa, NarrowIsa};
use bytemuck::Pod;

/// Adding this rounds a value of magnitude up to 2^51 to an integer.
pub(crate) const ROUNDER: f64 = (3_u64 << 51) as f64;
/// Adding this moves an integer below 2^52 into the low bits.
pub(crate) const INTEGER_BIAS: f64 = (1_u64 << 52) as f64;

/// Registers read as four or eight `f64` lanes, with fused multiply-add.
pub(crate) trait FmaIsa: NarrowIsa {
    /// As many registers as there are lanes.
    type Square: Pod;

    fn add_f(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn sub_f(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn mul_f(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    /// x · y + z, rounded once.
    fn mul_add(self, x: Self::Reg, y: Self::Reg, z: Self::Reg) -> Self::Reg;
    /// z − x · y, rounded once.
    fn neg_mul_add(self, x: Self::Reg, y: Self::Reg, z: Self::Reg) -> Self::Reg;
    /// To the nearest integer.
    fn round(self, x: Self::Reg) -> Self::Reg;
    /// All ones where x < y.
    fn less_f(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    /// Exchanges registers and lanes.
    fn transposed(self, rows: Self::Square) -> Self::Square;

    /// The same in place, on the first `WIDTH` of `rows`.
    #[inline(always)]
    fn transpose(self, rows: &mut [Self::Reg]) {
        let rows = &mut bytemuck::cast_slice_mut(&mut rows[..Self::WIDTH])[0];
        *rows = self.transposed(*rows);
    }

    /// Whether `round` costs this CPU no more than an addition.
    #[inline(always)]
    fn rounds_cheaply(self) -> bool {
        false
    }

    /// x, computed here. The optimiser would put off a chain of sums and spill all its terms.
    #[inline(always)]
    fn pin(self, x: Self::Reg) -> Self::Reg {
        x
    }

    #[inline(always)]
    fn splat_f(self, value: f64) -> Self::Reg {
        self.splat(value.to_bits())
    }
}

/// Four such lanes, with the shuffles that cut limbs into digits for them.
pub(crate) trait FloatIsa: FmaIsa + Isa {
    /// Shifts each 64-bit lane by its own count, below 64.
    fn shift_right_each(self, x: Self::Reg, counts: Self::Reg) -> Self::Reg;
    fn shift_left_each(self, x: Self::Reg, counts: Self::Reg) -> Self::Reg;
    /// The first words of four pairs, and their second words.
    fn unzip(self, pairs: [&[u8; 16]; 4]) -> [Self::Reg; 2];
    /// x moved up by 0, 1, 2 and 3 lanes, with the top of `before` below it.
    fn windows(self, before: Self::Reg, x: Self::Reg) -> [Self::Reg; 4];
    fn xor(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn join_halves(self, low: [u64; 2], high: [u64; 2]) -> Self::Reg;
    /// Picks bytes within each half of x. An index of 128 gives zero.
    fn shuffle_bytes(self, x: Self::Reg, indices: Self::Reg) -> Self::Reg;
}

/// Whether every lane's magnitude is below `limit`.
#[inline(always)]
pub(crate) fn is_within<I: FmaIsa>(isa: I, x: I::Reg, limit: f64) -> bool {
    let within = isa.less_f(isa.and(x, isa.splat(u64::MAX >> 1)), isa.splat_f(limit));
    !isa.intersects(isa.add(within, isa.splat(1)), isa.splat(1))
}

/// Integers below 2^52 as `f64`.
#[inline(always)]
pub(crate) fn from_integers<I: FmaIsa>(isa: I, x: I::Reg) -> I::Reg {
    let bias = isa.splat_f(INTEGER_BIAS);
    isa.sub_f(isa.add(x, bias), bias)
}

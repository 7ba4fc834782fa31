//! What splitting, recombination and carrying need of an instruction set.

use super::{Shared, bit_fields};
use crate::lanes::chunks::{ByHalves, Chunks};
use crate::lanes::digit_sums::DigitSums;
use crate::lanes::{LanesKernel, WordLanes};
use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};

/// Registers of 64-bit integers. A value of such a type proves that the CPU has the instructions.
pub(crate) trait Isa: Copy + Shared {
    type Reg: Pod + Send + Sync;
    /// Roomy lanes for any modulus from 2 to below 2^49, whose `mul` takes any imported integer
    /// below 2^49. The portable ones reach 2^60. An integer below 2p imports at weight 2.
    type Wide: WordLanes<Vector = Self::Reg, Word = u64>;
    /// The fastest sums modulo an odd number that is too large for `Wide`.
    type OddSums: DigitSums;
    /// Where evenly spaced bit fields lie.
    type Layout: Copy;

    const WIDTH: usize = size_of::<Self::Reg>() / 8;
    /// The widest digit of a split product.
    const DIGIT_BITS: u32;
    /// Whether a split product rounds to nearest, so that its low half can be negative.
    const SIGNED_LOW: bool = false;

    /// Calls `body` with this instruction set enabled. Only code inlined into `body` gains it.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    fn wide(self, p: u64) -> Self::Wide;

    fn odd_sums(self, m: u64) -> Self::OddSums;

    /// Runs `kernel` on the fastest lanes that hold the odd prime `p`.
    fn with_lanes<K: LanesKernel>(self, p: u64, kernel: K) -> K::Output;

    fn splat(self, word: u64) -> Self::Reg;
    fn add(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn sub(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn and(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn shift_left(self, x: Self::Reg, bits: u32) -> Self::Reg;
    fn shift_right(self, x: Self::Reg, bits: u32) -> Self::Reg;

    /// Whether x and `mask` share a set bit.
    fn intersects(self, x: Self::Reg, mask: Self::Reg) -> bool;

    /// The last lane of `before`, then all but the last lane of x.
    fn slide(self, before: Self::Reg, x: Self::Reg) -> Self::Reg;

    /// The lanes of both, taken in turn.
    fn interleave(self, even: Self::Reg, odd: Self::Reg) -> [Self::Reg; 2];

    /// Adds x₀ · y₀ + x₁ · y₁ to each `i32` of `sums`, where x₀ and x₁ are the two `i16` that `pairs`
    /// has in its place, and y₀ and y₁ those of y. The results must fit.
    #[inline(always)]
    fn add_pair_products(self, mut sums: Self::Reg, pairs: Self::Reg, y: u32) -> Self::Reg {
        let y: [i16; 2] = cast(y);
        let lanes = cast_slice_mut::<_, i32>(std::slice::from_mut(&mut sums));
        for (sum, x) in lanes.iter_mut().zip(cast_slice::<_, [i16; 2]>(&[pairs])) {
            *sum += i32::from(x[0]) * i32::from(y[0]) + i32::from(x[1]) * i32::from(y[1]);
        }
        sums
    }

    /// The layout of consecutive fields of 32 to 52 `bits`.
    fn layout(self, bits: u32) -> Self::Layout;

    /// The even and the odd ones of `2 · WIDTH` fields from bit `position` of `words`, which read as
    /// zero past their end. The position is a multiple of `2 · WIDTH · bits`. Each lane has
    /// arbitrary bits above its field.
    fn fields(self, layout: &Self::Layout, words: &[u64], position: u64) -> [Self::Reg; 2];

    /// The reader of chunks of `bits` modulo the prime of `lanes`.
    #[inline(always)]
    fn chunks(self, lanes: Self::Wide, bits: u32) -> impl Chunks<Self::Reg> {
        ByHalves::new(self, lanes, bits)
    }

    /// Joins `digits` of 32 to 52 `bits`, a multiple of 8 in number, into `out`, which has 9 words
    /// to spare. Bits past the last digit are left undefined.
    #[inline(always)]
    fn pack(self, digits: &[Self::Reg], bits: u32, out: &mut [u64]) {
        bit_fields::pack(bytemuck::cast_slice(digits), bits, out);
    }

    /// An integer below 2^`DIGIT_BITS`, or below any prime that `Wide` holds, as the first operand of
    /// `split_product`. That is the form in which `Wide` imports it.
    #[inline(always)]
    fn multiplicand(self, x: Self::Reg) -> Self::Reg {
        x
    }

    /// An integer below 2^`bits` as the second operand of `split_product`.
    fn multiplier(self, y: Self::Reg, bits: u32) -> Self::Reg;

    /// The sum of two multiplicands or of two multipliers, which must be within their range. Zero
    /// has no bits set in either form.
    #[inline(always)]
    fn add_operands(self, x: Self::Reg, y: Self::Reg) -> Self::Reg {
        self.add(x, y)
    }

    /// Adds x · y, split at `bits`, to the low and high `sums`, which start at zero.
    fn split_product(
        self,
        sums: [Self::Reg; 2],
        x: Self::Reg,
        y: Self::Reg,
        bits: u32,
    ) -> [Self::Reg; 2];

    /// The low and high sums of `terms` split products as plain integers. At most 1,024 terms,
    /// or 16 whose first operands pass `DIGIT_BITS`.
    fn settle(self, sums: [Self::Reg; 2], terms: usize, bits: u32) -> [Self::Reg; 2];
}

/// Work that is generic over the instruction set.
pub(crate) trait Kernel {
    type Output;
    fn run<I: Isa>(self, isa: I) -> Self::Output;
}

/// Defines methods that are each a few register instructions, with no access to memory.
#[allow(unused_macros, reason = "some targets have no vector instruction set")]
macro_rules! instructions {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($argument:ident: $kind:ty),*) -> $output:ty $body:block)*) => {$(
        $(#[$doc])*
        // Forced inlining would keep each temporary of an unoptimised kernel in its one frame.
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        $vis fn $name(self, $($argument: $kind),*) -> $output {
            // SAFETY: `self` exists only on a CPU that has these instructions.
            unsafe { $body }
        }
    )*};
}
#[allow(unused_imports, reason = "some targets have no vector instruction set")]
pub(crate) use instructions;

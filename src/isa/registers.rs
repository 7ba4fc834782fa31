//! The instructions that every back end has, on registers of 64-bit integers.

use super::bit_fields;
use bytemuck::Pod;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// What lets a plan that holds a value cross threads and `catch_unwind`.
pub(crate) trait Shared: Send + Sync + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Send + Sync + UnwindSafe + RefUnwindSafe + 'static> Shared for T {}

/// All of them. A value of such a type proves that the CPU has the instructions.
pub(crate) trait Isa: BitFields + SplitProducts {}
impl<I: BitFields + SplitProducts> Isa for I {}

/// Arithmetic and shuffles.
pub(crate) trait Registers: Copy + Shared {
    type Reg: Pod + Send + Sync;

    const WIDTH: usize = size_of::<Self::Reg>() / 8;

    /// Calls `body` with this instruction set enabled. Only code inlined into `body` gains it.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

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
}

/// Cuts a long integer into digits, and joins them again.
pub(crate) trait BitFields: Registers {
    /// Where evenly spaced bit fields lie.
    type Layout: Copy;

    /// The layout of consecutive fields of 32 to 48 `bits`.
    fn layout(self, bits: u32) -> Self::Layout;

    /// The even and the odd ones of `2 · WIDTH` fields from bit `position` of `words`, which read as
    /// zero past their end. The position is a multiple of `2 · WIDTH · bits`. Each lane has
    /// arbitrary bits above its field.
    fn fields(self, layout: &Self::Layout, words: &[u64], position: u64) -> [Self::Reg; 2];

    /// Joins `digits` of 32 to 52 `bits`, a multiple of 8 in number, into `out`, which has 9 words
    /// to spare. Bits past the last digit are left undefined.
    #[inline(always)]
    fn pack(self, digits: &[Self::Reg], bits: u32, out: &mut [u64]) {
        bit_fields::pack(bytemuck::cast_slice(digits), bits, out);
    }
}

/// Sums of products of digits, with the low and the high halves apart.
pub(crate) trait SplitProducts: Registers {
    /// The widest digit.
    const DIGIT_BITS: u32;
    /// Whether the split rounds to nearest, so that a low half can be negative.
    const SIGNED_LOW: bool = false;

    /// An integer below 2^`DIGIT_BITS`, or below a built-in prime, as the first operand of
    /// `split_product`. The lanes of those primes import it in the same form.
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

/// Registers read as 32-bit lanes, at most 16 of them.
pub(crate) trait NarrowIsa: Registers {
    fn splat_32(self, word: u32) -> Self::Reg;
    fn add_32(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn sub_32(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn min_32(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    fn mul_low_32(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    /// The 64-bit products of the even lanes.
    fn mul_even(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;
    /// Copies each odd lane over the even lane below it.
    fn odd_lanes(self, x: Self::Reg) -> Self::Reg;
    /// The high halves of the 64-bit lanes of both, taken in turn.
    fn high_halves(self, even: Self::Reg, odd: Self::Reg) -> Self::Reg;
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

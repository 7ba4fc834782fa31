//! What residues of more than 50 bits need of an instruction set that multiplies only 32.

use super::float_isa::FmaIsa;

/// Registers of unsigned words, each of two halves.
pub(crate) trait HalvesIsa: FmaIsa {
    /// As `mul_even`, and always one instruction. The optimiser reads the intrinsic as two masks
    /// and a 64-bit product, and pays for the whole product once it moves a mask out of a loop.
    fn mul_halves(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;

    /// x · y − z · w modulo 2^64.
    fn low_difference(self, first: [Self::Reg; 2], second: [Self::Reg; 2]) -> Self::Reg;

    /// x · y modulo 2^64.
    fn low_product(self, x: Self::Reg, y: Self::Reg) -> Self::Reg;

    /// x − y, plus p where that is negative.
    fn sub_modulo(self, x: Self::Reg, y: Self::Reg, p: u64) -> Self::Reg;

    /// x − `amount` if that is not negative, or else x. The difference is within ±2^63.
    fn fold(self, x: Self::Reg, amount: Self::Reg) -> Self::Reg;

    /// x + `amount` if x is negative, or else x. That sum is not negative, and both are below 2^63.
    fn lift(self, x: Self::Reg, amount: Self::Reg) -> Self::Reg;

    fn any_above(self, x: Self::Reg, largest: u64) -> bool;

    /// The low and the high 32 bits of each word.
    #[inline(always)]
    fn halves(self, x: Self::Reg) -> [Self::Reg; 2] {
        [self.and(x, self.splat(u32::MAX.into())), self.shift_right(x, 32)]
    }

    /// Each word with its halves exchanged.
    fn swap_halves(self, x: Self::Reg) -> Self::Reg;
}

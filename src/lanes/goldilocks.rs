//! Fully reduced residues modulo p = φ² − φ + 1, with φ = 2^32, in 64-bit lanes.
//!
//! Modulo p, 1/φ = 1 − φ, so a step of Montgomery's reduction is almost free. A twiddle's root is its
//! value times φ², and its companion repeats the root's high half. docs/exactness.md has the bounds.

use super::{Conversions, DotProducts, Lanes, MakeTwiddles, SumProducts, Twiddle};
use crate::field::modular;
use crate::isa::HalvesIsa;

pub(crate) const PRIME: u64 = 0xffff_ffff_0000_0001;
/// φ − 1, which is also 2^64 − p.
const LOW_HALF: u64 = u32::MAX as u64;

// A product of halves has room for two more halves, and with one more it is below p.
const _: () = assert!((LOW_HALF * LOW_HALF).checked_add(2 * LOW_HALF).is_some());
const _: () = assert!(LOW_HALF * LOW_HALF + LOW_HALF < PRIME);

#[derive(Clone, Copy)]
pub(crate) struct Goldilocks<I>(pub(crate) I);

impl<I: HalvesIsa> Lanes for Goldilocks<I> {
    type Vector = I::Reg;
    type Twiddle = Twiddle<I::Reg>;
    const HEADROOM: bool = true;
    const RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.0.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.sub(x, self.0.sub(self.splat(PRIME), y))
    }

    #[inline(always)]
    fn sub(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.0.sub_modulo(x, y, PRIME)
    }

    #[inline(always)]
    fn mul(self, x: I::Reg, w: &Twiddle<I::Reg>) -> I::Reg {
        let (isa, x_high) = (self.0, self.0.odd_lanes(x));
        // Each step drops a low half d, and adds d/φ = d − d·φ to what remains.
        let [first, carry] = isa.halves(isa.mul_halves(x, w.root));
        let [low, high] = isa.halves(isa.add(isa.mul_halves(x, w.companion), carry));
        let second = isa.add(isa.mul_halves(x_high, w.root), isa.add(low, first));
        let carries = isa.add(high, isa.shift_right(second, 32));
        let top = isa.add(isa.mul_halves(x_high, w.companion), carries);
        debug_assert!(self.weighs(&top, 1));
        self.sub(top, isa.add(isa.mul_halves(second, self.splat(LOW_HALF)), first))
    }

    #[inline(always)]
    fn weighs(self, &x: &I::Reg, _: u64) -> bool {
        !self.0.any_above(x, PRIME - 1)
    }
}

impl<I: HalvesIsa> Conversions for Goldilocks<I> {
    type Word = u64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        PRIME
    }

    #[inline(always)]
    fn splat(self, word: u64) -> I::Reg {
        self.0.splat(word)
    }

    #[inline(always)]
    fn normalize(self, x: I::Reg) -> I::Reg {
        x
    }
}

impl<I: HalvesIsa> MakeTwiddles for Goldilocks<I> {
    #[inline(always)]
    fn encode(self, value: u64) -> u64 {
        modular::mul(value, LOW_HALF, PRIME)
    }

    #[inline(always)]
    fn companion(self, root: I::Reg) -> I::Reg {
        self.0.odd_lanes(root)
    }
}

impl<I: HalvesIsa> SumProducts for Goldilocks<I> {
    /// Reduced after each product, which costs little more than the carries of a wider sum.
    type Sum = I::Reg;
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    fn empty_sum(self) -> I::Reg {
        self.splat(0)
    }

    #[inline(always)]
    fn accumulate(self, sum: I::Reg, x: I::Reg, y: I::Reg) -> I::Reg {
        self.add_mul(sum, x, &self.twiddle(y))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [I::Reg]) {
        self.0.transpose(rows);
    }

    #[inline(always)]
    fn finish(self, sum: I::Reg) -> I::Reg {
        sum
    }
}

impl<I: HalvesIsa> DotProducts for Goldilocks<I> {}

//! Residues in 64-bit lanes, with Shoup's product built from halves of 32 bits.
//!
//! docs/exactness.md has the bounds.

use super::scalar::shoup;
use super::{Conversions, DotProducts, Lanes, MakeTwiddles, SumProducts, Twiddle};
use crate::field::modular::word_inverse;
use crate::isa::HalvesIsa;

/// Of lazy lanes: weight 2 is 4p, which must fit a word. The others reach twice as far.
pub(crate) const LIMIT: u64 = 1 << 62;
const LOW_HALF: u64 = u32::MAX as u64;

// Both products of a high half and a low one fit a word, with one more half.
const _: () = assert!((2 * ((LIMIT >> 31) - 1) * LOW_HALF).checked_add(LOW_HALF).is_some());

/// Unless they are `LAZY`, every value is a least residue.
#[derive(Clone, Copy)]
pub(crate) struct Shoup64<I, const LAZY: bool> {
    isa: I,
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// Multiplies by 2^64.
    radix: Twiddle<u64>,
    /// Divides by 2^64.
    inverse_radix: Twiddle<u64>,
}

impl<I: HalvesIsa, const LAZY: bool> Shoup64<I, LAZY> {
    pub(crate) fn new(isa: I, p: u64) -> Self {
        // A leaf's sum is below `WIDTH` · p², and its high word must be below 2p.
        const { assert!(I::WIDTH <= if LAZY { 8 } else { 4 }) };
        debug_assert!(p < if LAZY { LIMIT } else { 2 * LIMIT });
        // (2^64 − 1/p) · p + 1 is a multiple of 2^64.
        let inverse = word_inverse(p);
        let inverse_radix = (u128::from(inverse.wrapping_neg()) * u128::from(p) + 1) >> 64;
        Self {
            isa,
            p,
            inverse,
            radix: shoup(1 << 64, p, 64),
            inverse_radix: shoup(inverse_radix, p, 64),
        }
    }

    #[inline(always)]
    fn fold(self, x: I::Reg, amount: u64) -> I::Reg {
        self.isa.fold(x, self.splat(amount))
    }

    /// From below 2p to weight 1.
    #[inline(always)]
    fn settled(self, x: I::Reg) -> I::Reg {
        if LAZY { x } else { self.fold(x, self.p) }
    }

    /// The high word of x · y. ScalarShoup lanes leave out the carries from the low one, up to 2.
    #[inline(always)]
    fn high_word(self, x: I::Reg, y: I::Reg) -> I::Reg {
        let (isa, x_high, y_high) = (self.isa, self.isa.odd_lanes(x), self.isa.odd_lanes(y));
        let (mut first, mut second) = (isa.mul_halves(x_high, y), isa.mul_halves(x, y_high));
        if !LAZY {
            first = isa.add(first, isa.shift_right(isa.mul_halves(x, y), 32));
            second = isa.add(second, isa.halves(first)[0]);
        }
        let crossed = isa.add(isa.shift_right(first, 32), isa.shift_right(second, 32));
        isa.add(isa.mul_halves(x_high, y_high), crossed)
    }
}

impl<I: HalvesIsa, const LAZY: bool> Lanes for Shoup64<I, LAZY> {
    type Vector = I::Reg;
    type Twiddle = Twiddle<I::Reg>;
    const HEADROOM: bool = !LAZY;
    const RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.isa.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.settled(self.isa.add(x, y))
    }

    #[inline(always)]
    fn sub(self, x: I::Reg, y: I::Reg) -> I::Reg {
        let (isa, difference) = (self.isa, self.isa.sub(x, y));
        if LAZY {
            return isa.add(difference, self.splat(2 * self.p));
        }
        isa.lift(difference, self.splat(self.p))
    }

    /// Takes any word.
    #[inline(always)]
    fn mul(self, x: I::Reg, w: &Twiddle<I::Reg>) -> I::Reg {
        // Shoup's quotient is short by less than 2, or by less than 4 in lazy lanes.
        let (isa, quotient) = (self.isa, self.high_word(x, w.companion));
        self.settled(self.reduce(isa.low_difference([x, w.root], [quotient, self.splat(self.p)])))
    }

    #[inline(always)]
    fn reduce(self, x: I::Reg) -> I::Reg {
        if LAZY { self.fold(x, 2 * self.p) } else { x }
    }

    #[inline(always)]
    fn weighs(self, &x: &I::Reg, weight: u64) -> bool {
        !self.isa.any_above(x, if LAZY { 2 * weight } else { 1 } * self.p - 1)
    }
}

impl<I: HalvesIsa, const LAZY: bool> Conversions for Shoup64<I, LAZY> {
    type Word = u64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn splat(self, word: u64) -> I::Reg {
        self.isa.splat(word)
    }

    #[inline(always)]
    fn normalize(self, x: I::Reg) -> I::Reg {
        if LAZY { self.fold(x, self.p) } else { x }
    }
}

impl<I: HalvesIsa, const LAZY: bool> MakeTwiddles for Shoup64<I, LAZY> {
    #[inline(always)]
    fn companion(self, root: I::Reg) -> I::Reg {
        // root · 2^64 − remainder is a multiple of p, and exact division works modulo 2^64.
        let remainder = self.normalize(self.mul(root, &self.spread(self.radix)));
        self.isa.low_product(remainder, self.splat(self.inverse.wrapping_neg()))
    }
}

impl<I: HalvesIsa, const LAZY: bool> SumProducts for Shoup64<I, LAZY> {
    /// What counts 1, 2^32 and 2^64.
    type Sum = [I::Reg; 3];
    const INTERLEAVES_SUMS: bool = false;
    const RADIX_BITS: u32 = 64;

    /// Below p, so that a high half is below 2^31.
    #[inline(always)]
    fn operand(self, x: I::Reg) -> I::Reg {
        self.normalize(x)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat(0); 3]
    }

    #[inline(always)]
    fn accumulate(self, [low, middle, top]: Self::Sum, x: I::Reg, y: I::Reg) -> Self::Sum {
        let (isa, x_high, y_high) = (self.isa, self.isa.odd_lanes(x), self.isa.odd_lanes(y));
        let [first, carry] = isa.halves(isa.mul_halves(x, y));
        let crossed = isa.add(isa.mul_halves(x, y_high), isa.mul_halves(x_high, y));
        let [second, carry] = isa.halves(isa.add(crossed, carry));
        let third = isa.add(isa.mul_halves(x_high, y_high), carry);
        [isa.add(low, first), isa.add(middle, second), isa.add(top, third)]
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [I::Reg]) {
        self.isa.transpose(rows);
    }

    #[inline(always)]
    fn finish(self, [low, middle, top]: Self::Sum) -> I::Reg {
        let isa = self.isa;
        let [first, carry] = isa.halves(low);
        let [second, carry] = isa.halves(isa.add(middle, carry));
        let high = self.settled(isa.add(top, carry));
        let low = isa.add(first, isa.swap_halves(second));
        self.reduce(self.add(high, self.mul(low, &self.spread(self.inverse_radix))))
    }
}

impl<I: HalvesIsa, const LAZY: bool> DotProducts for Shoup64<I, LAZY> {}

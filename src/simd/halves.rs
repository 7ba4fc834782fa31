//! Residues in the four 64-bit lanes of AVX2, with Shoup's product built from halves of 32 bits.
//!
//! docs/exactness.md has the bounds.

use super::avx2::{Avx2, Reg};
use super::float_isa::FmaIsa;
use super::narrow::NarrowIsa;
use super::scalar::shoup;
use super::{Isa, Lanes, Twiddle, WordLanes};
use crate::field::modular::word_inverse;

/// Of lazy lanes: weight 2 is 4p, which must fit a word. The others reach twice as far.
pub(super) const LIMIT: u64 = 1 << 62;
const LOW_HALF: u64 = u32::MAX as u64;

// Both products of a high half and a low one fit a word, with one more half.
const _: () = assert!((2 * ((LIMIT >> 31) - 1) * LOW_HALF).checked_add(LOW_HALF).is_some());

/// Unless they are `LAZY`, every value is a least residue.
#[derive(Clone, Copy)]
pub(crate) struct Halves<const LAZY: bool> {
    isa: Avx2,
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// Multiplies by 2^64.
    radix: Twiddle<u64>,
    /// Divides by 2^64.
    inverse_radix: Twiddle<u64>,
}

impl<const LAZY: bool> Halves<LAZY> {
    pub(super) fn new(isa: Avx2, p: u64) -> Self {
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

    /// x − `amount` if that is not negative, or else x. The difference is within ±2^63.
    #[inline(always)]
    fn fold(self, x: Reg, amount: u64) -> Reg {
        let difference = self.isa.sub(x, self.splat(amount));
        self.isa.where_negative(difference, x, difference)
    }

    /// From below 2p to weight 1.
    #[inline(always)]
    fn settled(self, x: Reg) -> Reg {
        if LAZY { x } else { self.fold(x, self.p) }
    }

    /// The high word of x · y. Lazy lanes leave out the carries from the low one, up to 2.
    #[inline(always)]
    fn high_word(self, x: Reg, y: Reg) -> Reg {
        let (isa, x_high, y_high) = (self.isa, self.isa.odd_lanes(x), self.isa.odd_lanes(y));
        let (mut first, mut second) = (isa.mul_halves(x_high, y), isa.mul_halves(x, y_high));
        if !LAZY {
            first = isa.add(first, isa.shift_right(isa.mul_halves(x, y), 32));
            second = isa.add(second, isa.halves(first)[0]);
        }
        let crossed = isa.add(isa.shift_right(first, 32), isa.shift_right(second, 32));
        isa.add(isa.mul_halves(x_high, y_high), crossed)
    }

    /// x · y modulo 2^64 is the first part, plus 2^32 times both halves of the second.
    #[inline(always)]
    fn low_parts(self, x: Reg, y: Reg) -> [Reg; 2] {
        [self.isa.mul_halves(x, y), self.isa.mul_low_32(x, self.isa.swap_halves(y))]
    }

    #[inline(always)]
    fn low_word(self, [straight, crossed]: [Reg; 2]) -> Reg {
        let isa = self.isa;
        let both = isa.add_32(crossed, isa.swap_halves(crossed));
        isa.add(straight, isa.and(both, self.splat(!LOW_HALF)))
    }
}

impl<const LAZY: bool> Lanes for Halves<LAZY> {
    type Vector = Reg;
    type Twiddle = Twiddle<Reg>;
    const ROOMY: bool = !LAZY;
    const RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.isa.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: Reg, y: Reg) -> Reg {
        self.settled(self.isa.add(x, y))
    }

    #[inline(always)]
    fn sub(self, x: Reg, y: Reg) -> Reg {
        let (isa, difference) = (self.isa, self.isa.sub(x, y));
        if LAZY {
            return isa.add(difference, self.splat(2 * self.p));
        }
        isa.where_negative(difference, isa.add(difference, self.splat(self.p)), difference)
    }

    /// Takes any word.
    #[inline(always)]
    fn mul(self, x: Reg, w: &Twiddle<Reg>) -> Reg {
        // Shoup's quotient is short by less than 2, or by less than 4 in lazy lanes.
        let (isa, quotient) = (self.isa, self.high_word(x, w.companion));
        let (product, multiple) =
            (self.low_parts(x, w.root), self.low_parts(quotient, self.splat(self.p)));
        let parts = [isa.sub(product[0], multiple[0]), isa.sub_32(product[1], multiple[1])];
        self.settled(self.reduce(self.low_word(parts)))
    }

    #[inline(always)]
    fn reduce(self, x: Reg) -> Reg {
        if LAZY { self.fold(x, 2 * self.p) } else { x }
    }

    #[inline(always)]
    fn weighs(self, &x: &Reg, weight: u64) -> bool {
        let largest = self.splat(if LAZY { 2 * weight } else { 1 } * self.p - 1);
        !self.isa.intersects(self.isa.less(largest, x), self.splat(1))
    }
}

impl<const LAZY: bool> WordLanes for Halves<LAZY> {
    type Word = u64;
    /// What counts 1, 2^32 and 2^64.
    type Sum = [Reg; 3];
    const INTERLEAVES_SUMS: bool = false;
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Reg {
        self.isa.splat(word)
    }

    #[inline(always)]
    fn normalize(self, x: Reg) -> Reg {
        if LAZY { self.fold(x, self.p) } else { x }
    }

    #[inline(always)]
    fn companion(self, root: Reg) -> Reg {
        // root · 2^64 − remainder is a multiple of p, and exact division works modulo 2^64.
        let remainder = self.normalize(self.mul(root, &self.spread(self.radix)));
        self.low_word(self.low_parts(remainder, self.splat(self.inverse.wrapping_neg())))
    }

    /// Below p, so that a high half is below 2^31.
    #[inline(always)]
    fn operand(self, x: Reg) -> Reg {
        self.normalize(x)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat(0); 3]
    }

    #[inline(always)]
    fn accumulate(self, [low, middle, top]: Self::Sum, x: Reg, y: Reg) -> Self::Sum {
        let (isa, x_high, y_high) = (self.isa, self.isa.odd_lanes(x), self.isa.odd_lanes(y));
        let [first, carry] = isa.halves(isa.mul_halves(x, y));
        let crossed = isa.add(isa.mul_halves(x, y_high), isa.mul_halves(x_high, y));
        let [second, carry] = isa.halves(isa.add(crossed, carry));
        let third = isa.add(isa.mul_halves(x_high, y_high), carry);
        [isa.add(low, first), isa.add(middle, second), isa.add(top, third)]
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [Reg]) {
        let rows = rows.first_chunk_mut().expect("there is a row for each lane");
        *rows = self.isa.transposed(*rows);
    }

    #[inline(always)]
    fn finish(self, [low, middle, top]: Self::Sum) -> Reg {
        let isa = self.isa;
        let [first, carry] = isa.halves(low);
        let [second, carry] = isa.halves(isa.add(middle, carry));
        // The sum is below 4p², so its high word is below 2p.
        let high = self.settled(isa.add(top, carry));
        let low = isa.add(first, isa.swap_halves(second));
        self.reduce(self.add(high, self.mul(low, &self.spread(self.inverse_radix))))
    }
}

//! Residues in 32-bit lanes, with Shoup's product, for odd primes below 2^31.

use super::scalar::shoup;
use super::{Conversions, DotProducts, Lanes, MakeTwiddles, SumProducts, Twiddle};
use crate::field::modular::word_inverse;
use crate::isa::{NarrowIsa, load};

/// Of lazy lanes: weight 2 is 4p, which must fit 32 bits. The others reach twice as far.
pub(crate) const LIMIT: u64 = 1 << 30;
// That also keeps a leaf's 16 products below 4p · 2^32.
const _: () = assert!(4 * LIMIT <= 1 << 32);

/// Unless they are `LAZY`, every value is a least residue.
#[derive(Clone, Copy)]
pub(crate) struct Shoup32<I, const LAZY: bool> {
    isa: I,
    p: u32,
    /// 1/p modulo 2^32.
    inverse: u32,
    /// Multiplies by 2^32.
    radix: Twiddle<u64>,
}

impl<I: NarrowIsa, const LAZY: bool> Shoup32<I, LAZY> {
    /// Only sums and products by `constant_by_division` work modulo an even p.
    pub(crate) fn new(isa: I, p: u64) -> Self {
        debug_assert!(p < if LAZY { LIMIT } else { 2 * LIMIT });
        Self { isa, p: p as u32, inverse: word_inverse(p | 1) as u32, radix: shoup(1 << 32, p, 32) }
    }

    /// x − `amount` if that is not negative, or else x.
    #[inline(always)]
    fn fold(self, x: I::Reg, amount: u32) -> I::Reg {
        self.isa.min_32(x, self.isa.sub_32(x, self.splat(amount)))
    }

    /// From (−p, p) to the least residue. In lazy lanes, [p, 2p) stays as it is.
    #[inline(always)]
    fn lift(self, difference: I::Reg) -> I::Reg {
        self.isa.min_32(difference, self.isa.add_32(difference, self.splat(self.p)))
    }

    /// From below 2p to weight 1.
    #[inline(always)]
    fn settled(self, x: I::Reg) -> I::Reg {
        if LAZY { x } else { self.fold(x, self.p) }
    }

    /// x times the companion, in the even lanes and in the odd ones.
    #[inline(always)]
    fn quotients(self, x: I::Reg, w: &Twiddle<I::Reg>) -> [I::Reg; 2] {
        let isa = self.isa;
        [isa.mul_even(x, w.companion), isa.mul_even(isa.odd_lanes(x), isa.odd_lanes(w.companion))]
    }

    /// p times the whole parts of `quotients`.
    #[inline(always)]
    fn multiple(self, [even, odd]: [I::Reg; 2]) -> I::Reg {
        self.isa.mul_low_32(self.isa.high_halves(even, odd), self.splat(self.p))
    }

    /// The sum of the first two products, at weight 1. Both x are below 2^31, so the sum of their
    /// quotients is short by less than 2, as that of one product is.
    #[inline(always)]
    fn two_products(self, x: &[I::Reg], w: &[Twiddle<I::Reg>]) -> I::Reg {
        let isa = self.isa;
        debug_assert!(x[..2].iter().all(|&x| !isa.intersects(x, self.splat(1 << 31))));
        let (first, second) = (self.quotients(x[0], &w[0]), self.quotients(x[1], &w[1]));
        let multiple = self.multiple([isa.add(first[0], second[0]), isa.add(first[1], second[1])]);
        let low = isa.add_32(isa.mul_low_32(x[0], w[0].root), isa.mul_low_32(x[1], w[1].root));
        self.settled(isa.sub_32(low, multiple))
    }

    /// Adds the products of the even lanes. Lanes that are not lazy keep a sum below p · 2^32.
    #[inline(always)]
    fn add_even(self, sum: I::Reg, x: I::Reg, y: I::Reg) -> I::Reg {
        let (isa, sum) = (self.isa, self.isa.add(sum, self.isa.mul_even(x, y)));
        if LAZY {
            sum
        } else {
            isa.min_32(sum, isa.sub_32(sum, isa.splat(u64::from(self.p) << 32)))
        }
    }
}

impl<I: NarrowIsa, const LAZY: bool> Lanes for Shoup32<I, LAZY> {
    type Vector = I::Reg;
    type Twiddle = Twiddle<I::Reg>;
    const HEADROOM: bool = !LAZY;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.isa.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.settled(self.isa.add_32(x, y))
    }

    #[inline(always)]
    fn sub(self, x: I::Reg, y: I::Reg) -> I::Reg {
        if LAZY {
            self.isa.sub_32(self.add(x, self.splat(2 * self.p)), y)
        } else {
            self.lift(self.isa.sub_32(x, y))
        }
    }

    #[inline(always)]
    fn mul(self, x: I::Reg, w: &Self::Twiddle) -> I::Reg {
        // The companion is ⌊root · 2^32 / p⌋, so the quotient is short by less than 2.
        let multiple = self.multiple(self.quotients(x, w));
        self.settled(self.isa.sub_32(self.isa.mul_low_32(x, w.root), multiple))
    }

    #[inline(always)]
    fn reduce(self, x: I::Reg) -> I::Reg {
        if LAZY { self.fold(x, 2 * self.p) } else { x }
    }

    #[inline(always)]
    fn weighs(self, x: &I::Reg, weight: u64) -> bool {
        let largest = self.splat(if LAZY { 2 * weight as u32 } else { 1 } * self.p - 1);
        let excess = self.isa.sub_32(*x, self.isa.min_32(*x, largest));
        !self.isa.intersects(excess, excess)
    }
}

impl<I: NarrowIsa, const LAZY: bool> Conversions for Shoup32<I, LAZY> {
    type Word = u32;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p.into()
    }

    #[inline(always)]
    fn splat(self, word: u32) -> I::Reg {
        self.isa.splat_32(word)
    }

    #[inline(always)]
    fn largest_import(self) -> u64 {
        u64::from(if LAZY { 2 * self.p } else { self.p }) - 1
    }

    #[inline(always)]
    fn normalize(self, x: I::Reg) -> I::Reg {
        if LAZY { self.fold(x, self.p) } else { x }
    }
}

impl<I: NarrowIsa, const LAZY: bool> MakeTwiddles for Shoup32<I, LAZY> {
    #[inline(always)]
    fn companion(self, root: I::Reg) -> I::Reg {
        // root · 2^32 − remainder is a multiple of p, and exact division works modulo 2^32.
        let remainder = self.normalize(self.mul(root, &self.spread(self.radix)));
        self.isa.mul_low_32(remainder, self.splat(self.inverse.wrapping_neg()))
    }

    #[inline(always)]
    fn constant_by_division(self, value: u64) -> Self::Twiddle {
        self.spread(shoup(value.into(), self.p.into(), 32))
    }
}

impl<I: NarrowIsa, const LAZY: bool> SumProducts for Shoup32<I, LAZY> {
    /// The sums of the even lanes and of the odd lanes.
    type Sum = [I::Reg; 2];
    const INTERLEAVES_SUMS: bool = false;
    const RADIX_BITS: u32 = 32;

    /// Below p, so that 16 products stay below 2^64.
    #[inline(always)]
    fn operand(self, x: I::Reg) -> I::Reg {
        self.normalize(x)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn accumulate(self, [even, odd]: Self::Sum, x: I::Reg, y: I::Reg) -> Self::Sum {
        let (x_odd, y_odd) = (self.isa.odd_lanes(x), self.isa.odd_lanes(y));
        [self.add_even(even, x, y), self.add_even(odd, x_odd, y_odd)]
    }

    /// A second load is cheaper than a shuffle.
    #[inline(always)]
    fn accumulate_window(
        self,
        [even, odd]: Self::Sum,
        window: &[I::Reg],
        start: usize,
        factor: u32,
    ) -> Self::Sum {
        let words: &[u32] = bytemuck::cast_slice(window);
        let factor = self.splat(factor);
        [
            self.add_even(even, load(words, start), factor),
            self.add_even(odd, load(words, start + 1), factor),
        ]
    }

    #[inline(always)]
    fn finish(self, [even, odd]: Self::Sum) -> I::Reg {
        let (isa, p, inverse) = (self.isa, self.splat(self.p), self.splat(self.inverse));
        let even_multiple = isa.mul_even(isa.mul_even(even, inverse), p);
        let odd_multiple = isa.mul_even(isa.mul_even(odd, inverse), p);
        // The high halves are below 16p² / 2^32 < 4p, so the difference lies in (−p, 2p).
        let high = self.reduce(isa.high_halves(even, odd));
        self.lift(isa.sub_32(high, isa.high_halves(even_multiple, odd_multiple)))
    }
}

impl<I: NarrowIsa, const LAZY: bool> DotProducts for Shoup32<I, LAZY> {
    #[inline(always)]
    fn start_dot<const N: usize>(self, x: [I::Reg; N], w: &[Self::Twiddle; N]) -> [I::Reg; 2] {
        const { assert!(N <= 4) };
        let first = if N == 1 { self.mul(x[0], &w[0]) } else { self.two_products(&x, w) };
        let sum = match N {
            ..3 => first,
            3 => self.reduce(self.add_mul(first, x[2], &w[2])),
            _ => self.reduce(self.add(first, self.two_products(&x[2..], &w[2..]))),
        };
        [sum; 2]
    }

    #[inline(always)]
    fn finish_dot(self, [sum, _]: [I::Reg; 2]) -> I::Reg {
        sum
    }
}

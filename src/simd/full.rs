//! Fully reduced residues in whole 64-bit lanes of AVX-512, with Montgomery's product, for odd
//! primes from 2^50.

use super::avx512::{Avx512, LOW_52, Reg};
use super::{Canonical, Isa, Lanes, Twiddle, WordLanes, load};
use crate::field::modular;

/// 2^64 − 2^32 + 1, whose multiples need only shifts.
pub(super) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

#[derive(Clone, Copy)]
pub(crate) struct Full<const IS_GOLDILOCKS: bool> {
    isa: Avx512,
    scalar: Canonical,
    /// 2^104 modulo p.
    top_unit: u64,
}

impl<const IS_GOLDILOCKS: bool> Full<IS_GOLDILOCKS> {
    pub(super) fn new(isa: Avx512, p: u64) -> Self {
        debug_assert!(p >= 1 << 50 && IS_GOLDILOCKS == (p == GOLDILOCKS));
        Self { isa, scalar: Canonical::new(p), top_unit: modular::pow(2, 104, p) }
    }

    /// The high word of x · y, from digits of 52 and 12 bits.
    #[inline(always)]
    fn mul_high(self, x: Reg, y: Reg) -> Reg {
        let (isa, zero) = (self.isa, self.splat(0));
        let (x_top, y_top) = (isa.shift_right(x, 52), isa.shift_right(y, 52));
        let middle = isa.add_low(isa.add_low(isa.add_high(zero, x, y), x, y_top), x_top, y);
        let top = isa.add_low(isa.add_high(isa.add_high(zero, x, y_top), x_top, y), x_top, y_top);
        isa.add(isa.shift_right(middle, 12), isa.shift_left(top, 40))
    }

    /// The high word of x · p.
    #[inline(always)]
    fn multiple_high(self, x: Reg) -> Reg {
        let isa = self.isa;
        if IS_GOLDILOCKS {
            let borrows = isa.less(x, isa.shift_left(x, 32));
            isa.add_where(borrows, isa.sub(x, isa.shift_right(x, 32)), self.splat(u64::MAX))
        } else {
            self.mul_high(x, self.splat(self.scalar.p))
        }
    }
}

impl<const IS_GOLDILOCKS: bool> Lanes for Full<IS_GOLDILOCKS> {
    type Vector = Reg;
    type Twiddle = Twiddle<Reg>;
    const ROOMY: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.isa.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: Reg, y: Reg) -> Reg {
        self.sub(x, self.isa.sub(self.splat(self.scalar.p), y))
    }

    #[inline(always)]
    fn sub(self, x: Reg, y: Reg) -> Reg {
        self.isa.add_where(self.isa.less(x, y), self.isa.sub(x, y), self.splat(self.scalar.p))
    }

    #[inline(always)]
    fn mul(self, x: Reg, w: &Twiddle<Reg>) -> Reg {
        // Both products have the same low word, and both high words are below p.
        self.sub(self.mul_high(x, w.root), self.multiple_high(self.isa.mul_low(x, w.companion)))
    }

    #[inline(always)]
    fn weighs(self, &x: &Reg, _: u64) -> bool {
        self.isa.less(x, self.splat(self.scalar.p)) == u8::MAX
    }
}

impl<const IS_GOLDILOCKS: bool> WordLanes for Full<IS_GOLDILOCKS> {
    type Word = u64;
    /// The sums at 1, at 2^52 (three) and at 2^104 (three), apart so that none waits for another.
    type Sum = [Reg; 7];
    const INTERLEAVES_SUMS: bool = false;
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.scalar.p
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Reg {
        self.isa.splat(word)
    }

    #[inline(always)]
    fn normalize(self, x: Reg) -> Reg {
        x
    }

    #[inline(always)]
    fn encode(self, value: u64) -> u64 {
        self.scalar.encode(value)
    }

    #[inline(always)]
    fn companion(self, root: Reg) -> Reg {
        self.isa.mul_low(root, self.splat(self.scalar.inverse))
    }

    #[inline(always)]
    fn empty_sum(self) -> [Reg; 7] {
        [self.splat(0); 7]
    }

    #[inline(always)]
    fn accumulate(self, sum: [Reg; 7], words: &[u64], factor: u64) -> [Reg; 7] {
        let (isa, x, y) = (self.isa, load(words, 0), self.splat(factor));
        let (x_top, y_top) = (isa.shift_right(x, 52), isa.shift_right(y, 52));
        [
            isa.add_low(sum[0], x, y),
            isa.add_high(sum[1], x, y),
            isa.add_low(sum[2], x, y_top),
            isa.add_low(sum[3], x_top, y),
            isa.add_high(sum[4], x, y_top),
            isa.add_high(sum[5], x_top, y),
            isa.add_low(sum[6], x_top, y_top),
        ]
    }

    #[inline(always)]
    fn finish(self, sum: [Reg; 7]) -> Reg {
        let isa = self.isa;
        let middle = isa.add(isa.add(sum[1], sum[2]), sum[3]);
        let top = isa.add(isa.add(sum[4], sum[5]), sum[6]);
        // The top is below 2^28. Folded into the others, it leaves a high word below 2^45 < p.
        let [low, middle] = isa.split_product([sum[0], middle], top, self.splat(self.top_unit), 52);
        let middle = isa.add_low(middle, top, self.splat(self.top_unit >> 52));
        let middle = isa.add(middle, isa.shift_right(low, 52));
        let low_word = isa.add(isa.and(low, self.splat(LOW_52)), isa.shift_left(middle, 52));
        self.sub(isa.shift_right(middle, 12), self.multiple_high(self.companion(low_word)))
    }
}

//! Residues in the 52 bits that AVX-512 IFMA multiplies, with Shoup's product.
//!
//! A lane's value is its low 52 bits. IFMA ignores the rest, so the bits above are left unmasked.

use super::scalar::shoup;
use super::{Conversions, DotProducts, Lanes, MakeTwiddles, Quotients, SumProducts, Twiddle};
use crate::field::modular::word_inverse;
use crate::isa::avx512::{Avx512, LOW_52, Reg};
use crate::isa::{Registers, SplitProducts, load};

/// Weight 4 is 8p and weight 2 is 4p, so the primes are below 2^49 and 2^50.
pub(crate) const VALUE_LIMIT: u64 = 1 << 52;

#[derive(Clone, Copy)]
pub(crate) struct Ifma<const HEADROOM: bool> {
    isa: Avx512,
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// Multiplies by 2^52.
    radix: Twiddle<u64>,
    /// ⌊log₂ p⌋.
    top_bit: u32,
    /// Entry i is the largest multiple of p up to i · 2^`top_bit`.
    multiples: [u64; 16],
}

impl<const HEADROOM: bool> Ifma<HEADROOM> {
    pub(crate) fn new(isa: Avx512, p: u64) -> Self {
        debug_assert!(p < VALUE_LIMIT / if HEADROOM { 8 } else { 4 });
        let top_bit = p.ilog2();
        // A step of 2^`top_bit` passes at most one multiple, so no entry needs a division.
        let mut multiples = [0; 16];
        for i in 1..16 {
            let next = multiples[i - 1] + p;
            multiples[i] = if next <= (i as u64) << top_bit { next } else { multiples[i - 1] };
        }
        Self {
            isa,
            p,
            inverse: word_inverse(p | 1),
            radix: shoup(1 << 52, p, 52),
            top_bit,
            multiples,
        }
    }

    #[inline(always)]
    fn masked(self, x: Reg) -> Reg {
        self.isa.and(x, self.splat(LOW_52))
    }

    /// x − `amount` if that is not negative, or else x, in all 64 bits.
    #[inline(always)]
    fn fold(self, x: Reg, amount: u64) -> Reg {
        self.isa.min(x, self.isa.sub(x, self.splat(amount)))
    }
}

impl<const HEADROOM: bool> Lanes for Ifma<HEADROOM> {
    type Vector = Reg;
    type Twiddle = Twiddle<Reg>;
    const HEADROOM: bool = HEADROOM;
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
        self.isa.add(x, y)
    }

    #[inline(always)]
    fn sub(self, x: Reg, y: Reg) -> Reg {
        self.sub_offset(self.offset(x, 2), y)
    }

    #[inline(always)]
    fn mul(self, x: Reg, w: &Twiddle<Reg>) -> Reg {
        self.mul_offset(x, w, 0)
    }

    #[inline(always)]
    fn reduce(self, x: Reg) -> Reg {
        self.reduce_offset(x, 0)
    }

    #[inline(always)]
    fn add_mul(self, sum: Reg, x: Reg, w: &Twiddle<Reg>) -> Reg {
        let isa = self.isa;
        // The companion is ⌊root · 2^52 / p⌋, so the quotient is short by less than 2.
        let quotient = isa.add_high(self.splat(0), x, w.companion);
        isa.add_low(isa.add_low(sum, x, w.root), quotient, self.splat(self.p.wrapping_neg()))
    }

    #[inline(always)]
    fn offset(self, x: Reg, k: i64) -> Reg {
        self.add(x, self.splat(self.p.wrapping_mul(k as u64)))
    }

    #[inline(always)]
    fn mul_offset(self, x: Reg, w: &Twiddle<Reg>, k: i64) -> Reg {
        self.add_mul(self.offset(self.splat(0), k), x, w)
    }

    #[inline(always)]
    fn reduce_offset(self, x: Reg, k: i64) -> Reg {
        if HEADROOM {
            // Four bits from `top_bit` cover 8p, and less than 2^`top_bit` + p is left.
            let index = self.isa.shift_right(x, self.top_bit);
            let (low, high) = (load(&self.multiples, 0), load(&self.multiples, 8));
            self.isa.sub(x, self.isa.look_up([self.offset(low, -k), self.offset(high, -k)], index))
        } else {
            self.offset(self.fold(self.masked(x), 2 * self.p), k)
        }
    }

    #[inline(always)]
    fn sub_offset(self, x: Reg, y: Reg) -> Reg {
        self.isa.sub(x, y)
    }

    #[inline(always)]
    fn weighs(self, &x: &Reg, weight: u64) -> bool {
        self.isa.less(self.masked(x), self.splat(2 * weight * self.p)) == u8::MAX
    }
}

impl<const HEADROOM: bool> Conversions for Ifma<HEADROOM> {
    type Word = u64;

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
        self.fold(self.masked(x), self.p)
    }
}

impl<const HEADROOM: bool> MakeTwiddles for Ifma<HEADROOM> {
    #[inline(always)]
    fn companion(self, root: Reg) -> Reg {
        // root · 2^52 − remainder is a multiple of p, and exact division works modulo 2^52.
        let remainder = self.normalize(self.mul(root, &self.spread(self.radix)));
        self.isa.add_low(self.splat(0), remainder, self.splat(self.inverse.wrapping_neg()))
    }

    #[inline(always)]
    fn constant_by_division(self, value: u64) -> Twiddle<Reg> {
        self.spread(shoup(value.into(), self.p, 52))
    }
}

impl<const HEADROOM: bool> SumProducts for Ifma<HEADROOM> {
    /// The sums of the low and of the high halves.
    type Sum = [Reg; 2];
    const RADIX_BITS: u32 = 52;

    /// The low sum starts just below 2^52, so that its top bits round up.
    #[inline(always)]
    fn empty_sum(self) -> [Reg; 2] {
        [self.splat(LOW_52), self.splat(0)]
    }

    #[inline(always)]
    fn accumulate(self, sum: [Reg; 2], x: Reg, y: Reg) -> [Reg; 2] {
        self.isa.split_product(sum, x, y, 52)
    }

    #[inline(always)]
    fn accumulate_window(
        self,
        sum: [Reg; 2],
        window: &[Reg],
        start: usize,
        factor: u64,
    ) -> [Reg; 2] {
        self.accumulate(sum, self.isa.words_from(window, start), self.splat(factor))
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [Reg]) {
        let rows = rows.first_chunk_mut().expect("there is a row for each lane");
        *rows = self.isa.transposed(*rows);
    }

    #[inline(always)]
    fn finish(self, [low, high]: [Reg; 2]) -> Reg {
        let (isa, minus_inverse) = (self.isa, self.splat(self.inverse.wrapping_neg()));
        // The true low digit is one above that of `low`, and quotient · p completes it to 2^52.
        let quotient = isa.add_low(minus_inverse, low, minus_inverse);
        // At most p + 8 · (2p)² / 2^52, which is below 5p in lanes with headroom and 9p in the others.
        let x = isa.add_high(isa.add(high, isa.shift_right(low, 52)), quotient, self.splat(self.p));
        if HEADROOM {
            self.reduce(x)
        } else {
            self.fold(self.fold(self.fold(x, 8 * self.p), 4 * self.p), 2 * self.p)
        }
    }
}

impl<const HEADROOM: bool> DotProducts for Ifma<HEADROOM> {
    /// Shoup's products add up modulo 2^52, so one product by p serves all their quotients.
    #[inline(always)]
    fn start_dot<const N: usize>(self, x: [Reg; N], w: &[Twiddle<Reg>; N]) -> [Reg; 2] {
        const { assert!(N <= 4) };
        let mut sums = [self.splat(0); 2];
        for term in 0..N {
            if !HEADROOM && term >= 2 {
                sums = [self.finish_dot(sums), self.splat(0)];
            }
            sums[0] = self.isa.add_low(sums[0], x[term], w[term].root);
            sums[1] = self.isa.add_high(sums[1], x[term], w[term].companion);
        }
        sums
    }

    #[inline(always)]
    fn finish_dot(self, [products, quotients]: [Reg; 2]) -> Reg {
        let sum = self.isa.add_low(products, quotients, self.splat(self.p.wrapping_neg()));
        debug_assert!(self.weighs(&sum, if HEADROOM { 4 } else { 2 }));
        self.reduce(sum)
    }
}

impl Quotients for Ifma<true> {
    #[inline(always)]
    fn div_rem(self, x: Reg, w: &Twiddle<Reg>) -> [Reg; 2] {
        let (isa, remainder) = (self.isa, self.masked(self.mul(x, w)));
        let is_short = isa.less(self.splat(self.p - 1), remainder);
        [
            isa.add_where(is_short, isa.add_high(self.splat(0), x, w.companion), self.splat(1)),
            isa.add_where(is_short, remainder, self.splat(self.p.wrapping_neg())),
        ]
    }
}

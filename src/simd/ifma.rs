//! Residues in the 52 bits that AVX-512 IFMA multiplies, with Shoup's product.
//!
//! A lane's value is its low 52 bits. IFMA ignores the rest, so the bits above are left unmasked.

use super::avx512::{Avx512, LOW_52, Reg};
use super::scalar::shoup;
use super::{Isa, Lanes, Twiddle, WordLanes, load};
use crate::field::modular::word_inverse;

/// Weight 4 is 8p and weight 2 is 4p, so the primes are below 2^49 and 2^50.
pub(super) const VALUE_LIMIT: u64 = 1 << 52;

#[derive(Clone, Copy)]
pub(crate) struct Ifma<const ROOMY: bool> {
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

impl<const ROOMY: bool> Ifma<ROOMY> {
    pub(super) fn new(isa: Avx512, p: u64) -> Self {
        debug_assert!(p < VALUE_LIMIT / if ROOMY { 8 } else { 4 });
        let top_bit = p.ilog2();
        let multiples = std::array::from_fn(|i| ((i as u64) << top_bit) / p * p);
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

impl<const ROOMY: bool> Lanes for Ifma<ROOMY> {
    type Vector = Reg;
    type Twiddle = Twiddle<Reg>;
    const ROOMY: bool = ROOMY;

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
        self.isa.sub(self.add(x, self.splat(2 * self.p)), y)
    }

    #[inline(always)]
    fn sub_heavy(self, x: Reg, y: Reg) -> Reg {
        self.isa.sub(self.add(x, self.splat(4 * self.p)), y)
    }

    #[inline(always)]
    fn mul(self, x: Reg, w: &Twiddle<Reg>) -> Reg {
        let (isa, zero) = (self.isa, self.splat(0));
        // The companion is ⌊root · 2^52 / p⌋, so the quotient is short by less than 2.
        let quotient = isa.add_high(zero, x, w.companion);
        isa.add_low(isa.add_low(zero, x, w.root), quotient, self.splat(self.p.wrapping_neg()))
    }

    #[inline(always)]
    fn reduce(self, x: Reg) -> Reg {
        if ROOMY {
            // Four bits from `top_bit` cover 8p, and less than 2^`top_bit` + p is left.
            let index = self.isa.shift_right(x, self.top_bit);
            let table = [load(&self.multiples, 0), load(&self.multiples, 8)];
            self.isa.sub(x, self.isa.look_up(table, index))
        } else {
            self.fold(self.masked(x), 2 * self.p)
        }
    }

    #[inline(always)]
    fn weighs(self, &x: &Reg, weight: u64) -> bool {
        self.isa.less(self.masked(x), self.splat(2 * weight * self.p)) == u8::MAX
    }
}

impl<const ROOMY: bool> WordLanes for Ifma<ROOMY> {
    type Word = u64;
    /// The sums of the low and of the high halves.
    type Sum = [Reg; 2];
    const RADIX_BITS: u32 = 52;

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

    #[inline(always)]
    fn companion(self, root: Reg) -> Reg {
        let radix = Twiddle {
            root: self.splat(self.radix.root),
            companion: self.splat(self.radix.companion),
        };
        // root · 2^52 − remainder is a multiple of p, and exact division works modulo 2^52.
        let remainder = self.normalize(self.mul(root, &radix));
        self.isa.add_low(self.splat(0), remainder, self.splat(self.inverse.wrapping_neg()))
    }

    #[inline(always)]
    fn constant_by_division(self, value: u64) -> Twiddle<Reg> {
        Twiddle {
            root: self.splat(value),
            companion: self.splat(shoup(value.into(), self.p, 52).companion),
        }
    }

    /// The high sum starts at p, which keeps Montgomery's reduction positive.
    #[inline(always)]
    fn empty_sum(self) -> [Reg; 2] {
        [self.splat(0), self.splat(self.p)]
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
        let (isa, zero) = (self.isa, self.splat(0));
        let quotient = isa.add_low(zero, low, self.splat(self.inverse));
        let multiple = isa.add_high(zero, quotient, self.splat(self.p));
        // At most p + 8 · (2p)² / 2^52, which is below 5p in roomy lanes and 9p in the others.
        let x = isa.sub(isa.add(high, isa.shift_right(low, 52)), multiple);
        if ROOMY {
            self.reduce(x)
        } else {
            self.fold(self.fold(self.fold(x, 8 * self.p), 4 * self.p), 2 * self.p)
        }
    }
}

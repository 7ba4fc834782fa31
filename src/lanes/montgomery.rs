//! Fully reduced residues in whole 64-bit lanes of AVX-512, for odd moduli from 2^49.
//!
//! IFMA multiplies digits of 52 bits, so products are reduced by Montgomery's method in steps of
//! 2^52. A twiddle's root is its value times 2^52, and its companion is the root times 2^32.

use super::digit_sums::{DIGIT_LIMIT, DigitSums};
use super::{Conversions, DotProducts, Lanes, MakeTwiddles, SumProducts, Twiddle};
use crate::field::modular::{self, word_inverse};
use crate::isa::avx512::{Avx512, Reg};
use crate::isa::{Registers, SplitProducts};

#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    isa: Avx512,
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// Multiplies by 2^32.
    half_word: Twiddle<u64>,
}

impl Montgomery {
    pub(crate) fn new(isa: Avx512, p: u64) -> Self {
        debug_assert!(p >= DIGIT_LIMIT);
        let root = modular::mul(1 << 32, 1 << 52, p);
        let half_word = Twiddle { root, companion: modular::mul(root, 1 << 32, p) };
        Self { isa, p, inverse: word_inverse(p), half_word }
    }

    /// Adds x · y to the sums at 1 and at 2^52, where x has at most 40 bits.
    #[inline(always)]
    fn add_product(self, sums: [Reg; 2], x: Reg, y: Reg) -> [Reg; 2] {
        let [low, high] = self.isa.split_product(sums, x, y, 52);
        [low, self.isa.add_low(high, x, self.isa.shift_right(y, 52))]
    }

    /// (low + high · 2^52) / 2^52 modulo p, where that quotient is below p.
    #[inline(always)]
    fn divide_by_digit(self, [low, high]: [Reg; 2]) -> Reg {
        let isa = self.isa;
        // The multiple of p with the same low digit is below p · 2^52.
        let quotient = isa.add_low(self.splat(0), low, self.splat(self.inverse));
        let multiple = isa.add_high(
            isa.mul_low(quotient, self.splat(self.p >> 52)),
            quotient,
            self.splat(self.p),
        );
        self.sub(isa.add(high, isa.shift_right(low, 52)), multiple)
    }
}

impl Lanes for Montgomery {
    type Vector = Reg;
    type Twiddle = Twiddle<Reg>;
    const HEADROOM: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        self.isa.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: Reg, y: Reg) -> Reg {
        self.sub(x, self.isa.sub(self.splat(self.p), y))
    }

    #[inline(always)]
    fn sub(self, x: Reg, y: Reg) -> Reg {
        self.isa.sub_modulo(x, y, self.p)
    }

    #[inline(always)]
    fn mul(self, x: Reg, w: &Twiddle<Reg>) -> Reg {
        // With x in halves, the sum is below 2^97.
        let (low, high) =
            (self.isa.and(x, self.splat(u32::MAX.into())), self.isa.shift_right(x, 32));
        let sums = self.add_product([self.splat(0); 2], low, w.root);
        self.divide_by_digit(self.add_product(sums, high, w.companion))
    }

    #[inline(always)]
    fn weighs(self, &x: &Reg, _: u64) -> bool {
        self.isa.less(x, self.splat(self.p)) == u8::MAX
    }
}

impl Conversions for Montgomery {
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
        x
    }
}

impl MakeTwiddles for Montgomery {
    #[inline(always)]
    fn encode(self, value: u64) -> u64 {
        modular::mul(value, 1 << 52, self.p)
    }

    #[inline(always)]
    fn companion(self, root: Reg) -> Reg {
        let Twiddle { root: factor, companion } = self.half_word;
        self.mul(root, &Twiddle { root: self.splat(factor), companion: self.splat(companion) })
    }
}

impl SumProducts for Montgomery {
    /// The sums at 1, at 2^52 (three) and at 2^104 (three), apart so that none waits for another.
    type Sum = [Reg; 7];
    const INTERLEAVES_SUMS: bool = false;
    const RADIX_BITS: u32 = 104;

    #[inline(always)]
    fn empty_sum(self) -> [Reg; 7] {
        [self.splat(0); 7]
    }

    #[inline(always)]
    fn accumulate_window(
        self,
        sum: [Reg; 7],
        window: &[Reg],
        start: usize,
        factor: u64,
    ) -> [Reg; 7] {
        self.accumulate(sum, self.isa.words_from(window, start), self.splat(factor))
    }

    #[inline(always)]
    fn accumulate(self, sum: [Reg; 7], x: Reg, y: Reg) -> [Reg; 7] {
        let isa = self.isa;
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
    fn transpose(self, rows: &mut [Reg]) {
        let rows = rows.first_chunk_mut().expect("there is a row for each lane");
        *rows = self.isa.transposed(*rows);
    }

    #[inline(always)]
    fn finish(self, sum: [Reg; 7]) -> Reg {
        let (isa, p) = (self.isa, self.splat(self.p));
        let middle = isa.add(isa.add(sum[1], sum[2]), sum[3]);
        let top = isa.add(isa.add(sum[4], sum[5]), sum[6]);
        // Adding a multiple of p clears the low digit. The top stays below 2^28.
        let quotient = isa.add_low(self.splat(0), sum[0], self.splat(self.inverse.wrapping_neg()));
        let [low, middle] = isa.split_product([sum[0], middle], quotient, p, 52);
        let middle = isa.add(middle, isa.shift_right(low, 52));
        self.divide_by_digit(isa.split_product(
            [middle, top],
            quotient,
            self.splat(self.p >> 52),
            52,
        ))
    }
}

impl DotProducts for Montgomery {}

/// The places carry the 2^52 that the reduction takes out.
impl DigitSums for Montgomery {
    type Digits = Reg;
    type Place = u64;

    #[inline(always)]
    fn place(self, value: u64) -> u64 {
        self.encode(value)
    }

    #[inline(always)]
    fn sum<const N: usize>(self, digits: [Reg; N], places: &[u64; N]) -> Reg {
        let (isa, mut sums) = (self.isa, [self.splat(0); 2]);
        for term in 0..N {
            let (digit, place) = (digits[term], places[term]);
            debug_assert!(isa.less(digit, self.splat(DIGIT_LIMIT)) == u8::MAX);
            let [low, high] = isa.split_product(sums, digit, self.splat(place), 52);
            sums = [low, isa.add(high, isa.mul_low(digit, self.splat(place >> 52)))];
        }
        // The sum is below p · 2^51.
        self.divide_by_digit(sums)
    }
}

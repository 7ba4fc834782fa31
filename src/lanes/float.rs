//! Residues as integers held in `f64` lanes, with fused multiply-add.
//!
//! docs/exactness.md derives the rounding bounds.

use super::digit_sums::DIGIT_LIMIT;
use super::{Conversions, DotProducts, Lanes, MakeTwiddles, Quotients, SumProducts, Twiddle};
use crate::isa::FmaIsa;
use crate::isa::float_isa::{INTEGER_BIAS, ROUNDER, from_integers, is_within};

/// The largest magnitude that `mul` takes: weight 4 below 2^49, and weight 2 below 2^50.
pub(crate) const MAGNITUDE_LIMIT: u64 = 1 << 51;
/// Primes below this have weight 2.
pub(crate) const LIMIT: u64 = MAGNITUDE_LIMIT / 2;

// Two roundings put a quotient off by 1/2 + 1/8, and its companion by less than |x| · 3/2^54.
// Together they must not pass 1.
const _: () = assert!(3 * MAGNITUDE_LIMIT <= (1 << 54) / 8 * 3);

#[derive(Clone, Copy)]
pub(crate) struct Float<I, const HEADROOM: bool> {
    isa: I,
    p: f64,
    reciprocal: f64,
    /// Whether a quotient is a plain product and `round`. A fused operation overwrites an operand,
    /// which costs a copy. `enter` makes this a constant.
    rounds: bool,
}

impl<I: FmaIsa, const HEADROOM: bool> Float<I, HEADROOM> {
    /// Whether operands are within ±p/2. Otherwise eight products would leave a sum no room.
    const BALANCES: bool = !HEADROOM && I::WIDTH > 4;

    /// A sum that starts here and moves by up to a third of it keeps one exponent. Its steps are
    /// 2^53 / `WIDTH`, so a leaf's rounding errors stay within 2^52.
    const SUM_BIAS: f64 = {
        let (terms, room) = (I::WIDTH as u128, (1 << 104) / I::WIDTH as u128);
        assert!(terms * (LIMIT as u128 >> (HEADROOM || Self::BALANCES) as u32).pow(2) <= room);
        (3 * room) as f64
    };

    pub(crate) fn new(isa: I, p: u64) -> Self {
        debug_assert!(p < MAGNITUDE_LIMIT / if HEADROOM { 4 } else { 2 });
        Self { isa, p: p as f64, reciprocal: 1.0 / p as f64, rounds: false }
    }

    #[inline(always)]
    pub(crate) fn rounding(self, rounds: bool) -> Self {
        Self { rounds, ..self }
    }

    /// The integer nearest to x · y, for a product of magnitude up to 2^51.
    #[inline(always)]
    fn rounded_product(self, x: I::Reg, y: I::Reg) -> I::Reg {
        let rounder = self.isa.splat_f(ROUNDER);
        self.isa.sub_f(self.isa.mul_add(x, y, rounder), rounder)
    }

    /// As `rounded_product`, where the product may first be rounded to a double.
    #[inline(always)]
    fn quotient(self, x: I::Reg, y: I::Reg) -> I::Reg {
        if self.rounds { self.isa.round(self.isa.mul_f(x, y)) } else { self.rounded_product(x, y) }
    }

    #[inline(always)]
    fn minus_multiple(self, x: I::Reg, quotient: I::Reg) -> I::Reg {
        self.isa.neg_mul_add(quotient, self.isa.splat_f(self.p), x)
    }

    /// A sum of up to `terms` products, at weight 1.
    #[inline(always)]
    fn residue_of(self, [total, rest]: [I::Reg; 2], terms: usize) -> I::Reg {
        let isa = self.isa;
        let (total, reciprocal) =
            (self.sub(total, isa.splat_f(Self::SUM_BIAS)), isa.splat_f(self.reciprocal));
        if HEADROOM && terms <= 4 {
            // Below 2^51, two relative errors of 2^−53 and the rounding leave it off by less than 1.
            let quotient = self.rounded_product(self.add(total, rest), reciprocal);
            return self.add(self.minus_multiple(total, quotient), rest);
        }
        // This quotient can pass 2^51. The remainder is within 2^51 and the rest within 2^52.
        let quotient = isa.round(isa.mul_f(total, reciprocal));
        self.reduce(self.add(self.minus_multiple(total, quotient), rest))
    }
}

impl<I: FmaIsa, const HEADROOM: bool> Lanes for Float<I, HEADROOM> {
    type Vector = I::Reg;
    type Twiddle = Twiddle<I::Reg>;
    const HEADROOM: bool = HEADROOM;
    const RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        if self.isa.rounds_cheaply() {
            return self.isa.enter(
                #[inline(always)]
                move || body(self.rounding(true)),
            );
        }
        self.isa.enter(
            #[inline(always)]
            move || body(self.rounding(false)),
        )
    }

    #[inline(always)]
    fn add(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.isa.add_f(x, y)
    }

    #[inline(always)]
    fn sub(self, x: I::Reg, y: I::Reg) -> I::Reg {
        self.isa.sub_f(x, y)
    }

    #[inline(always)]
    fn mul(self, x: I::Reg, w: &Self::Twiddle) -> I::Reg {
        // x · root = rounded − excess exactly. The companion is root / p within 3/2^54, so below
        // 2^51 the quotient is off by less than 1, and no later step rounds.
        let quotient = self.isa.pin(self.quotient(x, w.companion));
        let rounded = self.isa.mul_f(x, w.root);
        let excess = self.isa.neg_mul_add(x, w.root, rounded);
        self.isa.pin(self.sub(self.minus_multiple(rounded, quotient), excess))
    }

    #[inline(always)]
    fn reduce(self, x: I::Reg) -> I::Reg {
        self.minus_multiple(x, self.quotient(x, self.isa.splat_f(self.reciprocal)))
    }

    #[inline(always)]
    fn weighs(self, &x: &I::Reg, weight: u64) -> bool {
        is_within(self.isa, x, weight as f64 * self.p)
    }
}

impl<I: FmaIsa, const HEADROOM: bool> Conversions for Float<I, HEADROOM> {
    type Word = u64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p as i64 as u64
    }

    #[inline(always)]
    fn splat(self, word: u64) -> I::Reg {
        self.isa.splat(word)
    }

    #[inline(always)]
    fn import(self, integers: I::Reg) -> I::Reg {
        from_integers(self.isa, integers)
    }

    #[inline(always)]
    fn join(self, low: I::Reg, high: I::Reg, place: &Self::Twiddle) -> I::Reg {
        // A larger bias imports high · place at once. Its quotient is below p, so within range.
        let isa = self.isa;
        let bias = isa.mul_f(place.root, isa.splat_f(INTEGER_BIAS));
        self.add(self.import(low), self.reduce(self.sub(isa.add(high, bias), bias)))
    }

    #[inline(always)]
    fn normalize(self, x: I::Reg) -> I::Reg {
        let isa = self.isa;
        isa.add_f(x, isa.and(isa.less_f(x, isa.splat(0)), isa.splat_f(self.p)))
    }

    #[inline(always)]
    fn to_integers(self, x: I::Reg) -> I::Reg {
        let bias = self.isa.splat_f(INTEGER_BIAS);
        self.isa.sub(self.add(x, bias), bias)
    }
}

impl<I: FmaIsa, const HEADROOM: bool> MakeTwiddles for Float<I, HEADROOM> {
    #[inline(always)]
    fn encode(self, value: u64) -> u64 {
        (value as i64 as f64).to_bits()
    }

    #[inline(always)]
    fn companion(self, root: I::Reg) -> I::Reg {
        self.isa.mul_f(root, self.isa.splat_f(self.reciprocal))
    }
}

impl<I: FmaIsa, const HEADROOM: bool> SumProducts for Float<I, HEADROOM> {
    /// A running total in the steps of `SUM_BIAS`, and the exact rest.
    type Sum = [I::Reg; 2];
    const RADIX_BITS: u32 = 0;

    #[inline(always)]
    fn operand(self, x: I::Reg) -> I::Reg {
        if Self::BALANCES { self.reduced_operand(x) } else { x }
    }

    #[inline(always)]
    fn reduced_operand(self, x: I::Reg) -> I::Reg {
        let operand = self.reduce(x);
        debug_assert!(!Self::BALANCES || is_within(self.isa, operand, self.p / 2.0));
        operand
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        // Adding to −0 changes nothing, so the compiler drops the first addition.
        [self.isa.splat_f(Self::SUM_BIAS), self.isa.splat_f(-0.0)]
    }

    #[inline(always)]
    fn accumulate(self, [total, rest]: Self::Sum, x: I::Reg, y: I::Reg) -> Self::Sum {
        let next = self.isa.mul_add(x, y, total);
        [next, self.isa.pin(self.add(rest, self.isa.mul_add(x, y, self.sub(total, next))))]
    }

    #[inline(always)]
    fn transpose(self, rows: &mut [I::Reg]) {
        self.isa.transpose(rows);
    }

    #[inline(always)]
    fn finish(self, sum: Self::Sum) -> I::Reg {
        self.residue_of(sum, Self::LEAF)
    }
}

impl<I: FmaIsa, const HEADROOM: bool> DotProducts for Float<I, HEADROOM> {
    /// One reduction serves all the terms. Four digits leave its quotient no room to spare.
    #[inline(always)]
    fn start_dot<const N: usize>(self, x: [I::Reg; N], w: &[Self::Twiddle; N]) -> [I::Reg; 2] {
        const { assert!(N as u64 * DIGIT_LIMIT <= MAGNITUDE_LIMIT) };
        let mut sum = self.empty_sum();
        for term in 0..N {
            debug_assert!(is_within(self.isa, x[term], self.p.max(DIGIT_LIMIT as f64)));
            sum = self.accumulate(sum, self.operand(x[term]), w[term].root);
        }
        sum
    }

    #[inline(always)]
    fn finish_dot(self, sum: [I::Reg; 2]) -> I::Reg {
        self.residue_of(sum, 4)
    }
}

impl<I: FmaIsa> Quotients for Float<I, true> {
    #[inline(always)]
    fn div_rem(self, x: I::Reg, w: &Self::Twiddle) -> [I::Reg; 2] {
        let (isa, remainder) = (self.isa, self.mul(x, w));
        let borrow = isa.and(isa.less_f(remainder, isa.splat(0)), isa.splat_f(1.0));
        let quotient = self.sub(self.quotient(x, w.companion), borrow);
        [quotient, isa.mul_add(borrow, isa.splat_f(self.p), remainder)]
    }
}

//! Residues in one 64-bit word.

use super::{Conversions, DotProducts, Lanes, MakeTwiddles, Quotients, SumProducts, Twiddle};
use crate::field::modular::{self, mul_high, word_inverse};
use crate::isa::Registers;
use crate::isa::portable::Portable;
use std::hint::select_unpredictable;

/// The high word of a signed product.
#[inline(always)]
fn signed_high(x: u64, y: u64) -> u64 {
    ((i128::from(x as i64) * i128::from(y as i64)) >> 64) as u64
}

/// Shoup's product on signed words, for moduli from 2 to below [`ScalarShoup::LIMIT`]. Weight w is
/// (−2wp, 2wp), so a difference needs no offset.
#[derive(Clone, Copy)]
pub(crate) struct ScalarShoup {
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// ⌊(2^64 − 1) / p⌋.
    reciprocal: u64,
    /// Multiplies by 2^64.
    radix: Twiddle<u64>,
}

impl ScalarShoup {
    /// Weight 4 reaches ±8p, which must fit a word.
    pub(crate) const LIMIT: u64 = 1 << 60;

    pub(crate) fn new(p: u64) -> Self {
        debug_assert!((2..Self::LIMIT).contains(&p));
        let radix = centred(shoup(1 << 64, p, 64), p);
        Self { p, inverse: word_inverse(p | 1), reciprocal: u64::MAX / p, radix }
    }

    /// x + `amount` if x is negative, or else x.
    #[inline(always)]
    fn lift(x: u64, amount: u64) -> u64 {
        select_unpredictable((x as i64) < 0, x.wrapping_add(amount), x)
    }
}

/// A companion with its top bit set reads as 2^64 less, which is the companion of root − p.
#[inline(always)]
fn centred(Twiddle { root, companion }: Twiddle<u64>, p: u64) -> Twiddle<u64> {
    Twiddle { root: root.wrapping_sub(p & (companion as i64 >> 63) as u64), companion }
}

/// The twiddle of Shoup's product that multiplies by `value`, in lanes of that many `bits`.
pub(crate) fn shoup(value: u128, p: u64, bits: u32) -> Twiddle<u64> {
    let root = value % u128::from(p);
    Twiddle { root: root as u64, companion: ((root << bits) / u128::from(p)) as u64 }
}

impl Lanes for ScalarShoup {
    type Vector = u64;
    type Twiddle = Twiddle<u64>;
    const HEADROOM: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        Portable.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        (x as i64 + y as i64) as u64
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        (x as i64 - y as i64) as u64
    }

    #[inline(always)]
    fn mul(self, x: u64, w: &Twiddle<u64>) -> u64 {
        // The companion is ⌊root · 2^64 / p⌋ and |x| < 2^63, so the result is in (−p/2, 3p/2).
        x.wrapping_mul(w.root).wrapping_sub(signed_high(x, w.companion).wrapping_mul(self.p))
    }

    #[inline(always)]
    fn reduce(self, x: u64) -> u64 {
        // A product by 1, with the same range.
        x.wrapping_sub(signed_high(x, self.reciprocal).wrapping_mul(self.p))
    }

    fn weighs(self, &x: &u64, weight: u64) -> bool {
        (x as i64).unsigned_abs() < 2 * weight * self.p
    }
}

impl Conversions for ScalarShoup {
    type Word = u64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn normalize(self, x: u64) -> u64 {
        Self::lift(Self::lift(x, 2 * self.p).wrapping_sub(self.p), self.p)
    }
}

impl MakeTwiddles for ScalarShoup {
    #[inline(always)]
    fn companion(self, root: u64) -> u64 {
        // root · 2^64 − remainder is a multiple of p, and exact division works modulo 2^64.
        self.normalize(self.mul(root, &self.radix)).wrapping_mul(self.inverse.wrapping_neg())
    }

    #[inline(always)]
    fn twiddle(self, root: u64) -> Twiddle<u64> {
        debug_assert!(root < self.p);
        centred(Twiddle { root, companion: self.companion(root) }, self.p)
    }

    #[inline(always)]
    fn constant_by_division(self, value: u64) -> Twiddle<u64> {
        centred(shoup(value.into(), self.p, 64), self.p)
    }
}

impl SumProducts for ScalarShoup {
    type Sum = i128;
    const LEAF: usize = 4;
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    fn empty_sum(self) -> i128 {
        0
    }

    #[inline(always)]
    fn accumulate(self, sum: i128, x: u64, y: u64) -> i128 {
        sum + i128::from(x as i64) * i128::from(y as i64)
    }

    #[inline(always)]
    fn finish(self, sum: i128) -> u64 {
        // |sum| < 4 · (2p)² < p · 2^64, so Montgomery's reduction lands within ±3p/2.
        let multiple = signed_high((sum as u64).wrapping_mul(self.inverse), self.p);
        self.sub((sum >> 64) as u64, multiple)
    }
}

impl DotProducts for ScalarShoup {}

impl Quotients for ScalarShoup {
    #[inline(always)]
    fn div_rem(self, x: u64, w: &Twiddle<u64>) -> [u64; 2] {
        // This undoes `centred`, so the quotient is short by at most 1.
        let (root, quotient) = (Self::lift(w.root, self.p), mul_high(x, w.companion));
        let excess = x.wrapping_mul(root).wrapping_sub((quotient + 1).wrapping_mul(self.p));
        [quotient + u64::from(excess as i64 >= 0), Self::lift(excess, self.p)]
    }
}

/// Montgomery's product with full reduction, for any odd modulus. Its leaves are single values, so
/// it also serves transforms shorter than a vector.
#[derive(Clone, Copy)]
pub(crate) struct ScalarMontgomery {
    p: u64,
    /// 1/p modulo 2^64.
    inverse: u64,
    /// 2^128 modulo p.
    radix_squared: u64,
}

impl ScalarMontgomery {
    pub(crate) fn new(p: u64) -> Self {
        let radix = p.wrapping_neg();
        Self { p, inverse: word_inverse(p), radix_squared: modular::mul(radix, radix, p) }
    }
}

impl Lanes for ScalarMontgomery {
    type Vector = u64;
    type Twiddle = Twiddle<u64>;
    const HEADROOM: bool = true;
    const RUNS_AHEAD: bool = true;

    #[inline(always)]
    fn enter<R>(&self, body: impl FnOnce(Self) -> R) -> R {
        Portable.enter(
            #[inline(always)]
            move || body(*self),
        )
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        self.sub(x, self.p - y)
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        let (difference, borrowed) = x.overflowing_sub(y);
        select_unpredictable(borrowed, difference.wrapping_add(self.p), difference)
    }

    #[inline(always)]
    fn mul(self, x: u64, w: &Twiddle<u64>) -> u64 {
        // Both products have the same low word, and both high words are below p.
        self.sub(mul_high(x, w.root), mul_high(x.wrapping_mul(w.companion), self.p))
    }

    fn weighs(self, &x: &u64, _: u64) -> bool {
        x < self.p
    }
}

impl Conversions for ScalarMontgomery {
    type Word = u64;

    #[inline(always)]
    fn modulus(self) -> u64 {
        self.p
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn normalize(self, x: u64) -> u64 {
        x
    }
}

impl MakeTwiddles for ScalarMontgomery {
    #[inline(always)]
    fn encode(self, value: u64) -> u64 {
        self.mul(value, &self.twiddle(self.radix_squared))
    }

    #[inline(always)]
    fn companion(self, root: u64) -> u64 {
        root.wrapping_mul(self.inverse)
    }
}

impl SumProducts for ScalarMontgomery {
    type Sum = u64;
    const RADIX_BITS: u32 = 64;

    #[inline(always)]
    fn empty_sum(self) -> u64 {
        0
    }

    #[inline(always)]
    fn accumulate(self, sum: u64, x: u64, y: u64) -> u64 {
        self.add(sum, self.mul(x, &self.twiddle(y)))
    }

    #[inline(always)]
    fn finish(self, sum: u64) -> u64 {
        sum
    }
}

impl DotProducts for ScalarMontgomery {}

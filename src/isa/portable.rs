//! The instruction set of any CPU: one 64-bit word.

use super::{BitFields, Registers, SplitProducts, bit_fields};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Registers for Portable {
    type Reg = u64;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        // A frame per kernel, as on the other instruction sets.
        #[inline(never)]
        fn frame<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        frame(body)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn add(self, x: u64, y: u64) -> u64 {
        x.wrapping_add(y)
    }

    #[inline(always)]
    fn sub(self, x: u64, y: u64) -> u64 {
        x.wrapping_sub(y)
    }

    #[inline(always)]
    fn and(self, x: u64, y: u64) -> u64 {
        x & y
    }

    #[inline(always)]
    fn shift_left(self, x: u64, bits: u32) -> u64 {
        x << bits
    }

    #[inline(always)]
    fn shift_right(self, x: u64, bits: u32) -> u64 {
        x >> bits
    }

    #[inline(always)]
    fn intersects(self, x: u64, mask: u64) -> bool {
        x & mask != 0
    }

    #[inline(always)]
    fn slide(self, before: u64, _: u64) -> u64 {
        before
    }

    #[inline(always)]
    fn interleave(self, even: u64, odd: u64) -> [u64; 2] {
        [even, odd]
    }
}

impl BitFields for Portable {
    type Layout = u32;

    #[inline(always)]
    fn layout(self, bits: u32) -> u32 {
        bits
    }

    #[inline(always)]
    fn fields(self, &bits: &u32, words: &[u64], position: u64) -> [u64; 2] {
        bit_fields::even_and_odd(words, position, bits)
    }
}

impl SplitProducts for Portable {
    const DIGIT_BITS: u32 = 52;

    #[inline(always)]
    fn multiplier(self, y: u64, bits: u32) -> u64 {
        y << (64 - bits)
    }

    #[inline(always)]
    fn split_product(self, [low, high]: [u64; 2], x: u64, y: u64, _: u32) -> [u64; 2] {
        // The shifted multiplier puts the split between the words. The low sum carries upward.
        let sum = (u128::from(high) << 64 | u128::from(low)) + u128::from(x) * u128::from(y);
        [sum as u64, (sum >> 64) as u64]
    }

    #[inline(always)]
    fn settle(self, [low, high]: [u64; 2], _: usize, bits: u32) -> [u64; 2] {
        [low >> (64 - bits), high]
    }
}

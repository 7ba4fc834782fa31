//! Digits of long integers in `f64` lanes with FMA: multiplying and packing them.
//!
//! docs/exactness.md derives why a split product is exact.

use super::float_isa::{FloatIsa, FmaIsa, ROUNDER};
use super::{load, store};

/// The members of [`SplitProducts`](super::SplitProducts) that follow from [`FmaIsa`].
macro_rules! split_products_in_floats {
    () => {
        const DIGIT_BITS: u32 = 50;
        const SIGNED_LOW: bool = true;

        #[inline(always)]
        fn multiplicand(self, x: Self::Reg) -> Self::Reg {
            $crate::isa::float_isa::from_integers(self, x)
        }

        #[inline(always)]
        fn multiplier(self, y: Self::Reg, _: u32) -> Self::Reg {
            self.multiplicand(y)
        }

        #[inline(always)]
        fn add_operands(self, x: Self::Reg, y: Self::Reg) -> Self::Reg {
            self.add_f(x, y)
        }

        #[inline(always)]
        fn split_product(
            self,
            sums: [Self::Reg; 2],
            x: Self::Reg,
            y: Self::Reg,
            bits: u32,
        ) -> [Self::Reg; 2] {
            $crate::isa::float_digits::split_product(self, sums, x, y, bits)
        }

        #[inline(always)]
        fn settle(self, sums: [Self::Reg; 2], terms: usize, bits: u32) -> [Self::Reg; 2] {
            $crate::isa::float_digits::settle(self, sums, terms, bits)
        }
    };
}
pub(crate) use split_products_in_floats;

/// The members of [`BitFields`](super::BitFields) that follow from [`FloatIsa`].
macro_rules! bit_fields_by_lane {
    () => {
        type Layout = u32;

        #[inline(always)]
        fn layout(self, bits: u32) -> u32 {
            bits
        }

        #[inline(always)]
        fn fields(self, &bits: &u32, words: &[u64], position: u64) -> [Self::Reg; 2] {
            $crate::isa::bit_fields::even_and_odd(words, position, bits)
        }

        #[inline(always)]
        fn pack(self, digits: &[Self::Reg], bits: u32, out: &mut [u64]) {
            $crate::isa::float_digits::pack(self, digits, bits, out);
        }
    };
}
pub(crate) use bit_fields_by_lane;

/// Each digit, with the bits below it in its first byte, is one unaligned little-endian store.
#[inline(always)]
pub(crate) fn pack<I: FloatIsa>(isa: I, digits: &[I::Reg], bits: u32, out: &mut [u64]) {
    let (mut offsets, mut shifts) = ([0; 8], [0_u64; 8]);
    for (index, bit) in (0..8).zip((0..).step_by(bits as usize)) {
        (offsets[index], shifts[index]) = (bit / 8 % 64, bit as u64 % 8);
    }
    let bytes: &mut [u8] = bytemuck::cast_slice_mut(out);
    for (group, &[low, high]) in digits.as_chunks::<2>().0.iter().enumerate() {
        let window = &mut bytes[group * bits as usize..][..72];
        // A group starts on a byte, so its first digit takes nothing from the one before.
        for (first, before, x) in [(0, low, low), (4, low, high)] {
            let shifts = load(&shifts, first);
            let below =
                isa.shift_right_each(isa.slide(before, x), isa.sub(isa.splat(bits.into()), shifts));
            let words: [u64; 4] = bytemuck::cast(isa.add(isa.shift_left_each(x, shifts), below));
            for (lane, word) in words.into_iter().enumerate() {
                store(window, offsets[first + lane], word);
            }
        }
    }
}

/// 2^(52 + bits): adding it rounds a product to a multiple of 2^bits.
#[inline(always)]
fn splitter(bits: u32) -> f64 {
    f64::from_bits(u64::from(1023 + 52 + bits) << 52)
}

/// Both halves keep a fixed exponent, so their bit patterns add as integers.
#[inline(always)]
pub(crate) fn split_product<I: FmaIsa>(
    isa: I,
    sums: [I::Reg; 2],
    x: I::Reg,
    y: I::Reg,
    bits: u32,
) -> [I::Reg; 2] {
    let high = isa.mul_add(x, y, isa.splat_f(splitter(bits)));
    let low = isa.mul_add(x, y, isa.sub_f(isa.splat_f(splitter(bits) + ROUNDER), high));
    [isa.pin(isa.add(sums[0], low)), isa.pin(isa.add(sums[1], high))]
}

#[inline(always)]
pub(crate) fn settle<I: FmaIsa>(isa: I, sums: [I::Reg; 2], terms: usize, bits: u32) -> [I::Reg; 2] {
    let low_bias = ROUNDER.to_bits().wrapping_mul(terms as u64);
    let high_bias = splitter(bits).to_bits().wrapping_mul(terms as u64);
    [isa.sub(sums[0], isa.splat(low_bias)), isa.sub(sums[1], isa.splat(high_bias))]
}

//! The AVX-512 instruction set: F, BW, DQ and VL, with or without IFMA and VBMI.

use super::avx2::Avx2;
use super::registers::instructions;
use super::{
    BitFields, InstructionSet, NarrowIsa, Registers, SplitProducts, instruction_set, load, store,
};
use std::arch::x86_64::*;

pub(crate) type Reg = __m512i;
const EACH_16_BITS: u64 = 0x0001_0001_0001_0001;
pub(crate) const LOW_52: u64 = (1 << 52) - 1;

#[derive(Clone, Copy)]
pub(crate) struct Avx512<const IFMA: bool = true>(());

/// For the even and for the odd fields: the four 16-bit words from the one in which each lane's
/// field starts, and the bits before it in that word.
pub(crate) type Layout = [[Reg; 2]; 2];

impl Avx512 {
    /// `instruction_set` never names what the CPU lacks.
    #[inline(always)]
    pub(crate) fn chosen() -> Option<Self> {
        (instruction_set() == InstructionSet::Avx512Ifma).then_some(Self(()))
    }

    #[inline(always)]
    pub(crate) fn without_ifma(self) -> Avx512<false> {
        Avx512(())
    }

    instructions! {
        /// sum + the low 52 bits of x · y, reading 52 bits of x and y.
        pub(crate) fn add_low(sum: Reg, x: Reg, y: Reg) -> Reg { _mm512_madd52lo_epu64(sum, x, y) }
        /// sum + the high 52 bits of x · y, reading 52 bits of x and y.
        pub(crate) fn add_high(sum: Reg, x: Reg, y: Reg) -> Reg { _mm512_madd52hi_epu64(sum, x, y) }
    }
}

impl Avx512<false> {
    /// As [`Avx512::chosen`], for `f64` lanes.
    #[inline(always)]
    pub(crate) fn chosen_for_floats() -> Option<Self> {
        (instruction_set() == InstructionSet::Avx512).then_some(Self(()))
    }

    /// Detection of either kind of AVX-512 includes AVX2 and FMA.
    #[inline(always)]
    pub(crate) fn avx2(self) -> Avx2 {
        Avx2(())
    }
}

impl<const IFMA: bool> Avx512<IFMA> {
    instructions! {
        pub(crate) fn mul_low(x: Reg, y: Reg) -> Reg { _mm512_mullo_epi64(x, y) }
        pub(crate) fn min(x: Reg, y: Reg) -> Reg { _mm512_min_epu64(x, y) }
        pub(crate) fn less(x: Reg, y: Reg) -> u8 { _mm512_cmplt_epu64_mask(x, y) }
        pub(crate) fn add_where(mask: u8, x: Reg, y: Reg) -> Reg { _mm512_mask_add_epi64(x, mask, x, y) }
        /// The entry of 16 that the low four bits of each index name.
        pub(crate) fn look_up(table: [Reg; 2], index: Reg) -> Reg {
            _mm512_permutex2var_epi64(table[0], index, table[1])
        }
        /// The same for 64 entries of 16 bits.
        fn look_up_16(table: [Reg; 2], index: Reg) -> Reg { _mm512_permutex2var_epi16(table[0], index, table[1]) }
        /// Eight of the lanes of both, from `first`. A constant spares a register of indices.
        fn lanes_from(low: Reg, high: Reg, first: usize) -> Reg {
            match first {
                0 => low,
                1 => _mm512_alignr_epi64::<1>(high, low),
                2 => _mm512_alignr_epi64::<2>(high, low),
                3 => _mm512_alignr_epi64::<3>(high, low),
                4 => _mm512_alignr_epi64::<4>(high, low),
                5 => _mm512_alignr_epi64::<5>(high, low),
                6 => _mm512_alignr_epi64::<6>(high, low),
                _ => _mm512_alignr_epi64::<7>(high, low),
            }
        }
        /// The even lanes of `low` and then of `high`, and their odd lanes.
        pub(crate) fn deinterleave(low: Reg, high: Reg) -> [Reg; 2] {
            [
                _mm512_permutex2var_epi64(low, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), high),
                _mm512_permutex2var_epi64(low, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), high),
            ]
        }
        fn lane_indices() -> Reg { _mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7) }
        fn permute(x: Reg, index: Reg) -> Reg { _mm512_permutexvar_epi64(index, x) }
        fn or(x: Reg, y: Reg) -> Reg { _mm512_or_si512(x, y) }
        /// A count from 64 up gives zero.
        fn shift_left_each(x: Reg, counts: Reg) -> Reg { _mm512_sllv_epi64(x, counts) }
        fn shift_right_each(x: Reg, counts: Reg) -> Reg { _mm512_srlv_epi64(x, counts) }
        /// The even lanes of both, in turn, and their odd lanes.
        fn zip_words(x: Reg, y: Reg) -> [Reg; 2] { [_mm512_unpacklo_epi64(x, y), _mm512_unpackhi_epi64(x, y)] }
        /// The even quarters of x and then of y, and their odd quarters.
        fn unzip_quarters(x: Reg, y: Reg) -> [Reg; 2] {
            [_mm512_shuffle_i64x2::<0x88>(x, y), _mm512_shuffle_i64x2::<0xdd>(x, y)]
        }
    }

    /// x − y, plus p where that is negative.
    #[inline(always)]
    pub(crate) fn sub_modulo(self, x: Reg, y: Reg, p: u64) -> Reg {
        self.add_where(self.less(x, y), self.sub(x, y), self.splat(p))
    }

    /// Exchanges registers and lanes.
    #[inline(always)]
    pub(crate) fn transposed(self, mut rows: [Reg; 8]) -> [Reg; 8] {
        for low in [0, 2, 4, 6] {
            [rows[low], rows[low + 1]] = self.zip_words(rows[low], rows[low + 1]);
        }
        for (low, step) in [(0, 2), (1, 2), (4, 2), (5, 2), (0, 4), (1, 4), (2, 4), (3, 4)] {
            [rows[low], rows[low + step]] = self.unzip_quarters(rows[low], rows[low + step]);
        }
        rows
    }

    /// The 8 words from word `start`, by a shuffle: an unaligned load would span two cache lines.
    #[inline(always)]
    pub(crate) fn words_from(self, vectors: &[Reg], start: usize) -> Reg {
        self.lanes_from(vectors[start / 8], vectors[start / 8 + 1], start % 8)
    }

    /// The first 8 of `words`, with zeros past their end.
    #[inline(always)]
    fn load_partial(self, words: &[u64]) -> Reg {
        let mask = ((1_u32 << words.len().min(8)) - 1) as u8;
        // SAFETY: the CPU has AVX-512, and the mask reads only words inside the slice.
        unsafe { _mm512_maskz_loadu_epi64(mask, words.as_ptr().cast()) }
    }

    /// Eight digits of 32 to 52 `bits`, end to end in that many bytes.
    #[inline(always)]
    fn joined(self, x: Reg, bits: u32) -> Reg {
        // Word j starts in digit ⌊64j / bits⌋ and meets at most three digits.
        let (width, one) = (self.splat(bits.into()), self.splat(1));
        let starts = self.shift_left(self.lane_indices(), 6);
        let reciprocal = self.splat((1_u32 << 16).div_ceil(bits).into());
        let first = self.shift_right(self.mul_even(starts, reciprocal), 16);
        let second = self.add(first, one);
        let third = self.add(second, one);
        let skipped = self.sub(starts, self.mul_even(first, width));
        let second_shift = self.sub(width, skipped);
        let third_shift = self.add(width, second_shift);
        let low = self.shift_right_each(self.permute(x, first), skipped);
        let middle = self.shift_left_each(self.permute(x, second), second_shift);
        let high = self.shift_left_each(self.permute(x, third), third_shift);
        self.or(self.or(low, middle), high)
    }

    /// A lane's 49 bits or more, from 16-bit `words` of `window` and after so many `skipped` bits.
    #[inline(always)]
    fn extract(self, window: [Reg; 2], [words, skipped]: [Reg; 2]) -> Reg {
        self.shift_right_each(self.look_up_16(window, words), skipped)
    }

    /// The layout of fields that start at these bits.
    #[inline(always)]
    fn fields_at(self, starts: Reg) -> [Reg; 2] {
        let first = self.mul_low(self.shift_right(starts, 4), self.splat(EACH_16_BITS));
        [self.add(first, self.splat(0x0003_0002_0001_0000)), self.and(starts, self.splat(15))]
    }
}

impl<const IFMA: bool> Registers for Avx512<IFMA> {
    type Reg = Reg;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512ifma")]
        fn with_ifma<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")]
        fn without_ifma<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` exists only on a CPU that has these features.
        unsafe { if const { IFMA } { with_ifma(body) } else { without_ifma(body) } }
    }

    instructions! {
        fn splat(word: u64) -> Reg { _mm512_set1_epi64(word as i64) }
        fn add(x: Reg, y: Reg) -> Reg { _mm512_add_epi64(x, y) }
        fn sub(x: Reg, y: Reg) -> Reg { _mm512_sub_epi64(x, y) }
        fn and(x: Reg, y: Reg) -> Reg { _mm512_and_si512(x, y) }
        fn shift_left(x: Reg, bits: u32) -> Reg { _mm512_sllv_epi64(x, _mm512_set1_epi64((bits % 64).into())) }
        fn shift_right(x: Reg, bits: u32) -> Reg { _mm512_srlv_epi64(x, _mm512_set1_epi64((bits % 64).into())) }
        fn intersects(x: Reg, mask: Reg) -> bool { _mm512_test_epi64_mask(x, mask) != 0 }
        fn slide(before: Reg, x: Reg) -> Reg { _mm512_alignr_epi64::<7>(x, before) }
        fn interleave(even: Reg, odd: Reg) -> [Reg; 2] {
            [
                _mm512_permutex2var_epi64(even, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), odd),
                _mm512_permutex2var_epi64(even, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), odd),
            ]
        }
    }
}

impl<const IFMA: bool> BitFields for Avx512<IFMA> {
    type Layout = Layout;

    #[inline(always)]
    fn layout(self, bits: u32) -> Layout {
        let even = self.mul_even(self.lane_indices(), self.splat((2 * bits).into()));
        [self.fields_at(even), self.fields_at(self.add(even, self.splat(bits.into())))]
    }

    #[inline(always)]
    fn fields(self, &[even, odd]: &Layout, words: &[u64], position: u64) -> [Reg; 2] {
        let bytes: &[u8] = bytemuck::cast_slice(words);
        if let Some(window) =
            bytes.get((position / 8) as usize..).and_then(<[u8]>::first_chunk::<128>)
        {
            let window = [load(window, 0), load(window, 64)];
            return [self.extract(window, even), self.extract(window, odd)];
        }
        let rest = &words[words.len().min((position / 64) as usize)..];
        let window = [self.load_partial(rest), self.load_partial(&rest[rest.len().min(8)..])];
        let skipped = self.splat(position % 64 / 16 * EACH_16_BITS);
        [
            self.extract(window, [self.add(even[0], skipped), even[1]]),
            self.extract(window, [self.add(odd[0], skipped), odd[1]]),
        ]
    }

    #[inline(always)]
    fn pack(self, digits: &[Reg], bits: u32, out: &mut [u64]) {
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(out);
        for (group, &x) in digits.iter().enumerate() {
            // The next store covers the rest of this one.
            store(bytes, group * bits as usize, self.joined(x, bits));
        }
    }
}

impl SplitProducts for Avx512 {
    const DIGIT_BITS: u32 = 52;

    #[inline(always)]
    fn multiplier(self, y: Reg, bits: u32) -> Reg {
        self.shift_left(y, 52 - bits)
    }

    #[inline(always)]
    fn split_product(self, [low, high]: [Reg; 2], x: Reg, y: Reg, _: u32) -> [Reg; 2] {
        [self.add_low(low, x, y), self.add_high(high, x, y)]
    }

    #[inline(always)]
    fn settle(self, [low, high]: [Reg; 2], _: usize, bits: u32) -> [Reg; 2] {
        [self.shift_right(low, 52 - bits), high]
    }
}

impl<const IFMA: bool> NarrowIsa for Avx512<IFMA> {
    instructions! {
        fn splat_32(word: u32) -> Reg { _mm512_set1_epi32(word as i32) }
        fn add_32(x: Reg, y: Reg) -> Reg { _mm512_add_epi32(x, y) }
        fn sub_32(x: Reg, y: Reg) -> Reg { _mm512_sub_epi32(x, y) }
        fn min_32(x: Reg, y: Reg) -> Reg { _mm512_min_epu32(x, y) }
        fn mul_low_32(x: Reg, y: Reg) -> Reg { _mm512_mullo_epi32(x, y) }
        fn mul_even(x: Reg, y: Reg) -> Reg { _mm512_mul_epu32(x, y) }
        fn odd_lanes(x: Reg) -> Reg { _mm512_shuffle_epi32::<0b11_11_01_01>(x) }
        fn high_halves(even: Reg, odd: Reg) -> Reg {
            _mm512_mask_shuffle_epi32::<0b11_11_01_01>(odd, 0x5555, even)
        }
    }
}

//! The AVX2 instruction set, with FMA.

use super::float_digits::{bit_fields_by_lane, split_products_in_floats};
use super::registers::instructions;
use super::{
    Backend, BitFields, FloatIsa, FmaIsa, HalvesIsa, NarrowIsa, Registers, SplitProducts, backend,
};
use bytemuck::cast;
use std::arch::x86_64::*;

pub(crate) type Reg = __m256i;

#[derive(Clone, Copy)]
pub(crate) struct Avx2(pub(super) ());

impl Avx2 {
    /// `backend` never names what the CPU lacks.
    #[inline(always)]
    pub(crate) fn chosen() -> Option<Self> {
        (backend() == Backend::Avx2).then_some(Self(()))
    }

    instructions! {
        /// All ones where x < y. Only signed words can be compared, so both are moved by 2^63.
        fn less(x: Reg, y: Reg) -> Reg {
            let sign = _mm256_set1_epi64x(i64::MIN);
            _mm256_cmpgt_epi64(_mm256_xor_si256(y, sign), _mm256_xor_si256(x, sign))
        }
        fn where_negative(test: Reg, then: Reg, otherwise: Reg) -> Reg {
            cast(_mm256_blendv_pd(cast(otherwise), cast(then), cast(test)))
        }
    }

    /// x · y modulo 2^64 is the first part, plus 2^32 times both halves of the second.
    #[inline(always)]
    fn low_parts(self, [x, y]: [Reg; 2]) -> [Reg; 2] {
        [self.mul_halves(x, y), self.mul_low_32(x, self.swap_halves(y))]
    }

    #[inline(always)]
    fn low_word(self, [straight, crossed]: [Reg; 2]) -> Reg {
        let both = self.add_32(crossed, self.swap_halves(crossed));
        self.add(straight, self.and(both, self.splat(u64::MAX << 32)))
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn opaque_mul_even(x: Reg, y: Reg) -> Reg {
    let product;
    // SAFETY: this function's feature includes the instruction, which touches only these registers.
    unsafe {
        std::arch::asm!(
            "vpmuludq {}, {}, {}",
            lateout(ymm_reg) product,
            in(ymm_reg) x,
            in(ymm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

/// Keeps two shuffles apart. The optimiser would merge them into full permutations, which take
/// twice as long on AMD.
#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut x: Reg) -> Reg {
    // SAFETY: there is no instruction, and this function's feature includes the register.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) x, options(pure, nomem, nostack, preserves_flags))
    };
    x
}

/// As `opaque`, and stays in its place among other such calls.
#[inline]
#[target_feature(enable = "avx2")]
fn pinned(mut x: Reg) -> Reg {
    // SAFETY: there is no instruction, and this function's feature includes the register.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) x, options(nomem, nostack, preserves_flags))
    };
    x
}

impl BitFields for Avx2 {
    bit_fields_by_lane!();
}

impl SplitProducts for Avx2 {
    split_products_in_floats!();
}

impl Registers for Avx2 {
    type Reg = Reg;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn trampoline<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` exists only on a CPU that has these features.
        unsafe { trampoline(body) }
    }

    instructions! {
        fn splat(word: u64) -> Reg { _mm256_set1_epi64x(word as i64) }
        fn add(x: Reg, y: Reg) -> Reg { _mm256_add_epi64(x, y) }
        fn sub(x: Reg, y: Reg) -> Reg { _mm256_sub_epi64(x, y) }
        fn and(x: Reg, y: Reg) -> Reg { _mm256_and_si256(x, y) }
        fn shift_left(x: Reg, bits: u32) -> Reg { _mm256_sllv_epi64(x, _mm256_set1_epi64x((bits % 64).into())) }
        fn shift_right(x: Reg, bits: u32) -> Reg { _mm256_srlv_epi64(x, _mm256_set1_epi64x((bits % 64).into())) }
        fn intersects(x: Reg, mask: Reg) -> bool { _mm256_testz_si256(x, mask) == 0 }
        fn slide(before: Reg, x: Reg) -> Reg {
            _mm256_alignr_epi8::<8>(x, opaque(_mm256_permute2x128_si256::<0x21>(before, x)))
        }
        fn interleave(even: Reg, odd: Reg) -> [Reg; 2] {
            let (low, high) = (opaque(_mm256_unpacklo_epi64(even, odd)), opaque(_mm256_unpackhi_epi64(even, odd)));
            [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)]
        }
    }
}

impl NarrowIsa for Avx2 {
    instructions! {
        fn splat_32(word: u32) -> Reg { _mm256_set1_epi32(word as i32) }
        fn add_32(x: Reg, y: Reg) -> Reg { _mm256_add_epi32(x, y) }
        fn sub_32(x: Reg, y: Reg) -> Reg { _mm256_sub_epi32(x, y) }
        fn min_32(x: Reg, y: Reg) -> Reg { _mm256_min_epu32(x, y) }
        fn mul_low_32(x: Reg, y: Reg) -> Reg { _mm256_mullo_epi32(x, y) }
        fn mul_even(x: Reg, y: Reg) -> Reg { _mm256_mul_epu32(x, y) }
        fn odd_lanes(x: Reg) -> Reg { _mm256_shuffle_epi32::<0b11_11_01_01>(x) }
        fn high_halves(even: Reg, odd: Reg) -> Reg {
            _mm256_blend_epi32::<0b1010_1010>(_mm256_shuffle_epi32::<0b11_11_01_01>(even), odd)
        }
    }
}

impl FmaIsa for Avx2 {
    type Square = [Reg; 4];

    /// Rounding is one operation on AMD's CPUs and two on Intel's. Only AMD's have SSE4a.
    #[inline(always)]
    fn rounds_cheaply(self) -> bool {
        is_x86_feature_detected!("sse4a")
    }

    instructions! {
        fn add_f(x: Reg, y: Reg) -> Reg { cast(_mm256_add_pd(cast(x), cast(y))) }
        fn sub_f(x: Reg, y: Reg) -> Reg { cast(_mm256_sub_pd(cast(x), cast(y))) }
        fn mul_f(x: Reg, y: Reg) -> Reg { cast(_mm256_mul_pd(cast(x), cast(y))) }
        fn mul_add(x: Reg, y: Reg, z: Reg) -> Reg { cast(_mm256_fmadd_pd(cast(x), cast(y), cast(z))) }
        fn neg_mul_add(x: Reg, y: Reg, z: Reg) -> Reg { cast(_mm256_fnmadd_pd(cast(x), cast(y), cast(z))) }
        fn round(x: Reg) -> Reg {
            cast(_mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(cast(x)))
        }
        fn less_f(x: Reg, y: Reg) -> Reg { cast(_mm256_cmp_pd::<_CMP_LT_OQ>(cast(x), cast(y))) }
        fn transposed(rows: [Reg; 4]) -> [Reg; 4] {
            let [a, b, c, d] = rows;
            let (upper_even, upper_odd) = (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b));
            let (lower_even, lower_odd) = (_mm256_unpacklo_epi64(c, d), _mm256_unpackhi_epi64(c, d));
            [
                _mm256_permute2x128_si256::<0x20>(upper_even, lower_even),
                _mm256_permute2x128_si256::<0x20>(upper_odd, lower_odd),
                _mm256_permute2x128_si256::<0x31>(upper_even, lower_even),
                _mm256_permute2x128_si256::<0x31>(upper_odd, lower_odd),
            ]
        }
        fn pin(x: Reg) -> Reg { pinned(x) }
    }
}

impl HalvesIsa for Avx2 {
    instructions! {
        fn mul_halves(x: Reg, y: Reg) -> Reg { opaque_mul_even(x, y) }
        fn swap_halves(x: Reg) -> Reg { _mm256_shuffle_epi32::<0b10_11_00_01>(x) }
    }

    #[inline(always)]
    fn low_difference(self, first: [Reg; 2], second: [Reg; 2]) -> Reg {
        let (first, second) = (self.low_parts(first), self.low_parts(second));
        self.low_word([self.sub(first[0], second[0]), self.sub_32(first[1], second[1])])
    }

    #[inline(always)]
    fn low_product(self, x: Reg, y: Reg) -> Reg {
        self.low_word(self.low_parts([x, y]))
    }

    #[inline(always)]
    fn sub_modulo(self, x: Reg, y: Reg, p: u64) -> Reg {
        self.sub(self.sub(x, y), self.and(self.less(x, y), self.splat(p.wrapping_neg())))
    }

    #[inline(always)]
    fn fold(self, x: Reg, amount: Reg) -> Reg {
        let difference = self.sub(x, amount);
        self.where_negative(difference, x, difference)
    }

    #[inline(always)]
    fn lift(self, x: Reg, amount: Reg) -> Reg {
        self.where_negative(x, self.add(x, amount), x)
    }

    #[inline(always)]
    fn any_above(self, x: Reg, largest: u64) -> bool {
        self.intersects(self.less(self.splat(largest), x), self.splat(1))
    }
}

impl FloatIsa for Avx2 {
    instructions! {
        fn shift_right_each(x: Reg, counts: Reg) -> Reg { _mm256_srlv_epi64(x, counts) }
        fn shift_left_each(x: Reg, counts: Reg) -> Reg { _mm256_sllv_epi64(x, counts) }
        fn windows(before: Reg, x: Reg) -> [Reg; 4] {
            let middle = opaque(_mm256_permute2x128_si256::<0x21>(before, x));
            [x, _mm256_alignr_epi8::<8>(x, middle), middle, _mm256_alignr_epi8::<8>(middle, before)]
        }
        fn xor(x: Reg, y: Reg) -> Reg { _mm256_xor_si256(x, y) }
        fn join_halves(low: [u64; 2], high: [u64; 2]) -> Reg { _mm256_setr_m128i(cast(low), cast(high)) }
        fn shuffle_bytes(x: Reg, indices: Reg) -> Reg { _mm256_shuffle_epi8(x, indices) }
        fn unzip(pairs: [&[u8; 16]; 4]) -> [Reg; 2] {
            let even = _mm256_setr_m128i(cast(*pairs[0]), cast(*pairs[2]));
            let odd = _mm256_setr_m128i(cast(*pairs[1]), cast(*pairs[3]));
            [_mm256_unpacklo_epi64(even, odd), _mm256_unpackhi_epi64(even, odd)]
        }
    }
}

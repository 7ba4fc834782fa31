//! The products of AVX-512 that need no IFMA: of `f64`, and of halves of words.

use super::avx512::{Avx512, Reg};
use super::float_digits::split_products_in_floats;
use super::registers::instructions;
use super::{FmaIsa, HalvesIsa, Registers, SplitProducts};
use bytemuck::cast;
use std::arch::x86_64::*;

/// No instruction, which stays in its place among other such calls.
#[inline]
#[target_feature(enable = "avx512f")]
fn pinned(mut x: Reg) -> Reg {
    // SAFETY: there is no instruction, and this function's feature includes the register.
    unsafe {
        std::arch::asm!("/* {} */", inout(zmm_reg) x, options(nomem, nostack, preserves_flags))
    };
    x
}

#[inline]
#[target_feature(enable = "avx512f")]
fn opaque_mul_even(x: Reg, y: Reg) -> Reg {
    let product;
    // SAFETY: this function's feature includes the instruction, which touches only these registers.
    unsafe {
        std::arch::asm!(
            "vpmuludq {}, {}, {}",
            lateout(zmm_reg) product,
            in(zmm_reg) x,
            in(zmm_reg) y,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    product
}

impl SplitProducts for Avx512<false> {
    split_products_in_floats!();
}

impl FmaIsa for Avx512<false> {
    type Square = [Reg; 8];

    #[inline(always)]
    fn transposed(self, rows: [Reg; 8]) -> [Reg; 8] {
        Avx512::transposed(self, rows)
    }

    instructions! {
        fn add_f(x: Reg, y: Reg) -> Reg { cast(_mm512_add_pd(cast(x), cast(y))) }
        fn sub_f(x: Reg, y: Reg) -> Reg { cast(_mm512_sub_pd(cast(x), cast(y))) }
        fn mul_f(x: Reg, y: Reg) -> Reg { cast(_mm512_mul_pd(cast(x), cast(y))) }
        fn mul_add(x: Reg, y: Reg, z: Reg) -> Reg { cast(_mm512_fmadd_pd(cast(x), cast(y), cast(z))) }
        fn neg_mul_add(x: Reg, y: Reg, z: Reg) -> Reg { cast(_mm512_fnmadd_pd(cast(x), cast(y), cast(z))) }
        fn round(x: Reg) -> Reg {
            cast(_mm512_roundscale_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(cast(x)))
        }
        fn less_f(x: Reg, y: Reg) -> Reg { _mm512_movm_epi64(_mm512_cmp_pd_mask::<_CMP_LT_OQ>(cast(x), cast(y))) }
        fn pin(x: Reg) -> Reg { pinned(x) }
    }
}

impl HalvesIsa for Avx512<false> {
    instructions! {
        fn mul_halves(x: Reg, y: Reg) -> Reg { opaque_mul_even(x, y) }
        fn swap_halves(x: Reg) -> Reg { _mm512_shuffle_epi32::<0b10_11_00_01>(x) }
    }

    #[inline(always)]
    fn low_difference(self, [x, y]: [Reg; 2], [z, w]: [Reg; 2]) -> Reg {
        self.sub(self.mul_low(x, y), self.mul_low(z, w))
    }

    #[inline(always)]
    fn low_product(self, x: Reg, y: Reg) -> Reg {
        self.mul_low(x, y)
    }

    #[inline(always)]
    fn sub_modulo(self, x: Reg, y: Reg, p: u64) -> Reg {
        Avx512::sub_modulo(self, x, y, p)
    }

    #[inline(always)]
    fn fold(self, x: Reg, amount: Reg) -> Reg {
        self.min(x, self.sub(x, amount))
    }

    #[inline(always)]
    fn lift(self, x: Reg, amount: Reg) -> Reg {
        self.min(x, self.add(x, amount))
    }

    #[inline(always)]
    fn any_above(self, x: Reg, largest: u64) -> bool {
        self.less(self.splat(largest), x) != 0
    }
}

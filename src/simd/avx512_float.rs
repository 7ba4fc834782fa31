//! Eight `f64` lanes, for CPUs that have AVX-512 but not IFMA.

use super::avx512::{Avx512, Reg};
use super::float_isa::FmaIsa;
use super::isa::instructions;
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

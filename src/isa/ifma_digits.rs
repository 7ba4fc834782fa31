//! Between limbs and the digits of 52 bits that IFMA multiplies. Two digits are 13 bytes.

use super::avx512::{Avx512, Reg};
use super::{Registers, load};
use std::arch::x86_64::*;

/// The limbs that 16 digits fill.
pub(crate) const GROUP_LIMBS: usize = 13;

/// For each of 8 digits, the 8 bytes from the one in which it starts.
const SPREAD: [u8; 64] = {
    let (mut table, mut byte) = ([0; 64], 0);
    while byte < 64 {
        table[byte] = (byte / 8 * 13 / 2 + byte % 8) as u8;
        byte += 1;
    }
    table
};

/// For each of 8 lanes, its 8 bytes of one register and then 5 of the next.
const JOIN: [u8; 128] = {
    let (mut table, mut byte) = ([0; 128], 0);
    while byte < 8 * 13 {
        table[byte] = (byte / 13 * 8 + byte % 13 / 8 * 64 + byte % 13 % 8) as u8;
        byte += 1;
    }
    table
};

impl Avx512 {
    /// The 8 digits from digit 8 · `vector` of `limbs`, which read as zero past their end. Each lane
    /// has arbitrary bits above its digit.
    #[inline(always)]
    pub(crate) fn digits(self, limbs: &[u64], vector: usize) -> Reg {
        let halves: &[u32] = bytemuck::cast_slice(limbs);
        let rest = &halves[halves.len().min(13 * vector)..];
        let mask = ((1_u32 << rest.len().min(13)) - 1) as u16;
        // SAFETY: the CPU has AVX-512 with VBMI, and the mask reads only inside the slice.
        unsafe {
            let bytes = _mm512_maskz_loadu_epi32(mask, rest.as_ptr().cast());
            let spread = _mm512_permutexvar_epi8(load(&SPREAD, 0), bytes);
            _mm512_srlv_epi64(spread, _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4))
        }
    }
}

/// Fills a slice of limbs from its start.
pub(crate) struct Writer<'a> {
    rest: &'a mut [u64],
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub(crate) fn new(limbs: &'a mut [u64]) -> Self {
        Self { rest: limbs }
    }

    /// How many limbs are still to be written.
    #[inline(always)]
    pub(crate) fn remaining(&self) -> usize {
        self.rest.len()
    }

    /// Writes 16 digits, as far as the slice goes. The even ones have no bits above their 52.
    #[inline(always)]
    pub(crate) fn push(&mut self, isa: Avx512, even: Reg, odd: Reg) {
        let (low, high) = (isa.add(even, isa.shift_left(odd, 52)), isa.shift_right(odd, 12));
        let len = self.remaining().min(GROUP_LIMBS);
        let (start, mask) = (self.rest.as_mut_ptr().cast::<i64>(), (1_u32 << len) - 1);
        for first in [0, 8] {
            // SAFETY: the CPU has AVX-512 with VBMI, and the mask writes only inside the slice.
            unsafe {
                let limbs = _mm512_permutex2var_epi8(low, load(&JOIN, 8 * first), high);
                _mm512_mask_storeu_epi64(start.wrapping_add(first), (mask >> first) as u8, limbs);
            }
        }
        self.rest = &mut std::mem::take(&mut self.rest)[len..];
    }
}

//! The NEON instruction set. Two registers act as one, which keeps four pipelines busy.

use super::float_digits::{bit_fields_by_lane, split_products_in_floats};
use super::portable::Portable;
use super::registers::instructions;
use super::{BitFields, FloatIsa, FmaIsa, NarrowIsa, Registers, SplitProducts};
use bytemuck::cast;
use std::arch::aarch64::*;

type Reg = [uint64x2_t; 2];

/// This file is compiled only for targets that guarantee NEON.
#[derive(Clone, Copy)]
pub(crate) struct Neon;

impl Neon {
    #[inline(always)]
    pub(crate) fn chosen() -> Option<Self> {
        (super::backend() == super::Backend::Neon).then_some(Self)
    }
}

/// Applies one instruction to both halves of its operands.
macro_rules! both {
    ($instruction:ident($($operand:expr),*)) => {
        [cast($instruction($(cast($operand[0])),*)), cast($instruction($(cast($operand[1])),*))]
    };
}

impl BitFields for Neon {
    bit_fields_by_lane!();
}

impl SplitProducts for Neon {
    split_products_in_floats!();
}

impl Registers for Neon {
    type Reg = Reg;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        Portable.enter(body)
    }

    #[inline(always)]
    fn shift_left(self, x: Reg, bits: u32) -> Reg {
        self.shift_left_each(x, self.splat(bits.into()))
    }

    #[inline(always)]
    fn shift_right(self, x: Reg, bits: u32) -> Reg {
        self.shift_right_each(x, self.splat(bits.into()))
    }

    instructions! {
        fn splat(word: u64) -> Reg { [vdupq_n_u64(word); 2] }
        fn add(x: Reg, y: Reg) -> Reg { both!(vaddq_u64(x, y)) }
        fn sub(x: Reg, y: Reg) -> Reg { both!(vsubq_u64(x, y)) }
        fn and(x: Reg, y: Reg) -> Reg { both!(vandq_u64(x, y)) }
        fn intersects(x: Reg, mask: Reg) -> bool {
            vmaxvq_u32(cast(vorrq_u64(vandq_u64(x[0], mask[0]), vandq_u64(x[1], mask[1])))) != 0
        }
        fn slide(before: Reg, x: Reg) -> Reg { [vextq_u64::<1>(before[1], x[0]), vextq_u64::<1>(x[0], x[1])] }
        fn interleave(even: Reg, odd: Reg) -> [Reg; 2] {
            [
                [vzip1q_u64(even[0], odd[0]), vzip2q_u64(even[0], odd[0])],
                [vzip1q_u64(even[1], odd[1]), vzip2q_u64(even[1], odd[1])],
            ]
        }
    }
}

impl NarrowIsa for Neon {
    instructions! {
        fn splat_32(word: u32) -> Reg { [cast(vdupq_n_u32(word)); 2] }
        fn add_32(x: Reg, y: Reg) -> Reg { both!(vaddq_u32(x, y)) }
        fn sub_32(x: Reg, y: Reg) -> Reg { both!(vsubq_u32(x, y)) }
        fn min_32(x: Reg, y: Reg) -> Reg { both!(vminq_u32(x, y)) }
        fn mul_low_32(x: Reg, y: Reg) -> Reg { both!(vmulq_u32(x, y)) }
        fn mul_even(x: Reg, y: Reg) -> Reg {
            let x: uint32x4_t = vuzp1q_u32(cast(x[0]), cast(x[1]));
            let y: uint32x4_t = vuzp1q_u32(cast(y[0]), cast(y[1]));
            [vmull_u32(vget_low_u32(x), vget_low_u32(y)), vmull_high_u32(x, y)]
        }
        fn odd_lanes(x: Reg) -> Reg { both!(vtrn2q_u32(x, x)) }
        fn high_halves(even: Reg, odd: Reg) -> Reg { both!(vtrn2q_u32(even, odd)) }
    }
}

impl FmaIsa for Neon {
    type Square = [Reg; 4];

    instructions! {
        fn add_f(x: Reg, y: Reg) -> Reg { both!(vaddq_f64(x, y)) }
        fn sub_f(x: Reg, y: Reg) -> Reg { both!(vsubq_f64(x, y)) }
        fn mul_f(x: Reg, y: Reg) -> Reg { both!(vmulq_f64(x, y)) }
        fn mul_add(x: Reg, y: Reg, z: Reg) -> Reg { both!(vfmaq_f64(z, x, y)) }
        fn neg_mul_add(x: Reg, y: Reg, z: Reg) -> Reg { both!(vfmsq_f64(z, x, y)) }
        fn round(x: Reg) -> Reg { both!(vrndnq_f64(x)) }
        fn less_f(x: Reg, y: Reg) -> Reg { both!(vcltq_f64(x, y)) }
        fn transposed(rows: [Reg; 4]) -> [Reg; 4] {
            let [a, b, c, d] = rows;
            let [x, y, z, w] = [[a[0], c[0]], [b[0], d[0]], [a[1], c[1]], [b[1], d[1]]];
            [both!(vzip1q_u64(x, y)), both!(vzip2q_u64(x, y)), both!(vzip1q_u64(z, w)), both!(vzip2q_u64(z, w))]
        }
    }
}

impl FloatIsa for Neon {
    #[inline(always)]
    fn join_halves(self, low: [u64; 2], high: [u64; 2]) -> Reg {
        [cast(low), cast(high)]
    }

    instructions! {
        fn shift_left_each(x: Reg, counts: Reg) -> Reg { both!(vshlq_u64(x, counts)) }
        fn unzip(pairs: [&[u8; 16]; 4]) -> [Reg; 2] {
            let (even, odd) = ([*pairs[0], *pairs[2]], [*pairs[1], *pairs[3]]);
            [both!(vzip1q_u64(even, odd)), both!(vzip2q_u64(even, odd))]
        }
        fn windows(before: Reg, x: Reg) -> [Reg; 4] {
            let middle = [before[1], x[0]];
            let across = |low, high| vextq_u64::<1>(low, high);
            let [first, second, third] = [across(before[0], before[1]), across(before[1], x[0]), across(x[0], x[1])];
            [x, [second, third], middle, [first, second]]
        }
        fn xor(x: Reg, y: Reg) -> Reg { both!(veorq_u64(x, y)) }
        fn shuffle_bytes(x: Reg, indices: Reg) -> Reg { both!(vqtbl1q_u8(x, indices)) }
        fn shift_right_each(x: Reg, counts: Reg) -> Reg {
            // NEON shifts right by a negative count.
            let negated: Reg = both!(vnegq_s64(counts));
            both!(vshlq_u64(x, negated))
        }
    }
}

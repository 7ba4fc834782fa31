//! Resolves the carries of a stream of digits, in lanes.

use crate::isa::Isa;
use bytemuck::{Zeroable, cast_slice_mut};

/// Turns column sums of magnitude below 2^62 into digits below 2^`bits`, lowest first. The number
/// that they stand for is not negative.
#[derive(Clone, Copy)]
pub(super) struct Carries<I: Isa> {
    isa: I,
    bits: u32,
    /// The last lane is the carry into the next column.
    previous: I::Reg,
}

impl<I: Isa> Carries<I> {
    #[inline(always)]
    pub(super) fn new(isa: I, bits: u32) -> Self {
        Self { isa, bits, previous: Zeroable::zeroed() }
    }

    #[inline(always)]
    pub(super) fn resolve(&mut self, sums: I::Reg) -> I::Reg {
        let (isa, bits) = (self.isa, self.bits);
        debug_assert!(!isa.intersects(isa.add(sums, isa.splat(1 << 62)), isa.splat(1 << 63)));
        let mask = (1 << bits) - 1;
        let carries = if I::SIGNED_LOW {
            // A signed shift, from an unsigned one.
            let biased = isa.shift_right(isa.add(sums, isa.splat(1 << 62)), bits);
            isa.sub(biased, isa.splat(1 << (62 - bits)))
        } else {
            isa.shift_right(sums, bits)
        };
        let mut digits = isa.add(isa.and(sums, isa.splat(mask)), isa.slide(self.previous, carries));
        self.previous = carries;
        // One step nearly always does it. Runs of ones or zeros carry further.
        if isa.intersects(digits, isa.splat(!mask)) {
            let mut lanes = [digits];
            let carry = ripple(cast_slice_mut(&mut lanes), bits);
            (digits, self.previous) = (lanes[0], isa.add(carries, isa.splat(carry as u64)));
        }
        digits
    }
}

/// Inlined, because a call would make the caller spill every register.
#[inline(always)]
fn ripple(digits: &mut [i64], bits: u32) -> i64 {
    let mut carry = 0;
    for digit in digits {
        let sum = *digit + carry;
        (*digit, carry) = (sum & ((1 << bits) - 1), sum >> bits);
    }
    carry
}

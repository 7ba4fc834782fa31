//! From column sums to limbs, 16 columns at a time.
//!
//! `mul::carries::Carries` takes columns in order. These take the even and the odd ones apart, as a square
//! yields them and as `Writer` joins them, so that two vectors share one shuffle.

use crate::isa::Registers;
use crate::isa::avx512::{Avx512, LOW_52, Reg};
use crate::isa::ifma_digits::Writer;

/// What the columns so far pass on to the next one, in the last lane of each register.
pub(super) struct Carries {
    isa: Avx512,
    /// The sum of high halves.
    high: Reg,
    carry: Reg,
}

impl Carries {
    #[inline(always)]
    pub(super) fn new(isa: Avx512) -> Self {
        Self { isa, high: isa.splat(0), carry: isa.splat(0) }
    }

    /// Adds to each lane of `low` the one below it in `high`.
    #[inline(always)]
    pub(super) fn join(&mut self, low: Reg, high: Reg) -> Reg {
        self.isa.add(low, self.isa.slide(std::mem::replace(&mut self.high, high), high))
    }

    /// Takes the low and the high halves summed down two vectors of consecutive columns.
    #[inline(always)]
    pub(super) fn write_halves(&mut self, out: &mut Writer<'_>, [lower, upper]: [[Reg; 2]; 2]) {
        let (lower, upper) = (self.join(lower[0], lower[1]), self.join(upper[0], upper[1]));
        self.write(out, self.isa.deinterleave(lower, upper));
    }

    /// Takes the even and the odd columns, each below 2^62.
    #[inline(always)]
    pub(super) fn write(&mut self, out: &mut Writer<'_>, [even, odd]: [Reg; 2]) {
        let (isa, zero) = (self.isa, self.isa.splat(0));
        debug_assert!([even, odd].iter().all(|&sums| !isa.intersects(sums, isa.splat(3 << 62))));
        let (mut even, mut odd, carry) = step(isa, even, odd, self.carry);
        self.carry = carry;
        // One step nearly always does it. A run of ones carries on, by a lane in each step.
        while isa.intersects(even, isa.splat(!LOW_52)) {
            cold();
            let carry;
            (even, odd, carry) = step(isa, even, isa.and(odd, isa.splat(LOW_52)), zero);
            self.carry = isa.add(self.carry, carry);
        }
        out.push(isa, even, odd);
    }
}

/// Carries from each even column to the odd one, and from there to the next even one. Returns both
/// and the carries, which are still in the top bits of the odd columns too.
#[inline(always)]
fn step(isa: Avx512, even: Reg, odd: Reg, before: Reg) -> (Reg, Reg, Reg) {
    let odd = isa.add(odd, isa.shift_right(even, 52));
    let carries = isa.shift_right(odd, 52);
    (isa.add(isa.and(even, isa.splat(LOW_52)), isa.slide(before, carries)), odd, carries)
}

#[cold]
#[inline(always)]
fn cold() {}

//! Division by a fixed word through its reciprocal, after Möller and Granlund.

/// A nonzero divisor, prepared so that each division costs two multiplications.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reciprocal {
    /// The divisor, shifted until its top bit is set.
    normalized: u64,
    shift: u32,
    /// ⌊(2^128 − 1) / normalized⌋ − 2^64.
    inverse: u64,
}

impl Reciprocal {
    pub(crate) const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        let inverse =
            (((!normalized as u128) << 64 | u64::MAX as u128) / normalized as u128) as u64;
        Self { normalized, shift, inverse }
    }

    /// The quotient and remainder of x, which must be below divisor · 2^64.
    #[inline(always)]
    pub(crate) const fn div_rem(&self, x: u128) -> (u64, u64) {
        debug_assert!(((x >> 64) as u64) < self.normalized >> self.shift);
        let x = x << (self.shift % 64);
        let estimate = ((x >> 64) * self.inverse as u128).wrapping_add(x);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(self.normalized));
        let too_high = remainder > estimate as u64;
        quotient = quotient.wrapping_sub(too_high as u64);
        remainder = remainder.wrapping_add(if too_high { self.normalized } else { 0 });
        if remainder >= self.normalized {
            quotient += 1;
            remainder -= self.normalized;
        }
        (quotient, remainder >> self.shift)
    }

    /// The remainder of x, which must be below divisor · 2^64.
    #[inline(always)]
    pub(crate) const fn rem(&self, x: u128) -> u64 {
        self.div_rem(x).1
    }

    /// The remainder of x · y, where either is below the divisor.
    #[inline(always)]
    pub(crate) const fn mul(&self, x: u64, y: u64) -> u64 {
        self.rem(x as u128 * y as u128)
    }
}

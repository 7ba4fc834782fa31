//! Long division, one limb of the quotient at a time.

use crate::field::reciprocal::Reciprocal;
use crate::limbs::carry::add_assign;
use crate::limbs::linear::sub_mul_word;

/// Divides x in place N times over, and returns the remainders in that order.
///
/// Each step of a division waits for the one before, so several in one pass overlap.
#[inline]
pub(in crate::limbs) fn divide_by_word<const N: usize>(
    x: &mut [u64],
    divisor: &Reciprocal,
) -> [u64; N] {
    let mut remainders = [0; N];
    for limb in x.iter_mut().rev() {
        for remainder in &mut remainders {
            (*limb, *remainder) = divisor.div_rem(join(*remainder, *limb));
        }
    }
    remainders
}

fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// The top two limbs of a divisor whose top bit is set, prepared after Möller and Granlund.
pub(super) struct Head {
    value: u128,
    /// ⌊(B³ − 1) / value⌋ − B.
    inverse: u64,
}

impl Head {
    pub(super) fn of(divisor: &[u64]) -> Self {
        let (high, low) = (divisor[divisor.len() - 1], divisor[divisor.len() - 2]);
        // The inverse of the high limb alone is too large by at most 4.
        let mut inverse = (join(!high, u64::MAX) / u128::from(high)) as u64;
        let value = join(high, low);
        let passes_b_cubed = |inverse: u64| {
            let times = |limb: u64| u128::from(inverse) * u128::from(limb);
            value.checked_add(times(high) + (times(low) >> 64)).is_none()
        };
        while passes_b_cubed(inverse) {
            inverse -= 1;
        }
        Self { value, inverse }
    }

    /// The quotient and remainder of top · B + next, where top is below the head.
    #[inline(always)]
    fn div_rem(&self, top: u128, next: u64) -> (u64, u128) {
        let estimate = ((top >> 64) * u128::from(self.inverse)).wrapping_add(top);
        let mut quotient = (estimate >> 64) as u64;
        let mut remainder = join(top as u64, next)
            .wrapping_sub(self.value)
            .wrapping_sub(self.value.wrapping_mul(u128::from(quotient)));
        let too_high = (remainder >> 64) as u64 >= estimate as u64;
        quotient = quotient.wrapping_add(u64::from(!too_high));
        remainder =
            remainder.wrapping_add(std::hint::select_unpredictable(too_high, self.value, 0));
        if remainder >= self.value {
            return (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}

/// Writes the quotient, and leaves the remainder in `window`.
///
/// The window has the limbs of quotient and divisor together, and the quotient must fit.
pub(super) fn divide(quotient: &mut [u64], window: &mut [u64], divisor: &[u64], head: &Head) {
    let n = divisor.len();
    for (index, digit) in quotient.iter_mut().enumerate().rev() {
        let row = &mut window[index..=index + n];
        let top = join(row[n], row[n - 1]);
        row[n] = 0;
        let row = &mut row[..n];
        if top == head.value {
            // The row is above (B − 1) · divisor here, so the largest digit is exact.
            *digit = u64::MAX;
            sub_mul_word(row, divisor, u64::MAX);
            continue;
        }
        let (estimate, rest) = head.div_rem(top, row[n - 2]);
        let borrow = sub_mul_word(&mut row[..n - 2], &divisor[..n - 2], estimate);
        let (rest, too_high) = rest.overflowing_sub(u128::from(borrow));
        (row[n - 1], row[n - 2]) = ((rest >> 64) as u64, rest as u64);
        *digit = estimate;
        if too_high {
            *digit -= 1;
            add_assign(row, divisor);
        }
    }
}

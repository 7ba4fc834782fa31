//! Products of whole limbs, one row of schoolbook at a time.

/// The most limbs in a row, on any CPU.
pub(crate) const LONGEST_ROW: usize = 8;

/// The limbs of a running sum that the next row meets. They stay in registers.
pub(crate) type Window = [u64; LONGEST_ROW];

pub(crate) trait Rows: Copy {
    /// The limbs in a row beyond which registers run out, up to [`LONGEST_ROW`].
    const LIMBS: usize;

    /// Returns the lowest limb of `window[..N]` + `limb` + x · y, and leaves the others in
    /// `window[..N]`. That sum is at most (B^N − 1) + (B − 1) + (B − 1)(B^N − 1) = B^(N + 1) − 1.
    fn add<const N: usize>(self, window: &mut Window, limb: u64, x: u64, y: &[u64; N]) -> u64;

    /// Doubles `sum`, and adds xᵢ² to its pair i. The result must fit, and x must not be empty.
    fn double_and_add_squares(self, sum: &mut [[u64; 2]], x: &[u64]);
}

/// Rows in plain Rust.
#[derive(Clone, Copy)]
pub(crate) struct Plain;

impl Rows for Plain {
    const LIMBS: usize = 4;

    #[inline(always)]
    fn add<const N: usize>(self, window: &mut Window, limb: u64, x: u64, y: &[u64; N]) -> u64 {
        let (mut lowest, mut carry) = (0, limb);
        for k in 0..N {
            let wide = u128::from(x) * u128::from(y[k]) + u128::from(window[k]) + u128::from(carry);
            *(if k == 0 { &mut lowest } else { &mut window[k - 1] }) = wide as u64;
            carry = (wide >> 64) as u64;
        }
        window[N - 1] = carry;
        lowest
    }

    #[inline(always)]
    fn double_and_add_squares(self, sum: &mut [[u64; 2]], x: &[u64]) {
        let mut carry = 0;
        for (pair, &x) in sum.iter_mut().zip(x) {
            let half = u128::from(pair[1]) << 64 | u128::from(pair[0]);
            // A square is at most (B − 1)², which leaves room for a carry of up to 2.
            let square = u128::from(x) * u128::from(x) + u128::from(carry);
            let (total, overflow) = (half << 1).overflowing_add(square);
            carry = (pair[1] >> 63) + u64::from(overflow);
            *pair = [total as u64, (total >> 64) as u64];
        }
        debug_assert_eq!(carry, 0);
    }
}

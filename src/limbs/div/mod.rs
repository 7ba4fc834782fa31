//! Division with remainder, and the choice of its method.

pub(super) mod inverse;
pub(super) mod newton;
mod recursive;
pub(super) mod schoolbook;

use super::carry::trimmed;
use super::linear::padded;
use crate::recipe::tuning::{NEWTON_DIVISOR_LIMBS, NEWTON_QUOTIENT_LIMBS};
use crate::runtime::memory::zeroed;

/// The quotient and remainder of x by a nonzero divisor. Both may have high zeros.
pub(super) fn div_rem(x: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (x, divisor) = (trimmed(x), trimmed(divisor));
    if x.len() < divisor.len() {
        return (Vec::new(), x.to_vec());
    }
    let (mut quotient, mut window) = (zeroed(x.len() + 1 - divisor.len()), padded(x, 0, 1));
    divide(&mut quotient, &mut window, &mut divisor.to_vec());
    window.truncate(divisor.len());
    (quotient, window)
}

/// Writes the quotient, and leaves the remainder in the low limbs of `window`.
///
/// The window has the limbs of quotient and divisor together, and its top one is zero. The
/// divisor's top limb is not zero, and the divisor may be spoilt.
pub(crate) fn divide(quotient: &mut [u64], window: &mut [u64], divisor: &mut [u64]) {
    debug_assert!(window.len() == quotient.len() + divisor.len() && window.last() == Some(&0));
    if quotient.len() >= NEWTON_QUOTIENT_LIMBS.get() && divisor.len() >= NEWTON_DIVISOR_LIMBS.get()
    {
        newton::divide(quotient, window, divisor)
    } else {
        recursive::divide(quotient, window, divisor)
    }
}

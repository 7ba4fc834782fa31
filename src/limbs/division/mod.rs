//! Division with remainder, and the choice of its method.

pub(super) mod inverse;
pub(super) mod newton;
mod recursive;
pub(super) mod schoolbook;

use super::carry::trimmed;
use crate::crossover::{NEWTON_DIVISOR_LIMBS, NEWTON_QUOTIENT_LIMBS};

/// The quotient and remainder of x by a nonzero divisor. Both may have high zeros.
pub(crate) fn div_rem(x: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (x, divisor) = (trimmed(x), trimmed(divisor));
    if x.len() < divisor.len() {
        return (Vec::new(), x.to_vec());
    }
    let quotient_len = x.len() - divisor.len() + 1;
    if quotient_len >= NEWTON_QUOTIENT_LIMBS.get() && divisor.len() >= NEWTON_DIVISOR_LIMBS.get() {
        newton::div_rem(x, divisor)
    } else {
        recursive::div_rem(x, divisor)
    }
}

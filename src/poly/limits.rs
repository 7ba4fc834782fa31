//! How large a result a single number in a call may ask for.

use crate::{Error, Result};

const MAX_COEFFICIENTS: u64 = if usize::BITS >= 64 { 1 << 30 } else { 1 << 26 };

pub(super) fn checked_len(len: u64) -> Result<usize> {
    if len > MAX_COEFFICIENTS {
        return Err(Error::TooLarge { limit: MAX_COEFFICIENTS, unit: "coefficients" });
    }
    Ok(len as usize)
}

/// The length of the kth power of a polynomial with `len` coefficients, from 1.
pub(super) fn power_len(len: usize, k: u64) -> Result<usize> {
    checked_len((len as u64 - 1).saturating_mul(k).saturating_add(1))
}

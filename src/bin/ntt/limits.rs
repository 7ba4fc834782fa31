//! The sizes past which a job is refused before it takes the machine's memory.

use crate::failure::{Failure, Result};
use crate::parse::Formula;
use num_bigint::BigInt;

/// Enough for 10^9 digits in UTF-16 with group marks, or 10^8 floats from NumPy in UTF-16.
pub const OPERAND_BYTES: u64 = 8 << 30;

/// For the terms of a formula together: about 1.29 * 10^9 digits.
const FORMULA_BITS: u64 = 1 << 32;

/// For all the coefficients of a product together: about 2 * 10^10 digits.
const ANSWER_BITS: u128 = 1 << 36;

pub fn check_formula(name: &str, formula: &Formula) -> Result<()> {
    if formula.bits() <= FORMULA_BITS as f64 {
        return Ok(());
    }
    Err(Failure::Data(format!("{name} is too large: the limit is 2^32 bits")))
}

pub fn check_answer(bits: u128) -> Result<()> {
    if bits <= ANSWER_BITS {
        return Ok(());
    }
    Err(Failure::Data(format!(
        "the product is too large: it may take {bits} bits, and the limit is 2^36"
    )))
}

/// About the most bits that the product's coefficients can have together.
///
/// One wide coefficient times a long list is far larger than both operands.
pub fn product_bits(a: &[BigInt], b: &[BigInt]) -> u128 {
    let widths = |values: &[BigInt]| -> Vec<u64> {
        values.iter().map(BigInt::bits).filter(|&bits| bits > 0).collect()
    };
    let (mut a_widths, mut b_widths) = (widths(a), widths(b));
    let (len, a_terms, b_terms) = (a.len() + b.len(), a_widths.len(), b_widths.len());
    share(&mut a_widths, b_terms, len) + share(&mut b_widths, a_terms, len)
}

/// For any level, an operand adds at most that level to each of `len` coefficients, and a term
/// above the level adds its excess to those that it reaches. This takes the best level.
fn share(widths: &mut [u64], reach: usize, len: usize) -> u128 {
    let level = match len.checked_div(reach) {
        Some(rank) if rank < widths.len() => {
            *widths.select_nth_unstable_by(rank, |x, y| y.cmp(x)).1
        }
        _ => 0,
    };
    let excess: u128 = widths.iter().map(|width| u128::from(width.saturating_sub(level))).sum();
    u128::from(level) * len as u128 + excess * reach as u128
}

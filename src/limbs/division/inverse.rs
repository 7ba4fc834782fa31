//! The inverse of a number by Newton's method, which doubles the correct limbs in each step.

use super::recursive;
use crate::crossover::NEWTON_INVERSE_LIMBS;
use crate::limbs::carry::{add_assign, sub_assign};
use crate::limbs::multiplier::Multiplier;

/// X with T − 4 < X < T, in `precision + 1` limbs, where T = B^(n + precision) / divisor.
///
/// The divisor has n limbs, the top one not zero, and the precision is at least 1.
pub(in crate::limbs) fn inverse(divisor: &[u64], precision: usize) -> Vec<u64> {
    // Dropping the other limbs raises T by less than 1, which the last line takes back.
    let top = &divisor[divisor.len().saturating_sub(precision + 2)..];
    let mut inverse = if precision < NEWTON_INVERSE_LIMBS {
        recursive::div_rem(&vec![u64::MAX; top.len() + precision], top).0
    } else {
        refine(&inverse(divisor, precision / 2 + 1), top, precision)
    };
    sub_assign(&mut inverse, &[1]);
    inverse
}

/// One step y + y·(1 − top·y), which lands less than 3 below B^(m + precision) / top.
///
/// The step itself and its two truncations each lose less than 1.
fn refine(rough: &[u64], top: &[u64], precision: usize) -> Vec<u64> {
    let (m, known) = (top.len(), rough.len() - 1);
    let gained = precision - known;
    let multiplier = Multiplier::wrapping(rough, m.max(gained + 2), precision + 3, 2);

    // The residual lies between 0 and 5 · top, so the product's high limbs are known already.
    let mut one = vec![0; m + known + 1];
    one[m + known] = 1;
    let residual = multiplier.subtract_from(&one, top, m + 1);

    let dropped = m.saturating_sub(gained + 1);
    let step = multiplier.times(&residual[dropped..]);
    let mut inverse = vec![0; precision + 1];
    inverse[gained..].copy_from_slice(rough);
    add_assign(&mut inverse, &step[m + known - gained - dropped..]);
    inverse
}

//! The inverse of a number by Newton's method, which doubles the correct limbs in each step.

use super::div_rem;
use crate::limbs::carry::{add_assign, sub_assign};
use crate::limbs::mul::multiplier::Multiplier;
use crate::recipe::tuning::NEWTON_INVERSE_LIMBS;
use crate::runtime::memory::zeroed;

/// X with T − 4 < X < T, in `precision + 1` limbs, where T = B^(n + precision) / divisor.
///
/// The divisor has n limbs, the top one not zero, and the precision is at least 1.
pub(in crate::limbs) fn inverse(divisor: &[u64], precision: usize) -> Vec<u64> {
    // Dropping the other limbs raises T by less than 1, which the last line takes back.
    let top = &divisor[divisor.len().saturating_sub(precision + 2)..];
    let mut inverse = if precision < NEWTON_INVERSE_LIMBS {
        div_rem(&vec![u64::MAX; top.len() + precision], top).0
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
    let kept = Multiplier::wrapping(rough.len(), m.max(gained + 2), precision + 3, 2).keep(rough);

    // The residual lies between 0 and 5 · top, so the product's high limbs are known already.
    let mut one = zeroed(m + known + 1);
    one[m + known] = 1;
    let residual = kept.subtract_from(&one, top, m + 1);

    let dropped = m.saturating_sub(gained + 1);
    let step = kept.times(&residual[dropped..]);
    let mut inverse = zeroed(precision + 1);
    inverse[gained..].copy_from_slice(rough);
    add_assign(&mut inverse, &step[m + known - gained - dropped..]);
    inverse
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    fn value(limbs: &[u64]) -> BigUint {
        limbs.iter().rev().fold(BigUint::ZERO, |sum, &limb| (sum << 64) + limb)
    }

    #[test]
    fn the_inverse_is_low_by_less_than_four() {
        let step = NEWTON_INVERSE_LIMBS;
        for precision in [1, 2, step - 1, step, step + 1, 2 * step, 333, 1200] {
            for n in [1, 2, precision / 2 + 1, precision + 2, precision + 3, 2 * precision] {
                let ends = [0, 1, 0x9e37_79b9_7f4a_7c15, u64::MAX];
                for (top, rest) in ends[1..].iter().flat_map(|&top| ends.map(|rest| (top, rest))) {
                    let divisor = [vec![rest; n - 1], vec![top]].concat();
                    let inverse = inverse(&divisor, precision);
                    assert_eq!(inverse.len(), precision + 1);
                    let (x, d) = (value(&inverse), value(&divisor));
                    let one = BigUint::from(1_u8) << (64 * (n + precision));
                    assert!(&x * &d < one && one < (x + 4_u8) * d, "{n} limbs to {precision}");
                }
            }
        }
    }
}

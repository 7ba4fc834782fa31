//! The half-gcd: the steps that take a pair to about half its length, in O(M(n) log n) time.

use super::matrix::Matrix;
use super::pair::Pair;
use super::step::Step;
use crate::recipe::tuning::HALF_GCD_LIMBS;

/// Reduces a pair by the steps that its top `len` limbs decide, if there are any. That removes
/// about `len / 2` limbs, and by the lemma neither number loses more than ⌈`len` / 2⌉ − 1.
pub(super) fn reduce_by_top(pair: &mut Pair, len: usize) -> Option<Step> {
    let matrix = half_gcd(pair.top(len))?;
    matrix.reduce(pair);
    Some(Step::Long(matrix))
}

/// Steps that leave both numbers of a pair of n limbs at least B^(⌊n / 2⌋ + 1). They stop a few
/// limbs short of that, or before a division that would pass it.
///
/// The reduced pair is not computed, since the caller has a longer one to reduce.
fn half_gcd(mut pair: Pair) -> Option<Matrix> {
    let n = pair.len();
    let least_len = n / 2 + 2;
    if pair.shorter_len() < least_len {
        return None;
    }
    if n < HALF_GCD_LIMBS.get() {
        let mut steps = Vec::with_capacity(n);
        steps.extend(std::iter::from_fn(|| Step::take(&mut pair, least_len)));
        return product(steps, None);
    }
    let mut steps = Vec::from_iter(reduce_by_top(&mut pair, n / 2));
    // A quarter is gone, unless a long quotient stood in the way.
    while pair.len() > n - n / 5 {
        let Some(step) = Step::take(&mut pair, least_len) else { return product(steps, None) };
        steps.push(step);
    }
    let top = pair.top(2 * (pair.len() + 1 - least_len));
    drop(pair);
    product(steps, half_gcd(top))
}

/// The matrix of these steps and then the `last` ones.
fn product(steps: Vec<Step>, last: Option<Matrix>) -> Option<Matrix> {
    if steps.is_empty() {
        return last;
    }
    let mut columns = last.map_or_else(|| [0, 1].map(Pair::unit), |matrix| matrix.0);
    steps.iter().rev().for_each(|step| step.undo(&mut columns));
    Some(Matrix(columns))
}

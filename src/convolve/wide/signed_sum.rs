//! A running sum of signed numbers.

use crate::Result;
use crate::crt::signed::Sink;
use crate::limbs::carry::{add_assign, sub_assign, trimmed};

/// The positive and the negative terms are summed apart, with no high zeros. Carries then cost
/// amortised constant time, so a short term stays cheap beside a long one.
#[derive(Clone, Default)]
pub(crate) struct SignedSum([Vec<u64>; 2]);

impl SignedSum {
    pub fn add(&mut self, negative: bool, magnitude: &[u64]) {
        let (sum, term) = (&mut self.0[usize::from(negative)], trimmed(magnitude));
        let (shared, beyond) = term.split_at(term.len().min(sum.len()));
        sum.extend_from_slice(beyond);
        if add_assign(sum, shared) {
            sum.push(1);
        }
    }

    /// Hands the sum over, and starts again from zero.
    pub fn drain_into(&mut self, sink: Sink) -> Result<()> {
        let [plus, minus] = &mut self.0;
        let by_length = plus.len().cmp(&minus.len());
        let negative = by_length.then_with(|| plus.iter().rev().cmp(minus.iter().rev())).is_lt();
        let (larger, smaller) = if negative { (minus, plus) } else { (plus, minus) };
        sub_assign(larger, smaller);
        let outcome = sink(negative, larger);
        larger.clear();
        smaller.clear();
        outcome
    }
}

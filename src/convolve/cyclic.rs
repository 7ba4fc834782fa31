//! Products modulo x^n − 1 and a word, in which a factor that is used again is transformed once.

use super::modular::write_range;
use crate::field::modular;
use crate::recipe::tuning::CYCLIC_TRANSFORM_LEN;
use crate::runtime::memory::Scratch;
use crate::{Plan, PointValues, Word};

/// Products modulo x^len − 1 and m. All words are least residues.
#[derive(Clone)]
pub(crate) struct Cyclic<W: Word> {
    m: u64,
    len: usize,
    plan: Option<Plan<W>>,
}

/// A factor, prepared by one [`Cyclic`] for its own products.
pub(crate) enum Kept<W: Word> {
    Values(PointValues<W>),
    Coefficients(Vec<W>),
}

const ONE_PLAN: &str = "the factors were made for this length";

impl<W: Word> Cyclic<W> {
    /// The cheapest length from `min_len` up, modulo any m from 1, for sums of up to `terms` products.
    pub(crate) fn at_least(m: u64, min_len: usize, _terms: usize) -> Self {
        let len = min_len.next_power_of_two();
        match (len >= CYCLIC_TRANSFORM_LEN).then(|| Plan::new(len, W::truncate(m))) {
            Some(Ok(plan)) => Self { m, len, plan: Some(plan) },
            _ => Self { m, len: min_len, plan: None },
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn has_transform(&self) -> bool {
        self.plan.is_some()
    }

    /// `factor` has at most `len` coefficients, and may have none.
    pub(crate) fn keep(&self, factor: &[W]) -> Kept<W> {
        match &self.plan {
            Some(plan) => Kept::Values(plan.evaluate(factor).expect(ONE_PLAN)),
            None => Kept::Coefficients(factor.to_vec()),
        }
    }

    /// Fills `out` with the coefficients from `start` of a·b, where `a` has at most `len`.
    pub(crate) fn product(&self, a: &[W], b: &Kept<W>, start: usize, out: &mut [W]) {
        match b {
            Kept::Values(b) => b.multiply_into(a, start, out),
            Kept::Coefficients(b) => {
                out.fill(W::truncate(0));
                self.add_plain_product(a, b, start, out);
            }
        }
    }

    /// Fills `out` with the coefficients from `start` of a sum of one product or more.
    pub(crate) fn sum(&self, terms: &[[&Kept<W>; 2]], start: usize, out: &mut [W]) {
        if self.plan.is_none() {
            out.fill(W::truncate(0));
        }
        let mut sum: Option<PointValues<W>> = None;
        for &term in terms {
            match (term, &mut sum) {
                ([Kept::Values(x), Kept::Values(y)], None) => {
                    sum = Some(x.multiply(y).expect(ONE_PLAN));
                }
                ([Kept::Values(x), Kept::Values(y)], Some(sum)) => {
                    sum.add_product(x, y).expect(ONE_PLAN);
                }
                ([Kept::Coefficients(x), Kept::Coefficients(y)], _) => {
                    self.add_plain_product(x, y, start, out);
                }
                _ => unreachable!("{ONE_PLAN}"),
            }
        }
        if let Some(sum) = sum {
            sum.interpolate_into(start, out);
        }
    }

    fn add_plain_product(&self, a: &[W], b: &[W], start: usize, sum: &mut [W]) {
        let mut product = Scratch::new((a.len() + b.len()).saturating_sub(1));
        write_range(&mut product, a, b, 0, self.m);
        for turn in product.chunks(self.len) {
            for (x, &y) in sum.iter_mut().zip(turn.iter().skip(start)) {
                *x = W::truncate(modular::add((*x).into(), y.into(), self.m));
            }
        }
    }
}

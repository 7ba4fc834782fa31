//! Products modulo x^n − 1, in which a factor that is used again is transformed only once.

use super::ring::{Ring, high};
use crate::recipe::tuning::CYCLIC_TRANSFORM_LEN;
use crate::{Plan, PointValues, Word};

/// Products modulo x^len − 1: by a plan where the prime has the roots, and otherwise by whole
/// products that are then wrapped around.
pub(super) struct Cyclic<W: Word> {
    ring: Ring<W>,
    len: usize,
    plan: Option<Plan<W>>,
}

/// A factor, prepared by one [`Cyclic`] for its own products.
pub(super) enum Image<W: Word> {
    Values(PointValues<W>),
    Coefficients(Vec<W>),
}

const ONE_PLAN: &str = "the factors were made for this length";

impl<W: Word> Cyclic<W> {
    /// The cheapest length from `min_len` up.
    pub fn at_least(ring: Ring<W>, min_len: usize) -> Self {
        let len = min_len.next_power_of_two();
        let plan = (len >= CYCLIC_TRANSFORM_LEN).then(|| Plan::new(len, W::truncate(ring.p)));
        match plan {
            Some(Ok(plan)) => Self { ring, len, plan: Some(plan) },
            _ => Self { ring, len: min_len, plan: None },
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn has_transform(&self) -> bool {
        self.plan.is_some()
    }

    /// `factor` has at most `len` coefficients.
    pub fn image(&self, factor: &[W]) -> Image<W> {
        match &self.plan {
            Some(plan) => Image::Values(plan.evaluate(factor).expect(ONE_PLAN)),
            None => Image::Coefficients(factor.to_vec()),
        }
    }

    /// Fills `out` with the coefficients from `start` of a·b, where `a` has at most `len`.
    pub fn product(&self, a: &[W], b: &Image<W>, start: usize, out: &mut [W]) {
        match b {
            Image::Values(b) => b.multiply_into(a, start, out),
            Image::Coefficients(b) => {
                out.fill(self.ring.zero());
                self.add_wrapped(&self.ring.product(a, b), start, out);
            }
        }
    }

    /// Fills `out` with the coefficients from `start` of a sum of products.
    pub fn sum_of_products<'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Image<W>, &'a Image<W>)>,
        start: usize,
        out: &mut [W],
    ) {
        if self.plan.is_none() {
            out.fill(self.ring.zero());
        }
        let mut sum: Option<PointValues<W>> = None;
        for pair in pairs {
            match (pair, &mut sum) {
                ((Image::Values(x), Image::Values(y)), None) => {
                    sum = Some(x.multiply(y).expect(ONE_PLAN));
                }
                ((Image::Values(x), Image::Values(y)), Some(sum)) => {
                    sum.add_product(x, y).expect(ONE_PLAN);
                }
                ((Image::Coefficients(x), Image::Coefficients(y)), _) => {
                    self.add_wrapped(&self.ring.product(x, y), start, out);
                }
                _ => unreachable!("{ONE_PLAN}"),
            }
        }
        if let Some(sum) = sum {
            sum.interpolate_into(start, out);
        }
    }

    /// Reduces a polynomial modulo x^len − 1 in place, and returns the coefficients that are left.
    pub fn wrap<'a>(&self, a: &'a mut [W]) -> &'a [W] {
        let (low, turns) = a.split_at_mut(self.len.min(a.len()));
        self.add_wrapped(turns, 0, low);
        low
    }

    fn add_wrapped(&self, a: &[W], start: usize, sum: &mut [W]) {
        a.chunks(self.len).for_each(|turn| self.ring.combine(sum, high(turn, start), Ring::add));
    }
}

//! A factor that keeps its transform for many products.

use super::chunking::{Chunking, Method, Target};
use super::transformed::multiply;
use crate::crt::product::{Second, evaluate};
use crate::crt::runs::Runs;
use crate::crt::split::{Input, chunk_count};
use crate::isa::{Isa, Kernel, backend, dispatch};
use crate::limbs::carry::add_wrapping;
use crate::runtime::parallel::zeroed;

pub(super) struct Prepared {
    chunking: Chunking,
    values: Runs<u64>,
    factor_len: usize,
    /// Products are modulo 2^(64n) − 1 for this n.
    wrap: Option<usize>,
}

impl Prepared {
    /// For `uses` products by at most `other_len` limbs, which may wrap around at any number of
    /// limbs from `least_len`. `None` means that plain products are as fast.
    pub(super) fn new(
        factor: &[u64],
        other_len: usize,
        least_len: usize,
        uses: usize,
    ) -> Option<Self> {
        let (long, short) = (factor.len().max(other_len), factor.len().min(other_len));
        // Reuse and wrapping each lower the size from which transforms pay.
        let wraps = least_len < long + short;
        let gain = |len: usize| len + len / 4 * (usize::from(uses > 1) + usize::from(wraps));
        if Method::choose(gain(long), gain(short), backend()) != Method::Transform {
            return None;
        }
        let whole = Chunking::whole(long, short, Target::current())?;
        let wrapping = Chunking::wrapping(short, least_len.max(long), Target::current());
        let (chunking, wrap) = match wrapping {
            Some(chunking) if wraps && chunking.cost < whole.cost => {
                (chunking, Some(chunking.recipe.schedule.count / 64 * chunking.bits as usize))
            }
            // A sweep keeps only the shorter factor's transform.
            _ if uses < 2
                || whole.recipe.schedule.overlap.is_some() && factor.len() > other_len =>
            {
                return None;
            }
            _ => (whole, None),
        };
        struct Evaluate<'a>(&'a Chunking, &'a [u64]);
        impl Kernel for Evaluate<'_> {
            type Output = Runs<u64>;
            fn run<I: Isa>(self, isa: I) -> Runs<u64> {
                evaluate(isa, &self.0.recipe, Input::Chunks { limbs: self.1, bits: self.0.bits })
            }
        }
        Some(Self {
            values: dispatch(Evaluate(&chunking, factor)),
            chunking,
            factor_len: factor.len(),
            wrap,
        })
    }

    /// The product with a nonempty number: whole, or modulo 2^(64n) − 1 in n limbs if it has more.
    pub(super) fn times(&self, other: &[u64]) -> Vec<u64> {
        let mut chunking = self.chunking;
        let count = chunk_count(self.factor_len, chunking.bits)
            + chunk_count(other.len(), chunking.bits)
            - 1;
        debug_assert!(self.wrap.is_some() || count <= chunking.recipe.schedule.count);
        chunking.recipe.schedule.count = count.min(chunking.recipe.schedule.count);
        let mut out = zeroed((self.factor_len + other.len()).min(self.wrap.unwrap_or(usize::MAX)));
        let above = multiply(&chunking, other, Second::Values(&self.values), &mut out);
        add_wrapping(&mut out, &above);
        out
    }
}

//! From limbs to groups of digits, with no long division.
//!
//! A number is high · 2^k + low. If both parts and the power are in groups, a product and a sum in
//! that base give the groups of the whole. So printing is parsing with the bases exchanged. Each k
//! is a leaf times a power of two, so that a product just fills its transform.

use super::groups::{Carries, factor, multiply_add};
use super::leaves::Leaves;
use crate::crt;
use crate::lanes::Arithmetics;
use crate::recipe::groups::Grouping;
use crate::recipe::tuning::PARALLEL_TREE_LIMBS;
use crate::runtime::memory::Scratch;
use crate::runtime::parallel;
use crate::transform::buffers::Spectrum;
use crate::transform::product::Product;
use bytemuck::cast_slice_mut;

/// The groups of x, which is not empty, with high zeros.
pub(super) fn to_groups<I: Arithmetics>(isa: I, x: &[u64], grouping: Grouping) -> Scratch<I::Reg> {
    let leaves = Leaves::new(isa, &grouping);
    let mut out = Scratch::new(grouping.groups(x.len()) / I::WIDTH);
    if x.len() <= grouping.leaf_limbs {
        leaves.write(x, &mut out);
    } else {
        let mut spare = Scratch::new(out.len());
        Tree::new(isa, x.len(), grouping, leaves).write(x, &mut out, &mut spare);
    }
    out
}

/// The powers at which a number is split. That of level i is 2^(64 · `leaf_limbs` · 2^i).
struct Tree<I: Arithmetics> {
    grouping: Grouping,
    leaves: Leaves<I>,
    carries: Carries<I>,
    /// The transform of each power but the last.
    kept: Vec<Spectrum>,
    /// It serves only one or two products.
    last: Scratch<I::Reg>,
}

impl<I: Arithmetics> Tree<I> {
    /// For a number of so many `limbs`, which the last power cuts into two parts or three.
    fn new(isa: I, limbs: usize, grouping: Grouping, leaves: Leaves<I>) -> Self {
        let carries = Carries::new(isa, &grouping, grouping.family.primes()[0]);
        let (mut kept, mut groups) = (Vec::new(), grouping.groups(grouping.leaf_limbs));
        let mut last = Scratch::new(groups / I::WIDTH);
        cast_slice_mut(&mut last).copy_from_slice(leaves.power());
        while 3 * groups < grouping.groups(limbs) {
            let recipe = grouping.product(groups, groups);
            let power = crt::keep(&recipe, factor(&last));
            groups *= 2;
            last = Scratch::new(groups / I::WIDTH);
            multiply_add(&carries, &recipe, Product::Sum(&[[&power, &power]]), &[], &mut last);
            kept.push(power);
        }
        Self { grouping, leaves, carries, kept, last }
    }

    /// Writes the groups of x to `out`, and spoils `spare`, which is as long.
    fn write(&self, x: &[u64], out: &mut [I::Reg], spare: &mut [I::Reg]) {
        let Self { grouping, leaves, carries, kept, last } = self;
        let Some(level) = ((x.len() - 1) / grouping.leaf_limbs).checked_ilog2() else {
            return leaves.write(x, out);
        };
        let level = kept.len().min(level as usize);
        let (x_low, x_high) = x.split_at(grouping.leaf_limbs << level);
        let (low, high) = spare.split_at_mut(grouping.groups(x_low.len()) / I::WIDTH);
        let (low_spare, high_spare) = out.split_at_mut(low.len());
        parallel::join(
            x.len() >= PARALLEL_TREE_LIMBS,
            || self.write(x_low, low, low_spare),
            || self.write(x_high, high, high_spare),
        );
        let product = match kept.get(level) {
            Some(power) => Product::ByKept(factor(high), power),
            None => Product::Pair(factor(last), factor(high)),
        };
        let recipe = grouping.product(low.len() * I::WIDTH, high.len() * I::WIDTH);
        multiply_add(carries, &recipe, product, low, out);
    }
}

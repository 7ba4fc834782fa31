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

/// The powers of two at which a number is split.
struct Tree<I: Arithmetics> {
    grouping: Grouping,
    leaves: Leaves<I>,
    carries: Carries<I>,
    /// Entry i is the transform of the number just above 2^i leaves.
    kept: Vec<Spectrum>,
}

/// The groups of x, which is not empty, with high zeros.
pub(super) fn to_groups<I: Arithmetics>(isa: I, x: &[u64], grouping: Grouping) -> Scratch<I::Reg> {
    let leaves = Leaves::new(isa, &grouping);
    let space = |limbs| Scratch::new(grouping.groups(limbs) / I::WIDTH);
    let (mut out, mut split) = (space(x.len()), grouping.leaf_limbs);
    if x.len() <= split {
        leaves.write(x, &mut out);
        return out;
    }
    let mut power = space(split);
    leaves.write(&[vec![0; split], vec![1]].concat(), &mut power);
    let carries = Carries::new(isa, &grouping, grouping.family.primes()[0]);
    let mut tree = Tree { grouping, leaves, carries, kept: Vec::new() };
    while 2 * split < x.len() {
        let recipe = grouping.product(grouping.groups(split), grouping.groups(split));
        let kept = crt::keep(&recipe, factor(&power));
        split *= 2;
        power = space(split);
        multiply_add(&carries, &recipe, Product::Sum(&[[&kept, &kept]]), &[], &mut power);
        tree.kept.push(kept);
    }
    // The last power serves one product, so it is not kept.
    let parts = tree.parts(x, split);
    drop(tree);
    let (low, high) = parts.split_at(power.len());
    let recipe = grouping.product(low.len() * I::WIDTH, high.len() * I::WIDTH);
    multiply_add(&carries, &recipe, Product::Pair(factor(&power), factor(high)), low, &mut out);
    out
}

impl<I: Arithmetics> Tree<I> {
    /// The groups of the limbs below `split`, and then those of the rest.
    fn parts(&self, x: &[u64], split: usize) -> Scratch<I::Reg> {
        let vectors = |limbs| self.grouping.groups(limbs) / I::WIDTH;
        let mut parts = Scratch::new(vectors(x.len()));
        let (low, high) = parts.split_at_mut(vectors(split));
        parallel::join(
            x.len() >= PARALLEL_TREE_LIMBS,
            || self.write(&x[..split], low),
            || self.write(&x[split..], high),
        );
        parts
    }

    fn write(&self, x: &[u64], out: &mut [I::Reg]) {
        let Self { grouping, leaves, carries, kept } = self;
        let Some(level) = ((x.len() - 1) / grouping.leaf_limbs).checked_ilog2() else {
            return leaves.write(x, out);
        };
        let split = grouping.leaf_limbs << level;
        let parts = self.parts(x, split);
        let (low, high) = parts.split_at(grouping.groups(split) / I::WIDTH);
        let recipe = grouping.product(low.len() * I::WIDTH, high.len() * I::WIDTH);
        multiply_add(
            carries,
            &recipe,
            Product::ByKept(factor(high), &kept[level as usize]),
            low,
            out,
        );
    }
}

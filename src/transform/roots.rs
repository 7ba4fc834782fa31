//! The twiddle table T of one prime, built as far as it is needed.
//!
//! T[2^j] is the root of unity of order 2^(j+2), and T[i + k] = T[i]·T[k] if i and k share no bit.
//! So any part of T follows from its start by one product per entry, and long transforms make
//! their twiddles as they go.

use super::network::Twiddles;
use crate::field::modular;
use crate::field::reciprocal::Reciprocal;
use crate::isa::{load, store};
use crate::lanes::{Twiddle, WordLanes};
use crate::recipe::shape::Geometry;
use crate::recipe::tuning::LONGEST_TABLE;
use bytemuck::Zeroable;
use once_cell::race::OnceBox;
use std::borrow::Cow;

/// The lengths of the tables that stay in memory once built.
const TIERS: [usize; 5] = [1 << 6, 1 << 8, 1 << 10, 1 << 12, LONGEST_TABLE];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Forward,
    Inverse,
}

/// 2^−k modulo p, where 2^k divides p − 1.
#[inline(always)]
pub(crate) fn inverse_power_of_two(k: u32, p: u64) -> u64 {
    debug_assert!((p - 1).trailing_zeros() >= k);
    p - ((p - 1) >> k)
}

/// The roots of order 1, 2, 4 and so on up to `root`, and their inverses.
fn roots_by_order(root: u64, log_order: u32, p: u64) -> [Vec<u64>; 2] {
    let divisor = Reciprocal::new(p);
    let mut forward = vec![root; log_order as usize + 1];
    for k in (1..forward.len()).rev() {
        forward[k - 1] = divisor.mul(forward[k], forward[k]);
    }
    // ω^(2^k − 1) is the product of ω, ω², ω⁴ and so on.
    let mut inverse = forward.clone();
    for k in 1..inverse.len() {
        inverse[k] = divisor.mul(inverse[k - 1], forward[k]);
    }
    [forward, inverse]
}

#[inline(never)]
fn table_entry(by_order: &[u64], index: usize, p: u64) -> u64 {
    let factors = by_order.iter().skip(2).zip(0..usize::BITS);
    let chosen = factors.filter(|&(_, bit)| index >> bit & 1 == 1).map(|(&root, _)| root);
    chosen.reduce(|x, y| modular::mul(x, y, p)).unwrap_or(1)
}

/// A run of twiddles: all the roots, then all the companions. One slice travels in registers.
#[derive(Clone, Copy)]
pub(super) struct Table<'a, L: WordLanes>(&'a [L::Word]);

impl<'a, L: WordLanes> Table<'a, L> {
    pub(super) fn new(words: &'a [L::Word]) -> Self {
        Self(words)
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0.len() / 2
    }

    /// The roots and the companions. Equal lengths let one bounds check serve both.
    #[inline(always)]
    fn halves(self) -> (&'a [L::Word], &'a [L::Word]) {
        let (roots, companions) = self.0.split_at(self.len());
        (roots, &companions[..roots.len()])
    }

    /// The twiddles from `node`, one to a lane.
    #[inline(always)]
    pub(super) fn run(self, node: usize) -> L::Twiddle {
        let (roots, companions) = self.halves();
        Twiddle { root: load(roots, node), companion: load(companions, node) }
    }
}

impl<L: WordLanes> Twiddles<L> for Table<'_, L> {
    #[inline(always)]
    fn at(self, lanes: L, node: usize) -> L::Twiddle {
        let (roots, companions) = self.halves();
        Twiddle { root: lanes.splat(roots[node]), companion: lanes.splat(companions[node]) }
    }
}

/// The start of T and of its inverses.
#[derive(Clone)]
pub(super) struct Tables<L: WordLanes>([Vec<L::Word>; 2]);

impl<L: WordLanes> Tables<L> {
    pub(super) fn get(&self, direction: Direction) -> Table<'_, L> {
        Table::new(&self.0[direction as usize])
    }

    pub(super) fn both(&self) -> [Table<'_, L>; 2] {
        [self.get(Direction::Forward), self.get(Direction::Inverse)]
    }
}

/// Lanes modulo a prime, with its roots of unity.
pub(crate) struct Roots<L: WordLanes> {
    pub(crate) lanes: L,
    /// For each direction, the roots of order 1, 2, 4 and so on.
    by_order: [Vec<u64>; 2],
    /// 2^`RADIX_BITS` modulo p, which undoes the division in a product of leaves.
    pub(crate) radix: u64,
    /// `radix`, times any factor that whole products should get.
    pub(super) product_factor: u64,
    tiers: [OnceBox<Tables<L>>; TIERS.len()],
}

impl<L: WordLanes> Roots<L> {
    /// `root` is a least residue of order 2^`log_order`.
    pub(crate) fn new(lanes: L, root: u64, log_order: u32) -> Self {
        let radix = ((1_u128 << L::RADIX_BITS) % u128::from(lanes.modulus())) as u64;
        let by_order = roots_by_order(root, log_order, lanes.modulus());
        let tiers = [const { OnceBox::new() }; TIERS.len()];
        Self { lanes, by_order, radix, product_factor: radix, tiers }
    }

    /// `Grid::product_scale` then includes `factor`, at no cost. `interpolation_scale` does not.
    pub(crate) fn with_products_times(self, factor: u64) -> Self {
        Self { product_factor: modular::mul(self.radix, factor, self.lanes.modulus()), ..self }
    }

    pub(crate) fn geometry(&self) -> Geometry {
        Geometry::of::<L>(self.by_order[0].len() as u32 - 1)
    }

    /// The root of order 2^k, or its inverse.
    pub(super) fn of_order(&self, direction: Direction, k: u32) -> u64 {
        self.by_order[direction as usize][k as usize]
    }

    /// T[index] or its inverse. Entries that the prime lacks are never used.
    fn entry(&self, direction: Direction, index: usize) -> u64 {
        table_entry(&self.by_order[direction as usize], index, self.lanes.modulus())
    }

    /// Tables of at least `len` entries, a power of two.
    pub(super) fn tables(&self, len: usize) -> Cow<'_, Tables<L>> {
        let build =
            |len| Tables([Direction::Forward, Direction::Inverse].map(|way| self.build(way, len)));
        match TIERS.iter().position(|&tier| tier >= len) {
            Some(tier) => {
                Cow::Borrowed(self.tiers[tier].get_or_init(|| Box::new(build(TIERS[tier]))))
            }
            None => Cow::Owned(build(len)),
        }
    }

    fn build(&self, direction: Direction, len: usize) -> Vec<L::Word> {
        let mut words = vec![L::Word::zeroed(); 2 * len];
        let (roots, companions) = words.split_at_mut(len);
        for (index, root) in roots[..L::WIDTH].iter_mut().enumerate() {
            *root = self.lanes.encode(self.entry(direction, index));
        }
        let start: [L::Vector; 1] = [load(roots, 0)];
        self.scale(bytemuck::cast_slice(&start), 1, roots, companions);
        for log_done in L::WIDTH.ilog2()..len.ilog2() {
            let (done, rest) = roots.split_at_mut(1 << log_done);
            self.scale(
                done,
                self.entry(direction, done.len()),
                rest,
                &mut companions[done.len()..],
            );
        }
        words
    }

    /// Writes the twiddles below `node` as a table in which that node is number 1. `words` holds
    /// twice the number of leaves, and `base` at least half that number of entries.
    pub(super) fn subtree(
        &self,
        direction: Direction,
        base: Table<'_, L>,
        node: usize,
        words: &mut [L::Word],
    ) {
        let (roots, companions) = words.split_at_mut(words.len() / 2);
        for depth in 0..roots.len().ilog2() {
            // A short level spills into the next one, which then overwrites it.
            let count = 1 << depth;
            let (source, factor) =
                (&base.halves().0[..L::WIDTH.max(count)], self.entry(direction, node << depth));
            self.scale(source, factor, &mut roots[count..], &mut companions[count..]);
        }
    }

    /// Writes the twiddles for `source` times `factor`.
    #[inline(never)]
    fn scale(
        &self,
        source: &[L::Word],
        factor: u64,
        roots: &mut [L::Word],
        companions: &mut [L::Word],
    ) {
        self.lanes.enter(
            #[inline(always)]
            move |lanes| {
                let factor = lanes.constant(factor);
                let outputs =
                    roots.chunks_exact_mut(L::WIDTH).zip(companions.chunks_exact_mut(L::WIDTH));
                for (source, (root, companion)) in source.chunks_exact(L::WIDTH).zip(outputs) {
                    let twiddle = lanes.scaled(load(source, 0), &factor);
                    store(root, 0, twiddle.root);
                    store(companion, 0, twiddle.companion);
                }
            },
        );
    }
}

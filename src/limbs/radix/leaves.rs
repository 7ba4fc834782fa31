//! Turns a short number into groups, as the sum of its pieces times their place values.

use super::groups::Carries;
use crate::lanes::{Arithmetics, Conversions};
use crate::recipe::groups::{GRAIN, Grouping, MOST_DIGITS};
use crate::recipe::tuning::PRINT_LEAF_GROUPS;
use crate::runtime::memory::{Scratch, with_scratch};
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use once_cell::race::OnceBox;

const PIECE_BITS: u32 = 48;
/// Where a sum of products of pieces and groups is split in two.
const SPLIT_BITS: u32 = 49;
/// The vectors of groups whose sums advance together.
const BLOCK: usize = 4;

/// The place values of a leaf's pieces, in groups. They make a triangle.
struct Places {
    /// For each block of groups, the first piece that reaches it.
    starts: Vec<usize>,
    /// For each block, its groups in the place of that piece and of each later one, as multiplicands.
    blocks: Vec<Scratch<u64>>,
    /// The groups of 2^(64 · `leaf_limbs`).
    power: Vec<u64>,
}

pub(super) struct Leaves<I: Arithmetics> {
    carries: Carries<I>,
    places: &'static Places,
}

impl<I: Arithmetics> Leaves<I> {
    pub(super) fn new(isa: I, grouping: &Grouping) -> Self {
        // By radix and digits in a group. A process has only one back end.
        static PLACES: [[OnceBox<Places>; MOST_DIGITS + 1]; 37] =
            [const { [const { OnceBox::new() }; MOST_DIGITS + 1] }; 37];
        let places = PLACES[grouping.radix as usize][grouping.digits]
            .get_or_init(|| Box::new(Places::new(isa, grouping)));
        Self { carries: Carries::new(isa, grouping, 1 << SPLIT_BITS), places }
    }

    /// The groups of 2^(64 · `leaf_limbs`).
    pub(super) fn power(&self) -> &[u64] {
        &self.places.power
    }

    /// Writes x, which has at most `leaf_limbs` and fits `out`.
    pub(super) fn write(&self, x: &[u64], out: &mut [I::Reg]) {
        const { assert!(GRAIN.is_multiple_of(BLOCK * I::WIDTH)) };
        let Carries { isa, lanes, .. } = self.carries;
        let count = (64 * x.len()).div_ceil(PIECE_BITS as usize);
        with_scratch(2 * out.len() + 2 * count.div_ceil(2 * I::WIDTH), |scratch| {
            let (low, rest) = scratch.split_at_mut(out.len());
            let (high, pieces) = rest.split_at_mut(out.len());
            isa.enter(
                #[inline(always)]
                || {
                    cut(isa, x, pieces);
                    let pieces = &cast_slice(pieces)[..count];
                    let halves = low.chunks_exact_mut(BLOCK).zip(high.chunks_exact_mut(BLOCK));
                    let Places { starts, blocks, .. } = self.places;
                    for ((low, high), (&start, block)) in halves.zip(starts.iter().zip(blocks)) {
                        let places = cast_slice(block).as_chunks().0;
                        let sums = sum_block(isa, &pieces[count.min(start)..], places);
                        for (index, sum) in sums.into_iter().enumerate() {
                            (low[index], high[index]) =
                                (lanes.import(sum[0]), lanes.import(sum[1]));
                        }
                    }
                },
            );
            { self.carries }.write([low, high], &[], out);
        });
    }
}

/// Writes the pieces of x as multipliers.
#[inline(always)]
fn cut<I: Arithmetics>(isa: I, x: &[u64], pieces: &mut [I::Reg]) {
    let (layout, mask) = (isa.layout(PIECE_BITS), isa.splat((1 << PIECE_BITS) - 1));
    for (index, pair) in pieces.chunks_exact_mut(2).enumerate() {
        let [even, odd] =
            isa.fields(&layout, x, (2 * index * I::WIDTH) as u64 * u64::from(PIECE_BITS));
        for (piece, field) in pair.iter_mut().zip(isa.interleave(even, odd)) {
            *piece = isa.multiplier(isa.and(field, mask), SPLIT_BITS);
        }
    }
}

/// Σ piece · place, as the integers below [`SPLIT_BITS`] and above.
#[inline(always)]
fn sum_block<I: Arithmetics>(
    isa: I,
    pieces: &[u64],
    places: &[[I::Reg; BLOCK]],
) -> [[I::Reg; 2]; BLOCK] {
    let mut sums = [[isa.splat(0); 2]; BLOCK];
    for (&piece, place) in pieces.iter().zip(places) {
        for (sum, &groups) in sums.iter_mut().zip(place) {
            *sum = isa.split_product(*sum, groups, isa.splat(piece), SPLIT_BITS);
        }
    }
    for sum in &mut sums {
        let [low, high] = isa.settle(*sum, pieces.len(), SPLIT_BITS);
        // The low half may be negative, so it is shifted with a bias.
        let carry = isa.shift_right(isa.add(low, isa.splat(1 << 62)), SPLIT_BITS);
        let high = isa.add(high, isa.sub(carry, isa.splat(1 << (62 - SPLIT_BITS))));
        *sum = [isa.and(low, isa.splat((1 << SPLIT_BITS) - 1)), high];
    }
    sums
}

impl Places {
    fn new<I: Arithmetics>(isa: I, grouping: &Grouping) -> Self {
        // The last piece has the bit above a leaf.
        let bits = 64 * grouping.leaf_limbs;
        let (last, shift) = (bits / PIECE_BITS as usize, bits % PIECE_BITS as usize);
        let (step, len) =
            (Carries::new(isa, grouping, 1 << PIECE_BITS), PRINT_LEAF_GROUPS / I::WIDTH);
        let zeros = vec![I::Reg::zeroed(); len];
        let (mut place, mut rows) = (zeros.clone(), Vec::with_capacity(last + 1));
        cast_slice_mut(&mut place)[0] = 1_u64;
        for _ in 0..=last {
            let row = Vec::from_iter(place.iter().map(|&groups| isa.multiplicand(groups)));
            { step }.write([&zeros, &row], &[], &mut place);
            rows.push(row);
        }
        let (starts, blocks) =
            (0..len).step_by(BLOCK).map(|first| Self::block(&rows, first)).unzip();
        Carries::new(isa, grouping, 1 << shift).write([&zeros, &rows[last]], &[], &mut place);
        Self { starts, blocks, power: cast_slice(&place).to_vec() }
    }

    fn block<V: bytemuck::Pod>(rows: &[Vec<V>], first: usize) -> (usize, Scratch<u64>) {
        let parts = rows.iter().map(|row| cast_slice::<_, u64>(&row[first..][..BLOCK]));
        let parts = Vec::from_iter(parts.skip_while(|part| part.iter().all(|&group| group == 0)));
        let (words, start) = (parts.concat(), rows.len() - parts.len());
        let mut block = Scratch::lasting(words.len());
        block.copy_from_slice(&words);
        (start, block)
    }
}

//! Squares at the network's leaves, with each product of unlike coefficients computed once.
//!
//! Within one vector that symmetry would cost more shuffles than it saves products. So a group of
//! leaves is transposed, to one leaf in each lane.

use super::network::{checked, forward_weight, framed};
use super::roots::Table;
use crate::simd::{WordLanes, transfer::prefetch};
use bytemuck::Zeroable;

const LONGEST_LEAF: usize = 16;

/// Squares as many of the leaves from `first` as make whole groups, and returns how many vectors
/// those are. Weights, scale and `ahead` are as in [`super::leaf::multiply`].
#[inline(never)]
pub(super) fn groups<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    first: usize,
    data: &mut [L::Vector],
    ahead: isize,
) -> usize {
    const { assert!(L::LEAF <= LONGEST_LEAF) };
    if L::LEAF == 1 {
        return 0;
    }
    let done = data.len() / (2 * L::LEAF) * 2 * L::LEAF;
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let parents = (first / 2..).step_by(L::WIDTH);
            for (parent, both) in parents.zip(data.chunks_exact_mut(2 * L::LEAF)) {
                for line in (0..size_of_val(both)).step_by(64) {
                    prefetch(both.as_ptr(), ahead + line as isize);
                }
                // Siblings have the moduli X^LEAF − w and X^LEAF + w. One group takes each kind.
                let roots = table.run(parent);
                square_siblings::<L, false>(lanes, &roots, both);
                square_siblings::<L, true>(lanes, &roots, both);
            }
        },
    );
    done
}

/// Squares the even leaves of `both`, or the odd ones.
#[inline(always)]
fn square_siblings<L: WordLanes, const ODD: bool>(
    lanes: L,
    roots: &L::Twiddle,
    both: &mut [L::Vector],
) {
    let (half, vectors) = (L::LEAF / 2, L::LEAF / L::WIDTH);
    let place = |index: usize| index + (index / vectors + usize::from(ODD)) * vectors;
    framed(
        lanes,
        #[inline(always)]
        |lanes| {
            let mut x = [L::Vector::zeroed(); LONGEST_LEAF];
            for (index, x) in x[..L::LEAF].iter_mut().enumerate() {
                let heavy = checked(lanes, both[place(index)], forward_weight::<L>());
                *x = lanes.operand(lanes.reduce(heavy));
            }
            lanes.transpose(&mut x[..L::WIDTH]);
            // A product that passes X^LEAF has a factor from the upper half, which takes the w.
            let (mut doubled, mut wrapped, mut square) = (x, x, x);
            for index in 1..L::LEAF {
                doubled[index] = lanes.doubled_operand(x[index]);
            }
            for x in &mut wrapped[half..L::LEAF] {
                let signed = if ODD { lanes.sub(Zeroable::zeroed(), *x) } else { *x };
                *x = lanes.operand(lanes.mul(signed, roots));
            }
            let below = |middle: usize, steps: usize| {
                if steps <= middle { x[middle - steps] } else { wrapped[L::LEAF + middle - steps] }
            };
            for middle in 0..half {
                let mut even = lanes.accumulate(lanes.empty_sum(), x[middle], x[middle]);
                even = lanes.accumulate(even, x[middle + half], wrapped[middle + half]);
                let mut odd = lanes.accumulate(lanes.empty_sum(), doubled[middle + 1], x[middle]);
                for steps in 1..half {
                    even = lanes.accumulate(even, doubled[middle + steps], below(middle, steps));
                    odd = lanes.accumulate(odd, doubled[middle + steps + 1], below(middle, steps));
                }
                square[2 * middle] = checked(lanes, lanes.finish(even), 1);
                square[2 * middle + 1] = checked(lanes, lanes.finish(odd), 1);
            }
            lanes.transpose(&mut square[..L::WIDTH]);
            for (index, &x) in square[..L::LEAF].iter().enumerate() {
                both[place(index)] = x;
            }
        },
    );
}

//! Squares at the network's leaves, with each product of unlike coefficients computed once.
//!
//! Within one vector that symmetry would cost more shuffles than it saves products. So a group of
//! leaves is transposed, to one leaf in each lane.

use crate::isa::transfer::prefetch;
use crate::lanes::WordLanes;
use crate::transform::butterfly::{checked, forward_weight, framed};
use crate::transform::roots::Table;
use bytemuck::Zeroable;

/// Squares as many of the leaves from `first` as make whole groups, and returns how many vectors
/// those are. Weights, scale and `ahead` are as in [`super::multiply`].
#[inline(never)]
pub(super) fn groups<L: WordLanes>(
    lanes: &L,
    table: Table<'_, L>,
    first: usize,
    data: &mut [L::Vector],
    ahead: isize,
) -> usize {
    // The length is a constant, so that a group lives in registers.
    match L::LEAF {
        4 => groups_of::<L, 4>(lanes, table, first, data, ahead),
        8 => groups_of::<L, 8>(lanes, table, first, data, ahead),
        16 => groups_of::<L, 16>(lanes, table, first, data, ahead),
        _ => 0,
    }
}

fn groups_of<L: WordLanes, const LEAF: usize>(
    lanes: &L,
    table: Table<'_, L>,
    first: usize,
    data: &mut [L::Vector],
    ahead: isize,
) -> usize {
    let done = data.len() / (2 * LEAF) * 2 * LEAF;
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let parents = (first / 2..).step_by(L::WIDTH);
            for (parent, both) in parents.zip(data.chunks_exact_mut(2 * LEAF)) {
                if ahead != 0 {
                    for line in (0..size_of_val(both)).step_by(64) {
                        prefetch(both.as_ptr(), ahead + line as isize);
                    }
                }
                square_siblings::<L, LEAF>(lanes, &table.run(parent), both);
            }
        },
    );
    done
}

/// Siblings have the moduli X^LEAF − w and X^LEAF + w. One group takes each kind.
#[inline(always)]
fn square_siblings<L: WordLanes, const LEAF: usize>(
    lanes: L,
    roots: &L::Twiddle,
    both: &mut [L::Vector],
) {
    let (even, odd) = (Group::<L, LEAF, false>(lanes), Group::<L, LEAF, true>(lanes));
    if L::RUNS_AHEAD {
        let factors = (even.read(roots, both), odd.read(roots, both));
        let squares = (even.square(factors.0), odd.square(factors.1));
        even.write(squares.0, both);
        odd.write(squares.1, both);
    } else {
        even.write(even.square(even.read(roots, both)), both);
        odd.write(odd.square(odd.read(roots, both)), both);
    }
}

/// The even leaves of two groups, or the odd ones. The loops are counted so that they unroll.
#[derive(Clone, Copy)]
struct Group<L, const LEAF: usize, const ODD: bool>(L);

impl<L: WordLanes, const LEAF: usize, const ODD: bool> Group<L, LEAF, ODD> {
    #[inline(always)]
    fn place(index: usize) -> usize {
        let vectors = LEAF / L::WIDTH;
        index + (index / vectors + usize::from(ODD)) * vectors
    }

    /// The coefficients, and the same with their upper half times ±w.
    #[inline(always)]
    fn read(self, roots: &L::Twiddle, both: &[L::Vector]) -> [[L::Vector; LEAF]; 2] {
        framed(
            self.0,
            #[inline(always)]
            |lanes| {
                let mut x = [L::Vector::zeroed(); LEAF];
                for index in 0..LEAF {
                    let heavy = checked(lanes, both[Self::place(index)], forward_weight::<L>());
                    x[index] = lanes.reduced_operand(heavy);
                }
                lanes.transpose(&mut x[..L::WIDTH]);
                // A product that passes X^LEAF has a factor from the upper half, which takes the w.
                let mut wrapped = x;
                for index in LEAF / 2..LEAF {
                    let signed =
                        if ODD { lanes.sub(Zeroable::zeroed(), x[index]) } else { x[index] };
                    wrapped[index] = lanes.operand(lanes.mul(signed, roots));
                }
                [x, wrapped]
            },
        )
    }

    #[inline(always)]
    fn square(self, [x, wrapped]: [[L::Vector; LEAF]; 2]) -> [L::Vector; LEAF] {
        framed(
            self.0,
            #[inline(always)]
            |lanes| {
                let (half, mut doubled, mut square) = (LEAF / 2, x, x);
                for index in 1..LEAF {
                    doubled[index] = lanes.doubled_operand(x[index]);
                }
                let below = |middle: usize, steps: usize| {
                    if steps <= middle { x[middle - steps] } else { wrapped[LEAF + middle - steps] }
                };
                for middle in 0..half {
                    let mut even = lanes.accumulate(lanes.empty_sum(), x[middle], x[middle]);
                    even = lanes.accumulate(even, x[middle + half], wrapped[middle + half]);
                    let mut odd =
                        lanes.accumulate(lanes.empty_sum(), doubled[middle + 1], x[middle]);
                    for steps in 1..half {
                        even =
                            lanes.accumulate(even, doubled[middle + steps], below(middle, steps));
                        odd = lanes.accumulate(
                            odd,
                            doubled[middle + steps + 1],
                            below(middle, steps),
                        );
                    }
                    square[2 * middle] = checked(lanes, lanes.finish(even), 1);
                    square[2 * middle + 1] = checked(lanes, lanes.finish(odd), 1);
                }
                square
            },
        )
    }

    #[inline(always)]
    fn write(self, mut square: [L::Vector; LEAF], both: &mut [L::Vector]) {
        framed(
            self.0,
            #[inline(always)]
            |lanes| {
                lanes.transpose(&mut square[..L::WIDTH]);
                for index in 0..LEAF {
                    both[Self::place(index)] = square[index];
                }
            },
        );
    }
}

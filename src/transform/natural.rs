//! Between the network's leaves and single values in natural order.
//!
//! With m leaves, the one at the bit reversal of k holds the values at z·ζ^j, where z = shift·ω^k
//! and ζ = ω^m. Leaves are transposed a vector's width at a time. Multiplying coefficient r by z^r
//! then leaves a cyclic transform, which the network runs across vectors.

use super::network::{self, bit_reversed};
use super::roots::{Direction, Roots, inverse_power_of_two};
use crate::field::modular;
use crate::lanes::WordLanes;
use crate::recipe::shape::Shape;
use bytemuck::{Zeroable, cast_slice_mut};

const LONGEST_LEAF: usize = 16;

/// Computes `values` from `leaves`, or the other way. The inverse also divides by the length.
pub(super) fn reorder<L: WordLanes>(
    roots: &Roots<L>,
    shape: Shape,
    direction: Direction,
    leaves: &mut [L::Vector],
    values: &mut [L::Vector],
) {
    let tables = roots.tables(L::LEAF);
    let table = tables.get(direction);
    let (leaves, values): (&mut [L::Word], &mut [L::Word]) =
        (cast_slice_mut(leaves), cast_slice_mut(values));
    let (p, log_len, count) = (roots.lanes.modulus(), shape.len.ilog2(), shape.len / L::LEAF);
    let used = count.min(L::WIDTH);

    let omega = roots.of_order(direction, log_len);
    let mut point = if shape.node == 0 { 1 } else { roots.of_order(direction, log_len + 1) };
    let mut points = [L::Vector::zeroed()];
    for lane in cast_slice_mut::<_, L::Word>(&mut points) {
        *lane = roots.lanes.encode(point);
        point = modular::mul(point, omega, p);
    }
    let step = roots.of_order(direction, log_len - L::WIDTH.ilog2());
    let scale =
        if let Direction::Inverse = direction { inverse_power_of_two(log_len, p) } else { 1 };

    roots.lanes.enter(
        #[inline(always)]
        move |lanes| {
            let (step, scale) = (lanes.constant(step), lanes.constant(scale));
            let mut points = lanes.twiddle(points[0]);
            let mut block = [L::Vector::zeroed(); LONGEST_LEAF];
            let block = &mut block[..L::LEAF];
            for first in (0..count).step_by(L::WIDTH) {
                let leaf_start = |lane| bit_reversed(first + lane, count) * L::LEAF;
                let value_start = |row| bit_reversed(row, L::LEAF) * count + first;
                if let Direction::Forward = direction {
                    let words: &mut [L::Word] = cast_slice_mut(block);
                    for lane in 0..used {
                        for (row, &word) in leaves[leaf_start(lane)..][..L::LEAF].iter().enumerate()
                        {
                            words[row * L::WIDTH + lane] = word;
                        }
                    }
                    twist(lanes, block, &scale, &points);
                    network::forward(&roots.lanes, table, block, 1, 0);
                    for (row, words) in cast_slice_mut(block).chunks_exact(L::WIDTH).enumerate() {
                        values[value_start(row)..][..used].copy_from_slice(&words[..used]);
                    }
                } else {
                    for (row, words) in cast_slice_mut(block).chunks_exact_mut(L::WIDTH).enumerate()
                    {
                        words[..used].copy_from_slice(&values[value_start(row)..][..used]);
                    }
                    network::inverse(&roots.lanes, table, block, 1, 0);
                    twist(lanes, block, &scale, &points);
                    let words: &mut [L::Word] = cast_slice_mut(block);
                    for lane in 0..used {
                        for (row, word) in
                            leaves[leaf_start(lane)..][..L::LEAF].iter_mut().enumerate()
                        {
                            *word = words[row * L::WIDTH + lane];
                        }
                    }
                }
                points = lanes.scaled(points.root, &step);
            }
        },
    );
}

/// Multiplies vector r by scale · points^r.
#[inline(always)]
fn twist<L: WordLanes>(lanes: L, block: &mut [L::Vector], scale: &L::Twiddle, points: &L::Twiddle) {
    let mut power = *scale;
    for x in block {
        *x = lanes.mul(*x, &power);
        power = lanes.scaled(power.root, points);
    }
}

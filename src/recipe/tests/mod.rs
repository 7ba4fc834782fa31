//! Recipes for every back end, at sizes up to far beyond any memory.

mod families;
mod schedules;

use super::schedule::{ALIGNMENT, Schedule, Sharing};
use super::shape::{Geometry, Shape};
use super::{Sizes, Target};
use crate::isa::InstructionSet;

/// The leaf and the word size of every kind of lanes on every back end.
pub(crate) const LANES: [(usize, usize); 5] = [(1, 8), (4, 8), (8, 8), (8, 4), (16, 4)];

/// Lengths around each power of two and between them, up to 2^`log_limit` or what a slice holds.
pub(crate) fn boundaries(log_limit: u32) -> Vec<usize> {
    let marks = (0..=log_limit.min(usize::BITS - 4)).flat_map(|k| [1 << k, (3 << k) / 4]);
    let mut lengths: Vec<usize> =
        marks.flat_map(|n: usize| [n.max(2) - 1, n.max(1), n + 1]).collect();
    lengths.sort_unstable();
    lengths.dedup();
    lengths
}

fn longest(geometry: Geometry) -> u128 {
    (geometry.leaf as u128) << geometry.log_order
}

/// Checks what the grid and the truncated network take for granted.
pub(crate) fn check_shape(shape: Shape, geometry: Geometry) {
    let Shape { len, points, row, excess, .. } = shape;
    let grain = if row < len { row } else { 2 * geometry.leaf };
    assert!(len.is_power_of_two() && len as u128 <= longest(geometry), "{shape:?}");
    assert!(row.is_power_of_two() && (geometry.leaf..=len).contains(&row), "{shape:?}");
    assert!(row == len || row >= 32 * geometry.leaf && (32..=1024).contains(&(len / row)));
    assert!(points == len || len / 2 < points && points < len && points % grain == 0, "{shape:?}");
    assert_eq!(shape.storage(), excess + if shape.in_place { shape.reach() } else { points });
    assert!(
        (points..=len).contains(&shape.reach()) && shape.reach().is_multiple_of(row),
        "{shape:?}"
    );
    assert!(shape.in_place || row < len, "a single row has no tiles to work in");
    if excess > 0 {
        let short = Shape::covering(2 * excess, geometry).unwrap();
        assert!(points == len && short.len <= len / 2 && excess % geometry.leaf == 0, "{shape:?}");
        assert!(short.row == short.len || excess % short.row == 0, "{shape:?}");
    }
}

fn targets() -> impl Iterator<Item = Target> {
    InstructionSet::ALL.into_iter().map(|set| Target { set, half_width: false, threads: 1 })
}

/// Checks that each wanted coefficient comes from all of its terms, and from no other.
fn check_schedule(schedule: &Schedule, geometry: Geometry) {
    let &Schedule { shape, sizes, overlap, .. } = schedule;
    let Sizes { long, short, start, end } = sizes;
    check_shape(shape, geometry);
    assert_eq!(shape.node, 0);
    if overlap.is_none() {
        let spoilt = if shape.points == shape.len { start } else { 0 };
        assert!(sizes.count() <= shape.results() + spoilt, "{schedule:?} wraps");
        assert!(long.max(short) <= shape.points && end <= shape.results(), "{schedule:?}");
        let count = sizes.count();
        return assert!(shape.results() <= count + count / 4 + 4 * geometry.leaf, "{schedule:?}");
    }
    let step = schedule.step();
    assert!(shape.results() == shape.len && shape.len <= sizes.count() / 2, "{schedule:?}");
    assert!(step.is_multiple_of(ALIGNMENT) && step >= shape.len / 4, "{schedule:?}");
    let last = (end - start - 1) / step;
    for index in [0, 1, 2, last.saturating_sub(1), last].into_iter().filter(|&index| index <= last)
    {
        let ((input, window), first) = (schedule.window(index, geometry), start + index * step);
        let results = step.min(end - first);
        assert!(start > 0 || input.start % ALIGNMENT == 0);
        assert_eq!(
            (input.start + window.sizes.start, window.sizes.wanted().len()),
            (first, results)
        );
        assert!(input.start <= first.saturating_sub(short - 1), "{schedule:?}");
        assert_eq!(input.end, long.min(first + results), "{schedule:?}");
        assert!(window.shape.points <= shape.len && window.overlap.is_none(), "{schedule:?}");
        if index == last && end == sizes.count() || window.sizes.count() >= shape.len {
            check_schedule(&window, geometry);
        }
    }
}

/// Each kind of schedule that can compute these sizes, whatever its cost, alone and on threads.
/// From 4,097 coefficients there are grids among them.
pub(crate) fn every_schedule(sizes: Sizes, geometry: Geometry) -> Vec<Schedule> {
    let covering = Shape::covering(sizes.count(), geometry).unwrap();
    let least = sizes.end.max(sizes.count() - sizes.start).max(sizes.long).max(geometry.leaf);
    let mut shapes = vec![covering, Shape::whole(least.next_power_of_two(), 0, geometry)];
    if covering.len >= 1 << 13 {
        let points = sizes.count().next_multiple_of(256);
        shapes.extend([true, false].map(|in_place| Shape {
            row: 256,
            points,
            in_place,
            ..covering
        }));
    }
    let mut all =
        Vec::from_iter(shapes.into_iter().map(|shape| Schedule::at_once(shape, sizes, geometry)));
    all.extend(Schedule::with_excess(sizes, geometry));
    if sizes.long > sizes.short {
        let overlap = (sizes.short - 1).next_multiple_of(ALIGNMENT);
        let len = (overlap + ALIGNMENT).next_power_of_two();
        all.extend([len, 4 * len].map(|len| Schedule::overlap_save(len, overlap, sizes, geometry)));
    }
    let alone = Sharing { tasks: 4, ..Sharing::default() };
    let by_primes = Sharing { windows: true, primes: true, ..alone };
    let by_rows = Sharing { rows: true, columns: true, ..alone };
    let shared = |own| [alone, by_primes, by_rows].map(|sharing| Schedule { sharing, ..own });
    all.into_iter().flat_map(shared).collect()
}

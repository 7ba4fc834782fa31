//! Loops whose first stage can run one item ahead of the second.
//!
//! A modular product can be a chain of 17 cycles. Where one feeds the next, the waiting
//! instructions fill the CPU's scheduler. The stages of different items do not wait for each other.

use super::Lanes;
use crate::isa::transfer::by_lines;

/// Calls `second` with the result of `first` for each item, in order.
#[inline(always)]
pub(crate) fn in_stages<L: Lanes, T, Between>(
    mut items: impl Iterator<Item = T>,
    mut first: impl FnMut(T) -> Between,
    mut second: impl FnMut(Between),
) {
    if !L::RUNS_AHEAD {
        for item in items {
            second(first(item));
        }
    } else if let Some(item) = items.next() {
        let mut pending = first(item);
        for item in items {
            second(std::mem::replace(&mut pending, first(item)));
        }
        second(pending);
    }
}

/// Sets each vector of `out` to `second(first(index))`. `per_line` is as in [`by_lines`].
#[inline(always)]
pub(crate) fn fill_in_stages<L: Lanes, Between>(
    out: &mut [L::Vector],
    per_line: impl FnMut(usize),
    first: impl Fn(usize) -> Between,
    second: impl Fn(Between) -> L::Vector,
) {
    if !L::RUNS_AHEAD {
        by_lines(
            out,
            per_line,
            #[inline(always)]
            |index, x| *x = second(first(index)),
        );
    } else if let Some((last, out)) = out.split_last_mut() {
        let mut pending = first(0);
        by_lines(
            out,
            per_line,
            #[inline(always)]
            |index, x| *x = second(std::mem::replace(&mut pending, first(index + 1))),
        );
        *last = second(pending);
    }
}

//! Series that are found block by block, each from the product of the earlier ones with a known
//! factor. With two blocks this is a Newton step. More blocks share more transforms, and follow
//! the wanted length more closely than a doubling does.

use crate::poly::ring::{Cyclic, Kept, Ring, low};
use crate::recipe::tuning::{SERIES_BLOCKS, SERIES_SHORTEST_BLOCK};
use std::collections::VecDeque;

/// Products of twice the block length, for a series of n terms, from 2, and a factor of
/// `factor_len`. The block is shorter than n.
pub(super) fn cyclic_for_blocks<R: Ring>(ring: R, n: usize, factor_len: usize) -> R::Cyclic {
    let with_blocks = |count: usize| {
        let block = n.div_ceil(count).min(factor_len).max(SERIES_SHORTEST_BLOCK);
        let block = block.min(n.div_ceil(2));
        ring.cyclic(2 * block, n.min(factor_len).div_ceil(block))
    };
    Some(with_blocks(SERIES_BLOCKS)).filter(Cyclic::has_transform).unwrap_or_else(|| with_blocks(2))
}

/// Fills `series` from its second block on. `first` is its first block.
///
/// `solve` takes a block's start, what the earlier blocks times `factor` contribute to that block,
/// and the block to fill. `factor` has at least two terms.
pub(super) fn extend<R: Ring>(
    ring: R,
    cyclic: &R::Cyclic,
    factor: &[R::Element],
    first: &Kept<R>,
    series: &mut [R::Element],
    solve: impl Fn(usize, &mut [R::Element], &mut [R::Element]),
) {
    let (block, n) = (cyclic.len() / 2, series.len());
    // A block reaches the dth after it through factor[(d−1)·block .. (d+1)·block], in the high
    // half of their cyclic product. What wraps around stays in the low half.
    let starts = (0..(factor.len() - 1).min(n - block)).step_by(block);
    let windows = Vec::from_iter(starts.map(|i| cyclic.keep(low(&factor[i..], 2 * block))));
    let mut latest_first = VecDeque::new();
    let mut contribution = ring.buffer(block);
    for start in (block..n).step_by(block) {
        if start > block {
            latest_first.truncate(windows.len() - 1);
            latest_first.push_front(cyclic.keep(&series[start - block..start]));
        }
        let earlier = latest_first.iter().chain([first]);
        let terms = Vec::from_iter(windows.iter().zip(earlier).map(Into::into));
        let len = block.min(n - start);
        cyclic.sum(&terms, block, &mut contribution[..len]);
        solve(start, &mut contribution[..len], &mut series[start..][..len]);
    }
}

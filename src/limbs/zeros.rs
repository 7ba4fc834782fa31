//! Room for operands and results that last only until they are copied into a `Big`.

use crate::runtime::memory::clear;
use crate::runtime::memory::zeroed;
use std::mem::MaybeUninit;

/// The most limbs on the stack. For so few, allocations would take about as long as the work.
pub(crate) const STACK_LIMBS: usize = 256;

/// Calls `body` with slices of zeros of these lengths.
#[inline(always)]
pub(crate) fn with_zeros<T, const N: usize>(
    lens: [usize; N],
    body: impl FnOnce([&mut [u64]; N]) -> T,
) -> T {
    let (mut stack, mut heap) = ([MaybeUninit::uninit(); STACK_LIMBS], None);
    body(match stack.get_mut(..lens.iter().sum()) {
        Some(room) => {
            let mut room = clear(room);
            lens.map(|len| room.split_off_mut(..len).expect("the lengths add up"))
        }
        None => heap.insert(lens.map(zeroed)).each_mut().map(Vec::as_mut_slice),
    })
}

//! Radixes that are powers of two, where digits are only groups of bits.

use super::word::{DIGITS, Radix};

/// The limbs of valid digits.
pub(super) fn parse(digits: &[u8], radix: &Radix) -> Vec<u64> {
    let width = radix.value.ilog2();
    let mut limbs = Vec::with_capacity((digits.len() / 64 + 1) * width as usize + 2);
    let (head, groups) = digits.as_rchunks::<8>();
    let groups = groups.iter().rev().map(|&group| radix.read_eight(group));
    let (mut pending, mut filled) = (0, 0);
    groups.chain([radix.read(head)]).for_each(|group| {
        pending |= group << filled;
        filled += 8 * width;
        if filled >= 64 {
            limbs.push(pending);
            filled -= 64;
            pending = group >> (8 * width - filled);
        }
    });
    limbs.push(pending);
    limbs
}

/// Fills `out`, whose length is a multiple of 8, with the low digits of x.
pub(super) fn print(out: &mut [u8], x: &[u64], radix: &Radix) {
    let width = u64::from(radix.value.ilog2());
    let limb = |index: u64| u128::from(x.get(index as usize).copied().unwrap_or(0));
    let mask = (radix.value - 1) & 31;
    for (index, group) in (0..).zip(out.as_chunks_mut::<8>().0.iter_mut().rev()) {
        let start = 8 * width * index;
        let mut bits = ((limb(start / 64 + 1) << 64 | limb(start / 64)) >> (start % 64)) as u64;
        for digit in group.iter_mut().rev() {
            *digit = DIGITS[(bits & mask) as usize];
            bits >>= width;
        }
    }
}

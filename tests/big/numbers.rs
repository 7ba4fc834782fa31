//! The operands that the tests share.

use crate::common::{random_words, to_biguint};
use num_bigint::{BigInt, BigUint};
use num_traits::One;
use proptest::prelude::*;

/// A number of exactly `len` limbs. The seed also picks its kind: random limbs, or long runs of
/// the limbs that make estimates and carries go wrong.
pub fn number(seed: u64, len: usize) -> BigUint {
    const EDGES: [u64; 6] = [0, u64::MAX, 0, u64::MAX, 1, 1 << 63];
    let mut limbs = random_words(seed, len);
    let run = [0, 1, 5, len / 3 + 1][seed as usize % 4];
    if run > 0 {
        limbs.chunks_mut(run).for_each(|chunk| chunk.fill(EDGES[(chunk[0] % 6) as usize]));
    }
    if let Some(top) = limbs.last_mut() {
        *top = (*top >> (seed / 4 % 3 * 31)).max(1);
    }
    to_biguint(&limbs)
}

pub fn signed(limbs: std::ops::Range<usize>) -> impl Strategy<Value = BigInt> {
    let len = prop_oneof![limbs.start..limbs.start + 4, limbs.start..limbs.end / 8, limbs];
    (any::<u64>(), len, any::<bool>()).prop_map(|(seed, len, negative)| {
        BigInt::from(number(seed, len)) * if negative { -1 } else { 1 }
    })
}

pub fn ones(len: usize) -> BigUint {
    (BigUint::one() << (64 * len)) - 1_u8
}

/// Every short length, which covers both sides of the low crossovers, then steps of a fifth.
pub fn lengths(dense: usize, last: usize) -> impl Iterator<Item = usize> {
    let next = move |&len: &usize| Some(if len < dense { len + 1 } else { len + len / 5 });
    std::iter::successors(Some(1), next).take_while(move |&len| len <= last)
}

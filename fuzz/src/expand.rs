//! Expands a few of the fuzzer's bytes into operands long enough to reach the transforms.

use arbitrary::{Result, Unstructured};
use fastrand::Rng;
use num_bigint::{BigInt, BigUint, Sign};
use std::ops::RangeInclusive;

/// Up to about 2^`usual`, evenly by logarithm, and often next to a power of two. One in 64 may be
/// 32 times as long.
pub fn length(bytes: &mut Unstructured, usual: u32) -> Result<usize> {
    let most = if bytes.arbitrary::<u8>()? % 64 == 63 { usual + 5 } else { usual };
    length_within(bytes, 0..=most)
}

/// Next to 2 to one of these powers, or up to half below it.
pub fn length_within(bytes: &mut Unstructured, powers: RangeInclusive<u32>) -> Result<usize> {
    let power = 1_usize << bytes.int_in_range(powers)?;
    Ok(match bytes.arbitrary()? {
        true => (power + bytes.int_in_range(0..=4)?).saturating_sub(2),
        false => bytes.int_in_range(power / 2..=power)?,
    })
}

/// Words up to `largest`, in runs of the kinds that break products.
pub fn words(bytes: &mut Unstructured, len: usize, largest: u64) -> Result<Vec<u64>> {
    let mut words = Vec::with_capacity(len);
    while words.len() < len {
        let left = len - words.len();
        let run = if bytes.arbitrary()? { bytes.int_in_range(1..=left)? } else { left };
        let kind = bytes.int_in_range(0..=6)?;
        let given = bytes.int_in_range(0..=largest)?;
        let mut rng = Rng::with_seed(given);
        words.extend((0..run).map(|index| match kind {
            0 => rng.u64(..=largest),
            1 => largest,
            2 => 0,
            3 => given,
            4 => (largest / 2 + rng.u64(..2)).min(largest),
            5 => [largest, given][index % 2],
            _ => largest * u64::from(rng.u8(..) == 0),
        }));
    }
    Ok(words)
}

pub fn natural(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

/// Either sign, and any number of bits in the top limb.
pub fn integer(bytes: &mut Unstructured, usual: u32) -> Result<BigInt> {
    let sign = if bytes.arbitrary()? { Sign::Minus } else { Sign::Plus };
    let shift = bytes.int_in_range(0..=63)?;
    let len = length(bytes, usual)?;
    Ok(BigInt::from_biguint(sign, natural(&words(bytes, len, u64::MAX)?) >> shift))
}

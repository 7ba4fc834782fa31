//! Bit fields one word at a time, for instruction sets without a wide shuffle.

/// The 64 bits of `words` from bit `position`, with zeros past their end.
#[inline(always)]
pub(crate) fn field(words: &[u64], position: u64) -> u64 {
    let rest = usize::try_from(position / 64).ok().and_then(|index| words.get(index..));
    let pair = match rest {
        Some(&[low, high, ..]) => u128::from(high) << 64 | u128::from(low),
        Some(&[low]) => u128::from(low),
        _ => 0,
    };
    (pair >> (position % 64)) as u64
}

/// See [`Isa::pack`](super::Isa::pack).
#[inline(always)]
pub(super) fn pack(digits: &[u64], bits: u32, out: &mut [u64]) {
    let (mut word, mut filled, mut index) = (0, 0, 0);
    for &digit in digits {
        word |= digit << filled;
        filled += bits;
        if filled >= 64 {
            out[index] = word;
            index += 1;
            filled -= 64;
            word = digit >> (bits - filled);
        }
    }
    out[index] = word;
}

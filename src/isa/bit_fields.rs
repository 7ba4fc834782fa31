//! Bit fields one word at a time, for instruction sets without a wide shuffle.

/// At least 57 bits of `words` from bit `position`, with zeros past their end.
#[inline(always)]
pub(crate) fn field(words: &[u64], position: u64) -> u64 {
    // A little-endian target reads the field in one load.
    let bytes = bytemuck::cast_slice::<_, u8>(words).get((position / 8) as usize..);
    if cfg!(target_endian = "little")
        && let Some(&window) = bytes.and_then(<[u8]>::first_chunk)
    {
        return u64::from_le_bytes(window) >> (position % 8);
    }
    let word = |index: u64| u128::from(words.get(index as usize).copied().unwrap_or(0));
    ((word(position / 64 + 1) << 64 | word(position / 64)) >> (position % 64)) as u64
}

/// See [`BitFields::pack`](super::BitFields::pack).
#[inline(always)]
pub(crate) fn pack(digits: &[u64], bits: u32, out: &mut [u64]) {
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

/// [`BitFields::fields`](super::BitFields::fields), one lane at a time.
#[inline(always)]
pub(crate) fn even_and_odd<V: bytemuck::Pod>(words: &[u64], position: u64, bits: u32) -> [V; 2] {
    let mut both = [V::zeroed(); 2];
    let (lanes, width) = (bytemuck::cast_slice_mut(&mut both), size_of::<V>() / 8);
    for index in 0..2 * width {
        lanes[index % 2 * width + index / 2] =
            field(words, position + index as u64 * u64::from(bits));
    }
    both
}

//! Memory for the transforms of a product.

use crate::lanes::WordLanes;
use crate::recipe::primes::MOST_PRIMES;
use crate::recipe::schedule::Schedule;
use crate::recipe::shape::Shape;
use crate::runtime::memory::{CACHE_LINE, LONGEST_KEPT_BYTES, Scratch, aligned};
use bytemuck::{Pod, cast_slice, cast_slice_mut};

/// The buffer of one transform. Only one that works in tiles has a second part, which starts with a row.
pub(crate) type Parts<'a, V> = [&'a mut [V]; 2];

/// Its pieces of `len` vectors.
pub(super) fn rows<V>(parts: Parts<'_, V>, len: usize) -> impl Iterator<Item = &mut [V]> {
    parts.into_iter().flat_map(move |part| part.chunks_exact_mut(len))
}

/// A buffer for each prime. Unless threads share the primes, they must be written in order.
pub(crate) struct Buffers {
    memory: [Option<Scratch<u64>>; MOST_PRIMES],
    /// The distance between buffers that all lie in the first allocation, or zero.
    stride: usize,
}

impl Buffers {
    #[inline]
    pub(crate) fn new(
        schedule: &Schedule,
        primes: usize,
        word_bytes: usize,
        allocate: impl Fn(usize) -> Scratch<u64>,
    ) -> Self {
        let Schedule { shape, sharing, .. } = *schedule;
        let size = |words: usize| words >> u32::from(word_bytes == 4);
        // Written in order, a buffer takes its working space from the next one.
        let own = if sharing.primes { shape.storage() } else { shape.results() - shape.packed };
        let (storage, stride) = (size(shape.storage()), size(own).next_multiple_of(CACHE_LINE / 8));
        let joined = stride.saturating_mul(primes - 1).saturating_add(storage);
        // If the pool of scratch space cannot hold all of them, apart it can hold some.
        let mut memory = [const { None }; MOST_PRIMES];
        if joined > LONGEST_KEPT_BYTES / 8 && shape.packed == 0 {
            memory[..primes].fill_with(|| Some(allocate(storage)));
            return Self { memory, stride: 0 };
        }
        memory[0] = Some(allocate(joined));
        Self { memory, stride }
    }

    /// The buffer of `prime`, and perhaps more.
    #[inline]
    pub(crate) fn get<V: Pod>(&self, prime: usize) -> &[V] {
        let memory = self.memory[if self.stride == 0 { prime } else { 0 }].as_deref();
        cast_slice(&memory.expect("the prime has a buffer")[prime * self.stride..])
    }

    #[inline]
    pub(crate) fn get_mut<V: Pod>(&mut self, prime: usize) -> &mut [V] {
        let memory = self.memory[if self.stride == 0 { prime } else { 0 }].as_deref_mut();
        cast_slice_mut(&mut memory.expect("the prime has a buffer")[prime * self.stride..])
    }

    /// Every buffer, if threads share the primes.
    pub(super) fn each_mut<V: Pod>(&mut self) -> impl Iterator<Item = &mut [V]> {
        let stride = if self.stride == 0 { usize::MAX } else { self.stride };
        let buffers = self.memory.iter_mut().flatten().flat_map(move |own| own.chunks_mut(stride));
        buffers.map(cast_slice_mut)
    }
}

/// A packed residue has this many bits, and a quarter of another one above them.
const RESIDUE_BITS: u32 = 49;
const QUARTER_BITS: u32 = RESIDUE_BITS.div_ceil(4);

/// Turns `data` from weight 1 into least residues, and spreads each of its last `packed` vectors over
/// four of the others, which are that far apart.
pub(super) fn pack<L: WordLanes>(lanes: &L, data: &mut [L::Vector], packed: usize) {
    assert!(
        size_of::<L::Word>() == 8
            && lanes.modulus() >> RESIDUE_BITS == 0
            && 5 * packed <= data.len()
    );
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            for x in &mut *data {
                *x = lanes.export(*x);
            }
            let (hosts, guests) = data.split_at_mut(data.len() - packed);
            for (quarter, hosts) in (0..4).zip(hosts.chunks_exact_mut(packed)) {
                for (host, guest) in
                    cast_slice_mut::<_, u64>(hosts).iter_mut().zip(cast_slice::<_, u64>(guests))
                {
                    *host |= (guest >> (quarter * QUARTER_BITS)) << RESIDUE_BITS;
                }
            }
        },
    );
}

/// Undoes [`pack`] for the vectors from `start`, which lie within one row.
pub(super) fn unpack<L: WordLanes>(
    lanes: &L,
    shape: Shape,
    data: &[u64],
    start: usize,
    out: &mut [L::Vector],
) {
    let (start, hosts) = (start * L::WIDTH, shape.points - shape.packed);
    debug_assert!(start % shape.row + out.len() * L::WIDTH <= shape.row);
    lanes.enter(
        #[inline(always)]
        move |lanes| {
            let words: &mut [u64] = cast_slice_mut(out);
            if start < hosts {
                for (word, host) in words.iter_mut().zip(&data[start..]) {
                    *word = host & ((1 << RESIDUE_BITS) - 1);
                }
            } else {
                // Where the quarters overlap, their bits agree.
                words.fill(0);
                for (quarter, first) in (0..4).zip((start - hosts..).step_by(shape.packed)) {
                    for (word, host) in words.iter_mut().zip(&data[first..]) {
                        *word |= (host >> RESIDUE_BITS) << (quarter * QUARTER_BITS);
                    }
                }
            }
            for x in out {
                *x = lanes.import(*x);
            }
        },
    );
}

/// A factor's transform modulo each prime, kept for any number of products of one shape.
pub(crate) struct Spectrum(pub(super) Buffers);

impl Spectrum {
    /// With arbitrary contents.
    pub(super) fn unset(schedule: &Schedule, primes: usize, word_bytes: usize) -> Self {
        Self(Buffers::new(schedule, primes, word_bytes, Scratch::lasting))
    }
}

/// The buffer for the second factor's transform. As far as it can, it lies in the product's result,
/// which is still free.
pub(super) struct SecondBuffer<'a, L: WordLanes> {
    lent: &'a mut [L::Vector],
    rest: Option<Scratch<L::Vector>>,
}

impl<'a, L: WordLanes> SecondBuffer<'a, L> {
    /// A transform that works in tiles needs only the rows of its points, and each may lie anywhere.
    #[inline]
    pub(super) fn new(&Schedule { shape, sharing, .. }: &Schedule, result: &'a mut [u8]) -> Self {
        let (in_tiles, result) = (shape.works_in_tiles(sharing.columns), aligned(result));
        let needed = if in_tiles { shape.points } else { shape.reach() };
        let offered = needed.min(result.len() * L::WIDTH);
        let lent = if in_tiles || offered == needed { offered & !(shape.row - 1) } else { 0 };
        let rest = (needed > lent).then(|| Scratch::new((needed - lent) / L::WIDTH));
        Self { lent: &mut result[..lent / L::WIDTH], rest }
    }

    #[inline]
    pub(super) fn parts(&mut self) -> Parts<'_, L::Vector> {
        let rest = self.rest.as_deref_mut().unwrap_or_default();
        if self.lent.is_empty() { [rest, &mut []] } else { [self.lent, rest] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::ScalarMontgomery;
    use crate::recipe::Sizes;
    use crate::recipe::shape::Geometry;

    #[test]
    fn the_result_lends_whole_rows_and_scratch_space_is_only_the_rest() {
        let mut memory = Scratch::<u8>::new(16 << 10);
        // Off a cache line, the result's first 7 words are lost.
        for (in_tiles, words, expected) in [
            (true, 0, [704, 0]),
            (true, 7 + 63, [704, 0]),
            (true, 7 + 64, [64, 640]),
            (true, 7 + 703, [640, 64]),
            (true, 7 + 2000, [704, 0]),
            (false, 7 + 767, [768, 0]),
            (false, 7 + 768, [768, 0]),
        ] {
            let shape = Shape {
                len: 1024,
                points: 704,
                row: 64,
                in_place: !in_tiles,
                node: 0,
                excess: 0,
                packed: 0,
            };
            let geometry = Geometry::of::<ScalarMontgomery>(10);
            let schedule = Schedule::at_once(shape, Sizes::whole(1, 1), geometry);
            let mut buffer =
                SecondBuffer::<ScalarMontgomery>::new(&schedule, &mut memory[8..][..8 * words]);
            assert_eq!(buffer.parts().map(|part| part.len()), expected, "{words} words");
            assert_eq!(buffer.rest.is_none(), words >= 7 + expected[0] + expected[1]);
        }
    }
}

//! Room for the second factor's transform, as far as possible in the result, which is still free.

use super::schedule::Shape;
use crate::lanes::WordLanes;
use crate::runtime::memory::{Scratch, aligned};
use crate::runtime::parallel;

/// A transform's buffer. Only one that works in tiles has a second part, which starts with a row.
pub(crate) type Parts<'a, V> = [&'a mut [V]; 2];

/// Its pieces of `len` vectors.
pub(super) fn rows<V>(parts: Parts<'_, V>, len: usize) -> impl Iterator<Item = &mut [V]> {
    parts.into_iter().flat_map(move |part| part.chunks_exact_mut(len))
}

pub(crate) struct Room<L: WordLanes> {
    /// How many vectors the result lends.
    lent: usize,
    rest: Option<Scratch<L::Vector>>,
}

impl<L: WordLanes> Room<L> {
    /// A transform that works `in_tiles` needs only the rows that it keeps, and each may lie anywhere.
    #[inline]
    pub(super) fn new(shape: Shape, in_tiles: bool, result: &mut [u8]) -> Self {
        let needed = if in_tiles { shape.kept } else { shape.reach() };
        let offered = needed.min(aligned::<L::Vector>(result).len() * L::WIDTH);
        let lent = if in_tiles || offered == needed { offered & !(shape.row - 1) } else { 0 };
        let rest = (needed - lent) / L::WIDTH;
        let rest = (rest > 0).then(|| parallel::scratch(!shape.in_place, rest));
        Self { lent: lent / L::WIDTH, rest }
    }

    /// `result` is the one that `new` saw.
    #[inline]
    pub(crate) fn parts<'a>(&'a mut self, result: &'a mut [u8]) -> Parts<'a, L::Vector> {
        let rest = self.rest.as_deref_mut().unwrap_or_default();
        if self.lent == 0 { [rest, &mut []] } else { [&mut aligned(result)[..self.lent], rest] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Canonical;

    #[test]
    fn the_result_lends_whole_rows_and_scratch_space_is_only_the_rest() {
        let shape = Shape { len: 1024, kept: 704, row: 64, in_place: true, node: 0, excess: 0 };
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
            let result = &mut memory[8..][..8 * words];
            let mut room = Room::<Canonical>::new(shape, in_tiles, result);
            assert_eq!(room.parts(result).map(|part| part.len()), expected, "{words} words");
            assert_eq!(room.rest.is_none(), words >= 7 + expected[0] + expected[1]);
        }
    }
}

//! The length of one transform, and its layout in memory.

use super::tuning::{
    IN_PLACE_BYTES, LONGEST_ROW_BYTES, LONGEST_TABLE, ROW_BYTES, SHORTEST_FOLDED_BYTES,
};
use crate::lanes::WordLanes;

/// What the choice needs to know of the lanes and the prime.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Geometry {
    pub(crate) leaf: usize,
    pub(crate) word_bytes: usize,
    /// The prime has roots of unity of order 2 to this power.
    pub(crate) log_order: u32,
}

impl Geometry {
    pub(crate) const fn of<L: WordLanes>(log_order: u32) -> Self {
        Self { leaf: L::LEAF, word_bytes: size_of::<L::Word>(), log_order }
    }

    /// A shift, because short products would feel a division.
    fn words_in(self, bytes: usize) -> usize {
        bytes >> self.word_bytes.trailing_zeros()
    }

    /// Whether the prime has the roots for a cyclic transform of `len` words.
    pub(crate) fn reaches(self, len: usize) -> bool {
        len.ilog2() <= self.log_order + self.leaf.ilog2()
    }
}

/// One transform. All lengths are in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    /// The degree of the modulus: a power of two, and at least a leaf.
    pub(crate) len: usize,
    /// How many points are evaluated. If below `len`, the product must be no longer than this.
    pub(crate) points: usize,
    /// A long transform is a grid with rows of this length. A short one is a single row.
    pub(crate) row: usize,
    /// Whether the transform has its whole `reach` to work in. A longer one works in tiles.
    pub(crate) in_place: bool,
    /// 0 for the modulus x^len − 1, and 1 for x^len + 1. Node n has the two factors 2n and 2n + 1.
    pub(crate) node: usize,
    /// How far a product may pass `len`. That many coefficients wrap around, and a second, short
    /// product separates them. Such a shape has no reusable values.
    pub(crate) excess: usize,
    /// So many last coefficients of a product, whole rows, are packed into the free high bits of the
    /// others. The next prime's transform then starts that much earlier.
    pub(crate) packed: usize,
}

impl Shape {
    /// The whole transform of length `len`.
    #[inline]
    pub(crate) fn whole(len: usize, node: usize, geometry: Geometry) -> Self {
        let single = len <= geometry.words_in(LONGEST_ROW_BYTES)
            && len << node <= 2 * LONGEST_TABLE * geometry.leaf;
        let row = if single {
            len
        } else {
            // At least 64 rows, so that truncation is fine. Rows outgrow the cache only once a
            // tile of columns would.
            geometry.words_in(ROW_BYTES).min(len / 64).max(len >> 10)
        };
        let in_place = len <= geometry.words_in(IN_PLACE_BYTES);
        Self { len, points: len, row, in_place, node, excess: 0, packed: 0 }
    }

    /// The shortest transform for a product of `count` coefficients.
    #[inline(always)]
    pub(crate) fn covering(count: usize, geometry: Geometry) -> Option<Self> {
        let len = count.max(geometry.leaf).checked_next_power_of_two()?;
        let whole = Self::whole(len, 0, geometry);
        // Each halving of the grain is one more level of short, slow calls.
        let grain = if whole.row < len {
            whole.row
        } else {
            (len / 64).max((len / 8).clamp(2 * geometry.leaf, 8 * geometry.leaf))
        };
        let points = (count + grain - 1) & !(grain - 1);
        // Nearly whole, truncation costs more than it saves.
        let least_saving = (len / 16).max((len / 8).min(8 * geometry.leaf));
        let points = if points >= len - least_saving { len } else { points };
        geometry.reaches(len).then_some(Self { points, ..whole })
    }

    /// The words that a transform needs, working space included.
    pub(crate) fn storage(self) -> usize {
        self.excess + if self.in_place { self.reach() } else { self.points }
    }

    /// The words that it touches if it works in place. The top levels of a truncated grid fold its
    /// right half to a power of two of rows.
    pub(crate) fn reach(self) -> usize {
        let half = self.len / 2;
        if self.row == self.len {
            self.len
        } else {
            half + (self.points - half).next_power_of_two()
        }
    }

    /// Whether the levels above a grid's rows run on a tile of columns at a time. In place they are
    /// faster, while the caches hold them and no threads share the columns.
    pub(crate) fn works_in_tiles(self, shares_columns: bool) -> bool {
        self.row < self.len && (shares_columns || !self.in_place)
    }

    /// The same with a fifth of its rows packed. It works in tiles, modulo primes below 2^49.
    pub(crate) fn packing(self) -> Self {
        debug_assert!(!self.in_place && self.excess == 0);
        Self { packed: self.points / self.row / 5 * self.row, ..self }
    }

    /// The words that hold a product.
    pub(crate) fn results(self) -> usize {
        self.points + self.excess
    }

    /// A product comes out too large by this length, counted in leaves.
    pub(crate) fn scale_len(self, word_bytes: usize) -> usize {
        self.len >> u32::from(inverse_folds(self.len, self.points, word_bytes))
    }

    /// The work of one transform with its share of the leaves and the ends, in passes over a word.
    #[inline(always)]
    pub(crate) fn cost(self, geometry: Geometry) -> f64 {
        // Moving a grid's tiles costs about two levels.
        let levels = self.len.ilog2() - geometry.leaf.ilog2() + 2 * u32::from(!self.in_place);
        // Truncation passes over the right half, unless it folds straight to the part that is kept.
        let folds =
            if inverse_folds(self.len, self.points, geometry.word_bytes) { 0.1 } else { 0.75 };
        let truncation = self.len as f64 * folds + (30 * geometry.leaf) as f64;
        let truncation = if self.points < self.len { truncation } else { 0.0 };
        self.points as f64 * f64::from(levels + 6) + truncation + (40 * geometry.leaf) as f64
    }
}

/// Whether the inverse of `len` words from only so many `points` folds its left child straight to the
/// edge. It then leaves most of that child as it is, so the result has half the usual scale.
#[inline]
pub(crate) fn inverse_folds(len: usize, points: usize, word_bytes: usize) -> bool {
    len >= SHORTEST_FOLDED_BYTES >> word_bytes.ilog2() && points <= len / 4 * 3
}

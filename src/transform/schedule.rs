//! Chooses the length and layout of a product's transforms, as plain data.

use super::roots::LONGEST_KEPT;
use super::truncated::inverse_folds;
use crate::lanes::WordLanes;
use crate::recipe::tuning::{
    IN_PLACE_BYTES, LONGEST_ROW_BYTES, PARALLEL_WORDS, ROW_BYTES, SHORTEST_SWEEP,
    WINDOW_LEAF_PASSES, cache_slowdown, excess_schoolbook_words, longest_excess,
};

/// Sweeps start and step at multiples of this, which is a whole number of vectors and, for chunks
/// of any width, of limbs.
pub(crate) const ALIGNMENT: usize = 64;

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

    /// How many `u64` hold the values of a transform.
    pub(crate) fn value_words(self, shape: Shape) -> usize {
        if self.word_bytes == 4 { shape.storage() / 2 } else { shape.storage() }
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
    /// How many values are computed. If below `len`, the product must be no longer than this.
    pub(crate) kept: usize,
    /// A long transform is a grid with rows of this length. A short one is a single row.
    pub(crate) row: usize,
    /// Whether the transform has its whole `reach` to work in. A longer one works in tiles.
    pub(crate) in_place: bool,
    /// 0 for the modulus x^len − 1, and 1 for x^len + 1. Node n has the two factors 2n and 2n + 1.
    pub(crate) node: usize,
    /// How far a product may pass `len`. That many coefficients wrap around, and a second, short
    /// product separates them. Such a shape has no reusable values.
    pub(crate) excess: usize,
}

impl Shape {
    /// The whole transform of length `len`.
    #[inline]
    pub(crate) fn whole(len: usize, node: usize, geometry: Geometry) -> Self {
        let single = len <= geometry.words_in(LONGEST_ROW_BYTES)
            && len << node <= 2 * LONGEST_KEPT * geometry.leaf;
        let row = if single {
            len
        } else {
            // At least 64 rows, so that truncation is fine. Rows outgrow the cache only once a
            // tile of columns would.
            geometry.words_in(ROW_BYTES).min(len / 64).max(len >> 10)
        };
        let in_place = len <= geometry.words_in(IN_PLACE_BYTES);
        Self { len, kept: len, row, in_place, node, excess: 0 }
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
        let kept = (count + grain - 1) & !(grain - 1);
        // Nearly whole, truncation costs more than it saves.
        let least_saving = (len / 16).max((len / 8).min(8 * geometry.leaf));
        let kept = if kept >= len - least_saving { len } else { kept };
        geometry.reaches(len).then_some(Self { kept, ..whole })
    }

    /// The words that a transform needs, working space included.
    pub(crate) fn storage(self) -> usize {
        self.excess + if self.in_place { self.reach() } else { self.kept }
    }

    /// The words that it touches if it works in place. The top levels of a truncated grid fold its
    /// right half to a power of two of rows.
    pub(crate) fn reach(self) -> usize {
        let half = self.len / 2;
        if self.row == self.len { self.len } else { half + (self.kept - half).next_power_of_two() }
    }

    /// The words that hold a product.
    pub(crate) fn results(self) -> usize {
        self.kept + self.excess
    }

    /// A product comes out too large by this length, counted in leaves.
    pub(crate) fn scale_len(self, word_bytes: usize) -> usize {
        self.len >> u32::from(inverse_folds(self.len, self.kept, word_bytes))
    }

    pub(crate) fn is_parallel(self) -> bool {
        self.row < self.len && self.kept >= PARALLEL_WORDS
    }

    /// The work of one transform with its share of the leaves and the ends, in passes over a word.
    #[inline(always)]
    pub(crate) fn cost(self, geometry: Geometry) -> f64 {
        // Moving a grid's tiles costs about two levels.
        let levels = self.len.ilog2() - geometry.leaf.ilog2() + 2 * u32::from(!self.in_place);
        // Truncation passes over the right half, unless it folds straight to the part that is kept.
        let folds =
            if inverse_folds(self.len, self.kept, geometry.word_bytes) { 0.1 } else { 0.75 };
        let truncation = self.len as f64 * folds + (30 * geometry.leaf) as f64;
        let truncation = if self.kept < self.len { truncation } else { 0.0 };
        self.kept as f64 * f64::from(levels + 6) + truncation + (40 * geometry.leaf) as f64
    }
}

/// How to multiply a long polynomial by a short one: at once, or by sweeping overlapping windows of
/// the long one past the transform of the short one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub(crate) shape: Shape,
    /// How many coefficients the product has.
    pub(crate) count: usize,
    /// In a sweep, how many results of each window are spoilt by wrapping around.
    pub(crate) overlap: Option<usize>,
    pub(crate) cost: f64,
}

/// One step of a sweep.
pub(crate) struct Window {
    /// The coefficients of the long polynomial to multiply.
    pub(crate) input: std::ops::Range<usize>,
    /// Where the wanted results start in the cyclic product.
    pub(crate) skip: usize,
    /// Its transform. The values of a shorter one are the first of the sweep's own.
    pub(crate) shape: Shape,
}

impl Schedule {
    /// One product of `count` coefficients.
    #[inline(always)]
    pub(crate) fn single(shape: Shape, count: usize, geometry: Geometry) -> Self {
        Self { shape, count, overlap: None, cost: 3.0 * shape.cost(geometry) }
    }

    /// The cheapest way, if the prime has the roots for any. Both lengths are positive.
    #[inline(always)]
    pub(crate) fn choose(long: usize, short: usize, geometry: Geometry) -> Option<Self> {
        let count = long.checked_add(short - 1)?;
        let mut best =
            Shape::covering(count, geometry).map(|shape| Self::single(shape, count, geometry));
        let overlap = (short - 1).next_multiple_of(ALIGNMENT);
        let mut len = (overlap + overlap / 2).max(SHORTEST_SWEEP).checked_next_power_of_two()?;
        // Within half the count, a sweep needs less memory than a single product.
        while len <= count / 2 && len / 64 <= overlap.max(ALIGNMENT) && geometry.reaches(len) {
            let shape = Shape::whole(len, 0, geometry);
            // The last window is truncated, which costs a little.
            let (whole, rest) = ((count - 1) / (len - overlap), (count - 1) % (len - overlap));
            let last = (1.1 * (overlap + rest) as f64 / len as f64).min(1.0);
            let (transform, leaves) = (shape.cost(geometry), WINDOW_LEAF_PASSES * len as f64);
            let work = (whole as f64 + last) * (2.0 * transform + leaves) + 0.7 * transform;
            // Other costs leave the caches out, so a sweep gets what it gains on a single product.
            let slowdown = |words: usize| cache_slowdown(words as f64 * geometry.word_bytes as f64);
            let cost = work * slowdown(len) / slowdown(count);
            if best.is_none_or(|best| cost < best.cost) {
                best = Some(Self { shape, count, overlap: Some(overlap), cost });
            }
            len *= 2;
        }
        best
    }

    /// For a product whose transforms are not reused. Just past a power of two, wrapping around is
    /// cheaper than truncating a transform of twice the length.
    #[inline(always)]
    pub(crate) fn or_wrapped(self, long: usize, geometry: Geometry) -> Self {
        let len = 1 << self.count.ilog2();
        let round = |words: usize, grain: usize| (words + grain - 1) & !(grain - 1);
        let mut excess = round(self.count - len, geometry.leaf);
        if excess == 0 || excess > longest_excess(len) || long > len || !geometry.reaches(len) {
            return self;
        }
        let short = if excess <= excess_schoolbook_words(geometry.leaf) {
            // Both ends are the cheaper from about `EXCESS_BOTH_ENDS_LEAVES`.
            let one_end = excess * excess / 4;
            (one_end.min(one_end / 2 + 6 * geometry.leaf.pow(2)) + 10 * excess) as f64
        } else {
            let short = Shape::covering(2 * excess, geometry).expect("it is shorter than `len`");
            // The factors of a grid must end where one of its rows does.
            excess = if short.row < short.len { round(excess, short.row) } else { excess };
            short.cost(geometry) + (100 * geometry.leaf) as f64
        };
        let shape = Shape { excess, ..Shape::whole(len, 0, geometry) };
        let cost = 3.0 * (shape.cost(geometry) + short + (50 * geometry.leaf) as f64);
        if cost < self.cost { Self { shape, cost, overlap: None, ..self } } else { self }
    }

    /// How many results each window gives.
    pub(crate) fn step(&self) -> usize {
        self.shape.kept - self.overlap.unwrap_or(0)
    }

    /// The window for the results from `index · step`, in a sweep of `long` coefficients. The last
    /// one is only as long as its product, or each added window would be a step in time.
    pub(crate) fn window(&self, index: usize, long: usize, geometry: Geometry) -> Window {
        let first = index * self.step();
        let (start, end) = (first.saturating_sub(self.overlap.unwrap_or(0)), first + self.step());
        let last = || Shape::covering(self.count - start, geometry).expect("a whole one is longer");
        let shape = if end < self.count { self.shape } else { last() };
        Window { input: start..long.min(end), skip: first - start, shape }
    }

    /// Whether the windows are too short to share, but together long enough.
    pub(crate) fn shares_windows(&self) -> bool {
        self.count >= PARALLEL_WORDS && !self.shape.is_parallel()
    }
}

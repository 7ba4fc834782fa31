//! Which transforms compute a range of a product, and how threads share them.

use super::Sizes;
use super::shape::{Geometry, Shape};
use super::tuning::{
    PARALLEL_PRIMES_LONGEST, PARALLEL_PRIMES_WORDS, PARALLEL_WORDS, SHORTEST_WINDOW,
    WINDOW_LEAF_PASSES, cache_slowdown, excess_schoolbook_words, longest_excess,
};
use std::ops::Range;

/// Windows overlap and step by multiples of this, which is a whole number of vectors and, for chunks
/// of any width, of limbs.
pub(crate) const ALIGNMENT: usize = 64;

/// A product modulo each prime: by one cyclic product or, if one factor is far longer, by
/// overlap-save, which multiplies overlapping windows of it by one transform of the other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Schedule {
    pub(crate) shape: Shape,
    pub(crate) sizes: Sizes,
    /// In overlap-save, how many results of each window are spoilt by wrapping around.
    pub(crate) overlap: Option<usize>,
    pub(crate) sharing: Sharing,
    /// In the units of [`Shape::cost`].
    pub(crate) cost: f64,
}

/// The loops whose items are divided among threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sharing {
    pub(crate) windows: bool,
    pub(crate) primes: bool,
    pub(crate) rows: bool,
    pub(crate) columns: bool,
    /// A shared loop over columns or results has at most this many items.
    pub(crate) tasks: usize,
}

impl Schedule {
    /// One cyclic product, on one thread.
    #[inline(always)]
    pub(crate) fn at_once(shape: Shape, sizes: Sizes, geometry: Geometry) -> Self {
        let cost = 3.0 * shape.cost(geometry);
        Self { shape, sizes, overlap: None, sharing: Sharing::default(), cost }
    }

    /// The whole product modulo x^`len` − 1, or modulo x^`len` + 1 for `node` 1.
    #[inline]
    pub(crate) fn cyclic(len: usize, node: usize, geometry: Geometry) -> Self {
        let sizes = Sizes { long: len, short: len, start: 0, end: len };
        Self::at_once(Shape::whole(len, node, geometry), sizes, geometry)
    }

    /// The cheapest way whose transforms can be kept, if the prime has the roots for any.
    #[inline(always)]
    pub(crate) fn reusable(sizes: Sizes, geometry: Geometry) -> Option<Self> {
        let whole = Shape::covering(sizes.count(), geometry);
        let mut best = whole.map(|shape| Self::at_once(shape, sizes, geometry));
        let mut consider = |other: Self| {
            if best.is_none_or(|best| other.cost < best.cost) {
                best = Some(other);
            }
        };
        // A middle product: what wraps around falls below the wanted coefficients.
        let least = sizes.end.max(sizes.count() - sizes.start).max(sizes.long).max(geometry.leaf);
        let len = least.checked_next_power_of_two()?;
        if len < sizes.count() && geometry.reaches(len) {
            consider(Self::at_once(Shape::whole(len, 0, geometry), sizes, geometry));
        }
        let overlap = (sizes.short - 1).next_multiple_of(ALIGNMENT);
        let mut len = (overlap + overlap / 2).max(SHORTEST_WINDOW).checked_next_power_of_two()?;
        // Within half the product, windows need less memory than a single transform.
        while len <= sizes.count() / 2
            && len / 64 <= overlap.max(ALIGNMENT)
            && geometry.reaches(len)
        {
            consider(Self::overlap_save(len, overlap, sizes, geometry));
            len *= 2;
        }
        best
    }

    /// The cheapest way for a single product. Just past a power of two, wrapping around is cheaper
    /// than truncating a transform of twice the length.
    #[inline(always)]
    pub(crate) fn choose(sizes: Sizes, geometry: Geometry) -> Option<Self> {
        let plain = Self::reusable(sizes, geometry)?;
        Some(
            Self::with_excess(sizes, geometry).filter(|own| own.cost < plain.cost).unwrap_or(plain),
        )
    }

    /// By windows of `len` words.
    #[inline]
    pub(crate) fn overlap_save(
        len: usize,
        overlap: usize,
        sizes: Sizes,
        geometry: Geometry,
    ) -> Self {
        let (shape, step, results) =
            (Shape::whole(len, 0, geometry), len - overlap, sizes.wanted().len());
        // The last window is truncated, which costs a little.
        let (whole, rest) = ((results - 1) / step, (results - 1) % step);
        let last = (1.1 * (overlap + rest) as f64 / len as f64).min(1.0);
        let (transform, leaves) = (shape.cost(geometry), WINDOW_LEAF_PASSES * len as f64);
        let work = (whole as f64 + last) * (2.0 * transform + leaves) + 0.7 * transform;
        // Other costs leave the caches out, so windows get what they gain on a single transform.
        let slowdown = |words: usize| cache_slowdown(words as f64 * geometry.word_bytes as f64);
        let cost = work * slowdown(len) / slowdown(sizes.count());
        Self { shape, sizes, overlap: Some(overlap), sharing: Sharing::default(), cost }
    }

    /// By a transform that is a little too short, and a short product that separates the excess.
    #[inline(always)]
    pub(crate) fn with_excess(sizes: Sizes, geometry: Geometry) -> Option<Self> {
        let len = 1 << sizes.count().ilog2();
        let round = |words: usize, grain: usize| (words + grain - 1) & !(grain - 1);
        let mut excess = round(sizes.count() - len, geometry.leaf);
        if excess == 0 || excess > longest_excess(len) || sizes.long > len || !geometry.reaches(len)
        {
            return None;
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
        let own =
            Self::at_once(Shape { excess, ..Shape::whole(len, 0, geometry) }, sizes, geometry);
        Some(Self { cost: own.cost + 3.0 * (short + (50 * geometry.leaf) as f64), ..own })
    }

    /// The same for so many `primes` and `threads`. A thread that takes a whole window or prime keeps
    /// its data in its own caches, so those come first.
    #[inline]
    pub(crate) fn shared(self, primes: usize, threads: usize) -> Self {
        let Self { shape, sizes, overlap, .. } = self;
        if threads == 1 {
            return self;
        }
        let rows = shape.row < shape.len && shape.points >= PARALLEL_WORDS;
        let by_primes = primes > 1
            && shape.in_place
            && shape.points * primes >= PARALLEL_PRIMES_WORDS
            && sizes.long.min(shape.len) <= PARALLEL_PRIMES_LONGEST
            && (overlap.is_none() || rows);
        let sharing = Sharing {
            windows: overlap.is_some() && !rows && sizes.wanted().len() >= PARALLEL_WORDS,
            primes: by_primes,
            rows,
            columns: rows && !(by_primes && threads <= primes),
            // Short tasks end close together, so that no thread waits long.
            tasks: (16 * threads).next_power_of_two(),
        };
        Self { sharing, ..self }
    }

    /// In overlap-save, how many results each window gives.
    pub(crate) fn step(&self) -> usize {
        self.shape.points - self.overlap.unwrap_or(0)
    }

    /// The coefficients of the long factor that give the results from `index · step`, and the
    /// schedule of their product. A last window takes a shorter transform if it can, whose values
    /// are the first of the short factor's.
    pub(crate) fn window(&self, index: usize, geometry: Geometry) -> (Range<usize>, Self) {
        let first = self.sizes.start + index * self.step();
        let end = self.sizes.end.min(first + self.step());
        let from = first.saturating_sub(self.overlap.unwrap_or(0));
        let input = from..self.sizes.long.min(end);
        let sizes = Sizes { long: input.len(), start: first - from, end: end - from, ..self.sizes };
        let shape = if end == self.sizes.end && sizes.count() <= self.shape.len {
            Shape::covering(sizes.count(), geometry).expect("a whole window is no shorter")
        } else {
            self.shape
        };
        (input, Self { shape, sizes, overlap: None, ..*self })
    }
}

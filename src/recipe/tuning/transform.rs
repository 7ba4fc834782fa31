//! The sizes that fit transforms to the caches and to threads.

/// The largest block whose levels run breadth first, within the level 1 cache.
/// Set by `sweep limbs`.
pub(crate) const NETWORK_BLOCK_BYTES: usize = 16 << 10;

/// The longest transform that is a single row.
/// Set by `sweep limbs`.
pub(crate) const LONGEST_ROW_BYTES: usize = 2 << 20;

/// A row of a grid. Two rows and their twiddles share the level 2 cache.
/// Set by `sweep limbs`.
pub(crate) const ROW_BYTES: usize = 128 << 10;

/// The longest transform that works in place, without tiles. Set by `sweep limbs`. Doubling it
/// would also pass 4.5 result sizes of memory at a million limbs.
pub(crate) const IN_PLACE_BYTES: usize = 8 << 20;

/// The shortest truncated transform whose inverse gains by not writing its right half. No tile is
/// shorter, so each has the scale of its whole transform. Set by `sweep mod`.
pub(crate) const SHORTEST_FOLDED_BYTES: usize = 16 << 10;
const _: () = assert!(SHORTEST_FOLDED_BYTES <= TILE_BYTES);

/// A tile of columns.
/// Set by `sweep limbs`.
pub(crate) const TILE_BYTES: usize = 32 << 10;

/// The shortest run that a tile takes from each row. Set by `limbs-large` at its largest sizes.
pub(crate) const NARROWEST_TILE_BYTES: usize = 1024;

/// The size of a transform from which its rows are written past the caches. Set by `limbs-large`.
pub(crate) const STREAM_BYTES: usize = 6 << 20;

/// How many rows ahead a tile asks for its memory. Set by `limbs-large` at its largest sizes.
pub(crate) const PREFETCH_PIECES: usize = 4;

/// Wrapped coefficients up to which schoolbook separates them. It reduces once for each leaf of
/// products. Set by `sweep mod`.
pub(crate) const fn excess_schoolbook_words(leaf: usize) -> usize {
    if leaf > 4 { 208 } else { 88 }
}

/// The same for a square, which spares one transform of three and no schoolbook.
pub(crate) const fn square_excess_schoolbook_words(leaf: usize) -> usize {
    2 * excess_schoolbook_words(leaf) / 3
}

/// Leaves of wrapped coefficients from which schoolbook works from both ends. Set by `sweep mod`.
pub(crate) const EXCESS_BOTH_ENDS_LEAVES: usize = 7;

/// The most coefficients that may wrap around a transform before one of twice the length, truncated,
/// is faster. From 2^19 words, doubling also leaves the caches. Set by `sweep mod`.
pub(crate) const fn longest_excess(len: usize) -> usize {
    len / if len < 1 << 19 { 6 } else { 4 }
}

/// The shortest window of overlap-save, in words. Set by `limbs-large` at its lopsided sizes.
pub(crate) const SHORTEST_WINDOW: usize = 512;

/// A window of overlap-save saves only a forward transform, which is less than a third of a product. This is
/// what it takes beyond two thirds, in passes over a word. Set by `sweep limbs-large` at lopsided sizes.
pub(crate) const WINDOW_LEAF_PASSES: f64 = 6.5;

/// How much the caches slow a transform of so many `bytes`.
/// Set by timing every length of window, and checked by `sweep limbs-large` at lopsided sizes.
#[inline]
pub(crate) fn cache_slowdown(bytes: f64) -> f64 {
    let near = f64::from(1 << 18);
    // Past this, scratch space also comes fresh from the system for each product.
    let fresh = if bytes > IN_PLACE_BYTES as f64 { 1.1 } else { 1.0 };
    if bytes <= near { 1.0 } else { fresh * (1.0 + 0.05 * (bytes / near).log2()) }
}

/// Words in a transform from which threads share it. Set by `parallel`.
pub(crate) const PARALLEL_WORDS: usize = 1 << 17;

/// Words in the transforms of all primes from which threads each take a prime. Set by `parallel`.
pub(crate) const PARALLEL_PRIMES_WORDS: usize = 1 << 14;

/// The most coefficients in a factor for which they do. Each needs a buffer for the second factor, which
/// from a million limbs would pass 4.5 result sizes of memory.
pub(crate) const PARALLEL_PRIMES_LONGEST: usize = 650_000;

/// The most twiddles in a table that stays in memory once built. An entry takes up to 32 bytes.
pub(crate) const LONGEST_TABLE: usize = 1 << 14;

//! Every size at which one method gives way to another, each with the benchmark that sets it.
//!
//! Run a benchmark as `benches/peers/race JOB`. No result depends on these values.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod big;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod gcd;
mod poly;

use crate::isa::{Backend, has_wide_floats};
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) use big::*;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) use gcd::*;
pub(crate) use poly::*;
use std::ops::Range;

/// Limbs in the shorter factor from which Karatsuba beats word-by-word schoolbook.
/// Set by `sweep limbs` on the portable back end.
pub(crate) const KARATSUBA_LIMBS: usize = 32;

/// The same for a square. Set by `squares` on the portable back end.
pub(crate) const KARATSUBA_SQUARE_LIMBS: usize = 46;

/// The same over schoolbook in `f64` lanes, in vectors of three limbs.
/// Set by `sweep limbs-small` on AVX2.
pub(crate) const FLOAT_KARATSUBA_VECTORS: usize = 18;

/// The same for a square. Set by `squares` on AVX2.
pub(crate) const FLOAT_KARATSUBA_SQUARE_VECTORS: usize = 28;

/// Limbs from which a word-by-word square gains by computing each product once.
/// Set by `cost-square` on the portable back end.
pub(crate) const HALVED_SQUARE_LIMBS: usize = 6;

/// Limbs in both factors up to which every back end goes word by word, without a look for zeros.
/// Follows from [`limb_methods`].
pub(crate) const TINY_LIMBS: usize = 5;

/// The longest short factor against which bands are cut from the long one, if that makes longer rows.
/// With ADX, rows of so few limbs wait for each other's carries. Set by `edge-limbs`.
pub(crate) const THIN_LIMBS: usize = 4;

/// The fixed cost of one wide coefficient or term in `convolve`. Its costs count products of single
/// limbs, and choose its method. Set by `sweep integers` on wide coefficients, as are the next two.
pub(crate) const COEFFICIENT_COST: f64 = 24.0;

/// The cost of a product for each pair of limbs if it is short, and for each limb and level of the
/// transform if it is long.
pub(crate) const LIMB_PRODUCT_COSTS: [f64; 2] = [0.25, 1.25];

/// The costs of a product over many primes, for each prime. Those for AVX-512 were timed without
/// Winograd's pairs, so they may overstate a conversion.
pub(crate) struct ManyPrimesCosts {
    /// Building its tables.
    pub(crate) set_up: f64,
    /// Its constants, for each other prime.
    pub(crate) set_up_pair: f64,
    /// Each residue, for each level of the transform.
    pub(crate) level: f64,
    /// Converting each residue, for each other prime.
    pub(crate) conversion: f64,
}

pub(crate) const fn many_primes_costs(backend: Backend) -> ManyPrimesCosts {
    let [set_up, set_up_pair, level, conversion] = match backend {
        Backend::Avx512 => [2200.0, 18.0, 0.95, 0.045],
        Backend::Avx2 | Backend::Neon => [1000.0, 11.0, 0.65, 0.08],
        Backend::Portable => [2200.0, 18.0, 0.95, 0.065],
    };
    ManyPrimesCosts { set_up, set_up_pair, level, conversion }
}

/// The residues of wide coefficients that are converted in one task. Set by `integers`.
pub(crate) const CONVERSION_WORDS: usize = 1 << 13;

/// Bits in a Kronecker slot from which uneven coefficients may be multiplied apart. A narrower
/// slot costs less than the sum that would replace it. Follows from [`COEFFICIENT_COST`].
pub(crate) const UNEVEN_BITS: u64 = 384;

/// How many times larger than the result equal slots must be before a split is planned. Evenly
/// sized coefficients reach 2, so they never pay for planning.
pub(crate) const UNEVEN_WASTE: f64 = 4.0;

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
/// shorter, so each has the scale of its whole transform. Set by `cliffs`.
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
/// products. Set by `cliffs`.
pub(crate) const fn excess_schoolbook_words(leaf: usize) -> usize {
    if leaf > 4 { 208 } else { 88 }
}

/// The same for a square, which spares one transform of three and no schoolbook.
pub(crate) const fn square_excess_schoolbook_words(leaf: usize) -> usize {
    2 * excess_schoolbook_words(leaf) / 3
}

/// Leaves of wrapped coefficients from which schoolbook works from both ends. Set by `cliffs`.
pub(crate) const EXCESS_BOTH_ENDS_LEAVES: usize = 7;

/// The most coefficients that may wrap around a transform before one of twice the length, truncated,
/// is faster. From 2^19 words, doubling also leaves the caches. Set by `cliffs`.
pub(crate) const fn longest_excess(len: usize) -> usize {
    len / if len < 1 << 19 { 6 } else { 4 }
}

/// The shortest window of a sweep, in words. Set by `limbs-large` at its lopsided sizes.
pub(crate) const SHORTEST_SWEEP: usize = 512;

/// A sweep's window saves only a forward transform, which is less than a third of a product. This is
/// what it takes beyond two thirds, in passes over a word. Set by `cliffs-lopsided-*`.
pub(crate) const WINDOW_LEAF_PASSES: f64 = 6.5;

/// How much the caches slow a transform of so many `bytes`.
/// Set by timing every window of a sweep, and checked by `cliffs-lopsided-*`.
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
pub(crate) const PARALLEL_PRIMES_WORDS: usize = 1 << 18;

/// The most coefficients in a factor for which they do. Each needs room for the second factor, which
/// from a million limbs would pass 4.5 result sizes of memory.
pub(crate) const PARALLEL_PRIMES_LONGEST: usize = 650_000;

/// The lengths of the shorter factor from which transforms beat schoolbook: against a factor of the
/// same length, and against a far longer one, which shares the fixed costs.
#[derive(Clone, Copy)]
pub(crate) struct TransformFrom {
    balanced: usize,
    lopsided: usize,
}

impl TransformFrom {
    const fn new(balanced: usize, lopsided: usize) -> Self {
        Self { balanced, lopsided }
    }

    /// Between the two, the crossover falls as short / long does.
    #[inline]
    pub(crate) fn pays(self, long: usize, short: usize) -> bool {
        let Self { balanced, lopsided } = self;
        short >= balanced
            || short > lopsided
                && (short - lopsided).saturating_mul(long) >= (balanced - lopsided) * short
    }
}

/// The shorter length and the product of both lengths from which schoolbook in lanes beats single
/// limbs, and where transforms take over.
/// Set by `sweep limbs` on each back end. AVX2 counts on ADX, which only its oldest CPUs lack.
/// NEON takes the values of AVX2 without it.
#[inline]
pub(crate) fn limb_methods(backend: Backend) -> (usize, usize, TransformFrom) {
    match backend {
        Backend::Avx512 => (5, 36, TransformFrom::new(245, 110)),
        Backend::Avx2 if has_wide_floats() => (6, 170, TransformFrom::new(190, 45)),
        Backend::Avx2 => (6, 170, TransformFrom::new(335, 82)),
        Backend::Neon => (4, 64, TransformFrom::new(335, 82)),
        Backend::Portable => (usize::MAX, usize::MAX, TransformFrom::new(600, 170)),
    }
}

/// What each prime adds to a product of limbs, whatever its length, in the units of `Shape::cost`.
/// It decides between three primes and four. Set by `sweep limbs-small`.
#[inline]
pub(crate) fn prime_set_up_cost(leaf: usize, is_truncated: bool) -> f64 {
    (leaf * leaf * if is_truncated { 180 } else { 64 }) as f64
}

/// The low half of a product of e limbs by e, which restores the limbs that wrap around a transform.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LowHalf {
    /// The largest e, which schoolbook can take.
    pub(crate) most_limbs: usize,
    pair_cost: f64,
}

impl LowHalf {
    /// In the units of `Shape::cost`.
    #[inline]
    pub(crate) fn cost(self, limbs: usize) -> f64 {
        let limbs = limbs as f64;
        1000.0 + limbs * (20.0 + limbs * self.pair_cost)
    }
}

/// Set by `sweep limbs-small` on each back end.
#[inline]
pub(crate) fn low_half(backend: Backend) -> LowHalf {
    let (most_limbs, pair_cost) = match backend {
        Backend::Avx512 => (400, 0.66),
        Backend::Avx2 if has_wide_floats() => (150, 1.9),
        Backend::Avx2 | Backend::Neon => (160, 1.1),
        Backend::Portable => (160, 0.8),
    };
    LowHalf { most_limbs, pair_cost }
}

/// Limbs in both factors up to which IFMA writes a fresh result, which is then not cleared, and
/// no zeros are looked for. Set by `limbs-small` and `squares`.
#[cfg(target_arch = "x86_64")]
pub(crate) const UNCLEARED_LIMBS: usize = 64;

/// The lengths at which a square goes to schoolbook in lanes. Transforms take the longer ones.
/// Set by `squares`.
#[inline]
pub(crate) fn squares_in_lanes(backend: Backend) -> Range<usize> {
    match backend {
        Backend::Avx512 => 6..325,
        Backend::Avx2 if has_wide_floats() => 17..240,
        Backend::Avx2 => 17..490,
        Backend::Neon => 11..490,
        Backend::Portable => 780..780,
    }
}

/// Whether schoolbook modulo m sums its terms in whole words, and not in the halves of split products.
/// The limit is that of `convolve::blocks`. Set by `edge-998244353`. With IFMA it is not timed.
#[inline]
pub(crate) fn sums_in_words(backend: Backend, m: u64) -> bool {
    m <= 1 << 30 && backend != Backend::Avx512
}

/// Whether a convolution modulo m is plain loops, where a result's division costs about as much as
/// 8 terms. Set by `edge-998244353`.
#[inline]
pub(crate) fn is_plain_convolution(backend: Backend, m: u64, long: usize, short: usize) -> bool {
    let most_terms = match backend {
        _ if !sums_in_words(backend, m) => 220,
        Backend::Portable => 480,
        _ => 130,
    };
    long <= most_terms && long * short + 8 * (long + short) <= most_terms
}

/// Where transforms take over modulo m: if it is a prime with roots, and if not. A small m needs
/// fewer primes. Set by `sweep mod` on each back end. NEON takes the values of AVX2.
#[inline]
pub(crate) fn modular_methods(backend: Backend, m: u64) -> [TransformFrom; 2] {
    let from = TransformFrom::new;
    let by_size = |limit: u64, small, large| if m <= limit { small } else { large };
    let in_words = sums_in_words(backend, m) && !has_wide_floats();
    match backend {
        Backend::Avx512 => [from(52, 8), by_size(1 << 50, from(192, 56), from(100, 28))],
        Backend::Portable if in_words => {
            [from(62, 38), by_size(1 << 21, from(100, 45), from(220, 100))]
        }
        Backend::Portable => [from(40, 16), by_size(1 << 50, from(130, 56), from(48, 20))],
        _ if in_words => [from(56, 20), by_size(1 << 26, from(145, 52), from(222, 86))],
        _ => [from(28, 6), by_size(1 << 50, from(140, 40), from(72, 18))],
    }
}

/// Whether three primes of 30 bits beat two of 49. They do not in registers of 512 bits.
/// Set by `sweep mod`.
#[inline]
pub(crate) fn prefers_narrow_primes(backend: Backend) -> bool {
    matches!(backend, Backend::Avx2 | Backend::Neon) && !has_wide_floats()
}

/// Where transforms over so many primes take over from schoolbook on integers: for results of one
/// word from factors within `i32`, for other results of one word or modulo 2^64, and for wider ones.
/// Set by timing both methods on each x86 back end, and checked by `edge-integers` and
/// `cliffs-wrapping`. NEON takes the values of AVX2.
#[inline]
pub(crate) fn integer_methods(backend: Backend, primes: usize) -> [TransformFrom; 3] {
    let for_each_prime = match backend {
        Backend::Avx512 => [(100, 28), (120, 42), (16, 3)],
        Backend::Avx2 if has_wide_floats() => [(118, 42), (150, 60), (17, 3)],
        Backend::Avx2 | Backend::Neon => [(170, 68), (68, 26), (20, 5)],
        Backend::Portable => [(118, 58), (210, 95), (43, 20)],
    };
    for_each_prime
        .map(|(balanced, lopsided)| TransformFrom::new(balanced * primes, lopsided * primes))
}

/// Where so many primes take over from Kronecker substitution, for coefficients just past a word.
/// Set in the same way. `integers-widths` checks it.
pub(crate) fn few_primes_from(backend: Backend, primes: usize) -> TransformFrom {
    let (balanced, lopsided) = match backend {
        Backend::Avx512 => (18, 3),
        Backend::Avx2 | Backend::Neon => (13, 2),
        Backend::Portable => (26, 5),
    };
    TransformFrom::new(balanced * primes, lopsided * primes)
}

/// The product of both lengths up to which plain loops beat blocks in lanes.
/// Set by `edge-integers`.
pub(crate) const PLAIN_WRAPPING_TERMS: usize = 36;

/// The ratio of the lengths from which a bound counts only one run of the longer factor. Closer
/// lengths keep the looser bound, as only from that does a corner lead smoothly to the next prime.
/// For random words the looser one gains nothing from a ratio of 9.
pub(crate) const LOPSIDED_BOUND_RATIO: usize = 8;

/// The time of a product over one prime, in levels of a transform for one coefficient.
/// Set by timing it from 250 words to 480,000.
#[inline]
pub(crate) fn prime_cost(long: f64, short: f64) -> f64 {
    2000.0 + (long + short) * (short.max(64.0).log2() + 4.0)
}

/// The time of a narrow prime, as a share of [`prime_cost`]. Set by `avx2-cliffs`.
pub(crate) const NARROW_PRIME_SHARE: f64 = 0.55;

/// What the estimate of a corner takes, in the same unit.
pub(crate) struct EstimateCosts {
    /// For any corner.
    pub(crate) set_up: f64,
    /// For each of its coefficients, by any method.
    pub(crate) coefficient: f64,
    /// For each term of schoolbook.
    pub(crate) term: f64,
    /// For each word that a transform reads and writes, beyond [`prime_cost`].
    pub(crate) word: f64,
}

/// Set by timing each method against one more prime. The jobs `cliffs-*-prime` check them.
/// NEON takes the values of AVX2.
#[inline]
pub(crate) fn estimate_costs(backend: Backend) -> EstimateCosts {
    let [set_up, coefficient, term, word] = match backend {
        Backend::Avx512 => [3500.0, 3.0, 0.042, 1.3],
        Backend::Avx2 | Backend::Neon => [2700.0, 3.0, 0.035, 0.2],
        Backend::Portable => [100.0, 1.2, 0.2, 0.0],
    };
    EstimateCosts { set_up, coefficient, term, word }
}

/// The cyclic length from which kept transforms beat whole products. Set by `sweep poly-inv`.
pub(crate) const CYCLIC_TRANSFORM_LEN: usize = 64;

//! The crossovers and costs of products of coefficients. NEON takes the values of AVX2.

use super::TransformFrom;
use crate::isa::InstructionSet::{self, Avx2, Avx512, Avx512Ifma, Neon, Portable};

/// Whether schoolbook modulo m sums its terms in whole words, and not in the halves of split products.
/// The limit is that of `convolve::blocks`. Set by `mod-998244353` below 60 terms.
#[inline]
pub(crate) fn sums_in_words(set: InstructionSet, m: u64) -> bool {
    m <= 1 << 30 && set != Avx512Ifma
}

/// Whether a convolution modulo m is plain loops, where a result's division costs about as much as
/// 8 terms. Set in the same way.
#[inline]
pub(crate) fn is_plain_convolution(set: InstructionSet, m: u64, long: usize, short: usize) -> bool {
    let most_terms = match set {
        _ if !sums_in_words(set, m) => 220,
        Portable => 480,
        _ => 130,
    };
    long <= most_terms && long * short + 8 * (long + short) <= most_terms
}

/// Where transforms take over modulo m: if it is a prime with roots, and if not. A small m needs
/// fewer primes. Set by `sweep mod` under each cap.
#[inline]
pub(crate) fn modular_methods(set: InstructionSet, m: u64) -> [TransformFrom; 2] {
    let from = TransformFrom::new;
    let by_size = |limit: u64, small, large| if m <= limit { small } else { large };
    let in_words = sums_in_words(set, m);
    match set {
        Avx512Ifma => [from(52, 8), by_size(1 << 50, from(192, 56), from(100, 28))],
        Portable if in_words => [from(62, 38), by_size(1 << 21, from(100, 45), from(220, 100))],
        Portable => [from(40, 16), by_size(1 << 50, from(130, 56), from(48, 20))],
        Avx2 | Neon if in_words => [from(56, 20), by_size(1 << 26, from(145, 52), from(222, 86))],
        _ => [from(28, 6), by_size(1 << 50, from(140, 40), from(72, 18))],
    }
}

/// Whether three primes of 30 bits beat two of 49. They do not in registers of 512 bits.
/// Set by `sweep mod`.
#[inline]
pub(crate) fn prefers_narrow_primes(set: InstructionSet) -> bool {
    matches!(set, Avx2 | Neon)
}

/// The cyclic length from which kept transforms beat whole products. Set by `sweep poly-inv`.
pub(crate) const CYCLIC_TRANSFORM_LEN: usize = 64;

/// Where transforms over so many primes take over from schoolbook on integers: for results of one
/// word from factors within `i32`, for other results of one word or modulo 2^64, and for wider ones.
/// Set by `sweep integers` under each cap.
#[inline]
pub(crate) fn integer_methods(set: InstructionSet, primes: usize) -> [TransformFrom; 3] {
    let for_each_prime = match set {
        Avx512Ifma => [(100, 28), (120, 42), (16, 3)],
        Avx512 => [(118, 42), (150, 60), (17, 3)],
        Avx2 | Neon => [(170, 68), (68, 26), (20, 5)],
        Portable => [(118, 58), (210, 95), (43, 20)],
    };
    for_each_prime
        .map(|(balanced, lopsided)| TransformFrom::new(balanced * primes, lopsided * primes))
}

/// Where so many primes take over from Kronecker substitution, for coefficients just past a word.
/// Set in the same way.
pub(crate) fn few_primes_from(set: InstructionSet, primes: usize) -> TransformFrom {
    let (balanced, lopsided) = match set {
        Avx512Ifma => (18, 3),
        Avx512 | Avx2 | Neon => (13, 2),
        Portable => (26, 5),
    };
    TransformFrom::new(balanced * primes, lopsided * primes)
}

/// The product of both lengths up to which plain loops beat blocks in lanes.
/// Set by `integers` at a few terms.
pub(crate) const PLAIN_WRAPPING_TERMS: usize = 36;

/// On random inputs, the bound of Cauchy and Schwarz gains a factor of at most this.
pub(crate) const FINER_BOUND_GAIN: f64 = 12.0;

/// The fixed cost of one wide coefficient or term in `convolve`. Its costs count products of single
/// limbs, and choose its method. Set by `sweep integers` on wide coefficients, as are the next two.
pub(crate) const COEFFICIENT_COST: f64 = 24.0;

/// The cost of a product for each pair of limbs if it is short, and for each limb and level of the
/// transform if it is long.
pub(crate) const LIMB_PRODUCT_COSTS: [f64; 2] = [0.25, 1.25];

/// The costs of a product over many primes, for each prime.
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

pub(crate) const fn many_primes_costs(set: InstructionSet) -> ManyPrimesCosts {
    let [set_up, set_up_pair, level, conversion] = match set {
        Avx512Ifma => [2200.0, 18.0, 0.95, 0.045],
        Avx512 | Avx2 | Neon => [1000.0, 11.0, 0.65, 0.08],
        Portable => [2200.0, 18.0, 0.95, 0.065],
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

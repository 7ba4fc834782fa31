//! Every size at which one method gives way to another, each with the benchmark that sets it.
//!
//! Run a benchmark as `benches/peers/race sweep JOB`. No result depends on these values.

/// Limbs in the shorter factor from which Karatsuba beats word-by-word schoolbook.
/// Set by `sweep limbs` on the portable back end.
pub(crate) const KARATSUBA_LIMBS: usize = 24;

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) use big::*;

/// The crossovers of `big` and of the limb algorithms under it.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod big {
    /// Limbs in a divisor from which division by halves beats long division.
    /// Set by `sweep divide`.
    pub(crate) const RECURSIVE_DIVISOR_LIMBS: usize = 24;
    /// Limbs in the quotient that it also needs.
    /// Set by `sweep divide`.
    pub(crate) const RECURSIVE_QUOTIENT_LIMBS: usize = 6;
    /// Limbs in both divisor and quotient from which an inverse beats division by halves.
    /// Set by `sweep divide`.
    pub(crate) const NEWTON_DIVISION_LIMBS: usize = 300;
    /// Limbs of an inverse from which a Newton step beats a division.
    /// Set by `sweep divide`.
    pub(crate) const NEWTON_INVERSE_LIMBS: usize = 32;
    /// Limbs from which a tree prints faster than repeated division.
    /// Set by `sweep print`.
    pub(crate) const PRINT_TREE_LIMBS: usize = 24;
    /// The most words of digits in a leaf of that tree.
    /// Set by `sweep print`.
    pub(crate) const PRINT_LEAF_WORDS: usize = 40;
    /// Words of digits from which a tree parses faster than one pass for each word.
    /// Set by `sweep parse`.
    pub(crate) const PARSE_TREE_WORDS: usize = 64;
    /// The most words of digits in a leaf of that tree.
    /// Set by `sweep parse`.
    pub(crate) const PARSE_LEAF_WORDS: usize = 32;
    /// One-word factors from which a tree beats one pass for each.
    /// Set by `sweep factorial`.
    pub(crate) const PRODUCT_LEAF_LIMBS: usize = 24;
    /// The n from which n! is faster from its primes.
    /// Set by `sweep factorial`.
    pub(crate) const SIEVED_FACTORIAL: u32 = 400;
    /// The n from which n! repays a second thread.
    /// Set by `sweep factorial`.
    pub(crate) const PARALLEL_FACTORIAL: u32 = 20000;
    /// Limbs under a node of a tree from which its halves repay a second thread.
    /// Set by `sweep print`.
    pub(crate) const PARALLEL_TREE_LIMBS: usize = 1000;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_MUL_LIMBS: usize = 16;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_PRODUCT_LIMBS: usize = 64;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_DIVISOR_LIMBS: usize = 24;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_QUOTIENT_LIMBS: usize = 6;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_SQRT_LIMBS: usize = 2;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_POW_LIMBS: usize = 32;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_PRINT_LIMBS: usize = 2;
    /// Where `big` leaves num-bigint.
    pub(crate) const BIG_PARSE_BYTES: usize = 40;
}

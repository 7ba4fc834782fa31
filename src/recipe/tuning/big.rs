//! The crossovers of `big` and of the limb algorithms under it.

use crate::isa::{Backend, backend};

/// A crossover for AVX-512, for AVX2 and NEON, and for the portable back end.
pub(crate) struct ByBackend(pub(super) usize, pub(super) usize, pub(super) usize);

impl ByBackend {
    #[inline]
    pub(crate) fn get(&self) -> usize {
        match backend() {
            Backend::Avx512 => self.0,
            Backend::Avx2 | Backend::Neon => self.1,
            Backend::Portable => self.2,
        }
    }
}

/// Limbs in a divisor from which division by halves beats long division.
/// Set by `sweep big-divide`.
pub(crate) const RECURSIVE_DIVISOR_LIMBS: ByBackend = ByBackend(40, 36, 96);
/// Limbs in the quotient that division by halves also needs.
/// Set by `sweep big-divide`.
pub(crate) const RECURSIVE_QUOTIENT_LIMBS: ByBackend = ByBackend(4, 4, 16);
/// Limbs in a quotient from which it repays an inverse of the divisor.
/// Set by `sweep big-divide`.
pub(crate) const NEWTON_QUOTIENT_LIMBS: ByBackend = ByBackend(130, 380, 900);
/// Limbs in the divisor that an inverse also needs.
/// Set by `sweep big-divide`.
pub(crate) const NEWTON_DIVISOR_LIMBS: ByBackend = ByBackend(24, 24, 500);
/// Limbs of an inverse from which a Newton step beats a division: at least 3, and below
/// [`NEWTON_QUOTIENT_LIMBS`]. Set by `sweep big-divide`.
pub(crate) const NEWTON_INVERSE_LIMBS: usize = 40;
// Otherwise an inverse and a division would call each other without end.
const _: () = {
    let (ByBackend(a, b, c), inverse) = (NEWTON_QUOTIENT_LIMBS, NEWTON_INVERSE_LIMBS);
    assert!(3 <= inverse && inverse < a && inverse < b && inverse < c);
};
/// Limbs from which printing by products beats repeated division.
/// Set by `sweep big-print`.
pub(crate) const PRINT_GROUPS_LIMBS: ByBackend = ByBackend(9, 10, 15);
/// The groups of digits in a leaf of its tree, a power of two.
/// Set by `sweep big-print`.
pub(crate) const PRINT_LEAF_GROUPS: usize = 256;
/// Words of digits from which a tree parses faster than one pass for each word.
/// Set by `sweep big-parse`.
pub(crate) const PARSE_TREE_WORDS: ByBackend = ByBackend(80, 96, 400);
/// The most words of digits in a leaf of that tree.
/// Set by `sweep big-parse`.
pub(crate) const PARSE_LEAF_WORDS: usize = 48;
/// One-word factors from which a tree beats one pass for each.
/// Set by `sweep big-factorial`.
pub(crate) const PRODUCT_LEAF_LIMBS: usize = 24;
/// The n from which n! is faster from its primes.
/// Set by `sweep big-factorial`.
pub(crate) const SIEVED_FACTORIAL: u32 = 1200;
/// The n from which n! repays a second thread.
/// Set by `parallel`.
pub(crate) const PARALLEL_FACTORIAL: u32 = 100_000;
/// Limbs under a node of a tree from which its halves repay a second thread.
/// Set by `parallel`.
pub(crate) const PARALLEL_TREE_LIMBS: usize = 4000;

// The sizes from which `big` leaves num-bigint's own code, conversions included. Each is set
// by its job in `num`.

/// Limbs in the shorter factor.
pub(crate) const BIG_MUL_LIMBS: ByBackend = ByBackend(4, 3, 4);
/// The product of both lengths, which must be reached too.
pub(crate) const BIG_MUL_WORK: ByBackend = ByBackend(48, 16, 30);
/// Limbs in all the factors of `product` but the longest.
pub(crate) const BIG_PRODUCT_LIMBS: ByBackend = ByBackend(64, 80, 200);
/// Limbs in a quotient, if the divisor's top bit is set. Any other divisor needs only two limbs.
pub(crate) const BIG_QUOTIENT_LIMBS: usize = 5;
/// The product of the lengths of both, which must be reached too.
pub(crate) const BIG_DIVISION_WORK: usize = 150;
/// Limbs in a divisor from which even the shortest quotient is enough.
pub(crate) const BIG_DIVISOR_LIMBS: usize = 124;
/// Limbs under the root. Up to 16, num-bigint starts from an `f64`.
pub(crate) const BIG_SQRT_LIMBS: usize = 17;
/// Limbs to print.
pub(crate) const BIG_PRINT_LIMBS: usize = 6;
/// Bytes to parse.
pub(crate) const BIG_PARSE_BYTES: usize = 40;

//! The crossovers of the gcd, of roots, binomials and remainder trees.

use super::big::ByBackend;

/// Limbs in a pair from which a half-gcd of its top beats Lehmer's steps. Set by `sweep gcd-short`.
pub(crate) const GCD_HALVES_LIMBS: ByBackend = ByBackend(120, 180, 600);
/// Limbs from which a half-gcd recurses: at least 16. Set by `sweep gcd-short`.
pub(crate) const HALF_GCD_LIMBS: ByBackend = ByBackend(60, 80, 200);
/// Limbs in a matrix's entries from which its rows repay a second thread. Set by `parallel-gcd`.
pub(crate) const PARALLEL_GCD_LIMBS: usize = 150;
/// The n / k from which a binomial is faster from its top k factors than from all primes up to n.
/// Set by `binomial-thin`.
pub(crate) const THIN_BINOMIAL_RATIO: u64 = 24;
/// Limbs in a number from which a tree finds its remainders faster than a division for each.
/// Set by `sweep remainders`.
pub(crate) const REMAINDER_TREE_LIMBS: usize = 60;
/// The moduli that such a tree also needs. Set by `sweep remainders`.
pub(crate) const REMAINDER_TREE_MODULI: usize = 4;
/// Limbs under an n-th root from which `big` leaves num-bigint's own code. Set by `num-nth_root`.
pub(crate) const BIG_ROOT_LIMBS: usize = 5;

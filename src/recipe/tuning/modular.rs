//! The crossovers of modular arithmetic. Each is set by `sweep modpow`, unless it says otherwise.

use crate::isa::Backend;

/// Reductions from which a modulus repays its inverse, or Montgomery's form.
pub(crate) const PREPARED_USES: u64 = 6;
/// Limbs in a modulus next to a power of two from which folding beats every other method.
pub(crate) const FOLD_LIMBS: usize = 12;
/// Limbs in a modulus for which half products in IFMA lanes beat both a division and the inverse.
/// They need at least 4.
#[cfg(target_arch = "x86_64")]
pub(crate) const LANES_LIMBS: std::ops::Range<usize> = 6..370;

/// The most limbs in an odd modulus for which Montgomery's rows beat every other reduction.
pub(crate) fn montgomery_limbs(backend: Backend) -> usize {
    match backend {
        Backend::Avx512 => 9,
        Backend::Avx2 | Backend::Neon => 90,
        Backend::Portable => 110,
    }
}

/// Limbs in a modulus from which products by its inverse beat a division.
pub(crate) fn inverse_limbs(backend: Backend) -> usize {
    match backend {
        Backend::Avx512 | Backend::Avx2 | Backend::Neon => 14,
        Backend::Portable => 330,
    }
}

/// The most bits in a window of the exponent. One more would save under 1% of the products.
pub(crate) const WIDEST_WINDOW: u32 = 8;
/// The most limbs in a table of more than four powers. This bounds memory, at 32 MiB.
pub(crate) const TABLE_LIMBS: usize = 1 << 22;
/// Words of five small primes that a primality test tries, for each limb. Set by `is-prime`.
pub(crate) const TRIAL_WORDS_PER_LIMB: usize = 4;
/// Limbs in a modulus from which `big` leaves num-bigint's own code for a single reduction.
/// Set by `num-modulus`.
pub(crate) const BIG_MODULUS_LIMBS: usize = 4;

//! The crossovers of products of limbs.

use super::TransformFrom;
use crate::isa::InstructionSet;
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
/// Set by `squares` on the portable back end.
pub(crate) const HALVED_SQUARE_LIMBS: usize = 6;

/// The longest short factor against which bands are cut from the long one, if that makes longer rows.
/// With ADX, rows of so few limbs wait for each other's carries. Set by `limbs-small` at lopsided sizes.
pub(crate) const THIN_LIMBS: usize = 4;

/// The shorter length and the product of both lengths from which schoolbook in lanes beats single
/// limbs, and where transforms take over. Set by `sweep limbs` under each cap. AVX2 counts on ADX,
/// which only its oldest CPUs lack. NEON takes the values of AVX2 without it.
#[inline]
pub(crate) fn limb_methods(set: InstructionSet) -> (usize, usize, TransformFrom) {
    match set {
        InstructionSet::Avx512Ifma => (5, 36, TransformFrom::new(245, 110)),
        InstructionSet::Avx512 => (6, 170, TransformFrom::new(190, 45)),
        InstructionSet::Avx2 => (6, 170, TransformFrom::new(335, 82)),
        InstructionSet::Neon => (4, 64, TransformFrom::new(335, 82)),
        InstructionSet::Portable => (usize::MAX, usize::MAX, TransformFrom::new(600, 170)),
    }
}

/// The lengths at which a square goes to schoolbook in lanes. Transforms take the longer ones.
/// Set by `squares`.
#[inline]
pub(crate) fn squares_in_lanes(set: InstructionSet) -> Range<usize> {
    match set {
        InstructionSet::Avx512Ifma => 6..325,
        InstructionSet::Avx512 => 17..240,
        InstructionSet::Avx2 => 17..490,
        InstructionSet::Neon => 11..490,
        InstructionSet::Portable => 780..780,
    }
}

/// Limbs in the shorter factor from which `f64` lanes beat words on a CPU that runs vectors in halves.
/// On Zen 1, `limbs-small` has lanes behind GMP's words up to here.
pub(crate) const HALF_WIDTH_FLOAT_LIMBS: usize = 160;

/// What each prime adds to a product of limbs, whatever its length, in the units of `Shape::cost`.
/// It decides between three primes and four. Set by `sweep limbs-small`.
#[inline]
pub(crate) fn prime_set_up_cost(leaf: usize, is_truncated: bool) -> f64 {
    (leaf * leaf * if is_truncated { 180 } else { 64 }) as f64
}

/// Coefficients in a product from which its residues are packed, which saves a seventh of its memory.
/// Set by `memory` and `limbs-large`.
pub(crate) const PACKED_WORDS: usize = 1 << 22;

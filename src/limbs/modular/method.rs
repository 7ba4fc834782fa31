//! The choice of how to reduce, from the modulus and the back end.

use super::fold::Fold;
use crate::isa::Backend;
use crate::recipe::tuning::modular::{self as tuning, FOLD_LIMBS, PREPARED_USES};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Method {
    pub(super) reduction: Reduction,
    /// Whether a chain of products takes Montgomery's form instead.
    pub(super) montgomery: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reduction {
    /// A plain division each time.
    Division,
    /// A shift and a sum, for a modulus next to a power of two.
    Fold(Fold),
    /// Barrett's two half products, by schoolbook in IFMA lanes.
    #[cfg(target_arch = "x86_64")]
    Lanes,
    /// Barrett's two products, by the kept transforms of the modulus and its inverse.
    Inverse,
}

impl Method {
    /// For about `uses` reductions modulo m.
    pub(super) fn choose(m: &[u64], uses: u64, backend: Backend) -> Self {
        let (n, alone) = (m.len(), |reduction| Self { reduction, montgomery: false });
        if let Some(fold) = Fold::of(m).filter(|_| n >= FOLD_LIMBS) {
            return alone(Reduction::Fold(fold));
        }
        if uses < PREPARED_USES {
            return alone(Reduction::Division);
        }
        let reduction = match backend {
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 if tuning::LANES_LIMBS.contains(&n) => Reduction::Lanes,
            _ if n >= tuning::inverse_limbs(backend) => Reduction::Inverse,
            _ => Reduction::Division,
        };
        Self { reduction, montgomery: m[0] % 2 == 1 && n <= tuning::montgomery_limbs(backend) }
    }
}

impl Reduction {
    /// Whether a quotient of this length, by n limbs, is better left to a plain division.
    #[inline]
    pub(super) fn is_wasted_on(self, quotient_len: usize, n: usize) -> bool {
        // Barrett's products cost the same for any quotient, and only those by the inverse go on
        // past a product's length.
        let (is_short, is_long) = (quotient_len < n / 8, quotient_len > n + 1);
        match self {
            Self::Division => true,
            Self::Fold(_) => is_long,
            #[cfg(target_arch = "x86_64")]
            Self::Lanes => is_short || is_long,
            Self::Inverse => is_short,
        }
    }
}

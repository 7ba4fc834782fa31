//! Residues side by side, with one file for each way to multiply them.

pub(crate) mod chunks;
pub(crate) mod digit_sums;
pub(crate) mod float;
#[cfg(any(target_arch = "x86_64", all(target_feature = "neon", target_arch = "aarch64")))]
pub(crate) mod float_chunks;
#[cfg(target_arch = "x86_64")]
pub(crate) mod goldilocks;
#[cfg(target_arch = "x86_64")]
pub(crate) mod ifma;
#[cfg(target_arch = "x86_64")]
pub(crate) mod montgomery;
pub(crate) mod scalar;
pub(crate) mod shoup32;
#[cfg(target_arch = "x86_64")]
pub(crate) mod shoup64;
pub(crate) mod stages;
#[cfg(test)]
pub(crate) mod tests;
mod traits;

use crate::isa::{Isa, Kernel, dispatch};
pub(crate) use chunks::Chunks;
pub(crate) use scalar::{Canonical, shoup};
pub(crate) use shoup32::{LIMIT as NARROW_LIMIT, Narrow};
pub(crate) use traits::{Lanes, LanesKernel, Shared, Twiddle, WordLanes};

/// Runs `kernel` on the fastest lanes of this process's back end that hold the odd prime `p`.
pub(crate) fn dispatch_lanes<K: LanesKernel>(p: u64, kernel: K) -> K::Output {
    struct ForPrime<K>(u64, K);
    impl<K: LanesKernel> Kernel for ForPrime<K> {
        type Output = K::Output;
        fn run<I: Isa>(self, isa: I) -> K::Output {
            isa.with_lanes(self.0, self.1)
        }
    }
    dispatch(ForPrime(p, kernel))
}

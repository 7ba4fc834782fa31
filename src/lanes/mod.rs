//! Residues side by side, with one file for each way to multiply them.

mod choose;
mod chunks;
pub(crate) mod digit_sums;
mod float;
#[cfg(any(target_arch = "x86_64", all(target_feature = "neon", target_arch = "aarch64")))]
mod float_chunks;
#[cfg(target_arch = "x86_64")]
mod goldilocks;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(target_arch = "x86_64")]
mod montgomery;
mod scalar;
mod shoup32;
#[cfg(target_arch = "x86_64")]
mod shoup64;
pub(crate) mod stages;
#[cfg(test)]
pub(crate) mod tests;
mod traits;

pub(crate) use choose::{Arithmetics, with_lanes};
pub(crate) use chunks::Chunks;
pub(crate) use scalar::{ScalarMontgomery, shoup};
pub(crate) use shoup32::Shoup32;
pub(crate) use traits::{
    Conversions, DotProducts, Lanes, LanesKernel, MakeTwiddles, Quotients, SumProducts, Twiddle,
    WordLanes,
};

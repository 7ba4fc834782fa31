//! Every size at which one method gives way to another, each with the benchmark that sets it.
//!
//! Run a benchmark as `benches/peers/race sweep JOB`. No result depends on these values.

/// Limbs in the shorter factor from which Karatsuba beats word-by-word schoolbook.
/// Set by `sweep limbs` on the portable back end.
pub(crate) const KARATSUBA_LIMBS: usize = 24;

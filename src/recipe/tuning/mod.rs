//! Every size at which one method gives way to another, each with the benchmark that sets it.
//!
//! Run a benchmark as `benches/peers/race JOB`. No result depends on these values.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod big;
mod convolve;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod gcd;
mod limbs;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) mod modular;
mod poly;
mod transform;

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) use big::*;
pub(crate) use convolve::*;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
pub(crate) use gcd::*;
pub(crate) use limbs::*;
pub(crate) use poly::*;
pub(crate) use transform::*;

/// The lengths of the shorter factor from which transforms beat schoolbook: against a factor of the
/// same length, and against a far longer one, which shares the fixed costs.
#[derive(Clone, Copy)]
pub(crate) struct TransformFrom {
    balanced: usize,
    lopsided: usize,
}

impl TransformFrom {
    const fn new(balanced: usize, lopsided: usize) -> Self {
        Self { balanced, lopsided }
    }

    /// Between the two, the crossover falls as short / long does.
    #[inline]
    pub(crate) fn pays(self, long: usize, short: usize) -> bool {
        let Self { balanced, lopsided } = self;
        short >= balanced
            || short > lopsided
                && (short - lopsided).saturating_mul(long) >= (balanced - lopsided) * short
    }
}

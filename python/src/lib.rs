//! The compiled part of the Python package: conversions around the crate's calls.

mod arithmetic;
mod convolve;
mod int;
mod values;

use exact_ntt::Error;
use pyo3::exceptions::{PyOverflowError, PyValueError, PyZeroDivisionError};
use pyo3::prelude::*;

/// Runs `work` without the interpreter lock. An error becomes the exception that Python's own
/// arithmetic raises.
fn unlocked<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> exact_ntt::Result<T> + Send,
) -> PyResult<T> {
    py.detach(work).map_err(|error| match error {
        Error::DivisionByZero => PyZeroDivisionError::new_err(error.to_string()),
        Error::TooLarge { .. } => PyOverflowError::new_err(error.to_string()),
        _ => PyValueError::new_err(error.to_string()),
    })
}

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::arithmetic::{comb, divmod, factorial, gcd, isqrt, mul, parse, pow, to_str};
    #[pymodule_export]
    use super::convolve::convolve_flat;

    /// The vector unit in use: "avx512", "avx2", "neon" or "portable".
    #[pyfunction]
    fn backend() -> String {
        exact_ntt::backend().to_string()
    }
}

//! Python's `int` to `BigInt` and back, as bytes, in linear time.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt};

/// Anything with `__index__` on the way in, and an `int` on the way out.
pub struct Int(pub BigInt);

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = object.py();
        // This is a plain `int`, whatever methods a subclass has replaced.
        let number = INDEX.import(py, "operator", "index")?.call1((object,))?;
        let sign = if number.lt(0)? { Sign::Minus } else { Sign::Plus };
        let bits: u64 = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let form = (4 * bits.div_ceil(32), intern!(py, "little"));
        let bytes = number.abs()?.call_method1(intern!(py, "to_bytes"), form)?;
        let (digits, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
        Ok(Self(BigInt::new(sign, digits.iter().copied().map(u32::from_le_bytes).collect())))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Some(word) = self.0.to_i64() {
            return Ok(PyInt::new(py, word).into_any());
        }
        let limbs = self.0.iter_u64_digits();
        let bytes = PyBytes::new_with(py, 8 * limbs.len(), |bytes| {
            let (words, _) = bytes.as_chunks_mut();
            words.iter_mut().zip(limbs).for_each(|(word, limb)| *word = limb.to_le_bytes());
            Ok(())
        })?;
        let form = (bytes, intern!(py, "little"));
        let magnitude = py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), form)?;
        if self.0.is_negative() { magnitude.neg() } else { Ok(magnitude) }
    }
}

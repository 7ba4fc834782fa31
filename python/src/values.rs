//! The entries of an array, as a buffer of words or a list of `int`.

use crate::int::Int;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use pyo3::buffer::PyBuffer;
use pyo3::exceptions::PyOverflowError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyList, PyMemoryView};

/// A copy of the caller's entries, which another thread could change while the lock is released.
pub enum Values {
    Signed(Vec<i64>),
    Unsigned(Vec<u64>),
    Big(Vec<BigInt>),
}

impl Values {
    /// In the first of the three forms that holds them all.
    pub fn narrowest<T: ToPrimitive>(values: Vec<T>, widest: fn(Vec<T>) -> Self) -> Self {
        let signed = values.iter().map(T::to_i64).collect::<Option<_>>().map(Self::Signed);
        let unsigned = || values.iter().map(T::to_u64).collect::<Option<_>>().map(Self::Unsigned);
        signed.or_else(unsigned).unwrap_or_else(|| widest(values))
    }

    pub fn into_big(self) -> Vec<BigInt> {
        match self {
            Self::Signed(words) => words.into_iter().map(BigInt::from).collect(),
            Self::Unsigned(words) => words.into_iter().map(BigInt::from).collect(),
            Self::Big(numbers) => numbers,
        }
    }
}

impl FromPyObject<'_, '_> for Values {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let py = object.py();
        let Ok(list) = object.cast::<PyList>() else {
            if let Ok(buffer) = PyBuffer::<u64>::get(&object) {
                return Ok(Self::narrowest(buffer.to_vec(py)?, Self::Unsigned));
            }
            return PyBuffer::get(&object)?.to_vec(py).map(Self::Signed);
        };
        match list.iter().map(|entry| entry.extract::<i64>()).collect() {
            Err(error) if PyErr::is_instance_of::<PyOverflowError>(&error, py) => {
                let numbers = list.iter().map(|entry| Ok(entry.extract::<Int>()?.0));
                Ok(Self::narrowest(numbers.collect::<PyResult<_>>()?, Self::Big))
            }
            words => words.map(Self::Signed),
        }
    }
}

impl<'py> IntoPyObject<'py> for Values {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let view = |words: &[u8], format: &str| {
            let bytes = PyByteArray::new_with(py, words.len(), |bytes| {
                bytes.copy_from_slice(words);
                Ok(())
            })?;
            PyMemoryView::from(&bytes)?.call_method1("cast", (format,))
        };
        match self {
            Self::Signed(words) => view(bytemuck::cast_slice(&words), "q"),
            Self::Unsigned(words) => view(bytemuck::cast_slice(&words), "Q"),
            Self::Big(numbers) => Ok(PyList::new(py, numbers.into_iter().map(Int))?.into_any()),
        }
    }
}

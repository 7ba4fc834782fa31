"""NumPy arrays to flat buffers and back. Only a call that is handed an array imports this."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray


def checked(array: object) -> NDArray[Any]:
    """The array itself, with at least one dimension, if its entries can be integers."""
    result: NDArray[Any] = np.atleast_1d(np.asarray(array))
    if result.dtype.kind not in "biuO":
        raise TypeError(f"an array must hold integers, but its dtype is {result.dtype}")
    return result


def flattened(array: NDArray[Any]) -> list[object] | memoryview:
    """The entries in row-major order: Python objects, or aligned native words."""
    if array.dtype.kind == "O":
        return list(array.flat)
    word = np.uint64 if _is_uint64(array.dtype) else np.int64
    return np.require(array, np.dtype(word), ["C", "A"]).reshape(-1).data


def _is_uint64(dtype: np.dtype[Any]) -> bool:
    return dtype.kind == "u" and dtype.itemsize == 8


def result_dtype(
    asked: DTypeLike | None, inputs: Sequence[object], modulus: int | None
) -> np.dtype[Any]:
    """The dtype that was asked for, or the first that holds the inputs' dtypes and the residues."""
    if asked is not None:
        dtype = np.dtype(asked)
        if dtype.kind not in "iuO":
            raise TypeError(f"dtype must be an integer type or object, but is {dtype}")
        return dtype
    dtypes = [array.dtype for array in inputs if isinstance(array, np.ndarray)]
    kinds = {dtype.kind for dtype in dtypes}
    largest = 0 if modulus is None else modulus - 1
    needs_top_bit = largest >= 2**63 or any(map(_is_uint64, dtypes))
    needs_sign = "i" in kinds and modulus is None
    if "O" in kinds or largest >= 2**64 or (needs_top_bit and needs_sign):
        return np.dtype(object)
    return np.dtype(np.uint64 if needs_top_bit else np.int64)


def shaped_window(
    flat: list[int] | memoryview,
    shape: Sequence[int],
    window: Sequence[slice],
    dtype: np.dtype[Any],
) -> NDArray[Any]:
    """The part of a row-major array that lies in the window. Only that part must fit the dtype."""
    whole: NDArray[Any]
    if isinstance(flat, list):
        whole = np.array(flat, object)
    else:
        whole = np.frombuffer(flat, np.int64 if flat.format == "q" else np.uint64)
    part = whole.reshape(shape)[tuple(window)]
    if dtype.kind != "O" and part.size > 0 and not np.can_cast(part.dtype, dtype):
        limits = np.iinfo(dtype.type)
        if int(part.min()) < limits.min or int(part.max()) > limits.max:
            raise OverflowError(f"the result does not fit {dtype.name}: pass dtype=object")
    # A view of a part would keep the whole alive.
    return part.astype(dtype, order="C", copy=part.size < whole.size)

"""The arguments of convolve, and the shape of its result."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, Protocol, SupportsIndex, overload

from . import _lists, _native
from ._lists import Shape

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

Mode = Literal["full", "same", "valid"]

# The crate's limit. A range or a broadcast array can pass it while it takes no memory.
_MAX_ENTRIES = 2**30 if sys.maxsize > 2**32 else 2**26


class Array(Protocol):
    """A NumPy array, or an object that converts to one."""

    def __array__(self) -> Any: ...


@overload
def convolve(
    a: Array,
    b: Array | Sequence[Any],
    mode: Mode = "full",
    *,
    modulus: SupportsIndex | None = None,
    dtype: DTypeLike | None = None,
) -> NDArray[Any]: ...
@overload
def convolve(
    a: Sequence[Any],
    b: Array,
    mode: Mode = "full",
    *,
    modulus: SupportsIndex | None = None,
    dtype: DTypeLike | None = None,
) -> NDArray[Any]: ...
@overload
def convolve(
    a: Sequence[Any],
    b: Sequence[Any],
    mode: Mode = "full",
    *,
    modulus: SupportsIndex | None = None,
    dtype: DTypeLike | None = None,
) -> list[Any]: ...
def convolve(
    a: Any,
    b: Any,
    mode: Mode = "full",
    *,
    modulus: SupportsIndex | None = None,
    dtype: DTypeLike | None = None,
) -> Any:
    """The exact convolution of two integer arrays of equal rank, in near-linear time.

    Args:
        a, b: Sequences of integers, nested to any depth, or NumPy arrays of an integer, boolean
            or object dtype.
        mode: "full", "same" or "valid", as in numpy.convolve. For more than one dimension, as in
            scipy.signal.convolve.
        modulus: If given, each entry of the result is its least residue.
        dtype: An integer type or object, which each entry of the result must fit. For arrays the
            default is int64, or uint64 or object where an input's dtype or the modulus needs it.

    Returns:
        An array if either input is one, and otherwise a list. It is empty if either input is.

    Raises:
        TypeError: An entry, the modulus or the dtype is not an integer or of an integer type.
        ValueError: The lists are ragged, the ranks differ, the modulus is not positive, or the
            mode is unknown or does not suit the shapes.
        OverflowError: An entry of the result does not fit the dtype, or the full convolution has
            more than 2**30 entries.

    >>> convolve([1, 2, 3], [4, 5], modulus=7)
    [4, 6, 1, 1]
    >>> convolve([[1, 2], [3, 4]], [[1, -1]], "same")
    [[1, 1], [3, 1]]
    """
    if modulus is not None:
        modulus = operator.index(modulus)
        if modulus <= 0:
            raise ValueError(f"the modulus is {'negative' if modulus else 'zero'}")
    gives_array = _is_array(a) or _is_array(b)
    if not gives_array and (dtype is None or dtype is object):
        return _lists.nested_window(*_product(a, b, mode, modulus))

    from . import _arrays

    a, b = (_arrays.checked(x) if _is_array(x) else x for x in (a, b))
    dtype = _arrays.result_dtype(dtype, (a, b), modulus)
    array = _arrays.shaped_window(*_product(a, b, mode, modulus), dtype)
    return array if gives_array else array.tolist()


def _is_array(x: object) -> bool:
    return hasattr(x, "__array__")


def _product(
    a: Any, b: Any, mode: Mode, modulus: int | None
) -> tuple[list[int] | memoryview, Shape, list[slice]]:
    """The entries of the full convolution, its shape, and the part that the mode asks for."""
    shape_a, shape_b = (x.shape if _is_array(x) else _lists.shape_of(x) for x in (a, b))
    if len(shape_a) != len(shape_b):
        raise ValueError(f"the ranks must be equal, but are {len(shape_a)} and {len(shape_b)}")
    shape = tuple(n + m - 1 if n and m else 0 for n, m in zip(shape_a, shape_b, strict=True))
    window = _window(mode, shape_a, shape_b)
    if max(map(math.prod, (shape, shape_a, shape_b))) > _MAX_ENTRIES:
        raise OverflowError(f"the result would be too large: the limit is {_MAX_ENTRIES} entries")
    x, y = _flattened(a, shape_a), None if b is a else _flattened(b, shape_b)
    return _native.convolve_flat(x, y, (shape_a, shape_b), modulus), shape, window


def _flattened(x: Any, shape: Shape) -> list[object] | memoryview:
    if not _is_array(x):
        return _lists.flattened(x, shape)

    from . import _arrays

    return _arrays.flattened(x)


def _window(mode: Mode, shape_a: Shape, shape_b: Shape) -> list[slice]:
    sides = list(zip(shape_a, shape_b, strict=True))
    if mode == "full":
        return [slice(None) for _ in sides]
    if mode == "same":
        # NumPy follows the longer input, and SciPy the first.
        sides = [(max(sides[0]), min(sides[0]))] if len(sides) == 1 else sides
        return [slice((m - 1) // 2, (m - 1) // 2 + n) for n, m in sides]
    if mode != "valid":
        raise ValueError(f"the mode must be 'full', 'same' or 'valid', but is {mode!r}")
    if any(n < m for n, m in sides) and any(n > m for n, m in sides):
        raise ValueError(f"mode 'valid' needs one of {shape_a} and {shape_b} to contain the other")
    return [slice(min(n, m) - 1, max(n, m)) for n, m in sides]

"""Nested sequences to flat lists and back, without NumPy."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

Shape = tuple[int, ...]

# NumPy's limit. It also ends the descent into a list that holds itself.
_MAX_RANK = 64


def _is_row(item: object) -> bool:
    is_sequence = isinstance(item, Sequence) and not isinstance(item, str)
    return is_sequence or getattr(item, "ndim", 0) > 0


def shape_of(nested: Any) -> Shape:
    """The lengths along the first entries. A lone number counts as a list of one."""
    shape: list[int] = []
    while _is_row(nested):
        shape.append(len(nested))
        if len(shape) > _MAX_RANK:
            raise ValueError(f"the lists are nested more than {_MAX_RANK} deep")
        nested = next(iter(nested), None)
    return tuple(shape) or (1,)


def flattened(nested: Any, shape: Shape) -> list[object]:
    """The entries in row-major order."""
    items = [nested if _is_row(nested) else [nested]]
    for side in shape:
        if not all(_is_row(row) and len(row) == side for row in items):
            raise ValueError(f"the lists are ragged: their first entries have the shape {shape}")
        items = list(chain.from_iterable(items))
    if not set(map(type, items)) <= {int, bool} and any(map(_is_row, items)):
        raise ValueError(f"the lists are ragged: their first entries have the shape {shape}")
    return items


def nested_window(flat: Sequence[int], shape: Shape, window: Sequence[slice]) -> list[Any]:
    """The part of a row-major array that lies in the window, as nested lists."""
    if len(shape) == 1:
        return list(flat[window[0]])
    step = len(flat) // max(shape[0], 1)
    rows = range(shape[0])[window[0]]
    return [nested_window(flat[i * step : (i + 1) * step], shape[1:], window[1:]) for i in rows]

"""convolve against NumPy's object arrays and SciPy's direct method."""

import tracemalloc

import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays, boolean_dtypes, integer_dtypes
from hypothesis.extra.numpy import unsigned_integer_dtypes as unsigned_dtypes

from exact_ntt import convolve

modes = st.sampled_from(["full", "same", "valid"])
edges = [2**k + d for k in (1, 31, 32, 63, 64, 200) for d in (-1, 0, 1)]
moduli = st.none() | st.sampled_from([998244353, 10**9 + 7, *edges])
entries = st.integers(-9, 9) | st.integers() | st.sampled_from(edges + [-x for x in edges])
lists = st.lists(entries, min_size=1, max_size=40) | st.lists(st.integers(-99, 99), min_size=1)
dtypes = integer_dtypes() | unsigned_dtypes() | boolean_dtypes()


def objects(x):
    return np.array(x.tolist() if isinstance(x, np.ndarray) else x, object) + 0


def reduced(x, modulus):
    return (x if modulus is None else x % modulus).tolist()


@given(lists, lists, modes, moduli)
def test_sequences(a, b, mode, modulus):
    expected = reduced(np.convolve(objects(a), objects(b), mode), modulus)
    result = convolve(a, tuple(b), mode, modulus=modulus)
    assert result == expected
    assert {type(x) for x in result} == {int}
    assert convolve(objects(a), b, mode, modulus=modulus).tolist() == expected
    assert convolve(a, a, modulus=modulus) == reduced(np.convolve(objects(a), objects(a)), modulus)


@given(
    arrays(dtypes, st.integers(1, 30)), arrays(dtypes, st.integers(1, 30)), modes, moduli, dtypes
)
def test_every_dtype_gives_the_truth_or_overflows(a, b, mode, modulus, dtype):
    expected = reduced(np.convolve(objects(a), objects(b), mode), modulus)
    assert convolve(a, b, mode, modulus=modulus, dtype=object).tolist() == expected
    if dtype.kind == "b":
        return
    limits = np.iinfo(dtype.type)
    if limits.min <= min(expected) and max(expected) <= limits.max:
        result = convolve(a, b, mode, modulus=modulus, dtype=dtype)
        assert (result.dtype, result.tolist()) == (dtype, expected)
    else:
        with pytest.raises(OverflowError, match="dtype=object"):
            convolve(a, b, mode, modulus=modulus, dtype=dtype)


@given(st.data(), st.integers(2, 4), modes, moduli, st.sampled_from([1, -(2**70)]))
def test_any_rank(data, rank, mode, modulus, scale):
    shapes = array_shapes(min_dims=rank, max_dims=rank, max_side=4)
    a, b = (data.draw(arrays(np.int16, shapes)).astype(np.int64) for _ in "ab")
    try:
        direct = scipy.signal.convolve(a, b, mode, method="direct")
    except ValueError:
        with pytest.raises(ValueError, match="contain the other"):
            convolve(a, b, mode)
        return
    np.testing.assert_array_equal(convolve(a, b, mode), direct, strict=True)
    expected, wide = reduced(objects(direct) * scale, modulus), objects(a) * scale
    assert convolve(wide, b, mode, modulus=modulus).tolist() == expected
    assert convolve(wide.tolist(), list(b), mode, modulus=modulus) == expected


@pytest.mark.parametrize("dtype", ["<i8", ">i8", "<u8", ">u8", "<i4", ">u2", "longlong", object])
def test_any_layout(dtype):
    grid = (np.arange(48).reshape(6, 8) ** 2).astype(dtype)
    frozen = grid.copy()
    frozen.flags.writeable = False
    packed = np.zeros(grid.shape, [("pad", "u1"), ("value", dtype)])
    packed["value"] = grid
    views = [grid[::2, 1::3], grid[::-1, ::-1], grid.T, frozen, packed["value"]]
    views.append(np.broadcast_to(grid[1], (3, 8)))
    if dtype is not object:
        views.append(np.frombuffer(b"\0" + grid.tobytes(), dtype, offset=1).reshape(6, 8))
    for view in views:
        plain = np.array(view.tolist())
        result = convolve(view, view)
        assert result.tolist() == scipy.signal.convolve(plain, plain, method="direct").tolist()
        assert result.flags.writeable
        assert convolve(view[1], [1, 2]).tolist() == np.convolve(plain[1], [1, 2]).tolist()


@pytest.mark.parametrize(
    ("first", "second", "modulus", "expected"),
    [
        (bool, bool, None, np.int64),
        (np.uint32, np.int8, None, np.int64),
        (">u8", np.uint8, None, np.uint64),
        (np.uint64, np.int8, None, object),
        (np.uint64, np.int8, 7, np.uint64),
        (object, np.int64, None, object),
        (np.int64, np.int64, 2**63, np.int64),
        (np.int64, np.int64, 2**63 + 1, np.uint64),
        (np.int64, np.int64, 2**64, np.uint64),
        (np.int64, np.int64, 2**64 + 1, object),
    ],
)
def test_default_dtype(first, second, modulus, expected):
    result = convolve(np.ones(2, first), np.ones(2, second), modulus=modulus)
    assert (result.dtype, result.tolist()) == (expected, [1, 2, 1])


def test_only_what_is_returned_must_fit():
    big = np.array([2**62, 2**62])
    assert convolve(big, [1, -1]).tolist() == [2**62, 0, -(2**62)]
    assert convolve(big, [4, -4], "valid").tolist() == [0]
    assert convolve(big[:1], [-2]).tolist() == [-(2**63)]
    assert convolve(big, [1, 1], dtype=np.uint64).tolist() == [2**62, 2**63, 2**62]
    assert convolve([100], [2], dtype=np.uint8) == [200]


def test_empty_and_lone_inputs():
    for mode in ("full", "same", "valid"):
        assert convolve([], [1, 2], mode) == convolve([1], [], mode, modulus=5) == []
        assert convolve(np.zeros(0, np.uint64), [1, 2], mode).shape == (0,)
    assert convolve(np.zeros((2, 0), int), [[1], [2]]).shape == (3, 0)
    assert convolve([[]], [[1]]) == [[]]
    assert convolve(range(3), 2) == convolve(np.int8(2), range(3)).tolist() == [0, 2, 4]


def test_a_long_array_never_becomes_python_objects():
    n, value = 200_000, 2**20 - 1
    a, b = np.full(n, value, np.int32), np.full(n, -value)
    tracemalloc.start()
    result = convolve(a, b)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    ramp = np.arange(1, 2 * n)
    np.testing.assert_array_equal(result, -(value**2) * np.minimum(ramp, ramp[::-1]))
    assert peak < 2 * result.nbytes


endless = []
endless.append(endless)
ones = np.ones(2, np.int64)


@pytest.mark.parametrize(
    ("a", "b", "options", "error", "cause"),
    [
        ([1, 2.0], [1], {}, TypeError, "float"),
        ([2**70, 2.0], [1], {}, TypeError, "float"),
        ([], [0.5], {}, TypeError, "float"),
        (np.ones(2), ones, {}, TypeError, "float64"),
        (np.array([1, 0.5], object), ones, {}, TypeError, "float"),
        (np.ones(2, "m8[s]"), ones, {}, TypeError, "timedelta"),
        ("12", [1], {}, TypeError, "str"),
        ({1, 2}, [1], {}, TypeError, "set"),
        (None, [1], {}, TypeError, "NoneType"),
        (ones, ones, {"dtype": float}, TypeError, "float64"),
        (ones, ones, {"dtype": bool}, TypeError, "bool"),
        ([1], [1], {"modulus": 7.0}, TypeError, "float"),
        ([[1, 2], [3]], [[1]], {}, ValueError, "ragged"),
        ([[1], 2], [[1]], {}, ValueError, "ragged"),
        ([1, [2]], [1], {}, ValueError, "ragged"),
        (endless, [1], {}, ValueError, "deep"),
        ([[1]], ones, {}, ValueError, "ranks must be equal, but are 2 and 1"),
        ([1], [1], {"modulus": 0}, ValueError, "modulus is zero"),
        ([1], [1], {"modulus": -7}, ValueError, "modulus is negative"),
        ([1], [1], {"mode": "circular"}, ValueError, "'circular'"),
        (ones * 2**31, ones * 2**31, {}, OverflowError, "int64: pass dtype=object"),
        (ones, [2**70], {}, OverflowError, "dtype=object"),
        (ones.astype(np.uint64), [-1], {}, OverflowError, "uint64"),
        ([100], [2], {"dtype": np.int8}, OverflowError, "int8"),
        (range(2**40), [1], {}, OverflowError, "limit"),
        (np.broadcast_to(1, 2**40), ones, {}, OverflowError, "limit"),
        (np.ones((40_000, 1), int), np.ones((1, 40_000), int), {}, OverflowError, "limit"),
    ],
)
def test_refusals_name_the_cause(a, b, options, error, cause):
    with pytest.raises(error, match=cause):
        convolve(a, b, **options)

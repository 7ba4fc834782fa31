"""The calls on single integers, against Python's own."""

import math
import random
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exact_ntt

signs = st.sampled_from([1, -1])
near_powers = st.builds(
    lambda k, d, s: s * (2**k + d), st.integers(0, 200), st.integers(-1, 1), signs
)
long = st.builds(
    lambda seed, bits, s: s * random.Random(seed).getrandbits(bits),
    st.integers(),
    st.integers(0, 9000),
    signs,
)
short = st.integers(-3, 3) | st.integers() | near_powers
integers = short | long


def outcome(call, *arguments):
    """The result with its type, or the type of the exception."""
    try:
        result = call(*arguments)
    except (ArithmeticError, ValueError, TypeError) as error:
        return type(error)
    return type(result), result


def agree(ours, theirs, *arguments):
    assert outcome(ours, *arguments) == outcome(theirs, *arguments)


@given(integers, integers, integers)
def test_arithmetic(x, y, factor):
    assert exact_ntt.mul(x, y) == x * y
    assert exact_ntt.mul(x, x) == x * x
    agree(exact_ntt.divmod, divmod, x, y)
    agree(exact_ntt.divmod, divmod, x * y, y)
    agree(exact_ntt.gcd, math.gcd, x * factor, y * factor)
    agree(exact_ntt.isqrt, math.isqrt, x)


@given(integers, short, integers, st.integers(0, 20))
def test_powers(x, k, modulus, small):
    agree(exact_ntt.pow, pow, x, k, modulus)
    assert exact_ntt.pow(x, small) == x**small


def test_small_powers_of_every_sign():
    for x in range(-4, 5):
        for k in range(-2, 3):
            for modulus in range(-4, 5):
                agree(exact_ntt.pow, pow, x, k, modulus)
    for x in (0, 1, -1):
        for k in (2**64 - 1, 2**64, 2**64 + 1, 10**30):
            assert exact_ntt.pow(x, k) == x**k


@given(st.integers(-2, 3000), st.integers(-2, 3000), integers, st.integers(-1, 12))
def test_counting(n, k, huge, few):
    agree(exact_ntt.factorial, math.factorial, n)
    agree(exact_ntt.comb, math.comb, n, k)
    agree(exact_ntt.comb, math.comb, huge, few)
    agree(exact_ntt.comb, math.comb, huge, huge - few)


@given(integers, st.integers(2, 36))
def test_text(x, base):
    text = exact_ntt.to_str(x, base)
    assert text == np.base_repr(x, base).lower()
    assert exact_ntt.from_str(text, base) == x
    assert exact_ntt.to_str(x) == str(x)


pieces = st.sampled_from([*"0017fFz_+- \n.\u00a0\u2212", "0x", "0B", "0o"])


@given(st.lists(st.lists(pieces, max_size=5).map("".join), min_size=20, max_size=20))
def test_from_str_reads_what_int_reads(texts):
    for text in texts:
        for base in (2, 8, 10, 16, 36):
            agree(exact_ntt.from_str, int, text, base)


def test_no_limit_on_digits():
    digits = 50 * sys.get_int_max_str_digits()
    assert exact_ntt.to_str(1 - 10**digits) == "-" + "9" * digits
    assert exact_ntt.from_str("1" + "0" * digits) == 10**digits


def test_a_million_digits():
    bits = 3_400_000
    ones = (1 << bits) - 1
    product = exact_ntt.mul(-ones, ones + 2)
    assert product == 1 - (1 << 2 * bits)
    assert exact_ntt.divmod(product - 1, ones) == (-ones - 3, ones - 1)


def test_anything_with_index_is_an_integer():
    class Odd(int):
        def to_bytes(self, *_):
            return b""

        def __abs__(self):
            return 0

    assert outcome(exact_ntt.mul, np.uint64(2**63), True) == (int, 2**63)
    assert exact_ntt.mul(Odd(-(2**70)), np.int8(-2)) == 2**71
    assert exact_ntt.pow(x=2, k=10, modulus=1000) == 24


@pytest.mark.parametrize(
    ("name", "arguments", "error", "cause"),
    [
        ("mul", (2.0, 3), TypeError, "float"),
        ("gcd", (2, "3"), TypeError, "str"),
        ("factorial", (5.0,), TypeError, "float"),
        ("from_str", (12,), TypeError, "int"),
        ("divmod", (1, 0), ZeroDivisionError, "by zero"),
        ("pow", (2, 3, 0), ValueError, "modulus is zero"),
        ("pow", (2, -1, 4), ValueError, "inver"),
        ("pow", (2, -1), ValueError, "negative"),
        ("isqrt", (-1,), ValueError, "negative"),
        ("comb", (1, -1), ValueError, "k must not be negative"),
        ("to_str", (1, 37), ValueError, "from 2 to 36"),
        ("to_str", (1, 2**32 + 10), ValueError, "from 2 to 36"),
        ("from_str", ("1", -2), ValueError, "from 2 to 36"),
        ("from_str", ("  -0x1g", 16), ValueError, "'g' at byte 6"),
        ("pow", (2, 2**36), OverflowError, "limit"),
        ("pow", (2, 2**64), OverflowError, "limit"),
        ("factorial", (2**64 + 1,), OverflowError, "limit"),
        ("comb", (2**60, 2**59), OverflowError, "limit"),
        ("comb", (2**70, 2**31), OverflowError, "limit"),
        ("comb", (2**70, 2**69), OverflowError, "limit"),
    ],
)
def test_refusals_name_the_cause(name, arguments, error, cause):
    with pytest.raises(error, match=cause):
        getattr(exact_ntt, name)(*arguments)

"""Exact convolution for NumPy and lists, and fast arithmetic on huge integers.

>>> import exact_ntt
>>> exact_ntt.convolve([1, 3, 1], [3, -1, 2])
[3, 8, 2, 5, 2]
>>> len(exact_ntt.to_str(exact_ntt.factorial(100_000)))
456574

Every call releases the interpreter lock while it computes.
"""

from ._convolve import convolve
from ._native import backend, comb, divmod, factorial, gcd, isqrt, mul, pow, to_str
from ._text import from_str

__all__ = [
    "backend",
    "comb",
    "convolve",
    "divmod",
    "factorial",
    "from_str",
    "gcd",
    "isqrt",
    "mul",
    "pow",
    "to_str",
]

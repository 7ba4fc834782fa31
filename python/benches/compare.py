"""Times exact_ntt beside NumPy, SciPy, int, gmpy2 and python-flint, and prints Markdown tables.

Each entrant starts from the same NumPy arrays or ints and ends with the same, so conversions count.
A column marked "own type" starts and ends in the peer's type instead. Exact answers are compared.
"""

import math
import operator
import os
import random
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

import flint
import gmpy2
import numpy as np
import scipy.signal
from numpy.typing import NDArray

import exact_ntt

Entrants = dict[str, Callable[[], Any]]

ROUNDS = 7
# An entrant whose first call takes longer is called only once.
SLOW_SECONDS = 0.5
OURS = "`exact_ntt`"
INEXACT = "`fftconvolve` (inexact)"
OWN_TYPE = " (own type)"


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


def race(entrants: Entrants) -> dict[str, str]:
    """Each entrant's least time over interleaved rounds, as text."""
    expected = entrants[OURS]()
    seconds, notes = {}, dict.fromkeys(entrants, "")
    for name, call in entrants.items():
        seconds[name], result = timed(call)
        if name == INEXACT:
            notes[name] = f", {np.mean(np.rint(result).astype(np.int64) != expected):.0%} wrong"
        elif name != "python-flint" + OWN_TYPE and not np.array_equal(result, expected):
            raise SystemExit(f"{name} gives another answer")
    for _ in range(ROUNDS):
        for name, call in entrants.items():
            if seconds[name] < SLOW_SECONDS:
                seconds[name] = min(seconds[name], timed(call)[0])
    return {name: milliseconds(seconds[name]) + notes[name] for name in entrants}


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.0f}" if seconds >= 0.1 else f"{1000 * seconds:#.3g}"


def convolution(length: int, modulus: int | None) -> Entrants:
    a, b = np.random.default_rng(1).integers(modulus or 2**20, size=(2, length))

    def to_flint(array: NDArray[np.int64]) -> Any:
        values = array.tolist()
        return flint.nmod_poly(values, modulus) if modulus else flint.fmpz_poly(values)

    x, y = to_flint(a), to_flint(b)
    entrants: Entrants = {OURS: lambda: exact_ntt.convolve(a, b, modulus=modulus)}
    if modulus is None:
        entrants[INEXACT] = lambda: scipy.signal.fftconvolve(a, b)
        if length <= 100_000:
            entrants["`numpy.convolve`"] = lambda: np.convolve(a, b)
    return entrants | {
        "python-flint": lambda: np.fromiter(map(int, (to_flint(a) * to_flint(b)).coeffs()), int),
        "python-flint" + OWN_TYPE: lambda: x * y,
    }


def convolutions() -> Iterator[tuple[str, Entrants]]:
    for length in (1000, 30_000, 1_000_000):
        yield f"{length:,} values of 20 bits", convolution(length, None)
    yield "1,000,000 values modulo 998244353", convolution(1_000_000, 998244353)


def operation(ours: Any, builtin: Any, in_gmpy2: Any, in_flint: Any, *inputs: Any) -> Entrants:
    def plain(result: Any) -> Any:
        if isinstance(result, tuple):
            return tuple(map(int, result))
        return result if isinstance(result, str) else int(result)

    def convert(kind: Any) -> list[Any]:
        return [kind(x) if isinstance(x, int) else x for x in inputs]

    own = convert(gmpy2.mpz)
    return {
        OURS: lambda: ours(*inputs),
        "`int`": lambda: builtin(*inputs),
        "gmpy2": lambda: plain(in_gmpy2(*convert(gmpy2.mpz))),
        "gmpy2" + OWN_TYPE: lambda: in_gmpy2(*own),
        "python-flint": lambda: plain(in_flint(*convert(flint.fmpz))),
    }


def operations() -> Iterator[tuple[str, Entrants]]:
    generator = random.Random(1)

    def number(digits: int) -> int:
        return generator.getrandbits(round(digits * math.log2(10)))

    for digits in (1000, 30_000, 1_000_000):
        inputs = number(digits), number(digits)
        yield f"`mul`, {digits:,} digits", operation(exact_ntt.mul, *[operator.mul] * 3, *inputs)
    x, y, long = number(300_000), number(300_000), number(600_000)
    text = exact_ntt.to_str(x)
    yield "`divmod`, 600,000 by 300,000 digits", operation(exact_ntt.divmod, *[divmod] * 3, long, y)
    yield (
        "`gcd`, 300,000 digits",
        operation(exact_ntt.gcd, math.gcd, gmpy2.gcd, flint.fmpz.gcd, x, y),
    )
    yield "`to_str`, 300,000 digits", operation(exact_ntt.to_str, str, str, str, x)
    yield (
        "`from_str`, 300,000 digits",
        operation(exact_ntt.from_str, int, gmpy2.mpz, flint.fmpz, text),
    )


def print_table(jobs: Iterator[tuple[str, Entrants]]) -> None:
    rows = [{"Milliseconds": title} | race(entrants) for title, entrants in jobs]
    columns = list(rows[0])
    lines = [columns, ["---"] * len(columns)]
    lines += [[row.get(column, "") for column in columns] for row in rows]
    print("\n".join(f"| {' | '.join(line)} |" for line in lines), end="\n\n")


if __name__ == "__main__":
    # The peers use one thread. The pool reads this at the first long call.
    threads = os.environ.setdefault("RAYON_NUM_THREADS", "1")
    sys.set_int_max_str_digits(0)
    versions = [f"{module.__name__} {module.__version__}" for module in (np, scipy, gmpy2, flint)]
    print(f"Back end {exact_ntt.backend()}, threads: {threads}", *versions, sep=", ", end="\n\n")
    print_table(convolutions())
    print_table(operations())

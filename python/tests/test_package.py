"""The installed package: its files and examples, and its use from threads and processes."""

import doctest
import importlib.resources
import multiprocessing
import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import exact_ntt

BITS = 6_000_000


def long_square_is_right(k):
    """(2^n - k)^2, at a length that the thread pool shares."""
    x = (1 << BITS) - k
    return exact_ntt.mul(x, x) == (1 << 2 * BITS) - (k << BITS + 1) + k * k


def run_python(code, **variables):
    environment = os.environ | variables
    return subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)


def test_types_and_docstrings_are_installed():
    files = importlib.resources.files(exact_ntt)
    assert (files / "py.typed").is_file()
    assert (files / "_native.pyi").is_file()
    assert all(getattr(exact_ntt, name).__doc__ for name in exact_ntt.__all__)


def test_examples():
    manual = Path(__file__).parents[2] / "docs" / "python.md"
    modules = [exact_ntt, exact_ntt._convolve, exact_ntt._text]
    for result in [doctest.testfile(str(manual), False), *map(doctest.testmod, modules)]:
        assert result.attempted > 0
        assert result.failed == 0


def test_numpy_is_optional():
    code = """import sys
sys.modules["numpy"] = None
from exact_ntt import convolve
print(convolve([[1, 2]], [[3], [4]]), convolve([2], [3], dtype=object))"""
    assert run_python(code) == "[[3, 6], [4, 8]] [6]\n"


def test_the_back_end_can_be_capped():
    assert exact_ntt.backend() in {"avx512", "avx2", "neon", "portable"}
    code = "import exact_ntt; print(exact_ntt.backend())"
    assert run_python(code, EXACT_NTT_BACKEND="portable") == "portable\n"


@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (exact_ntt.mul, (1 << BITS, 3 << BITS)),
        (exact_ntt.factorial, (200_000,)),
        (exact_ntt.convolve, ([3] * 100_000, [5] * 100_000)),
    ],
    ids=["mul", "factorial", "convolve"],
)
def test_another_thread_runs_during_a_call(call, arguments):
    """With switching turned off, the other thread can run only if the call releases the lock."""
    go, ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: go.wait() and ran.set())
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        other.start()
        go.set()
        for _ in range(100):
            if not ran.is_set():
                call(*arguments)
        assert ran.is_set()
    finally:
        sys.setswitchinterval(interval)
        other.join()


def test_several_threads():
    a = np.arange(50_000)
    with ThreadPoolExecutor(4) as pool:
        squares = pool.map(long_square_is_right, range(1, 5))
        sums = pool.map(lambda k: exact_ntt.convolve(a, a + k).sum(), range(4))
        assert all(squares)
        assert list(sums) == [a.sum() * (a + k).sum() for k in range(4)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")
def test_workers_forked_after_a_long_call():
    assert long_square_is_right(1)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        # The time limit only turns a hang into a failure.
        assert pool.map_async(long_square_is_right, [2, 3]).get(300) == [True, True]
        assert pool.map_async(exact_ntt.factorial, [3, 4]).get(300) == [6, 24]

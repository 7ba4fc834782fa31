"""Reads the forms of text that int() reads."""

import operator
import re
from typing import SupportsIndex

from . import _native

_PREFIXES = {2: "0b", 8: "0o", 16: "0x"}


def from_str(text: str, base: SupportsIndex = 10) -> int:
    """int(text, base) for ASCII digits and a base from 2 to 36, in near-linear time.

    Python's limit on digits does not apply. Raises ValueError for any other text or base.

    >>> from_str(" -0xff_ff ", 16)
    -65535
    """
    prefix = _PREFIXES.get(operator.index(base))
    start = re.match(r"\s*([+-]?)" + (f"(?:{prefix}_?)?" if prefix else ""), text, re.IGNORECASE)
    assert start, "every part of the pattern is optional"
    digits = text[start.end() :].rstrip()
    if not digits:
        raise ValueError("the text has no digits")
    if digits.startswith("_") or digits.endswith("_") or "__" in digits:
        raise ValueError("an underscore must stand between two digits")
    # Zeros stand for what is passed over, so that an error gives its place in the caller's text.
    magnitude = _native.parse("0" * start.end() + digits, base)
    return -magnitude if start[1] == "-" else magnitude

"""Exceptions and warnings."""

import contextlib
import json
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path

from ._wording import in_keywords, warnings_among


class GeneorderError(Exception):
    """The base of this package's errors. The message gives the cause, and the remedy on a second line."""


class InputError(GeneorderError, ValueError):
    """The data could not be read or used."""


class UsageError(GeneorderError, ValueError):
    """The options are out of range or contradict each other."""


class OutputError(GeneorderError, OSError):
    """A result could not be drawn or written."""


class GeneorderWarning(UserWarning):
    """Something in the data or the result deserves a look."""


def worded(parts: str, messages: str) -> str:
    """The message of a failure of the library, from JSON. What it had noticed until then is given as warnings first."""
    # A warning that is turned into an exception must not hide the error.
    with contextlib.suppress(GeneorderWarning):
        warn_of(warnings_among(json.loads(messages)))
    return in_keywords(json.loads(parts))


def warn_of(messages: Iterable[str]) -> None:
    """The warnings point at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back

    for message in messages:
        warnings.warn(message, GeneorderWarning, stacklevel=level)

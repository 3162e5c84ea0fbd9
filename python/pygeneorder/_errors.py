"""Exceptions and warnings."""

import sys
import warnings
from collections.abc import Iterable
from pathlib import Path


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


def warn_of(messages: Iterable[str]) -> None:
    """The warnings point at the line that called into this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        level, frame = level + 1, frame.f_back

    for message in messages:
        warnings.warn(message, GeneorderWarning, stacklevel=level)

"""Colours as matplotlib and seaborn give them, turned into the texts that the library takes."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from ._errors import UsageError
from ._frames import is_a

# The library mixes a ramp from this many colours at most.
STOPS = 23


def as_codes(value: Any) -> Any:
    """Replaces each tuple of numbers by its code, and each colormap by a list of codes."""
    if is_a(value, "matplotlib.colors", "Colormap"):
        return [_code_of(value(stop / (STOPS - 1))) for stop in range(STOPS)]
    if isinstance(value, Mapping):
        return {key: as_codes(entry) for key, entry in value.items()}
    if isinstance(value, str) or not isinstance(value, Iterable):
        return value
    entries = list(value)
    if entries and all(isinstance(entry, Real) for entry in entries):
        return _code_of(entries)
    return [as_codes(entry) for entry in entries]


def _code_of(parts: Any) -> str:
    """The parts run from 0 to 1, as in matplotlib, or else they are whole numbers up to 255. An alpha is left out."""
    red_green_blue = [float(part) for part in parts[:3]]
    top = 255 if max(red_green_blue) > 1 and all(part.is_integer() for part in red_green_blue) else 1
    if len(parts) not in (3, 4) or not all(0 <= part <= top for part in red_green_blue):
        raise UsageError(f"{tuple(parts)} is no colour\n  Give red, green and blue, each from 0 to 1.")
    return "#" + "".join(f"{round(255 * part / top):02x}" for part in red_green_blue)

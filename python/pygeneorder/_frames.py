"""Frames of pandas and polars as plain columns. Neither is imported unless the user has done so."""

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[np.float64] | list[str]

MOST_LEVELS = 100


def is_a(value: object, package: str, kind: str) -> bool:
    return package in sys.modules and isinstance(value, getattr(sys.modules[package], kind))


def is_a_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame") or is_a(value, "polars", "DataFrame")


def text_of(value: object) -> str:
    """A value as text. A missing value is empty, and a whole number has no decimals, so that it matches the same id."""
    if isinstance(value, tuple):
        return " ".join(map(text_of, value))
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    return str(value)


def texts_of(values: Iterable[object]) -> list[str]:
    return [text_of(value) for value in values]


@dataclass
class Frame:
    names: list[str] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    # The levels of each categorical column, in the column's own order.
    levels: dict[str, list[str]] = field(default_factory=dict)
    # Whether the first column was the index.
    has_an_index: bool = False

    @staticmethod
    def of(frame: Any) -> "Frame":
        return _of_pandas(frame) if is_a(frame, "pandas", "DataFrame") else _of_polars(frame)

    def add(self, name: str, column: Column, levels: Iterable[object] = ()) -> None:
        self.names.append(name)
        self.columns.append(column)

        listed = texts_of(levels)
        present = set(column) if listed else set()
        used = [level for level in listed if level and level in present]
        # The option `levels` separates the levels by commas, so it cannot carry a level that has one.
        if 0 < len(used) <= MOST_LEVELS and not re.search("[,;=]", name + "".join(used)):
            self.levels[name] = used

    def put_ids_first(self, name: str, ids: Iterable[object]) -> None:
        self.names.insert(0, name)
        self.columns.insert(0, texts_of(ids))
        self.has_an_index = True

    def has_ids(self) -> bool:
        """Whether some column could name the rows."""
        is_named_so = bool(self.names) and re.search("(?i)id$|gene|entrez|probe", self.names[0]) is not None
        return is_named_so or any(isinstance(column, list) for column in self.columns)

    def annotations(self) -> list[tuple[str, list[str]]]:
        return [(name, texts_of(column)) for name, column in zip(self.names, self.columns, strict=True)]


def pandas_columns(frame: Any) -> Frame:
    """The frame's columns, without its index."""
    columns = Frame()
    for name, series in frame.items():
        if series.dtype.kind in "iuf":
            columns.add(text_of(name), series.to_numpy(dtype=np.float64, na_value=np.nan))
        else:
            columns.add(text_of(name), texts_of(series), getattr(series.dtype, "categories", ()))
    return columns


def _of_pandas(frame: Any) -> Frame:
    columns = pandas_columns(frame)
    # An unnamed index of numbers only counts the rows, so it is left out if a column can name them.
    only_counts = frame.index.dtype.kind in "iu" and frame.index.name is None
    if not (only_counts and columns.has_ids()):
        columns.put_ids_first(text_of(frame.index.name) or "id", frame.index)
    return columns


def _of_polars(frame: Any) -> Frame:
    columns = Frame()
    for series in frame.iter_columns():
        if series.dtype.is_numeric():
            columns.add(series.name, series.cast(float).to_numpy())
        else:
            is_ordered = is_a(series.dtype, "polars", "Enum")
            columns.add(series.name, texts_of(series), series.dtype.categories if is_ordered else ())
    if not columns.has_ids():
        columns.put_ids_first("id", range(frame.height))
    return columns

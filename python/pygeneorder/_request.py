"""All that one call hands to the library, in a form that can be pickled."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from . import _native
from ._frames import Frame

# A pickle holds a copy of each input file up to this size, and only the path of a larger one.
LARGEST_FILE_COPIED = 100_000_000


@dataclass
class HeldMatrix:
    """A matrix of the library, and the way to make it again."""

    make: Callable[[], _native.Table]

    @cached_property
    def table(self) -> _native.Table:
        return self.make()

    def __getstate__(self) -> dict[str, Any]:
        return {"make": self.make}


@dataclass
class Inputs:
    """The inputs that are in memory."""

    files: dict[str, bytes | Frame] = field(default_factory=dict)
    matrix: HeldMatrix | None = None
    # Each file is handed to the library once, however many requests use it.
    _held: _native.Inputs = field(default_factory=_native.Inputs)

    def add(self, name: str, content: bytes | Frame) -> None:
        self.files[name] = content
        if isinstance(content, Frame):
            self._held.add_table(name, content.names, content.columns)
        else:
            self._held.add_file(name, content)

    def set_matrix(self, matrix: HeldMatrix) -> None:
        self.matrix = matrix

    def native(self) -> _native.Inputs:
        if self.matrix is not None:
            self._held.set_matrix(self.matrix.table)
        return self._held


@dataclass
class Request:
    # The library's name of each option, with its value as text.
    settings: list[tuple[str, str]]
    inputs: Inputs
    threads: int | None

    def native(self) -> _native.Request:
        return _native.Request(self.settings, self.inputs.native(), self.threads)

    def read(self) -> _native.Table:
        return _native.read(self.native())

    def __reduce__(self) -> tuple[Any, ...]:
        copies: dict[str, bytes | Frame] = {
            text: Path(text).read_bytes()
            for name, text in self.settings
            if _native.takes_a_file(name) and os.path.isfile(text) and os.path.getsize(text) <= LARGEST_FILE_COPIED
        }
        return _request_of, (self.settings, copies | self.inputs.files, self.inputs.matrix, self.threads)


def _request_of(
    settings: list[tuple[str, str]], files: dict[str, bytes | Frame], matrix: HeldMatrix | None, threads: int | None
) -> Request:
    inputs = Inputs(matrix=matrix)
    for name, content in files.items():
        inputs.add(name, content)
    return Request(settings, inputs, threads)

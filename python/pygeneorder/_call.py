"""Turns keyword options and objects in memory into a request to the library."""

import copy
import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from . import _native
from ._colours import as_codes
from ._errors import UsageError
from ._frames import Frame, is_a_frame, text_of, texts_of
from ._request import Inputs, Request

MOST_THREADS = 1024


def is_a_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


class Call:
    """One call of a function of the package, with its options and its data."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        # An iterator can be gone through only once, and a result may need its options again.
        given = {name: list(value) if isinstance(value, Iterator) else value for name, value in options.items()}
        self.options: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
        self.inputs = Inputs()
        # The path of the matrix, or its name among the inputs in memory.
        self.source = "<data>"
        self.is_on_a_frame = False
        # The order of the levels of each categorical column. The option `levels` overrules it.
        self.levels: dict[str, list[str]] = {}

    def held_table(self, name: str, frame: Frame) -> str:
        file = f"<{name}>.tsv"
        self.inputs.add(file, frame)
        return file

    def held_list(self, name: str, names: Iterable[object]) -> str:
        file = f"<{name}>.txt"
        self.inputs.add(file, as_lines(names))
        return file

    def for_reading(self) -> "Call":
        """A call on the same data, with only the options that say how it is read."""
        reading, known = copy.copy(self), _native.settings_of("read")
        reading.options = {name: value for name, value in self.options.items() if _native.setting_named(name) in known}
        reading.levels = {}
        return reading

    def request(self) -> Request:
        options = dict(self.options)
        threads = _checked_threads(options.pop("threads", None))
        if "gene_ids" in options or "sample_names" in options:
            raise TypeError("gene_ids and sample_names are for an array, and this data has names of its own")

        first = [("matrix", self.source), *(("levels", text) for text in self._texts("levels", self._levels_to_draw()))]
        return Request(first + self.settings_of(options), self.inputs, threads)

    def _levels_to_draw(self) -> dict[str, list[str]]:
        """Under `auto`, a control that is named comes first, whatever its place among the categories."""
        named = [self.options.get(keyword) for keyword in ("test", "interaction") if self.options.get("auto") is True]
        entries = [
            entry for value in named if value for text in self._texts("test", value) for entry in text.split(",")
        ]
        return {
            name: sorted(levels, key=lambda level: f"{name}={level}" not in entries)
            for name, levels in self.levels.items()
        }

    def settings_of(self, options: Mapping[str, Any]) -> list[tuple[str, str]]:
        settings = []
        for keyword, value in options.items():
            value = as_codes(value) if keyword in ("colours", "annotation_colours") else value
            settings += [(keyword.replace("_", "-"), text) for text in self._texts(keyword, value)]
        return settings

    def _texts(self, keyword: str, value: Any) -> list[str]:
        """The value as the library takes it, with a text for each entry of a list."""
        if keyword == "beside":
            return self._panels(value)
        if is_a_path(value):
            return [str(os.fspath(value))]
        if is_a_frame(value):
            return [self.held_table(keyword, Frame.of(value))]
        if not isinstance(value, Iterable):
            return [text_of(value)]
        if keyword == "genes" and _are_several_lists(value):
            return [self._list_of_genes(f"genes_{number}", one) for number, one in enumerate(value, 1)]
        if _native.takes_a_file(keyword):
            # The names go through a file, because a list would be split at any comma in a name.
            return [self.held_list(keyword, value)]
        if isinstance(value, Mapping):
            return [f"{key}={_joined(entries)}" for key, entries in value.items()]
        return texts_of(value)

    def _panels(self, value: Any) -> list[str]:
        """The entries of `beside`. The keys of a mapping are the titles of its frames and lists of genes."""
        if isinstance(value, Mapping):
            return [self._list_of_genes(str(title), one) for title, one in value.items()]
        if is_a_path(value) or is_a_frame(value):
            return [self._list_of_genes("beside", value)]
        entries = list(value)
        if all(isinstance(entry, str) for entry in entries):
            return [",".join(entries)]
        panels = []
        for number, entry in enumerate(entries, 1):
            panels += self._panels({f"panel_{number}": entry} if is_a_frame(entry) else entry)
        return panels

    def _list_of_genes(self, name: str, value: Any) -> str:
        if is_a_path(value):
            return str(os.fspath(value))
        return self.held_table(name, Frame.of(value)) if is_a_frame(value) else self.held_list(name, value)


def as_lines(names: Iterable[object]) -> bytes:
    return "".join(f"{text}\n" for text in texts_of(names)).encode()


def _are_several_lists(value: Any) -> bool:
    """Whether the value holds tables, files or lists of genes, and not the genes themselves."""

    def is_a_list(entry: Any) -> bool:
        return os.path.isfile(entry) if isinstance(entry, str) else isinstance(entry, Iterable | os.PathLike)

    return isinstance(value, list | tuple) and len(value) > 0 and all(map(is_a_list, value))


def _checked_threads(threads: Any) -> int | None:
    if threads is None:
        return None
    text = text_of(threads)
    if not text.isdecimal() or not 1 <= int(text) <= MOST_THREADS:
        raise UsageError(f"`threads` is {text}\n  Give a value from 1 to {MOST_THREADS}.")
    return int(text)


def _joined(value: Any) -> str:
    if isinstance(value, Mapping):
        return ",".join(f"{text_of(key)}:{entry}" for key, entry in value.items())
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(texts_of(value))
    return text_of(value)

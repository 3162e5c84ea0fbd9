"""The library's messages name flags. This gives them with Python's keywords."""

import re

from . import _native
from ._option_values import CHOICES, SWITCHES

FLAG = re.compile(r"(?<![\w-])--(?P<name>[a-z][a-z-]*[a-z])(?: (?P<word>[^\s,;)]*[^\s,;).:]))?")
NUMBER = re.compile(r"-?\d+(\.\d+)?(e-?\d+)?")


def in_keywords(text: str) -> str:
    return "\n".join(_line_in_keywords(line) for line in text.split("\n"))


def _line_in_keywords(line: str) -> str:
    # The summary's line of what `auto` chose holds nothing but flags and their values.
    has_only_flags = line.startswith("Auto ")
    parts, start = [], 0
    while flag := FLAG.search(line, start):
        keyword, word = flag["name"].replace("-", "_"), flag["word"] or ""
        before, start = line[start : flag.start()], flag.end("name")
        if not _native.setting_named(keyword):
            shown = "the path" if keyword == "out" else f"--{flag['name']}"
        elif keyword in SWITCHES:
            shown = f"{keyword}=True"
        elif NUMBER.fullmatch(word):
            shown, start = f"{keyword}={word}", flag.end()
        elif word and (has_only_flags or word in CHOICES.get(keyword, ()) or "=" in word):
            shown, start = f'{keyword}="{word}"', flag.end()
        else:
            shown = f"`{keyword}`"
        parts += [before, shown]
    return "".join(parts) + line[start:]

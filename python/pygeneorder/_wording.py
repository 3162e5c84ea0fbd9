"""Words the library's messages with Python's keywords. Each comes as a list of parts: words, and settings."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from ._option_values import SWITCHES

Part: TypeAlias = str | Mapping[str, str]


def in_keywords(parts: Iterable[Part]) -> str:
    return "".join(part if isinstance(part, str) else _as_a_keyword(part) for part in parts)


def warnings_among(messages: Iterable[Mapping[str, Any]]) -> list[str]:
    return [in_keywords(message["parts"]) for message in messages if message["level"] == "warning"]


def _as_a_keyword(part: Mapping[str, str]) -> str:
    keyword, value = part["setting"].replace("-", "_"), part.get("value")
    if keyword == "out":
        return "the path"
    if keyword in SWITCHES:
        return f"{keyword}=True"
    if value is None:
        return f"`{keyword}`"
    return f"{keyword}={value if _is_a_number(value) else json.dumps(value, ensure_ascii=False)}"


def _is_a_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return text[-1].isdigit()

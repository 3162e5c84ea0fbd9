"""What the generated signatures share."""

import difflib
import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, TypeAlias, TypeVar

from . import _native

Names: TypeAlias = str | int | os.PathLike[str] | Iterable[Any]
# A path, or a frame of pandas or polars, which this package does not import.
Table: TypeAlias = Any

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


def forgiving(function: Callable[Parameters, Result]) -> Callable[Parameters, Result]:
    """Lets the function take the American spellings too, and say what a wrong keyword may have meant."""
    known = list(inspect.signature(function).parameters)

    def spelt(keyword: str) -> str:
        usual = (_native.setting_named(keyword) or keyword).replace("-", "_")
        if usual in known:
            return usual
        if _native.setting_named(keyword):
            advice = "; it belongs in order()" if usual.replace("_", "-") in _native.settings_of("order") else ""
        else:
            advice = "".join(f"; did you mean {close!r}?" for close in difflib.get_close_matches(keyword, known, 1))
        raise TypeError(f"{function.__name__}() has no option {keyword!r}{advice}")

    @functools.wraps(function)
    def with_any_spelling(*arguments: Any, **keywords: Any) -> Result:
        call: Callable[..., Result] = function
        return call(*arguments, **{spelt(keyword): value for keyword, value in keywords.items()})

    return with_any_spelling


def given(arguments: Mapping[str, Any], *others: str) -> dict[str, Any]:
    """The keywords that have a value, without the `others`."""
    return {name: value for name, value in arguments.items() if value is not None and name not in others}

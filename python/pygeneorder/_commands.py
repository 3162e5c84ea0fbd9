"""What the verbs do. `_verbs.py` has their keywords and their help."""

import json
import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._call import Call, as_lines, is_a_path
from ._data import as_read, call_on
from ._errors import warn_of
from ._frames import Frame, texts_of
from ._matrix import Matrix
from ._results import Comparison, Order, Scores
from ._sample_check import SampleCheck


def read(data: Any, groups: Any = None, **options: Any) -> Matrix:
    matrix = as_read(call_on(data, {"groups": groups, **options}))
    warn_of(matrix.warnings)
    return matrix


def check(data: Any, **options: Any) -> SampleCheck:
    result = SampleCheck(call_on(data, options).request())
    warn_of(result.warnings)
    return result


def order(data: Any, groups: Any = None, **options: Any) -> Order:
    call = call_on(data, {"groups": groups, **options})
    result = Order(call)
    warn_of(result.warnings)
    return result


def score(data: Any, order: Any, groups: Any = None, **options: Any) -> Scores:
    call = call_on(data, {"groups": groups, **options})
    call.options["order"] = _order_file(call, "order", order)
    scores = Scores(json.loads(_native.score(call.request().native())))
    warn_of(scores.warnings)
    return scores


def compare(data: Any, groups: Any = None, orders: Mapping[str, Any] | None = None, **options: Any) -> Comparison:
    call = call_on(data, {"groups": groups, **options})
    if orders:
        files = [_order_file(call, name.replace(",", " "), one) for name, one in orders.items()]
        call.options["orders"] = ",".join(map(os.fspath, files))
    comparison = Comparison(_native.compare(call.request().native()))
    warn_of(comparison.warnings)
    return comparison


def _order_file(call: Call, name: str, order: Any) -> Any:
    if is_a_path(order):
        return order
    if not isinstance(order, Order):
        call.inputs.add(name, as_lines(order))
        return name

    # The row numbers are passed too, because they tell genes with the same id apart.
    rows = [str(row + 1) for row in order._rows_read]
    table = Frame(["position", "gene", "row"], [texts_of(range(1, len(rows) + 1)), order.genes, rows])
    call.inputs.add(name, table)
    return name

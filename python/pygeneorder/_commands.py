"""The package's verbs."""

import json
import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._call import Call, is_a_path, is_an_option_of
from ._data import as_read, call_on
from ._errors import warn_of
from ._frames import Frame, texts_of
from ._matrix import Matrix
from ._results import Comparison, Order, Scores


def read(data: Any, groups: Any = None, **options: Any) -> Matrix:
    """Reads a matrix in any format that the command does, and joins its side tables to it.

    The options are `sample_sheet` and those under "Reading" in `geneorder order --help`.
    """
    call = call_on("inspect", data, {"groups": groups, **options})
    for name in call.options:
        if not is_an_option_of("read", name):
            raise TypeError(f"read() has no option {name!r}; it neither chooses nor transforms")

    matrix = as_read(call)
    warn_of(matrix.warnings)
    return matrix


def order(data: Any, groups: Any = None, **options: Any) -> Order:
    """Orders the genes, as `geneorder order` does. Nothing is written until `Order.save`.

    Args:
        data: An array or a pandas or polars frame with a row for each gene, an AnnData, a `Matrix` or a path.
        groups: Known groups to score the order against; the search never sees them. A mapping or Series from ids to
            groups, a mapping from groups to lists of ids, a group for each gene, a frame, a column's name or a path.
        options: The command's flags, such as `auto=True`, `top=500` or `sample_sheet=frame`. An array also takes
            `gene_ids` and `sample_names`, and an AnnData takes `layer`.
    """
    call = call_on("order", data, {"groups": groups, **options})
    result = Order(_native.order(call.request()), call)
    warn_of(result.warnings)
    return result


def score(data: Any, order: Any, groups: Any = None, **options: Any) -> Scores:
    """Scores an `Order`, a list of ids or a file of them. Give the options that the data was prepared with."""
    call = call_on("score", data, {"groups": groups, **options})
    call.options["order"] = _order_file(call, "order", order)
    scores = Scores(json.loads(_native.score(call.request())))
    warn_of(scores.warnings)
    return scores


def compare(data: Any, groups: Any = None, orders: Mapping[str, Any] | None = None, **options: Any) -> Comparison:
    """Runs the `methods` side by side, each `runs` times. `orders` adds orders made elsewhere, by name."""
    call = call_on("compare", data, {"groups": groups, **options})
    if orders:
        files = [_order_file(call, name.replace(",", " "), one) for name, one in orders.items()]
        call.options["orders"] = ",".join(map(os.fspath, files))
    comparison = Comparison(_native.compare(call.request()))
    warn_of(comparison.warnings)
    return comparison


def _order_file(call: Call, name: str, order: Any) -> Any:
    if is_a_path(order):
        return order
    if not isinstance(order, Order):
        call.inputs.add_text(name, "".join(f"{gene}\n" for gene in texts_of(order)))
        return name

    # The row numbers are passed too, because they tell genes with the same id apart.
    rows = [str(row + 1) for row in order._order.rows()]
    table = Frame(["position", "gene", "row"], [texts_of(range(1, len(rows) + 1)), order.genes, rows])
    call.inputs.add_table(name, table.names, table.columns)
    return name

"""What the verbs return."""

import base64
import csv
import html
import io
import json
import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Call
from ._drawable import Drawable
from ._errors import InputError, OutputError, UsageError, warn_of
from ._pictures import room_in, shown_in, width_on_screen
from ._request import Request
from ._wording import in_keywords, warnings_among


class Columns(dict[str, Any]):
    """A table as a dict of its columns."""

    def to_frame(self) -> Any:
        """The table as a pandas frame, with its first column as the index."""
        import pandas

        return pandas.DataFrame(self).set_index(next(iter(self)))


@dataclass(frozen=True)
class Enrichment:
    """A group of which a module holds more genes than chance would give it."""

    group: str
    genes_in_module: int
    genes_in_group: int
    p_value: float
    adjusted_p_value: float
    is_spread: bool = True
    """Whether its genes spread over the module. Only then does a figure name the module after it."""


@dataclass(frozen=True)
class Module:
    """A stretch of the order: `result.genes[module.positions]` are its genes."""

    number: int
    positions: slice
    enriched_groups: list[Enrichment]


class Scores:
    """How good an order is. The scores of groups are None without groups; `report` has the keys of `report.json`."""

    def __init__(self, report: dict[str, Any]) -> None:
        self.report = report
        self.path_length: float = report["path_length"]
        self.band_variance_20: float = report["band_variance_20"]
        self.band_variance_100: float = report["band_variance_100"]
        self.structure: float | None = report["structure"]
        self.mostly_noise: bool = report["mostly_noise"]
        self.group_score: int | None = report["group_score"]
        self.group_reach: float | None = report["group_reach"]
        self.group_score_by_chance: float | None = report["group_score_by_chance"]
        self.warnings: list[str] = warnings_among(report["messages"])

        self.modules: list[Module] = []
        for module in report["modules"]:
            positions = slice(module["first_position"] - 1, module["last_position"])
            enriched = [Enrichment(**group) for group in module["enriched_groups"]]
            self.modules.append(Module(module["module"], positions, enriched))

    def __repr__(self) -> str:
        return f"<Scores: path_length {self.path_length:.6g}, group_score {self.group_score}>"


class Order(Scores, Drawable):
    """The genes in order, with their scores. It can be pickled.

    Attributes:
        genes: Their ids. Genes that were set aside are not among them.
        labels: What the figure calls them.
        rows: The same genes as rows of the data, or columns of an AnnData, counted from 0.
        kept: The same rows, ascending.
        samples: The samples' names, in their order.
        lower_bound: No order is shorter, where the method proves a bound.
    """

    def __init__(self, call: Call) -> None:
        self._request = call.request()
        order = self._order = _native.order(self._request.native())
        super().__init__(json.loads(order.report()))
        self._summary = in_keywords(json.loads(order.summary()))
        self._searches, self._rows_read = order.searches(), order.rows()
        self.genes: list[str] = order.genes()
        self.labels: list[str] = order.labels()
        self.rows: NDArray[np.intp] = _rows_of_the_data(order, call)
        self.kept: NDArray[np.intp] = np.sort(self.rows)
        self.samples: list[str] = order.samples()
        self.lower_bound: float | None = self.report["lower_bound"]

    def __getstate__(self) -> dict[str, Any]:
        """The library's own result cannot be pickled, so all that can be read without drawing is taken from it now."""
        readable = {name: getattr(self, name) for name in ("values", "test", "landmarks", "_table")}
        return {name: value for name, value in vars(self).items() if name not in ("_order", "_picture")} | readable

    @cached_property
    def _order(self) -> _native.Order:
        """This runs only after unpickling."""
        order = _native.restore(self._request.native(), self._searches)
        values = order.values()
        if order.genes() != self.genes or values.shape != self.values.shape or not _are_close(values, self.values):
            cause = "the data of this result has changed since its genes were ordered"
            raise InputError(f"{cause}\n  Order the genes again.")
        return order

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """The values in the order of `genes` and `samples`, after the log step and before any scaling."""
        return self._order.values()

    @cached_property
    def test(self) -> Columns | None:
        """The columns of `test.tsv` for all tested genes. It is None without `test`."""
        text = self._order.table("test.tsv")
        if text is None:
            return None
        return Columns(
            {name: cells if name == "gene" else _numbers(cells) for name, cells in _columns_of(text).items()}
        )

    @cached_property
    def landmarks(self) -> Columns | None:
        """The columns of `landmarks.tsv`, whose positions count from 1. It is None without `landmarks`."""
        text = self._order.table("landmarks.tsv") if self.report["settings"]["figure"].get("landmarks") else None
        if text is None:
            return None
        table = Columns(_columns_of(text))
        for name in ("first", "last", "in_stretch", "in_figure"):
            table[name] = [int(cell) for cell in table[name]]
        table["adjusted_p"] = _numbers(table["adjusted_p"])
        table["drawn"] = [cell == "true" for cell in table["drawn"]]
        return table

    @cached_property
    def _table(self) -> Columns:
        cells = _columns_of(self._order.table("order.tsv") or "")
        table = Columns(gene=self.genes, row=self.rows, label=self.labels)
        ordered = {name: column[: len(self.genes)] for name, column in cells.items()}
        table["distance_to_previous"] = _numbers(ordered["distance_to_previous"])
        table |= {name: ordered[name] for name in ("group", "split") if any(ordered.get(name, ()))}
        if any(ordered.get("module", ())):
            table["module"], table["module_fit"] = list(map(int, ordered["module"])), _numbers(ordered["module_fit"])
            table["in_core"] = [cell == "true" for cell in ordered["in_core"]]
        return table

    def to_frame(self) -> Any:
        """The ordered genes as a pandas frame, with their rows in the data, their labels, groups and modules."""
        return self._table.to_frame()

    def linkage(self) -> NDArray[np.float64]:
        """A tree in SciPy's form whose leaves are exactly this order, for the rows `kept` of the data.

        As in `seaborn.clustermap(frame.iloc[result.kept], row_linkage=result.linkage())`.
        """
        leaves = len(self.rows)
        if self.kept[-1] >= leaves or self.report["genes_read"] > leaves:
            warn_of(["some genes were set aside, so this tree fits only the rows `kept` of the data"])

        nodes = np.concatenate([np.searchsorted(self.kept, self.rows), np.arange(leaves, 2 * leaves - 1)])
        sizes = [1] * leaves
        merges = []
        for (first, second), height in self._order.merges():
            sizes.append(sizes[first] + sizes[second])
            merges.append((nodes[first], nodes[second], height, sizes[-1]))
        return np.array(merges, dtype=np.float64).reshape(-1, 4)

    def _save(self, path: str | os.PathLike[str], options: dict[str, Any]) -> None:
        if Path(path).is_dir() or not Path(path).suffix[1:].isalpha():
            said = self._order.save(self._restyled(options).native(), path)
        else:
            said = self._order.save_heatmap(self._redraw(options), path)
        _warn_of_new(said, self.warnings)

    def _plot(self, ax: Any, options: dict[str, Any]) -> Any:
        room = {} if ax is None else room_in(ax)
        png, _, said = self._order.picture(self._redraw(room | options))
        _warn_of_new(said, self.warnings)
        return shown_in(ax, png)

    @property
    def caption(self) -> str:
        """The figure's legend, ready to paste."""
        return self._picture[1]

    def _redraw(self, options: dict[str, Any]) -> _native.Request:
        """The request for a redraw, which has only the options that are to change."""
        call = Call(options)
        return Request(call.settings_of(call.options), call.inputs, self._request.threads).native()

    def _restyled(self, look: dict[str, Any]) -> Request:
        """This result's request with another look. Its frames and its matrix are left out, since no look names them."""
        for keyword in look:
            if _native.setting_named(keyword) in _native.settings_of("view"):
                cause = f"`{keyword}` changes the view of one figure, and a folder holds the whole result"
                raise UsageError(f"{cause}\n  Save a figure, such as figure.pdf, or give `{keyword}` to `order`.")

        call = Call(look)
        for name, content in self._request.inputs.files.items():
            if isinstance(content, bytes):
                call.inputs.add(name, content)

        given = call.settings_of(call.options)
        overruled = {name for name, _ in given}
        kept = [(name, text) for name, text in self._request.settings if name not in overruled]
        return Request(kept + given, call.inputs, self._request.threads)

    @cached_property
    def _picture(self) -> tuple[bytes, str, str]:
        return self._order.picture(self._redraw({}))

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        png, _, said = self._picture
        _warn_of_new(said, self.warnings)
        return png, {"width": width_on_screen(png)}

    def __repr__(self) -> str:
        return self._summary.rstrip()


class Comparison:
    """How several methods did. `results` has a dict for each, as `pandas.DataFrame` takes them."""

    def __init__(self, comparison: _native.Comparison) -> None:
        self._comparison: _native.Comparison | None = comparison
        self._summary = in_keywords(json.loads(comparison.summary())).rstrip()
        self.report: dict[str, Any] = json.loads(comparison.report())
        self.results: list[dict[str, Any]] = self.report["results"]
        self.tests: list[dict[str, Any]] = self.report["tests"]
        self.winners: dict[str, list[str]] = self.report["winners"]
        self.warnings: list[str] = warnings_among(self.report["messages"])

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_chart": self._chart, "_comparison": None}

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files of `geneorder compare`."""
        if self._comparison is None:
            raise OutputError("a pickled comparison keeps only its numbers and its chart\n  Save it before pickling.")
        _warn_of_new(self._comparison.save(folder), self.warnings)

    @cached_property
    def _chart(self) -> bytes:
        assert self._comparison is not None, "a pickle holds the chart"
        return self._comparison.draw_scores()

    def _repr_html_(self) -> str:
        source = f"data:image/png;base64,{base64.b64encode(self._chart).decode()}"
        return f'<pre>{html.escape(repr(self))}</pre><img width="{width_on_screen(self._chart)}" src="{source}">'

    def __repr__(self) -> str:
        return self._summary


def _warn_of_new(said: str, earlier: list[str]) -> None:
    """`said` has the library's messages as JSON."""
    warn_of(warning for warning in warnings_among(json.loads(said)) if warning not in earlier)


def _columns_of(text: str) -> dict[str, list[str]]:
    header, *lines = csv.reader(io.StringIO(text, newline=""), delimiter="\t")
    return {name: [line[at] for line in lines] for at, name in enumerate(header)}


def _numbers(cells: list[str]) -> NDArray[np.float64]:
    return np.array([float(cell or "nan") for cell in cells])


def _are_close(values: NDArray[np.float64], others: NDArray[np.float64]) -> bool:
    """The last digits of a logarithm may differ between machines."""
    return np.allclose(values, others, rtol=1e-9, atol=1e-12, equal_nan=True)


def _rows_of_the_data(order: _native.Order, call: Call) -> NDArray[np.intp]:
    """A frame may have rows that are no genes, such as a total, so its rows can differ from those of the matrix."""
    rows, table_rows = np.array(order.rows(), dtype=np.intp), order.table_rows()
    if not call.is_on_a_frame or table_rows is None:
        return rows
    # The table's row 0 is the frame's header.
    return np.array(table_rows, dtype=np.intp)[rows] - 1

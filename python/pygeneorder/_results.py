"""What the verbs return."""

import base64
import copy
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
from ._call import Call, is_an_option_of
from ._errors import warn_of

# In a notebook, a figure is shown this much larger than in print.
PIXELS_TO_A_MM = 5


@dataclass(frozen=True)
class Enrichment:
    """A group of which a module holds more genes than chance would give it."""

    group: str
    genes_in_module: int
    genes_in_group: int
    p_value: float
    adjusted_p_value: float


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
        self.warnings: list[str] = report["warnings"]

        self.modules: list[Module] = []
        for module in report["modules"]:
            positions = slice(module["first_position"] - 1, module["last_position"])
            enriched = [Enrichment(**group) for group in module["enriched_groups"]]
            self.modules.append(Module(module["module"], positions, enriched))

    def __repr__(self) -> str:
        return f"<Scores: path_length {self.path_length:.6g}, group_score {self.group_score}>"


class Order(Scores):
    """The genes in order, with their scores.

    Attributes:
        genes: Their ids. Genes that were set aside are not among them.
        labels: What the figure calls them.
        rows: The same genes as rows of the data, or columns of an AnnData, counted from 0.
        kept: The same rows, ascending.
        samples: The samples' names, in their order.
        lower_bound: No order is shorter, where the method proves a bound.
    """

    def __init__(self, order: _native.Order, call: Call) -> None:
        super().__init__(json.loads(order.report()))
        self._order, self._call = order, call
        self.genes: list[str] = order.genes()
        self.labels: list[str] = order.labels()
        self.rows: NDArray[np.intp] = _rows_of_the_data(order, call)
        self.kept: NDArray[np.intp] = np.sort(self.rows)
        self.samples: list[str] = order.samples()
        self.lower_bound: float | None = self.report["lower_bound"]

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """The values in the order of `genes` and `samples`, after the log step and before any scaling."""
        return self._order.values()

    @cached_property
    def test(self) -> dict[str, Any] | None:
        """The columns of `test.tsv` for all tested genes, ready for a pandas or polars frame. None without `test`."""
        text = self._order.test_table()
        if text is None:
            return None
        header, *lines = csv.reader(io.StringIO(text, newline=""), delimiter="\t")
        genes, *numbers = zip(*lines, strict=True)
        columns = [np.array([float(cell or "nan") for cell in column]) for column in numbers]
        return dict(zip(header, [list(genes), *columns], strict=True))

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

    def save(self, path: str | os.PathLike[str], **figure: Any) -> None:
        """Saves the figure as .pdf, .svg, .png, .tiff or .html; or into a folder, all the files of `geneorder order`.

        The options are `preset`, `mark` and those under "Figure" in `geneorder order --help`. They overrule the
        ones given before.
        """
        call = self._restyled(figure)
        if Path(path).is_dir() or not Path(path).suffix[1:].isalpha():
            said = self._order.save(call.request(), path)
        else:
            said = self._order.save_heatmap(call.request(), path)
        warn_of(warning for warning in said if warning not in self.warnings)

    @property
    def caption(self) -> str:
        """The figure's legend, ready to paste."""
        return self._picture[1]

    def _restyled(self, figure: dict[str, Any]) -> Call:
        for name in figure:
            if not is_an_option_of("save", name):
                raise TypeError(
                    f"save() has no option {name!r}; one that changes more than the look belongs in order()"
                )

        call = copy.copy(self._call)
        call.options = {name: value for name, value in (call.options | figure).items() if value is not None}
        return call

    @cached_property
    def _picture(self) -> tuple[bytes, str, list[str]]:
        return self._order.picture(self._call.request())

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        png, _, said = self._picture
        warn_of(said)
        return png, {"width": _width_on_screen(png)}

    def __repr__(self) -> str:
        return self._order.summary().rstrip()


class Comparison:
    """How several methods did. `results` has a dict for each, as `pandas.DataFrame` takes them."""

    def __init__(self, comparison: _native.Comparison) -> None:
        self._comparison = comparison
        self.report: dict[str, Any] = json.loads(comparison.report())
        self.results: list[dict[str, Any]] = self.report["results"]
        self.tests: list[dict[str, Any]] = self.report["tests"]
        self.winners: dict[str, list[str]] = self.report["winners"]
        self.warnings: list[str] = self.report["warnings"]

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the files of `geneorder compare`."""
        said = self._comparison.save(folder)
        warn_of(warning for warning in said if warning not in self.warnings)

    def _repr_html_(self) -> str:
        png = self._comparison.draw_scores()
        source = f"data:image/png;base64,{base64.b64encode(png).decode()}"
        return f'<pre>{html.escape(repr(self))}</pre><img width="{_width_on_screen(png)}" src="{source}">'

    def __repr__(self) -> str:
        return self._comparison.summary().rstrip()


def _rows_of_the_data(order: _native.Order, call: Call) -> NDArray[np.intp]:
    """A frame may have rows that are no genes, such as a total, so its rows can differ from those of the matrix."""
    rows, table_rows = np.array(order.rows(), dtype=np.intp), order.table_rows()
    if not call.is_on_a_frame or table_rows is None:
        return rows
    # The table's row 0 is the frame's header.
    return np.array(table_rows, dtype=np.intp)[rows] - 1


def _width_on_screen(png: bytes) -> int:
    """The width to show a PNG at, from the width and the resolution in its first two chunks."""
    resolution = png.index(b"pHYs") + 4
    pixels, to_a_metre = int.from_bytes(png[16:20], "big"), int.from_bytes(png[resolution : resolution + 4], "big")
    return round(PIXELS_TO_A_MM * 1000 * pixels / to_a_metre)

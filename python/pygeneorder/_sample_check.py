"""What `check` returns."""

import json
import os
from typing import Any

from . import _native
from ._pictures import shown_in, width_on_screen
from ._request import Request
from ._wording import warnings_among


class SampleCheck:
    """The health of the samples. In a notebook, it shows its page.

    Attributes:
        suspects: A dict for each finding, with the `sample`, the `kind` of fault and the `reason`.
        variance: The share of the variance that each annotation explains.
        caption: The page's legend, ready to paste.
        report: All keys of `report.json`.
    """

    def __init__(self, request: Request) -> None:
        self._request = request
        report, self._png = _native.check(request.native())
        self.report: dict[str, Any] = json.loads(report)
        self.suspects: list[dict[str, str]] = self.report["sample_check"]["suspects"]
        self.variance: dict[str, float] = self.report["sample_check"]["variance"]
        self.caption: str = self.report["caption"]
        self.warnings: list[str] = warnings_among(self.report["messages"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the page as a .pdf, .svg, .png or .tiff file, or the files of `geneorder check` to a folder."""
        _native.save_check(self._request.native(), path)

    def plot(self, ax: Any = None) -> Any:
        """Shows the page in a matplotlib axes, as an image, and returns that axes."""
        return shown_in(ax, self._png)

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self._png, {"width": width_on_screen(self._png)}

    def __repr__(self) -> str:
        return "\n".join(f"{one['sample']} {one['reason']}." for one in self.suspects) or "No sample is suspect."

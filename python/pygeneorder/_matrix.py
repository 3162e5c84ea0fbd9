"""A matrix as `read` gives it."""

import json
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._request import HeldMatrix
from ._wording import warnings_among


class Matrix:
    """Values before any log step, with what is known of the genes and the samples. It serves as `data` again."""

    def __init__(self, held: HeldMatrix) -> None:
        self._held, table = held, held.table
        self.genes: list[str] = table.genes()
        self.samples: list[str] = table.samples()
        self.gene_annotations: dict[str, list[str]] = dict(table.gene_annotations())
        self.sample_annotations: dict[str, list[str]] = dict(table.sample_annotations())
        self.warnings: list[str] = warnings_among(json.loads(table.messages()))

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """Genes by samples, with NaN for a missing cell. It is read-only, since a change would not reach the order."""
        values = self._held.table.values()
        values.flags.writeable = False
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        return Matrix, (self._held,)

    def __repr__(self) -> str:
        return f"<Matrix of {len(self.genes):,} genes x {len(self.samples):,} samples>"

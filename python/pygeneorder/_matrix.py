"""A matrix as `read` gives it."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from . import _native


class Matrix:
    """Values before any log step, with what is known of the genes and the samples. It serves as `data` again."""

    def __init__(self, table: _native.Table) -> None:
        self._table = table
        self.genes: list[str] = table.genes()
        self.samples: list[str] = table.samples()
        self.gene_annotations: dict[str, list[str]] = dict(table.gene_annotations())
        self.sample_annotations: dict[str, list[str]] = dict(table.sample_annotations())
        self.warnings: list[str] = table.warnings()

    @cached_property
    def values(self) -> NDArray[np.float64]:
        """Genes by samples, with NaN for a missing cell. It is read-only, since a change would not reach the order."""
        values = self._table.values()
        values.flags.writeable = False
        return values

    def __repr__(self) -> str:
        return f"<Matrix of {len(self.genes):,} genes x {len(self.samples):,} samples>"

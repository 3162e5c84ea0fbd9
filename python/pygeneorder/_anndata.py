"""Takes the values and the annotations of an AnnData, whose rows are the samples or cells."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._call import Call
from ._errors import InputError
from ._frames import is_a, pandas_columns, texts_of
from ._request import HeldMatrix

Entries = tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.float64]]


def add_anndata(call: Call, data: Any) -> None:
    name = call.options.pop("layer", None) or _suitable_layer(data, call.options)
    layers = _layers_of(data)
    if name not in layers:
        raise InputError(f"there is no layer {name!r}\n  Choose from: {', '.join(layers)}.")

    genes = data.raw.var if name == "raw" and name not in data.layers else data.var
    of_genes, of_samples = pandas_columns(genes), pandas_columns(data.obs)
    call.levels |= of_genes.levels
    categories = []
    for column, values in data.obs.items():
        if is_a(values.dtype, "pandas", "CategoricalDtype") and str(column) in of_samples.names:
            levels, colours = texts_of(values.cat.categories), texts_of(data.uns.get(f"{column}_colors", ()))
            categories.append((str(column), levels, colours if len(colours) >= len(levels) else []))

    names = (texts_of(genes.index), texts_of(data.obs_names))
    parts = (_Reader.of(layers[name]), *names, of_genes.annotations(), of_samples.annotations())
    # scanpy leaves this note when it takes the log. It has no number for the natural one.
    base = (data.uns["log1p"].get("base") or math.e) if "log1p" in data.uns and name in ("X", "raw") else None
    call.inputs.set_matrix(HeldMatrix(partial(_table_of, parts, categories, base)))


def _table_of(
    parts: Any, categories: list[tuple[str, list[str], list[str]]], log_base: float | None = None
) -> _native.Table:
    table = _native.Table.sparse(*parts)
    for annotation, levels, colours in categories:
        table = table.with_categories(annotation, levels, colours)
    return table if log_base is None else table.with_log_base(log_base)


def _layers_of(data: Any) -> dict[str, Any]:
    """The layers in the order in which they are preferred."""
    try:
        main = data.X
    except KeyError:
        # A backed file without an X raises this.
        main = None
    layers = {"X": main, "raw": None if data.raw is None else data.raw.X}
    layers |= {name: data.layers[name] for name in sorted(filter(None, data.layers))}
    return {name: values for name, values in layers.items() if values is not None}


def _suitable_layer(data: Any, options: dict[str, Any]) -> str:
    """The layer that the command would take from this AnnData's file."""
    layers = _layers_of(data)
    if not layers:
        raise InputError("the AnnData has no X, raw or layer\n  Give it some values.")
    first_values = [_Reader(values)(0, 100)[2] for values in layers.values()]
    wants_counts = "test" in options or options.get("values") in ("counts", "cell-counts")
    return list(layers)[_native.choose_layer(list(layers), first_values, options.get("auto") is True, wants_counts)]


@dataclass
class _Reader:
    """Gives the entries of a run of cells that are not zero. The user's own matrix is never changed."""

    values: Any

    @staticmethod
    def of(values: Any) -> "_Reader":
        # Taking a few rows of a matrix that is stored by columns is slow, so it is turned once.
        if getattr(values, "format", "csr") != "csr":
            values = (values.to_memory() if hasattr(values, "to_memory") else values).tocsr()
        return _Reader(values)

    def __reduce__(self) -> tuple[Any, ...]:
        """The open file of a backed matrix cannot be pickled, so its values are."""
        return _Reader, (self.values[:],)

    def __call__(self, start: int, stop: int) -> Entries:
        block = self.values[start : min(stop, self.values.shape[0])]
        if hasattr(block, "tocoo"):
            block = block.tocsr(copy=True)
            block.sum_duplicates()
            block = block.tocoo()
            cells, genes, numbers = block.row, block.col, block.data
        else:
            block = np.asarray(block)
            cells, genes = np.nonzero(block)
            numbers = block[cells, genes]
        return genes.astype(np.int64), cells.astype(np.int64) + start, numbers.astype(np.float64)

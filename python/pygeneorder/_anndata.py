"""Takes the values and the annotations of an AnnData, whose rows are the samples or cells."""

from typing import Any

import numpy as np

from . import _native
from ._call import Call, is_an_option_of
from ._errors import InputError, UsageError
from ._frames import Frame, pandas_columns, texts_of

# With `average_by`, a sparse matrix with more values than this is averaged without being made dense.
MOST_MADE_DENSE = 20_000_000
# A file has this limit too.
MOST_CELLS = 250_000_000


def add_anndata(call: Call, data: Any) -> None:
    values = _values_of(data, call.options.pop("layer", None))
    genes, of_genes, of_samples = texts_of(data.var_names), pandas_columns(data.var), pandas_columns(data.obs)
    call.levels |= of_genes.levels | of_samples.levels

    is_sparse, cells = hasattr(values, "toarray"), data.n_obs * data.n_vars
    if is_sparse and cells > MOST_MADE_DENSE and "average_by" in call.options:
        table = _averaged(call, values, genes, of_genes, of_samples)
    elif cells > MOST_CELLS:
        remedy = "Average a sparse one over a column of obs with `average_by`, or keep fewer genes or cells."
        raise InputError(f"the AnnData has {cells:,} values, and {MOST_CELLS:,} is the limit\n  {remedy}")
    else:
        dense = np.asarray(values.toarray() if is_sparse else values, dtype=np.float64)
        samples = texts_of(data.obs_names)
        table = _native.Table(dense.T, genes, samples, of_genes.annotations(), of_samples.annotations())
    call.inputs.set_matrix(table)


def _values_of(data: Any, layer: str | None) -> Any:
    if layer is not None and layer not in data.layers:
        raise InputError(f"there is no layer {layer!r}\n  Choose from: {', '.join(filter(None, data.layers))}.")
    values = data.X if layer is None else data.layers[layer]
    if values is None:
        raise InputError("the AnnData has no X\n  Name its values with `layer`.")
    return values.to_memory() if hasattr(values, "to_memory") else values


def _averaged(call: Call, values: Any, genes: list[str], of_genes: Frame, of_samples: Frame) -> _native.Table:
    """Has the library take the log and average the cells, and then takes both steps out of the call's options."""
    if "sample_sheet" in call.options:
        raise UsageError("sample_sheet cannot be applied to so large a sparse matrix\n  Add its columns to obs.")

    averaging = call.narrowed_to("inspect")
    annotations = of_genes.annotations(), of_samples.annotations()
    table, unit, kind = _native.average_sparse(_canonical_csr(values), genes, *annotations, averaging.request())

    del call.options["average_by"]
    call.options |= {"log": "none", "values": kind}
    if is_an_option_of(call.function, "unit"):
        call.options.setdefault("unit", unit)
    # The means keep the order of their levels, and some of the cells' annotations are gone.
    call.levels = of_genes.levels
    return table


def _canonical_csr(values: Any) -> Any:
    """The matrix by rows, in floating point, and with one entry for each value. The user's own is never changed."""
    rows = values.tocsr()
    if rows.dtype not in (np.float32, np.float64):
        rows = rows.astype(np.float64)
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    return rows

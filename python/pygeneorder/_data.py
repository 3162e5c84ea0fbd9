"""Hands the user's data and groups to a call."""

import os
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from . import _native
from ._anndata import add_anndata
from ._call import Call, is_a_path
from ._errors import InputError, UsageError, warn_of
from ._frames import Frame, is_a, is_a_frame, text_of, texts_of
from ._matrix import Matrix
from ._request import HeldMatrix

TABLE_LAYOUT = {"delimiter": "tab", "decimal": "point", "header": "yes", "header_rows": 1}


def call_on(data: Any, options: Mapping[str, Any]) -> Call:
    call = Call(options)
    if is_a_path(data):
        call.source = os.fspath(data)
    elif isinstance(data, Matrix):
        call.inputs.set_matrix(data._held)
    elif is_a_frame(data):
        _add_frame(call, Frame.of(data))
    elif is_a(data, "anndata", "AnnData"):
        add_anndata(call, data)
    else:
        _add_array(call, data)

    _add_sheet_levels(call)
    if isinstance(call.options.get("genes"), Mapping):
        _add_markers(call, call.options["genes"])
    elif _is_a_mask(call.options.get("genes")):
        call.options["genes"] = _masked_genes(call, call.options["genes"])
    if "groups" in call.options:
        _add_groups(call, call.options.pop("groups"))
    return call


def _add_frame(call: Call, frame: Frame) -> None:
    """A frame is read as its file would be, so that a column of lengths or p-values is not taken for a sample."""
    call.source, call.is_on_a_frame = call.held_table("data", frame), True
    call.options = TABLE_LAYOUT | call.options
    if frame.has_an_index and "long" not in call.options:
        call.options.setdefault("id_column", frame.names[0])


def _add_array(call: Call, data: Any) -> None:
    try:
        values = np.ma.filled(np.ma.asarray(data.toarray() if hasattr(data, "toarray") else data, np.float64), np.nan)
    except (TypeError, ValueError) as cause:
        remedy = "Give an array of numbers, a pandas or polars frame, an AnnData or a path."
        raise InputError(f"the data is no matrix: {cause}\n  {remedy}") from cause
    if values.ndim != 2:
        raise InputError(
            f"the data has the shape {values.shape}\n  Give a row for each gene and a column for each sample."
        )

    has_samples_in_rows = call.options.get("samples_in") == "rows"
    if has_samples_in_rows:
        del call.options["samples_in"]
    if call.options.pop("transpose", False) or has_samples_in_rows:
        values = values.T
    genes = texts_of(call.options.pop("gene_ids", range(values.shape[0])))
    samples = texts_of(call.options.pop("sample_names", range(values.shape[1])))
    call.inputs.set_matrix(HeldMatrix(partial(_native.Table, values, genes, samples, [], [])))


def _add_markers(call: Call, markers: Mapping[Any, Any]) -> None:
    """A mapping from each group to its genes, as scanpy's plots take it, gives a block for each group."""
    pairs = [
        (gene, group) for group, genes in markers.items() for gene in ([genes] if isinstance(genes, str) else genes)
    ]
    table = Frame(["gene", "marker"], [[text_of(pair[at]) for pair in pairs] for at in (0, 1)])
    call.options["genes"] = call.held_table("genes", table)
    call.options.setdefault("split_genes", "marker")


def _is_a_mask(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return len(value) > 0 and all(isinstance(entry, bool | np.bool_) for entry in value)
    return str(getattr(value, "dtype", "")).lower() in ("bool", "boolean")


def _masked_genes(call: Call, mask: Any) -> list[str]:
    """The ids of the genes at which the mask is true. A missing entry counts as false."""
    is_chosen = [text == "True" for text in texts_of(mask)]
    genes, frame = as_read(call).genes, call.inputs.files.get(call.source)

    # A Series goes by its index, since it may come from a table of results in another order.
    names = texts_of(mask.index) if is_a(mask, "pandas", "Series") else []
    has_positions = bool(names) and mask.index.dtype.kind in "iu" and not set(names) <= set(genes)
    if not names or has_positions:
        # A frame may have rows that are no genes, such as a total.
        ids_of_the_frame = texts_of(frame.columns[0]) if isinstance(frame, Frame) else []
        names = ids_of_the_frame if len(is_chosen) != len(genes) and ids_of_the_frame else genes
        if has_positions and sorted(mask.index) == list(range(len(names))):
            is_chosen = [is_chosen[at] for at in np.argsort(mask.index)]
    if len(names) != len(is_chosen):
        cause = f"the mask has {len(is_chosen):,} entries for {len(genes):,} genes"
        raise InputError(f"{cause}\n  Give one for each gene, or a Series whose index has the ids.")

    chosen = dict.fromkeys(name for name, is_true in zip(names, is_chosen, strict=True) if is_true)
    if sum(name in chosen for name in names) > sum(is_chosen):
        warn_of(["the mask chooses some rows of an id that repeats, and all rows of that id are taken"])
    return list(chosen)


def _add_sheet_levels(call: Call) -> None:
    """The order of the levels in the sheet. Only levels that a sample of the data has can be named."""
    sheet = call.options.get("sample_sheet")
    levels = Frame.of(sheet).levels if is_a_frame(sheet) else {}
    if levels:
        # The levels that markers are found for are put in a good order instead.
        levels.pop(call.options.get("markers", ""), None)
        for name, texts in as_read(call).sample_annotations.items():
            if used := [level for level in levels.get(name, []) if level in texts]:
                call.levels[name] = used


def as_read(call: Call) -> Matrix:
    """Reads the matrix with the call's options for reading."""
    return Matrix(HeldMatrix(call.for_reading().request().read))


def _add_groups(call: Call, groups: Any) -> None:
    if isinstance(groups, str) and not os.path.exists(groups) and groups in as_read(call).gene_annotations:
        call.options["group_column"] = groups
    elif is_a_path(groups) or is_a_frame(groups):
        call.options["groups"] = groups
    elif isinstance(groups, Iterable):
        title = text_of(getattr(groups, "name", None)) or "group"
        pairs = _memberships(call, groups)
        table = Frame([f"id of {title}", title], [[text_of(pair[at]) for pair in pairs] for at in (0, 1)])
        call.options |= {"groups": call.held_table("groups", table), "group_column": title}
    else:
        raise UsageError(f"groups is {groups!r}\n  Give a path, a column's name, a mapping, or a group for each gene.")


def _memberships(call: Call, groups: Any) -> list[tuple[object, object]]:
    """The groups as pairs of a gene and a group."""
    is_a_series = is_a(groups, "pandas", "Series")
    if isinstance(groups, Mapping) or (is_a_series and (groups.index.dtype.kind not in "iu" or groups.index.name)):
        pairs: list[tuple[object, object]] = []
        for key, value in groups.items():
            is_a_set = isinstance(value, Iterable) and not isinstance(value, str)
            pairs += [(gene, key) for gene in value] if is_a_set else [(key, value)]
        return pairs

    genes, listed = as_read(call).genes, list(groups)
    if is_a_series and set(texts_of(groups.index)) <= set(genes):
        return list(groups.items())
    if len(listed) != len(genes):
        cause = f"there are {len(listed):,} groups for {len(genes):,} genes"
        raise InputError(f"{cause}\n  Give one for each gene, or a mapping from ids to groups.")
    return list(zip(genes, listed, strict=True))

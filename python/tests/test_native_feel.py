"""Keywords, pickles, frames, masks and matplotlib."""

import inspect
import json
import pickle
import shutil
from pathlib import Path

import anndata
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pygeneorder
import pytest
from conftest import DATASETS
from pygeneorder import InputError, UsageError
from pygeneorder._wording import in_keywords
from scipy import sparse

pytestmark = pytest.mark.filterwarnings("ignore::pygeneorder.GeneorderWarning")


def svg_of(result, folder, **look):
    result.save(folder / "figure.svg", **look)
    return (folder / "figure.svg").read_text(encoding="utf-8")


def test_each_option_is_a_typed_keyword_with_its_help(frame):
    top = inspect.signature(pygeneorder.order).parameters["top"]
    assert (top.kind, top.annotation) == (top.KEYWORD_ONLY, int | None)
    assert "scale: " in pygeneorder.order.__doc__ and "--" not in pygeneorder.order.__doc__
    assert "preset" in inspect.signature(pygeneorder.Order.save).parameters
    assert pygeneorder.order(frame, colors="viridis").report["settings"]["figure"]["colours"] == "viridis"


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        (["add ", {"setting": "auto"}, " or ", {"setting": "scale", "value": "z"}], 'add auto=True or scale="z"'),
        ([{"setting": "width", "value": "297"}, "; ", {"setting": "samples"}], "width=297; `samples`"),
        ([{"setting": "label-column", "value": 'Gene "name"'}], r'label_column="Gene \"name\""'),
        (["the gene --top"], "the gene --top"),
    ],
)
def test_messages_name_keywords(parts, expected):
    assert in_keywords(parts) == expected


def test_warnings_come_before_an_error(frame):
    sheet = pd.DataFrame({"sample": frame.columns[:2], "arm": ["a", "b"]})
    with pytest.warns(pygeneorder.GeneorderWarning) as said, pytest.raises(pygeneorder.InputError, match="replicates"):
        pygeneorder.order(frame, sample_sheet=sheet, test="arm")
    assert "samples of the matrix not in" in str(said[0].message)


@pytest.mark.parametrize(
    "options",
    [
        {"method": "frag-ga", "time_limit": 0.05, "order_samples": True},
        {"method": "olo", "sample_tree": True, "split_genes": "phase", "mark": ["YAL022C"]},
        {"auto": True, "modules": 3, "reverse": True},
    ],
)
def test_a_pickled_result_draws_the_same_figure_in_any_look(frame, phases, tmp_path, options):
    result = pygeneorder.order(frame, phases, **options)
    again = pickle.loads(pickle.dumps(result))
    assert (again.genes, again.samples, repr(again)) == (result.genes, result.samples, repr(result))
    assert svg_of(again, tmp_path, preset="plos") == svg_of(result, tmp_path, preset="plos")
    assert pickle.loads(pickle.dumps(again)).caption == result.caption


def test_a_pickle_outlives_its_file_and_holds_cells_and_matrices(tmp_path, counts):
    file = Path(shutil.copy(DATASETS / "cdc15.csv", tmp_path))
    matrix = pygeneorder.read(file)
    cells = anndata.AnnData(sparse.csr_matrix(counts.T.to_numpy()))
    cells.write_h5ad(tmp_path / "cells.h5ad")
    sources = (file, matrix, cells, anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r"))
    results = [pygeneorder.order(source, top=20) for source in sources]
    stored = pickle.dumps((matrix, results))
    file.unlink()

    matrix_again, again = pickle.loads(stored)
    assert matrix_again.genes == matrix.genes
    assert [one.caption for one in again] == [one.caption for one in results]


def test_a_pickle_of_data_that_has_changed_refuses_to_draw(frame):
    values = frame.to_numpy().copy()
    result = pygeneorder.order(values)
    values *= 2
    again = pickle.loads(pickle.dumps(result))
    np.testing.assert_array_equal(again.values, result.values)
    with pytest.raises(InputError, match="has changed"):
        again.plot()


def test_a_pickled_comparison_keeps_its_numbers(frame):
    comparison = pygeneorder.compare(frame, methods=["olo", "frag-lk"], runs=1)
    again = pickle.loads(pickle.dumps(comparison))
    assert (again.results, again._repr_html_()) == (comparison.results, comparison._repr_html_())


def test_the_order_and_the_test_are_frames(counts):
    sheet = pd.DataFrame({"kind": np.arange(60) % 3}, counts.columns).astype(str).map("type{}".format)
    result = pygeneorder.order(counts, sample_sheet=sheet, test="kind", top=30, modules=3)
    table = result.to_frame()
    assert list(table.index) == result.genes == list(counts.index[table["row"]])
    assert table["module"].is_monotonic_increasing and table["in_core"].any()
    assert table["distance_to_previous"].sum() == pytest.approx(result.path_length, rel=1e-4)
    assert (result.test.to_frame().loc[result.genes, "adjusted_p"] < 0.05).all()


def test_the_figure_is_laid_out_for_its_axes(frame):
    _, (left, right) = plt.subplots(1, 2, figsize=(10, 6))
    assert pygeneorder.order(frame, top=20).plot(right) is right
    box, (height, width, _) = right.get_position(original=True), right.images[0].get_array().shape
    assert (width, height) == pytest.approx((300 * 10 * box.width, 300 * 6 * box.height), abs=3) and not left.images


def test_colours_may_be_tuples_or_a_colormap(frame, phases, tmp_path):
    result = pygeneorder.order(frame, phases, colours=[(0, 0, 1.0), "white", (255, 128, 0)])
    assert all(code in svg_of(result, tmp_path) for code in ("#0000ff", "#ff8000"))
    svg = svg_of(
        result, tmp_path, colours=plt.get_cmap("RdBu_r"), annotation_colours={"phase": {"G1": (0.2, 0.4, 0.6)}}
    )
    assert all(code in svg for code in ("#053061", "#67001f", "#336699"))
    with pytest.raises(UsageError, match="no colour"):
        svg_of(result, tmp_path, colours=[(2.5, 0, 0), "red"])


def test_genes_takes_a_mask(frame):
    mask = frame["alpha0"] > 0.3
    numbered = frame.reset_index()
    for data, genes in [
        (frame, mask),
        (frame, mask[::-1]),
        (frame, mask.to_numpy()),
        (frame, list(mask)),
        (numbered, (numbered["alpha0"] > 0.3)[::-1]),
    ]:
        assert sorted(pygeneorder.order(data, genes=genes).genes) == sorted(frame.index[mask])
    assert list(pygeneorder.order(frame.to_numpy(), genes=mask.to_numpy()).kept) == list(np.flatnonzero(mask))
    with pytest.raises(InputError, match="2 entries for 120 genes"):
        pygeneorder.order(frame, genes=[True, False])


def test_the_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in json.loads((DATASETS.parent / "python/tutorial.ipynb").read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert len(names["differing"].genes) == 40 and "Share of cells" in (tmp_path / "markers.svg").read_text("utf-8")

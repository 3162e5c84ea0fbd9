import subprocess

import anndata
import h5py
import numpy as np
import pandas as pd
import pygeneorder
import pytest
from conftest import COMMAND
from scipy import sparse, stats

pytestmark = pytest.mark.filterwarnings("ignore::pygeneorder.GeneorderWarning")

KINDS = ["T, naive", "B", "NK"]
COLOURS = ["#123456", "#abcdef", "#00ff7f"]


def cells(form=sparse.csr_matrix, genes=80, count=120):
    """Counts in a layer, their logs in raw, and z-scores of half of the genes in X."""
    random = np.random.default_rng(1)
    kinds = np.arange(count) % 3
    rates = 0.2 + 3.0 * (np.arange(genes) % 20 == kinds[:, None]) * (np.arange(genes) < 80)
    counts = random.poisson(rates * random.uniform(0.5, 2, (count, 1))).astype(np.float32)
    logs = np.log1p(counts / counts.sum(1, keepdims=True) * 100)
    obs = pd.DataFrame(index=[f"cell{at}" for at in range(count)])
    obs["kind"] = pd.Categorical.from_codes(2 - kinds, KINDS)
    obs["donor"] = [f"d{at % 4}" for at in range(count)]
    obs["age"] = pd.array([None, *range(1, count)], dtype="Int64")
    obs["is_good"] = kinds > 0

    var = pd.DataFrame(index=[f"g{at}" for at in range(genes)])
    data = anndata.AnnData(form(logs), obs, var, uns={"kind_colors": COLOURS}, layers={"counts": form(counts)})
    data.raw = data.copy()
    data = data[:, : genes // 2].copy()
    data.X = stats.zscore(logs[:, : genes // 2])
    return data, counts, logs


def by_kind(values, data, how):
    return pd.DataFrame(values).groupby(data.obs["kind"].to_numpy()).agg(how).loc[KINDS].T.to_numpy()


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_matrix])
@pytest.mark.parametrize("compression", [None, "gzip", "lzf"])
def test_a_file_an_object_and_a_backed_file_give_the_same_means_and_sums(form, compression, tmp_path):
    data, counts, logs = cells(form)
    data.write_h5ad(tmp_path / "c.h5ad", compression=compression)
    sums = by_kind(counts[:, :40], data, "sum")

    for source in [tmp_path / "c.h5ad", data, anndata.read_h5ad(tmp_path / "c.h5ad", backed="r")]:
        means = pygeneorder.order(source, auto=True, average_by="kind", method="input")
        assert means.samples == KINDS
        np.testing.assert_allclose(means.values, by_kind(logs, data, "mean"), rtol=1e-5)
        summed = pygeneorder.order(source, layer="counts", average_by="kind", method="input")
        np.testing.assert_allclose(summed.values, np.log2(sums / sums.sum(0) * 1e4 + 1), rtol=1e-5)

        annotations = pygeneorder.read(source).sample_annotations
        assert annotations["age"][:2] == ["", "1"] and annotations["is_good"][:2] == ["False", "True"]


@pytest.mark.parametrize("form", [sparse.csr_matrix, sparse.csc_matrix])
def test_the_markers_of_a_large_file_are_those_of_the_rank_sum_test(form, tmp_path):
    data, _, logs = cells(form, genes=2400, count=1800)
    data.write_h5ad(tmp_path / "c.h5ad")
    is_b = (data.obs["kind"] == "B").to_numpy()
    # In single precision, SciPy's smallest P values would be zero.
    logs = logs.astype(np.float64)
    expected = stats.mannwhitneyu(logs[is_b], logs[~is_b], use_continuity=False).pvalue

    for source in [tmp_path / "c.h5ad", data]:
        result = pygeneorder.order(source, auto=True, markers="kind", top=4)
        assert set(result.rows) == {first + kind for first in (0, 20, 40, 60) for kind in range(3)}
        assert result.values.shape == (12, 1800) and result.report["genes_read"] == 2400
        result.save(tmp_path / "out")
        found = pd.read_csv(tmp_path / "out/markers.tsv", sep="\t").query("group == 'B'")
        np.testing.assert_allclose(found["p_value"], expected[found["gene"].str[1:].astype(int)], rtol=1e-5)

        result.save(tmp_path / "f.svg")
        assert all(colour in (tmp_path / "f.svg").read_text() for colour in COLOURS)


def test_a_test_takes_the_counts_and_a_mapping_gives_blocks_of_markers(command, tmp_path):
    data, *_ = cells()
    data.write_h5ad(tmp_path / "c.h5ad")
    report = command("order c.h5ad --auto --average-by kind,donor --test kind --adjust-for donor --no-heatmap")
    result = pygeneorder.order(data, auto=True, average_by=["kind", "donor"], test="kind", adjust_for="donor")
    assert report["layer"] == "counts" and report["test"]["method"].startswith("voom")
    assert result.report["test"] == report["test"]

    blocks = {"NK": ["g0", "g20"], "B": "g1"}
    result = pygeneorder.order(data, layer="raw", genes=blocks, average_by="kind", dots=True)
    assert result.genes[0] == "g1" and "Dot plot of 3 genes" in result.caption


def test_other_hdf5_files_and_unknown_layers_get_a_clear_error(tmp_path):
    with h5py.File(tmp_path / "c.loom", "w") as file:
        file["matrix"] = np.ones((3, 3))
    done = subprocess.run([COMMAND, "inspect", tmp_path / "c.loom"], capture_output=True, text=True)
    assert done.returncode == 1 and "neither an h5ad nor a matrix from Cell Ranger" in done.stderr

    with pytest.raises(pygeneorder.InputError, match="Choose from: X, raw, counts"):
        pygeneorder.order(cells()[0], layer="spliced")

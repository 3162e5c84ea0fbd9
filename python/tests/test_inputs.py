"""Every kind of data gives the command's order."""

import anndata
import numpy as np
import pandas as pd
import polars as pl
import pygeneorder
import pytest
from pygeneorder import InputError
from scipy import sparse

OPTIONS = [
    ({}, ""),
    ({"auto": True, "seed": 3}, "--auto --seed 3"),
    (
        {"method": "frag-ga", "generations": 5, "top": 40, "scale": "z"},
        "--method frag-ga --generations 5 --top 40 --scale z",
    ),
    ({"auto": True, "scale": "none", "distance": "pearson"}, "--auto --scale none --distance pearson"),
]


@pytest.mark.parametrize(("options", "flags"), OPTIONS)
def test_each_kind_of_data_gives_the_commands_order(frame, command, tmp_path, options, flags):
    frame.to_csv(tmp_path / "m.csv")
    report = command(f"order m.csv --no-heatmap --out o {flags}")
    expected = pd.read_csv(tmp_path / "o/order.tsv", sep="\t").query("status == 'ordered'")

    kinds = [
        frame,
        frame.reset_index(),
        frame.astype("Float64"),
        pl.read_csv(tmp_path / "m.csv"),
        anndata.AnnData(frame.T),
        tmp_path / "m.csv",
        pygeneorder.read(str(tmp_path / "m.csv")),
    ]
    for data in kinds:
        result = pygeneorder.order(data, **options)
        assert result.genes == list(expected["gene"]) and result.path_length == report["path_length"]
    for values in (frame.to_numpy(), np.ascontiguousarray(frame), np.ma.masked_invalid(frame), frame.values.tolist()):
        assert list(pygeneorder.order(values, **options).rows) == list(expected["row"] - 1)


def test_other_number_types_and_names_are_taken():
    values = np.array([[0, 0], [6, 8], [3, 4]])
    for data in (
        values,
        values.astype(np.float32),
        sparse.csr_array(values),
        pl.DataFrame(values),
        pd.DataFrame(values),
    ):
        result = pygeneorder.order(data, log="none")
        assert (result.genes, result.path_length) == (["0", "2", "1"], 10)

    named = pygeneorder.order(
        values.T, transpose=True, gene_ids=iter("xyz"), sample_names=["a, b", "c"], samples=["a, b"]
    )
    assert (named.genes, named.samples) == (["x", "z", "y"], ["a, b"])


@pytest.mark.filterwarnings("ignore:these counts have only 80 genes")
def test_a_frames_other_columns_and_total_are_passed_over_and_its_rows_stay_true(counts):
    table = pd.concat([counts.sum().to_frame("Total").T, counts]).assign(Length=range(1000, 1081), symbol="s")
    result = pygeneorder.order(table.rename(index={"Total": "__no_feature"}))
    assert "__no_feature" in repr(result)
    assert result.samples == list(counts.columns) and list(table.index[result.rows]) == result.genes
    assert len(result.genes) == 80


def test_groups_come_in_any_form(frame, phases, tmp_path):
    phases.to_csv(tmp_path / "g.csv")
    order = pygeneorder.order(frame).genes
    expected = int((phases[order].to_numpy()[1:] == phases[order].to_numpy()[:-1]).sum())

    forms = [
        phases.iloc[::-1],
        phases.to_dict(),
        {phase: list(genes.index) for phase, genes in phases.groupby(phases)},
        list(phases),
        phases.reset_index(drop=True),
        pl.Series(list(phases)),
        phases.reset_index(),
        tmp_path / "g.csv",
    ]
    for groups in forms:
        result = pygeneorder.order(frame, groups=groups)
        assert (result.genes, result.group_score) == (order, expected)
    assert pygeneorder.order(frame.assign(phase=phases), groups="phase").group_score == expected
    with pytest.raises(InputError, match="3 groups for 120 genes"):
        pygeneorder.order(frame, groups=["a", "b", "c"])


def test_side_tables_and_lists_can_be_objects(frame):
    series = pd.Categorical(frame.columns.str[:5], ["cdc28", "unused", "alpha", "cdc15"])
    tests = pd.DataFrame({"padj": np.linspace(0.0001, 0.5, 120), "log2FoldChange": 1.5}, frame.index)
    result = pygeneorder.order(
        frame,
        sample_sheet=pd.DataFrame({"series": series}, frame.columns),
        split_samples="series",
        gene_table=pl.DataFrame({"id": list(frame.index), "symbol": list(frame.index.str.lower())}),
        label_column="symbol",
        genes=tests,
        annotation_colours={"series": {"alpha": "teal"}},
    )
    assert set(result.genes) == set(tests.query("padj < 0.05").index)
    assert result.labels == [gene.lower() for gene in result.genes] and result.samples[0] == "cdc28_0"
    assert set(pygeneorder.order(frame, genes=frame.index[:5]).genes) == set(frame.index[:5])


def test_read_gives_values_and_annotations(frame, phases):
    matrix = pygeneorder.read(frame.assign(phase=phases))
    np.testing.assert_array_equal(matrix.values, frame)
    assert (matrix.genes, matrix.samples) == (list(frame.index), list(frame.columns))
    assert matrix.gene_annotations == {"phase": list(phases)}


def test_the_kind_of_values_and_reference_genes_are_options():
    cycles = pd.DataFrame({"before": [18.5, 30.5], "after": [19.5, 25.5]}, index=["GAPDH", "IL6"])
    result = pygeneorder.order(cycles, values="ct", reference_genes=["GAPDH"])

    assert result.report["values"] == "ct"
    assert result.values[list(result.genes).index("IL6")].tolist() == [-12, -6]


def test_the_built_in_symbols_and_terms_need_no_file(frame):
    result = pygeneorder.order(frame, groups="go", species="yeast")
    assert dict(zip(result.genes, result.labels, strict=True))["YAL022C"] == "FUN26"
    assert result.group_score > result.group_score_by_chance


def test_a_named_control_comes_before_the_other_categories(frame):
    sheet = pd.DataFrame({"series": pd.Categorical(frame.columns.str[:5])}, frame.columns)
    # Each series is centred on its own mean, so they do not differ.
    with pytest.warns(pygeneorder.GeneorderWarning, match="only noise between its blocks"):
        result = pygeneorder.order(frame, sample_sheet=sheet, auto=True, test={"series": "cdc28"}, padj=1)
    assert result.samples[0] == "cdc28_0"

"""Trees, figures, files, scores and comparisons."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pygeneorder
import pytest
import seaborn
from pygeneorder import GeneorderWarning, OutputError
from scipy.cluster import hierarchy


def test_seaborn_keeps_the_order_and_cutting_the_tree_gives_the_modules(frame, phases):
    result = pygeneorder.order(frame, groups=phases, modules=4)
    linkage = result.linkage()
    assert hierarchy.is_valid_linkage(linkage, throw=True) and hierarchy.is_monotonic(linkage)

    grid = seaborn.clustermap(frame, row_linkage=linkage, col_cluster=False)
    assert list(grid.data2d.index) == result.genes
    clusters = hierarchy.fcluster(linkage, 4, "maxclust")[result.rows]
    assert list(np.flatnonzero(np.diff(clusters)) + 1) == [module.positions.start for module in result.modules[1:]]
    assert any(module.enriched_groups for module in result.modules)


def test_the_tree_of_a_ward_order_is_scipys(frame):
    complete = frame.fillna(0)
    ours = pygeneorder.order(complete, method="olo").linkage()
    np.testing.assert_allclose(hierarchy.cophenet(ours), hierarchy.cophenet(hierarchy.ward(complete)))


def test_equal_gaps_between_thousands_of_rows_do_not_overflow_the_dendrogram():
    result = pygeneorder.order(np.arange(6000.0)[:, None] * [1, -1], log="none", method="input")
    assert hierarchy.dendrogram(result.linkage(), no_plot=True)["leaves"] == list(result.rows)


def test_with_genes_set_aside_the_tree_fits_the_kept_rows_and_says_so(frame):
    result = pygeneorder.order(frame, top=30)
    with pytest.warns(GeneorderWarning, match="kept"):
        leaves = hierarchy.leaves_list(result.linkage())
    assert list(frame.iloc[result.kept].index[leaves]) == result.genes
    np.testing.assert_array_equal(result.values, frame.iloc[result.rows])


def test_the_figure_and_the_folder_are_the_commands(frame, command, tmp_path):
    frame.to_csv(tmp_path / "m.csv")
    command("order m.csv --top 20 --samples alpha* --title Yeast --italic-genes --export svg --out o")

    result = pygeneorder.order(frame, top=20, samples="alpha*", title="Mice", italic_genes=True)
    result.save(tmp_path / "figure.svg", title="Yeast")
    result.save(tmp_path / "folder", title="Yeast")
    assert (tmp_path / "figure.svg").read_text() == (tmp_path / "o/heatmap.svg").read_text()
    for name in ("order.tsv", "ordered.tsv", "heatmap.png", "caption.txt"):
        assert (tmp_path / "folder" / name).read_bytes() == (tmp_path / "o" / name).read_bytes()
    assert not (tmp_path / "folder/pipeline.toml").exists()

    with pytest.raises(TypeError, match="belongs in order"):
        result.save(tmp_path / "figure.svg", top=5)
    with pytest.raises(OutputError):
        result.save(tmp_path / "m.csv/figure.pdf")


def test_a_notebook_shows_the_figure(frame):
    from IPython.core.formatters import DisplayFormatter

    result = pygeneorder.order(frame.iloc[:10, :5], title="Mice", width=100)
    shown, about = DisplayFormatter().format(result)
    assert "image/png" in shown and about["image/png"]["width"] == 500
    assert "F(n)" in shown["text/plain"] and result.caption.startswith("Mice. Heatmap of 10 genes")


def test_any_order_is_scored(frame, phases):
    result = pygeneorder.order(frame, groups=phases)
    for order in (result, result.genes[::-1]):
        scores = pygeneorder.score(frame, order, groups=phases)
        assert (scores.path_length, scores.group_score) == (pytest.approx(result.path_length), result.group_score)
    assert pygeneorder.score(frame, frame.index).path_length > 1.2 * result.path_length


def test_methods_and_given_orders_are_compared(frame, phases, tmp_path):
    orders = {"as filed": frame.index, "ours": pygeneorder.order(frame)}
    comparison = pygeneorder.compare(frame, phases, orders, methods=["input", "olo"], runs=1, no_heatmap=True)
    lengths = pd.DataFrame(comparison.results).set_index("method")["path_length_best"]
    assert lengths["ours"] < lengths["olo"] < lengths["input"] == lengths["as filed"]
    assert comparison.winners["path_length"] == ["ours"] and "<img" in comparison._repr_html_()

    comparison.save(tmp_path / "c")
    assert len(pd.read_csv(tmp_path / "c/compare.tsv", sep="\t")) == 4


def test_a_test_gives_its_results_and_several_lists_choose_genes():
    values = np.random.default_rng(2).normal(0, 0.1, (40, 6))
    values[:3, 3:] += 2
    frame = pd.DataFrame(values, [f"g{at}" for at in range(40)], list("abcdef"))
    sheet = pd.DataFrame({"arm": ["mock"] * 3 + ["heat"] * 3}, index=frame.columns)

    result = pygeneorder.order(frame, sample_sheet=sheet, test="arm=mock", padj=1e-4)
    results = pd.DataFrame(result.test).set_index("gene")
    assert sorted(result.genes) == ["g0", "g1", "g2"] and len(results) == 40
    assert results.loc["g1", "log2fc_heat"] == pytest.approx(values[1, 3:].mean() - values[1, :3].mean())
    assert pygeneorder.order(frame, top=3).test is None

    lists = [["g1", "g2", "g3"], pd.DataFrame({"gene": ["g2", "g3", "g4"], "padj": [0.01, 0.5, 0.01]})]
    assert sorted(pygeneorder.order(frame, genes=lists).genes) == ["g1", "g2", "g3", "g4"]
    assert pygeneorder.order(frame, genes=lists, genes_in="all").genes == ["g2"]


def test_a_view_of_a_result_is_the_commands_redraw(frame, tmp_path, command):
    halves = pd.DataFrame({"half": np.where(np.arange(frame.shape[1]) < 30, "early", "late")}, frame.columns)
    frame.to_csv(tmp_path / "m.csv")
    halves.to_csv(tmp_path / "halves.csv")
    command("order m.csv --top 30 --scale z --no-heatmap --out r")
    command("heatmap r --sample-sheet halves.csv --samples half=late --modules 2 --out command.svg")

    result = pygeneorder.order(frame, top=30, scale="z")
    result.save(tmp_path / "python.svg", sample_sheet=halves, samples="half=late", modules=2)
    assert (tmp_path / "python.svg").read_text() == (tmp_path / "command.svg").read_text()

    result.save(tmp_path / "all.tsv")
    result.save(tmp_path / "late.tsv", sample_sheet=halves, samples="half=late")
    whole, late = (pd.read_csv(tmp_path / name, sep="\t", index_col=0) for name in ("all.tsv", "late.tsv"))
    assert list(late.index) == result.genes and late.equals(whole[frame.columns[30:]])
    with pytest.raises(pygeneorder.UsageError, match="a folder holds the whole result"):
        result.save(tmp_path / "folder", reverse=True)


def test_landmarks_are_a_table_that_survives_pickling():
    example = Path(__file__).parents[2] / "datasets" / "cell-cycle.csv"
    result = pickle.loads(pickle.dumps(pygeneorder.order(example, auto=True)))
    nucleosome = result.landmarks.to_frame().loc["nucleosome"]
    assert "HTB2" in result.labels[nucleosome["first"] - 1 : nucleosome["last"]]
    assert pygeneorder.order(example, auto=True, top=100, landmarks=False).landmarks is None


def test_a_reviewers_requests_are_keywords(frame, tmp_path):
    protein = frame.iloc[:50, :3].set_axis(["p1", "p2", "p3"], axis=1)
    result = pygeneorder.order(frame, drop_samples=[frame.columns[0]], beside={"Protein": protein})
    first, second = result.genes[:2]
    result.save(tmp_path / "drawn.tsv", rename={second: "Second"}, drop_genes=[first])
    lines = [line.split("\t") for line in (tmp_path / "drawn.tsv").read_text().splitlines()]
    assert lines[0][1] == frame.columns[1] and lines[0][-3:] == ["Protein: p1", "Protein: p2", "Protein: p3"]
    assert lines[1][0] == "Second" and len(lines) == len(frame)

    result.save(tmp_path / "drawn.tsv", beside=["mean", {"Protein": protein}])
    assert (tmp_path / "drawn.tsv").read_text().splitlines()[0].endswith("Mean\tProtein: p1\tProtein: p2\tProtein: p3")

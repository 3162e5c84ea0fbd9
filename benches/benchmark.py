"""The measurements behind docs/performance.md and benches/README.md. Start it through benches/run."""

import argparse
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import mean, median

import checking
import cohorts
import hard_data
import labelled
import landmarks
import last_release
import modules
import nulls
import numpy as np
import single_cells
import sizes
import waiting
from tools import SCRATCH, Lkh, Run, geneorder, in_chromium, in_r, order, plotly_page, profiles, reference, save, table

Rows = Iterator[Sequence[object]]

SETS = {
    "cdc15": ("cdc15.csv", 1357.835),
    "cell-cycle": ("cell-cycle.csv", 2453.030),
    "complexes": ("complexes.csv", 3457.360),
    "gasch": ("gasch.csv.gz", 41913.56),
    "leukaemia": ("leukaemia.csv.gz", 55084.84),
}
GROUPS = {"cdc15": "phases.csv", "cell-cycle": "phases.csv", "complexes": "complexes-groups.csv"}


def matrix(name: str) -> Path:
    return reference(waiting.LARGEST if name == "GSE20986" else f"expression/{SETS[name][0]}")


def repeated(name: str, seeds: range, *flags: object) -> list[Run]:
    return [order(matrix(name), "--seed", seed, *flags) for seed in seeds]


def excess(name: str, lengths: Sequence[float]) -> str:
    return f"{100 * (mean(lengths) / SETS[name][1] - 1):+.3f}%" if name in SETS else "-"


def lengths(runs: list[Run]) -> list[float]:
    return [run.report["path_length"] for run in runs]


def seconds(runs: list[Run]) -> float:
    return median(run.seconds for run in runs)


def cost(runs: list[Run]) -> list[str]:
    """The worst certified gap, the median time and the peak memory."""
    gap, memory = max(run.report["gap_percent"] for run in runs), max(run.megabytes for run in runs)
    return [f"{gap:.3f}%", f"{seconds(runs):.2f}", f"{memory:.0f}"]


def against_lkh(seeds: range) -> Rows:
    for name in SETS:
        peer = Lkh(profiles(matrix(name)))
        # LKH takes minutes for each seed on the largest set.
        theirs = [peer.solve(seed) for seed in (seeds[:1] if name == "leukaemia" else seeds)]
        ours, their_time = repeated(name, seeds), median(run[1] for run in theirs)
        their_excess, ratio = excess(name, [run[0] for run in theirs]), seconds(ours) / their_time
        alone = seconds(repeated(name, seeds, "--threads", 1)) / their_time
        yield (
            name,
            excess(name, lengths(ours)),
            *cost(ours),
            their_excess,
            f"{their_time:.2f}",
            f"{ratio:.3f}",
            f"{alone:.3f}",
        )
    largest = repeated("GSE20986", seeds)
    yield "GSE20986", "-", *cost(largest), "-", "-", f"{seconds(largest) / seconds(ours):.2f} x our leukaemia", "-"


def ablation(seeds: range) -> Rows:
    parts = {
        "nearest fragments alone": "--candidates nearest --population 1 --depth 0",
        "+ local search": "--candidates nearest --population 1",
        "+ the bound's candidates": "--population 1",
        "the default without local search": "--depth 0",
        "the default with moves of 2 steps": "--depth 2",
        "the default with a beam of 1": "--beam 1",
    }
    default = {name: seconds(repeated(name, seeds)) for name in ("cell-cycle", "gasch")}
    for part, flags in parts.items():
        cells = []
        for name, default_seconds in default.items():
            runs = repeated(name, seeds, *flags.split())
            cells += [excess(name, lengths(runs)), f"{seconds(runs) / default_seconds:.2f}"]
        yield part, *cells


def distances(seeds: range) -> Rows:
    default = seconds(repeated("gasch", seeds[:1]))
    for distance in ("euclidean", "pearson", "abs-pearson", "spearman", "cosine", "manhattan"):
        cells = []
        for missing in ("row-mean", "pairwise"):
            if (distance, missing) == ("euclidean", "row-mean"):
                cells += ["-", "1", "-"]
                continue
            runs = repeated("gasch", seeds[:1], "--distance", distance, "--missing", missing)
            gap, _, memory = cost(runs)
            cells += [gap, f"{seconds(runs) / default:.2f}", memory]
        yield distance, *cells


def growth(_seeds: range) -> Rows:
    random = np.random.default_rng(1)
    for genes in (10_000, 25_000, 50_000, 100_000):
        groups = random.integers(0, 50, genes)
        made = save(random.normal(size=(50, 50))[groups] + random.normal(size=(genes, 50)), groups)
        yield f"{genes:,}", *cost([order(made)])


def hard_cases(seeds: range) -> Rows:
    def without_wild_edges(file: Path, seed: int) -> float:
        order(file, "--seed", seed)
        lines = (SCRATCH / "out" / "order.tsv").read_text().splitlines()[2:]
        return sum(step for step in (float(line.split("\t")[3]) for line in lines) if step < 1e6)

    def plain(file: Path, seed: int) -> float:
        return float(order(file, "--seed", seed, "--log", "none").report["path_length"])

    def tour(file: Path, seed: int) -> float:
        return float(geneorder("tsp", file, "--seed", seed).report["length"])

    cases = [
        ("replicate-probes.csv", plain, 134.44),
        ("tight-clusters.csv", plain, 46.47),
        ("one-wild-cell.csv", without_wild_edges, 969),
        ("rbg323.atsp", tour, 1326),
    ]
    for name, measure, known in cases:
        worst = max(measure(reference(f"../cases/solver/{name}"), seed) for seed in seeds)
        yield name, known, f"{worst:.2f}", f"{100 * (worst / known - 1):+.2f}%"


def gaps(seeds: range) -> Rows:
    for name, rows, flags in hard_data.hard_on_the_bound(np.random.default_rng(2)):
        made = save(rows)
        runs = [order(made, "--seed", seed, *flags.split()) for seed in seeds]
        leaves = order(made, "--method", "olo", *flags.split())
        yield name, *cost(runs), f"{max(lengths(runs)) / lengths([leaves])[0]:.3f}"


def wide(seeds: range) -> Rows:
    random = np.random.default_rng(3)
    kinds = {
        "a cohort": hard_data.cohort(2000, 2000, random),
        "sparse counts": hard_data.counts(2000, 2000, -3, random),
    }
    for name, rows in kinds.items():
        made = save(rows)
        reading = seconds([geneorder("inspect", made) for _ in seeds])
        ratios = [seconds([order(made, "--method", method) for _ in seeds]) / reading for method in ("frag-lk", "olo")]
        yield name, f"{reading:.2f}", *(f"{ratio:.1f}" for ratio in ratios)


def leaf_ordering(seeds: range) -> Rows:
    for name in ("cdc15", "cell-cycle", "complexes", "gasch"):
        ours = repeated(name, seeds[:1], "--method", "olo")
        length, time = in_r("olo", profiles(matrix(name)))
        yield (
            name,
            f"{lengths(ours)[0]:.3f}",
            f"{length:.3f}",
            f"{seconds(ours):.2f}",
            f"{time:.2f}",
            f"{seconds(ours) / time:.3f}",
        )


def against_voom(_seeds: range) -> Rows:
    counts = reference(waiting.COUNTS)
    sheet = reference("formats/GSE60450_targets.txt")
    flags = "--auto --test Status=virgin --adjust-for CellType --top 40 --top-by p-value".split()
    ours = seconds([order(counts, "--sample-sheet", sheet, *flags) for _ in range(5)])
    test_alone, with_files = in_r("voom", np.loadtxt(counts, skiprows=1, usecols=range(2, 14)))
    yield tuple(f"{number:.2f}" for number in (ours, test_alone, ours / test_alone, with_files, ours / with_files))


def drawing(_seeds: range) -> Rows:
    def draw(file: Path) -> float:
        return sum(geneorder("heatmap", file, "--out", SCRATCH / figure).seconds for figure in ("h.png", "h.pdf"))

    cell_cycle = profiles(matrix("cell-cycle"))
    for rows in (cell_cycle[:50, :12], cell_cycle[:175], cell_cycle, profiles(matrix("gasch"))):
        made = save(rows)
        ours, (theirs,) = median(draw(made) for _ in range(5)), in_r("pheatmap", rows)
        yield f"{rows.shape[0]:,} x {rows.shape[1]}", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"


def page(seeds: range) -> Rows:
    random = np.random.default_rng(4)
    groups = random.integers(0, 30, 20_000)
    rows = random.normal(size=(30, 128))[groups] + random.normal(size=(len(groups), 128))
    panels = "--group-column group --scale z --method hclust --modules auto --sample-tree --export html"
    order(save(rows, groups), *panels.split())

    ours = in_chromium("page.js", SCRATCH / "out" / "heatmap.html", "geneorder", runs=len(seeds))
    theirs = in_chromium("page.js", plotly_page(rows), "plotly", runs=len(seeds))
    yield "geneorder", *(f"{figure:.2f}" for figure in ours)
    yield "Plotly", *(f"{figure:.2f}" for figure in theirs)
    yield "ratio", *(f"{our / their:.2f}" for our, their in zip(ours, theirs, strict=True))


def objectives(label: str, data: Path, *flags: object) -> Sequence[object]:
    methods = "frag-lk:objective=multiscale,frag-lk:objective=coherent,olo,frag-lk"
    run = geneorder(
        "compare", data, "--methods", methods, "--no-charts", "--no-heatmap", "--out", SCRATCH / "out", *flags
    )
    return label, *(f"{row['group_score_mean']:.1f} / {row['group_reach_mean']:.3f}" for row in run.report["results"])


def yeast_and_planted(_seeds: range) -> Rows:
    def real(name: str, flags: str) -> Sequence[object]:
        return objectives(
            f"{name} `{flags}`", matrix(name), "--groups", reference(f"expression/{GROUPS[name]}"), *flags.split()
        )

    for scale in ("none", "z"):
        yield from (real(name, f"--scale {scale}") for name in GROUPS)
    yield from (real("cell-cycle", flags) for flags in ("--samples alpha*", "--samples cdc28*", "--distance pearson"))
    yield from (real("complexes", flags) for flags in ("--samples 1-40", "--samples 41-79"))

    random = np.random.default_rng(7)
    place, samples = random.random(2000), np.arange(24)
    made = {
        "8 planted groups": (8, lambda groups: random.normal(size=(8, 24))[groups] * 0.7),
        "40 planted groups": (40, lambda groups: random.normal(size=(40, 24))[groups] * 0.7),
        "6 groups that differ only in level": (6, lambda groups: groups[:, None] * 1.0),
        "a cycle of phases": (8, lambda _: 1.5 * np.cos(2 * np.pi * (place[:, None] + samples / 12))),
        "a moving peak": (10, lambda _: 3 * np.exp(-((place[:, None] - samples / 23) ** 2) / 0.02)),
    }
    for label, (count, signal) in made.items():
        groups = (place * count).astype(np.int64)
        rows = signal(groups) + random.normal(size=(len(place), len(samples)))  # type: ignore[no-untyped-call]
        yield objectives(label, save(rows, groups), "--group-column", "group", "--log", "none", "--runs", 2)


def objectives_cost(seeds: range) -> Rows:
    for name in ("cell-cycle", "gasch", "leukaemia", "GSE20986"):
        path = repeated(name, seeds)
        cells = []
        for objective in ("multiscale", "coherent"):
            runs = repeated(name, seeds, "--objective", objective)
            longer = 100 * (mean(lengths(runs)) / mean(lengths(path)) - 1)
            memory = max(run.megabytes for run in runs)
            cells += [f"{seconds(runs) / seconds(path):.2f}", f"{memory:.0f}", f"{longer:+.1f}%"]
        yield name, *cells


def tsplib(_seeds: range) -> Rows:
    optima = dict(line.split() for line in reference("tsplib/optima.tsv").read_text().splitlines()[1:])
    symmetric = ("gr24", "kroA100", "d198", "ts225", "pcb442", "rat783", "pr1002", "pr2392", "fnl4461")
    for file in [f"{name}.tsp" for name in symmetric] + [file for file in optima if file.endswith(".atsp")]:
        length = geneorder("tsp", reference(f"tsplib/{file}"), "--time-limit", 10).report["length"]
        yield file, optima[file], length, f"{100 * (length / int(optima[file]) - 1):.3f}%"


PARTS: dict[str, tuple[str, Callable[[range], Rows]]] = {
    "lkh": (
        "data | F over best known | gap | seconds | MB | LKH's F | LKH's seconds | time ratio | on one thread",
        against_lkh,
    ),
    "release": ("job | seconds | the last release's | time ratio", last_release.side_by_side),
    "waiting": ("threads | seconds | over `inspect`", waiting.first_figure),
    "counts": ("job | R's seconds | time ratio", waiting.against_r),
    "ablation": ("parts | cell-cycle: F | time | gasch: F | time", ablation),
    "distances": ("distance | gap | time | MB | pairwise: gap | time | MB", distances),
    "growth": ("genes | gap | seconds | MB", growth),
    "tenfold": ("input | seconds | at ten times the size | ratio", sizes.tenfold),
    "gmt": ("genes | inspect, seconds | score, over that | with 20 modules", sizes.large_gmt),
    "cases": ("file | yardstick | our F | excess", hard_cases),
    "gaps": ("data | gap | seconds | MB | F over olo's", gaps),
    "wide": ("data | inspect, seconds | frag-lk, over that | olo, over that", wide),
    "olo": ("data | our F | R's F | our seconds | R's seconds | time ratio", leaf_ordering),
    "voom": ("our seconds | limma's test alone | time ratio | with reading and writing | time ratio", against_voom),
    "cohort": ("job | seconds | MB | yardstick | its seconds | time ratio", cohorts.against_polars),
    "samples": ("samples | `inspect`, seconds | `--auto --test`, seconds | MB", cohorts.over_samples),
    "cells": (
        "peer | our seconds | MB | the peer's seconds | MB | time ratio | memory ratio | markers shared",
        single_cells.against_peers,
    ),
    "million": (
        "cells | values | means: seconds | MB | markers: seconds | MB | a redraw, over that",
        single_cells.over_cells,
    ),
    "drawing": ("genes x samples | our seconds | pheatmap's seconds | time ratio", drawing),
    "page": ("page | MB | seconds to open | frames a second: zoomed 2 x | 16 x | 512 x", page),
    "app": (
        "the table comes | MB | seconds until ready | seconds to the figure | over the command's"
        " | other colours, over the figure | modules, over the figure",
        waiting.app,
    ),
    "labelled": (f"method | {labelled.SCORES}", labelled.against_leaf_ordering),
    "few-samples": ("samples | L1 | L10 | L40 | Lbig", labelled.with_few_samples),
    "stability": ("change | multiscale: picture | upside down | olo: picture | upside down", labelled.stability),
    "planted": ("method | on noise | for 3 | for 6 | for 12 | for 25 | recovered, of 276", modules.on_planted),
    "modules": (f"method | {' | '.join(labelled.SETS)} | enriched in all", modules.on_labelled),
    "enriched": ("program | enriched in all, the mean over seeds | range", modules.over_seeds),
    "landmarks": ("data | drawn | terms: multiscale | leaf ordering | complete linkage", landmarks.on_studies),
    "shuffled-ids": ("data | tables with any landmark", landmarks.on_shuffled_ids),
    "landmarks-cost": ("data | seconds | with no facts | ratio", landmarks.cost),
    "nulls": ("data and test | a gene and no warning | a gene and a warning | refused", nulls.false_discoveries),
    "faults": ("study | suspects if untouched | failed libraries | outliers | swaps", checking.planted_faults),
    "labels": ("labels | figures | called noise if split | if averaged", checking.judged_labels),
    "levels": ("levels | seconds | with a batch", nulls.over_levels),
    "groups": ("data | multiscale | coherent | olo | path", yeast_and_planted),
    "objectives-cost": ("data | multiscale: time | MB | F | coherent: time | MB | F", objectives_cost),
    "tsplib": ("instance | optimum | found | excess", tsplib),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all)")
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    for part in arguments.parts or PARTS:
        header, measure = PARTS[part]
        print(f"\n## {part}")
        table(header, measure(range(1, arguments.seeds + 1)))


if __name__ == "__main__":
    main()

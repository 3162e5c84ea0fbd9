"""Single cells beside illico and scanpy. Run with a peer's name and a file, this script does that peer's side."""

import gc
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

import anndata
import numpy as np
import pandas as pd
from scipy import sparse

GENES, TYPES, TOP = 20_000, 12, 5
RUNS = 3
MARKERS = f"--auto --markers type --top {TOP} --average-by type --dots".split()


def made_up_file(path: Path, cells: int, reads: int) -> int:
    """Writes logged counts of cells of twelve types, each with 40 raised genes. Returns how many are not zero."""
    random = np.random.default_rng(1)
    types, levels = np.sort(random.integers(0, TYPES, cells)), random.lognormal(0, 1.5, GENES)
    blocks = []
    for kind in range(TYPES):
        own = levels * np.where(np.arange(GENES) // 40 == kind, 8, 1)
        pool = random.choice(GENES, 5_000_000, p=own / own.sum()).astype(np.int32)
        depths = random.integers(reads // 2, 3 * reads // 2, (types == kind).sum())
        genes = pool[random.integers(0, len(pool), depths.sum())]
        block = sparse.csr_matrix(
            (np.ones(len(genes), np.float32), genes, np.r_[0, depths.cumsum()]), (len(depths), GENES)
        )
        block.sum_duplicates()
        block.data = np.log1p(block.data / np.repeat(depths, np.diff(block.indptr)) * 1e4).astype(np.float32)
        blocks.append(block)

    shuffle = random.permutation(cells)
    obs = pd.DataFrame(
        {"type": pd.Categorical([f"t{kind}" for kind in types[shuffle]])}, [f"c{at}" for at in range(cells)]
    )
    values = sparse.vstack(blocks, "csr")[shuffle]
    anndata.AnnData(values, obs, pd.DataFrame(index=[f"g{at}" for at in range(GENES)])).write_h5ad(path)
    return int(values.nnz)


def with_illico(path: Path) -> pd.DataFrame:
    """Wilcoxon's test alone, with no figure."""
    import illico

    data = anndata.read_h5ad(path)
    tests = illico.asymptotic_wilcoxon(data, is_log1p=True, group_keys="type", n_threads=os.cpu_count())
    return tests[tests["fold_change"] > 1]


def with_scanpy(path: Path) -> pd.DataFrame:
    """scanpy's default, which is a t test, and its dot plot."""
    import scanpy

    data = scanpy.read_h5ad(path)
    scanpy.tl.rank_genes_groups(data, "type")
    plot = scanpy.pl.rank_genes_groups_dotplot(data, n_genes=TOP, dendrogram=False, return_fig=True)
    plot.savefig(path.with_suffix(".png"))
    return plot.dot_color_df.T


def as_a_peer(name: str, path: Path) -> None:
    """Prints the seconds of a second run, which has nothing left to import or to compile, and saves its markers."""
    job = {"illico": with_illico, "scanpy": with_scanpy}[name]
    job(path)
    gc.collect()
    start = time.perf_counter()
    found = job(path)
    print(time.perf_counter() - start)

    if name == "illico":
        found = found.sort_values("z_score", key=abs).groupby(level=0).tail(TOP).droplevel(0)
    found.to_csv(path.with_suffix(".csv"))


def cost_of_a_peer(name: str, path: Path) -> tuple[float, float]:
    """Its seconds and its megabytes."""
    usage = path.with_suffix(".usage")
    command = ["/usr/bin/time", "-f", "%M", "-o", str(usage), sys.executable, __file__, name, str(path)]
    seconds = float(subprocess.run(command, check=True, capture_output=True).stdout.split()[-1])
    return seconds, int(usage.read_text()) / 1000


def against_peers(_seeds: range) -> Iterator[Sequence[object]]:
    """The programs take turns, so all meet the same load."""
    from tools import SCRATCH, geneorder

    path, out = SCRATCH / "cells.h5ad", SCRATCH / "markers"
    made_up_file(path, 80_000, 1500)
    for name in ("illico", "scanpy"):
        rounds = [(geneorder("order", path, *MARKERS, "--out", out), cost_of_a_peer(name, path)) for _ in range(RUNS)]
        ours = median(run.seconds for run, _ in rounds), max(run.megabytes for run, _ in rounds)
        theirs = median(cost[0] for _, cost in rounds), max(cost[1] for _, cost in rounds)

        found = pd.read_csv(out / "ordered.tsv", sep="\t", index_col=0)
        expected = pd.read_csv(path.with_suffix(".csv"), index_col=0)
        yield (
            name,
            *(f"{seconds:.1f} | {megabytes:.0f}" for seconds, megabytes in (ours, theirs)),
            *(f"{our / their:.2f}" for our, their in zip(ours, theirs, strict=True)),
            f"{len(expected.index.intersection(found.index))} of {len(expected)}",
        )


def over_cells(_seeds: range) -> Iterator[Sequence[object]]:
    from tools import SCRATCH, geneorder, order

    path, out = SCRATCH / "cells.h5ad", SCRATCH / "markers"
    for cells in (10_000, 100_000, 1_000_000):
        values = made_up_file(path, cells, 500)
        means, markers = order(path, "--auto", "--average-by", "type"), geneorder("order", path, *MARKERS, "--out", out)
        redraw = geneorder("heatmap", out, "--colours", "viridis", "--out", SCRATCH / "again.png")
        costs = (f"{run.seconds:.2f} | {run.megabytes:.0f}" for run in (means, markers))
        yield f"{cells:,}", f"{values:,}", *costs, f"{redraw.seconds / markers.seconds:.2f}"


if __name__ == "__main__":
    as_a_peer(sys.argv[1], Path(sys.argv[2]))

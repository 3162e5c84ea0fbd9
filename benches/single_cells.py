"""Single cells beside scanpy. Run with a file, this script does scanpy's side."""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import anndata
import numpy as np
import pandas as pd
from scipy import sparse

GENES, TYPES, TOP = 20_000, 12, 5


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


def with_scanpy(path: Path) -> None:
    """Prints the seconds from the file to the figure, which leave out importing scanpy, and saves the means."""
    import scanpy

    start = time.perf_counter()
    data = scanpy.read_h5ad(path)
    scanpy.tl.rank_genes_groups(data, "type", method="wilcoxon", tie_correct=True)
    plot = scanpy.pl.rank_genes_groups_dotplot(data, n_genes=TOP, dendrogram=False, return_fig=True)
    plot.savefig(path.with_suffix(".png"))
    print(time.perf_counter() - start)
    plot.dot_color_df.T.to_csv(path.with_suffix(".csv"))


def against_scanpy(_seeds: range) -> Iterator[Sequence[object]]:
    from tools import SCRATCH, geneorder

    path, usage = SCRATCH / "cells.h5ad", SCRATCH / "usage"
    values = made_up_file(path, 200_000, 1000)
    flags = f"--auto --markers type --top {TOP} --average-by type --dots --out {SCRATCH / 'out'}"
    ours = geneorder("order", path, *flags.split())
    command = ["/usr/bin/time", "-f", "%M", "-o", str(usage), sys.executable, __file__, str(path)]
    seconds = float(subprocess.run(command, check=True, capture_output=True).stdout.split()[-1])
    megabytes = int(usage.read_text()) / 1000

    found = pd.read_csv(SCRATCH / "out" / "ordered.tsv", sep="\t", index_col=0)
    expected = pd.read_csv(path.with_suffix(".csv"), index_col=0)
    shared = len(expected.index.intersection(found.index))
    difference = (found - expected).abs().max(axis=None)
    yield (
        f"200,000 cells, {values:,} values",
        *(f"{figure:.1f}" for figure in (ours.seconds, ours.megabytes, seconds, megabytes)),
        *(f"{ratio:.3f}" for ratio in (ours.seconds / seconds, ours.megabytes / megabytes)),
        f"{shared} of {len(expected)} markers; means within {difference:.0e}",
    )


def memory_of_pseudobulk(_seeds: range) -> Iterator[Sequence[object]]:
    from tools import SCRATCH, order

    path, runs = SCRATCH / "cells.h5ad", []
    for cells in (20_000, 200_000):
        values = made_up_file(path, cells, 1000)
        runs.append(order(path, "--auto", "--average-by", "type"))
        further = f"{(runs[1].megabytes - runs[0].megabytes) * 1e6 / 180_000:.0f}" if len(runs) > 1 else "-"
        yield f"{cells:,}", f"{values:,}", f"{runs[-1].seconds:.2f}", f"{runs[-1].megabytes:.0f}", further


if __name__ == "__main__":
    with_scanpy(Path(sys.argv[1]))

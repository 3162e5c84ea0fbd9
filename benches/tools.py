"""Runs geneorder and its peers, and times them."""

import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from elkai import _elkai
from numpy.typing import NDArray
from plotly import graph_objects

HERE = Path(__file__).resolve().parent
PROGRAM = HERE.parent / "target" / "release" / "geneorder"
_SCRATCH = tempfile.TemporaryDirectory()
SCRATCH = Path(_SCRATCH.name)

Matrix = NDArray[np.float64]


def reference(name: str) -> Path:
    return Path(os.environ["GENEORDER_REFERENCE_DATA"]) / name


@dataclass
class Run:
    report: dict[str, Any]
    seconds: float
    megabytes: float


def geneorder(*arguments: object, program: Path = PROGRAM) -> Run:
    """Runs the command, and measures it from its start to its exit."""
    usage = SCRATCH / "usage"
    command = ["/usr/bin/time", "-f", "%M", "-o", usage, program, *map(str, arguments), "--json"]
    start = time.perf_counter()
    done = subprocess.run(list(map(str, command)), check=True, capture_output=True)
    seconds = time.perf_counter() - start
    return Run(json.loads(done.stdout), seconds, int(usage.read_text()) / 1000)


def order(matrix: Path, *flags: object) -> Run:
    return geneorder("order", matrix, "--no-heatmap", "--out", SCRATCH / "out", *flags)


def profiles(matrix: Path) -> Matrix:
    """The rows that geneorder orders, with each gap filled by the row's mean."""
    order(matrix, "--method", "input")
    lines = (SCRATCH / "out" / "ordered.tsv").read_text().splitlines()[1:]
    rows = np.array([[float(cell or "nan") for cell in line.split("\t")[1:]] for line in lines])
    filled: Matrix = np.where(np.isnan(rows), np.nanmean(rows, axis=1, keepdims=True), rows)
    return filled


class Lkh:
    """LKH-3 on the full matrix and one dummy item. Its time leaves out computing that matrix."""

    def __init__(self, rows: Matrix) -> None:
        self.rows = rows
        squares = (rows**2).sum(axis=1)
        # LKH multiplies its weights by 100 and keeps them in 32 bits.
        scale = 1e6 / (2 * np.linalg.norm(rows - rows.mean(axis=0), axis=1).max())
        lines = ["0 " * (len(rows) + 1)]
        for row, square in zip(rows, squares, strict=True):
            distances = np.sqrt(np.maximum(squares + square - 2 * rows @ row, 0))
            lines.append("0 " + " ".join(map(str, np.rint(distances * scale).astype(int).tolist())))
        self.problem = (
            f"TYPE : TSP\nDIMENSION : {len(lines)}\nEDGE_WEIGHT_TYPE : EXPLICIT\n"
            "EDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n" + "\n".join(lines) + "\n"
        )

    def solve(self, seed: int) -> tuple[float, float]:
        """Returns the length of the path, and the seconds that LKH took."""
        settings = f"RUNS = 1\nMAX_TRIALS = 50\nINITIAL_PERIOD = 100\nSEED = {seed}\nPROBLEM_FILE = :stdin:\n"
        start = time.perf_counter()
        tour = _elkai.solve_problem(settings, self.problem)
        seconds = time.perf_counter() - start
        dummy = tour.index(1)
        path = np.array(tour[dummy + 1 :] + tour[:dummy]) - 2
        return float(np.linalg.norm(np.diff(self.rows[path], axis=0), axis=1).sum()), seconds


def in_r(task: str, rows: Matrix) -> list[float]:
    np.savetxt(SCRATCH / "rows.txt", rows, fmt="%.17g")
    command = ["Rscript", str(HERE / "peers.R"), task, "rows.txt"]
    done = subprocess.run(command, check=True, capture_output=True, cwd=SCRATCH)
    return [float(word) for word in done.stdout.split()]


def plotly_page(rows: Matrix) -> Path:
    """Writes Plotly's heatmap as one offline file. It has only the cells, and a drag pans it."""
    path = SCRATCH / "plotly.html"
    figure = graph_objects.Figure(graph_objects.Heatmap(z=rows.astype(np.float32)), {"dragmode": "pan"})
    figure.write_html(path, config={"displayModeBar": True})
    return path


def in_chromium(script: str, page: Path, *arguments: object, runs: int) -> list[float]:
    """The page's megabytes, and the medians of what the script measures."""
    command = ["node", str(HERE / script), str(page), *map(str, arguments)]
    printed = [subprocess.run(command, check=True, capture_output=True).stdout for _ in range(runs)]
    medians = np.median([[float(word) for word in line.split()] for line in printed], axis=0)
    return [page.stat().st_size / 1e6, *medians]


def save(rows: Matrix, groups: NDArray[np.int64] | None = None, digits: int | None = None) -> Path:
    """A matrix file, with a column `group` if there are any. Without `digits`, it has three decimals."""
    path = SCRATCH / "made.csv"
    with path.open("w") as file:
        start = "gene" if groups is None else "gene,group"
        print(start, *(f"s{sample}" for sample in range(rows.shape[1])), sep=",", file=file)
        for gene, row in enumerate((rows if digits else rows.round(3)).tolist()):
            start = f"g{gene}" if groups is None else f"g{gene},k{groups[gene]}"
            print(start, *(f"{value:.{digits or 6}g}" for value in row), sep=",", file=file)
    return path


def table(header: str, rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, a row as soon as it is measured."""
    print(f"\n| {header} |\n|{' --- |' * (header.count('|') + 1)}")
    for row in rows:
        print("|", " | ".join(map(str, row)), "|", flush=True)

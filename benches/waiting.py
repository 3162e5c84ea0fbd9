"""The jobs that users wait for: alone, beside R, and in a browser."""

import subprocess
from collections.abc import Iterator, Sequence
from statistics import median

import numpy as np
from tools import HERE, SCRATCH, geneorder, in_chromium, in_r, reference

COUNTS = "formats/GSE60450_Lactation-GenewiseCounts.txt"
LARGEST = "formats/GSE20986_series_matrix.txt.gz"


def first_figure(_seeds: range) -> Iterator[Sequence[object]]:
    """The figure and the reading take turns, so both meet the same load."""
    for threads in (2, 1):
        runs = []
        for _ in range(9):
            reading = geneorder("inspect", reference(COUNTS), "--threads", threads)
            auto = geneorder("order", reference(COUNTS), "--auto", "--out", SCRATCH / "auto", "--threads", threads)
            runs.append([auto.seconds, reading.seconds])
        figure_seconds, reading_seconds = np.median(runs, axis=0)
        yield threads, f"{figure_seconds:.2f}", f"{figure_seconds / reading_seconds:.1f}"


def against_r(_seeds: range) -> Iterator[Sequence[object]]:
    ours = median(geneorder("order", reference(COUNTS), "--auto", "--out", SCRATCH / "auto").seconds for _ in range(5))
    (theirs,) = in_r("counts", np.loadtxt(reference(COUNTS), skiprows=1, usecols=range(2, 14)))
    yield "mammary counts to a PNG and a PDF", f"{theirs:.2f}", f"{ours / theirs:.2f}"


def app(_seeds: range) -> Iterator[Sequence[object]]:
    """The app and the command take turns, so both meet the same load."""
    subprocess.run(["node", "web/build.js"], cwd=HERE.parent, check=True, stdout=subprocess.DEVNULL)
    page, counts = HERE.parent / "dist" / "geneorder.html", reference(COUNTS)

    for label, pause in (("two seconds later", 2), ("at once", 0)):
        runs = []
        for _ in range(9):
            command = geneorder("order", counts, "--auto", "--out", SCRATCH / "auto").seconds
            runs.append([*in_chromium("app.js", page, counts, pause, runs=1), command])
        size, ready, figure, colours, modules, command = np.median(runs, axis=0)
        numbers = (ready, figure, figure / command, colours / figure, modules / figure)
        yield label, f"{size:.1f}", *(f"{number:.2f}" for number in numbers)

"""The jobs that users wait for, beside the last release, beside R, and in a browser."""

import shutil
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

import numpy as np
from tools import HERE, PROGRAM, SCRATCH, geneorder, in_chromium, in_r, reference, save

LAST_RELEASE = "a78c9b1"
COUNTS = "formats/GSE60450_Lactation-GenewiseCounts.txt"
LARGEST = "formats/GSE20986_series_matrix.txt.gz"


def last_release() -> Path:
    """Builds the command of the last release, unless that was done before."""
    folder = HERE.parent / "target" / "last-release"
    if not (folder / "geneorder").exists():
        folder.mkdir(parents=True, exist_ok=True)
        source = subprocess.run(["git", "archive", LAST_RELEASE], cwd=HERE.parent, check=True, capture_output=True)
        subprocess.run(["tar", "-x"], input=source.stdout, cwd=folder, check=True)
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=folder, check=True)
        shutil.copy(folder / "target" / "release" / "geneorder", folder)
    return folder / "geneorder"


def in_turns(runs: int, *arguments: object) -> list[float]:
    """The median seconds of this build and of the last release. They take turns, so both meet the same load."""
    programs = (PROGRAM, last_release())
    times = [[geneorder(*arguments, program=program).seconds for program in programs] for _ in range(runs)]
    return [median(column) for column in zip(*times, strict=True)]


def against_the_last_release(seeds: range) -> Iterator[Sequence[object]]:
    def ordering(runs: int, file: Path, flags: str = "") -> list[float]:
        return in_turns(runs, "order", file, "--no-heatmap", "--out", SCRATCH / "waiting", *flags.split())

    def row(job: str, times: list[float], yardstick: list[float] | None = None, name: str = "") -> Sequence[object]:
        ratios = [f"{time / other:.1f} x {name}" for time, other in zip(times, yardstick or [], strict=False)]
        return job, *(f"{time:.2f}" for time in times), f"{times[0] / times[1]:.2f}", *(ratios or ["-", "-"])

    for threads in (2, 1):
        reading = in_turns(9, "inspect", reference(COUNTS), "--threads", threads)
        auto = in_turns(9, "order", reference(COUNTS), "--auto", "--out", SCRATCH / "auto", "--threads", threads)
        yield row(f"mammary counts, `--auto --threads {threads}`, with figures", auto, reading, "`inspect`")

    largest, gasch = reference(LARGEST), reference("expression/gasch.csv.gz")
    yield row("GSE20986", ordering(len(seeds), largest))
    yield row("GSE20986, `--scale z --objective multiscale`", ordering(1, largest, "--scale z --objective multiscale"))
    pairwise = ordering(1, gasch, "--distance spearman --missing pairwise")
    yield row("gasch, pairwise Spearman", pairwise, ordering(len(seeds), gasch, "--distance pearson"), "Pearson")

    random, times = np.random.default_rng(1), []
    for genes, runs in ((10_000, len(seeds)), (100_000, 1)):
        values = random.normal(size=(50, 50))[random.integers(0, 50, genes)] + random.normal(size=(genes, 50))
        times.append(ordering(runs, save(values)))
    yield row("100,000 made-up genes", times[1], times[0], "10,000")


def against_r(_seeds: range) -> Iterator[Sequence[object]]:
    ours = median(geneorder("order", reference(COUNTS), "--auto", "--out", SCRATCH / "auto").seconds for _ in range(5))
    (theirs,) = in_r("counts", np.loadtxt(reference(COUNTS), skiprows=1, usecols=range(2, 14)))
    yield "mammary counts to a PNG and a PDF", f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"


def app(_seeds: range) -> Iterator[Sequence[object]]:
    """The app and the command take turns, so both meet the same load."""
    subprocess.run(["node", "web/build.js"], cwd=HERE.parent, check=True, stdout=subprocess.DEVNULL)
    page, counts = HERE.parent / "dist" / "geneorder.html", reference(COUNTS)

    for label, pause in (("two seconds later", 2), ("at once", 0)):
        runs = []
        for _ in range(9):
            command = geneorder("order", counts, "--auto", "--out", SCRATCH / "auto").seconds
            runs.append([*in_chromium("app.js", page, counts, pause, runs=1), command])
        size, ready, figure, command = np.median(runs, axis=0)
        yield label, f"{size:.1f}", *(f"{number:.2f}" for number in (ready, figure, command, figure / command))

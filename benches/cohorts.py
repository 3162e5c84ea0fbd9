"""Large tables of samples, beside polars, which is the fastest reader of tables that we know."""

import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

import numpy as np
import polars
from tools import SCRATCH, geneorder

GENES = 20_000
RUNS = 5


def made_up_study(folder: Path, samples: int) -> tuple[Path, Path]:
    """Writes the counts of two arms, in which one gene in twenty differs, and their sheet."""
    random = np.random.default_rng(1)
    is_treated = np.arange(samples) % 2 == 1
    changes = np.where(random.random(GENES) < 0.05, random.normal(0, 1, GENES), 0)
    means = random.lognormal(4, 2, (GENES, 1)) * random.lognormal(0, 0.2, samples) * 2 ** np.outer(changes, is_treated)
    counts = random.negative_binomial(5, 5 / (5 + means))

    names = [f"s{at}" for at in range(samples)]
    table = polars.DataFrame(counts, names).insert_column(0, polars.Series("gene", [f"g{at}" for at in range(GENES)]))
    table.write_csv(folder / "cohort.csv")
    polars.DataFrame({"sample": names, "arm": np.where(is_treated, "drug", "mock")}).write_csv(folder / "arms.csv")
    return folder / "cohort.csv", folder / "arms.csv"


def seconds_of_polars(table: Path) -> float:
    start = time.perf_counter()
    polars.read_csv(table)
    return time.perf_counter() - start


def analysis(table: Path, sheet: Path) -> list[object]:
    return ["order", table, "--auto", "--sample-sheet", sheet, "--test", "arm", "--out", SCRATCH / "cohort"]


def against_polars(_seeds: range) -> Iterator[Sequence[object]]:
    """The programs take turns, so all meet the same load. polars is warm, and our times are whole commands."""
    table, sheet = made_up_study(SCRATCH, 1000)
    redraw = ["heatmap", SCRATCH / "cohort", "--colours", "viridis", "--out", SCRATCH / "again.png"]
    seconds_of_polars(table)
    rounds = [
        (seconds_of_polars(table), geneorder("inspect", table), geneorder(*analysis(table, sheet)), geneorder(*redraw))
        for _ in range(RUNS)
    ]
    peer, *jobs = zip(*rounds, strict=True)
    reading, testing, redrawing = (median(run.seconds for run in runs) for runs in jobs)
    for name, runs, seconds, yardstick, its_seconds in (
        ("`inspect`", jobs[0], reading, "`read_csv`", median(peer)),
        ("`--auto --test`, with figures", jobs[1], testing, "`read_csv`", median(peer)),
        ("a redraw in other colours", jobs[2], redrawing, "the analysis", testing),
    ):
        memory = max(run.megabytes for run in runs)
        yield name, f"{seconds:.2f}", f"{memory:.0f}", yardstick, f"{its_seconds:.2f}", f"{seconds / its_seconds:.2f}"


def over_samples(_seeds: range) -> Iterator[Sequence[object]]:
    for samples in (30, 300, 3000):
        table, sheet = made_up_study(SCRATCH, samples)
        reading, testing = geneorder("inspect", table), geneorder(*analysis(table, sheet))
        yield f"{samples:,}", f"{reading.seconds:.2f}", f"{testing.seconds:.2f}", f"{testing.megabytes:.0f}"

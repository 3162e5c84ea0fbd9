"""How often each kind of test finds a gene, and gives no warning, in data in which nothing differs."""

import csv
import gzip
import json
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

import numpy as np
from tools import PROGRAM, SCRATCH, Matrix, reference

DRAWS = 200
# The study's authors excluded these cultures.
FAULTY = {f"WT_rep{number}" for number in (21, 22, 25, 28, 34, 36)}

Sheet = Mapping[str, Sequence[object]]
Study = Callable[[np.random.Generator], tuple[Matrix, Sheet]]


@cache
def wild_type_counts() -> Matrix:
    with gzip.open(reference("replicated/yeast.csv.gz"), "rt") as file:
        header, *rows = csv.reader(file)
    kept = [at for at, name in enumerate(header) if name.startswith("WT") and name not in FAULTY]
    return np.array([[float(row[at]) for at in kept] for row in rows])


def cultures(sheet: Sheet) -> Study:
    """Real replicates of one strain, under the labels of this sheet."""
    samples = len(next(iter(sheet.values())))
    return lambda random: (random.permutation(wild_type_counts(), axis=1)[:, :samples], sheet)


def proteins(random: np.random.Generator) -> tuple[Matrix, Sheet]:
    """Four runs detect down to a limit that is twice that of the other four."""
    logs = random.normal(25, 2, (1000, 1)) + random.normal(0, 0.3, (1000, 8)) + random.normal(0, 0.3, 8)
    limits = np.repeat([22.5, 23.5], 4)
    return np.where(logs > limits, 2**logs, np.nan), {"arm": ["a"] * 4 + ["b"] * 4}


def cells(depth: float, are_logged: bool = False, is_paired: bool = False) -> Study:
    """Eight libraries of 60 cells of three types. Donors, libraries and types differ, and the arms do not."""

    def study(random: np.random.Generator) -> tuple[Matrix, Sheet]:
        genes, library, kind = 400, np.repeat(np.arange(8), 60), np.tile(np.arange(3), 160)
        donor = library % 4 if is_paired else library
        logs = random.normal(0, 1, (genes, 1)) + random.normal(0, 0.3, (genes, 8))[:, donor]
        logs += random.normal(0, 0.1, (genes, 8))[:, library] + random.normal(0, 0.3, (genes, 3))[:, kind]
        counts = random.poisson(depth * np.exp(logs) * random.gamma(4, 0.25, logs.shape)).astype(float)
        # However deep a cell is read, it has lost some of its transcripts.
        counts *= random.random(counts.shape) > (0.4 if depth > 1 else 0)
        sheet = {
            "arm": ["ab"[one // 4] for one in library],
            "donor": [f"d{one}" for one in donor],
            "cell_type": [f"t{one}" for one in kind],
        }
        return np.log1p(counts / counts.sum(axis=0) * 1e4) if are_logged else counts, sheet

    return study


ARMS = list("aaabbbbccc")
FACTORIAL: Sheet = {"arm": list("aaabbbaabb"), "strain": list("xxxxxxyyyy")}
HOURS: Sheet = {"hours": range(0, 48, 4)}
POOLED = "--test arm --average-by donor,arm"
ROUTES: dict[str, tuple[Study, str]] = {
    "cultures, three levels": (cultures({"arm": ARMS}), "--test arm"),
    "cultures, a contrast": (cultures({"arm": ARMS}), "--test arm --contrast c_vs_b"),
    "cultures, an interaction": (cultures(FACTORIAL), "--test arm --interaction strain"),
    "cultures, a trend": (cultures(HOURS), "--test hours"),
    "cultures, a rhythm": (cultures(HOURS), "--test hours --period 24"),
    "proteins, by medians": (proteins, "--test arm --values intensity --normalise median"),
    "proteins, by quantiles": (proteins, "--test arm --values intensity --normalise quantile"),
    "cells by donor": (cells(0.3), POOLED),
    "cells by donor, paired": (cells(0.3, is_paired=True), f"{POOLED} --adjust-for donor"),
    "cells of one type by donor": (cells(0.3), f"{POOLED} --samples cell_type=t0"),
    "deep cells by donor": (cells(100), POOLED),
    "logged cells by donor": (cells(0.3, are_logged=True), POOLED),
    "cells by donor and type": (cells(0.3), "--test arm --average-by donor,cell_type,arm"),
    "cells by type": (cells(0.3), "--test arm --average-by cell_type,arm"),
    "deep cells, not pooled": (cells(100), "--test arm"),
}
# These say nothing of false discoveries, and so excuse none.
NO_EXCUSES = {"counts-of-few-genes", "genes-without-values"}


def save(values: Matrix, sheet: Sheet) -> list[str]:
    names = [f"s{sample}" for sample in range(values.shape[1])]
    with (SCRATCH / "null.csv").open("w") as file:
        print("gene", *names, sep=",", file=file)
        pattern = ",".join(["%.7g"] * len(names))
        file.writelines(f"g{gene},{pattern % tuple(row)}\n" for gene, row in enumerate(values.tolist()))
    with (SCRATCH / "sheet.csv").open("w") as file:
        csv.writer(file).writerows([["sample", *sheet], *zip(names, *sheet.values(), strict=True)])
    return [str(SCRATCH / "null.csv"), "--sample-sheet", str(SCRATCH / "sheet.csv")]


def outcome(files: list[str], flags: str) -> str:
    done = subprocess.run([PROGRAM, "inspect", *files, "--auto", *flags.split(), "--json"], capture_output=True)
    if done.returncode != 0:
        return "refused"
    report = json.loads(done.stdout)
    codes = {message["code"] for message in report["messages"] if message["level"] == "warning"} - NO_EXCUSES
    if report["test"]["genes_passing"] == 0:
        return "none"
    return "warned" if codes else "silent"


def false_discoveries(_seeds: range) -> Iterator[Sequence[object]]:
    for number, (name, (study, flags)) in enumerate(ROUTES.items()):
        outcomes = [outcome(save(*study(np.random.default_rng([number, draw]))), flags) for draw in range(DRAWS)]
        yield name, *(outcomes.count(one) for one in ("silent", "warned", "refused"))


def over_levels(seeds: range) -> Iterator[Sequence[object]]:
    """The time of a test of 1,000 genes with three samples of each level, and with a batch that is removed."""
    for levels in (100, 200, 400, 800):
        samples = np.arange(3 * levels)
        sheet = {"arm": [f"a{one // 3}" for one in samples], "batch": [f"b{one % 3}" for one in samples]}
        files = save(np.random.default_rng(1).normal(8, 1, (1000, len(samples))), sheet)
        row: list[object] = [levels]
        for flags in ("", "--adjust-for batch --remove-batch batch"):
            start = time.perf_counter()
            for _ in seeds:
                outcome(files, f"--values log --test arm {flags}")
            row.append(f"{(time.perf_counter() - start) / len(seeds):.2f}")
        yield row

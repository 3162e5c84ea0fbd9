"""How well the check of the samples finds faults that are planted in real studies, and how it judges labels."""

import csv
import gzip
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from nulls import Sheet, save, wild_type_counts
from tools import Matrix, geneorder, order, reference

PLANTED = 8
MADE_UP_LABELS = 60
COMPARISONS = 60
VIEWS = ("--split-samples", "--average-by")
Random = np.random.Generator


@dataclass
class Study:
    counts: Matrix
    sheet: Sheet

    def conditions(self) -> list[tuple[object, ...]]:
        return list(zip(*self.sheet.values(), strict=True))

    def only(self, samples: Sequence[int]) -> "Study":
        sheet = {name: [cells[at] for at in samples] for name, cells in self.sheet.items()}
        return Study(self.counts[:, samples], sheet)

    def suspects(self) -> set[int]:
        report = geneorder("inspect", *save(self.counts, self.sheet), "--auto").report
        return {int(one["sample"].removeprefix("s")) for one in report["sample_check"]["suspects"]}


def read(name: str) -> Study:
    with gzip.open(reference(f"replicated/{name}.csv.gz"), "rt") as file:
        header, *rows = csv.reader(file)
    with reference(f"replicated/{name}-samples.csv").open() as file:
        titles, *lines = csv.reader(file)
    columns = [header.index(line[0]) for line in lines]
    counts = np.array([[float(row[at]) for at in columns] for row in rows])
    return Study(counts, {title: [line[at] for line in lines] for at, title in enumerate(titles) if at > 0})


@cache
def studies() -> dict[str, Study]:
    """The three series of Arabidopsis count as three studies, and the 96 yeast cultures give three small ones."""
    found = {name: read(name) for name in ("airway", "hoxa1", "p53", "fly", "candida")}
    plants, yeast = read("arabidopsis"), read("yeast")
    for series in ("ManipCLF", "JS", "RNA"):
        own = [at for at, (condition,) in enumerate(plants.conditions()) if str(condition).startswith(series)]
        found[f"arabidopsis {series}"] = plants.only(own)
    for first, size in ((0, 3), (6, 4), (13, 6)):
        own = [start + first + at for start in (0, 48) for at in range(size)]
        found[f"yeast, {size} against {size}"] = yeast.only(own)
    return found


def failed_library(study: Study, counts: Matrix, random: Random) -> set[int]:
    sample = int(random.integers(len(study.conditions())))
    counts[:, sample] = random.multinomial(20_000, counts[:, sample] / counts[:, sample].sum())
    return {sample}


def outlier(study: Study, counts: Matrix, random: Random) -> set[int]:
    """Each gene is off by a log2 factor with a standard deviation of 1."""
    sample = int(random.integers(len(study.conditions())))
    counts[:, sample] = np.round(counts[:, sample] * 2 ** random.normal(0, 1, len(counts)))
    return {sample}


def swap(study: Study, counts: Matrix, random: Random) -> set[int]:
    conditions = study.conditions()
    one = int(random.integers(len(conditions)))
    other = int(random.choice([at for at, own in enumerate(conditions) if own != conditions[one]]))
    counts[:, [one, other]] = counts[:, [other, one]]
    return {one, other}


def times_named(study: Study, plant: Callable[[Study, Matrix, Random], set[int]]) -> int:
    named = 0
    for draw in range(PLANTED):
        counts = study.counts.copy()
        faulty = plant(study, counts, np.random.default_rng(draw))
        named += bool(faulty & replace(study, counts=counts).suspects())
    return named


def planted_faults(_seeds: range) -> Iterator[Sequence[object]]:
    for name, study in studies().items():
        yield name, len(study.suspects()), *(times_named(study, plant) for plant in (failed_library, outlier, swap))


def reports_of_the_views(files: list[str]) -> list[dict[str, Any]]:
    return [order(Path(files[0]), *files[1:], "--auto", "--method", "input", view, "arm").report for view in VIEWS]


def of_two_arms(counts: Matrix) -> list[str]:
    each = counts.shape[1] // 2
    return save(counts, {"arm": ["a"] * each + ["b"] * each})


def weak_comparison(random: Random) -> Matrix:
    """Real cultures of one strain, half of which have 2% to 30% of their reads from the other strain."""
    each, share = int(random.integers(3, 6)), random.uniform(0.02, 0.3)
    counts = random.permutation(wild_type_counts(), axis=1)[:, : 2 * each]
    mutant = mutant_cultures()[:, random.integers(48, size=each)]
    scaled = mutant * counts[:, each:].sum(axis=0) / mutant.sum(axis=0)
    counts[:, each:] = np.round((1 - share) * counts[:, each:] + share * scaled)
    return counts


@cache
def mutant_cultures() -> Matrix:
    return read("yeast").counts[:, 48:]


def pairs_of_conditions() -> Iterator[Matrix]:
    for study in studies().values():
        first = next(iter(study.sheet.values()))
        levels = [[at for at, own in enumerate(first) if own == level] for level in dict.fromkeys(first)]
        for at, one in enumerate(levels):
            for other in levels[:at]:
                each = min(len(one), len(other))
                yield study.counts[:, one[:each] + other[:each]]


def judged_labels(_seeds: range) -> Iterator[Sequence[object]]:
    def called_noise(all_files: Iterator[list[str]]) -> list[int]:
        calls = np.array([[one["mostly_noise"] for one in reports_of_the_views(files)] for files in all_files])
        return [len(calls), *calls.sum(axis=0)]

    def with_ten_genes(tables: Iterator[Matrix]) -> Iterator[list[str]]:
        for files in map(of_two_arms, tables):
            if geneorder("inspect", *files, "--auto", "--test", "arm").report["test"]["genes_passing"] >= 10:
                yield files

    random = np.random.default_rng(1)
    sizes = (2 * int(each) for each in random.integers(2, 7, MADE_UP_LABELS))
    cultures = (random.permutation(wild_type_counts(), axis=1)[:, :size] for size in sizes)
    yield "one strain under made-up labels", *called_noise(map(of_two_arms, cultures))
    yield "two conditions of a study", *called_noise(with_ten_genes(pairs_of_conditions()))
    yield "a weak admixture", *called_noise(with_ten_genes(weak_comparison(random) for _ in range(COMPARISONS)))

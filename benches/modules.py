"""`--modules auto` beside WGCNA and k-means, on planted modules and on real matrices."""

import csv
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import labelled
import numpy as np
from last_release import released_program
from numpy.typing import NDArray
from scipy import stats
from sklearn.cluster import KMeans
from sklearn.metrics import silhouette_score
from tools import PROGRAM, SCRATCH, Matrix, geneorder, in_r, save

# The module of each gene, counted from 1. A gene in no module has 0.
Modules = NDArray[np.int64]

GENES, IN_MODULES = 1500, 1050
# The numbers of samples, each with the correlation between two genes of a module.
STUDIES = ((12, 0.6), (24, 0.6), (60, 0.3))


def planted(count: int, samples: int, correlation: float, seed: int) -> tuple[Matrix, Modules]:
    """The largest module has eight times the genes of the smallest, and 30% of the genes are in none."""
    random = np.random.default_rng([count, samples, seed])
    rows, truth = random.normal(size=(GENES, samples)), np.zeros(GENES, dtype=np.int64)
    weights, start = np.geomspace(8, 1, count), 0
    for module, weight in enumerate(weights, 1):
        genes = slice(start, start + round(IN_MODULES * weight / weights.sum()))
        loadings = np.sqrt(correlation) + random.uniform(-0.1, 0.1, (genes.stop - start, 1))
        rows[genes] = loadings * stats.zscore(random.normal(size=samples)) + np.sqrt(1 - loadings**2) * rows[genes]
        truth[genes], start = module, genes.stop
    shuffle = random.permutation(GENES)
    return stats.zscore(rows[shuffle], axis=1, ddof=1), truth[shuffle]


def ours(rows: Matrix, only_cores: bool = False, seed: int = 1, program: Path = PROGRAM) -> Modules:
    flags = f"--log none --objective multiscale --modules auto --seed {seed} --no-heatmap --out {SCRATCH / 'out'}"
    geneorder("order", save(rows, digits=8), *flags.split(), program=program)
    modules = np.zeros(len(rows), dtype=np.int64)
    with (SCRATCH / "out" / "order.tsv").open() as file:
        for line in csv.DictReader(file, delimiter="\t"):
            if "module" in line and (not only_cores or line["in_core"] == "true"):
                modules[int(line["row"]) - 1] = int(line["module"])
    return modules


def wgcna(rows: Matrix) -> Modules:
    return np.array(in_r("wgcna", rows), dtype=np.int64)


def k_means(rows: Matrix) -> Modules:
    """The number of clusters, from 2 to 30, is the one with the best mean silhouette."""
    tries = [KMeans(count, n_init=3, random_state=1).fit_predict(rows) + 1 for count in range(2, 31)]
    return np.array(max(tries, key=lambda clusters: silhouette_score(rows, clusters)))


METHODS: dict[str, Callable[[Matrix], Modules]] = {
    "`--modules auto`": ours,
    "its cores alone": lambda rows: ours(rows, only_cores=True),
    "WGCNA": wgcna,
    "k-means": k_means,
}


def members_of(modules: Modules) -> list[NDArray[np.bool_]]:
    return [modules == module for module in np.unique(modules[modules > 0])]


def recovered(truth: Modules, found: Modules) -> int:
    """How many of the true modules have a Jaccard index of at least 0.5 with some module that was found."""
    candidates = members_of(found)
    return sum(any(2 * (one & true).sum() >= (one | true).sum() for one in candidates) for true in members_of(truth))


def on_planted(_seeds: range) -> Iterator[Sequence[object]]:
    for name, method in METHODS.items():
        cells, total = [], 0
        for count in (0, 3, 6, 12, 25):
            studies = [planted(count, *study, seed) for study in STUDIES for seed in (1, 2)]
            results = [(truth, method(rows)) for rows, truth in studies]
            counts = [len(members_of(found)) for _, found in results]
            cells.append(f"{min(counts)}-{max(counts)}")
            total += sum(recovered(truth, found) for truth, found in results)
        yield name, *cells, total


def enriched(case: labelled.Case, found: Modules) -> int:
    """How many groups are enriched in some module, among the genes that have a group."""
    has_a_group = np.isin(np.arange(len(found)), np.concatenate(case.members))
    p_values = []
    for inside in members_of(found):
        hits, sizes = np.array([(inside[group].sum(), len(group)) for group in case.members]).T
        p_values.append(stats.hypergeom.sf(hits - 1, has_a_group.sum(), sizes, (inside & has_a_group).sum()))
    return int((stats.false_discovery_control(p_values, axis=None) < 0.05).reshape(len(p_values), -1).any(0).sum())


def on_labelled(_seeds: range) -> Iterator[Sequence[object]]:
    cases = [labelled.load(name, True) for name in labelled.SETS]
    for name, method in METHODS.items():
        found = [method(case.scaled(slice(None))) for case in cases]
        groups = [enriched(case, modules) for case, modules in zip(cases, found, strict=True)]
        yield (
            name,
            *(f"{len(members_of(one))} / {count}" for one, count in zip(found, groups, strict=True)),
            sum(groups),
        )


def over_seeds(seeds: range) -> Iterator[Sequence[object]]:
    """One seed says little, since a module that splits can double the groups that it is enriched in."""
    cases = [labelled.load(name, True) for name in labelled.SETS]
    for name, program in (("this build", PROGRAM), ("the last release", released_program())):
        totals = [
            sum(enriched(case, ours(case.scaled(slice(None)), seed=seed, program=program)) for case in cases)
            for seed in range(1, 2 * len(seeds) + 1)
        ]
        yield name, f"{np.mean(totals):.0f}", f"{min(totals)} to {max(totals)}"

"""Orders of matrices with curated gene groups, scored against those of Ward leaf ordering."""

import contextlib
import csv
import gzip
import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from rastermap import Rastermap
from sklearn.manifold import TSNE
from tools import SCRATCH, Matrix, order, reference, save

Order = NDArray[np.intp]
Orderer = Callable[[Matrix, int], Order]

SETS = ("gasch", "gtex", "hela", "leukaemia", "lopit", "maize", "mammary", "myoblast")
RATIOS = ("gasch", "hela")
SCORES = "L1 | L10 | L40 | Lbig | H50 | band20 | F"


@dataclass
class Case:
    values: Matrix
    members: list[list[int]]
    shares_a_group: NDArray[np.bool_]
    is_scaled: bool

    def scaled(self, samples: Order | slice) -> Matrix:
        """A set of samples is scaled on its own, so that nothing leaks from the others."""
        rows = self.values[:, samples]
        if not self.is_scaled:
            return rows
        centred = rows - rows.mean(axis=1, keepdims=True)
        spreads = centred.std(axis=1, ddof=1, keepdims=True)
        scaled: Matrix = centred / np.where(spreads > 1e-9, spreads, 1)
        return scaled

    def halves(self) -> tuple[Order, Order]:
        shuffled = np.random.RandomState(0).permutation(self.values.shape[1])
        middle = (len(shuffled) + 1) // 2
        return np.sort(shuffled[:middle]), np.sort(shuffled[middle:])


def lines_of(path: Path) -> list[list[str]]:
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
        return list(csv.reader(file))[1:]


def load(name: str, is_scaled: bool) -> Case:
    lines = lines_of(reference(f"labelled/{name}.csv.gz"))
    row_of = {line[0]: row for row, line in enumerate(lines)}

    members: dict[str, list[int]] = {}
    for gene, groups, *_ in lines_of(reference(f"labelled/{name}-groups.csv")):
        for group in filter(None, groups.split(";")):
            members.setdefault(group, []).append(row_of[gene])

    shared = np.zeros((len(lines), len(lines)), dtype=np.bool_)
    for rows in members.values():
        shared[np.ix_(rows, rows)] = True
    np.fill_diagonal(shared, False)
    return Case(np.array([line[1:] for line in lines], dtype=np.float64), [*members.values()], shared, is_scaled)


def group_scores(route: Order, shared: NDArray[np.bool_]) -> list[float]:
    """How often pairs up to 1, 10, 40 and n / 10 rows apart share a group."""
    reaches = (1, 10, 40, len(route) // 10)
    shares = [shared[route[:-apart], route[apart:]].mean() for apart in range(1, max(reaches) + 1)]
    return [float(np.mean(shares[:reach])) for reach in reaches]


def prediction(rows: Matrix, neighbours: int) -> float:
    """The squared correlation of the rows with the means of their neighbours."""
    centred = rows - rows.mean(axis=0)
    guesses = np.empty_like(centred)
    for at in range(len(rows)):
        window = centred[max(at - neighbours // 2, 0) : at + neighbours // 2 + 1]
        guesses[at] = (window.sum(axis=0) - centred[at]) / (len(window) - 1)
    return float((guesses * centred).sum() ** 2 / ((guesses**2).sum() * (centred**2).sum()))


def band_variance(rows: Matrix, bands: int) -> float:
    centred = rows - rows.mean(axis=0)
    between = sum(len(band) * (band.mean(axis=0) ** 2).sum() for band in np.array_split(centred, bands))
    return float(between / (centred**2).sum())


def scores(case: Case, orderer: Orderer, seed: int) -> list[float]:
    rows = case.scaled(slice(None))
    route = orderer(rows, seed)
    seen, unseen = case.halves()
    held_out = prediction(case.scaled(unseen)[orderer(case.scaled(seen), seed)], 50)
    length = float(np.linalg.norm(np.diff(rows[route], axis=0), axis=1).sum())
    return [*group_scores(route, case.shares_a_group), held_out, band_variance(rows[route], 20), length]


def ours(*flags: str) -> Orderer:
    def orderer(rows: Matrix, seed: int) -> Order:
        order(save(rows, digits=17), "--log", "none", "--seed", seed, *flags)
        lines = (SCRATCH / "out" / "order.tsv").read_text().splitlines()[1:]
        return np.array([int(line.split("\t")[2]) - 1 for line in lines])

    return orderer


def t_sne(rows: Matrix, seed: int) -> Order:
    return np.argsort(TSNE(n_components=1, random_state=seed).fit_transform(rows)[:, 0])


def rastermap(rows: Matrix, seed: int) -> Order:
    model = Rastermap(n_clusters=50, n_PCs=min(64, rows.shape[1] - 1), random_state=seed, verbose=False)
    with contextlib.redirect_stdout(io.StringIO()):
        return np.asarray(model.fit(rows.astype(np.float32)).isort)


def all_cases() -> list[Case]:
    return [load(name, True) for name in SETS] + [load(name, False) for name in RATIOS]


def with_few_samples(seeds: range) -> Iterator[Sequence[object]]:
    random, cases = np.random.default_rng(6), [load(name, True) for name in SETS]
    for samples in (6, 7, 8):
        logs = []
        for case in cases:
            for seed in seeds:
                rows = case.scaled(np.sort(random.permutation(case.values.shape[1])[:samples]))
                routes = ours("--objective", "multiscale")(rows, seed), ours("--method", "olo")(rows, seed)
                of_ours, of_leaves = (np.log(group_scores(route, case.shares_a_group)) for route in routes)
                logs.append(of_ours - of_leaves)
        yield samples, *(f"{ratio:.3f}" for ratio in np.exp(np.mean(logs, axis=0)))


def stability(_seeds: range) -> Iterator[Sequence[object]]:
    def picture(rows: Matrix, orderer: Orderer, seed: int) -> Matrix:
        return np.array([band.mean(axis=0) for band in np.array_split(rows[orderer(rows, seed)], 100)])

    random, matrices = np.random.default_rng(8), [case.scaled(slice(None)) for case in all_cases()]
    # Each change keeps this many rows in every hundred, shuffled or not, and has this seed.
    changes = {"the rows shuffled": (100, True, 1), "another seed": (100, False, 2), "1% dropped": (99, False, 1)}
    for change, (kept, is_shuffled, seed) in changes.items():
        cells = []
        for orderer in (ours("--objective", "multiscale"), ours("--method", "olo")):
            both_ways = []
            for rows in matrices:
                chosen = random.permutation(len(rows))[: len(rows) * kept // 100]
                first = picture(rows, orderer, 1)
                second = picture(rows[chosen if is_shuffled else np.sort(chosen)], orderer, seed)
                both_ways.append([np.corrcoef(first.ravel(), way.ravel())[0, 1] for way in (second, second[::-1])])
            cells += [f"{np.max(both_ways, axis=1).mean():.2f}", f"{np.argmax(both_ways, axis=1).mean():.0%}"]
        yield change, *cells


def against_leaf_ordering(seeds: range) -> Iterator[Sequence[object]]:
    cases = all_cases()
    leaves = np.array([scores(case, ours("--method", "olo"), 1) for case in cases])
    methods = [
        ("`multiscale`", ours("--objective", "multiscale"), seeds),
        ("`path`", ours(), seeds[:1]),
        ("`coherent`", ours("--objective", "coherent"), seeds[:1]),
        ("complete linkage", ours("--method", "hclust", "--linkage", "complete"), seeds[:1]),
        ("t-SNE in one dimension", t_sne, seeds[:1]),
        ("Rastermap", rastermap, seeds[:1]),
    ]
    for name, orderer, own_seeds in methods:
        logs = np.log([[scores(case, orderer, seed) for case in cases] for seed in own_seeds] / leaves).mean(axis=0)
        yield name, *(f"{ratio:.3f}" for ratio in np.exp(logs.mean(axis=0)))
        if name == "`multiscale`":
            worst = [*np.exp(logs.min(axis=0)[:-1]), np.exp(logs[:, -1].max())]
            yield "its worst case", *(f"{ratio:.3f}" for ratio in worst)

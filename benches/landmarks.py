"""Landmarks: how many real studies get, how many each order gathers, and how often chance alone gives one."""

import csv
import gzip
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from tools import SCRATCH, geneorder, order, reference

STUDIES = ("gtex", "leukaemia", "myoblast", "lopit", "gasch", "hela", "mammary")
SHUFFLES = 200


def found() -> list[dict[str, str]]:
    with (SCRATCH / "out" / "landmarks.tsv").open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def terms_gathered(matrix: Path, *flags: object) -> int:
    order(matrix, "--auto", "--landmarks", *flags)
    return len({landmark["term"] for landmark in found()})


def on_studies(seeds: range) -> Iterator[Sequence[object]]:
    for study in STUDIES:
        matrix, drawn, terms = reference(f"labelled/{study}.csv.gz"), [], []
        for seed in seeds:
            geneorder("order", matrix, "--auto", "--seed", seed, "--out", SCRATCH / "out")
            drawn.append(sum(landmark["drawn"] == "true" for landmark in found()))
            terms.append(len({landmark["term"] for landmark in found()}))
        of_leaves = terms_gathered(matrix, "--method", "olo")
        of_linkage = terms_gathered(matrix, "--method", "hclust", "--linkage", "complete")
        yield study, f"{min(drawn)} to {max(drawn)}", f"{np.mean(terms):.0f}", of_leaves, of_linkage


def share_with_any(matrix: Path, *flags: object) -> str:
    """The ids are shuffled among the rows, so that no term has anything to do with the values."""
    with gzip.open(matrix, "rt") as file:
        header, *lines = file.read().splitlines()
    ids, values = zip(*(line.split(",", 1) for line in lines), strict=True)
    random, shuffled, with_any = np.random.default_rng(39), SCRATCH / "shuffled.csv", 0
    for _ in range(SHUFFLES):
        shuffled.write_text("\n".join([header, *map(",".join, zip(random.permutation(ids), values, strict=True))]))
        order(shuffled, "--auto", "--landmarks", *flags)
        with_any += len(found()) > 0
    return f"{with_any} of {SHUFFLES}"


def on_shuffled_ids(_seeds: range) -> Iterator[Sequence[object]]:
    yield "gtex", share_with_any(reference("labelled/gtex.csv.gz"))
    sheet = reference("replicated/hoxa1-samples.csv")
    counts = reference("replicated/hoxa1.csv.gz")
    yield "hoxa1, under its test", share_with_any(counts, "--sample-sheet", sheet, "--test", "condition")


def cost(seeds: range) -> Iterator[Sequence[object]]:
    airway = ["--sample-sheet", reference("replicated/airway-samples.csv"), "--test", "dex"]
    jobs: dict[str, list[object]] = {
        "gtex": [reference("labelled/gtex.csv.gz")],
        "airway": [reference("replicated/airway.csv.gz")],
        "airway, under its test": [reference("replicated/airway.csv.gz"), *airway],
    }
    for name, arguments in jobs.items():
        variants: list[list[str]] = [[], ["--species", "none"]]
        times = [
            [geneorder("order", *arguments, "--auto", *more, "--out", SCRATCH / "out").seconds for more in variants]
            for _ in range(3 * len(seeds))
        ]
        with_facts, without = np.median(times, axis=0)
        yield name, f"{with_facts:.2f}", f"{without:.2f}", f"{with_facts / without:.2f}"

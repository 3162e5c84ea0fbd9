"""This build beside the last release, to see that a change has made nothing slower. The manual leaves it out."""

import shutil
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from tools import HERE, PROGRAM, SCRATCH, geneorder, reference, save
from waiting import COUNTS, LARGEST


def released_program() -> Path:
    """Builds the command of the last release, unless that was done before."""
    commit = (HERE.parent / ".ci" / "last-release").read_text().strip()
    folder = HERE.parent / "target" / f"release-{commit}"
    if not (folder / "geneorder").exists():
        folder.mkdir(parents=True, exist_ok=True)
        source = subprocess.run(["git", "archive", commit], cwd=HERE.parent, check=True, capture_output=True)
        subprocess.run(["tar", "-x"], input=source.stdout, cwd=folder, check=True)
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=folder, check=True)
        shutil.copy(folder / "target" / "release" / "geneorder", folder)
    return folder / "geneorder"


def in_turns(job: str, runs: int, *arguments: object) -> Sequence[object]:
    """The two programs take turns, so both meet the same load."""
    programs = (PROGRAM, released_program())
    times = [[geneorder(*arguments, program=program).seconds for program in programs] for _ in range(runs)]
    ours, released = np.median(times, axis=0)
    return job, f"{ours:.2f}", f"{released:.2f}", f"{ours / released:.2f}"


def side_by_side(seeds: range) -> Iterator[Sequence[object]]:
    def ordering(job: str, runs: int, file: Path, flags: str) -> Sequence[object]:
        return in_turns(job, runs, "order", file, "--out", SCRATCH / "released", *flags.split())

    counts, largest, gasch = reference(COUNTS), reference(LARGEST), reference("expression/gasch.csv.gz")
    yield in_turns("mammary counts, `inspect`", 9, "inspect", counts)
    for flags in ("--auto", "--auto --threads 1", "--auto --export svg,tiff,html --preset nature-double"):
        yield ordering(f"mammary counts, `{flags}`", 9, counts, flags)
    for flags in ("", "--scale z --objective multiscale"):
        yield ordering(f"GSE20986 {flags}".strip(), len(seeds), largest, f"--no-heatmap {flags}")
    for flags in ("", "--distance spearman --missing pairwise", "--method olo", "--objective coherent"):
        yield ordering(f"gasch {flags}".strip(), len(seeds), gasch, f"--no-heatmap {flags}")
    yield ordering("cdc15 --method frag-ga", len(seeds), reference("expression/cdc15.csv"), "--method frag-ga")

    random, genes = np.random.default_rng(1), 100_000
    values = random.normal(size=(50, 50))[random.integers(0, 50, genes)] + random.normal(size=(genes, 50))
    yield ordering("100,000 made-up genes", 1, save(values), "--no-heatmap")

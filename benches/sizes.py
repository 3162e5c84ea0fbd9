"""How the time of each reader and scorer grows when its input is ten times the usual size."""

import gzip
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from statistics import median

import numpy as np
import openpyxl
from tools import SCRATCH, geneorder

GENES = 20_000
SAMPLES = 12
RANDOM = np.random.default_rng(5)

Table = Iterable[Sequence[object]]
# A function that takes a multiple of the usual size, writes the input, and returns the command's arguments.
Case = Callable[[int], list[object]]


def write(name: str, rows: Table, head: str = "", foot: str = "") -> Path:
    path = SCRATCH / name
    path.parent.mkdir(exist_ok=True)
    path.write_text(head + "".join("\t".join(map(str, row)) + "\n" for row in rows) + foot)
    return path


def counts(genes: int, samples: int = SAMPLES, corner: str = "gene") -> list[list[object]]:
    values = RANDOM.poisson(RANDOM.lognormal(4, 1, (genes, 1)), (genes, samples)).tolist()
    header: list[object] = [corner, *(f"GSM{sample}" for sample in range(samples))]
    return [header, *([f"g{gene}", *row] for gene, row in enumerate(values))]


def matrix(genes: int = GENES, samples: int = SAMPLES) -> Path:
    return write("m.tsv", counts(genes, samples))


def ids(genes: int) -> list[str]:
    return [f"g{gene}" for gene in RANDOM.permutation(genes)]


def packed(times: int) -> list[object]:
    (SCRATCH / "m.gz").write_bytes(gzip.compress(matrix(times * GENES).read_bytes(), 1))
    return ["inspect", SCRATCH / "m.gz"]


def workbook(times: int) -> list[object]:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in counts(times * GENES // 2):
        sheet.append(row)
    book.save(SCRATCH / "m.xlsx")
    return ["inspect", SCRATCH / "m.xlsx"]


def gct(times: int) -> list[object]:
    rows = ([row[0], "Description", *row[1:]] for row in counts(times * GENES, corner="Name"))
    return ["inspect", write("m.gct", rows, f"#1.2\n{times * GENES}\t{SAMPLES}\n")]


def geo(times: int) -> list[object]:
    head, foot = '!Series_title\t"x"\n!series_matrix_table_begin\n', "!series_matrix_table_end\n"
    return ["inspect", write("geo.txt", counts(times * GENES, corner="ID_REF"), head, foot)]


def soft(times: int) -> list[object]:
    rows = ([row[0], "IDENTIFIER", *row[1:]] for row in counts(times * GENES, corner="ID_REF"))
    return ["inspect", write("m.soft", rows, "^DATASET = GDS1\n!dataset_table_begin\n", "!dataset_table_end\n")]


def long_table(times: int) -> list[object]:
    header, *body = counts(times * GENES)
    rows = ((row[0], sample, value) for row in body for sample, value in zip(header[1:], row[1:], strict=True))
    return ["inspect", write("long.tsv", rows, "gene\tsample\tcount\n")]


def folder(times: int) -> list[object]:
    for sample in range(times * SAMPLES):
        write(f"samples-{times}/s{sample}.txt", counts(GENES, 1)[1:])
    return ["inspect", SCRATCH / f"samples-{times}"]


def cities(times: int) -> list[object]:
    places = RANDOM.integers(0, 10**6, (times * GENES, 2)).tolist()
    head = f"TYPE: TSP\nDIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
    instance = write("a.tsp", ([city, *place] for city, place in enumerate(places, 1)), head)
    tour = write("a.tour", ([city + 1] for city in RANDOM.permutation(len(places))), "TOUR_SECTION\n", "-1\n")
    return ["tsp", instance, "--tour", tour]


def gene_file(flag: str, header: str, cell: Callable[[int], object]) -> Case:
    def case(times: int) -> list[object]:
        rows = ((gene, cell(at)) for at, gene in enumerate(ids(times * GENES)))
        return ["inspect", matrix(times * GENES), flag, write("side.tsv", rows, f"gene\t{header}\n")]

    return case


def sample_file(flag: str, head: str, *cells: object) -> Case:
    def case(times: int) -> list[object]:
        rows = ([f"GSM{sample}", *cells] for sample in RANDOM.permutation(times * 2000))
        return ["inspect", matrix(20, times * 2000), flag, write("side.tsv", rows, head)]

    return case


def gmt(sets: int, genes: int = GENES) -> Path:
    """Gene sets of about 150 genes, with a long tail of larger ones, as MSigDB has."""
    sizes = RANDOM.lognormal(4.4, 1.1, sets).clip(5, 2000)
    members = (RANDOM.choice(genes, int(size), replace=False).tolist() for size in sizes)
    return write("sets.gmt", ([f"set{at}", "na", *(f"g{gene}" for gene in own)] for at, own in enumerate(members)))


def scoring(genes: int, *flags: object) -> list[object]:
    return ["score", matrix(genes), "--order", write("order.txt", ([gene] for gene in ids(genes))), *flags]


def long_names(times: int) -> list[object]:
    header, *body = counts(40)
    rows = [header, *([f"{'word ' * 2000 * times}{row[0]}", *row[1:]] for row in body)]
    rows[0] = [header[0], *(f"{name}{'y' * 10_000 * times}" for name in header[1:])]
    return ["heatmap", write("m.tsv", rows), "--out", SCRATCH / "h.pdf"]


CASES: dict[str, Case] = {
    "a table": lambda times: ["inspect", matrix(times * GENES)],
    "a table of 200 x 2,000, by its width": lambda times: ["inspect", matrix(200, times * 2000)],
    "gzip": packed,
    "GCT": gct,
    "a GEO series": geo,
    "SOFT": soft,
    "a long table": long_table,
    "a workbook of 10,000 x 12": workbook,
    "a folder of 12 files": folder,
    "TSPLIB, with a tour": cities,
    "a table of groups": gene_file("--groups", "group", lambda at: f"k{at % 500}"),
    "a gene table": gene_file("--gene-table", "symbol", lambda at: f"S{at}"),
    "a table of p-values": gene_file("--genes", "padj", lambda at: at % 100 / 1000),
    "a sheet of 2,000 samples": sample_file("--sample-sheet", "sample\tarm\n", "a"),
    "`--samples` with 2,000 names": sample_file("--samples", ""),
    "a GMT of 3,000 sets": lambda times: ["inspect", matrix(), "--groups", gmt(times * 3000)],
    "scoring with it": lambda times: scoring(GENES, "--groups", gmt(times * 3000)),
    "and its enrichment in 20 modules": lambda times: scoring(GENES, "--groups", gmt(times * 3000), "--modules", 20),
    "scoring an order, with modules": lambda times: scoring(times * GENES, "--modules", "auto"),
    "drawing names of 10 kB": long_names,
}


def seconds(arguments: list[object], runs: range) -> float:
    return median(geneorder(*arguments).seconds for _ in runs)


def tenfold(runs: range) -> Iterator[Sequence[object]]:
    for name, case in CASES.items():
        usual, large = (seconds(case(times), runs) for times in (1, 10))
        yield name, f"{usual:.2f}", f"{large:.2f}", f"{large / usual:.1f}"


def large_gmt(runs: range) -> Iterator[Sequence[object]]:
    for genes in (GENES, 3 * GENES):
        groups = ["--groups", gmt(30_000, genes)]
        reading = seconds(["inspect", matrix(genes), *groups], runs)
        ratios = [seconds(scoring(genes, *groups, *flags), runs) / reading for flags in ([], ["--modules", 20])]
        yield f"{genes:,}", f"{reading:.2f}", *(f"{ratio:.1f}" for ratio in ratios)

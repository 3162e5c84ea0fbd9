"""Made-up matrices of the shapes that are hard on a search or on its bound."""

from collections.abc import Iterator

import numpy as np
from tools import Matrix


def clumps(count: int, copies: int, samples: int, spread: float, random: np.random.Generator) -> Matrix:
    centres = np.repeat(random.normal(size=(count, samples)), copies, axis=0)
    rows: Matrix = random.permutation(centres + spread * random.normal(size=centres.shape))
    return rows


def counts(genes: int, samples: int, log_mean: float, random: np.random.Generator) -> Matrix:
    """Overdispersed counts, with abundances that are log-normal around `log_mean`."""
    abundances = np.exp(random.normal(log_mean, 1.3, (genes, 1)))
    return np.asarray(random.poisson(abundances * random.gamma(2, 0.5, (genes, samples))), dtype=np.float64)


def cohort(genes: int, samples: int, random: np.random.Generator) -> Matrix:
    """Values that are made of ten hidden factors and noise."""
    signal = random.normal(size=(genes, 10)) @ random.normal(size=(10, samples))
    rows: Matrix = 0.3 * signal + random.normal(size=(genes, samples))
    return rows


def hard_on_the_bound(random: np.random.Generator) -> Iterator[tuple[str, Matrix, str]]:
    """The awkward matrices, each with its name and the flags to run it with."""
    yield "500 clumps of 10, 10 samples", clumps(500, 10, 10, 0.01, random), "--log none"
    yield "100 clumps of 10, 3 samples", clumps(100, 10, 3, 0.005, random), "--log none"
    yield "20 clumps of 60, 8 samples", clumps(20, 60, 8, 0.02, random), "--log none"
    yield "low counts, 3,000 x 6, Pearson", counts(3000, 6, -0.5, random), "--distance pearson"
    yield "low counts, 3,000 x 12, Pearson", counts(3000, 12, -1.5, random), "--distance pearson"
    yield "sparse counts, 2,000 x 2,000", counts(2000, 2000, -3, random), "--log log-cpm"

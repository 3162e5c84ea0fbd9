"""Orders the genes of an expression matrix, scores the order and draws it."""

from ._errors import GeneorderError, GeneorderWarning, InputError, OutputError, UsageError
from ._matrix import Matrix
from ._native import __version__
from ._results import Comparison, Enrichment, Module, Order, Scores
from ._sample_check import SampleCheck
from ._verbs import check, compare, order, read, score

__all__ = [
    "Comparison",
    "Enrichment",
    "GeneorderError",
    "GeneorderWarning",
    "InputError",
    "Matrix",
    "Module",
    "Order",
    "OutputError",
    "SampleCheck",
    "Scores",
    "UsageError",
    "__version__",
    "check",
    "compare",
    "order",
    "read",
    "score",
]

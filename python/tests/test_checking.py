"""The check of the samples."""

import pickle
from pathlib import Path

import pandas as pd
import pygeneorder
import pytest

FAILED = Path(__file__).parents[2] / "tests" / "cases" / "designs" / "failed-library.csv"


def test_a_failed_library_is_named_with_the_keyword_that_leaves_it_out(tmp_path):
    counts = pd.read_csv(FAILED, index_col=0)
    with pytest.warns(pygeneorder.GeneorderWarning, match="drop_samples"):
        check = pygeneorder.check(counts, dpi=40)
    assert [(one["sample"], one["kind"]) for one in check.suspects] == [("KO_2", "failed")]
    assert "KO_2" in check.caption and check._repr_png_()[0].startswith(b"\x89PNG")

    pickle.loads(pickle.dumps(check)).save(tmp_path / "page.pdf")
    assert (tmp_path / "page.pdf").read_bytes().startswith(b"%PDF")
    assert pygeneorder.check(counts, drop_samples="KO_2", dpi=40).suspects == []

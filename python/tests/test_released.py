"""A program that was written against a release keeps working, and a result that it stored still opens."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest

RELEASED = Path(__file__).parents[2] / "tests/released"


@pytest.mark.parametrize(("release", "figure"), [("a78c9b1", "figure.pdf"), ("5e592ff", "earlier.pdf")])
def test_the_released_program_passes(release, figure, tmp_path):
    subprocess.run([sys.executable, "program.py", tmp_path], cwd=RELEASED / release, check=True)
    assert (tmp_path / figure).read_bytes().startswith(b"%PDF")


def test_a_pickled_result_opens_whole_away_from_its_inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = pickle.loads((RELEASED / "5e592ff/order.pickle").read_bytes())

    assert result.values.shape == (15, 8)
    assert "log2fc_6" in result.test.to_frame().columns
    result.save("again.svg")
    assert all(f">{gene}</text>" in Path("again.svg").read_text(encoding="utf-8") for gene in result.genes)

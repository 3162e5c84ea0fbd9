"""A program that was written against a release keeps working."""

import subprocess
import sys
from pathlib import Path

RELEASE = Path(__file__).parents[2] / "tests/released/a78c9b1"


def test_the_released_program_passes(tmp_path):
    subprocess.run([sys.executable, "program.py", tmp_path], cwd=RELEASE, check=True)
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")

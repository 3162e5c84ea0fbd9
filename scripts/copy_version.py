"""Copies the version of Cargo.toml into the files that cannot refer to it. With --check, fails if one differs."""

import re
import sys
from pathlib import Path

import tomllib

ROOT = Path(__file__).parents[1]

# Each file, with the text that stands before the version at the start of a line.
PLACES = {
    "CITATION.cff": "version: ",
    "Cargo.toml": 'geneorder-solver = { version = "=',
    "r/DESCRIPTION": "Version: ",
}


def main() -> None:
    version = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))["workspace"]["package"]["version"]
    for name, before in PLACES.items():
        text = (ROOT / name).read_text(encoding="utf-8")
        updated, places = re.subn(rf"(?m)(?<=^{re.escape(before)})[\w.-]+", version, text)
        if places != 1:
            sys.exit(f"{name} should have one line that starts with: {before}")
        if "--check" not in sys.argv:
            (ROOT / name).write_text(updated, encoding="utf-8")
        elif updated != text:
            sys.exit(f"{name} does not have version {version}. Run: python scripts/copy_version.py")


if __name__ == "__main__":
    main()

"""Rewrites rustdoc's JSON of a crate as if the crate itself defined what it re-exports from a dependency.

cargo-semver-checks sees one crate at a time. It would report these items as removed, and miss any change to them.
Usage: python scripts/inline_reexports.py CRATE.json DEPENDENCY.json
"""

import json
import sys
from pathlib import Path
from typing import TypeAlias

Json: TypeAlias = "dict[str, Json] | list[Json] | str | int | bool | None"

# Adding this to the dependency's ids keeps them apart from the crate's.
SHIFT = 10_000_000
# In an item, every whole number is an id, except under these keys.
NOT_IDS = ("span", "crate_id", "attrs")
THIS_CRATE = 0


def with_shifted_ids(value: Json) -> Json:
    if isinstance(value, dict):
        return {key: entry if key in NOT_IDS else with_shifted_ids(entry) for key, entry in value.items()}
    if isinstance(value, list):
        return [with_shifted_ids(entry) for entry in value]
    if isinstance(value, int) and not isinstance(value, bool):
        return value + SHIFT
    return value


def main() -> None:
    crate_file, dependency_file = (Path(name) for name in sys.argv[1:])
    crate = json.loads(crate_file.read_text(encoding="utf-8"))
    dependency = json.loads(dependency_file.read_text(encoding="utf-8"))

    new_id_of_path = {}
    for old_id, summary in dependency["paths"].items():
        if summary["crate_id"] == THIS_CRATE:
            new_id_of_path[tuple(summary["path"])] = int(old_id) + SHIFT

    for item in crate["index"].values():
        reexport = item["inner"].get("use")
        if reexport and str(reexport["id"]) in crate["paths"]:
            path = tuple(crate["paths"][str(reexport["id"])]["path"])
            reexport["id"] = new_id_of_path.get(path, reexport["id"])

    for table in ("index", "paths"):
        for old_id, entry in dependency[table].items():
            crate[table][str(int(old_id) + SHIFT)] = with_shifted_ids(entry)
    crate_file.write_text(json.dumps(crate), encoding="utf-8")


if __name__ == "__main__":
    main()

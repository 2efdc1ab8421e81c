"""Fails if a file of the module includes a header that its folder should not know."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A folder may use those of earlier rows, and none of its own row.
LAYERS = (
    ("model/common",),
    ("model/geometry", "model/sharing"),
    ("model/laws", "model/task"),
    ("model/propagation", "model/records"),
    ("model/control",),
    ("model/ledger",),
    ("model/schemes",),
    ("model/network",),
    ("model/mobility", "model/radio", "model/compute", "model/energy"),
    ("model/site",),
    ("model/apps",),
    ("model/deployment",),
    ("helper", "input"),
    ("scenario",),
)
RANKS = {folder: rank for rank, row in enumerate(LAYERS) for folder in row}

# These reach the devices only through model/network.
BEHIND_BOUNDARY = {("model/site", "model/radio"), ("model/apps", "model/radio")}

# These folders are mathematics. Of ns-3 they may reach only objects, attributes, values and logs.
PURE = ("model/geometry", "model/sharing", "model/laws", "model/task", "model/records",
        "model/control", "model/ledger", "model/schemes")
PLAIN_NS3 = {f"{name}.h" for name in
             "boolean double log nstime object pointer string type-id uinteger vector".split()}


def read_includes(path: Path) -> Iterator[tuple[int, str]]:
    """The line and file name of each header of the module or of ns-3."""
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if found := re.match(r'\s*#\s*include\s*(?:"([^"]+)"|<(ns3/[^>]+)>)', line):
            yield number, Path(found[1] or found[2]).name


def find_faults(module: Path) -> Iterator[str]:
    files = sorted(path for path in module.rglob("*") if path.suffix in (".h", ".cc"))
    headers = {path.name: path for path in files if path.suffix == ".h"}
    folders = {path: folder for path in files for folder in RANKS
               if path.is_relative_to(module / folder)}

    def reach(name: str, seen: set[str]) -> set[str]:
        """The headers of ns-3 that come with a header."""
        if name not in headers:
            return {name}
        seen.add(name)
        return {stock for _, other in read_includes(headers[name]) if other not in seen
                for stock in reach(other, seen)}

    for path in files:
        if path not in folders:
            yield f"{path}: its folder has no place in tools/layers.py"
            continue
        own = folders[path]
        for line, name in read_includes(path):
            other = folders.get(headers[name], own) if name in headers else own
            if other != own and (RANKS[other] >= RANKS[own] or (own, other) in BEHIND_BOUNDARY):
                yield f"{path}:{line}: {own} must not include {name} from {other}"
            elif own in PURE and (stock := reach(name, set()) - PLAIN_NS3):
                yield f"{path}:{line}: {own} is mathematics, and must not reach ns3/{min(stock)}"


if __name__ == "__main__":
    sys.exit("\n".join(find_faults(Path(sys.argv[1]))) or 0)

"""Tests of the Python package. ./uav-mec test --pip runs them where pip has installed it."""

import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
sys.path.append(str(EXAMPLES / "python"))
# frozen.py is shared with the tests of the checkout.
sys.path.append(str(Path(__file__).resolve().parents[1]))


def simulators():
    """The processes whose working folder is this test's, zombies among our children too."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if ((process / "comm").read_text().startswith("uav-mec-scen")
                    and (process / "cwd").resolve() == Path.cwd()):
                found.append(int(process.name))
        except OSError:
            pass
    children = Path("/proc/thread-self/children")
    for child in children.read_text().split() if children.exists() else []:
        # Once multiprocessing has spawned a process, it keeps this helper for good.
        if b"resource_tracker" not in Path("/proc", child, "cmdline").read_bytes():
            found.append(int(child))
    return sorted(set(found))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

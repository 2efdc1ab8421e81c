"""Tests of the programs and tools as users call them. ./uav-mec test builds what they need."""

import csv
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("UAV_MEC_BUILD", ROOT / "build"))
BIN = BUILD / "bin"
FRONT = ROOT / "uav-mec"
TRACES = ROOT / "examples" / "traces"
FILES = ("tasks.csv", "slots.csv", "summary.csv", "uds.csv")


def call(*command, status=0, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True,
                          errors="replace", timeout=1500, **options)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def scenario(*flags, **options):
    return call(BIN / "uav-mec-scenario", *flags, **options)


def study(text, *flags, **options):
    Path("s.toml").write_text(text)
    return call(FRONT, "study", "s.toml", *flags, **options)


def rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def summary():
    return rows("results/summary.csv")[0]


def contents(folder="results"):
    return [Path(folder, name).read_bytes() for name in FILES]


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.hookimpl(trylast=True)
def pytest_unconfigure(config):
    if hasattr(config, "workerinput"):
        return
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    failed = len(stats.get("failed", [])) + len(stats.get("error", []))
    print(f"{len(stats.get('passed', []))} passed, {failed} failed")

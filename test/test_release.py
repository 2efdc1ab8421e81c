"""What a user of release 0.1 has must build, open and give the same numbers."""

import csv
import io
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from conftest import BUILD, FILES, FRONT, ROOT, call, rows, scenario

RELEASE = ROOT / "test" / "releases" / "0.1"
VERSIONS = ("uav_mec_version", "ns3_version")


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("prefix")
    call("cmake", "--install", BUILD, "--prefix", folder)
    return folder


@pytest.fixture(scope="module")
def program(prefix, tmp_path_factory):
    folder = tmp_path_factory.mktemp("user")
    call("cmake", "-S", RELEASE / "program", "-B", folder, "-G", "Ninja",
         f"-DCMAKE_PREFIX_PATH={prefix}")
    call("cmake", "--build", folder)
    return folder / "user"


def is_same(old, new):
    """Numbers may differ by the rounding of another processor or maths library."""
    try:
        return float(new) == pytest.approx(float(old), rel=1e-9, abs=0)
    except ValueError:
        return new == old


def assert_same_table(old, new, where):
    assert len(new) == len(old), where
    for number, (old_row, new_row) in enumerate(zip(old, new)):
        assert list(new_row)[:len(old_row)] == list(old_row), f"{where}: new columns go at the end"
        changed = {column: (value, new_row[column]) for column, value in old_row.items()
                   if column not in VERSIONS and not is_same(value, new_row[column])}
        assert not changed, f"{where}, row {number}"


def test_the_program_prints_the_same_numbers(program):
    old = (RELEASE / "program" / "output.txt").read_text().splitlines()
    new = call(program).stdout.splitlines()
    assert [len(line.split()) for line in new] == [len(line.split()) for line in old]
    assert [pair for pair in zip(old, new)
            if not all(map(is_same, pair[0].split(), pair[1].split()))] == []
    assert "turns, ideal" in call(program, "--scheme=turns", "--slots=2").stdout


def test_every_attribute_keeps_its_type_and_default_and_every_source_its_signature(program):
    old = set((RELEASE / "names.txt").read_text().splitlines())
    new = set(call(program, "names").stdout.splitlines())
    # auto is false for every scheme but pipeline, whose results without calibration were wrong.
    calibrate = "attribute ns3::uavmec::Controller::Calibrate BooleanValue"
    assert old - new == {f"{calibrate} false"} and f"{calibrate} auto" in new


def test_each_header_brings_along_what_it_did(prefix):
    for line in (RELEASE / "headers.txt").read_text().splitlines():
        header, *others = line.split()
        used = call("c++", "-std=c++17", "-MM", "-I", prefix / "include",
                    prefix / "include" / "ns3" / header).stdout
        assert set(others) <= set(re.findall(r"uav-mec-[a-z-]+\.h", used)), header


def test_a_result_folder_opens_and_replays():
    shutil.copytree(RELEASE / "results", "old")
    call(FRONT, "report", "old")
    assert '"slot": 4' in Path("old/report.html").read_text()
    scenario("--taskTrace=old/tasks.csv")
    assert ([task["bits"] for task in rows("results/tasks.csv")]
            == [task["bits"] for task in rows("old/tasks.csv")])


def test_the_flags_and_traces_of_a_result_folder_give_it_again():
    shutil.copytree(RELEASE / "traces", "traces")
    summary = rows(RELEASE / "results" / "summary.csv")[0]
    flags = list(summary)[:list(summary).index("attributes")]
    scenario(*(f"--{flag}={summary[flag]}" for flag in flags), "--pcap=0", "--check=0")
    for name in FILES:
        assert_same_table(rows(RELEASE / "results" / name), rows(Path("results", name)), name)


def read_runs(paths):
    runs = {}
    for path in paths:
        with zipfile.ZipFile(path) as archive:
            tables = {name: list(csv.DictReader(io.StringIO(archive.read(name).decode())))
                      for name in archive.namelist()}
        summary = tables["summary.csv"][0]
        runs[" ".join(summary[key] for key in ("scheme", "fidelity", "slots", "RngRun"))] = tables
    return runs


def test_a_study_resumes_in_its_folder_and_gives_the_same_numbers():
    shutil.copytree(RELEASE / "study", "study")
    stored = set(Path("study/runs").iterdir())
    call(FRONT, "study", RELEASE / "study.toml", "--out=study")
    for name in ("results.csv", "comparisons.csv"):
        assert_same_table(rows(RELEASE / "study" / name), rows(Path("study", name)), name)

    # This build makes the runs again, and leaves the stored ones as they are.
    old = read_runs((RELEASE / "study" / "runs").iterdir())
    assert read_runs(stored) == old and len(old) == 48
    new = read_runs(set(Path("study/runs").iterdir()) - stored)
    for run, tables in old.items():
        for name, table in tables.items():
            assert_same_table(table, new[run][name], f"{run}: {name}")

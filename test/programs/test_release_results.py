"""The results, traces and studies of any release must open, and be given again."""

import functools
import shutil
from pathlib import Path

import pytest
from conftest import FILES, FRONT, call, rows, scenario
from frozen import (corrected_run_changes, flag_names, having, improved_run_changes, label, lines,
                    read_archive, run_changes, table_changes)

# The cases of runs.txt whose results were wrong or have been improved, as "RELEASE/CASE". Each has
# a list of the flags that restore its numbers, or else "differs: " and the reason. Each is in
# doc/upgrading.rst too.
AS_THE_PAPER = ["--pathLossExponent=2.2", "--ns3::uavmec::AirToGroundLossModel::AverageInDb=0"]
CORRECTED = {
    "0.2/environment-urban": [*AS_THE_PAPER, "--referenceGain=-51dB"],
    "0.2/environment-high-rise": [*AS_THE_PAPER, "--referenceGain=-52.3dB"],
    "0.2/large-fleet-realistic": "differs: the timers counted the UDs of all cells",
    **{f"0.2/{name}": "differs: pipeline and calibration have been improved" for name in (
        "analytic-pipeline", "ideal-pipeline", "realistic-pipeline", "uncalibrated-pipeline",
        "calibrated-ojoa", "fleet-analytic-pipeline", "fleet-realistic", "fleet-shared-band")},
    **dict.fromkeys((
        "0.2/realistic-era", "0.2/realistic-flp", "0.2/realistic-serial", "0.2/trace-tasks",
        "0.3/split-outage-drops", "0.3/signalling-backlog", "0.3/concurrent-analytic",
        "0.3/concurrent-fluid-density", "0.3/concurrent-ideal", "0.3/concurrent-density",
        "0.3/concurrent-realistic", "0.3/concurrent-pipeline-hold"),
        "differs: each of a UD's simultaneous transmissions had all of its power"),
}
# A preset also sets attributes that the release did not have, and summary.csv lists them.
ADDED_ATTRIBUTES = {"0.2/airframe": " ns3::uavmec::PropulsionEnergyModel::Weight=35.3"}

CASES = {f"{path.parent.name}/{name}": (path.parent, name, flags)
         for path in having("runs.txt") for name, *flags in map(str.split, lines(path))}
each_result_folder = pytest.mark.parametrize("folder", having("results*"), ids=label)


def choose_comparison(summary):
    return improved_run_changes if summary["scheme"] == "pipeline" else run_changes


def read_folder(folder):
    return {name: rows(Path(folder, name)) for name in (*FILES[:3], "legs.csv")
            if name in FILES[:3] or Path(folder, name).exists()}


def run(flags):
    scenario(*flags)
    return read_folder("results")


@functools.cache
def stored_cases(release):
    return read_archive(release / "runs.zip")


@pytest.mark.parametrize("case", CASES | CORRECTED)
def test_a_run_gives_the_same_numbers(case):
    assert case in CASES, "it is listed as corrected, but no release has it"
    release, name, flags = CASES[case]
    shutil.copytree(release / "traces", "traces")
    old = {path.removeprefix(f"{name}/"): table for path, table in stored_cases(release).items()
           if path.startswith(f"{name}/")}
    old["summary.csv"] = [{**row, "attributes": row["attributes"] + ADDED_ATTRIBUTES.get(case, "")}
                          for row in old["summary.csv"]]
    if case in CORRECTED:
        assert corrected_run_changes(old, run, flags, CORRECTED[case]) == []
        if isinstance(CORRECTED[case], str):
            assert improved_run_changes(old, read_folder("results")) == []
    else:
        assert run_changes(old, run(flags)) == []


@each_result_folder
def test_a_result_folder_opens_and_replays(folder):
    shutil.copytree(folder, "old")
    call(FRONT, "report", "old")
    assert '"slot": 4' in Path("old/report.html").read_text()
    assert ([task["bits"] for task in run(["--taskTrace=old/tasks.csv"])["tasks.csv"]]
            == [task["bits"] for task in rows("old/tasks.csv")])


@each_result_folder
def test_the_flags_and_traces_of_a_result_folder_give_it_again(folder):
    shutil.copytree(folder.parent / "traces", "traces")
    old = read_folder(folder)
    known = flag_names(scenario("--help").stdout.splitlines())
    flags = [f"--{name}={value}" for name, value in old["summary.csv"][0].items() if name in known]
    compare = choose_comparison(old["summary.csv"][0])
    assert compare(old, run([*flags, "--pcap=0", "--check=0"])) == []


def read_runs(paths):
    runs = {}
    for tables in map(read_archive, paths):
        summary = tables["summary.csv"][0]
        key = (*(summary[name] for name in ("scheme", "fidelity", "slots", "RngRun")),
               summary.get("uavs", "1"))
        runs[key] = tables
    assert len(runs) == len(paths)
    return runs


@pytest.mark.parametrize("folder", having("study"), ids=label)
def test_a_study_resumes_in_its_folder_and_gives_the_same_numbers(folder):
    shutil.copytree(folder, "study")
    stored = set(Path("study/runs").iterdir())
    call(FRONT, "study", folder.with_suffix(".toml"), "--out=study")
    for name in {path.name for path in folder.glob("*.csv")}:
        was, now = ([row for row in rows(Path(place, name))
                     if "pipeline" not in row.get("case", "")] for place in (folder, "study"))
        assert was and table_changes(was, now) == [], name

    # The stored runs stay as they are. Any build but the very one that made them makes them again.
    old = read_runs(list((folder / "runs").iterdir()))
    assert old and read_runs(stored) == old
    for key, tables in read_runs(set(Path("study/runs").iterdir()) - stored).items():
        assert choose_comparison(tables["summary.csv"][0])(old[key], tables) == [], key

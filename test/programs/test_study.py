"""Studies: their files, statistics, resumption, failures, and a real Dask cluster."""

import json
import math
import os
import random
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pytest
from conftest import BIN, BUILD, FRONT, ROOT, TRACES, call, rows, scenario, study
from scipy import stats
from uavmec._base import SHIPPED, InputError
from uavmec._study.claims import Evidence, count_worlds, judge
from uavmec._study.definition import read_study
from uavmec._study.results import Estimate, compare, estimate, read_number

SMALL = """runs = 3
[flags]
slots = 4
[sweeps.load]
uds = [4, 8]
scheme = ["ojoa", "elc"]
[figures.load]
"""
LONG = 'runs = 20\n[sweeps.all]\nslots = 20\nscheme = ["ojoa", "era"]\n'


def stored(folder="studies/s"):
    return {path.name: path.stat().st_mtime_ns for path in Path(folder, "runs").glob("*.zip")}


def test_a_study_gives_the_rows_of_single_runs_and_paired_intervals():
    study(SMALL)
    results = rows("studies/s/results.csv")
    scenario("--slots=4", "--uds=8", "--scheme=elc", "--RngRun=3")
    assert len(results) == 12
    assert results[-1] == {"sweep": "load", "case": "uds=8 scheme=elc",
                           **rows("results/summary.csv")[0]}
    ojoa, elc = (pd.Series([float(row["mean_cost"]) for row in results[i:i + 3]]) for i in (6, 9))
    last = rows("studies/s/comparisons.csv")[-1]
    low, high = stats.t.interval(0.95, 2, elc.mean(), stats.sem(elc))
    assert float(last["mean_cost_ci95"]) == pytest.approx((high - low) / 2)
    assert float(last["cost_change_percent"]) == pytest.approx(100 * (elc.sum() / ojoa.sum() - 1))
    assert Path("studies/s/load.pdf").read_bytes().startswith(b"%PDF")
    assert Path("studies/s/load.png").read_bytes().startswith(b"\x89PNG")


def test_paired_intervals_cover_the_truth_95_times_in_100():
    dice = random.Random(1)
    covered = 0
    for _ in range(1000):
        base = pd.Series([dice.gauss(10, 1) for _ in range(20)])
        other = pd.Series([0.8 * value + dice.gauss(0, 0.1) for value in base])
        change = compare(other[::-1], base)
        covered += change.low < -20 < change.high
        assert change.half < 1
    assert 930 <= covered <= 970
    assert estimate(pd.Series([1.0])).show(1) == "1.0"


def test_verdicts():
    clear, unclear, wrong = (Evidence("", Estimate(mean, 1), low=0) for mean in (2, 0.5, -2))
    assert [judge(items) for items in ([clear], [clear, unclear], [clear, unclear, wrong], [])] == [
        "holds", "tie", "does not hold", "too few runs"]


def test_a_claim_holds_in_a_world_only_with_all_its_evidence():
    first, second = (Evidence(what, Estimate(0, 0), 0, 5, pd.Series(each)) for what, each in (
        ("a (%)", {1: 1, 2: 0, 3: 4, 4: 6, 5: 1}), ("b", {1: 2, 2: 2, 3: -1, 4: 2})))
    assert count_worlds([first, second]) == ("1 of 4", "a: 2; b: 3")
    assert count_worlds([]) == ("too few runs", "")


@pytest.mark.long
def test_the_claims_get_a_column_for_each_setting():
    text = (SHIPPED / "claims.toml").read_text().replace("4e5, 5e5, 6e5, 7e5, 8e5, 9e5, ", "")
    shutil.copytree(SHIPPED / "city", "city")
    study(text.replace("slots = 40", "slots = 1") + "[flags]\nslots = 3\nuds = 8\n", "--runs=4")
    claims = pd.read_csv("studies/s/claims.csv", index_col="claim")
    names = ["ideal", "realistic", "flyable", "worlds", "munich", "tcp", "20mhz", "wifi6"]
    assert list(claims) == [f"{part}_{name}" for name in names for part in ("verdict", "evidence")]
    assert len(claims) == 15 and not (claims == "too few runs").any(axis=None)
    runs = pd.read_csv("studies/s/results.csv").set_index(["sweep", "RngRun", "scheme"])
    cost = runs.mean_cost["time-worlds"].unstack()
    wins = (cost.ojoa < cost.drop(columns="ojoa").min(axis="columns")).sum()
    assert claims.verdict_worlds["OJOA has the lowest UD cost"] == f"{wins} of 4"
    for name in set(names) - {"worlds"}:
        cost = runs.mean_cost[f"time-{name}"].unstack().mean()
        assert (f"ELC against OJOA (%): {100 * (cost.elc / cost.ojoa - 1):+.2f}"
                in claims[f"evidence_{name}"]["ELC has the highest UD cost"])


@pytest.mark.long
@pytest.mark.parametrize("name, figures",
                         [("paper", 2), ("realism", 16), ("tradeoffs", 6), ("extensions", 3),
                          ("robustness", 2), ("fleet", 6), ("ground", 3),
                          ("city", 3)])
def test_a_shipped_study_in_miniature(name, figures):
    text = (SHIPPED / f"{name}.toml").read_text()
    text = text.replace("slots = 20", "slots = 1\nuds = 4").replace("uds = 80", "uds = 9")
    text = re.sub(r"slots = 10\n(uds = 16\n)?area", "slots = 1\nuds = 4\narea", text)
    for folder in ("ground", "city"):
        shutil.copytree(SHIPPED / folder, folder)
    text = re.sub(r"\[2e5, 3e5.*\]", "[2e5, 1e6]", text) if name == "city" else text
    text += "" if "[flags]" in text else "\n[flags]"
    study(text.replace("[flags]", "[flags]\nslots = 3"), "--runs=2")
    assert len(list(Path("studies/s").glob("*.pdf"))) == figures
    if name == "paper":
        verdicts = {row["claim"]: row["verdict"] for row in rows("studies/s/claims.csv")}
        assert len(verdicts) == 15 and "too few runs" not in verdicts.values()


def test_a_program_from_before_the_warm_up_serves_a_figure_of_slots():
    Path("old").write_text(f"""#!/bin/sh
{BIN}/uav-mec-scenario "$@" || exit
for flag; do case $flag in --out=*) sed -i s/warmUp/other/ "${{flag#*=}}/summary.csv";; esac; done
exit 0""")
    Path("old").chmod(0o755)
    study('runs = 2\nprogram = "old"\n[sweeps.a]\nslots = 2\nscheme = ["elc", "ojoa"]\n'
          '[figures.a]\nkind = "slots"\n')
    assert "other" in rows("studies/s/results.csv")[0] and Path("studies/s/a.pdf").exists()


def test_a_battery_in_a_table_of_sites_brings_up_the_energy_in_service():
    for battery, shown in ((1e6, False), (300, True)):
        Path("sites.csv").write_text(f"kind,x,y,battery_j\nuav,200,200,{battery}\n")
        study('runs = 2\n[sweeps.a]\nslots = 4\nuds = 3\nsites = "sites.csv"\n')
        assert ("per slot in service" in Path("studies/s/report.html").read_text()) == shown


def test_only_the_same_build_flags_and_inputs_are_reused():
    shutil.copy(TRACES / "tasks.csv", ".")
    Path("mine").write_text(f'#!/bin/sh\nexec "{BIN}/uav-mec-scenario" "$@"\n')
    Path("mine").chmod(0o755)
    text = 'runs = 2\nprogram = "mine"\n[sweeps.a]\ntaskTrace = "tasks.csv"\n'
    assert "2 to do" in study(text).stdout
    assert "0 to do" in study(text).stdout
    assert "2 done before, 1 to do" in study(text, "--runs=3").stdout
    done = study(text + "deadline = 9\n")
    assert "2 to do" in done.stdout and done.stderr.count("overrides --deadline") == 1
    for name, line in (("tasks.csv", "5,0,1,1,1,1e9\n"), ("mine", "# another build\n")):
        with open(name, "a") as file:
            file.write(line)
        assert "2 to do" in study(text).stdout
    for name in stored():
        os.truncate(f"studies/s/runs/{name}", 100)
    assert "2 to do" in study(text).stdout


def test_a_trace_under_its_long_name_is_an_input_too_and_the_program_may_be_a_link():
    Path("link").symlink_to(BIN / "uav-mec-scenario")
    text = 'runs = 1\nprogram = "link"\n[sweeps.a]\n"ns3::uavmec::Scenario::TaskTrace" = "t.csv"\n'
    for bits in (1e5, 2e5):
        Path("t.csv").write_text(f"slot,ud,bits,cycles_per_bit,deadline_s\n0,0,{bits},1000,1\n")
        assert "1 to do" in study(text).stdout
        assert float(rows("studies/s/results.csv")[0]["tasks"]) == 1


def test_warnings_and_the_energy_in_service_reach_the_page():
    text = ('runs = 2\n[sweeps.a]\nfidelity = "analytic"\nbattery = 3000\nscheme = "ocq"\n'
            'slotLength = [1, 0.25]\n')
    for _ in ("first", "resumed"):
        assert study(text).stderr.count("an assumption that no longer holds") == 1
        page = Path("studies/s/report.html").read_text()
        assert "a: slotLength=0.25" in page and "a: slotLength=1" not in page
    served = [float(row["service_time_s"]) for row in rows("studies/s/results.csv")[:2]]
    power = sum(3000 / seconds for seconds in served) / 2
    assert float(rows("studies/s/comparisons.csv")[0]["uav_energy_in_service_j"]
                 ) == pytest.approx(power)
    assert f"<td>{power:.1f} ±" in page


def test_a_fleet_is_judged_by_its_worst_uav():
    study('runs = 1\n[sweeps.a]\nfidelity = "analytic"\nuavs = 2\nhotspot = 50\nscheme = "ocq"\n')
    run, case = rows("studies/s/results.csv")[0], rows("studies/s/comparisons.csv")[0]
    worst = "max_uav_energy_in_service_j"
    assert float(case[worst]) == pytest.approx(float(run[worst]))
    assert float(run[worst]) > float(run["uav_energy_j"]) + 0.1
    # Release 0.2 has no such column, and with a battery none from which it follows.
    old = {"uavs": "2", "max_uav_energy_j": "50"}
    assert read_number(old | {"battery": "0"}, worst) == 50
    assert math.isnan(read_number(old | {"battery": "4000"}, worst))


def test_a_users_own_scheme():
    study(f'runs = 2\nprogram = "{BIN}/uav-mec-own-scheme"\n'
          '[sweeps.a]\nslots = 3\nscheme = ["ojoa", "greedy"]\n[figures.a]\nkind = "slots"\n')
    assert [row["scheme"] for row in rows("studies/s/results.csv")] == ["ojoa"] * 2 + ["greedy"] * 2


def test_a_failed_run_is_reported_and_loses_no_other():
    Path("flaky").write_text('#!/bin/sh\ncase "$*" in *elc*RngRun=2*) echo broken >&2; exit 1;; '
                             f'esac\nexec "{BIN}/uav-mec-scenario" "$@"\n')
    Path("flaky").chmod(0o755)
    done = study('program = "flaky"\n' + SMALL, status=1)
    assert "--scheme=elc --slots=4 --uds=8 --RngRun=2\n  broken" in done.stderr
    assert len(rows("studies/s/results.csv")) == 10
    assert "2 runs failed" in Path("studies/s/report.html").read_text()


@pytest.mark.parametrize("old, new, message", [
    ("runs = 3", "run = 3", "s.toml:1: run: unknown"), ("runs = 3", "runs = 0", "s.toml:1: runs"),
    ("slots = 4", "slots = 4,5", "line 3"), ("slots = 4", "out = 'x'", "s.toml:3: flags.out"),
    ("slots = 4", "slot = 4", "--slot=4: unknown flag"), ("[4, 8]", "[4, -8]", "--uds=-8"),
    ("[4, 8]", "[4, 4]", "s.toml:5: sweeps.load.uds"), ('"elc"', '"best"', "unknown scheme"),
    ("slots = 4", "taskTrace = 'no.csv'", "no.csv"), ("runs = 3", "program = 'no'", "program"),
    ("[figures.load]", "[figures.load]\ny = 'speed'", "s.toml:8: figures.load.y"),
    ("[figures.load]", "[figures.other]", "figures.other.sweep"),
    ("[figures.load]", '[figures."../x"]', "it names files"),
    ("runs = 3", "claims = true", "claims"),
])
def test_a_mistake_is_named_before_anything_runs(old, new, message):
    done = study(SMALL.replace(old, new), status=2)
    assert message in done.stderr and done.stderr.count("\n") == 1 and not stored()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_a_study_file_as_people_save_it(encoding, end):
    text = 'title = "Café"\n' + SMALL
    Path("s.toml").write_text(text, encoding="utf-8")
    clean = read_study("s.toml")
    Path("s.toml").write_bytes(text.replace("\n", end).replace("runs", "Runs").encode(encoding))
    assert read_study("s.toml") == clean


def test_a_damaged_study_file_is_read_or_refused():
    dice = random.Random(1)
    source = (SHIPPED / "realism.toml").read_bytes()
    refused = 0
    for _ in range(1500):
        at = dice.randrange(len(source))
        scrap = dice.choice([b"", b"[", b"]", b"1", b'"', b"\n", b"{}", b"\0", b"\x81", b"=[]\n"])
        Path("s.toml").write_bytes(source[:at] + scrap + source[at + dice.randrange(30):])
        try:
            assert read_study("s.toml").sweeps
        except InputError as error:
            assert str(error).startswith("s.toml:") and "expected" in str(error)
            refused += 1
    assert 500 < refused < 1500


@pytest.fixture
def spawn():
    """Starts a process in a group of its own, which ends with the test."""
    started = []

    def start(*command, **options):
        started.append(subprocess.Popen(command, start_new_session=True, **options))
        return started[-1]

    yield start
    for process in started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def wait_for(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_killed_study_resumes_and_repeats_no_run(spawn):
    study(LONG, "--out=whole")
    process = spawn(FRONT, "study", "s.toml")
    wait_for(lambda: len(stored()) >= 5)
    process.kill()
    process.wait()
    before = stored()
    assert len(before) < 40
    assert f"{len(before)} done before" in study(LONG).stdout
    assert before.items() <= stored().items()
    assert Path("studies/s/results.csv").read_bytes() == Path("whole/results.csv").read_bytes()


@pytest.fixture(scope="module", params=["Debian's Dask", "the newest Dask"])
def python(request):
    if request.param == "Debian's Dask":
        return sys.executable
    folder = BUILD / "newest-dask"
    if not (folder / "bin" / "dask").exists():
        call(sys.executable, "-m", "venv", "--system-site-packages", folder)
        call(folder / "bin" / "python", "-m", "pip", "install", "--quiet", "distributed>=2025")
    return str(folder / "bin" / "python")


def start_cluster(spawn, python):
    """Returns the address, the scheduler and its two workers."""
    dask = (python, "-m", "dask")
    quiet = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    file = Path("scheduler.json")
    file.unlink(missing_ok=True)
    scheduler = spawn(*dask, "scheduler", *quiet, "--port", "0", "--scheduler-file", file)
    wait_for(lambda: file.exists() and file.read_text().endswith("}"))
    address = json.loads(file.read_text())["address"]
    workers = [spawn(*dask, "worker", address, *quiet, "--nthreads", "1", "--no-nanny",
                     "--local-directory", f"worker-{i}") for i in range(2)]
    call(python, "-c", "import sys, distributed; "
         "distributed.Client(sys.argv[1]).wait_for_workers(2, timeout=120)", address)
    return address, scheduler, workers


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    """A study with a trace, a Python scheme and a model, and its results on this machine."""
    folder = tmp_path_factory.mktemp("local")
    shutil.copy(TRACES / "movement.tcl", folder)
    for name in "ojoa.py", "noma.py":
        shutil.copy(ROOT / "examples" / "python" / name, folder)
    (folder / "s.toml").write_text(LONG + '[sweeps.b]\nmobilityTrace = "movement.tcl"\n'
                                   'scheme = "ojoa.py:Ojoa"\nmodel = "noma.py:Noma"\n'
                                   '[figures.all]\nkind = "delays"\n')
    call(FRONT, "study", "s.toml", "--out=local", cwd=folder)
    return folder


@pytest.mark.long
def test_a_cluster_that_loses_a_worker_and_then_its_scheduler_gives_the_same_bytes(
        spawn, python, local, monkeypatch):
    shutil.copytree(local, ".", dirs_exist_ok=True)
    monkeypatch.setenv("UAV_MEC_PYTHON", python)
    address, scheduler, workers = start_cluster(spawn, python)
    with open("errors", "w") as errors:
        process = spawn(FRONT, "study", "s.toml", f"--scheduler={address}", stderr=errors)
    wait_for(lambda: len(stored()) >= 6)
    assert list(Path("worker-0").rglob("program"))
    os.killpg(workers[0].pid, signal.SIGKILL)
    count = len(stored())
    wait_for(lambda: len(stored()) >= count + 6)
    os.killpg(scheduler.pid, signal.SIGKILL)
    assert process.wait(300) == 1
    said = [line for line in Path("errors").read_text().splitlines() if line and "%|" not in line]
    assert len(said) == 1 and "the scheduler was lost" in said[0], said

    kept = len(stored())
    assert kept < 60
    done = call(FRONT, "study", "s.toml", f"--scheduler={start_cluster(spawn, python)[0]}")
    assert f"{kept} done before" in done.stdout
    for name in ("results.csv", "comparisons.csv", "all.pdf", "report.html"):
        assert Path("studies/s", name).read_bytes() == Path("local", name).read_bytes()

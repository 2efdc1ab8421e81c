"""uavmec.run, schemes in Python, and the command."""

import dataclasses
import subprocess
import sys
import time
import traceback
from collections import UserList, deque
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import uavmec
from conftest import EXAMPLES, simulators
from ojoa import FleetOjoa, Ojoa
from uavmec import Decision, Grants, InputError, parts

COMMAND = Path(sys.executable).with_name("uav-mec")


class Told(uavmec.Scheme):
    def __init__(self, function):
        self.function = function

    def decide(self, state):
        return self.function(state)


def command(*arguments, status=0):
    done = subprocess.run([COMMAND, *arguments], capture_output=True, text=True, timeout=300)
    assert done.returncode == status, done.stderr
    return done


def assert_same(one, other):
    assert {**one.summary, "scheme": ""} == {**other.summary, "scheme": ""}
    assert one.tasks.equals(other.tasks) and one.slots.equals(other.slots)


def test_a_run_has_what_the_program_writes():
    run = uavmec.run(scheme="pipeline", effects=["fading", "mcs"], RngRun=np.int64(7), slots=4,
                     bandwidth="8MHz", calibrate=False, uavStarts=[(100, 50.5)], outage=(1, 1.5),
                     **{"ns3::uavmec::TaskSource::CpuLevels": 2})
    assert not list(Path().iterdir())
    command("run", "--scheme=pipeline", "--effects=mcs,fading", "--RngRun=7", "--slots=4",
            "--bandwidth=8e6", "--calibrate=0", "--uavStarts=100:50.5", "--outage=1:1.5",
            "--ns3::uavmec::TaskSource::CpuLevels=2")
    for name in ("tasks", "slots"):
        lines = Path(f"results/{name}.csv").read_text().splitlines()
        table = getattr(run, name)
        assert list(table) == lines[0].split(",")
        assert table.cost.tolist() == [float(line.split(",")[list(table).index("cost")])
                                       for line in lines[1:]]
    assert run.summary["mean_cost"] == pytest.approx(run.tasks.cost.sum() / 4)
    assert (run.summary["uds"], run.summary["scheme"]) == (20, "pipeline")
    command("report", "results")
    assert "Replay" in Path("results/report.html").read_text()


@pytest.mark.filterwarnings("ignore:many reports came after")
@pytest.mark.parametrize("scheme, flags", [
    (Ojoa, dict(fidelity="analytic", slots=80)),
    (Ojoa, dict(packetLoss=0.05)),
    (Ojoa, dict(fidelity="realistic", calibrate=True, slotLength=0.5, computeBudget=20,
                propulsionBudget=85)),
    (Ojoa, dict(radio="wifi", slots=3, uds=4)),
    (Ojoa, dict(uavs=2, association="nearest", channelGain=True)),
    (Ojoa, dict(mobilityTrace=EXAMPLES / "traces" / "fcd.xml")),
    (FleetOjoa, dict(uavs=3, uds=30, fidelity="realistic", calibrate=True, sharedBand=True)),
    (FleetOjoa, dict(uavs=3, uds=30, battery=1500, hotspot=150))])
def test_ojoa_from_its_parts_is_the_cpp_scheme(scheme, flags):
    flags = {"slots": 10, **flags}
    own = uavmec.run(scheme(), **flags)
    assert own.summary["scheme"] == scheme.__name__ and own.tasks.offload.any()
    assert_same(own, uavmec.run("ojoa", **flags))


@pytest.mark.filterwarnings("ignore:.*queue keeps growing")
@pytest.mark.parametrize("name", ["era", "flp", "ocq"])
def test_the_papers_baselines_from_changed_states_and_other_parts(name):
    def decide(state):
        if name == "ocq":
            state = dataclasses.replace(state, compute_queue=0, propulsion_queue=0)
        weights = (parts.equal_weights if name == "era" else parts.optimal_weights)(state)
        grants = parts.allocate(parts.play_offloading_game(state, weights), weights)
        return Decision(grants, parts.hover(state) if name == "flp"
                        else parts.fly_by_sca(state, grants))

    assert_same(uavmec.run(Told(decide), fidelity="analytic"),
                uavmec.run(name, fidelity="analytic"))


def test_a_state_agrees_with_the_equations_even_after_its_run():
    states = []
    run = uavmec.run(Told(lambda state: states.append(state) or Ojoa().decide(state)), slots=6,
                     fidelity="analytic", uavCpu=15e9, V=300)
    state, tasks, slot = states[5], run.tasks[run.tasks.slot == 5], run.slots.iloc[5]
    for name, column in dict(ud="ud", bits="bits", cycles_per_bit="cycles_per_bit", gamma="gamma",
                             deadline="deadline_s", cpu_hz="cpu_hz", tx_power="tx_power_w").items():
        assert getattr(state, name).tolist() == tasks[column].tolist()
    assert state.position.tolist() == tasks[["x_m", "y_m", "z_m"]].values.tolist()
    assert state.uav_position.tolist() == [slot.uav_x_m, slot.uav_y_m, 100]
    assert (state.slot, state.tasks, state.v, state.reach) == (5, 20, 300, 30)
    assert (state.compute_queue, state.propulsion_queue) == (slot.compute_queue_j,
                                                             slot.propulsion_queue_j)
    cycles = state.bits * state.cycles_per_bit
    upload = state.bits / (4e6 * np.log2(1 + 0.1 * state.gain / 1e-12))
    local = 0.5 * cycles / state.cpu_hz + 0.5 * 1e-28 * state.cpu_hz**2 * cycles
    assert state.upload_time == pytest.approx(upload)
    assert state.compute_time == pytest.approx(cycles / 15e9)
    assert state.local_cost == pytest.approx(local)
    assert state.offload_gain == pytest.approx(local - state.compute_queue / 300 * 8.2e-9 * cycles)
    forecast = parts.predict(state, Grants(state.ud == 3, 0.5, 0.25))
    assert forecast.delay[3] == pytest.approx(2 * upload[3] + 4 * cycles[3] / 15e9)
    assert forecast.energy[3] == pytest.approx(0.1 * 2 * upload[3])
    assert parts.propulsion_power(state, 0) == pytest.approx(168.5, abs=0.2)
    waypoint = parts.fly_with_moving_los(dataclasses.replace(state, propulsion_queue=0),
                                         Grants(state.ud == 3))
    way = state.position[3, :2] - state.uav_position[:2]
    assert waypoint - state.uav_position[:2] == pytest.approx(30 * way / np.hypot(*way), abs=0.1)
    with pytest.raises(ValueError, match="read-only"):
        state.bits[0] = 1
    assert not simulators()


def test_each_uav_has_its_own_instance_and_random_numbers():
    class Dice(uavmec.Scheme):
        needs_calibration = True

        def start(self, rng):
            self.rng, self.seen = rng, []

        def decide(self, state):
            self.seen.append((state.uav_index, state.slot))
            return Decision(Grants(False), parts.hover(state) + self.rng.random(2))

    dice = Dice()
    runs = [uavmec.run(dice, uavs=2, association="nearest", slots=2, RngRun=n) for n in (1, 1, 2)]
    assert dice.seen == [(0, 0), (0, 1)] and runs[0].summary["calibrate"] == 1
    assert_same(runs[0], runs[1])
    assert len({round(step, 6) for run in runs[1:]
                for step in run.slots.next_y_m - run.slots.uav_y_m}) == 8


@pytest.mark.parametrize("flags, message", [
    (dict(uds=-1), "uds=-1"), (dict(udz=3), "udz"), (dict(V=float("nan")), "V=nan"),
    (dict(uds=[1, 2]), "uds"), (dict(scheme="best"), "best"), (dict(scheme=Ojoa), "an instance"),
    (dict(help=True), "help"), (dict(pcap=True), "out"), (dict(taskTrace="no.csv"), "no.csv"),
    (dict(scheme=Ojoa(), uavs=2), "nearest"), (dict(scheme="no.py:A"), "no file no.py"),
    (dict(scheme=f"{EXAMPLES}/python/ojoa.py:Typo"), "Ojoa, FleetOjoa"), (dict(out="a\0"), "out")])
def test_a_bad_flag_is_named(flags, message):
    with pytest.raises(InputError, match=message):
        uavmec.run(**flags)
    assert not simulators()


@pytest.mark.parametrize("decide, message", [
    (lambda s: None, "Told in slot 0: the decision is None"),
    (lambda s: Decision(Grants([1, 0]), (0, 0)), r"offload has the shape \(2,\); expected \(20"),
    (lambda s: Decision(Grants(s.ud), (0, 0)), "offload holds other numbers"),
    (lambda s: Decision(Grants(True, np.nan), (0, 0)), r"bandwidth_share\[0\] is nan"),
    (lambda s: Decision(Grants(True, priority=-1), (0, 0)), "priority"),
    (lambda s: Decision(Grants(True, 0), parts.hover(s)), "slot 0.*share"),
    (lambda s: Decision(Grants(False), (0, 0)), "slot 0.*waypoint"),
    (lambda s: parts.allocate(True, parts.Weights(-s.bits, s.bits)), "weights"),
    (lambda s: dataclasses.replace(s, v=np.nan).offload_gain, r"state.v\[0\] is nan")])
def test_a_bad_decision_is_named(decide, message):
    with pytest.raises(InputError, match=message):
        uavmec.run(Told(decide))
    assert not simulators()


def test_an_exception_comes_back_with_its_traceback_and_loses_no_results():
    uavmec.run(slots=2, out="kept")
    before = {path: path.read_bytes() for path in Path("kept").iterdir()}

    def faulty(state):
        return 1 / (3 - state.slot) and Ojoa().decide(state)

    with pytest.raises(ZeroDivisionError) as caught:
        uavmec.run(Told(faulty), out="kept")
    assert traceback.extract_tb(caught.tb)[-1].name == "faulty"
    assert {path: path.read_bytes() for path in Path("kept").iterdir()} == before
    assert not simulators()


def test_the_programs_warnings_are_pythons():
    with pytest.warns(UserWarning, match="no trajectory can keep"):
        uavmec.run(propulsionBudget=10, slots=1)


@pytest.mark.parametrize("signal", [2, 9])
@pytest.mark.parametrize("work", [
    "uavmec.run(slots=10**6, out='o')",
    "e = uavmec.parallel_env(slots=10**6); e.reset(); time.sleep(99)"])
def test_no_simulator_outlives_a_stopped_interpreter(work, signal):
    # What a script starts in the background inherits SIGINT as ignored.
    start = "import signal, time, uavmec; signal.signal(2, signal.default_int_handler)"
    with subprocess.Popen([sys.executable, "-c", f"{start}; {work}"],
                          stderr=subprocess.PIPE, text=True) as python:
        try:
            while len(set(simulators()) - {python.pid}) < 1 + ("reset" in work):
                assert python.poll() is None
                time.sleep(0.02)
            python.send_signal(signal)
            assert ("KeyboardInterrupt" in python.communicate(timeout=60)[1]) == (signal == 2)
        finally:
            python.kill()
    # A killed interpreter cannot wait for them, so they end a moment later.
    deadline = time.monotonic() + 60 * (signal == 9)
    while simulators() and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not simulators()


def test_the_command_and_a_study_take_a_class_in_a_file():
    Path("my").mkdir()
    Path("my/base.py").write_bytes((EXAMPLES / "python" / "ojoa.py").read_bytes())
    Path("my/mine.py").write_text("from base import Ojoa\n\nclass Mine(Ojoa):\n    pass\n")
    assert "Mine, ideal" in command("run", "--scheme=my/mine.py:Mine", "--slots=2").stdout
    assert "uds=0" in command("run", "--scheme=my/mine.py:Mine", "--uds=0", status=2).stderr
    text = 'runs = 2\n[sweeps.a]\nslots = 3\nscheme = ["ojoa", "my/mine.py:Mine"]\n[figures.a]\n'
    Path("s.toml").write_text(text)
    assert "'base'; if the scheme needs" in command("study", "s.toml", status=2).stderr
    Path("s.toml").write_text('files = ["my/*.py"]\n' + text)
    command("study", "s.toml")
    results = pd.read_csv("studies/s/results.csv")
    assert results.case.tolist() == ["scheme=ojoa"] * 2 + ["scheme=Mine"] * 2
    assert results.mean_cost[:2].tolist() == results.mean_cost[2:].tolist()
    assert "4 done before" in command("study", "s.toml").stdout
    Path("my/base.py").write_text(Path("my/base.py").read_text() + "# changed\n")
    assert "2 done before" in command("study", "s.toml").stdout
    Path("my/a.py").touch()
    command("study", "s.toml")
    Path("my/a.py").rename("my/b.py")
    assert "2 done before" in command("study", "s.toml").stdout
    assert "extra 'cluster'" in command("study", "s.toml", "--runs=3", "--scheduler=inproc://none",
                                        status=2).stderr


FIRST_FEW = """from uavmec import Decision, Grants, Scheme, parts
from count import COUNT

class Few(Scheme):
    def decide(self, state):
        return Decision(Grants(state.ud < COUNT + {}), parts.hover(state))
"""


def test_each_run_reads_a_file_and_its_neighbours_anew(monkeypatch):
    def count_offloads(folder, count, more):
        Path(folder).mkdir(exist_ok=True)
        Path(folder, "count.py").write_text(f"COUNT = {count}\n")
        Path(folder, "few.py").write_text(FIRST_FEW.format(more))
        return uavmec.run(f"{folder}/few.py:Few", slots=1, fidelity="analytic").tasks.offload.sum()

    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    cases = [("a", 1, 0), ("b", 2, 0), ("b", 3, 0), ("b", 3, 1), ("a", 1, 0)]
    assert [count_offloads(*case) for case in cases] == [1, 2, 3, 4, 1]
    monkeypatch.setitem(sys.modules, "count", np)
    with pytest.raises(InputError, match="imports count, but another module"):
        count_offloads("b", 1, 0)


def test_the_manuals_scripts():
    done = subprocess.run([sys.executable, EXAMPLES / "python" / "random_agent.py"], check=True,
                          capture_output=True, text=True)
    assert done.stdout.count("UD cost") == 2
    subprocess.run([sys.executable, EXAMPLES / "python" / "first_figure.py"], check=True)
    assert Path("first-figure.png").read_bytes().startswith(b"\x89PNG")


def test_the_manual_names_every_field_part_and_feature():
    page = (EXAMPLES.parent / "doc" / "python.rst").read_text()
    page += (EXAMPLES.parent / "doc" / "learning.rst").read_text()
    names = [*(field.name for field in dataclasses.fields(uavmec.State)), *vars(uavmec.State),
             *parts.__all__, *uavmec.UD_FEATURES, *uavmec.UAV_FEATURES]
    assert not [name for name in names if name[0] != "_" and f"``{name}" not in page]


def test_ids_come_back_as_the_trace_spells_them():
    Path("p.csv").write_text("id,x_m,y_m\n007,0,0\n=a,9,0\n'b,0,9\nNA,9,9\n")
    run = uavmec.run(mobilityTrace="p.csv", slots=1, out="o")
    assert set(run.tasks.ud_id) == {"007", "=a", "'b", "NA"}
    assert ",'007," in Path("o/tasks.csv").read_text()


def test_any_collection_serves_as_a_list():
    plain = dict(effects=["mcs", "grid"], outage=[1, 2], uavStarts=[[0, 0], [50, 0]], slots=4)
    other = dict(effects={"mcs", "grid"}, outage=range(1, 3), slots=4,
                 uavStarts=UserList([deque([0, 0]), UserList([50, 0])]))
    assert uavmec.run(**other).summary == uavmec.run(**plain).summary
    for outage in ({1, 2}, {1: 2}, b"12"):
        with pytest.raises(uavmec.InputError, match="outage"):
            uavmec.run(outage=outage)

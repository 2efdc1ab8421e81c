"""Controls, arrivals and drops, as the program's files show them."""

import math
import random
from collections import defaultdict
from pathlib import Path

import pytest
from conftest import FILES, FRONT, call, rows, scenario, summary

ALL = "--controls=split,hold,clock,power"
STAGES = ("grant_wait_s", "upload_s", "compute_s", "result_s")
DECISION = ("offload", "bandwidth_share", "cpu_share", "priority", "uav", "ud_cpu_hz",
            "upload_power_w")
DICE = '''
import numpy as np
import uavmec

class Dice(uavmec.FleetScheme):
    def start(self, rng):
        self.rng = rng

    def decide(self, fleet):
        def part(state):
            return self.rng.choice([0, 1, 0.3, 0.8], state.tasks)

        return [uavmec.Decision(uavmec.Grants(
            part(state) > 0, 0.5, 0.5, hold=part(state), fraction=part(state) / len(fleet.uavs),
            ud_cpu_hz=state.cpu_hz * part(state), tx_power=state.tx_power * part(state)),
            uavmec.parts.hover(state)) for state in fleet.uavs]

class Paced(uavmec.Scheme):
    """Serves each UD's oldest task in the slot after its own, at a clock that fills that slot."""
    def decide(self, state):
        clock = np.minimum(state.cpu_hz, state.bits * state.cycles_per_bit)
        return uavmec.Decision(uavmec.Grants(False, hold=state.age == 0, ud_cpu_hz=clock),
                               uavmec.parts.hover(state))

class Never(uavmec.Scheme):
    def decide(self, state):
        return uavmec.Decision(uavmec.Grants(False, hold=1), uavmec.parts.hover(state))
'''


def total(table, column):
    return math.fsum(float(row[column]) for row in table)


@pytest.mark.parametrize("flags", [
    "--fidelity=analytic",
    "--fidelity=analytic --effects=local-queue,results,fading --dropLate=1 --uavs=2 --battery=900",
    "--uavs=3 --packetLoss=0.3 --udBuffer=2Mb --dropCost=3",
    "--fidelity=realistic --outage=2.01:4 --dropLate=1 --slotLength=0.5",
    "--radio=lte --fidelity=realistic --uds=3", "--radio=wifi --uds=3"])
def test_each_task_follows_from_its_legs(flags):
    Path("dice.py").write_text(DICE)
    call(FRONT, "run", "--scheme=dice.py:Dice", ALL, "--arrivals=poisson", "--arrivalRate=1.5",
         "--deadline=2", "--slots=7", "--uds=8", *flags.split())
    tasks, run = rows("results/tasks.csv"), summary()
    by_task = defaultdict(list)
    for leg in rows("results/legs.csv"):
        by_task[leg["slot"], leg["ud"], leg["seq"]].append(leg)
    assert list(by_task) == [(task["slot"], task["ud"], task["seq"]) for task in tasks]
    assert max(map(len, by_task.values())) > 2
    for task, legs in zip(tasks, by_task.values()):
        for column in ("bits", "energy_j", "retransmissions"):
            assert float(task[column]) == pytest.approx(total(legs, column), rel=1e-12)
        assert float(task["offloaded_bits"]) == pytest.approx(
            total([leg for leg in legs if leg["ran_on"] == "uav"], "bits"))
        last = max(reversed(legs), key=lambda leg: float(leg["delay_s"]))
        decided = next((leg for leg in legs if leg["offload"] == "1"), legs[0])
        places = {leg["ran_on"] for leg in legs}
        dropped = max(leg["dropped"] for leg in legs)
        expected = {
            **{column: last[column] for column in ("delay_s", *STAGES)},
            **{column: decided[column] for column in DECISION},
            "planned_delay_s": max((leg["planned_delay_s"] for leg in legs), key=float),
            "fallback": ["none", *(leg["fallback"] for leg in legs
                                   if leg["fallback"] != "none")][-1],
            "ran_on": next(place for place in ("uav", "ud", "none") if place in places),
            "dropped": dropped,
            "drop_reason": max(legs, key=lambda leg: leg["dropped"])["drop_reason"],
            "late": max(dropped, str(int(float(last["delay_s"]) > 2 + 1e-7)))}
        assert {column: task[column] for column in expected} == expected
        cycles, hz = float(task["bits"]) * float(task["cycles_per_bit"]), float(task["cpu_hz"])
        drop = 3 if "dropCost" in flags else cycles * (1 / hz + 1e-28 * hz ** 2) / 2
        assert float(task["cost"]) == pytest.approx(
            (float(last["delay_s"]) + total(legs, "energy_j")) / 2 + int(dropped) * drop)
    assert float(run["mean_cost"]) == pytest.approx(total(tasks, "cost") / 7)
    assert float(run["dropped_fraction"]) == pytest.approx(total(tasks, "dropped") / len(tasks))
    assert (total(tasks, "dropped") > 0) == ("drop" in flags)
    assert float(run["offloaded_bits_fraction"]) == pytest.approx(
        total(tasks, "offloaded_bits") / total(tasks, "bits"))


def test_legs_are_written_only_where_a_task_can_have_several():
    assert "legs.csv" in scenario("--controls=hold", "--slots=2").stdout
    scenario("--controls=splat", status=2)
    assert Path("results/legs.csv").exists()
    assert "legs.csv" not in scenario("--controls=clock,power", "--slots=2").stdout
    assert {path.name for path in Path("results").iterdir()} == set(FILES)


@pytest.mark.parametrize("flags", ["--fidelity=realistic --scheme=pipeline --controls=split,hold",
                                   "--fidelity=analytic --udBuffer=1Mb --slotLength=0.3"])
def test_a_run_with_arrivals_replays_from_its_tasks(flags):
    flags = [*flags.split(), "--slots=6", "--uds=5", "--RngRun=4"]
    scenario(*flags, "--arrivals=poisson", "--arrivalRate=4", "--out=first")
    scenario(*flags, "--taskTrace=first/tasks.csv")
    assert Path("results/tasks.csv").read_bytes() == Path("first/tasks.csv").read_bytes()


def test_a_table_may_have_arrival_times_in_any_order():
    times = [(0, 0, 0), (0.25, 1, 0), (0.25, 1, 1), (0.5, 1, 2), (0.75, 2, 0), (3.1, 7, 0)]
    lines = [f"{time},1,{1000 * (i + 1)},1000,1\n" for i, (time, _, _) in enumerate(times)]
    order = [5, 3, 1, 0, 2, 4]
    Path("t.csv").write_text("Arrival (s),ud,bits,cycles_per_bit,deadline_s\n"
                             + "".join(lines[i] for i in order))
    scenario("--taskTrace=t.csv", "--slotLength=0.5", "--fidelity=analytic")
    tasks = rows("results/tasks.csv")
    assert [(float(task["arrival_s"]), int(task["slot"]), int(task["seq"]))
            for task in tasks] == times
    assert [int(task["bits"]) for task in tasks] == [1000, 2000, 3000, 4000, 5000, 6000]
    assert summary()["slots"] == "8"

    Path("a.tcl").write_text('$ns_ at 0.3 "$g(1) start"\n$ns_ at 0.8 "$g(1) stop"\n')
    done = scenario("--taskTrace=t.csv", "--slotLength=0.5", "--activityTrace=a.tcl")
    assert "has 4 tasks of UDs that are not present" in done.stderr
    assert [task["bits"] for task in rows("results/tasks.csv")] == ["4000", "5000"]


@pytest.mark.parametrize("table, status, message", [
    ("slot,arrival_s\n2,soon", 0, "has both slot and arrival_s"),
    ("slot,seq,arrival_s\n2,0,2.5", 0, "does not fit its slot"),
    ("slot,arrival_s\n2,1.1\n2,1.2", 2, "or a column arrival_s in place of slot"),
    ("arrival_s\n-1", 2, "t.csv:2"),
    ("arrival_s\n2e6", 2, "a longer --slotLength")])
def test_a_table_whose_times_are_in_doubt_says_so(table, status, message):
    header, *lines = table.split("\n")
    Path("t.csv").write_text(f"{header},ud,bits,cycles_per_bit,deadline_s\n"
                             + "".join(f"{line},0,1000,1000,1\n" for line in lines))
    assert message in scenario("--taskTrace=t.csv", status=status).stderr
    if status == 0:
        assert rows("results/tasks.csv")[0]["arrival_s"] == "2"


@pytest.mark.parametrize("flags, warning", [
    ("--arrivalRate=2", "--arrivalRate changes nothing"),
    ("--dropCost=2", "--dropCost changes nothing"),
    ("--scheme=balanced", "the same as ojoa"),
    ("--arrivals=poisson --arrivalRate=6", "the effect local-queue drops that assumption"),
    ("--arrivals=poisson --arrivalRate=6 --effects=local-queue", "their queues and the cost grow"),
    ("--arrivals=poisson --arrivalRate=3 --effects=local-queue --udBuffer=2Mb", "drops lower the"),
    ("--arrivals=poisson --arrivalRate=3 --effects=local-queue --udBuffer=2Mb --dropCost=5", None),
    ("--udBuffer=5", "most tasks were dropped"),
    ("--arrivals=poisson --slots=1", "no task arrived"),
    ("--arrivals=poisson --deadline=0.3", "late before they are first reported"),
    ("--scheme=dice.py:Never --controls=hold --slots=10", "wait on the UDs keep growing"),
    ("--scheme=dice.py:Never --controls=hold", "the scheme saw only their sum"),
    ("--scheme=dice.py:Paced --controls=hold,clock --effects=local-queue --maxBits=6e5", None),
    ("--arrivals=poisson --effects=local-queue --controls=hold --scheme=pipeline",
     "--controls=hold changes nothing"),
    ("--scheme=dice.py:Never --controls=hold", "wait on the UDs keep growing"),
    ("--scheme=dice.py:Never --controls=hold --dropLate=1 --slots=4", "most tasks were dropped")])
def test_overload_and_idle_flags_get_a_warning(flags, warning):
    Path("dice.py").write_text(DICE)
    done = call(FRONT, "run", "--fidelity=analytic", *flags.split())
    assert warning in done.stderr if warning else not done.stderr


def test_a_table_of_arrivals_is_told_what_it_lacks():
    Path("t.csv").write_text("arrival_s,ud,bits,cycles_per_bit\n1,0,1000,1000\n")
    assert "no column deadline_s" in scenario("--taskTrace=t.csv", status=2).stderr


def test_a_table_that_begins_late_gets_a_warning():
    Path("t.csv").write_text("arrival_s,ud,bits,cycles_per_bit,deadline_s\n500,0,1000,1000,1\n")
    assert "no task in the first 500 of the 501 slots" in scenario("--taskTrace=t.csv").stderr


def test_every_scheme_runs_under_every_kind_of_arrival():
    dice = random.Random(1)
    for scheme in "ojoa elc era flp ocq social serial balanced pipeline".split():
        for arrivals in (["bernoulli", 0.4], ["poisson", 3], ["poisson", 0]):
            scenario(f"--scheme={scheme}", f"--arrivals={arrivals[0]}", ALL, "--slots=4", "--uds=6",
                     f"--arrivalRate={arrivals[1]}", f"--uavs={dice.choice([1, 2])}",
                     f"--fidelity={dice.choice(['analytic', 'ideal', 'realistic'])}")
            run = summary()
            assert (float(run["mean_cost"]) > 0) == (arrivals[1] > 0) == (run["tasks"] != "0")
            assert math.isfinite(float(run["mean_delay_s"]))

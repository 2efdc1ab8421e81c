"""The program says when a number does not mean what it seems to, and what it really used."""

import re
from collections import defaultdict
from pathlib import Path

import pytest
from conftest import TRACES, contents, rows, scenario, summary


@pytest.mark.parametrize("flags, used", [
    ("--scheme=pipeline", "1"), ("--scheme=pipeline --calibrate=0", "0"), ("--scheme=ojoa", "0"),
    ("--scheme=pipeline --ns3::uavmec::Controller::Calibrate=false", "0"),
    ("--scheme=serial --calibrate", "1"), ("--scheme=pipeline --calibrate=auto", "1"),
    ("--scheme=pipeline --fidelity=analytic", "0"), ("--calibrate=1 --fidelity=analytic", "0"),
])
def test_the_summary_says_whether_the_run_calibrated(flags, used):
    done = scenario("--slots=3", *flags.split())
    assert summary()["calibrate"] == used and ("calibrated" in done.stdout) == (used == "1")
    assert bool(done.stderr) == (flags == "--calibrate=1 --fidelity=analytic")
    scenario("--slots=3", *flags.split(), f"--calibrate={used}", "--out=explicit")
    assert contents() == contents("explicit")


@pytest.mark.parametrize("flags, warned", [
    ("--scheme=ojoa", True), ("--scheme=era --fidelity=realistic", True),
    ("--scheme=pipeline --fidelity=analytic", True), ("--scheme=elc", False),
    ("--scheme=ojoa --calibrate=1", False), ("--scheme=social", False), ("--scheme=serial", False),
    ("--scheme=pipeline --calibrate=0", False), ("--deadline=0.25", False),
    (f"--slotLength=1 --taskTrace={TRACES / 'tasks.csv'}", True),
])
def test_a_deadline_beyond_the_slot_is_warned_of_where_the_plan_ignores_it(flags, warned):
    done = scenario("--check", "--slotLength=0.25", *flags.split())
    assert ("deadline is longer than a slot" in done.stderr) == warned


def test_analytic_says_when_it_ran_more_than_its_cpu():
    done = scenario("--fidelity=analytic", "--slotLength=0.25")
    assert max(float(slot["workload_cycles"]) for slot in rows("results/slots.csv")) > 20e9 * 0.25
    assert "an assumption that no longer holds" in done.stderr
    offloaded = [float(task["delay_s"]) for task in rows("results/tasks.csv")
                 if task["ran_on"] == "uav"]
    assert float(summary()["overrun_fraction"]) == pytest.approx(
        sum(delay > 0.25 for delay in offloaded) / len(offloaded))
    assert not scenario("--fidelity=analytic").stderr


def test_overloaded_uds_are_warned_of():
    assert "full speed" in scenario("--scheme=elc", "--slotLength=0.25").stderr
    busy = sum(float(task["delay_s"]) for task in rows("results/tasks.csv"))
    assert float(summary()["ud_load"]) == pytest.approx(busy / (20 * 80 * 0.25))
    assert "grow with the number of slots" in scenario(
        "--scheme=elc", "--slotLength=0.25", "--effects=local-queue").stderr
    assert not scenario("--scheme=elc", "--slotLength=0.75").stderr


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_the_budget_is_judged_over_the_time_in_service(fidelity):
    done = scenario("--scheme=ocq", "--battery=12000", f"--fidelity={fidelity}")
    assert float(summary()["uav_energy_j"]) == pytest.approx(12000 / 80)
    power = 12000 / float(summary()["service_time_s"])
    assert float(summary()["uav_energy_in_service_j"]) == pytest.approx(power)
    assert re.search(rf"{power:.1f} J per slot in service, OVER", done.stdout)


def test_uds_that_must_take_turns_to_report_are_warned_of():
    flags = ["--check", "--fidelity=realistic"]
    # Half a second of 4 Mb/s holds this many frames of 141 bytes.
    assert f"only {int(2e6 / (8 * 141))} UDs" in scenario(*flags, "--uds=2000").stderr
    assert not scenario(*flags, "--uds=1700").stderr


@pytest.mark.parametrize("flags, cure, text", [
    ("--slotLength=0.1 --deadline=0.1", "--propulsionBudget=17", "budgets are for slots of 1 s"),
    ("--radio=wifi --bandwidth=1MHz", "--bandwidth=4MHz", "nearest to --bandwidth is 5 MHz"),
    ("--outage=80:90", "--slots=81", "after the last slot"),
])
def test_a_flag_that_does_not_do_what_it_seems_to_is_warned_of(flags, cure, text):
    assert text in scenario("--check", *flags.split()).stderr
    assert not scenario("--check", *flags.split(), cure).stderr


def test_a_link_that_carries_little_is_warned_of():
    flags = ["--fidelity=realistic", "--slots=10"]
    assert "most tasks fell back" in scenario(*flags, "--outage=0:6").stderr
    assert not scenario(*flags, "--outage=0:4").stderr
    assert "battery is empty" in scenario(*flags, "--battery=500").stderr


def get_means(column, *more):
    """Each UAV's mean of the sum of these columns of slots.csv."""
    spent = defaultdict(list)
    for slot in rows("results/slots.csv"):
        spent[slot["uav"]].append(sum(float(slot[name]) for name in (column, *more)))
    return [sum(values) / len(values) for values in spent.values()]


def test_each_budget_of_each_uav_is_judged():
    done = scenario("--uavs=9", "--uds=20", "--hotspot=30", "--separation=40", "--slots=300",
                    "--propulsionBudget=140", "--fidelity=analytic")
    flown = get_means("propulsion_energy_j")
    assert float(summary()["max_uav_energy_j"]) < 180 and "within" not in done.stdout
    assert (f"{max(flown):.2f} J of 140.00 J for propulsion on UAV {flown.index(max(flown))}; "
            f"{sum(mean > 140 for mean in flown)} of the 9") in done.stdout
    assert "propulsion queue keeps growing" in done.stderr and "comput" not in done.stderr

    # The radio counts against the budget for computing.
    done = scenario("--scheme=ocq", "--propulsionBudget=400", "--fidelity=realistic", "--slots=40")
    computed, = get_means("compute_energy_j", "radio_energy_j")
    assert f"OVER a part of its budget of 440.0 J\n  over budget  {computed:.2f} J" in done.stdout
    assert "compute queue keeps growing" in done.stderr and "propulsion" not in done.stderr


@pytest.mark.parametrize("flags, grows", [
    ("--V=1e5", True), ("--V=12500 --slots=1000", False), ("--scheme=flp --slots=5000", False),
    ("--scheme=flp --propulsionBudget=168.6 --slots=5000", True),
    ("--scheme=ocq --battery=20000 --slots=1000", True)])
def test_a_queue_is_warned_of_only_while_it_grows(flags, grows):
    assert ("keeps growing" in scenario("--fidelity=analytic", *flags.split()).stderr) == grows


def test_one_overloaded_ud_is_warned_of_though_the_mean_is_not():
    done = scenario("--scheme=elc", "--effects=local-queue", "--minBits=800kb", "--maxBits=1.6Mb",
                    "--slots=50")
    work = defaultdict(float)
    for task in rows("results/tasks.csv"):
        work[task["ud"]] += (float(task["bits"]) * float(task["cycles_per_bit"])
                             / float(task["cpu_hz"]))
    assert float(summary()["max_ud_load"]) == pytest.approx(max(work.values()) / 50)
    assert float(summary()["ud_load"]) < 1 and "grow with the number of slots" in done.stderr


def write_tasks(seconds):
    """One UD, whose task in each slot takes it so long."""
    Path("t.csv").write_text("slot,ud,bits,cycles_per_bit,deadline_s,cpu_hz\n" + "".join(
        f"{slot},0,{time * 1e6},1000,1,1e9\n" for slot, time in enumerate(seconds)))
    return "--taskTrace=t.csv", "--scheme=elc"


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_uds_load_counts_the_slots_in_which_it_is_present(fidelity):
    Path("a.tcl").write_text('$ns_ at 20 "$g(0) start"\n$ns_ at 40 "$g(0) stop"\n')
    done = scenario(*write_tasks([1.5] * 100), "--activityTrace=a.tcl", f"--fidelity={fidelity}")
    assert float(summary()["max_ud_load"]) == pytest.approx(1.5) and "max_ud_load" in done.stderr


def test_an_overload_that_begins_late_is_warned_of():
    done = scenario(*write_tasks([0.1] * 50 + [1.5] * 50), "--effects=local-queue")
    assert float(summary()["max_ud_load"]) == pytest.approx(0.8) and "still growing" in done.stderr
    assert not scenario(*write_tasks([1.5] * 30 + [0.1] * 70), "--effects=local-queue").stderr

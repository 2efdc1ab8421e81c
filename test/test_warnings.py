"""The program says when a number does not mean what it seems to, and what it really used."""

import re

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
    assert not scenario("--scheme=elc", "--slotLength=0.5").stderr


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

"""Fleets through the program: flags, files and errors."""

import math
from collections import Counter
from pathlib import Path

import pytest
from conftest import BIN, call, contents, rows, scenario

SMALL = ["--uavs=3", "--uds=18", "--area=600", "--slots=6"]


def get_place(row, prefix=""):
    return float(row[f"{prefix}x_m"]), float(row[f"{prefix}y_m"])


@pytest.mark.parametrize("fidelity", ["analytic", "realistic"])
def test_the_files_have_each_uav(fidelity):
    done = scenario(*SMALL, "--hotspot=250", f"--fidelity={fidelity}")
    assert "3 UAVs (joint)" in done.stdout
    tasks, slots = rows("results/tasks.csv"), rows("results/slots.csv")
    total = rows("results/summary.csv")[0]
    assert [(row["slot"], row["uav"]) for row in slots] == [
        (str(slot), str(uav)) for slot in range(6) for uav in range(3)]
    assert ("uavs uavStarts separation association sharedBand max_uav_energy_j max_ud_load "
            "max_uav_energy_in_service_j") in " ".join(total)
    costs = [0] * len(slots)
    for task in tasks:
        first = 3 * int(task["slot"])
        assert (task["uav"] == "-1") == (task["offload"] == "0")
        nearest = min(range(3), key=lambda uav: math.dist(get_place(task),
                                                          get_place(slots[first + uav], "uav_")))
        costs[first + (nearest if task["uav"] == "-1" else int(task["uav"]))] += float(task["cost"])
    assert [float(row["cost"]) for row in slots] == pytest.approx(costs)
    energies = [sum(float(row[f"{part}_energy_j"]) for row in slots[uav::3]
                    for part in ("compute", "propulsion", "radio")) / 6 for uav in range(3)]
    assert [float(total[name]) for name in ("mean_cost", "uav_energy_j", "max_uav_energy_j")
            ] == pytest.approx([sum(costs) / 6, sum(energies) / 3, max(energies)])


@pytest.mark.parametrize("scheme", "ojoa elc era flp ocq social serial pipeline".split())
def test_every_scheme_runs_on_a_fleet_and_repeats_from_its_summary(scheme):
    flags = [*SMALL, f"--scheme={scheme}", "--fidelity=realistic", "--sharedBand", "--calibrate=1"]
    scenario(*flags)
    total = rows("results/summary.csv")[0]
    done = scenario(*flags, *(f"--{name}={total[name]}" for name in ("uavStarts", "uavX", "uavY")),
                    "--out=again")
    assert contents() == contents("again") and " --" not in done.stderr
    used = {task["uav"] for task in rows("results/tasks.csv") if task["ran_on"] == "uav"}
    assert used == (set() if scheme == "elc" else {"0", "1", "2"})
    assert ("not exact for a fleet" in done.stdout) == (scheme == "social")


def test_a_fleet_of_one_is_the_one_uav():
    scenario("--slots=5", "--uavX=70", "--uavY=90")
    scenario("--slots=5", "--uavStarts=70:90", "--association=nearest", "--sharedBand", "--out=one")
    assert contents()[:2] == contents("one")[:2]


def test_the_starts_follow_the_flags_or_the_trace():
    def get_starts(*flags):
        scenario("--slots=1", *flags)
        return [get_place(row, "uav_") for row in rows("results/slots.csv")]

    assert get_starts("--uavStarts=1km:0, -5:7") == [(1000, 0), (-5, 7)]
    assert get_starts("--uavs=2", "--uavX=0") == [(-100, 200), (100, 200)]
    Path("road.csv").write_text("id,x,y\na,5000,70\nb,5900,70\n")
    assert get_starts("--uavs=3", "--mobilityTrace=road.csv") == [(5150, 70), (5450, 70),
                                                                  (5750, 70)]


def test_a_scheme_for_one_uav_runs_under_nearest():
    command = [BIN / "uav-mec-own-scheme", "--scheme=greedy", *SMALL]
    assert "association nearest" in call(*command, status=2).stderr
    call(*command, "--association=nearest")
    assert {task["uav"] for task in rows("results/tasks.csv")} == {"-1", "0", "1", "2"}


def test_each_uav_has_a_capture():
    scenario("--uavs=2", "--uds=1", "--slots=1", "--pcap")
    assert sorted(path.name for path in Path("results").glob("*.pcap")) == [
        "uav-0.pcap", "uav-1.pcap", "ud-0.pcap"]


def test_a_plan_that_ignores_interference_is_warned_of():
    assert "as if nothing interfered" in scenario(*SMALL, "--sharedBand", "--check").stderr


@pytest.mark.parametrize("flags, cause", [
    ("--uavs=257", "from 0 to 256"),
    ("--uavs=0", "at least 1, or base stations in --sites"),
    ("--uavStarts=" + ",".join(f"{20 * i}:0" for i in range(257)), "at most 256"),
    ("--uavs=3 --uavStarts=0:0,50:0", "as many starts as --uavs"),
    ("--uavStarts=200,200", "X:Y"),
    ("--uavStarts=0:0,nan:0", "--uavStarts"),
    ("--uavStarts=0:0,6:0", "UAVs 0 and 1 start 6 m apart"),
    ("--uavs=2 --association=best", "joint or nearest"),
    ("--uavs=2 --radio=wifi6", "a fleet cannot use the radio wifi6"),
    ("--uavs=2 --sharedBand --fidelity=analytic", "no transmissions to interfere"),
    ("--uavs=2 --fidelity=realistic --slotLength=30ms", "too short for a fleet"),
    ("--uavs=2 --effects=signalling --ns3::uavmec::FleetNetwork::LinkDelay=0.2", "quicker links"),
])
def test_bad_input_is_refused_before_the_run(flags, cause):
    assert cause in scenario(*flags.split(), "--check", status=2).stderr


def test_the_worst_uav_is_judged_over_its_time_in_service():
    scenario("--uavs=2", "--uds=40", "--area=600", "--battery=4000", "--scheme=ocq",
             "--fidelity=analytic")
    # A UAV hovers away what is left of its battery, at the 168.6292 W of the paper's rotor.
    powers = []
    for uav in range(2):
        flown = [float(slot["propulsion_energy_j"]) for slot in rows("results/slots.csv")[uav::2]]
        powers.append(4000 / sum(min(1, energy / 168.6292) for energy in flown))
    total = rows("results/summary.csv")[0]
    assert float(total["max_uav_energy_j"]) == pytest.approx(50)
    assert float(total["max_uav_energy_in_service_j"]) == pytest.approx(max(powers), rel=1e-5)


def get_waits(sizes, *flags, slots=30):
    """The tasks of each of some cells of so many UDs, which are 10 km apart."""
    Path("cells.csv").write_text("id,x_m,y_m\n" + "".join(
        f"{1000 * cell + ud},{10000 * cell + 60 * math.cos(ud):.3f},{60 * math.sin(ud):.3f}\n"
        for cell, size in enumerate(sizes) for ud in range(size)))
    done = scenario("--mobilityTrace=cells.csv", "--scheme=elc", f"--slots={slots}", *flags,
                    "--uavStarts=" + ",".join(f"{10000 * cell}:0" for cell in range(len(sizes))))
    tasks = rows("results/tasks.csv")
    return done, [[task for task in tasks if int(task["ud_id"]) // 1000 == cell]
                  for cell in range(len(sizes))]


@pytest.mark.parametrize("band", ["--sharedBand=0", "--sharedBand=1"])
def test_a_timer_follows_its_own_cell(band):
    flags = ["--association=nearest", "--effects=signalling", "--packetLoss=0.1", band]
    _, (small, large) = get_waits([20, 200], *flags)

    def get_gap(cell):
        """A UD whose report was lost asks again, and then has its answer within a millisecond."""
        waits = sorted(float(task["grant_wait_s"]) for task in cell)
        return waits[int(0.9 * len(waits))]

    # The wait is 15 ms, and what the reports of 141 bytes take beyond 10 ms at 4 Mb/s.
    assert get_gap(small) == pytest.approx(0.015, abs=0.002)
    assert get_gap(large) == pytest.approx(0.015 + 200 * 8 * 141 / 4e6 - 0.01, abs=0.003)


def test_a_joint_fleet_waits_for_its_largest_cell():
    _, cells = get_waits([3, 900], "--effects=signalling", "--bandwidth=3MHz", slots=2)
    assert {task["fallback"] for cell in cells for task in cell} == {"none"}
    assert min(float(task["grant_wait_s"]) for task in cells[0]) > 0.06


def test_only_the_uds_of_a_crowded_cell_take_turns():
    # Half a second of 0.2 Mb/s holds 88 reports.
    done, (small, large) = get_waits([5, 110], "--association=nearest", "--effects=signalling",
                                     "--bandwidth=200kHz", slots=5)
    assert {task["fallback"] for task in small} == {"none"}
    assert "reported in round-robin order" in done.stderr
    assert Counter(task["ud"] for task in large if task["fallback"] == "no-grant") == dict.fromkeys(
        map(str, range(5, 115)), 1)


@pytest.mark.parametrize("shared, without_turn", [(0, 0), (1, 120 - 88)])
def test_on_a_shared_band_the_uds_of_a_neighbour_take_turns_too(shared, without_turn):
    # Both UAVs hear all UDs alike, and half a second of 0.2 Mb/s holds 88 reports.
    scenario("--uds=120", "--uavStarts=199:200,201:200", "--separation=0", "--association=nearest",
             "--effects=signalling", "--bandwidth=200kHz", f"--sharedBand={shared}", "--slots=1",
             "--scheme=elc")
    assert sum(task["grant_wait_s"] == "0" for task in rows("results/tasks.csv")
               ) == pytest.approx(without_turn, abs=3)

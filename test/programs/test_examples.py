"""Each example does what its first comment says."""

import json
import math
import re
import struct
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import BIN, ROOT, call, contents, rows, scenario


def test_every_example_has_a_test_here():
    for path in (ROOT / "examples").glob("*.cc"):
        name = path.stem.removeprefix("uav-mec-").replace("-", "_")
        # No package has 5G-LENA, which that for NR needs.
        assert name == "nr" or any(test.startswith(f"test_{name}_") for test in globals()), name


def get_cost(*flags):
    scenario(*flags)
    return float(rows("results/summary.csv")[0]["mean_cost"])


def test_scenario_is_the_papers_and_has_a_flag_for_each_parameter():
    scenario("--slots=2", "--uds=3", "--minBits=7e5", "--maxBits=7e5", "--area=10")
    tasks = rows("results/tasks.csv")
    assert [task["bits"] for task in tasks] == ["700000"] * 6
    assert max(float(task[axis]) for task in tasks for axis in ("x_m", "y_m")) <= 10


def test_own_scheme_offloads_the_four_tasks_that_gain_most_with_the_papers_shares():
    call(BIN / "uav-mec-own-scheme", "--scheme=greedy", "--slots=10")
    tasks = rows("results/tasks.csv")
    for slot in rows("results/slots.csv"):
        def get_cycles(task):
            return float(task["bits"]) * float(task["cycles_per_bit"])

        def get_gain(task):
            hz = float(task["cpu_hz"])
            return get_cycles(task) * (0.5 / hz + 0.5 * 1e-28 * hz ** 2
                                       - float(slot["compute_queue_j"]) / 500 * 8.2e-9)

        ranked = sorted((task for task in tasks if task["slot"] == slot["slot"]), key=get_gain)
        assert [task["offload"] for task in ranked] == ["0"] * 16 + [
            str(int(get_gain(task) > 0)) for task in ranked[16:]]
        chosen = [task for task in ranked if task["offload"] == "1"]
        weights = [math.sqrt(get_cycles(task)) for task in chosen]
        assert [float(task["cpu_share"]) for task in chosen] == pytest.approx(
            [weight / sum(weights) for weight in weights])

    call(BIN / "uav-mec-own-scheme", "--scheme=social", "--slots=3", "--out=own")
    scenario("--scheme=social", "--slots=3")
    assert contents("own") == contents()


def check_stock_radio(radio):
    cost, received = re.search(r"cost (\S+) .* (\d+) bytes",
                               call(BIN / f"uav-mec-{radio}").stdout).groups()
    assert float(cost) == pytest.approx(get_cost(
        f"--radio={radio}", "--slots=3", "--uds=5", "--scheme=pipeline", "--bandwidth=10MHz"),
        rel=1e-5)
    uploaded = sum(int(task["bits"]) / 8 for task in rows("results/tasks.csv")
                   if task["ran_on"] == "uav")
    assert 1e5 < uploaded < int(received) < 1.1 * uploaded


def get_rates(folder, ud):
    return [float(task["bits"]) / float(task["upload_s"]) for task in rows(f"{folder}/tasks.csv")
            if task["ran_on"] != "ud" and task["ud"] == str(ud)]


def test_multi_hop_serves_the_last_ud_at_a_fraction_of_the_firsts_rate():
    call(BIN / "uav-mec-multi-hop")
    near, far = get_rates("multi-hop", 0), get_rates("multi-hop", 3)
    # Of four hops in a row, at most two can send at once.
    assert max(far) < 18e6 / 2 < max(near) < 18e6


def test_lte_core_has_its_delay_in_every_grant():
    call(BIN / "uav-mec-lte-core", "--transport=tcp")
    tasks = rows("lte-core/tasks.csv")
    assert min(float(task["grant_wait_s"]) for task in tasks) > 2 * 0.005 + 0.005
    assert sum(task["ran_on"] == "station" for task in tasks) >= 5


def test_lte_carries_the_tasks_through_the_enodebs_phy():
    check_stock_radio("lte")


def test_wifi_carries_the_tasks_through_the_access_points_mac():
    check_stock_radio("wifi")


def test_two_uavs_each_have_their_own_uds_and_scheme():
    ojoa, pipeline = map(float, re.findall(r"UD cost (\S+)", call(BIN / "uav-mec-two-uavs").stdout))
    assert ojoa == pytest.approx(get_cost("--slots=20"), rel=1e-5)
    # The second has other UDs, so only the kind of result can be told: that of pipeline.
    assert 0.5 * ojoa < pipeline < 0.9 * ojoa


def test_tracing_carries_tcp_beside_the_tasks_and_counts_what_it_captures():
    text = call(BIN / "uav-mec-tracing").stdout
    costs = [float(cost) for cost in re.findall(r"slot \d: cost (\S+)", text)]
    # TCP takes a part of its UD's power, which that UD's uploads then do not pay for.
    assert 0.99 < sum(costs) / 3 / get_cost("--slots=3", "--uds=5") < 1
    assert int(re.search(r":9  (\d+) of", text)[1]) >= 500000 / 536
    capture = next(Path().glob("*.pcap")).read_bytes()
    frames, at = 0, 24
    while at < len(capture):
        frames, at = frames + 1, at + 16 + struct.unpack_from("I", capture, at + 8)[0]
    assert frames == sum(int(count) for count in re.findall(r"(\d+) of", text))


def test_tracing_prints_the_headers_and_round_trips_through_config_store():
    store = "--ns3::ConfigStore::Filename=saved.txt"
    first = call(BIN / "uav-mec-tracing", store, "--ns3::ConfigStore::Mode=Save",
                 "--ns3::uavmec::AirToGroundLossModel::NlosGain=0.5").stdout
    assert "slot 2: cost" in first and ":9  " in first
    trace = Path("uav-mec-tracing.tr").read_text()
    assert {line[0] for line in trace.splitlines()} >= set("+-r")
    assert "ns3::uavmec::MessageHeader (slot=0 ud=0 report" in trace

    saved = Path("saved.txt").read_text().splitlines(keepends=True)
    Path("saved.txt").write_text("".join(s for s in saved if s.startswith("default ns3::uavmec")))
    assert call(BIN / "uav-mec-tracing", store, "--ns3::ConfigStore::Mode=Load").stdout == first
    assert call(BIN / "uav-mec-tracing").stdout != first


def test_netanim_follows_the_uav():
    call(BIN / "uav-mec-netanim")
    root = ElementTree.parse("uav-mec-netanim.xml").getroot()
    assert len(root.findall("node")) == 11
    path = [float(move.get("x")) for move in root.findall("nu[@p='p'][@id='0']")]
    assert path[0] < 235 and path[-1] > 280


def test_minimal_is_the_default_scenario():
    assert f"UD cost {get_cost():.6g} " in call(BIN / "uav-mec-minimal").stdout


def test_own_fleet_scheme_gives_each_uav_its_quota():
    call(BIN / "uav-mec-own-fleet-scheme", "--scheme=quota", "--uavs=4", "--uds=80", "--area=800",
         "--slots=3")
    served = Counter((task["slot"], task["uav"]) for task in rows("results/tasks.csv")
                     if task["ran_on"] == "uav")
    assert served == {(str(slot), str(uav)): 4 for slot in range(3) for uav in range(4)}


def test_fleet_is_the_programs_fleet():
    scenario("--uavStarts=100:100,300:100,200:300", "--uds=40", "--slots=10")
    served = Counter(task["uav"] for task in rows("results/tasks.csv") if task["ran_on"] == "uav")
    assert call(BIN / "uav-mec-fleet").stdout.splitlines() == [
        f"UAV {uav} computed {served[uav]} tasks" for uav in "012"]


def test_own_arrivals_come_in_bursts_at_the_mean_rate():
    call(BIN / "uav-mec-own-arrivals", "--arrivals=burst", "--arrivalRate=2", "--slots=10",
         "--uds=2")
    found = Counter((task["ud"], float(task["arrival_s"])) for task in rows("results/tasks.csv"))
    assert found == {(str(ud), 2.5 * burst + 0.25 * ud): 5 for ud in (0, 1) for burst in range(4)}


def test_sites_is_the_run_of_a_table_with_the_same_settings():
    Path("s").write_text("kind,x,y,cpu_hz\nuav,300,300,5e9\nstation,100,100,30e9\n")
    scenario("--sites=s", "--scheme=pipeline", "--slots=10", "--cloudCpu=40e9", "--cloudDelay=10ms")
    places = Counter(task["ran_on"] for task in rows("results/tasks.csv"))
    printed = re.findall(r"([\d.]+)%", call(BIN / "uav-mec-sites").stdout)
    assert list(map(float, printed)) == [places["station"] / 2, places["cloud"] / 2]
    assert places["station"] and places["cloud"]


def test_city_is_the_run_of_a_map_with_the_same_two_buildings():
    boxes = [(100, 180, 60), (220, 300, 120)]
    Path("map").write_text(json.dumps([
        {"properties": {"height": height}, "geometry": {"type": "Polygon", "coordinates": [
            [[west, 50], [east, 50], [east, 350], [west, 350]]]}} for west, east, height in boxes]))
    # The antenna's 3 dB go into the reference gain.
    scenario("--buildings=map", "--scheme=pipeline", "--slots=10", "--shadowing=4",
             "--referenceGain=-47dB")
    blocked = sum(task["los"] == "0" for task in rows("results/tasks.csv"))
    assert 0 < blocked < 200
    assert call(BIN / "uav-mec-city").stdout.startswith(f"{blocked} of 200 tasks")


def test_own_platform_pays_only_for_its_drag():
    call(BIN / "uav-mec-own-platform", "--platform=blimp", "--maxSpeed=4", "--slots=6",
         "--fidelity=analytic")
    slots = rows("results/slots.csv")
    speeds = [math.hypot(*(float(slot[f"next_{axis}_m"]) - float(slot[f"uav_{axis}_m"])
                           for axis in "xy")) for slot in slots]
    assert max(speeds) > 1 and [float(slot["propulsion_energy_j"]) for slot in slots
                                ] == pytest.approx([speed ** 3 / 2 for speed in speeds])


def test_own_models_gives_one_truth_to_each_fidelity():
    lines = call(BIN / "uav-mec-own-models").stdout.splitlines()
    analytic, ideal, realistic = (float(line.split()[4]) for line in lines)
    # Headers make an upload 4.3% longer, and uploads are only a part of the cost.
    assert ideal == pytest.approx(analytic, rel=0.043) and ideal < realistic

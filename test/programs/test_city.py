"""Whole runs among buildings, and the flags for flight there."""

import math
import random
import re
import shutil
from pathlib import Path
from statistics import mean

import pytest
from conftest import ROOT, TRACES, rows, scenario, study, summary

MUNICH = (f"--buildings={ROOT}/examples/city/munich.geojson", "--environment=urban")
LINK_LIMITED = ("--computeBudget=1e6", "--uavCpu=60GHz")


def column(name, file="tasks"):
    return [row[name] for row in rows(f"results/{file}.csv")]


def test_line_of_sight_in_munich_agrees_with_rays_against_its_meshes():
    lines = (ROOT / "test/programs/data/munich-links.csv").read_text().splitlines()
    links = [line.split(",") for line in lines[3:]]
    for name, first in (("ud", 0), ("uav", 3)):
        Path(name).write_text("time,x,y,z\n" + "".join(
            f"{slot},{','.join(link[first:first + 3])}\n" for slot, link in enumerate(links)))
    scenario(*MUNICH, "--mobilityTrace=ud", "--uavTrace=uav", "--fidelity=analytic")
    agree = [los == link[6] for los, link in zip(column("los"), links, strict=True)]
    assert len(agree) == 2000 and mean(agree) >= 0.98


def test_every_scheme_fidelity_and_radio_meets_the_same_links():
    found = []
    for flags in ("--fidelity=analytic", "--scheme=pipeline", "--fidelity=realistic --scheme=era",
                  "--radio=lte", "--radio=wifi --fidelity=realistic"):
        scenario("--buildings=generated", "--shadowing=6", "--beamwidth=140", "--uds=4",
                 "--slots=3", "--RngRun=2", f"--uavTrace={TRACES}/flight.csv", *flags.split())
        found.append([float(cell) for cell in column("los") + column("gain_db")])
    assert all(one == pytest.approx(found[0], abs=1e-6) for one in found)
    assert set(found[0][:12]) == {0, 1}


def test_without_buildings_the_columns_have_the_formula():
    scenario("--slots=2", "--uavs=2", "--fidelity=analytic")
    sites = rows("results/slots.csv")
    for task in rows("results/tasks.csv"):
        links = []
        for site in (site for site in sites if site["slot"] == task["slot"]):
            level = math.hypot(*(float(task[f"{a}_m"]) - float(site[f"uav_{a}_m"]) for a in "xy"))
            los = 1 / (1 + 9.61 * math.exp(-0.16 * (math.degrees(math.atan2(100, level)) - 9.61)))
            gain = (0.2 + 0.8 * los) * 1e-5 * math.hypot(level, 100) ** -2.2
            links.append((10 * math.log10(gain), los))
        expected = links[int(task["uav"])] if task["uav"] != "-1" else max(links)
        assert (float(task["gain_db"]), float(task["los"])) == pytest.approx(expected)
    scenario("--slots=1", "--ns3::uavmec::OfdmaChannel::PropagationLossModel="
             "ns3::RandomPropagationLossModel")
    assert set(column("los") + column("gain_db")) == {""}


def test_a_generated_city_makes_room_for_the_sites():
    Path("sites").write_text("x,y\n100,100\n300,120\n")
    for run in range(1, 9):
        done = scenario("--buildings=generated", "--environment=high-rise", "--uavs=9", "--check",
                        "--height=30", "--sites=sites", f"--RngRun={run}")
        assert "inside" not in done.stderr


def test_a_station_in_a_generated_city_is_not_buried_on_a_roof():
    Path("sites").write_text("x,y\n100,100\n")
    for run in range(1, 9):
        scenario("--buildings=generated", "--environment=high-rise", "--uavs=0", "--sites=sites",
                 "--slots=1", "--uds=200", "--fidelity=analytic", f"--RngRun={run}")
        assert "1" in column("los")


def test_a_flight_log_from_take_off():
    Path("log").write_text("time,x,y,altitude\n0,200,200,0\n5,200,200,15\n")
    said = scenario("--uavTrace=log", f"--mobilityTrace={TRACES}/places.csv", "--slots=3").stderr
    flag = re.search(r"--uavColumns=\S+", said)[0]
    said = scenario("--uavTrace=log", flag, "--controls=height", "--noFly=none").stderr
    assert [float(z) for z in column("uav_z_m", "slots")] == pytest.approx([1, 3.8, 6.6, 9.4, 12.2])
    assert "on the ground" in said and "--controls=height changes nothing" in said
    assert " UD" not in said


def test_what_is_indoors_is_kept_and_counted():
    Path("map").write_text('{"type": "Polygon", "coordinates": [[[0,0],[50,0],[50,50],[0,50]]]}')
    Path("uds").write_text("time,id,x,y\n0,in,20,25\n3,in,80,25\n0,out,90,90\n3,out,95,90\n")
    Path("sites").write_text("x,y\n10,10\n")
    said = scenario("--buildings=map", "--buildingHeight=40", "--mobilityTrace=uds").stderr
    assert "uds has 1 UD inside buildings, in 2 of all 8 positions" in said
    assert column("los") == list("01011111")
    assert "base station 1 is inside a building" in scenario(
        "--buildings=map", "--buildingHeight=40", "--sites=sites", "--check").stderr


def test_a_start_in_a_zone_is_refused_with_one_that_would_do():
    flags = (f"--noFly={TRACES}/no-fly.geojson", "--check")
    said = scenario(*flags, "--uavX=160", status=2).stderr
    assert "UAV 0 starts inside a no-fly zone" in said
    x, y = (word for word in said.split("such as")[1].split() if word.lstrip("-").isdigit())
    scenario(*flags, f"--uavX={x}", f"--uavY={y}")


def test_none_is_as_good_as_an_empty_default():
    scenario("--slots=2")
    usual = rows("results/tasks.csv")
    scenario("--slots=2", *(f"--{flag}=none" for flag in (
        "buildings", "environment", "airframe", "outage", "uavStarts")))
    assert rows("results/tasks.csv") == usual


def test_the_trace_of_the_uavs_sets_their_number_and_the_time():
    Path("log").write_text("drone,stamp,east,north,alt\n" + "".join(
        f"{name},2024-05-01T10:00:{second:02},{100 + 40 * second},{north},{50 + second}\n"
        for second in (0, 2, 4) for name, north in (("a", 100), ("b", 300))))
    flags = ("--uavTrace=log", "--uavColumns=id=drone,time=stamp,x=east,y=north,z=alt")
    done = scenario(*flags, "--uavX=5", "--height=70")
    assert (summary()["uavs"], summary()["slots"]) == ("2", "4")
    assert column("uav_x_m", "slots")[::2] == ["100", "140", "180", "220"]
    assert column("uav_z_m", "slots")[1::2] == ["50", "51", "52", "53"]
    assert "2 UAVs, 6 positions" in done.stdout and "at heights of 50 to 54 m" in done.stdout
    for warning in ("flies at up to 41 m/s", "--uavX changes nothing", "--height changes nothing"):
        assert warning in done.stderr
    said = scenario(*flags, "--uavs=1", "--slots=9").stderr
    assert "keeps the first 1" in said and "does not cover 5 s of the run" in said
    assert "expected --uavs from 1 to 2" in scenario(*flags, "--uavs=3", status=2).stderr
    Path("dated").write_text("time,x,y\n2024-05-01T10:00:00,0,0\n2024-05-01T10:00:09,9,0\n")
    assert "on one clock" in scenario("--uavTrace=dated", f"--mobilityTrace={TRACES}/fcd.xml",
                                      status=2).stderr


def test_a_run_along_its_own_flight_spends_the_same():
    scenario(*MUNICH, "--slots=8", "--fidelity=analytic")
    first, slots = summary(), rows("results/slots.csv")
    Path("flown").write_text("time,x,y\n0,200,200\n" + "".join(
        f"{int(row['slot']) + 1},{row['next_x_m']},{row['next_y_m']}\n" for row in slots))
    scenario(*MUNICH, "--uavTrace=flown", "--fidelity=analytic")
    for name in ("mean_cost", "uav_propulsion_energy_j"):
        assert float(summary()[name]) == pytest.approx(float(first[name]), rel=1e-6)


def test_the_manuals_study_runs_on_a_map():
    shutil.copy(ROOT / "examples/city/munich.geojson", "city.geojson")
    study((ROOT / "examples/python/city.toml").read_text().replace("[flags]", "[flags]\nslots = 2"),
          "--runs=2")
    assert Path("studies/s/height.pdf").exists()


def get_cost(*flags, runs):
    costs = []
    for run in range(2001, 2001 + runs):
        scenario(*MUNICH, "--scheme=pipeline", "--fidelity=analytic", f"--RngRun={run}", *flags)
        costs.append(float(summary()["mean_cost"]))
    return mean(costs)


@pytest.mark.long
@pytest.mark.parametrize("flags, most", [
    ((*LINK_LIMITED, "--meanSpeed=0", "--speedSigma=0"), 0.95), (LINK_LIMITED, 0.97), ((), 1.002)])
def test_the_radio_map_pays_where_the_link_limits_and_does_no_harm_elsewhere(flags, most):
    blind = get_cost(*flags, "--radioMap=0", "--channelGain=1", runs=6)
    assert get_cost(*flags, runs=6) <= most * blind


@pytest.mark.parametrize("seed", range(12))
def test_random_flags_together_keep_the_books(seed):
    draw = random.Random(seed)
    flags = ["--slots=4", "--uds=6", f"--RngRun={seed + 1}", f"--uavs={draw.choice([1, 1, 2])}",
             f"--scheme={draw.choice(['ojoa', 'pipeline', 'pipeline', 'social'])}",
             f"--fidelity={draw.choice(['analytic', 'ideal', 'realistic'])}",
             draw.choice([MUNICH[0], "--buildings=generated"]), "--environment=high-rise",
             *(flag for flag in ("--shadowing=5", "--beamwidth=100", "--maxAcceleration=3",
                                 "--controls=split,hold,height", "--arrivals=poisson",
                                 "--radioMap=1", "--channelGain=1", "--cloudCpu=20GHz",
                                 "--battery=400", "--dropLate=1") if draw.random() < 0.4)]
    scenario(*flags)
    assert set(column("los")) <= {"0", "1"} and "" not in column("gain_db")
    assert sum(map(float, column("cost"))) == pytest.approx(4 * float(summary()["mean_cost"]))

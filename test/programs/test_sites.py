"""Stations, the cloud and the table of sites through the program: flags, files and errors."""

import math
from pathlib import Path

import pytest
from conftest import BIN, TRACES, call, contents, rows, scenario, summary
from uavmec._base import SHIPPED

BOTH = [f"--sites={TRACES / 'sites.csv'}", "--cloudCpu=40GHz", "--cloudDelay=5ms", "--slots=6"]


def with_table(text, *flags, encoding="utf-8", **options):
    Path("s.csv").write_bytes(text.encode(encoding))
    return scenario("--sites=s.csv", "--slots=1", "--fidelity=analytic", *flags, **options)


def get_sites():
    return [(row["kind"], *(float(row[f"uav_{axis}_m"]) for axis in "xyz"))
            for row in rows("results/slots.csv") if row["slot"] == "0"]


@pytest.mark.parametrize("fidelity", ["analytic", "realistic"])
def test_the_files_say_where_each_task_went(fidelity):
    done = scenario(*BOTH, f"--fidelity={fidelity}")
    assert "1 UAV and 1 base station (joint)" in done.stdout and not done.stderr
    tasks, slots, total = rows("results/tasks.csv"), rows("results/slots.csv"), summary()
    places = {"-2": "cloud", "-1": "ud", "0": "uav", "1": "station"}
    assert all(places[task["site"]] == task["ran_on"] for task in tasks)
    assert {task["site"] for task in tasks} >= {"-2", "-1", "1"}
    for task in tasks:
        passed_on = task["site"] not in ("-1", task["uav"])
        assert passed_on == (0 < float(task["forward_s"]) < float(task["upload_s"]))
        assert not passed_on or task["forward_to"] == task["site"]
    for kind in ("station", "cloud"):
        assert float(total[f"{kind}_fraction"]) == pytest.approx(
            sum(task["ran_on"] == kind for task in tasks) / len(tasks))
    assert [row["kind"] for row in slots] == ["uav", "station"] * 6
    assert float(total["uav_energy_j"]) == pytest.approx(sum(
        float(row[f"{part}_energy_j"]) for row in slots[::2]
        for part in ("compute", "propulsion", "radio")) / 6)
    assert (total["uavs"], total["stations"], total["uav_budget_j"]) == ("1", "1", "185")


def test_a_run_repeats_from_its_summary():
    scenario(*BOTH)
    names = ("sites", "uavs", "uavStarts", "uavX", "uavY", "cloudCpu", "cloudDelay", "slots",
             "backhaulRate", "backhaulPower", "crosslinkBandwidth", "uavCapacitance")
    done = scenario(*(f"--{name}={summary()[name]}" for name in names), "--out=again")
    assert contents() == contents("again") and not done.stderr


def test_rows_of_uavs_that_are_alike_are_the_fleet_of_the_flags():
    flags = ["--slots=5", "--fidelity=realistic", "--scheme=pipeline"]
    scenario(*flags, "--uavStarts=100:100,300:250", "--out=fleet")
    with_table("kind,x,y\nuav,100,100\nUAV,300,250\n", *flags)
    assert contents()[:2] == contents("fleet")[:2]


def test_a_station_is_a_uav_that_hovers_for_nothing():
    flags = ["--slots=5", "--fidelity=ideal", "--scheme=flp"]
    scenario(*flags, "--out=uav")
    done = with_table("x,y,z,compute_budget_j\n200,200,100,40\n", *flags, "--uavs=0")
    assert [task["cost"] for task in rows("results/tasks.csv")] == [
        task["cost"] for task in rows("uav/tasks.csv")]
    assert "UAV" not in done.stdout and summary()["uav_energy_j"] == "0"


@pytest.mark.parametrize("encoding, text", [
    ("utf-8", "kind,x,y,z,cpu_hz\n,10.5,20,,\nuav,300,40,80,5e9\n"),
    ("utf-16", "Our sites\r\n\r\nKind;X (m);Y (m);Z;CPU Hz\r\n"
               "Station;10,5;20;;\r\nUAV;300;40;80;5,0 GHz"),
    ("utf-8-sig", "id\tcpuHz\ty\tx\tz\tkind\n"
                  "7\tNA\t20\t10.5\tNA\tNA\n8\t5GHz\t40\t300\t80m\tuav\n"),
])
def test_a_table_is_read_as_people_save_it(encoding, text):
    done = with_table(text, "--scheme=serial", encoding=encoding)
    assert get_sites() == [("uav", 300, 40, 80), ("station", 10.5, 20, 25)] and not done.stderr


def test_degrees_share_the_origin_of_the_trace():
    Path("users.csv").write_text("Latitude,Longitude\n-37.8146,144.9744\n-37.8101,144.9704\n"
                                 "-37.8190,144.9621\n")
    done = with_table("SITE_ID,LATITUDE,LONGITUDE,POSTCODE\n1,-37.8101,144.9704,3000\n"
                      "2,-37.8137,144.9621,3000\n", "--mobilityTrace=users.csv", "--uavs=0")
    user = rows("results/tasks.csv")[1]
    assert get_sites()[0][1:3] == (float(user["x_m"]), float(user["y_m"]))
    # There a degree of latitude has 110.99 km.
    assert get_sites()[1][1:3] == pytest.approx((0, 0.0053 * 110_990), abs=0.2)
    assert "not used: 'POSTCODE'" in done.stderr

    done = with_table("lat,lon\n-37.8101,144.97\n-37.8111,144.97\n", "--uavs=0")
    assert [site[2] for site in get_sites()] == pytest.approx([255.5, 144.5], abs=0.1)
    assert "centre of the area" in done.stderr


@pytest.mark.parametrize("text, flags, cause", [
    ("x,y,bandwith_hz\n1,2,3", "", "s.csv:1: unknown column 'bandwith_hz'; expected bandwidth_hz"),
    ("x,y,CPU (GHz)\n1,2,3", "", "expected cpu_hz"),
    ("x,y,knid\n1,2,uav", "", "expected kind"),
    ("x,y,height\n1,2,30", "", "expected z"),
    ("lattitude,longitude\n1,2", "", "no column latitude"),
    ("kind,x,y\nuav,1,2\nmast,3,4", "", "s.csv:3: kind is 'mast': expected uav or station"),
    ("kind,x,y\ncloud,1,2", "", "--cloudCpu"),
    ("kind,x,y\nuav,0,0\n,5,5\nuav,6,0", "", "s.csv:4: this UAV starts 6 m from that of line 2"),
    ("kind,x,y,z\nuav,0,0,500", "--controls=height", "s.csv:2: z is 500"),
    ("x,y,max_speed_mps\n1,2,0\n3,4,5", "", "s.csv:3: max_speed_mps 5; expected none"),
    ("x,y,cpu_hz\n1,2,20", "", "s.csv:2: cpu_hz is '20'"),
    ("x,y,cpu_hz\n1,2,20W", "", "s.csv:2: cpu_hz is '20W'"),
    ("x,y\n1,", "", "s.csv:2: y is"),
    ("x,y\n144.97,-37.81\n144.96,-37.82", "", "look like degrees"),
    ("lat,lon\n-37.8,144.9\n0,0", "", "s.csv:3: latitude 0, longitude 0 is far"),
    ("lat,lon\n1,2", f"--mobilityTrace={TRACES / 'movement.tcl'}", "is in metres"),
    ("x,y" + "\n1,2" * 257, "--uavs=0", "s.csv:258: too many sites"),
    ("x,y" + "\n1,2" * 256, "", "257 sites"),
    ("x,y\n1,2", "--fidelity=ideal --radio=wifi", "or one UAV or base station"),
], ids=lambda value: value[:40])
def test_a_bad_table_is_refused_with_its_row(text, flags, cause):
    assert cause in with_table(text, *flags.split(), status=2).stderr
    assert not Path("results").exists()


@pytest.mark.parametrize("text, flags, warning", [
    ("kind,x,y\nuav,1,2", "--uavs=3", "override --uavs"),
    ("x,y,battery_j\n200,200,3", "--uavs=0 --fidelity=ideal", "base station 0 left service early"),
    ("x,y,battery_j\n200,200,3", "", "unless it has the energy for all"),
    ("x,y\n1,2", "--cloudCpu=1e9 --cloudDelay=20", "--cloudDelay is in seconds"),
    ("x,y\n9000,0", "", "over a kilometre"),
    ("x,y\n1,2", "--scheme=social", "passes no task on"),
    ("x,y\n1,2", "--cloudDelay=1ms", "--cloudDelay changes nothing without --cloudCpu"),
    ("kind,x,y,propulsion_budget_j\nuav,0,0,\nuav,50,0,99", "", "UAV 1's propulsion_budget_j"),
    ("x,y" + "\n1,2" * 64, "", "2 groups"),
], ids=lambda value: value[:40])
def test_what_may_mislead_is_warned_of(text, flags, warning):
    assert warning in with_table(text, *flags.split()).stderr


def test_each_site_is_judged_by_its_own_budget():
    done = with_table("kind,x,y,compute_budget_j\nuav,100,200,1000\nuav,300,200,1\n,200,100,2\n",
                      "--scheme=ocq", "--slots=5", "--propulsionBudget=1000")
    assert "of 1.00 J for computing on UAV 1; 1 of the 2" in done.stdout
    spent = [float(row["compute_energy_j"]) + float(row["propulsion_energy_j"])
             for row in rows("results/slots.csv")]
    assert float(summary()["max_budget_use"]) == pytest.approx(
        max(sum(spent[::3]) / 5 / 2000, sum(spent[1::3]) / 5 / 1001))
    assert "of 2.00 J for computing on base station 2" in done.stdout


def test_pipeline_slows_tasks_down_from_the_first_slot():
    # At the full clock one task would take some hundred joules.
    scenario("--scheme=pipeline", "--uavCapacitance=1e-27", "--slots=20", "--fidelity=analytic")
    spent = [float(row["compute_energy_j"]) for row in rows("results/slots.csv")]
    assert 0 < min(spent) and max(spent) < 200 and sum(spent) < 1.05 * 40 * 20


def test_the_backhaul_is_in_the_captures():
    scenario(*BOTH, "--uds=8", "--pcap")
    assert {path.stem for path in Path("results").glob("[!u]*.pcap")} == {
        "cloud", "station-1", "station-1-backhaul"}
    sent = call("tcpdump", "-nr", "results/cloud.pcap", "udp and greater 1000").stdout.splitlines()
    assert 0 < len(sent) == pytest.approx(
        sum(float(task["bits"]) / 8 / 1452 for task in rows("results/tasks.csv")
            if task["ran_on"] == "cloud"), rel=0.03)


@pytest.mark.parametrize("radio", ["lte", "wifi"])
def test_a_stock_radio_takes_one_station_and_a_cloud(radio):
    with_table("x,y,z,cpu_hz\n200,200,100,1e9\n", "--uavs=0", "--uds=2", "--slots=3",
               "--fidelity=ideal", f"--radio={radio}", "--bandwidth=20MHz", "--cloudCpu=50GHz",
               "--cloudDelay=1ms", "--minCyclesPerBit=1400", "--scheme=serial")
    assert float(summary()["cloud_fraction"]) > 0.5


@pytest.mark.parametrize("world", [
    [], ["--hotspot=100", "--controls=split"], ["--uavs=2", "--uds=30", "--bandwidth=2MHz"]])
@pytest.mark.parametrize("row", ["0,0,1e9,3.5", "300,300,80e9,2.2"])
def test_one_more_station_or_a_cloud_does_not_make_pipeline_dearer(world, row):
    def get_cost(*flags):
        scenario("--scheme=pipeline", "--fidelity=analytic", "--slots=30", *world, *flags)
        return float(summary()["mean_cost"])

    Path("s.csv").write_text(f"x,y,cpu_hz,path_loss_exponent\n{row}\n")
    cloud = ["--cloudCpu=8GHz", "--backhaulRate=10e6", "--backhaulPower=20"]
    plain, station = get_cost(), get_cost("--sites=s.csv")
    assert station <= 1.01 * plain and get_cost(*cloud) <= 1.01 * plain
    assert get_cost("--sites=s.csv", *cloud) <= 1.01 * station


def get_3gpp_mast(ground):
    """TR 38.901's urban macrocell at 2 GHz: the probability of LoS, and the two losses in dB."""
    log = math.log10(math.hypot(ground, 25))
    return (min(1, 18 / ground + math.exp(-ground / 63) * (1 - 18 / ground)),
            28 + 22 * log + 6.0206, 13.54 + 39.08 * log + 6.0206)


def get_losses(name, grounds, *flags):
    """In dB, from the time of each upload. The UDs stand so far from the mast, and take turns."""
    Path("uds.csv").write_text("x_m,y_m\n" + "".join(f"{200 + far},200\n" for far in grounds))
    scenario(f"--sites={SHIPPED / 'ground' / name}.csv", "--uavs=0", "--mobilityTrace=uds.csv",
             "--environment=urban", "--fidelity=analytic", "--noise=1e-18", "--maxBits=1e5",
             "--ns3::uavmec::TaskSource::MinCpu=1e6", "--ns3::uavmec::TaskSource::MaxCpu=1e6",
             *flags)
    return [10 * math.log10(0.1 / 1e-18 / (2 ** (
        1e5 / float(task["upload_s"]) / float(task["bandwidth_share"]) / 4e6) - 1))
        for task in rows("results/tasks.csv")]


@pytest.mark.parametrize("name", ["clear", "blocked", "mixed"])
def test_the_masts_of_the_study_have_the_losses_of_3gpp(name):
    grounds = range(10, 301, 10)
    for ground, loss in zip(grounds, get_losses(name, grounds, "--slots=1"), strict=True):
        chance, clear, blocked = get_3gpp_mast(ground)
        chance = {"clear": 1, "blocked": 0}.get(name, chance)
        assert loss == pytest.approx(chance * clear + (1 - chance) * blocked, abs=0.01)


@pytest.mark.parametrize("ground, published", [(100, 0.35), (150, 0.20), (200, 0.13)])
def test_fading_draws_a_mast_s_line_of_sight_as_often_as_3gpp(ground, published):
    _, clear, blocked = get_3gpp_mast(ground)
    losses = get_losses("mixed", [ground], "--slots=4000", "--effects=fading", *(
        f"--ns3::uavmec::Fading::{setting}"
        for setting in ("BlockLength=1s", "RiceFactor=1e6", "NlosRiceFactor=1e6")))
    assert all(min(abs(loss - clear), abs(loss - blocked)) < 0.1 for loss in losses)
    # Four standard errors, and the rounding of the published figure.
    assert sum(loss < clear + 1 for loss in losses) / 4000 == pytest.approx(published, abs=0.035)


@pytest.mark.parametrize("text, words", [
    ("kind,x,y,los_model\nuav,9,9,uma", "expected elevation for a UAV"),
    ("x,y,los_model,los_a\n9,9,uma,4", "does not use los_a"),
    ("x,y,los_model\n9,9,umi", "expected elevation or uma")])
def test_a_model_of_line_of_sight_that_cannot_act_is_refused(text, words):
    assert words in with_table(text, status=2).stderr


def test_a_leader_plans_with_the_model_of_another_site():
    def get_plans(*flags):
        scenario(f"--sites={SHIPPED / 'ground' / 'mixed.csv'}", "--slots=1", *flags)
        return [(row["uav"], float(row["planned_delay_s"])) for row in rows("results/tasks.csv")]

    by_equations = get_plans("--fidelity=analytic")
    assert "1" in dict(by_equations)
    assert get_plans() == [(site, pytest.approx(delay)) for site, delay in by_equations]


def test_the_example_uses_the_station_and_the_cloud():
    words = call(BIN / "uav-mec-sites").stdout.split()
    shares = [float(word[:-1]) for word in words if "%" in word]
    assert len(shares) == 2 and min(shares) > 0


def test_the_flag_s_budget_is_checked_though_the_first_uav_has_its_own():
    Path("s.csv").write_text("kind,x,y,propulsion_budget_j\nuav,0,0,170\nuav,99,0,\nuav,0,99,\n")
    done = scenario("--check", "--sites=s.csv", "--propulsionBudget=50")
    assert done.stderr.count("no trajectory can keep --propulsionBudget=50") == 1


@pytest.mark.parametrize("flags, warns", [
    ("--uavs=1", True), ("--uavStarts=900:900", False), ("--sites=uav.csv", False),
    ("--sites=station.csv", True), ("--sites=station.csv --uavs=0", False)])
def test_uds_are_called_far_only_from_a_uav_that_nobody_placed(flags, warns):
    Path("m.tcl").write_text("$node_(0) set X_ 900\n$node_(0) set Y_ 900\n")
    for kind in ("uav", "station"):
        Path(f"{kind}.csv").write_text(f"kind,x,y\n{kind},900,900\n")
    done = scenario("--check", "--mobilityTrace=m.tcl", "--slots=2", *flags.split())
    assert ("far from the UAV" in done.stderr) == warns

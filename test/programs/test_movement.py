"""How the program plays a movement file. The suite uav-mec-movement tests the readers."""

import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import TRACES, contents, rows, scenario

START = "$node_(0) set X_ 150\n$node_(0) set Y_ 200\n"
TASKS = "slot,ud,bits,cycles_per_bit,deadline_s\n"


def go(time, x, speed, node=0):
    return f'$ns_ at {time} "$node_({node}) setdest {x} 200 {speed}"\n'


def play(text, *flags, **options):
    Path("m").write_text(text, encoding="utf-8")
    return scenario("--mobilityTrace=m", *flags, **options)


def column(*names):
    return [tuple(task[name] for name in names) if names[1:] else task[names[0]]
            for task in rows("results/tasks.csv")]


def summary(*names):
    return [rows("results/summary.csv")[0][name] for name in names]


def test_the_sample_sumo_export():
    movement = f"--mobilityTrace={TRACES / 'movement.tcl'}"
    scenario(movement, f"--activityTrace={TRACES / 'activity.tcl'}", "--uavX=-20", "--uavY=1km")
    first = rows("results/slots.csv")[0]
    assert (first["uav_x_m"], first["uav_y_m"]) == ("-20", "1000")
    tasks = rows("results/tasks.csv")
    # Vehicle n enters at 2n seconds, and all leave at 12.
    assert [(int(task["slot"]), int(task["ud"])) for task in tasks] == [
        (slot, ud) for slot in range(12) for ud in range(4) if slot >= 2 * ud]
    x = re.search(r"node_\(0\) set X_ (\S+)", (TRACES / "movement.tcl").read_text())[1]
    assert float(tasks[0]["x_m"]) == float(x)
    assert "--uavX=" in scenario(movement, "--area=20").stderr
    assert "it has 4 nodes" in scenario(movement, "--uds=5", status=2).stderr


@pytest.mark.parametrize("fidelity", ["analytic", "ideal", "realistic"])
def test_sumos_own_output_has_a_task_at_each_sample(fidelity):
    assert not scenario(f"--mobilityTrace={TRACES / 'fcd.xml'}", f"--fidelity={fidelity}").stderr
    steps = [step for step in ElementTree.parse(TRACES / "fcd.xml").getroot() if len(step)]
    samples = {(slot, thing.get("id")): (float(thing.get("x")), float(thing.get("y")))
               for slot, step in enumerate(steps) for thing in step}
    played = {(int(slot), name): (float(x), float(y))
              for slot, name, x, y in column("slot", "ud_id", "x_m", "y_m")}
    assert played.keys() == samples.keys() and {"car0", "walker"} < {name for _, name in played}
    for key, place in samples.items():
        assert played[key] == pytest.approx(place, abs=1e-6)
    assert "left" not in column("fallback") and summary("traceStart") == ["25200"]


def test_one_flag_is_enough_for_a_table():
    table = "time,id,x,y\n52,7,5030,10\n50,7,5010,10\n51,3,5200,50\n53,3,5200,70\n"
    assert not play(table).stderr
    assert column("slot", "ud", "ud_id", "x_m", "y_m") == [
        ("0", "1", "7", "5010", "10"), ("1", "0", "3", "5200", "50"), ("1", "1", "7", "5020", "10"),
        ("2", "0", "3", "5200", "60"), ("2", "1", "7", "5030", "10"), ("3", "0", "3", "5200", "70")]
    assert summary("uds", "slots", "area", "uavX", "uavY") == ["2", "4", "190", "5105", "40"]
    play(table, "--traceStart=52.5", "--area=900", "--uavY=0")
    assert column("ud_id", "y_m") == [("3", "65")]
    assert summary("area", "uavX", "uavY") == ["900", "5200", "0"]
    assert "at most 53" in play(table, "--traceStart=54", status=2).stderr
    assert "no time to start" in play("x,y\n1,2\n", "--traceStart=5", status=2).stderr


def test_dates_fall_on_short_slots_and_may_start_a_run():
    table = "time,id,x,y\n" + "".join(
        f"2024-03-01 07:00:00.{tenth},u{tenth},{tenth},200\n" for tenth in range(1, 10))
    play(table, "--slotLength=0.1")
    assert column("slot", "ud_id") == [(str(slot), f"u{slot + 1}") for slot in range(9)]
    play(table, "--slotLength=0.1", "--traceStart=2024-03-01T07:00:00.8")
    assert column("ud_id") == ["u8", "u9"]


def test_the_sample_list_of_places_stands_still():
    assert not scenario(f"--mobilityTrace={TRACES / 'places.csv'}").stderr
    assert len(set(column("ud_id", "x_m", "y_m"))) == 6 and len(column("ud")) == 6 * 80


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_late_start_is_warned_of_and_can_be_skipped(fidelity):
    late = START + go(600, 160, 10) + go(601, 170, 10) + go(602, 180, 10)
    Path("a").write_text('$ns_ at 600 "$g(0) start"\n$ns_ at 603 "$g(0) stop"\n')
    for flags in ([f"--fidelity={fidelity}"], [f"--fidelity={fidelity}", "--activityTrace=a"]):
        assert re.search("600 of the 603 slots.*--traceStart=first", play(late, *flags).stderr)
        assert len(column("ud")) == (3 if flags[1:] else 603)
        assert not play(late, *flags, "--traceStart=first").stderr
        assert column("x_m") == ["150", "160", "170"]


@pytest.mark.parametrize("text, flags, warning", [
    (START + go(0, 160, 0) + go(1, 170, 0), "", "m:3: 2 of 2 commands"),
    (START + go(0, 160, 10) + go(1, 160, 0) + go(20, 160, 0), "", None),
    (START + go(0, 450, 2), "", "--slots=151 lets them arrive"),
    (START + go(0, 450, 2), "--slots=1", None),
    (START + go(0, 160, 2), "--slots=50", "is over in 44 of the 50"),
    (START + "$node_(0) set Z_ 500\n", "", "z = 500"),
    (START + "$node_(0) set Z_ 500\n", "--height=600", None),
    ("t,id,x,y\n0,a,0,200\n1,a,9,200\n", "--slots=9", "no UD is present in 7 of the 9"),
    ("t,id,x,y\n0,a,0,200\n1,a,900,200\n", "", "faster than sound"),
    ("t,id,x,y\n0,a,0,200\n1,A,9,200\n", "", "'a' and 'A', which are two UDs"),
    ("t,id,x,y\n0,Zo\u00eb,0,200\n1,Zoe\u0308,9,200\n", "", "which are two UDs"),
    ("t,id,x,y\n0,a1,0,200\n1,\uff41\uff11,9,200\n", "", "which are two UDs"),
    ("t,id,x,y\n0,Zo\u00eb,0,200\n0,Zo\u00e9,9,200\n0,Zoe,5,200\n", "", None),
    ("t,x,y\n0,0,200\n1,9,200\n", "", "the trajectory of one UD"),
])
def test_a_surprising_run_is_warned_of(text, flags, warning):
    errors = play(text, *flags.split()).stderr
    assert warning in errors if warning else not errors
    assert set(column("z_m")) == {"500" if "Z_" in text else "0"}


def test_ids_stay_text_and_a_run_replays_by_them():
    ids = ["=1+1", "007", "1.10", "MAR1", "'quoted", "bus, red", "\u00e9\"x", "12", "NA"]
    quoted = [name.replace('"', '""') for name in ids]
    table = "id,x,y\n" + "".join(f'"{name}",{9 * i},200\n' for i, name in enumerate(quoted))
    play(table, "--slots=2", "--out=first")
    cells = {int(task["x_m"]) // 9: task["ud_id"] for task in rows("first/tasks.csv")}
    assert cells == {i: "'" * (i < 5) + name for i, name in enumerate(ids)}
    play(table, "--taskTrace=first/tasks.csv")
    assert contents()[:2] == contents("first")[:2]


def test_a_task_table_and_an_activity_file_use_the_ids():
    nodes = START.replace("(0)", "(1)") + START.replace("(0)", "(5)").replace("150", "90")
    Path("t").write_text(TASKS + "0,5,1000,9,1\n0,1,2000,9,1\n1,1,3000,9,1\n")
    Path("a").write_text('$ns_ at 1 "$g(1) start"\n')
    errors = play(nodes, "--taskTrace=t", "--activityTrace=a").stderr
    assert column("ud_id", "x_m", "bits") == [("5", "90", "1000"), ("1", "150", "3000")]
    assert "1 tasks of UDs that are not present" in errors
    Path("t").write_text(TASKS + "0,0,1000,9,1\n")
    assert "t:2: ud is '0': expected an id" in play(nodes, "--taskTrace=t", status=2).stderr


def test_a_pipe_is_read_and_too_many_uds_need_a_choice():
    crowd = "x,y\n" + "".join(f"{i},200\n" for i in range(20001))
    flags = ["--mobilityTrace=/dev/stdin", "--slots=1"]
    assert "20001 uds" in scenario(*flags, input=crowd, status=2).stderr
    assert "keeps the first 3" in scenario(*flags, "--uds=3", input=crowd).stderr
    assert column("x_m") == ["0", "1", "2"] and summary("uavX") == ["1"]

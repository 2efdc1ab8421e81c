"""What the program says of a trace, where it asks, and how its user corrects it."""

import gzip
import math
import re
import resource
import shutil
from pathlib import Path

import pytest
from conftest import TRACES, contents, rows, scenario, summary

# The meridian's radius of curvature on WGS 84, times a thousandth of a degree, at 60 degrees north.
MILLIDEGREE_M = (6378137 * (1 - 0.00669438) / (1 - 0.00669438 * 0.75) ** 1.5 * math.radians(1e-3))
TASKS = "arrival_s,ud,bits,cycles_per_bit,deadline_s\n"


def play(text, *flags, **options):
    Path("m").write_text(text)
    return scenario("--mobilityTrace=m", "--fidelity=analytic", *flags, **options)


def sizes():
    return [int(summary()[name]) for name in ("uds", "slots", "tasks")]


def way(name="y_m"):
    return [float(task[name]) for task in rows("results/tasks.csv")]


def test_a_run_and_a_check_say_what_they_read():
    table = "who,stamp_ms,east,north\nb,4000,10,5\na,1000,310,25\na,3500,320,45\n"
    Path("t").write_text(TASKS + "0.5,a,2000,9,1\n1.75,a,8000,9,2.5\n")
    flags = ["--traceColumns=id=who,time=stamp_ms,x=3,y=4", "--taskTrace=t"]
    account = ("Read m: the columns id=who,time=stamp_ms,x=east,y=north, with times in ms and "
               "positions in metres\n  2 UDs, 3 positions, 3 s from 1 s, within 310 m by 40 m\n"
               "Read t: the columns ud,arrival_s,bits,cycles_per_bit,deadline_s, with sizes in "
               "bits and times in s\n  1 UD, 2 tasks, 1.25 s from 0.5 s, of 2000 to 8000 bits and "
               "with deadlines of 1 to 2.5 s\n")
    assert play(table, *flags, "--check").stdout == account and not Path("results").exists()
    assert play(table, *flags).stdout.startswith(account)
    assert summary()["traceColumns"] == flags[0].split("=", 1)[1]
    assert "Read" not in scenario("--slots=1").stdout


# In each, the first UD goes north by a thousandth of a degree in 4 s, or by 40 m.
@pytest.mark.parametrize("table, status, counts, north", [
    ("t,id,X,Y\n0,a,10,60\n4,a,10,60.001\n0,b,12,60.5\n4,b,12.001,60.5\n", 0, [2, 5, 10], None),
    ("t,id,X,Y\n0,a,10,60\n4,a,10,60.001\n", 2, [1, 5, 5], None),
    ("t,id,x,y,z,lat,lon\n0,a,1.5,0.2,9.8,60,10\n4,a,-1,0.1,9.8,60.001,10\n", 0, [1, 5, 5], None),
    ("t,id,x,y\n5000000,a,0,0\n9000000,a,0,40\n", 2, [1, 5, 5], 40),
    ("t,id,x,y\n5000,a,0,500\n9000,a,0,540\n", 0, [1, 5, 5], 40),
    ("t,id,x,y\n1700000000000000000,a,0,0\n1700000004000000000,a,0,40\n", 2, [1, 5, 5], 40),
    ("t,id,x,y\n" + "".join(f"{t},a,0,{500 + 10 * i}\n" for i, t in enumerate(
        (81457, 81458, 81459, 81500, 81501))), 0, [1, 5, 5], 40),
    ("line,x,y\n" + "".join(f"{n},{900 * n},{10 * i}\n" for n in (0, 1) for i in range(5)),
     0, [2, 5, 10], 40),
    ("n,ID,vehicle,t,x,y\n" + "".join(f"{i},{i + 7},a,{i},0,{10 * i}\n" for i in range(5)),
     0, [1, 5, 5], 40),
    ("t,mmsi,name,x,y\n0,7,?,0,0\n4,7,?,0,40\n0,8,?,0,0\n4,8,?,0,40\n", 0, [2, 5, 10], 40),
    ("seen,x,y\n2024-05-01 08:00:00,0,0\n2024-05-01 08:00:04,0,40\n", 0, [1, 5, 5], 40),
])
def test_a_doubt_is_settled_by_the_flag_that_it_gives(table, status, counts, north):
    flag = re.search(r"--traceColumns=\S*[^\s,;]", play(table, status=status).stderr)[0]
    errors = play(table, flag).stderr
    assert not errors or "no column of ids" in errors
    assert sizes() == counts and set(way("z_m")) == {0}
    first = way()[::counts[0]]
    assert first[-1] - first[0] == pytest.approx(north or MILLIDEGREE_M, rel=2e-3)


@pytest.mark.parametrize("table, sign, answer", [
    ("t,id,x,y\n" + "".join(f"{i},{3 * i},{9 * i},500\n" for i in range(6)), "one sample", "id=id"),
    ("x_m,y_m\n0.0001,0\n0.0005,0\n", "within 0.0004 m", None),
    ("x,y\n" + "".join(f"{i},500\n" for i in range(40)), "like a trajectory", "time=none"),
    ("t,id,x,y\n0,a,10,60\n4,a,10,60.001\n0,b,12,61\n", "may not be metres", "x=x,y=y"),
    ("t,id,x,y\n0,a,0,500\n4000,a,0,540\n", "time=t:ms", "time=t:s"),
])
def test_the_plain_reading_can_be_confirmed(table, sign, answer):
    assert sign in play(table, "--maxGap=0").stderr
    if answer:
        before = contents()[:2]
        assert not play(table, "--maxGap=0", f"--traceColumns={answer}").stderr
        assert contents()[:2] == before


@pytest.mark.parametrize("table, columns", [
    ("a,0,5,500\na,4,5,540\n", "id=1,time=2,x=3,y=4"),
    ("A log\n1,2,3,4,5,6\n0\n\na;0;5,0;500,0\na;100;5,0;540,0\n", "id=1,time=2:40ms,x=3,y=4"),
    ("5 500 2024-01-31 23:59:58\n5 540 2024-02-01 00:00:02\n", "id=none,x=1,y=2,date=3,time=4"),
    ("y,x,x,id,t\n5,7,500,a,0\n5,7,540,a,4\n", "x=1,y=3"),
    ("Wer|Zeit [min]|Ost|Nord\na|1|5|500\na|1.0666667|5|540\n", "id=wer,time=2:min,x=ost,y=nord"),
    ("t,id,e,n\n0,a,500,50000\n4,a,500,54000\n", "x=e:cm,y=n:cm"),
    ("car.car.id,car.timestamp,car.at.x,car.at.y\n3,10,5,500\n3,14,5,540\n", ""),
    ("user_id,heard_at,x,y\n1,2024-05-01T08:00:00Z,5,500\n1,2024-05-01T08:00:04Z,5,540\n", ""),
    ("id,time,x,y\n1,2021.11.30_23.59.58,5,500\n1,2021.12.01_00.00.02,5,540\n", ""),
    ("t,id,x,y,lat,lon\n0,a,5,500,60,10\n4,a,5,540,60.00036,10\n", ""),
])
def test_any_table_can_be_read(table, columns):
    assert not play(table, f"--traceColumns={columns}").stderr
    assert way() == pytest.approx([500, 510, 520, 530, 540], abs=1e-3) and set(way("x_m")) == {5}


@pytest.mark.parametrize("columns, error", [
    ("where=3", "'where=3' picks no column"), ("x=0", "picks no column"), ("id", "picks no column"),
    ("x=1,x=2", "'x' stands twice"), ("x=1,y=1", "'1' stands twice"), ("x=1,lat=2", "not both"),
    ("time=t:weeks", "the unit is 'weeks'"), ("id=cab", "no column cab"),
    ("x=3,y=9", "no row has a number"), ("time=t:hhmmss", "m:3: t is '75'"),
    ("x=x:ft", "the same unit"), ("x=x:s,y=y:s", "expected mm"),
    ("lon=x,lat=y", "m:2: y is '500'")])
def test_columns_that_do_not_fit_are_refused(columns, error):
    table = "t,id,x,y\n0,a,5,500\n75,a,5,540\n"
    assert error in play(table, f"--traceColumns={columns}", status=2).stderr


def test_no_row_of_a_table_with_no_header_is_lost_in_silence():
    for damaged in ("1,5\n", "1,5,?\n", "1,5,510,7\n"):
        table = "0,5,500\n" + damaged + "2,5,520\n3,5,530\n"
        assert "m:2: " in play(table, "--traceColumns=time=1,x=2,y=3", status=2).stderr
    for head in ("", "a,b,c\n"):
        table = head + "0,NA,NA\n2,5,520\n3,5,530\n"
        assert "column 2 is 'NA'" in play(table, "--traceColumns=time=1,x=2,y=3", status=2).stderr


@pytest.mark.parametrize("fidelity", ["analytic", "ideal", "realistic"])
def test_a_ud_is_absent_in_a_gap(fidelity):
    table = "t,id,x,y\n0,a,0,500\n2,a,9,500\n99.5,a,0,500\n102,a,9,500\n" + "".join(
        f"{t},b,50,500\n" for t in range(103))
    # Slots 3 to 99 of a, out of 2 x 103.
    assert f"{round(9700 / 206)}% of the tasks fall in gaps" in play(table).stderr
    assert not play(table, "--maxGap=2.5", f"--fidelity={fidelity}").stderr
    assert [int(task["slot"]) for task in rows("results/tasks.csv") if task["ud_id"] == "a"] == [
        0, 1, 2, 100, 101, 102]
    assert sizes() == [2, 103, 109] and summary()["maxGap"] == "2.5"


@pytest.mark.parametrize("flags", [["--fidelity=analytic", "--effects=local-queue"],
                                   ["--fidelity=ideal"], ["--fidelity=realistic", "--uavs=2"]])
def test_a_gap_begins_as_leaving_does(flags):
    head = "t,id,x,y\n0,b,50,500\n5,b,50,500\n9,b,50,500\n14,b,50,500\n0,a,0,500\n1,a,0,500\n"
    flags = [*flags, "--uavCpu=0.6e9", "--deadline=9", "--minBits=1e6", "--gamma=0", "--maxGap=5",
             "--computeBudget=1e6", "--uavX=0", "--uavY=500", "--area=100"]

    def early():
        return [task for task in rows("results/tasks.csv") if int(task["slot"]) < 4]

    play(head, *flags)
    left = early()
    play(head + "13,a,0,500\n14,a,0,500\n", *flags)
    assert early() == left and sizes()[2] == 15 + 4
    assert "left" in {task["fallback"] for task in left} or "analytic" in flags[0]


def test_a_file_of_dates_shows_its_first_and_needs_a_date_to_start_from():
    table = "t,id,x,y\n2024-03-01 08:00:00+01:00,a,0,500\n2024-03-01 08:00:09+01:00,a,0,590\n"
    assert "9 s from 2024-03-01T07:00:00Z" in play(table).stdout
    errors = play(table, "--traceStart=08:00:05", "--slots=2", status=2).stderr
    assert "such as 2024-03-01T07:00:00Z" in errors
    play(table, "--traceStart=2024-03-01T07:00:08Z")
    assert way() == [580, 590]


def test_the_first_of_repeated_stamps_is_kept():
    errors = play("t,id,x,y\n2,a,0,530\n1,a,0,510\n1,a,0,520\n0,a,0,500\n").stderr
    assert "leaves out 1 of 4" in errors and way() == [500, 510, 530]


@pytest.mark.parametrize("stray, flag", [
    ("0,z,0,0", "--uds=1"), ("0,z,,", "--uds=1"), ("3,a,0,0", "--slots=3"),
    ("3,a,95,NA", "--slots=3"), ("-1,a,0,0", "--traceStart=0")])
def test_a_stray_row_stops_only_a_run_that_uses_it(stray, flag):
    table = f"t,id,lat,lon\n0,a,60,10\n1,a,60.001,10\n2,a,60.002,10\n{stray}\n"
    assert "leave out UD" in play(table, status=2).stderr
    assert "does not use that position" in play(table, flag).stderr
    assert way() == pytest.approx([0, MILLIDEGREE_M, 2 * MILLIDEGREE_M], abs=0.01)


def test_the_uds_that_are_used_need_not_be_where_most_are():
    play("lat,lon\n60,10\n60.001,10\n" + "30,100\n" * 3, "--uds=2", "--slots=1")
    assert way() == pytest.approx([0, MILLIDEGREE_M], abs=0.01)


# Each thing has a kind, an id, a type, its first step and its place then. All go north at 2 m/s.
THINGS = [("person", "7", "DEFAULT_PEDTYPE", 0, 30), ("vehicle", "7", "bus", 1, 0),
          ("person", "kid", "child", 1, 60), ("container", "box", "crate", 2, 90),
          ("container", "kid", "DEFAULT_CONTAINERTYPE", 2, 120)]


@pytest.mark.parametrize("degrees", [False, True])
def test_sumos_tables_give_the_run_of_its_xml(degrees):
    def get_fields(step, kind, name, sort, first, place):
        north = place + 2 * (step - first)
        x, y = ("10.000000", f"{60 + north / MILLIDEGREE_M / 1e3:.8f}") if degrees else (5, north)
        return {"id": name, "x": x, "y": y, "type": sort, "speed": "2.00",
                "lane": "e_0" * (kind == "vehicle"), "edge": "e" * (kind != "vehicle")}

    steps = [[(thing[0], get_fields(step, *thing)) for thing in THINGS if step >= thing[3]]
             for step in range(4)]
    assert not play("<fcd-export>" + "".join(
        f'<timestep time="{step}">' + "".join(
            f"<{kind} " + " ".join(f'{key}="{value}"' for key, value in fields.items()) + "/>"
            for kind, fields in things) + "</timestep>"
        for step, things in enumerate(steps)) + "</fcd-export>").stderr
    expected = contents()
    assert {task["ud_id"] for task in rows("results/tasks.csv")} == {
        "7", "person 7", "person kid", "person box", "container kid"}
    assert sizes() == [5, 4, 14] and max(way()) == pytest.approx(122, abs=0.01)
    keys = list(steps[0][0][1])
    # As SUMO writes it, with prefixes and without, and as xml2csv does.
    for time, prefixes in (("timestep_time", ["person_"]), ("time", [""]),
                           ("timestep_time", ["vehicle_", "person_", "container_"])):
        lines = [[time, *(prefix + key for prefix in prefixes for key in keys)]] + [
            [step, *(fields[key] if prefixes[1:] == [] or prefix[:-1] == kind else ""
                     for prefix in prefixes for key in keys)]
            for step, things in enumerate(steps) for kind, fields in things]
        assert not play("".join(";".join(map(str, line)) + "\n" for line in lines)).stderr
        assert contents() == expected


def test_sumos_degrees_with_no_speeds_need_its_options_or_the_flag():
    steps = "".join(f'<timestep time="{t}"><vehicle id="a" x="10" y="60.00{t}"/></timestep>'
                    for t in (0, 1)) + "</fcd-export>"
    options = '<metadata><output><fcd-output value="f"/><fcd-output.geo value="true"/></output>'
    assert "lon=x,lat=y" in play("<fcd-export>" + steps, status=2).stderr
    for head, flags in ((options + "</metadata>", []), ("", ["--traceColumns=lon=x,lat=y"])):
        play("<fcd-export>" + head + steps, *flags)
        assert way() == pytest.approx([0, MILLIDEGREE_M], abs=0.01)


@pytest.mark.parametrize("flag, name", [
    ("mobilityTrace", "fcd.xml"), ("mobilityTrace", "places.csv"), ("taskTrace", "tasks.csv"),
    ("mobilityTrace", "movement.tcl"), ("sites", "sites.csv")])
def test_a_compressed_file_is_read_as_it_is(flag, name):
    flags = [f"--{flag}=f", "--fidelity=analytic"]
    shutil.copy(TRACES / name, "f")
    scenario(*flags)
    expected = contents()
    plain = Path("f").read_bytes()
    packed = gzip.compress(plain[:50]) + gzip.compress(plain[50:])
    Path("f").write_bytes(packed)
    scenario(*flags)
    assert contents() == expected
    for damaged, error in ((packed[:-9], "cut short"), (packed[:-8] + bytes(8), "damaged")):
        Path("f").write_bytes(damaged)
        assert f"gzip data are {error}" in scenario(*flags, status=2).stderr


@pytest.mark.parametrize("head, filling", [(b"x,y\n", b"1,2\n"), (b"<fcd-export>", b"    ")])
def test_a_file_that_unpacks_past_the_limit_is_refused_in_little_memory(head, filling):
    Path("m").write_bytes(gzip.compress(head) + gzip.compress(filling * 2**20) * 2500)
    errors = scenario("--mobilityTrace=m", status=2, preexec_fn=lambda: resource.setrlimit(
        resource.RLIMIT_DATA, (600 << 20, 600 << 20))).stderr
    assert "too large" in errors and "256 MiB" in errors


def test_a_task_table_may_name_its_uds_and_have_stray_rows():
    Path("t").write_text("Name," + TASKS + "t0,0,e10,5000,9,1\nt1,0.4,n2,6000,9,1\n"
                         "t2,0.5,n2,7000,9,1\nt3,8,n2,0,9,1\n")
    assert "t:5: bits is '0'" in scenario("--taskTrace=t", status=2).stderr
    assert "first on line 5" in scenario("--taskTrace=t", "--slots=3").stderr
    assert [(task["ud"], task["ud_id"], task["bits"]) for task in rows("results/tasks.csv")] == [
        ("1", "e10", "5000"), ("0", "n2", "6000"), ("0", "n2", "7000")]
    Path("t").write_text("tx_power," + TASKS + "0.5,0,1,5000,9,1\n")
    assert "would be is tx_power_w" in scenario("--taskTrace=t").stderr
    Path("t").write_text(TASKS + "0,1,5000,9,1\n0,2x,5000,9,1\n")
    assert "t:3: ud is '2x'" in scenario("--taskTrace=t", status=2).stderr


def test_a_user_comes_before_the_node_that_serves_it_and_the_other_is_mentioned():
    table = ("time,node_id,user_id,x,y\n0,7,p,0,0\n8,7,p,80,0\n16,9,p,160,0\n"
             "0,9,q,250,60\n8,9,q,170,60\n16,7,q,90,60\n")
    assert "--traceColumns=id=user_id or id=node_id" in play(table).stderr
    assert {task["ud_id"] for task in rows("results/tasks.csv")} == {"p", "q"}
    assert not play(table, "--traceColumns=id=user_id").stderr
    assert not play("time,node_id,user_id,x,y\n0,7,p,0,0\n8,7,p,80,0\n").stderr


@pytest.mark.parametrize("times", [("2025-02-03 09:15:00", "2025-02-03 09:15:04"),
                                   ("1738574100", "1738574104")])
@pytest.mark.parametrize("ids, status", [("12", 0), ("11", 2)])
def test_times_under_an_unknown_name_are_noticed_by_their_values(times, ids, status):
    table = f"id,recorded,x,y\n{ids[0]},{times[0]},5,500\n{ids[1]},{times[1]},5,540\n"
    # Dates beside an id that repeats leave no doubt.
    if ids == "12" or times[0].isdigit():
        play(table, re.search(r"--traceColumns=\S*[^\s,;]", play(table, status=status).stderr)[0])
    else:
        play(table)
    assert way() == [500, 510, 520, 530, 540]

"""Request logs as services write them: their columns, their clocks and their clients."""

import gzip
import re
import shlex
from pathlib import Path

import pytest
from conftest import contents, rows, scenario, summary

HEAD = "arrival_s,ud,bits,cycles_per_bit,deadline_s\n"
WALK = "time,id,x,y\n100,a,0,0\n110,a,100,0\n"


def table(*tasks):
    return HEAD + "".join(f"{time},{ud},5e5,1000,1\n" for time, ud in tasks)


def play(text, *flags, walk=None, **options):
    Path("t").write_text(text)
    if walk:
        Path("m").write_text(walk)
    return scenario("--taskTrace=t", "--fidelity=analytic", *["--mobilityTrace=m"] * bool(walk),
                    *flags, **options)


def column(name, kind=float):
    return [kind(task[name]) for task in rows("results/tasks.csv")]


def offered(done):
    flags = re.findall(r"'--taskColumns=[^']*'|--taskColumns=\S*[^\s,;]", done.stderr)
    return shlex.split(flags[0])


@pytest.mark.parametrize("flags", [["--traceStart=100"], ["--traceStart=first"], []])
def test_requests_and_movement_share_one_clock(flags):
    done = play(table((104.5, "a"), (107.25, "a")), *flags, walk=WALK)
    assert (column("arrival_s"), column("x_m")) == ([4.5, 7.25], [50, 80])
    assert summary()["slots"] == "11" and not done.stderr
    assert "2.75 s from 104 s" in done.stdout or "2.75 s from 104.5 s" in done.stdout


def test_the_start_shifts_activity_too_and_what_is_before_it_is_counted():
    Path("a").write_text('$ns_ at 103 "$g(0) start"\n$ns_ at 106 "$g(0) stop"\n')
    text = table((101, 0), (102.5, 0), (104, 0), (107, 0))
    done = play(text, "--activityTrace=a", "--traceStart=102")
    assert column("arrival_s") == [2] and "1 task before 102 s" in done.stderr
    assert "before 102 s" not in play(text, "--activityTrace=a", "--traceStart=102",
                                      *offered(done)).stderr
    assert column("arrival_s") == [2]


@pytest.mark.parametrize("flags", [[], ["--traceStart=100"]])
def test_seconds_from_before_the_movement_still_count_from_slot_0(flags):
    text = table((0.5, "a"), (3, "a"))
    flag = offered(play(text, *flags, walk=WALK))
    before = contents()[:2]
    assert column("arrival_s") == [0.5, 3] and summary()["slots"] == "4"
    assert not play(text, *flags, *flag, walk=WALK).stderr and contents()[:2] == before


def test_where_either_clock_could_be_meant_the_run_asks():
    text, walk = table((2.5, "a"), (9, "a")), "time,id,x,y\n1,a,0,0\n11,a,100,0\n"
    assert "start=0 counts its times from slot 0" in play(text, walk=walk).stderr
    assert column("arrival_s") == [1.5, 8]
    play(text, "--taskColumns=start=0", walk=walk)
    assert column("arrival_s") == [2.5, 9]


@pytest.mark.parametrize("first, second, unit", [
    ("1709276400.25", "1709276402.5", ""), ("1709276400250", "1709276402500", ":ms"),
    ("1709276400250000000", "1709276402500000000", ":ns"), ("07:00:00.25", "07:00:02.5", ""),
    ("2024-02-29T23:59:59.25Z", "2024-03-01T01:00:01.5+01:00", ""),
    ("65959", "70001.25", ":hhmmss")])
@pytest.mark.parametrize("flags", [[], ["--traceStart=first"]])
def test_times_are_read_as_in_movement(first, second, unit, flags):
    text = table((first, "10.0.4.17"), (second, "10.0.4.23"))
    if unit in (":ms", ":ns"):
        assert offered(play(text, *flags, status=2)) == [f"--taskColumns=arrival_s=arrival_s{unit}"]
    assert not play(text, *flags, f"--taskColumns=arrival_s=arrival_s{unit}").stderr
    assert column("arrival_s") == pytest.approx([0, 2.25], abs=1e-6) and summary()["uds"] == "2"


def test_a_log_of_dates_beside_movement_in_seconds_needs_a_start_of_its_own():
    text = table(("2024-03-01 07:00:00", "a"), ("2024-03-01 07:00:04", "a"))
    play(text, *offered(play(text, walk=WALK, status=2)), walk=WALK)
    assert column("x_m") == [0, 40]
    assert "has dates" in play(text, "--traceStart=07:00:01", status=2).stderr
    assert "before slot 0 begins" in play(text, "--traceStart=2025-01-01", status=2).stderr


@pytest.mark.parametrize("names", [
    ["10.0.4.17", "10.0.4.23"], ["::1", "fe80::1"], ["00:1b:44:11:3a:b7", "00-1B-44-11-3A-B8"],
    ["356938035643809", "490154203237518"], ["90071992547409931", "90071992547409932"],
    ["12345678", "1234e567", "9f86d081"], ["=1+1", "@SUM(A1)"], ["30000", "70000"]])
def test_a_client_may_be_named_by_anything_and_stays_text(names):
    text = table(*((0.5, name) for name in reversed(names)))
    assert not play(text).stderr and summary()["uds"] == str(len(names))
    assert sorted(cell.removeprefix("'") for cell in column("ud_id", str)) == sorted(names)
    assert all(cell[0] == "'" or cell[0].isalpha() or (cell.isdigit() and len(cell) < 12)
               for cell in column("ud_id", str))


def test_numbers_from_a_database_make_no_crowd_in_silence():
    text = table((0, 104), (0, 2207), (1, 104))
    done = play(text)
    assert "2 UDs of 2208" in done.stdout and "2206 more that stay idle" in done.stderr
    assert not play(text, "--uds=2208").stderr and column("ud", int) == [104, 2207, 104]
    assert not play(text, *offered(done)).stderr
    assert (summary()["uds"], column("ud_id", str)) == ("2", ["104", "2207", "104"])
    assert not play(table((0, 0), (0, 3))).stderr and summary()["uds"] == "4"
    text = table((0, 104), (0, 2207), (1, 35000))
    play(text, *offered(play(text, status=2)))
    assert summary()["uds"] == "3"
    assert "a spreadsheet has rounded" in play(table((0, "3.56938E+14"), (0, "4.9E+14"))).stderr


LOG = """Requests of 1 March
req;status;seen;client_ip;Response bytes;work;limit;power
r1;200;2024-03-01 07:00:00;10.0.0.1;50000;8;250;20
r2;200;2024-03-01 07:00:03;10.0.0.2;25000;1,5;500;10
"""


def test_a_foreign_log_is_refused_with_a_flag_that_reads_it():
    play(LOG, *offered(play(LOG, status=2)))
    assert (column("arrival_s"), column("bits")) == ([0, 3], [4e5, 2e5])
    assert column("ud_id", str) == ["'10.0.0.1", "'10.0.0.2"]


@pytest.mark.parametrize("text, columns", [
    (LOG, "arrival_s=seen,ud=client_ip,bits=response_bytes:B,cycles=work:1e8,deadline_s=limit:ms,"
          "tx_power_w=power:dBm,cpu_hz=2GHz,gamma=const:1"),
    (LOG.split("\n", 2)[2], "arrival_s=3,ud_id=4,bits=5:bytes,cycles=6:1e8,deadline_s=7:ms,"
                            "tx_power_w=8:dBm,cpu_hz=const:2e9,gamma=1.0")])
def test_columns_units_and_constants(text, columns):
    done = play(text, f"--taskColumns={columns}")
    assert not done.stderr and "cpu_hz=const:2e+09" in done.stdout and "with dates" in done.stdout
    found = [value for name in ("bits", "cycles_per_bit", "deadline_s", "tx_power_w", "cpu_hz",
                                "gamma") for value in column(name)]
    assert found == pytest.approx([4e5, 2e5, 2000, 750, 0.25, 0.5, 0.1, 0.01, 2e9, 2e9, 1, 1])


def test_a_small_number_is_a_column_and_the_run_says_so():
    text, columns = "n,when,size\n7,0,900\n8,1,900\n", "ud=none,arrival_s=when,bits=size,"
    done = play(text, f"--taskColumns={columns}cycles_per_bit=1000,deadline_s=1")
    assert (column("deadline_s"), column("cycles_per_bit")) == ([7, 8], [1000, 1000])
    assert not play(text, *offered(done)).stderr and column("deadline_s") == [1, 1]


@pytest.mark.parametrize("columns, error", [
    ("size=3", "'size=3' picks no column"), ("bits=bits:m", "the unit is 'm'"),
    ("deadline_s=const:-1", "deadline_s is '-1'"), ("bits=volume", "no column volume"),
    ("deadline_s=1", "would be both arrival_s and deadline_s"), ("slot=1,arrival_s=2", "not both"),
    ("cycles=1e20", "cycles is '1e20'"), ("cycles=const:1", "for each bit"),
    ("start=soon", "expected seconds"), ("bits=none", "no column none")])
def test_columns_that_do_not_fit_are_refused(columns, error):
    assert error in play(table((1, 0)), f"--taskColumns={columns}", status=2).stderr


def test_milliseconds_taken_for_seconds_are_noticed():
    text = "t,ud,bits,cycles_per_bit,deadline_s\n0,0,9,9,1\n2500,0,9,9,1\n"
    play(text, *offered(play(text, "--taskColumns=arrival_s=t")))
    assert column("arrival_s") == [0, 2.5]


@pytest.mark.parametrize("flag, text", [("taskTrace", table((0, 0))), ("mobilityTrace", WALK),
                                        ("sites", "x,y\n200,200\n")])
def test_no_byte_after_the_end_of_gzip_is_lost(flag, text):
    packed = gzip.compress(text.encode())
    Path("f").write_bytes(packed + bytes(70_000))
    scenario(f"--{flag}=f", "--check")
    for tail, error in ((b"9,a,90,0\n", "follow its gzip data"), (bytes(70_000) + b"9", "follow"),
                        (b"\x1f", "cut short"), (b"\x1f9,a\n", "damaged")):
        Path("f").write_bytes(packed + tail)
        assert error in scenario(f"--{flag}=f", status=2).stderr


OWN = "ud_id=client,bits=bytes:B,cycles_per_bit=const:1000,deadline_s=const:1s"


@pytest.mark.parametrize("first, second, unit", [
    ("2024-03-01,23:59:58", "2024-03-02,00:00:02", ""),
    ("20240301,23:59:58", "20240302,0:00:02", ""),
    ("2024-03-01,235958", "2024-03-02,2", ":hhmmss")])
def test_several_days_are_not_folded_into_one(first, second, unit):
    text = f"date,time,client,bytes\n{first},a,1000\n{second},b,1000\n"
    play(text, *offered(play(text, f"--taskColumns=arrival_s=time{unit},{OWN}", status=2)))
    assert column("arrival_s") == [0, 4]
    walk = f"date,time,x,y\n{first},0,0\n{second},40,0\n"
    Path("m").write_text(walk)
    flags = ["--fidelity=analytic", "--mobilityTrace=m"]
    assert "date=date" in scenario(*flags, f"--traceColumns=time=time{unit}", status=2).stderr
    scenario(*flags, f"--traceColumns=time=time{unit},date=date")
    assert column("x_m") == [0, 10, 20, 30, 40]


@pytest.mark.parametrize("text", [
    "date,time,client,bytes\n2024-03-01,06:59:58,a,1000\n2024-03-01,07:00:02,b,2000\n",
    "time,client,bytes\n20240301065958,10.0.0.2,1000\n20240301070002,10.0.0.3,2000\n",
    "time,client,bytes\n20240301T065958Z,a,1000\n20240301T070002Z,b,2000\n",
    "client,time,size_kb\n00:11:22:33:44:55,1709276398,1\n00:11:22:33:44:56,1709276402,2\n",
    "client,time,Size (KB)\n10.0.0.2,[01/Mar/2024:07:59:58 +0100],1\n"
    "10.0.0.3,[01/Mar/2024:07:00:02 +0000],2\n"])
def test_the_offered_flag_reads_the_usual_logs(text):
    done = play(text, *offered(play(text, status=2)))
    assert "from 2024-03-01T06:59:58Z" in done.stdout
    assert (column("arrival_s"), column("bits")) == ([0, 4], [8000, 16000])


def test_a_unit_in_a_name_is_not_passed_over():
    text = "time,client,bytes,deadline_ms\n0,a,1000,200\n"
    flag = "--taskColumns=arrival_s=time,ud_id=client,cycles=5e6,bits=bytes,deadline_s=deadline_ms"
    play(text, *offered(play(text, *offered(play(text, flag, status=2)), status=2)))
    assert (column("bits"), column("deadline_s")) == ([8000], [0.2])
    play(text, flag.replace("=bytes", "=bytes:1") + ":ms")
    assert column("bits") == [1000]


def test_a_web_servers_log_has_its_header_read_and_its_empty_answers_counted():
    text = ("#Version: 1.0\n#Fields: date time client bytes\n2024-03-01 07:00:00 a 1000\n"
            "2024-03-01 07:00:01 a 0\n2024-03-01 07:00:02 b -\n2024-03-01 07:00:03 b 500\n")
    flag = f"--taskColumns=date=date,arrival_s=time,{OWN}"
    assert "2 requests with a size of 0 or -, left out" in play(text, flag).stderr
    assert (column("arrival_s"), column("bits")) == ([0, 3], [8000, 4000])
    assert "every size is 0" in play(text.replace("1000", "0").replace("500", "0"), flag,
                                     status=2).stderr

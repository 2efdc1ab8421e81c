"""What the module writes through ns-3's own tools, read back by other programs."""

import csv
import os
import re
from pathlib import Path

import pytest
from conftest import BIN, ROOT, call, rows, scenario


def test_tcpdump_decodes_every_datagram():
    scenario("--slots=2", "--uds=3", "--pcap=1", "--ChecksumEnabled=1")
    assert sorted(path.name for path in Path("results").glob("*.pcap")) == [
        "uav.pcap", "ud-0.pcap", "ud-1.pcap", "ud-2.pcap"]
    with open("results/uav.pcap") as capture:
        text = call("tcpdump", "-nvv", "-r", "-", stdin=capture).stdout
    assert text.count("[udp sum ok] UDP") == int(rows("results/summary.csv")[0]["packets"])
    # Each task's bytes are on the link, after 20 bytes of header in each datagram.
    lengths = [int(n) for n in re.findall(r"> \S+\.50101: .* length (\d+)", text)]
    assert sum(n - 20 for n in lengths if n > 20) == sum(
        -(-int(task["bits"]) // 8) for task in rows("results/tasks.csv") if task["offload"] == "1")


def test_the_reference_page_is_true():
    assert call(BIN / "uav-mec-reference").stdout == (ROOT / "doc" / "reference.rst").read_text()


def test_the_manual_names_every_log_component():
    sources = "".join(path.read_text() for path in (ROOT / "contrib").rglob("*.cc"))
    defined = set(re.findall(r'NS_LOG_COMPONENT_DEFINE\("(\w+)"', sources))
    manual = (ROOT / "doc" / "usage.rst").read_text()
    assert defined and defined == set(re.findall(r"``(UavMec(?!Helper)\w+)``", manual))


@pytest.mark.parametrize("flags", [
    "--fidelity=analytic", "--fidelity=realistic --packetLoss=0.4",
    "--scheme=pipeline --controls=split,hold --arrivals=poisson --arrivalRate=3 --dropLate=1"])
def test_the_log_tells_each_task_from_its_arrival_to_its_end(flags):
    log = scenario("--slots=4", "--uds=4", *flags.split(),
                   env=os.environ | {"NS_LOG": "UavMecTask=info"}).stderr
    tasks = rows("results/tasks.csv")
    assert len(tasks) >= 16 and " is decided: a fraction of " in log
    for task in tasks:
        story = "".join(re.findall(rf"^task {task['slot']}/{task['ud']}/{task['seq']} (.*\n)", log,
                                   re.MULTILINE))
        (arrival,), (end,) = (re.findall(rf"^{words} at (\S+) s", story, re.MULTILINE)
                              for words in ("arrives", "(?:ends|is dropped)(?: late)?"))
        assert float(end) - float(arrival) == pytest.approx(float(task["delay_s"]), abs=2e-5)
        assert sum(map(float, re.findall(r"has (\S+) bits", story))) == pytest.approx(
            float(task["bits"]), rel=1e-5)
        assert (f"fallback ({task['fallback']})" in story) == (task["fallback"] != "none")


@pytest.mark.long
def test_goodput_is_that_of_stock_lte_when_set_so_and_attainable_by_default():
    table = call(BIN / "uav-mec-lte-goodput").stdout
    assert table == (ROOT / "doc" / "lte-goodput.csv").read_text()
    for row in csv.DictReader(table.splitlines()):
        assert 0.9 <= float(row["Ratio"]) <= 1.1
        assert float(row["Ours by default"]) < 1.15 * float(row["LTE's ceiling"])


@pytest.mark.long
def test_fading_is_as_fast_as_in_the_3gpp_model():
    # Single precision differs between processors, which can move a median by a step.
    measured = csv.DictReader(call(BIN / "uav-mec-fading-rates").stdout.splitlines())
    for row, shown in zip(measured, rows(ROOT / "doc" / "fading-rates.csv"), strict=True):
        assert 0.7 < float(row["Ratio"]) < 1.4
        assert abs(float(row["Ratio"]) - float(shown["Ratio"])) < 0.06

"""What the module writes through ns-3's own tools, read back by other programs."""

import csv
import re
from pathlib import Path
from xml.etree import ElementTree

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


def test_ascii_traces_print_the_headers_and_config_store_round_trips():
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


def test_the_smallest_script_is_the_default_scenario():
    scenario()
    cost = float(rows("results/summary.csv")[0]["mean_cost"])
    assert f"UD cost {cost:.6g} " in call(BIN / "uav-mec-minimal").stdout


def test_the_reference_page_is_true():
    assert call(BIN / "uav-mec-reference").stdout == (ROOT / "doc" / "reference.rst").read_text()


def test_the_manual_names_every_log_component():
    sources = "".join(path.read_text() for path in (ROOT / "contrib").rglob("*.cc"))
    defined = set(re.findall(r'NS_LOG_COMPONENT_DEFINE\("(\w+)"', sources))
    manual = (ROOT / "doc" / "usage.rst").read_text()
    assert defined and defined == set(re.findall(r"``(UavMec(?!Helper)\w+)``", manual))


def test_goodput_lies_between_stock_lte_and_its_ceiling():
    table = call(BIN / "uav-mec-lte-goodput").stdout
    assert table == (ROOT / "doc" / "lte-goodput.csv").read_text()
    for row in csv.DictReader(table.splitlines()):
        assert float(row["ratio"]) > 0.85 and float(row["ratio_to_ceiling"]) < 1.15

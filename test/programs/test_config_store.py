"""The program loads and saves its settings as ns-3's ConfigStore does."""

from pathlib import Path

import pytest
import uavmec
from conftest import BIN, TRACES, call, contents, rows, scenario, study, summary

STORE = "--ns3::ConfigStore::"
LOAD = (f"{STORE}Mode=Load", f"{STORE}Filename=saved")
SAVE = (f"{STORE}Mode=Save", f"{STORE}Filename=saved")
CPU = 'default ns3::uavmec::EdgeServer::Cpu "1e9"\n'
each_format = pytest.mark.parametrize("form", [f"{STORE}FileFormat={name}"
                                               for name in ("RawText", "Xml")])


def get_results(*flags):
    scenario("--slots=3", *flags)
    return contents()


@pytest.mark.parametrize("text", [
    CPU, "\ufeff# slow\r\n\r\n  " + CPU.replace(" ", "\t").replace("1e9", "1GHz").strip(),
    '<?xml version="1.0"?>\n<ns3><!-- slow -->\n'
    ' <default name="ns3::uavmec::EdgeServer::Cpu" value="1e9"/>\n</ns3>'])
def test_a_file_gives_the_run_of_its_flags_and_a_flag_wins(text):
    Path("saved").write_text(text)
    assert get_results(*LOAD) == get_results("--uavCpu=1e9") != get_results()
    assert (get_results("--uavCpu=5e9", *LOAD) == get_results(*LOAD, "--uavCpu=5e9")
            == get_results("--uavCpu=5e9"))


@each_format
def test_what_is_saved_gives_the_same_run(form):
    flags = ("--environment=urban", "--nlosGain=0.2", "--gamma=0.123456789012", "--RngRun=7",
             "--fidelity=realistic", "--calibrate=auto", "--ns3::uavmec::Fading::BlockLength=20ms",
             f"--mobilityTrace={TRACES / 'movement.tcl'}", "--ns3::UdpSocket::RcvBufSize=999999",
             "--ns3::uavmec::OfdmaNetDevice::ReceiveErrorModel=ns3::RateErrorModel[ErrorRate=1e-6]")
    scenario(*flags, *SAVE, form, "--check")
    assert get_results(*LOAD, form) == get_results(*flags)


@each_format
def test_ns3_s_own_store_and_the_program_read_each_other_s_files(form):
    gain = "--ns3::uavmec::AirToGroundLossModel::NlosGain=0.5"
    timer = "--ns3::uavmec::Controller::DecisionTime=7ms"
    by_script = call(BIN / "uav-mec-tracing", gain, timer, *SAVE, form).stdout
    # The defaults that it lists must not keep a preset from setting them.
    flags = ("--environment=urban", "--effects=signalling")
    assert get_results(*LOAD, form, *flags) == get_results(gain, timer, *flags)
    scenario(gain, timer, *SAVE, form, "--check")
    assert call(BIN / "uav-mec-tracing", *LOAD, form).stdout == by_script


@pytest.mark.parametrize("text, words", [
    ("", "saved: no setting"), ("uavCpu=1e9", "saved:1: not a setting"),
    (CPU + CPU.replace('"1e9"', "1e9"), "saved:2: not a setting"),
    (CPU.replace("1e9", "-5"), "saved:1: ns3::uavmec::EdgeServer::Cpu='-5': "),
    (CPU.replace("Cpu", "Cpus"), "no such attribute"), ('default uavCpu "1"', "the full name"),
    ('global SchedulerType "ns3::Node"', "expected a type of ns3::Scheduler"),
    ("<ns3>\n<default name='a'/></ns3>", "saved:2: not a setting"), ("<ns3>\n<", "broken XML"),
    ("<fcd-export/>", "not a file of ConfigStore")])
def test_a_mistake_is_refused_with_its_line(text, words):
    Path("saved").write_text(text)
    assert words in scenario(*LOAD, status=2).stderr


@pytest.mark.parametrize("flags, words", [
    (LOAD, "saved"), (LOAD[:1], "no file"), ((f"{STORE}Mode=Keep",), "Load, Save, None"),
    ((SAVE[0], f"{STORE}Filename=no/file"), "a file that can be written"),
    ((*SAVE, "--minBits=1e9"), "--maxBits")])
def test_a_refused_run_saves_nothing(flags, words):
    assert words in scenario(*flags, status=2).stderr
    assert not Path("saved").exists()


def test_a_quotation_mark_is_saved_only_as_xml():
    Path('a"<b').write_text("x,y\n100,100\n")
    assert "FileFormat=Xml" in scenario(*SAVE, '--sites=a"<b', status=2).stderr
    assert get_results(*SAVE, '--sites=a"<b', f"{STORE}FileFormat=Xml") == get_results(*LOAD)


def test_saving_and_loading_replace_nothing_else():
    Path("saved").write_text("x,y\n1,2\n")
    assert "other than settings" in scenario(*SAVE, "--sites=saved", status=2).stderr
    Path("saved").write_text(CPU)
    assert "is Load already" in scenario(*LOAD, *SAVE, status=2).stderr
    scenario(*SAVE, "--slots=1", "--out=first")
    first = contents("first")
    Path("saved").write_text(Path("saved").read_text().replace("# ", ""))
    scenario(*LOAD, "--uds=3")
    assert contents("first") == first != contents()


@pytest.mark.parametrize("line", ['value /NodeList/0/Id "3"', 'default ns3::Other::Size "3"'])
def test_a_line_that_cannot_act_gets_a_warning(line):
    Path("saved").write_text(CPU + line)
    assert "warning: saved:2: " in scenario(*LOAD, "--check").stderr
    assert "Filename changes nothing" in scenario(LOAD[1], "--check").stderr


def test_python_and_studies_load_a_file():
    Path("saved").write_text(CPU)
    flags = dict(flag[2:].split("=") for flag in LOAD)
    assert uavmec.run(slots=1, **flags).summary["uavCpu"] == 1e9
    text = "runs = 1\n[sweeps.s]\nslots = [1]\n" + "".join(
        f'"{name}" = "{value}"\n' for name, value in flags.items())
    for hertz in ("1e9", "2e9"):
        Path("saved").write_text(CPU.replace("1e9", hertz))
        study(text)
        assert float(rows("studies/s/results.csv")[0]["uavCpu"]) == float(hertz)
    scenario(*SAVE, "--slots=1", f"--taskTrace={TRACES / 'tasks.csv'}")
    assert "ConfigStore" not in summary()["attributes"]
    assert "TaskTrace names a file" in study(text, status=2).stderr
    assert "expected Load" in study(text.replace("Load", "Save"), status=2).stderr

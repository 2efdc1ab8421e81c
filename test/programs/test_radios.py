"""The flags for the stock radios, the environments and the airframe."""

from pathlib import Path

import numpy as np
import pytest
from conftest import FRONT, TRACES, call, contents, rows, scenario, summary

AS_LTE = ["--effects=grid,mcs,drift,noise-density,signalling,results", *(
    f"--ns3::uavmec::LinkAdaptation::{setting}"
    for setting in ("ShannonGap=7.43", "LteBlockSizes=1", "Step=0", "Margin=0.0625"))]


@pytest.mark.parametrize("radio, asked, given", [
    ("lte", 1e6, 1.08e6), ("lte", 4e6, 4.5e6), ("lte", 4e7, 1.8e7), ("wifi", 4e6, 5e6),
    ("wifi", 8e6, 1e7), ("wifi", 4e7, 2e7), ("wifi6", 4e6, 2e7), ("wifi6", 7e7, 8e7),
    ("ofdma", 4e6, 4e6)])
def test_the_band_is_the_nearest_of_the_standard(radio, asked, given):
    done = scenario(f"--radio={radio}", f"--bandwidth={asked}", "--slots=1", "--uds=2", "--area=50")
    assert float(summary()["radio_bandwidth_hz"]) == given and summary()["radio"] == radio
    assert float(summary()["offload_fraction"]) > 0 == float(summary()["fallback_fraction"])
    assert radio == "ofdma" or f"{radio} on {given / 1e6:g} MHz" in done.stdout


@pytest.mark.parametrize("radio", ["lte", "wifi", "wifi6"])
def test_a_stock_radio_replays_traces_repeats_its_bytes_and_captures(radio):
    flags = [f"--mobilityTrace={TRACES / 'movement.tcl'}", "--slots=5", "--fidelity=realistic",
             f"--activityTrace={TRACES / 'activity.tcl'}"]
    scenario(*flags, "--out=own")
    scenario(*flags, f"--radio={radio}", "--out=again")
    scenario(*flags, f"--radio={radio}", "--pcap=1")
    assert contents() == contents("again")
    own, stock = ([float(task[column]) for task in rows(f"{folder}/tasks.csv")
                   for column in ("slot", "ud", "x_m", "y_m", "bits")]
                  for folder in ("own", "results"))
    assert stock == pytest.approx(own, abs=1e-6)
    with open("results/uav.pcap") as capture:
        assert "50101: UDP" in call("tcpdump", "-n", "-r", "-", stdin=capture).stdout


@pytest.mark.parametrize("flags", [
    "--radio=5g", "--radio=lte --fidelity=analytic", "--effects=grid --radio=wifi",
    "--ns3::uavmec::LinkAdaptation::Step=0 --radio=lte",
    "--ns3::uavmec::OfdmaChannel::Interval=2ms --radio=wifi", "--environment=moon",
    "--airframe=kite"])
def test_a_flag_without_a_meaning_is_refused(flags):
    done = scenario(*flags.split(), status=2)
    assert flags.partition("=")[0] in done.stderr and done.stderr.count("\n") == 1


def test_lte_refuses_more_uds_than_it_can_attach():
    assert "at most 200" in scenario("--radio=lte", "--uds=201", status=2).stderr


@pytest.mark.parametrize("scheme", ["ojoa", "pipeline"])
def test_our_radio_set_as_lte_gives_the_cost_and_uploads_of_lte(scheme):
    def measure(*flags):
        scenario(f"--scheme={scheme}", "--slots=12", "--uds=10", "--bandwidth=4.5MHz", *flags)
        uploads = [float(task["upload_s"]) for task in rows("results/tasks.csv")
                   if task["ran_on"] == "uav"]
        return float(summary()["mean_cost"]), sum(uploads) / len(uploads)

    assert measure(*AS_LTE) == pytest.approx(measure("--radio=lte"), rel=0.1)


def test_an_environment_sets_the_channel_but_no_flag_that_is_given():
    scenario("--slots=1", "--environment=High-Rise")
    assert [float(summary()[flag]) for flag in ("losA", "losB", "nlosGain", "referenceGain")
            ] == pytest.approx([27.23, 0.08, 10 ** -3.17, 10 ** -4.0768], rel=1e-3)
    scenario("--slots=1", "--losA=9.61", "--environment=suburban", "--referenceGain=1e-5")
    assert [summary()[flag] for flag in ("losA", "losB", "referenceGain", "environment")
            ] == ["9.61", "0.43", "1e-05", "suburban"]


def test_the_matrice_100_needs_the_measured_power():
    for speed, watts in {0: 477, 4: 456, 6: 450, 8: 455, 10: 458, 12: 494}.items():
        # With energy free and the UDs far off, it flies at its top speed.
        scenario("--airframe=matrice100", f"--maxSpeed={speed}", "--scheme=ocq", "--slots=1",
                 "--hotspot=50", "--fidelity=analytic")
        slot = rows("results/slots.csv")[0]
        assert abs(complex(float(slot["next_x_m"]) - 200, float(slot["next_y_m"]) - 200)
                   ) == pytest.approx(speed)
        assert float(slot["propulsion_energy_j"]) == pytest.approx(watts, rel=0.03)
    done = scenario("--airframe=matrice100", "--slotLength=2", "--scheme=flp", "--slots=4")
    assert (summary()["maxSpeed"], summary()["propulsionBudget"]) == ("12", "960")
    assert float(summary()["uav_propulsion_energy_j"]) < 960 and not done.stderr


@pytest.mark.parametrize("radio, attribute, instead", [
    ("lte", "LteEnbPhy::NoiseFigure=25", "--noise"), ("lte", "LteEnbPhy::NoiseFigure=5", "--noise"),
    ("lte", "LteUePhy::TxPower=0", "--txPower"), ("lte", "LteEnbPhy::TxPower=0", "DownlinkPower"),
    ("lte", "LteEnbNetDevice::UlBandwidth=50", "--bandwidth"),
    ("lte", "LteUePhy::EnableUplinkPowerControl=1", "--txPower"),
    ("wifi", "WifiPhy::TxPowerStart=0", "--txPower"),
    ("wifi", "WifiPhy::RxNoiseFigure=9", "--noise"),
    ("wifi", "ConstantRateWifiManager::DataMode=OfdmRate6Mbps", "follows the link"),
    ("wifi6", "WifiPhy::TxPowerStart=0", "--txPower"),
    ("wifi6", "QosTxop::UseExplicitBarAfterMissedBlockAck=1", "limit"),
    ("ofdma", "RateErrorModel::ErrorRate=0.5", "--packetLoss"),
    ("ofdma", "RandomVariableStream::Stream=4", "--RngRun")])
def test_an_attribute_that_would_be_overwritten_is_refused(radio, attribute, instead):
    message = scenario(f"--radio={radio}", f"--ns3::{attribute}", "--packetLoss=0.1", "--check",
                       status=2).stderr
    assert attribute.partition("=")[0] in message and instead in message


@pytest.mark.parametrize("radio, attribute, ours, other", [
    ("wifi", "WifiRemoteStationManager::RtsCtsThreshold", 500, 65535),
    ("wifi", "WifiPhy::RxSensitivity", -130, -40),
    ("wifi", "ThresholdPreambleDetectionModel::MinimumRssi", -130, -40),
    ("lte", "LteUePhy::DownlinkCqiPeriodicity", "10ms", "900ms")])
def test_an_attribute_for_which_we_only_have_another_default_is_honoured(radio, attribute, ours,
                                                                         other):
    flags = [f"--radio={radio}", "--slots=1", "--uds=2", "--area=50", "--fidelity=realistic"]
    scenario(*flags, "--out=plain")
    scenario(*flags, f"--ns3::{attribute}={ours}")
    assert contents()[:2] == contents("plain")[:2]
    scenario(*flags, f"--ns3::{attribute}={other}")
    assert contents()[:2] != contents("plain")[:2]


def test_an_attribute_of_another_radio_is_warned_of():
    assert "without --radio=lte" in scenario("--ns3::LteUePhy::TxPower=0", "--check").stderr
    assert not scenario("--radio=lte", "--ns3::LteUePhy::EnableRlfDetection=0", "--check").stderr


@pytest.mark.parametrize("name, a, b, clear, blocked", [
    ("suburban", 4.88, 0.43, 0.1, 21), ("urban", 9.61, 0.16, 1, 20),
    ("dense-urban", 12.08, 0.11, 1.6, 23), ("high-rise", 27.23, 0.08, 2.3, 34)])
@pytest.mark.parametrize("flags", ["--fidelity=analytic", "--channelGain=1",
                                   "--uavStarts=200:200,0:900 --effects=signalling --txPower=9"])
def test_an_environment_has_the_published_path_loss(name, a, b, clear, blocked, flags):
    Path("spy.py").write_text(
        "import numpy, uavmec\nclass Spy(uavmec.FleetScheme):\n def decide(self, fleet):\n"
        "  last = fleet.uavs[-1]\n"
        "  numpy.save('seen', numpy.c_[last.position - last.uav_position, last.gain])\n"
        "  return [uavmec.Decision(uavmec.Grants(False), state.uav_position[:2])\n"
        "          for state in fleet.uavs]\n")
    call(FRONT, "run", "--scheme=spy.py:Spy", f"--environment={name}", "--slots=1", *flags.split())
    x, y, z, gain = np.load("seen.npy").T
    chance = 1 / (1 + a * np.exp(-b * (np.degrees(np.arctan2(-z, np.hypot(x, y))) - a)))
    free = 20 * np.log10(4 * np.pi * 2e9 * np.sqrt(x * x + y * y + z * z) / 299792458)
    assert len(gain) > 10
    assert -10 * np.log10(gain) == pytest.approx(free + chance * clear + (1 - chance) * blocked)


def test_a_scheme_in_python_knows_the_time_of_a_handover():
    Path("spy.py").write_text(
        "import numpy, uavmec\nclass Spy(uavmec.FleetScheme):\n def decide(self, fleet):\n"
        "  numpy.save('seen', [state.handover_time for state in fleet.uavs])\n"
        "  return [uavmec.Decision(uavmec.Grants(False), state.uav_position[:2])\n"
        "          for state in fleet.uavs]\n")
    call(FRONT, "run", "--scheme=spy.py:Spy", "--radio=lte", "--uavs=2", "--uds=3", "--area=200",
         "--slots=1", "--ns3::uavmec::FleetNetwork::HandoverDelay=100ms")
    # Each UD is in one cell. The other takes that delay, 2 ms between the sites and random access.
    assert np.sort(np.load("seen.npy"), axis=0) == pytest.approx(np.array([[0] * 3, [0.106] * 3]))

"""A transmitter has one power, however many transmissions it has on the air."""

import math
from pathlib import Path

import numpy as np
import pytest
import uavmec
from uavmec import parts

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

POWER, BAND, BITS = 0.1, 1e6, 2e6
# In free space, at 100 m, with all the power and the noise of the whole band.
SNR = POWER * 1e-5 / 100**2 / 1e-12
# Each 1452 bytes of a task bring 62 of headers.
FRAMING = {"analytic": 1, "ideal": 1514 / 1452}


def run(scheme, tasks, sites="uav,0,0,100", **flags):
    """One UD at the origin has so many equal tasks at time 0, which have BITS in all."""
    Path("tasks.csv").write_text("arrival_s,ud,bits,cycles_per_bit,deadline_s\n"
                                 + f"0,0,{BITS / tasks},10,20\n" * tasks)
    Path("ud.csv").write_text("x_m,y_m\n0,0\n")
    Path("sites.csv").write_text(f"kind,x_m,y_m,z\n{sites}\n")
    return uavmec.run(scheme, **{
        "taskTrace": "tasks.csv", "mobilityTrace": "ud.csv", "sites": "sites.csv", "nlosGain": 1,
        "pathLossExponent": 2, "bandwidth": BAND, "slotLength": 20, **flags})


class Together(uavmec.Scheme):
    """All tasks go up at once, on this much of the band in all."""

    def __init__(self, band=1):
        self.band = band

    def decide(self, state):
        grants = uavmec.Grants(True, self.band / state.tasks, 1 / state.tasks)
        self.forecast = parts.predict(state, grants)
        return uavmec.Decision(grants, parts.hover(state))


@pytest.mark.parametrize("fidelity", FRAMING)
@pytest.mark.parametrize("band, effects", [(1, "noise-density"), (0.5, "noise-density"), (0.5, "")])
def test_ten_uploads_take_the_time_and_energy_of_one(fidelity, band, effects):
    seconds = BITS / (band * BAND * math.log2(1 + SNR / (band if effects else 1)))
    scheme = Together(band)
    tasks = run(scheme, 10, fidelity=fidelity, effects=effects).tasks
    real = pytest.approx(seconds * FRAMING[fidelity], rel=1e-9 if fidelity == "analytic" else 0.01)
    assert list(tasks.upload_s) == [real] * 10
    assert tasks.energy_j.sum() / POWER == real
    # Without calibration a scheme plans with the noise of the whole band.
    planned = BITS / (band * BAND * math.log2(1 + SNR))
    assert scheme.forecast.energy.sum() == pytest.approx(POWER * planned)


@pytest.mark.parametrize("flags", [{"fidelity": "realistic"}, {"effects": "grid,mcs,noise-density"},
                                   {"radio": "lte"}, {"radio": "wifi"}], ids=str)
def test_no_radio_gains_by_cutting_a_task_into_ten(flags):
    one, ten = (run(Together(), count, bandwidth=5e6, **flags).tasks for count in (1, 10))
    assert set(one.ran_on) == set(ten.ran_on) == {"uav"}
    assert ten.upload_s.max() > 0.9 * one.upload_s.max()
    assert ten.energy_j.sum() < POWER * ten.delay_s.max()


class Spread(uavmec.FleetScheme):
    """Each site takes one task on its whole band, or the first takes all and passes them on."""

    def __init__(self, forwards=False):
        self.forwards = forwards

    def decide(self, fleet):
        index = np.arange(fleet.uavs[0].tasks)
        return [uavmec.Decision(
            uavmec.Grants(site == 0, 1, 1, forward_to=index + 1) if self.forwards and site == 0 else
            uavmec.Grants((index == site) & (not self.forwards)), parts.hover(state))
            for site, state in enumerate(fleet.uavs)]


@pytest.mark.parametrize("fidelity", FRAMING)
def test_uploads_to_two_sites_have_half_the_power_each(fidelity):
    tasks = run(Spread(), 2, "station,60,0,80\nstation,-60,0,80", uavs=0, fidelity=fidelity).tasks
    seconds = BITS / 2 / (BAND * math.log2(1 + SNR / 2))
    real = pytest.approx(seconds * FRAMING[fidelity], rel=1e-9 if fidelity == "analytic" else 0.01)
    assert list(tasks.upload_s) == [real] * 2 and tasks.energy_j.sum() / POWER == real
    assert list(tasks.planned_delay_s) == [pytest.approx(seconds + BITS / 2 * 10 / 20e9)] * 2


@pytest.mark.parametrize("fidelity", FRAMING)
def test_two_crosslinks_of_a_site_have_half_its_power_each(fidelity):
    done = run(Spread(forwards=True), 2, "uav,0,0,100\nstation,500,0,100\nstation,-500,0,100",
               fidelity=fidelity, crosslinkBandwidth=BAND)
    # A site sends with 1 W, over five times the UD's distance.
    seconds = BITS / 2 / (BAND * math.log2(1 + SNR / POWER / 5**2 / 2))
    real = pytest.approx(seconds * FRAMING[fidelity], rel=1e-9 if fidelity == "analytic" else 0.02)
    assert list(done.tasks.forward_s - 1e-3) == [real] * 2
    assert done.slots.radio_energy_j[0] == real
    upload = BITS / (BAND * math.log2(1 + SNR))
    assert list(done.tasks.planned_delay_s) == [
        pytest.approx(upload + seconds + 2e-3 + BITS / 2 * 10 / 20e9)] * 2


@pytest.mark.parametrize("fidelity", FRAMING)
def test_ten_results_share_the_downlink_s_power(fidelity):
    done = run(Together(), 10, fidelity=fidelity, effects="results,noise-density",
               **{"ns3::uavmec::EdgeServer::ResultRatio": 1})
    seconds = BITS / (BAND * math.log2(1 + SNR / POWER))
    real = pytest.approx(seconds * FRAMING[fidelity], rel=1e-9 if fidelity == "analytic" else 0.01)
    assert list(done.tasks.result_s) == [real] * 10 and done.slots.radio_energy_j[0] == real


def test_calibration_does_not_count_the_shared_power_twice():
    tasks = uavmec.run(uds=1, slots=60, fidelity="realistic", calibrate=True, arrivals="poisson",
                       arrivalRate=8, deadline=2).tasks.query("ran_on == 'uav' and slot > 20")
    wait = tasks.slot - tasks.arrival_s
    assert ((tasks.delay_s - wait) / (tasks.planned_delay_s - wait)).median() == pytest.approx(
        1, abs=0.1)

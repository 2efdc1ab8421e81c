"""Stations and the cloud, as Python schemes and the environments meet them."""

import dataclasses
import math
from pathlib import Path

import gymnasium
import numpy as np
import pytest
import uavmec
from conftest import EXAMPLES
from gymnasium.utils.env_checker import check_env
from ojoa import FleetOjoa
from pettingzoo.test import parallel_api_test
from uavmec import Decision, Grants, InputError, parts

WORLD = {"sites": EXAMPLES / "traces" / "sites.csv", "cloudCpu": 40e9, "cloudDelay": 0.005,
         "slots": 4, "uds": 6}


class Sending(uavmec.FleetScheme):
    """The first site takes every upload, and passes it on."""

    def __init__(self, to):
        self.to = to
        self.seen = []

    def decide(self, fleet):
        self.seen.append(fleet)
        return [Decision(Grants(state.uav_index == 0, priority=state.ud, forward_to=self.to),
                         parts.hover(state)) for state in fleet.uavs]


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_scheme_sees_each_site_and_can_forward(fidelity):
    scheme = Sending([-1, 1, uavmec.CLOUD] * 2)
    run = uavmec.run(scheme, **WORLD, fidelity=fidelity, crosslinkBandwidth=2e6, maxBits=2e5)
    assert list(run.tasks.ran_on) == ["uav", "station", "cloud"] * 8
    uav, station = scheme.seen[-1].uavs
    assert [(state.kind, state.uav_cpu_hz, state.bandwidth, state.compute_budget, state.max_speed)
            for state in (uav, station)] == [("uav", 5e9, 4e6, 15, 30),
                                             ("station", 60e9, 1e7, math.inf, 0)]
    assert (uav.cloud_cpu_hz, uav.cloud_delay, uav.backhaul_rate) == (40e9, 0.005, 1e8)
    rate = 2e6 * math.log2(1 + 1e7 * math.hypot(200, 200, 75) ** -2.2)
    assert parts.crosslink(uav, station) == pytest.approx((rate, 1e-3, 1))

    changed = dataclasses.replace(station, cloud_delay=0.1)
    delay = parts.predict(changed, Grants(station.ud == 0, forward_to=uavmec.CLOUD)).delay[0]
    assert delay == pytest.approx(station.upload_time[0] + 0.2
                                  + station.bits[0] * (1e-8 + station.cycles_per_bit[0] / 40e9))


@pytest.mark.parametrize("to, cause", [
    ([0, 0, 0, 2, 0, 0], "UD 3 is forwarded to site 2, which does not exist"),
    ([0, 0, -3, 0, 0, 0], "UD 2 is forwarded to site -3"),
    ([0, 0.5, 0, 0, 0, 0], "UD 1 has forward_to 0.5"),
    (math.nan, "UD 0 has forward_to nan"), (1e12, "UD 0 has forward_to"), ("cloud", "forward_to")])
def test_a_forward_to_nowhere_names_the_ud(to, cause):
    with pytest.raises(InputError, match=cause):
        uavmec.run(Sending(to), **WORLD)


def test_ojoa_from_its_parts_forwards_as_the_built_in_one():
    # The station's own band is too thin to reach its CPU by.
    Path("s").write_text("kind,x,y,cpu_hz,bandwidth_hz\nuav,200,200,5e9,\nstation,0,0,6e10,1e4\n")
    flags = WORLD | {"sites": "s", "uds": 20, "crosslinkBandwidth": 5e7, "cloudCpu": 15e9}
    ours, built_in = uavmec.run(FleetOjoa(), **flags), uavmec.run(**flags)
    assert ours.tasks.equals(built_in.tasks) and {-2, 1} <= set(ours.tasks.forward_to)


def make_action(bid, cloud):
    return np.array([*bid, *cloud, 0, 0], np.float32)


class Fixed(uavmec.Agent):
    all_sites = True
    # UDs 0 and 1 go to the UAV, and 2 and 3 to the station. The odd ones go on to the cloud.
    chosen = np.concatenate([make_action([1, 1, -1, -1, -1, -1], [-1, 1] * 3),
                             make_action([-1, -1, 1, 1, -1, -1], [-1, 1] * 3)])

    def __init__(self):
        self.seen = []

    def act(self, observation):
        self.seen.append(observation)
        return self.chosen


def test_one_agent_has_the_uav_and_the_station():
    agent = Fixed()
    run = uavmec.run(agent, **WORLD, RngRun=3, maxBits=2e5)
    assert list(run.tasks.ran_on) == ["uav", "cloud", "station", "cloud", "ud", "ud"] * 4
    with gymnasium.make("uavmec/Offloading-v0", **WORLD, maxBits=2e5) as env:
        observation, _ = env.reset(seed=3)
        costs = []
        for seen in agent.seen:
            assert np.array_equal(observation, seen)
            observation, _, _, _, info = env.step(agent.chosen)
            costs.append(info["cost"])
        assert sum(costs) == pytest.approx(run.tasks.cost.sum())
        check_env(env.unwrapped, skip_render_check=True)
    first = 6 * len(uavmec.UD_FEATURES)
    features = agent.seen[0].reshape(2, -1)[:, first:first + len(uavmec.SITE_FEATURES)]
    assert features == pytest.approx(np.array([[0, 40 / 45, 1 / 11, 0], [1, 0.4, 1 / 11, 0]]))


def test_a_station_is_an_agent_of_the_parallel_environment():
    env = uavmec.parallel_env(**WORLD, fidelity="analytic", render_mode="rgb_array")
    assert env.possible_agents == ["uav_0", "station_1"]
    parallel_api_test(env, num_cycles=10)
    assert env.render().shape == (512, 512, 3)
    env.close()

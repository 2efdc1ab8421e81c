"""Two UAVs that compute each task, or pass it on to a server on the ground.

The system of N. Zhao, Z. Ye, Y. Pei, Y.-C. Liang and D. Niyato, "Multi-Agent Deep Reinforcement
Learning for Task Offloading in UAV-Assisted Mobile Edge Computing", IEEE Transactions on Wireless
Communications 21, 2022, with its baseline's fixed power of 3 W. The paper can also split a task on
the UAV, which the module cannot. The places are ours, and both hotspots have as many UDs.
"""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import uavmec
from compare import compare
from gymnasium import spaces
from numpy.typing import NDArray

AGENTS = ("uav_0", "uav_1")
UAV_HZ, KAPPA, RELAY_W, NOISE_W = 3e9, 1e-28, 3, 1e-13
SITES = pd.DataFrame({"kind": ["uav", "uav", "station", "station"], "x": [100, 300, 20, 390],
                      "y": [300, 100, 380, 40], "z": [80, 60, 1, 1],
                      "cpu_hz": [UAV_HZ, UAV_HZ, 6e9, 9e9], "noise_w": NOISE_W})


def write_world(folder: Path, places: NDArray[Any]) -> dict[str, Any]:
    """The first half of the UDs use the first UAV, whose server is the first base station."""
    SITES.to_csv(folder / "sites", index=False)
    pd.DataFrame(places, columns=["x_m", "y_m"]).to_csv(folder / "uds", index=False)
    each = len(places) // 2
    return {
        "sites": folder / "sites", "mobilityTrace": folder / "uds", "traceColumns": "time=none",
        "bandwidth": 10e6, "txPower": 0.1, "referenceGain": 1e-5, "pathLossExponent": 2,
        "nlosGain": 1, "uavCapacitance": KAPPA, "maxSpeed": 49, "separation": 100, "slots": 40,
        "minBits": 1e6, "maxBits": 5e6, "minCyclesPerBit": 100, "maxCyclesPerBit": 200,
        "deadline": 1e3, "computeBudget": 1e9, "propulsionBudget": 1e9,
        # The paper gives each task 0.5 MHz to the ground. A link here is the sum of those channels.
        "crosslinkBandwidth": each * 0.5e6, "noise": each * NOISE_W,
        "ns3::uavmec::OfdmaChannel::DownlinkPower": each * RELAY_W,
        "ns3::uavmec::FleetNetwork::LinkDelay": 0}


class Zhao(uavmec.FleetMdp):
    """Each UAV sees its own place. It flies, and says which of its UDs' tasks it passes on."""

    state_space = spaces.Box(-np.inf, np.inf, (2, 3), np.float64)
    observation_space = spaces.Dict({name: spaces.Box(-np.inf, np.inf, (3,), np.float64)
                                     for name in AGENTS})

    def __init__(self, uds: int = 30) -> None:
        self.each = uds // 2
        self.action_space = spaces.Dict({name: spaces.Dict(
            fly=spaces.Box(-1, 1, (2,), np.float64), relay=spaces.MultiBinary(self.each))
            for name in AGENTS})

    def state(self, fleet: uavmec.FleetState) -> NDArray[np.float64]:
        places = np.zeros((len(SITES), 3))
        for site in fleet.uavs:
            places[site.uav_index] = site.uav_position
        return places[:2]

    def observe(self, fleet: uavmec.FleetState) -> dict[str, NDArray[np.float64]]:
        return dict(zip(AGENTS, self.state(fleet)))

    def decide(self, fleet: uavmec.FleetState, action: Mapping[str, Any]) -> list[uavmec.Decision]:
        return [self.decide_uav(site, action[AGENTS[site.uav_index]]) if site.kind == "uav"
                else uavmec.Decision(uavmec.Grants(False), site.uav_position[:2])
                for site in fleet.uavs]

    def decide_uav(self, uav: uavmec.State, action: Mapping[str, Any]) -> uavmec.Decision:
        relay = action["relay"][uav.ud % self.each] > 0
        # A UAV divides its band and its CPU among its own UDs, and a server its CPU among all.
        grants = uavmec.Grants(uav.ud // self.each == uav.uav_index, 1 / self.each,
                               np.where(relay, 0.5, 1) / self.each,
                               forward_to=np.where(relay, 2 + uav.uav_index, -1))
        way = action["fly"] / max(1, np.hypot(*action["fly"]))
        return uavmec.Decision(grants, uav.uav_position[:2] + uav.reach * way)

    def reward(self, fleet: uavmec.FleetState,
               ended: Mapping[str, NDArray[Any]]) -> dict[str, float]:
        # The UAV's receiver draws what the UD sends with, so energy_j stands for it.
        cycles = (ended["ran_on"] == "uav") * ended["bits"] * ended["cycles_per_bit"]
        cost = (ended["delay_s"] + ended["energy_j"] + RELAY_W * ended["forward_s"]
                + KAPPA * (UAV_HZ / self.each) ** 2 * cycles)
        return {name: -float(cost[ended["uav"] == uav].sum()) for uav, name in enumerate(AGENTS)}


class Fixed(uavmec.Agent):
    """Both UAVs hover, and pass on the tasks of this part of their UDs."""

    def __init__(self, part: float, uds: int = 30) -> None:
        self.mdp, self.relay = Zhao(uds), np.arange(uds // 2) < part * (uds // 2)

    def act(self, observation: Mapping[str, Any]) -> dict[str, Any]:
        return {name: {"fly": np.zeros(2), "relay": self.relay} for name in AGENTS}


def measure(flags: Mapping[str, Any], run: int) -> dict[str, float]:
    places = (SITES[["x", "y"]][:2].to_numpy().repeat(15, axis=0)
              + np.random.default_rng(run).uniform(-35, 35, (30, 2)))
    with tempfile.TemporaryDirectory() as folder:
        world = write_world(Path(folder), places) | dict(flags)
        return {f"{part:.0%} passed on: latency, s":
                uavmec.run(Fixed(part), RngRun=run, **world).summary["mean_delay_s"]
                for part in (0, 2 / 3, 1)}


if __name__ == "__main__":
    compare(measure)

"""Ten UAVs on a circle, whose CPUs draw the sum of the squares of their tasks' clock rates.

The system of Y. Nie, J. Zhao, F. Gao and F. R. Yu, "Semi-Distributed Resource Management in
UAV-Aided MEC Systems: A Multi-Agent Federated Reinforcement Learning Approach", IEEE Transactions
on Vehicular Technology 70, 2021, with the equations, the values and two baselines of a third
party's public code. Each UD has 1 MHz of its own, and a UAV gives a task the least clock that is
on time.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import uavmec
from compare import compare
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
HEIGHT_M, RADIUS_M, UAV_HZ = 50, 300, 2e9


def get_places(uavs: int, slot: int) -> Numbers:
    angle = 2 * np.pi * np.arange(uavs) / uavs + 4 * slot / RADIUS_M
    return np.array(1000 + RADIUS_M * np.column_stack([np.cos(angle), np.sin(angle)]), float)


def make_system(uavs: int) -> dict[str, Any]:
    return {"area": 2000, "height": HEIGHT_M, "uavStarts": get_places(uavs, 0), "uavCpu": UAV_HZ,
            "bandwidth": 1e6, "noise": 1e-13, "controls": "power", "computeBudget": 1e9,
            "propulsionBudget": 1e9}


@dataclass
class Nie(uavmec.Model):
    slots: int = 30
    uds: int = 100
    overlap = True

    def tasks(self, rng: np.random.Generator) -> dict[str, Any]:
        slot, ud = np.indices((self.slots, self.uds)).reshape(2, -1)
        bits = rng.uniform(2e5, 8e5, len(ud))
        return {"slot": slot, "ud": ud, "bits": bits,
                "cycles_per_bit": rng.uniform(2e7, 8e7, len(ud)) / bits, "deadline_s": 1,
                "cpu_hz": rng.uniform(1e7, 1e8, self.uds)[ud], "capacitance": 3e-26}

    def gain(self, uds: Numbers, sites: Numbers) -> Numbers:
        """The urban macrocell of 3GPP TR 36.777 at 2 GHz, with the two states averaged in dB."""
        way = uds[:, None] - sites
        decades, height = np.log10(np.linalg.norm(way, axis=2)), np.log10(HEIGHT_M)
        ground = np.linalg.norm(way[..., :2], axis=2)
        sure = max(460 * height - 700, 18)
        near = sure / np.maximum(sure, ground)
        los = near + np.exp(-ground / (4300 * height - 3800)) * (1 - near)
        clear = 28 + 22 * decades + 20 * np.log10(2)
        blocked = -17.5 + (46 - 7 * height) * decades + 20 * np.log10(80 * np.pi / 3)
        return np.array(10 ** -((los * clear + (1 - los) * blocked) / 10))

    def cpu_power(self, cpu_hz: Numbers) -> float:
        return 1e-20 * float(cpu_hz @ cpu_hz)

    def flight_power(self, velocity: Numbers, acceleration: Numbers) -> float:
        return 177


class Nearest(uavmec.FleetScheme):
    """Each task goes to the nearest UAV at a random power, unless all stay local."""

    def __init__(self, uavs: int, offloads: bool = True, aim_s: float = 1) -> None:
        self.uavs, self.offloads, self.aim_s = uavs, offloads, aim_s

    def start(self, rng: np.random.Generator) -> None:
        self.rng = rng

    def choose(self, fleet: uavmec.FleetState) -> tuple[NDArray[np.int64], Numbers]:
        """For each task its site or -1, and its power."""
        first = fleet.uavs[0]
        sites = np.array([uav.uav_index for uav in fleet.uavs])
        nearest = sites[np.argmax([uav.gain for uav in fleet.uavs], axis=0)]
        return np.where(self.offloads, nearest, -1), 0.02 * self.rng.integers(1, 6, first.tasks)

    def decide(self, fleet: uavmec.FleetState) -> list[uavmec.Decision]:
        site, watts = self.choose(fleet)
        decisions = []
        for uav in fleet.uavs:
            upload = uav.bits / (uav.bandwidth * np.log2(1 + watts * uav.gain / uav.noise))
            clock = uav.bits * uav.cycles_per_bit / np.maximum(self.aim_s - upload, 1e-6)
            grants = uavmec.Grants(site == uav.uav_index, cpu_share=np.minimum(1, clock / UAV_HZ),
                                   tx_power=np.minimum(watts, uav.tx_power))
            decisions.append(uavmec.Decision(grants,
                                             get_places(self.uavs, uav.slot + 1)[uav.uav_index]))
        return decisions


def measure(flags: Mapping[str, Any], run: int) -> dict[str, float]:
    model = Nie(flags.get("slots", 30))
    figures = {}
    for name, scheme in {"all local": Nearest(10, False), "nearest UAV": Nearest(10),
                         "the same, to end at 0.5 s": Nearest(10, aim_s=0.5)}.items():
        result = uavmec.run(scheme, model=model, RngRun=run, meanSpeed=0.5,
                            speedSigma=0.3, **make_system(10) | dict(flags))
        joules = result.tasks.energy_j.sum() + result.slots.compute_energy_j.sum()
        figures[f"{name}: J a slot"] = joules / model.slots
        figures[f"{name}: late, %"] = 100 * result.summary["late_fraction"]
    return figures


if __name__ == "__main__":
    compare(measure)

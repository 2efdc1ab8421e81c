"""Partial offloading to a UAV.

The system of Y. Wang, W. Fang, Y. Ding and N. Xiong, "Computation offloading optimization for
UAV-assisted mobile edge computing: a deep deterministic policy gradient approach", Wireless
Networks 27, 2021, with the values of the authors' public code. In each slot the UAV picks one of
four UDs, and a part of its task to compute. Each link is blocked in half of the slots.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import uavmec
from compare import compare
from gymnasium import spaces
from numpy.typing import NDArray

UDS, SIDE, SLOT, MOST_BITS = 4, 100, 8, 3 * 2**20
SYSTEM: dict[str, Any] = {
    "uds": UDS, "area": SIDE, "height": 100, "slots": 40, "slotLength": SLOT,
    "maxSpeed": 50 / SLOT, "meanSpeed": 0.5, "speedSigma": 0.3,
    "minBits": 2.5 * 2**20, "maxBits": MOST_BITS, "minCyclesPerBit": 1000, "maxCyclesPerBit": 1000,
    "ns3::uavmec::TaskSource::MinCpu": 0.2e9, "ns3::uavmec::TaskSource::MaxCpu": 0.2e9,
    "uavCpu": 1.2e9, "bandwidth": 1e6, "txPower": 0.1, "noise": 1e-13,
    "referenceGain": 1e-5, "pathLossExponent": 2,
    # A link is clear with the chance 1 / (1 + losA), and else 20 dB worse. Nothing else fades.
    "losA": 1, "losB": 0, "nlosGain": 0.01, "ns3::uavmec::Fading::BlockLength": SLOT,
    "ns3::uavmec::Fading::RiceFactor": 1e6, "ns3::uavmec::Fading::NlosRiceFactor": 1e6,
    # Only latency counts. A task that is not picked waits, and expires after the longest latency.
    "gamma": 1, "computeBudget": 1e9, "propulsionBudget": 1e9,
    "controls": "split,hold", "deadline": 2 * SLOT, "dropLate": True}
EFFECTS = "fading"


class Wang(uavmec.Mdp):
    """The action is the paper's: the UD, a heading, a distance and the part, each from -1 to 1."""

    observation_space = spaces.Box(-9, 9, (UDS + 1, 4), np.float32)
    action_space = spaces.Box(-1, 1, (4,), np.float32)

    def start(self, rng: np.random.Generator) -> None:
        self.picked: set[tuple[int, int]] = set()

    def observe(self, state: uavmec.State) -> NDArray[np.float32]:
        """For each UD its place, its task and whether it is blocked; and the UAV's place."""
        rows, new = np.zeros((UDS + 1, 4), np.float32), state.age == 0
        rows[state.ud[new]] = np.column_stack([
            state.position[:, :2] / SIDE, state.bits / MOST_BITS,
            state.measured_gain < state.gain])[new]
        rows[UDS, :2] = state.uav_position[:2] / SIDE
        return rows

    def decide(self, state: uavmec.State, action: NDArray[np.float32]) -> uavmec.Decision:
        which, heading, distance, part = (np.clip(action, -1, 1).astype(float) + 1) / 2
        ud = min(int(UDS * which), UDS - 1)
        self.picked.add((state.slot, ud))
        served = (state.ud == ud) & (state.age == 0)
        way = distance * state.reach * np.exp(2j * np.pi * heading)
        return uavmec.Decision(uavmec.Grants(served & (part > 0), fraction=part or 1, hold=~served),
                               np.clip(state.uav_position[:2] + [way.real, way.imag], 0, SIDE))

    def reward(self, state: uavmec.State, ended: Mapping[str, NDArray[Any]]) -> float:
        tasks = zip(ended["slot"], ended["ud"], ended["delay_s"])
        return -float(sum(delay for slot, ud, delay in tasks if (slot, ud) in self.picked))


class Rule(uavmec.Agent):
    """It hovers, and picks the best link. By default both parts end together, by the equations."""

    def __init__(self, part: float | None = None) -> None:
        self.mdp, self.part = Wang(), part

    def act(self, observation: NDArray[np.float32]) -> NDArray[np.float32]:
        uds, uav = observation[:UDS], observation[UDS]
        squared = 100**2 + (SIDE**2 * (uds[:, :2] - uav[:2]) ** 2).sum(axis=1)
        snr = 0.1 * 1e-5 / squared / np.where(uds[:, 3], 1e-11, 1e-13) * (uds[:, 2] > 0)
        local, remote = 1000 / 0.2e9, 1 / (1e6 * np.log2(1 + snr.max() + 1e-9)) + 1000 / 1.2e9
        part = local / (local + remote) if self.part is None else self.part
        return 2 * np.array([(snr.argmax() + 0.5) / UDS, 0, 0, part], np.float32) - 1


def list_picked(agent: uavmec.Agent, **flags: Any) -> Any:
    """The rows of tasks.csv for the tasks that an agent picks in a run."""
    tasks = uavmec.run(agent, **SYSTEM | flags).tasks
    assert isinstance(agent.mdp, Wang)
    return tasks[[task in agent.mdp.picked for task in zip(tasks.slot, tasks.ud)]]


def get_total_delay(tasks: Any) -> float:
    """The paper's measure: the time in s for 100 x 2^20 bits."""
    return float(100 * 2**20 * tasks.delay_s.sum() / tasks.bits.sum())


def measure(flags: Mapping[str, Any], run: int) -> dict[str, float]:
    return {name: get_total_delay(list_picked(Rule(part), RngRun=run, **flags))
            for name, part in (("split, s", None), ("all on the UAV, s", 1))}


if __name__ == "__main__":
    compare(measure, EFFECTS)

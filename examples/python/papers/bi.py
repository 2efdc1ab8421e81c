"""Queues of bits, with CPU frequency scaling and power control under a Lyapunov rule.

The system of S. Bi, L. Huang, H. Wang and Y.-J. A. Zhang, "Lyapunov-guided Deep Reinforcement
Learning for Stable Online Computation Offloading in Mobile-Edge Computing Networks"
(arXiv:2010.01370), with the values of the authors' public code. In each slot a UD either computes
or sends to a base station by TDMA, and on average it may spend 80 mW.
"""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import uavmec
from compare import compare
from numpy.typing import NDArray
from scipy.special import lambertw

Array = NDArray[Any]
V, LIMIT_W, BAND_MHZ, TOP_W, TOP_MBPS, CYCLES = 20, 0.08, 2 / 1.1, 0.1, 3, 100
SYSTEM: dict[str, Any] = {
    "uavs": 0, "bandwidth": 1e6 * BAND_MHZ, "noise": 7.962e-15, "txPower": TOP_W, "uavCpu": 1e15,
    "referenceGain": 3 * (3e8 / (4 * np.pi * 915e6)) ** 3, "pathLossExponent": 3, "nlosGain": 1,
    # The direct wave has 30% of the power.
    "ns3::uavmec::Fading::BlockLength": 1, "ns3::uavmec::Fading::Branches": 1,
    "ns3::uavmec::Fading::RiceFactor": 3 / 7, "ns3::uavmec::Fading::NlosRiceFactor": 3 / 7,
    "controls": "hold,clock,power", "calibrate": False}
EFFECTS = "fading,local-queue"
PRICES = np.geomspace(1e-3, 1e5, 1500)[:, None]
"""Of a second on the air."""


def write_world(folder: Path, metres: Array, megabits: Array) -> dict[str, Any]:
    """The UDs' distances from the base station, and a row of their arrivals for each slot."""
    pd.DataFrame({"x_m": [0], "y_m": 0, "z_m": 1}).to_csv(folder / "sites", index=False)
    pd.DataFrame({"x_m": metres, "y_m": 0, "z_m": 1}).to_csv(folder / "uds", index=False)
    slot, ud = np.indices(megabits.shape).reshape(2, -1)
    pd.DataFrame({"slot": slot, "ud": ud, "bits": np.ceil(1e6 * megabits.ravel()),
                  "cycles_per_bit": CYCLES, "deadline_s": 1e4, "cpu_hz": 1e6 * CYCLES * TOP_MBPS,
                  "capacitance": 1e-26}).to_csv(folder / "tasks", index=False)
    return {"sites": folder / "sites", "mobilityTrace": folder / "uds",
            "traceColumns": "time=none", "taskTrace": folder / "tasks"}


class Slot:
    """The most of sum (Q + V w) Mb - 10 Y J that each choice of modes allows."""

    def __init__(self, queue: Array, debt: Array, snr: Array) -> None:
        """Q in Mb, the energy queues Y, and the SNR of a watt."""
        self.queue, self.price = queue, 10 * debt + 1e-12
        self.worth = queue + V * np.where(np.arange(len(queue)) % 2, 1, 1.5)
        # A UD that computes r Mb in the slot spends 0.01 r^3 J.
        self.local = np.minimum(np.sqrt(self.worth / (0.03 * self.price)), queue).clip(0, TOP_MBPS)
        # At each price of airtime, the power at which a bit costs least.
        nats = 1 + lambertw((PRICES * snr / self.price - 1) / np.e).real
        self.watts = (np.expm1(nats) / snr).clip(1e-9, TOP_W)
        self.rate = BAND_MHZ * np.log2(1 + self.watts * snr)
        self.gain = self.worth * self.rate - self.price * self.watts
        self.seconds = (self.gain > PRICES) * queue / self.rate

    def serve(self, sends: Array) -> tuple[Array, Array, Array]:
        """Each UD's Mb, joules, and power on the air."""
        # Just below the price at which the senders fit, the one that gains least gets what is left.
        row = max(0, int(np.argmax(self.seconds @ sends <= 1)) - 1)
        order = np.argsort(-self.gain[row])
        ends = np.minimum(1, np.cumsum((self.seconds[row] * sends)[order]))
        seconds = np.diff(ends, prepend=0)[np.argsort(order)]
        return (np.where(sends, seconds * self.rate[row], self.local),
                np.where(sends, seconds * self.watts[row], 0.01 * self.local**3), self.watts[row])

    def get_value(self, sends: Array) -> float:
        megabits, joules, _ = self.serve(sends)
        return float(self.worth @ megabits - self.price @ joules)


class Lyapunov(uavmec.Scheme):
    """It chooses the modes by coordinate descent, which the paper's learner is measured against."""

    def __init__(self, uds: int = 10) -> None:
        self.debt = np.zeros(uds)

    def choose_modes(self, slot: Slot) -> Array:
        best = np.zeros(len(self.debt), bool)
        while True:
            better = max([best, *(best ^ np.eye(len(best), dtype=bool))], key=slot.get_value)
            if better is best:
                return best
            best = better

    def decide(self, state: uavmec.State) -> uavmec.Decision:
        ud, megabits = state.ud, state.bits / 1e6
        snr, queue = np.ones(len(self.debt)), np.zeros(len(self.debt))
        snr[ud], queue[ud] = state.measured_gain / state.noise, state.unreported_bits / 1e6
        slot = Slot(queue + np.bincount(ud, megabits, len(queue)), self.debt, snr)
        sends = self.choose_modes(slot)
        served, joules, watts = slot.serve(sends)
        self.debt = np.maximum(0, self.debt + 1000 * (joules - LIMIT_W))
        # A UD's tasks are served oldest first, and the senders' one after another.
        ahead = np.cumsum(megabits) - megabits
        ahead -= ahead[np.searchsorted(ud, ud)]
        return uavmec.Decision(uavmec.Grants(
            sends[ud], priority=np.arange(state.tasks), tx_power=watts[ud],
            hold=1 - ((served[ud] - ahead) / megabits).clip(0, 1),
            ud_cpu_hz=(1e6 * CYCLES * slot.local[ud]).clip(1e6)), state.uav_position[:2])


def measure(flags: Mapping[str, Any], run: int) -> dict[str, float]:
    figures, slots = {}, flags.get("slots", 200)
    # The rule takes a tenth of 2 MHz for overhead. The first band leaves that out, and the second
    # has it for the packets' own.
    for band in (BAND_MHZ, 2):
        with tempfile.TemporaryDirectory() as folder:
            world = write_world(Path(folder), np.linspace(120, 255, 10),
                                np.random.default_rng(run).exponential(2.5, (slots, 10)))
            world |= {**flags, "RngRun": run, "bandwidth": 1e6 * band}
            tasks = uavmec.run(Lyapunov(), **SYSTEM | world).tasks
        # The first quarter of a run fills the queues, and its end empties them on the UDs.
        tasks = tasks[tasks.slot.between(slots / 4, 3 * slots / 4, "left")]
        figures[f"{band:.2f} MHz: latency, s"] = tasks.delay_s.mean()
        figures[f"{band:.2f} MHz: power, mW"] = 1e3 * tasks.energy_j.sum() / (10 * slots / 2)
    return figures


if __name__ == "__main__":
    compare(measure, EFFECTS)

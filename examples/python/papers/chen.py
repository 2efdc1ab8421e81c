"""Three UDs that send at once to a base station with four antennas, which separates them.

The system of Z. Chen and X. Wang, "Decentralized computation offloading for multi-user mobile edge
computing: a deep reinforcement learning approach", EURASIP Journal on Wireless Communications and
Networking 2020, with the values and the two greedy rules of the authors' public code. Its slots of
1 ms hold no report and no grant, so by default time and tasks are both 1,000 times as large here.
"""

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import uavmec
from compare import compare
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
UDS, ANTENNAS, BAND_HZ, NOISE_W, MOST_W, KAPPA, CYCLES_PER_BIT = 3, 4, 1e6, 1e-9, 2, 1e-27, 500
MOST_HZ = (MOST_W / KAPPA) ** (1 / 3)
EFFECTS = "local-queue"


@dataclass
class ZeroForcing(uavmec.Model):
    seconds: float = 1
    slots: int = 200
    overlap = True

    def start(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.fading = self.draw()
        self.per_watt = np.zeros(UDS)

    def draw(self) -> NDArray[np.complex128]:
        real, imaginary = self.rng.normal(0, 0.5**0.5, (2, ANTENNAS, UDS))
        return np.array(real + 1j * imaginary)

    def fade(self) -> NDArray[np.complex128]:
        self.fading = 0.95 * self.fading + (1 - 0.95**2) ** 0.5 * self.draw()
        return self.fading

    def arrive(self, rng: np.random.Generator) -> NDArray[np.int64]:
        """For each slot and UD, in units of what 1 bit/s/Hz carries in a slot."""
        return rng.poisson([1, 2, 3], (self.slots, UDS))

    def tasks(self, rng: np.random.Generator) -> dict[str, Any]:
        units = self.arrive(rng)
        slot, ud = units.nonzero()
        return {"slot": slot, "ud": ud, "bits": units[slot, ud] * BAND_HZ * self.seconds,
                "cycles_per_bit": CYCLES_PER_BIT, "deadline_s": 10 * self.seconds,
                "cpu_hz": MOST_HZ, "tx_power_w": MOST_W, "capacitance": KAPPA}

    def gain(self, uds: Numbers, sites: Numbers) -> Numbers:
        channels = self.fade() * np.sqrt(1e-3 / np.linalg.norm(uds - sites, axis=1) ** 3)
        products = channels.conj().T @ channels
        self.last_per_watt = self.per_watt
        self.per_watt = 1 / (NOISE_W * np.linalg.inv(products).diagonal().real)
        return np.array(products.diagonal().real[:, None])

    def sinr(self, uploads: uavmec.Uploads) -> Numbers:
        # A UD has one stream. Where an upload of the last slot is still in it, the two share it.
        power, share = (np.bincount(uploads.ud, each)[uploads.ud]
                        for each in (uploads.power, uploads.share))
        return np.array((1 + power * self.per_watt[uploads.ud]) ** (1 / np.maximum(1, share)) - 1)


class Greedy(uavmec.Scheme):
    """Each UD clears its queue in one way as far as 2 W can, and the rest in the other."""

    needs_backlog = True

    def __init__(self, model: ZeroForcing, local_first: bool) -> None:
        self.model, self.local_first = model, local_first

    def choose_powers(self, slot: int, queue: Numbers) -> tuple[Numbers, Numbers]:
        """To send and to compute, by the last slot's channel. The queue is in bit/s/Hz."""
        known = self.model.last_per_watt
        if self.local_first:
            computed = np.minimum(queue, MOST_HZ / CYCLES_PER_BIT / BAND_HZ)
        else:
            computed = np.maximum(0, queue - np.log2(1 + MOST_W * known))
        sent = np.minimum(queue - computed * self.local_first, 99)
        return (np.minimum(MOST_W, (2**sent - 1) / np.maximum(known, 1e-30)),
                np.minimum(MOST_W, KAPPA * (computed * BAND_HZ * CYCLES_PER_BIT) ** 3))

    def decide(self, state: uavmec.State) -> uavmec.Decision:
        ud, unit = state.ud, BAND_HZ * state.slot_length
        # With packets, some bits of the last slot are still on the air. They go first.
        unsent = np.bincount(state.queued.ud, state.queued.bits, UDS)
        waiting = np.bincount(ud, state.bits, UDS)
        send_w, compute_w = self.choose_powers(state.slot, (waiting + unsent) / unit)
        send_w = np.where(send_w < 1e-9, 0, send_w)
        clock = np.minimum(MOST_HZ, np.cbrt(compute_w / KAPPA))
        sent = np.maximum(0, unit * np.log2(1 + send_w * self.model.per_watt) - unsent)
        room = sent + clock * state.slot_length / CYCLES_PER_BIT
        # The oldest bits go first, and a UD's uploads divide its stream so that they end together.
        ahead = state.bits.cumsum() - state.bits - (waiting.cumsum() - waiting)[ud]
        served = np.clip(room[ud] - ahead, 0, state.bits)
        share = served / np.maximum(1, np.bincount(ud, served, UDS)[ud])
        fraction = (sent / np.maximum(1e-9, room))[ud]
        return uavmec.Decision(uavmec.Grants(
            served * fraction >= 1, np.minimum(1, share), hold=1 - served / state.bits,
            fraction=np.where(fraction > 0, fraction, 1), tx_power=send_w[ud],
            ud_cpu_hz=np.where(clock > 1e3, clock, 0)[ud]), state.uav_position[:2])


def write_world(folder: Path, metres: list[float], model: ZeroForcing) -> dict[str, Any]:
    # The paper's server takes no time.
    (folder / "sites").write_text("kind,x,y,z,cpu_hz\nstation,0,0,1,1e16\n")
    (folder / "uds").write_text("x_m,y_m,z_m\n" + "".join(f"{each},0,1\n" for each in metres))
    return {"model": model, "uavs": 0, "sites": folder / "sites", "mobilityTrace": folder / "uds",
            "slots": model.slots, "slotLength": model.seconds, "bandwidth": BAND_HZ,
            "noise": NOISE_W, "controls": "hold,split,clock,power,reschedule"}


def measure(flags: Mapping[str, Any], run: int) -> dict[str, float]:
    model = ZeroForcing(flags.get("slotLength", 1), flags.get("slots", 200))
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        world = write_world(Path(folder), [100] * UDS, model) | dict(flags)
        for name, local_first in ("local first", True), ("offload first", False):
            tasks = uavmec.run(Greedy(model, local_first), RngRun=run, **world).tasks
            seconds = model.slots * model.seconds
            figures[f"{name}: a UD's power, W"] = tasks.energy_j.sum() / seconds / UDS
            figures[f"{name}: latency, slots"] = tasks.delay_s.mean() / model.seconds
    return figures


if __name__ == "__main__":
    compare(measure, EFFECTS)

"""Two base stations that divide their CPUs anew in each slot, among the UDs with a task there.

The system of I. Rahmati, H. Shah-Mansouri and A. Movaghar, "QECO: A QoE-Oriented Computation
Offloading Algorithm Based on Deep Reinforcement Learning for Mobile Edge Computing",
arXiv:2311.02525, with the values of the authors' public code. A UD has a queue for its CPU, one for
its radio and one on each base station, and each serves only its first task in a slot. The paper
gives each UD 14 Mb/s and no channel; the band and the SINR that make that rate are ours.
"""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import uavmec
from compare import compare
from numpy.typing import NDArray

SLOT_S, DEADLINE_SLOTS, RATE_BPS, LOCAL = 0.1, 10, 14e6, -1
EFFECTS = "local-queue"


@dataclass
class Qeco(uavmec.Model):
    slots: int = 110
    uds: int = 20
    efficiency: float = 4
    overlap = True

    def draw(self, rng: np.random.Generator) -> dict[str, Any]:
        slot, ud = (rng.random((self.slots - DEADLINE_SLOTS, self.uds)) < 0.3).nonzero()
        return {"slot": slot, "ud": ud, "bits": rng.uniform(1e6, 7e6, len(ud)),
                "cycles_per_bit": rng.choice([197, 297, 397], len(ud))}

    def tasks(self, rng: np.random.Generator) -> dict[str, Any]:
        return self.draw(rng) | {"deadline_s": DEADLINE_SLOTS * SLOT_S, "cpu_hz": 2.6e9}

    def sinr(self, uploads: uavmec.Uploads) -> NDArray[np.float64]:
        return np.full(len(uploads), 2**self.efficiency - 1)


class Queues(uavmec.FleetScheme):
    """The paper's queues. Each task goes to one of these places, which is drawn as it arrives."""

    needs_backlog = True

    def __init__(self, places: Sequence[int]) -> None:
        self.places = places

    def start(self, rng: np.random.Generator) -> None:
        self.seed = int(rng.integers(2**32))
        self.expired = [0, 0]
        self.cpu_free: dict[int, float] = {}

    def choose(self, slot: int, ud: int) -> int:
        # Each base station has a copy of the scheme, and no task may change its place.
        return int(np.random.default_rng([self.seed, slot, ud]).choice(self.places))

    def decide(self, fleet: uavmec.FleetState) -> list[uavmec.Decision]:
        first = fleet.uavs[0]
        arrived = first.slot - (first.age / SLOT_S).round().astype(int)
        place = np.array([self.choose(*task) for task in zip(arrived, first.ud)], int)
        # A task begins once its UD's CPU, or its radio, is free as a slot begins.
        busy = {(ud, True) for ud, free in self.cpu_free.items() if free > first.slot} | {
            (ud, False) for site in fleet.uavs for ud in site.queued.ud[site.queued.bits > 0]}
        begins = np.zeros(first.tasks, bool)
        for m, queue in enumerate(zip(first.ud, place == LOCAL)):
            begins[m] = queue not in busy
            busy.add(queue)
        ends = first.slot + count_slots(np.minimum(
            first.bits * first.cycles_per_bit / first.cpu_hz, first.deadline))
        local = begins & (place == LOCAL)
        self.cpu_free.update(zip(first.ud[local], ends[local]))
        return [self.decide_site(site, begins & (place == site.uav_index), ~begins)
                for site in fleet.uavs]

    def decide_site(self, site: uavmec.State, sends: NDArray[np.bool_],
                    waits: NDArray[np.bool_]) -> uavmec.Decision:
        queued = site.queued
        here = np.flatnonzero(queued.bits == 0)
        served = here[np.unique(queued.ud[here], return_index=True)[1]]
        shares = np.zeros(len(queued))
        shares[served] = 1 / max(1, len(served) + self.expired[site.uav_index])
        # The authors' code keeps a share for a task that arrived in the slot in which it expired.
        bits = np.concatenate([queued.bits, site.bits[sends]])
        last = np.concatenate([queued.deadline, site.deadline[sends]]) < 1.5 * SLOT_S
        self.expired[site.uav_index] = int((last & (bits > 0) & (bits <= RATE_BPS * SLOT_S)).sum())
        return uavmec.Decision(uavmec.Grants(sends, cpu_share=0.0, hold=waits),
                               site.uav_position[:2], queued_cpu_share=shares)


def write_world(folder: Path, model: Qeco) -> dict[str, Any]:
    (folder / "sites").write_text("kind,x,y,cpu_hz\nstation,25,50,42e9\nstation,75,50,42e9\n")
    return {"model": model, "uavs": 0, "sites": folder / "sites", "area": 100, "uds": model.uds,
            "slots": model.slots, "slotLength": SLOT_S, "bandwidth": RATE_BPS / model.efficiency,
            "controls": "hold,reschedule", "dropLate": True}


def count_slots(delay_s: Any) -> Any:
    """The paper's latency, to the end of the slot in which a task ends."""
    return np.ceil(delay_s / SLOT_S - 1e-6)


def measure(flags: Mapping[str, Any], run: int, efficiency: float = 4) -> dict[str, float]:
    model = Qeco(flags.get("slots", 110), efficiency=efficiency)
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        world = write_world(Path(folder), model) | dict(flags)
        for name, places in (("all local", [LOCAL]), ("base stations", [0, 1]),
                             ("any", [LOCAL, 0, 1])):
            tasks = uavmec.run(Queues(places), RngRun=run, **world).tasks
            figures[f"{name}: latency, slots"] = count_slots(tasks.delay_s).mean()
            figures[f"{name}: dropped, %"] = 100 * tasks.dropped.mean()
    return figures


if __name__ == "__main__":
    compare(measure, EFFECTS)

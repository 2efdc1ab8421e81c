"""Steps and actions as numbers. uav-mec-agent-view.cc and -steps.cc have the same layouts."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import InputError
from .._simulator.worker import Mode, Numbers, Episode

UD_FEATURES = ("has_task", "east", "north", "upload_time", "compute_time", "local_time",
               "offload_gain", "deadline", "gamma", "fading", "link_rank")
"""An observation starts with these for each UD in turn."""
UAV_FEATURES = ("in_service", "x", "y", "compute_queue", "propulsion_queue", "band_backlog",
                "backlog", "neighbour_east", "neighbour_north", "time")
"""An observation ends with these."""
_TALLIES = 7


def choose_mode(action: object) -> Mode:
    if action not in ("offload", "full"):
        raise InputError(f"action={action!r}: expected 'offload' or 'full'")
    return Mode.FULL_AGENT if action == "full" else Mode.AGENT


def action_size(episode: Episode, mode: Mode) -> int:
    return episode.uds * (4 if mode == Mode.FULL_AGENT else 1) + 2


def observation_size(episode: Episode) -> int:
    return episode.uds * len(UD_FEATURES) + len(UAV_FEATURES)


class Step:
    """What happened since the last decision, and what each UAV observes now."""

    def __init__(self, episode: Episode, numbers: Numbers) -> None:
        first = 1 + _TALLIES * episode.uavs
        end = first + observation_size(episode) * episode.uavs
        self._uds = episode.uds
        self._head: list[float] = numbers[:first].tolist()
        self._observations = numbers[first:end].reshape(episode.uavs, -1)
        self.slot = int(self._head[0])
        self.last = self.slot == episode.slots
        self.scene = numbers[end:]
        """For each UAV and then each UD: x, y, and the UAV that the last decision named or -1."""

    def observation(self, uav: int) -> NDArray[np.float32]:
        return np.array(self._observations[uav], np.float32)

    def info(self, uav: int) -> dict[str, Any]:
        cost, drift, energy, compute, propulsion, tasks, late = self._head[
            1 + _TALLIES * uav:1 + _TALLIES * (uav + 1)]
        width = len(UD_FEATURES)
        return {"cost": cost, "drift": drift, "energy_j": energy, "compute_queue_j": compute,
                "propulsion_queue_j": propulsion, "tasks": int(tasks), "late": int(late),
                "mask": self._observations[uav, :self._uds * width:width] != 0}

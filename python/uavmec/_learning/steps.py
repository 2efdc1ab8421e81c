"""Steps and actions as numbers. uav-mec-agent-view.cc and -steps.cc have the same layouts."""

from operator import add
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import InputError
from .._simulator.calls import Part, call
from .._simulator.decisions import read_grants
from .._simulator.worker import Mode, Numbers, Episode
from .._state import GRANT_FIELDS, Decision, FleetState, read_fleet, to_numbers, write_fleet
from .ended import Ended, Words

UD_FEATURES = ("has_task", "east", "north", "upload_time", "compute_time", "local_time",
               "offload_gain", "deadline", "gamma", "fading", "link_rank")
"""An observation starts with these for each UD in turn."""
SITE_FEATURES = ("is_station", "cloud_speed", "cloud_delay", "forward_backlog")
"""These follow, but only where there are stations or a cloud."""
UAV_FEATURES = ("in_service", "x", "y", "compute_queue", "propulsion_queue", "band_backlog",
                "backlog", "neighbour_east", "neighbour_north", "time")
"""An observation ends with these."""
_TALLIES = 7


def choose_mode(action: object) -> Mode:
    if action not in ("offload", "full"):
        raise InputError(f"action={action!r}: expected 'offload' or 'full'")
    return Mode.FULL_AGENT if action == "full" else Mode.AGENT


def action_size(episode: Episode, mode: Mode) -> int:
    return episode.uds * ((4 if mode == Mode.FULL_AGENT else 1) + episode.cloud) + 2


def observation_size(episode: Episode) -> int:
    grounded = episode.cloud or episode.sites > episode.uavs
    return episode.uds * len(UD_FEATURES) + grounded * len(SITE_FEATURES) + len(UAV_FEATURES)


class Step:
    """What happened since the last decision, and what each site observes now."""

    def __init__(self, episode: Episode, mode: Mode, numbers: Numbers) -> None:
        first = 1 + _TALLIES * episode.sites
        end = first + observation_size(episode) * episode.sites
        rest = end + 3 * (episode.sites + episode.uds)
        self._episode, self._mode, self._numbers, self._rest = episode, mode, numbers, rest
        self._head: list[float] = numbers[:first].tolist()
        self._observations = numbers[first:end].reshape(episode.sites, -1)
        self.slot = int(self._head[0])
        self.last = self.slot == episode.slots
        self.scene = numbers[end:rest]
        """For each site and then each UD: x, y, and the site that the last decision named or -1."""

    def observation(self, uav: int) -> NDArray[np.float32]:
        return np.array(self._observations[uav], np.float32)

    def observation_of_all(self) -> NDArray[np.float32]:
        return self._observations.ravel().astype(np.float32)

    def reward(self) -> float:
        """That of all sites, since one that paid for its own tasks alone would turn them away."""
        head = self._head
        return -float(sum(map(add, head[1::_TALLIES], head[2::_TALLIES])))

    def act(self, fleet: FleetState, action: object, site: int | None) -> list[Decision]:
        """What the action of one site stands for, or that of all."""
        episode = self._episode
        actions = np.zeros((episode.sites, action_size(episode, self._mode)))
        own = actions.reshape(-1) if site is None else actions[site]
        own[:] = to_numbers("action", action, own.size)
        rows = call(Part.ACT, write_fleet(fleet),
                    [episode.uds, self._mode == Mode.FULL_AGENT, episode.cloud, episode.sites],
                    actions).reshape(len(fleet.uavs), -1)
        return [Decision(read_grants(row[:-2].reshape(-1, len(GRANT_FIELDS))), row[-2:])
                for row in rows]

    def read_rest(self, words: Words) -> tuple[list[FleetState], list[FleetState], Ended]:
        """The views that can be decided, each site that is in none, and the tasks that ended."""
        numbers, at = self._numbers, self._rest
        views: list[FleetState] = []
        others: list[FleetState] = []
        for fleets in (views, others):
            at += 1
            for _ in range(int(numbers.item(at - 1))):
                end = at + 1 + int(numbers.item(at))
                fleets.append(read_fleet(numbers[at + 1:end]))
                at = end
        end = at + 1 + int(numbers.item(at))
        if end > at + 1:
            words.add(numbers[at + 1:end])
        return views, others, Ended(words, numbers[end:].reshape(-1, len(words.columns) + 1))

    def info_of_all(self) -> dict[str, Any]:
        """The sums over the sites, with a mask of the UDs that any of them observes."""
        total = self.info(0)
        for site in range(1, len(self._observations)):
            total = {name: total[name] + value for name, value in self.info(site).items()}
        return total

    def info(self, uav: int) -> dict[str, Any]:
        cost, drift, energy, compute, propulsion, tasks, late = self._head[
            1 + _TALLIES * uav:1 + _TALLIES * (uav + 1)]
        width = len(UD_FEATURES)
        return {"cost": cost, "drift": drift, "energy_j": energy, "compute_queue_j": compute,
                "propulsion_queue_j": propulsion, "tasks": int(tasks), "late": int(late),
                "mask": self._observations[uav, :self._episode.uds * width:width] != 0}

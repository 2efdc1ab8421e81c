"""Steps and actions as numbers. uav-mec-agent-view.cc and -steps.cc have the same layouts."""

from operator import add
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import InputError
from .._simulator.calls import Part, call
from .._simulator.decisions import read_grants
from .._simulator.worker import Episode, Mode, Numbers, Role
from .._state import GRANT_FIELDS, Decision, FleetState, read_fleet, to_numbers, write_fleet
from .ended import Ended, Words

UD_FEATURES = ("has_task", "east", "north", "upload_time", "compute_time", "local_time",
               "offload_gain", "deadline", "gamma", "fading", "link_rank")
"""An observation starts with these for each UD in turn."""
SITE_FEATURES = ("is_station", "cloud_speed", "cloud_delay", "forward_backlog")
"""These follow, but only where there are base stations or a cloud."""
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


class Layout:
    """Where the parts of a step lie among its numbers. It is worked out once for an episode."""

    def __init__(self, episode: Episode, role: Role) -> None:
        self.episode, self.mode = episode, role.mode
        first, size = 1 + _TALLIES * episode.sites, observation_size(episode)
        end = first + size * episode.sites
        self.rest = end + 3 * (episode.sites + episode.uds) * role.draws
        self.head, self.all, self.scene = slice(first), slice(first, end), slice(end, self.rest)
        starts = range(first, end, size)
        self.observations = [slice(start, start + size) for start in starts]
        width = len(UD_FEATURES)
        self.masks = [slice(start, start + episode.uds * width, width) for start in starts]


class Step:
    """What happened since the last decision, and what each site observes now."""

    def __init__(self, layout: Layout, numbers: Numbers) -> None:
        self._layout, self.numbers = layout, numbers
        self._head: list[float] = numbers[layout.head].tolist()
        self.slot = int(self._head[0])
        self.last = self.slot == layout.episode.slots

    @property
    def scene(self) -> Numbers:
        """For each site and then each UD: x, y, and the site that the last decision named or -1."""
        return self.numbers[self._layout.scene].reshape(-1, 3)

    def observation(self, uav: int) -> NDArray[np.float32]:
        return self.numbers[self._layout.observations[uav]].astype(np.float32)

    def observation_of_all(self) -> NDArray[np.float32]:
        return self.numbers[self._layout.all].astype(np.float32)

    def reward(self) -> float:
        """That of all sites, since one that paid for its own tasks alone would turn them away."""
        head = self._head
        return -float(sum(map(add, head[1::_TALLIES], head[2::_TALLIES])))

    def act(self, fleet: FleetState, action: object, site: int | None) -> list[Decision]:
        """What the action of one site stands for, or that of all."""
        episode, mode = self._layout.episode, self._layout.mode
        actions = np.zeros((episode.sites, action_size(episode, mode)))
        own = actions.reshape(-1) if site is None else actions[site]
        own[:] = to_numbers("action", action, own.size)
        rows = call(Part.ACT, write_fleet(fleet),
                    [episode.uds, mode == Mode.FULL_AGENT, episode.cloud, episode.sites],
                    actions).reshape(len(fleet.uavs), -1)
        return [Decision(read_grants(row[:-2].reshape(-1, len(GRANT_FIELDS))), row[-2:])
                for row in rows]

    def read_rest(self, words: Words) -> tuple[list[FleetState], list[FleetState], Ended]:
        """The views that can be decided, each site that is in none, and the tasks that ended."""
        numbers, at = self.numbers, self._layout.rest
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
        for site in range(1, self._layout.episode.sites):
            total = {name: total[name] + value for name, value in self.info(site).items()}
        return total

    def info(self, uav: int) -> dict[str, Any]:
        cost, drift, energy, compute, propulsion, tasks, late = self._head[
            1 + _TALLIES * uav:1 + _TALLIES * (uav + 1)]
        return {"cost": cost, "drift": drift, "energy_j": energy, "compute_queue_j": compute,
                "propulsion_queue_j": propulsion, "tasks": int(tasks), "late": int(late),
                "mask": self.numbers[self._layout.masks[uav]].astype(bool)}

"""The PettingZoo environment."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from gymnasium import spaces
from gymnasium.utils import EzPickle
from numpy.typing import NDArray
from pettingzoo import ParallelEnv

from .._base import InputError
from .episodes import METADATA, Episodes
from .._simulator.flags import anchor
from .._state import to_numbers

Array = NDArray[np.float32]
Infos = dict[str, dict[str, Any]]


class FleetEnv(ParallelEnv[str, Array, Array], EzPickle):
    """An agent for each site. All stay to the end, so that every task's cost is told to one."""

    metadata = METADATA | {"name": "uavmec_fleet_v0"}

    def __init__(self, *, action: str = "offload",
                 reward: Callable[[dict[str, Any]], float] | None = None,
                 render_mode: str | None = None, **flags: Any) -> None:
        EzPickle.__init__(self, action=action, reward=reward, render_mode=render_mode,
                          **anchor(flags))
        self._episodes = Episodes(action, reward, render_mode, flags)
        self._reward = reward
        self._rng = np.random.default_rng()
        self.render_mode = render_mode
        self.account = self._episodes.account
        episode = self._episodes.episode
        self.possible_agents = [f"{'uav' if site < episode.uavs else 'station'}_{site}"
                                for site in range(episode.sites)]
        self.agents: list[str] = []
        self.observation_spaces = {name: self._episodes.make_observation_space()
                                   for name in self.possible_agents}
        self.action_spaces = {name: self._episodes.make_action_space()
                              for name in self.possible_agents}

    def observation_space(self, agent: str) -> spaces.Space[Array]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Array]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None,
              options: dict[str, Any] | None = None) -> tuple[dict[str, Array], Infos]:
        seed = self._episodes.check_seed(seed)
        if seed is not None:
            self._rng = np.random.default_rng(seed)
        step = self._episodes.start(seed, self._rng)
        self.agents = list(self.possible_agents)
        return ({name: step.observation(uav) for uav, name in enumerate(self.agents)},
                {name: {"mask": step.info(uav)["mask"], "RngRun": self._episodes.episode.run}
                 for uav, name in enumerate(self.agents)})

    def step(self, actions: Mapping[str, Array]) -> tuple[
            dict[str, Array], dict[str, float], dict[str, bool], dict[str, bool], Infos]:
        names = self.possible_agents
        if self.agents and (not isinstance(actions, Mapping) or actions.keys() != set(names)):
            raise InputError(f"actions: expected a dict with one for each of {', '.join(names)}")
        step = self._episodes.advance(np.array([
            to_numbers(f"actions[{name!r}]", actions[name], self._episodes.action_size)
            for name in self.agents]))
        if step.last:
            self.agents = []
        infos = {name: step.info(uav) for uav, name in enumerate(names)}
        # All get the fleet's, since one that paid for its own tasks alone would turn them away.
        shared = -sum(info["cost"] + info["drift"] for info in infos.values())
        return ({name: step.observation(uav) for uav, name in enumerate(names)},
                {name: float(self._reward(info)) if self._reward else shared
                 for name, info in infos.items()},
                dict.fromkeys(names, step.last), dict.fromkeys(names, False), infos)

    def render(self) -> NDArray[np.uint8]:
        return self._episodes.render()

    def close(self) -> None:
        self._episodes.close()

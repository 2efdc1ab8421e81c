"""The Gymnasium environment."""

import inspect
import multiprocessing
import re
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any

import gymnasium
import numpy as np
from gymnasium.utils import EzPickle
from numpy.typing import NDArray

from .._base import InputError
from .episodes import METADATA, Episodes
from .._simulator.flags import anchor
from .._state import to_numbers

Array = NDArray[np.float32]


def _list_callers(name: str) -> list[FrameType]:
    return [frame for frame, _ in traceback.walk_stack(inspect.currentframe())
            if frame.f_code.co_name == name]


def _find_place(env: object) -> int:
    """Its number in the vector environment that resets it."""
    for frame in _list_callers("reset"):
        for place, copy in enumerate(getattr(frame.f_locals.get("self"), "envs", ())):
            if copy.unwrapped is env:
                return place
    worker = re.fullmatch(r"Worker<.*>-(\d+)", multiprocessing.current_process().name)
    return int(worker[1]) if worker else 0


class OffloadingEnv(gymnasium.Env[Array, Array], EzPickle):
    """One agent for a UAV and any stations, and a step for each slot. It takes any flag."""

    metadata = METADATA.copy()

    def __init__(self, *, action: str = "offload",
                 reward: Callable[[dict[str, Any]], float] | None = None,
                 render_mode: str | None = None, **flags: Any) -> None:
        EzPickle.__init__(self, action=action, reward=reward, render_mode=render_mode,
                          **anchor(flags))
        self._episodes = Episodes(action, reward, render_mode, flags)
        if self._episodes.episode.uavs > 1:
            self._episodes.close()
            raise InputError("uavs: this environment has one; expected uavmec.parallel_env for a "
                             "fleet")
        # make_vec gives all copies the same arguments, and tells none which one it is.
        self._is_copy = bool(_list_callers("create_single_env"))
        self._reward = reward
        self.render_mode = render_mode
        self.account = self._episodes.account
        sites = self._episodes.episode.sites
        self.observation_space = self._episodes.make_observation_space(sites)
        self.action_space = self._episodes.make_action_space(sites)
        self._action_size = sites * self._episodes.action_size

    def reset(self, *, seed: int | None = None,
              options: dict[str, Any] | None = None) -> tuple[Array, dict[str, Any]]:
        seed = self._episodes.check_seed(seed, lambda: _find_place(self) if self._is_copy else 0)
        super().reset(seed=seed)
        step = self._episodes.start(seed, self.np_random)
        return step.observation_of_all(), {"mask": step.info_of_all()["mask"],
                                           "RngRun": self._episodes.episode.run}

    def step(self, action: Array) -> tuple[Array, float, bool, bool, dict[str, Any]]:
        step = self._episodes.advance(to_numbers("action", action, self._action_size))
        info = step.info_of_all()
        reward = float(self._reward(info)) if self._reward else -(info["cost"] + info["drift"])
        return step.observation_of_all(), reward, step.last, False, info

    def render(self) -> Any:
        return self._episodes.render()

    def close(self) -> None:
        self._episodes.close()

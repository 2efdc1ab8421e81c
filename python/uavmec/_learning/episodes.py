"""What both environments are made of: one simulator that runs episode after episode."""

import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from .._base import InputError
from .._simulator.flags import to_arguments
from .steps import Step, action_size, choose_mode, observation_size
from .._simulator.worker import Kind, Numbers, Role, Episode, Worker

METADATA: dict[str, Any] = {"render_modes": ["rgb_array"], "render_fps": 4}


class Episodes:
    def __init__(self, action: str, reward: object, render_mode: str | None,
                 flags: Mapping[str, Any]) -> None:
        if render_mode not in (None, *METADATA["render_modes"]):
            raise InputError(f"render_mode={render_mode!r}: expected None or 'rgb_array'")
        if reward is not None and not callable(reward):
            raise InputError(f"reward={reward!r}: expected a function of a step's info")
        if "scheme" in flags:
            raise InputError("scheme: here the agent decides; expected it in uavmec.run")
        self._role = Role(choose_mode(action), "agent")
        self._arguments = to_arguments(flags)
        self._folder = os.getcwd()
        self._worker = self._spawn()
        self._step: Step | None = None
        self._trail: list[Numbers] = []
        self._draws = render_mode is not None
        self.episode = Episode.read(self._worker.ask(Kind.CHECK)[1])
        self._worker.receive()
        self.account = self._worker.read_account()
        for message in self._worker.take_warnings():
            warnings.warn(message, stacklevel=3)
        self.action_size = action_size(self.episode, self._role.mode)
        self._first_seed = None if flags.get("RngRun") is None else self.episode.run

    def _spawn(self) -> Worker:
        return Worker(self._role, self._arguments, folder=self._folder)

    def make_observation_space(self, sites: int = 1) -> spaces.Space[Any]:
        return spaces.Box(-1, 1, (sites * observation_size(self.episode),), np.float32)

    def make_action_space(self, sites: int = 1) -> spaces.Space[Any]:
        return spaces.Box(-1, 1, (sites * self.action_size,), np.float32)

    def check_seed(self, seed: object, find_place: Callable[[], int] = int) -> int | None:
        """The flag RngRun stands in for the first seed, and copies in a vector count on from it."""
        if seed is None:
            seed = None if self._first_seed is None else self._first_seed + find_place()
        elif not isinstance(seed, (int, np.integer)) or not 0 <= int(seed) < 2**63:
            raise InputError(f"seed={seed!r}: expected a whole number from 0 to 2**63 - 1")
        self._first_seed = None
        return None if seed is None else int(seed)

    def start(self, seed: int | None, rng: np.random.Generator) -> Step:
        # Far from the run numbers that people type, so that those stay unseen in training.
        # Few bits are set, since ns-3 pays for each of them in every random stream.
        run = 2**32 + int(rng.integers(2**24)) if seed is None else seed
        running, self._step = self._step and not self._step.last, None
        try:
            if not self._worker.usable:
                self._worker = self._spawn()
            elif running:
                self._worker.ask(Kind.ABANDON)
            self.episode = Episode.read(
                self._worker.ask(Kind.START, np.array(divmod(run, 2**32), np.float64))[1])
            self._trail.clear()
            return self._take(self._worker.receive()[1])
        except BaseException:
            self.close()
            raise

    def advance(self, actions: Numbers) -> Step:
        if self._step is None or self._step.last or not self._worker.usable:
            raise InputError("no episode is running; expected reset() before step()")
        try:
            return self._take(self._worker.ask(Kind.ANSWER, actions)[1])
        except BaseException:
            self.close()
            raise

    def _take(self, numbers: Numbers) -> Step:
        step = self._step = Step(self.episode, numbers)
        if self._draws:
            self._trail.append(step.scene.reshape(-1, 3)[:self.episode.sites, :2].copy())
        if step.last:
            self._worker.receive()
        return step

    def render(self) -> NDArray[np.uint8]:
        if not self._draws or self._step is None:
            raise InputError("render: expected render_mode='rgb_array', and reset() first")
        from .picture import draw_step
        return draw_step(self.episode, self._step, np.array(self._trail))

    def close(self) -> None:
        self._worker.close()

"""What both environments are made of: one simulator that runs episode after episode."""

import copy
import math
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, TypeVar

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from .._base import InputError
from .._mdp import FleetMdp, Mdp
from .._simulator import calls, instances, loading
from .._simulator.flags import anchor, to_arguments, writes_files
from .._simulator.worker import Kind, Numbers, Episode, Worker
from .play import Play, choose_role, overrides
from .steps import Step, action_size, observation_size
from .vectors import has_a_twin

METADATA: dict[str, Any] = {"render_modes": ["rgb_array"], "render_fps": 4}

Result = TypeVar("Result")
Outcome = tuple[Step, list[Any], list[Any]]
"""A step, with each seat's reward and observation."""


def _without_files(arguments: Sequence[str]) -> list[str]:
    return [one for one in arguments if not writes_files(one[2:].partition("=")[0])]


def copy_environment(env: Result, memo: dict[int, Any]) -> Result:
    """Goes on where the original is. EzPickle would make a new one from its arguments."""
    twin: Result = memo.setdefault(id(env), object.__new__(type(env)))
    vars(twin).update(copy.deepcopy(vars(env), memo))
    return twin


class Episodes:
    def __init__(self, mdp: Mdp | FleetMdp, action: str, reward: object, render_mode: str | None,
                 model: object, flags: Mapping[str, Any]) -> None:
        if render_mode not in (None, *METADATA["render_modes"]):
            raise InputError(f"render_mode={render_mode!r}: expected None or 'rgb_array'")
        if reward is not None and not callable(reward):
            raise InputError(f"reward={reward!r}: expected a function of a step's info")
        if "scheme" in flags:
            raise InputError("scheme: here the agent decides; expected it in uavmec.run")
        self._role = choose_role(mdp, action, "agent")._replace(draws=render_mode is not None)
        for method, name in (("observe", "observation_space"), ("decide", "action_space"),
                             ("state", "state_space")):
            space = getattr(mdp, name, None)
            if not (isinstance(space, spaces.Space) if overrides(mdp, method) else space is None):
                raise InputError(f"{type(mdp).__name__}.{name} is {space!r:.80}; expected one of "
                                 f"Gymnasium's spaces together with a method {method} of its own")
        if reward is not None and overrides(mdp, "reward"):
            raise InputError(f"reward: {type(mdp).__name__} has its own; expected only one of them")
        # A vector of environments gives all of them the same instances. One may hold the other.
        if instances.is_in_use(mdp) or instances.is_in_use(model):
            mdp, model = copy.deepcopy((mdp, model))
        self._model_calls = loading.load(None, model)[1]
        self.model = self._model_calls.model if self._model_calls else None
        self._flags = dict(flags)
        self._arguments = to_arguments(flags)
        self._folder = os.getcwd()
        self._worker = self._spawn(self._arguments)
        self._held = ExitStack()
        self._step: Step | None = None
        self._trail: list[Numbers] = []
        self._answers: list[Numbers] = []
        try:
            self.episode, self.account = self._check(self._worker)
            self.play = Play(mdp, self._role, self.episode, self._worker.copy_for_site)
        except BaseException:
            self._worker.close()
            raise
        instances.environments.update(dict.fromkeys(self._list_used(), self))
        self._shape = self._describe_shape(self.episode)
        self._first_seed = None if flags.get("RngRun") is None else self.episode.run

    def _list_used(self) -> list[int]:
        return [id(one) for one in (self.play.mdps[0], self.model) if one is not None]

    def _spawn(self, arguments: Sequence[str]) -> Worker:
        return Worker(self._role, arguments, folder=self._folder, model=self._model_calls)

    @staticmethod
    def _check(worker: Worker) -> tuple[Episode, str]:
        episode = Episode.read(worker.ask(Kind.CHECK)[1])
        worker.receive()
        for message in worker.take_warnings():
            warnings.warn(message, stacklevel=4)
        return episode, worker.read_account()

    def _describe_shape(self, episode: Episode) -> dict[str, int]:
        """What the agents and the spaces depend on."""
        mdp = self.play.mdps[0]
        shape = {"UAVs": episode.uavs, "base stations": episode.sites - episode.uavs}
        if mdp.observation_space is None or mdp.action_space is None:
            return shape | {"UDs": episode.uds, "clouds": int(episode.cloud)}
        return {} if isinstance(mdp, FleetMdp) else shape

    def choose_flags(self, options: object) -> None:
        """For the next episode. If they are refused, all stays as it was."""
        # PettingZoo's own check of an environment gives it these.
        if options is None or (isinstance(options, Mapping) and [*options] == ["options"]
                               and options["options"] == 1):
            options = {}
        if not isinstance(options, Mapping) or not all(isinstance(name, str) for name in options):
            raise InputError(f"options={options!r:.80}: expected a dict of flags")
        for name, where in (("scheme", "uavmec.run"), ("RngRun", "reset(seed=...)"),
                            ("model", "the arguments of the environment")):
            if name in options:
                raise InputError(f"options: {name} cannot be among them; expected it in {where}")
        arguments = to_arguments(self._flags | anchor(options))
        if arguments == self._arguments:
            return
        with ExitStack() as undo:
            worker = undo.enter_context(self._spawn(arguments))
            episode, account = self._check(worker)
            for name, count in self._describe_shape(episode).items():
                if count != self._shape[name]:
                    raise InputError(f"options: the number of {name} would go from "
                                     f"{self._shape[name]} to {count}; expected flags that keep "
                                     "the agents and the spaces, or a new environment")
            self.play.check_association(episode)
            undo.pop_all()
        self._worker.close()
        self._worker, self._arguments, self.account, self._step = worker, arguments, account, None

    def __deepcopy__(self, memo: dict[int, Any]) -> "Episodes":
        """ns-3 cannot be copied, so another simulator is given this episode's answers again.

        Those of the model are among them, since the problem may have changed it between steps.
        """
        twin = object.__new__(Episodes)
        apart = {"_worker": None, "_held": ExitStack(), "_answers": list(self._answers),
                 "_trail": list(self._trail)}
        vars(twin).update(apart, **copy.deepcopy(
            {name: value for name, value in vars(self).items() if name not in apart}, memo))
        instances.environments.update(dict.fromkeys(twin._list_used(), twin))
        if self._step is None or self._step.last or not self._worker.usable:
            twin._worker = twin._spawn(twin._arguments)
            twin._step = twin._step if twin._step and twin._step.last else None
            return twin
        # The original is writing them.
        twin._flags = {name: value for name, value in self._flags.items() if not writes_files(name)}
        twin._arguments = _without_files(self._arguments)
        twin._worker = twin._spawn(twin._arguments)
        with twin._worker.replay(self._worker):
            numbers = twin._begin(self.episode.run)
            for answer in self._answers:
                numbers = twin._worker.ask(Kind.ANSWER, answer)[1]
        if numbers.tobytes() != self._step.numbers.tobytes():
            twin.close()
            raise InputError("the copy came to another state than the original; expected the files "
                             "that the episode reads to stay as they were")
        return twin

    def make_spaces(self, seat: int = 0) -> tuple[spaces.Space[Any], spaces.Space[Any]]:
        """Of its observations and its actions. Each seat can be seeded by itself."""
        mdp = self.play.mdps[seat]
        sites = self.episode.sites if isinstance(mdp, FleetMdp) else 1

        def make(own: spaces.Space[Any] | None, size: int) -> spaces.Space[Any]:
            if own is None:
                return spaces.Box(-1, 1, (sites * size,), np.float32)
            return copy.deepcopy(own)

        return (make(mdp.observation_space, observation_size(self.episode)),
                make(mdp.action_space, action_size(self.episode, self._role.mode)))

    def check_seed(self, seed: object, find_place: Callable[[], int] | None = None) -> int | None:
        """The flag RngRun stands in for the first seed, and make_vec's copies count on from it."""
        if seed is None and self._first_seed is not None:
            seed = self._first_seed + (find_place() if find_place else 0)
            if not find_place and has_a_twin(_without_files(self._arguments), self._held):
                warnings.warn(f"several environments of this vector have RngRun={seed} and the "
                              "same flags, so their episodes are identical; give each its own "
                              "RngRun, or seed the vector", stacklevel=3)
        elif seed is not None and not (isinstance(seed, (int, np.integer))
                                       and 0 <= int(seed) < 2**63):
            raise InputError(f"seed={seed!r}: expected a whole number from 0 to 2**63 - 1")
        self._first_seed = None
        return None if seed is None else int(seed)

    def start(self, seed: int | None, rng: np.random.Generator) -> Outcome:
        # Far from the run numbers that people type, so that those stay unseen in training.
        # Few bits are set, since ns-3 pays for each of them in every random stream.
        run = 2**32 + int(rng.integers(2**24)) if seed is None else seed
        self._check_model()
        running, self._step = self._step and not self._step.last, None
        try:
            if not self._worker.usable:
                self._worker = self._spawn(self._arguments)
            elif running:
                self._worker.ask(Kind.ABANDON)
            self._trail.clear()
            self._answers.clear()
            numbers = self._begin(run)
            if self._model_calls and (shape := self._describe_shape(self.episode)) != self._shape:
                raise InputError(f"{self._model_calls.name}.tasks has {shape['UDs']} UDs in this "
                                 f"episode, and had {self._shape['UDs']}; expected the flag uds, "
                                 "which keeps the spaces")
            return self.call(lambda: self._judge(self.play.take_first(self.episode, numbers)))
        except BaseException:
            self._worker.close()
            raise

    def _check_model(self) -> None:
        if self.model is not None and id(self.model) in instances.running:
            raise instances.refuse(self.model)

    def _begin(self, run: int) -> Numbers:
        self._worker.record = []
        self.episode = Episode.read(
            self._worker.ask(Kind.START, np.array(divmod(run, 2**32), np.float64))[1])
        return self._worker.receive()[1]

    def advance(self, actions: Sequence[Any], name: Callable[[int], str]) -> Outcome:
        """name tells of each seat's action in a message."""
        if self._step is None or self._step.last or not self._worker.usable:
            raise InputError("no episode is running; expected reset() before step()")
        self._check_model()
        checked = self.play.check(actions, name)
        return self.call(self._advance, checked)

    def _advance(self, actions: Sequence[Any]) -> Outcome:
        answer = self.play.answer(actions).copy()
        self._answers.append(answer)
        return self._judge(self.play.take(self._worker.ask(Kind.ANSWER, answer)[1]))

    def call(self, work: Callable[..., Result], *arguments: Any) -> Result:
        """Runs the user's code, whose parts this simulator works out. An error ends the episode."""
        token = calls.waiting.set(self._worker)
        try:
            return work(*arguments)
        except BaseException:
            self._worker.close()
            raise
        finally:
            calls.waiting.reset(token)

    def _judge(self, step: Step) -> Outcome:
        self._step = step
        if self._role.draws:
            self._trail.append(step.scene[:self.episode.sites, :2].copy())
        if step.last:
            self._worker.receive()
        return step, *self.play.judge()

    def settle(self, function: Callable[[dict[str, Any]], float] | None, info: dict[str, Any],
               reward: Any) -> float:
        """The reward of the option's function if there is one, and else that of the problem."""
        if function is not None:
            return float(function(info))
        try:
            if math.isfinite(number := float(reward)):
                return number
        except (TypeError, ValueError):
            pass
        self._worker.close()
        raise InputError(f"{type(self.play.mdps[0]).__name__}.reward gave {reward!r:.80}; expected "
                         "a finite number")

    def render(self) -> NDArray[np.uint8]:
        if not self._role.draws or self._step is None:
            raise InputError("render: expected render_mode='rgb_array', and reset() first")
        from .picture import draw_step
        return draw_step(self.episode, self._step, np.array(self._trail))

    def close(self) -> None:
        for used in self._list_used():
            if instances.environments.get(used) is self:
                del instances.environments[used]
        self._held.close()
        self._worker.close()

"""Measures the Python package beside mobile-env, and beside the program."""

import copy
import math
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import gymnasium
import mobile_env  # noqa: F401 (it registers its environments)
import numpy as np
import uavmec
from gymnasium import spaces
from numpy.typing import NDArray
from ojoa import Ojoa

Rounds = NDArray[np.float64]
"""A figure as each round measured it."""
Line = tuple[str, Rounds, float, bool, str]
"""What, its ratio, the target, whether that is a least value, and a note."""


def _time(repeats: int, *calls: Callable[[], object]) -> list[Rounds]:
    """The times in s of each call, in rounds that make every call once."""
    def seconds(call: Callable[[], object]) -> float:
        start = time.perf_counter()
        call()
        return time.perf_counter() - start

    return list(np.array([[seconds(call) for call in calls] for _ in range(repeats)]).T)


def _play(env: Any, actions: Sequence[Any], seed: int | None = None) -> float:
    env.reset(seed=seed)
    return float(sum(env.step(action)[1] for action in actions))


def _steps() -> Iterator[Line]:
    ours = gymnasium.make("uavmec/Offloading-v0", fidelity="analytic", uds=15)
    theirs = gymnasium.make("mobile-medium-central-v0")
    our_actions, their_actions = ([env.action_space.sample() for _ in range(80)]
                                  for env in (ours, theirs))
    episodes, peer, resets = _time(7, lambda: [_play(ours, our_actions) for _ in range(20)],
                                   lambda: _play(theirs, their_actions),
                                   lambda: [ours.reset() for _ in range(20)])
    ours.close()
    yield ("analytic steps per second / mobile-env's", 20 * peer / episodes, 80, True,
           f"{np.median(1600 / episodes):.0f} and {np.median(80 / peer):.0f}, resets included")
    yield ("analytic reset / step", 80 * resets / (episodes - resets), 20, False,
           f"{np.median(50 * resets):.2f} ms")


class _Shares(uavmec.Mdp):
    """A small problem of one's own, which reads the state, decides, and reads the ended tasks."""

    observation_space = spaces.Box(0, np.inf, (30,), np.float64)
    action_space = spaces.Box(-1, 1, (17,), np.float32)

    def observe(self, state: uavmec.State) -> Any:
        return np.concatenate([state.bits, state.gain]) if state.tasks else np.zeros(30)

    def decide(self, state: uavmec.State, action: Any) -> uavmec.Decision:
        return uavmec.Decision(uavmec.Grants(action[:15] > 0), state.uav_position[:2] + action[15:])

    def reward(self, state: uavmec.State, ended: Any) -> float:
        return -float(ended["delay_s"].sum())


class _Keeping(Ojoa):
    def decide(self, state: uavmec.State) -> uavmec.Decision:
        self.state = state
        return super().decide(state)


def _own_problem() -> Iterator[Line]:
    own, usual = (gymnasium.make("uavmec/Offloading-v0", fidelity="analytic", uds=15, mdp=mdp)
                  for mdp in (_Shares(), None))
    actions = [usual.action_space.sample() for _ in range(80)]
    uavmec.run(keeping := _Keeping(), fidelity="analytic", uds=15, slots=1)
    problem, ended = _Shares(), {"delay_s": np.ones(15)}

    def play_with_its_methods_aside() -> None:
        """What the ratio would be if the states and the decisions cost nothing to pass."""
        usual.reset()
        for action in actions:
            problem.decide(keeping.state, action)
            usual.step(action)
            problem.reward(keeping.state, ended)
            problem.observe(keeping.state)

    mine, least, theirs = _time(60, lambda: _play(own, actions), play_with_its_methods_aside,
                                lambda: _play(usual, actions))
    yield ("analytic step through an Mdp / the default", mine / theirs, 1.3, False,
           f"its own three methods alone make {np.median(least / theirs):.2f}")
    usual.reset(seed=1)
    for action in actions[:40]:
        usual.step(action)
    (copying,) = _time(10, lambda: copy.deepcopy(usual).close())
    yield ("a copy at slot 40 of an analytic episode / the episode", copying / np.median(theirs),
           20, False, f"{np.median(1e3 * copying):.0f} ms")


def _traces(folder: Path) -> Iterator[Line]:
    def write(uds: int, samples: int) -> Path:
        path = folder / f"{uds}x{samples}.csv"
        path.write_text("time,id,lat,lon\n" + "".join(
            f"{time},{ud},{48 + ud / 1e4 + time % 99 / 1e5:.6f},{11 + time % 77 / 1e5:.6f}\n"
            for time in range(samples) for ud in range(uds)))
        return path

    small, large = write(20, 5000), write(20, 50000)
    traced, plain = (gymnasium.make("uavmec/Offloading-v0", fidelity="analytic", slots=5000,
                                    mobilityTrace=trace) for trace in (small, None))
    with_trace, without = _time(60, traced.reset, plain.reset)
    yield "reset with 100,000 positions / with no trace", with_trace / without, 2, False, ""
    longer, shorter = _time(3, *(partial(subprocess.run, [
        uavmec.PROGRAMS / "uav-mec-scenario", "--check", f"--mobilityTrace={path}"], check=True,
        capture_output=True) for path in (large, small)))
    yield ("reading 1,000,000 / 100,000 positions", longer / shorter, 12, False,
           f"{np.median(longer):.1f} s")


class _Noting(Ojoa):
    """OJOA, which notes each decision as an action."""

    def __init__(self) -> None:
        self.actions: list[Any] = []

    def decide(self, state: uavmec.State) -> uavmec.Decision:
        decision = super().decide(state)
        action = np.zeros(22)
        action[state.ud] = decision.grants.offload
        action[-2:] = (np.asarray(decision.waypoint) - state.uav_position[:2]) / state.reach
        self.actions.append(action)
        return decision


def _episodes(folder: Path, fidelity: str) -> Iterator[Line]:
    run = uavmec.run(noting := _Noting(), fidelity=fidelity)
    actions = noting.actions
    env = gymnasium.make("uavmec/Offloading-v0", fidelity=fidelity,
                         reward=lambda info: info["cost"])
    if not np.isclose(_play(env, actions, 1), 80 * run.summary["mean_cost"], rtol=1e-3):
        raise RuntimeError("the actions do not repeat OJOA's run")
    command = [str(uavmec.PROGRAMS / "uav-mec-scenario"), f"--fidelity={fidelity}"]
    program, episode, scheme, built_in = _time(
        15, lambda: subprocess.run(command, cwd=folder, check=True, capture_output=True),
        lambda: _play(env, actions, 1), lambda: uavmec.run(Ojoa(), fidelity=fidelity),
        lambda: uavmec.run(fidelity=fidelity))
    env.close()
    yield f"{fidelity} episode of an environment / the program", episode / program, 1.2, False, ""
    yield (f"{fidelity} run of OJOA in Python / the built-in one", scheme / built_in, 1.2, False,
           f"{np.median(scheme / program):.2f} times the program, which makes no DataFrames")


class _Equations(uavmec.Model):
    """The module's defaults, so that the run has the same packets."""

    def gain(self, uds: Any, sites: Any) -> Any:
        way = sites - uds[:, None]
        distance = np.sqrt((way * way).sum(axis=2))
        degrees = np.degrees(np.arcsin(way[..., 2] / distance))
        return (0.2 + 0.8 / (1 + 9.61 * np.exp(-0.16 * (degrees - 9.61)))) * 1e-5 * distance**-2.2

    def sinr(self, uploads: uavmec.Uploads) -> Any:
        return uploads.power * uploads.gain[:, 0] / uploads.noise

    def flight_power(self, velocity: Any, acceleration: Any) -> float:
        squared = float(velocity @ velocity)
        induced = math.sqrt(math.sqrt(263.4 + squared**2 / 4) - squared / 2)
        return 80 * (1 + 3 * squared / 120**2) + 22 * induced + 0.0092 * math.pow(squared, 1.5)

    def cpu_power(self, cpu_hz: Any) -> float:
        return 8.2e-9 * float(cpu_hz.sum())


def _own_equations() -> Iterator[Line]:
    for scheme in "ojoa", "pipeline":
        runs = [partial(uavmec.run, scheme, model=model) for model in (_Equations(), None)]
        packets = [run().summary["packets"] for run in runs]
        if not math.isclose(packets[0], packets[1], rel_tol=0.02):
            raise RuntimeError("the model does not repeat the module's run")
        own, usual = _time(15, *runs)
        yield (f"ideal run of {scheme} with a Model of four methods / without", own / usual, 1.3,
               False, "")


def measure_python(folder: Path) -> Iterator[Line]:
    yield from _steps()
    yield from _own_problem()
    yield from _own_equations()
    yield from _traces(folder)
    for fidelity in ("ideal", "realistic"):
        yield from _episodes(folder, fidelity)

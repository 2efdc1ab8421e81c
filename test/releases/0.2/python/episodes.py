"""A user's episodes, written against release 0.2. It prints all that the environments return."""

import gymnasium
import numpy as np

import uavmec
from user import show

INFO = ("cost", "drift", "energy_j", "compute_queue_j", "propulsion_queue_j", "tasks", "late",
        "mask")


def choose(space, turn):
    """Actions from all over the box, with no generator whose stream could change."""
    return ((np.arange(space.shape[0]) * 7 + turn * 5) % 17 / 8 - 0.875).clip(-1, 1).astype("f4")


def show_spaces(name, *spaces):
    for space in spaces:
        show(f"{name} {space.dtype}", space.shape, space.low.min(), space.high.max())


def play_alone(name, seed, **options):
    env = gymnasium.make("uavmec/Offloading-v0", uds=4, slots=3, **options)
    show_spaces(name, env.observation_space, env.action_space)
    observation, info = env.reset(seed=seed)
    show(f"{name} reset", info["RngRun"], info["mask"], observation)
    if env.render_mode:
        picture = env.render()
        show(f"{name} {picture.dtype}", picture.shape)
    for turn in range(3):
        observation, *outcome, info = env.step(choose(env.action_space, turn))
        show(f"{name} step", *outcome, *(info[key] for key in INFO))
        show(f"{name} observation", observation)
    env.close()


def play_together(name, seed, **options):
    env = uavmec.parallel_env(uavs=2, uds=4, slots=3, **options)
    observations, infos = env.reset(seed=seed)
    for agent in env.possible_agents:
        show_spaces(f"{name} {agent}", env.observation_space(agent), env.action_space(agent))
        show(f"{name} {agent} reset", infos[agent]["RngRun"], infos[agent]["mask"],
             observations[agent])
    turn = 0
    while env.agents:
        observations, *outcomes, infos = env.step(
            {agent: choose(env.action_space(agent), turn + 2 * uav)
             for uav, agent in enumerate(env.agents)})
        turn += 1
        for agent, info in infos.items():
            show(f"{name} {agent} step", *(outcome[agent] for outcome in outcomes),
                 *(info[key] for key in INFO))
            show(f"{name} {agent} observation", observations[agent])
    env.close()


play_alone("analytic", 7, fidelity="analytic", render_mode="rgb_array")
play_alone("ideal", None, RngRun=3, reward=lambda info: -info["cost"] - info["late"])
play_alone("realistic", 2, fidelity="realistic", action="full", computeBudget=5)
play_together("joint-analytic", 5, fidelity="analytic")
play_together("joint-realistic", 6, fidelity="realistic", action="full")
play_together("nearest-ideal", 8, association="nearest", reward=lambda info: -info["energy_j"])

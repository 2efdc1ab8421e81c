"""A user's learning problems, written against release 0.3. It prints what their episodes return."""

import gymnasium
import numpy as np
from gymnasium import spaces

import uavmec
from user import CLOUD, TRACES, show

AGENTS = ("near", "far")


class Halves(uavmec.Mdp):
    """An action names the UDs that offload half of their task."""

    observation_space = spaces.Box(0, 2, (4,))
    action_space = spaces.MultiBinary(4)
    needs_backlog = True

    def start(self, rng):
        self.bonus = rng.random()

    def observe(self, state):
        return np.bincount(state.ud, state.bits / 1e6, 4).astype(np.float32)

    def decide(self, state, action):
        grants = uavmec.Grants(np.asarray(action)[state.ud] > 0, fraction=0.5)
        return uavmec.Decision(grants, uavmec.parts.hover(state))

    def reward(self, state, ended):
        return self.bonus - ended["delay_s"].sum()


class Teams(uavmec.FleetMdp):
    """Each site is an agent, and its action is the UD that it takes."""

    observation_space = spaces.Dict({name: spaces.Box(0, np.inf, (2,)) for name in AGENTS})
    action_space = spaces.Dict({name: spaces.Discrete(4) for name in AGENTS})
    state_space = spaces.Box(0, np.inf, (1,))

    def observe(self, fleet):
        return {name: state.uav_position[:2].astype(np.float32)
                for name, state in zip(AGENTS, fleet.uavs)}

    def decide(self, fleet, action):
        return [uavmec.Decision(uavmec.Grants(state.ud == action[name]),
                                state.uav_position[:2] + (state.reach / 4, 0))
                for name, state in zip(AGENTS, fleet.uavs)]

    def reward(self, fleet, ended):
        return {name: -ended["cost"][ended["uav"] == site].sum()
                for site, name in enumerate(AGENTS)}

    def state(self, fleet):
        return np.array([fleet.uavs[0].bits.sum()], np.float32)


def choose(space, turn):
    """Actions from all over the space, with no generator whose stream could change."""
    places = (np.arange(space.shape[0]) * 7 + turn * 5) % 17
    return places % 2 if isinstance(space, spaces.MultiBinary) else (places / 9 - 0.9).astype("f4")


def play_alone(name, **options):
    env = gymnasium.make("uavmec/Offloading-v0", uds=4, slots=3, **options)
    show(f"{name} reset", env.reset(seed=7)[0])
    for turn in range(3):
        show(f"{name} step", *env.step(choose(env.action_space, turn))[:4])
    env.close()


def play_together(name, act, **options):
    env = uavmec.parallel_env(uds=4, slots=3, sites=TRACES / "mast.csv", **options)
    env.reset(seed=5)
    for turn in range(3):
        show(f"{name} state", env.state())
        outcomes = env.step({agent: act(env.action_space(agent), turn + site)
                             for site, agent in enumerate(env.agents)})[:4]
        for agent in outcomes[0]:
            show(f"{name} {agent}", *(outcome[agent] for outcome in outcomes))
    env.close()


show("features " + "+".join(uavmec.SITE_FEATURES))
play_alone("halves-analytic", mdp=Halves(), controls="split", fidelity="analytic")
play_alone("halves-realistic", mdp=Halves(), controls="split", fidelity="realistic")
play_alone("sites", sites=TRACES / "mast.csv", action="full", **CLOUD)
play_together("teams", lambda space, turn: turn % 4, mdp=Teams())
play_together("stations", choose, fidelity="analytic", **CLOUD)

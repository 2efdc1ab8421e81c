"""Learning problems of one's own."""

import dataclasses
import pickle
import subprocess
import sys
import traceback
from pathlib import Path

import gymnasium
import numpy as np
import pandas as pd
import pytest
import uavmec
from conftest import EXAMPLES, simulators
from gymnasium import spaces
from gymnasium.utils.env_checker import check_env, data_equivalence
from ojoa import FleetOjoa, Ojoa
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test, state_test
from pettingzoo.utils import parallel_to_aec
from uavmec import Decision, Grants, InputError, parts

UDS = 6
SMALL = {"uds": UDS, "slots": 5, "controls": "split"}
SITES = EXAMPLES / "traces" / "sites.csv"
HARD = dict(fidelity="realistic", uavs=3, packetLoss=0.2, outage=(1, 2.5), battery=700,
            arrivals="poisson")


class Mine(uavmec.Mdp):
    """It keeps a diary, draws numbers, calls a part, and serves only the UDs of its own number."""

    observation_space = spaces.Dict(bits=spaces.Box(0, 1e8, (UDS,), np.float64),
                                    luck=spaces.Discrete(1000))
    action_space = spaces.Tuple([spaces.MultiBinary(UDS), spaces.Discrete(4, start=1)])

    def __init__(self, sites=1):
        self.sites = sites

    def start(self, rng):
        self.rng, self.diary, self.ended = rng, [], []

    def observe(self, state):
        self.diary.append((state.slot, state.uav_index, state.upload_time.tolist()))
        return {"bits": np.bincount(state.ud, state.bits, UDS).astype(float),
                "luck": self.rng.integers(1000)}

    def decide(self, state, action):
        mine = state.ud % self.sites == state.uav_index
        grants = Grants((action[0][state.ud] > 0) & mine, fraction=action[1] / 4)
        return Decision(grants, parts.fly_by_sca(state, grants))

    def reward(self, state, ended):
        self.ended.append(pd.DataFrame(dict(ended)))
        self.diary.append(ended["delay_s"].tolist())
        return -ended["cost"].sum()


class Team(uavmec.FleetMdp):
    """One agent sends the tasks to the first site that is there, and another flies it."""

    observation_space = spaces.Dict(sender=spaces.Discrete(99), pilot=spaces.Box(-1e3, 1e3, (3,)))
    action_space = spaces.Dict(sender=spaces.Discrete(2), pilot=spaces.Box(-0.5, 0.5, (2,)))
    state_space = spaces.Box(0, 99, (2,), np.int64)

    def start(self, rng):
        self.diary = []

    def observe(self, fleet):
        first = fleet.uavs[0]
        self.diary.append([(state.uav_index, state.gain.tolist()) for state in fleet.uavs])
        return {"sender": np.int64(first.tasks), "pilot": first.uav_position.astype(np.float32)}

    def decide(self, fleet, action):
        return [Decision(Grants(bool(action["sender"]) and state is fleet.uavs[0]),
                         state.uav_position[:2] + state.reach * action["pilot"])
                for state in fleet.uavs]

    def reward(self, fleet, ended):
        return {"sender": -ended["cost"].sum(), "pilot": float(len(ended["ud"]))}

    def state(self, fleet):
        return np.array([fleet.uavs[0].slot, len(fleet.uavs)])


class Central(Team):
    state_space, state = None, uavmec.FleetMdp.state

    def reward(self, fleet, ended):
        return -ended["cost"].sum()


def choose(seen):
    if "sender" in seen:
        return {"sender": int(seen["sender"] > 3), "pilot": np.sin(seen["pilot"][:2]) / 2}
    return (seen["bits"] > 3e5).astype(np.int8), 1 + seen["luck"] % 4


class Chooser(uavmec.Agent):
    def __init__(self, mdp):
        self.mdp = mdp

    def act(self, observation):
        return choose(observation)


def make(mdp, **flags):
    return gymnasium.make("uavmec/Offloading-v0", mdp=mdp, **SMALL | flags)


def play(env, seed, policy=choose):
    seen, _ = env.reset(seed=seed)
    steps, over = [], False
    while not over:
        seen, reward, over, _, info = env.step(policy(seen))
        steps.append((seen, reward, info))
    return steps


@pytest.mark.parametrize("mdp, flags", [(Mine(), dict(fidelity="analytic")),
                                        (Mine(), dict(fidelity="realistic")),
                                        (Central(), dict(fidelity="analytic", uavs=2))])
@pytest.mark.filterwarnings("ignore:.*symmetric and normalized")
def test_gymnasiums_checker(mdp, flags):
    with make(mdp, render_mode="rgb_array", **flags) as env:
        check_env(env.unwrapped)


@pytest.mark.filterwarnings("ignore::UserWarning:pettingzoo")
@pytest.mark.parametrize("mdp, flags", [(None, dict(uavs=2)), (Mine(2), dict(sites=SITES)),
                                        (Team(), dict(uavs=2))])
def test_pettingzoos_checkers(mdp, flags, request):
    def build():
        env = uavmec.parallel_env(mdp=mdp, fidelity="analytic", **SMALL | flags)
        request.addfinalizer(env.close)
        return env

    parallel_api_test(build())
    parallel_seed_test(build)
    state_test(parallel_to_aec(build()), build())
    if mdp is None:
        api_test(parallel_to_aec(build()))
        env = build()
        seen, _ = env.reset(seed=1)
        assert env.state().tolist() == [*seen["uav_0"], *seen["uav_1"]]
        assert env.state_space == spaces.Box(-1, 1, (2 * (11 * UDS + 10),))


@pytest.mark.filterwarnings("ignore::UserWarning:")
@pytest.mark.parametrize("flags", [
    dict(fidelity="analytic"), dict(fidelity="realistic", arrivals="poisson", dropLate=1),
    dict(packetLoss=0.3, outage=(1, 2.5), battery=600), dict(radio="wifi", slots=2),
    dict(fidelity="analytic", mobilityTrace=EXAMPLES / "traces" / "places.csv")])
def test_a_run_sees_what_training_saw_and_ended_is_tasks_csv(flags):
    with make(trained := Mine(), **flags) as env:
        play(env, 3)
        rewards = [reward for _, reward, _ in play(env, 7)]
    run = uavmec.run(Chooser(used := Mine()), RngRun=7, **SMALL | flags)
    assert used.diary == trained.diary and len(used.diary) == 2 * run.summary["slots"] + 1
    assert -sum(rewards) == pytest.approx(run.tasks.cost.sum())
    ended = pd.concat(used.ended).sort_values(["slot", "ud", "seq"], ignore_index=True)
    pd.testing.assert_frame_equal(ended, run.tasks, check_dtype=False)
    assert ended.ud.dtype == ended.late.dtype == np.int64 and run.tasks.offload.any()


@pytest.mark.filterwarnings("ignore::UserWarning:")
@pytest.mark.parametrize("build, flags", [
    (lambda: Mine(2), dict(sites=SITES, fidelity="analytic")), (lambda: Mine(3), HARD),
    (lambda: Mine(3), HARD | dict(association="nearest")), (Team, HARD),
    (Team, dict(uavs=2, fidelity="analytic", battery=400))])
def test_a_fleet_runs_as_it_was_trained(build, flags):
    env = uavmec.parallel_env(mdp=(trained := build()), **SMALL | flags)
    seen, _ = env.reset(seed=4)
    cost = 0
    while env.agents:
        assert env.state() in env.state_space
        seen, rewards, *_ = env.step(choose(seen) if "sender" in seen else
                                     {name: choose(own) for name, own in seen.items()})
        cost -= sum(reward for name, reward in rewards.items() if name != "pilot")
    env.close()
    run = uavmec.run(Chooser(used := build()), RngRun=4, **SMALL | flags)
    assert used.diary == trained.diary and cost == pytest.approx(run.tasks.cost.sum())
    assert run.tasks.offload.any()


@pytest.mark.parametrize("base, scheme, flags", [
    (uavmec.Mdp, Ojoa, dict(fidelity="realistic", calibrate=True)),
    (uavmec.FleetMdp, FleetOjoa, dict(uavs=3, uds=30, fidelity="realistic"))])
def test_its_decisions_are_carried_out_as_a_schemes(base, scheme, flags):
    class AsOjoa(base):
        def decide(self, state, action):
            return scheme().decide(state)

    class Idle(uavmec.Agent):
        mdp = AsOjoa()

        def act(self, observation):
            return None

    assert uavmec.run(Idle(), slots=6, **flags).tasks.equals(uavmec.run(slots=6, **flags).tasks)


@pytest.mark.parametrize("base, flags", [(uavmec.Mdp, dict(action="full", fidelity="realistic")),
                                         (uavmec.FleetMdp, dict(sites=SITES, cloudCpu=5e10))])
def test_todays_environment_is_the_default_instance(base, flags):
    with make(None, **flags) as env:
        def policy(seen):
            return np.sin(np.arange(env.action_space.shape[0]) + 50 * seen.sum())

        expected = play(env, 2, policy)

    class Wrapped(base):
        observation_space, action_space = env.observation_space, env.action_space

        def observe(self, state):
            return super().observe(state)

        def decide(self, state, action):
            return super().decide(state, action)

        def reward(self, state, ended):
            return super().reward(state, ended)

    for mdp in (base(), Wrapped()):
        with make(mdp, **flags) as own:
            assert data_equivalence(play(own, 2, policy), expected, exact=True)


@pytest.mark.parametrize("mode", ["sync", "async"])
def test_vectors_and_pickles_have_problems_of_their_own(mode):
    with make(Mine(), fidelity="analytic") as env:
        expected = [play(env, seed)[1][1] for seed in (5, 6)]
        with pickle.loads(pickle.dumps(env.unwrapped)) as twin:
            assert play(twin, 6)[1][1] == expected[1] != expected[0]
    envs = gymnasium.make_vec("uavmec/Offloading-v0", 2, mode, mdp=Mine(), fidelity="analytic",
                              **SMALL)
    seen, _ = envs.reset(seed=5)
    for _ in range(2):
        seen, rewards, *_ = envs.step(choose(seen))
    envs.close()
    assert rewards.tolist() == expected and not simulators()


@pytest.mark.parametrize("method", ["start", "observe", "decide", "reward"])
def test_an_exception_keeps_its_traceback_and_leaves_no_process(method):
    def fault_of_mine(*_):
        raise KeyError("mine")

    faulty = type("Faulty", (Mine,), {method: fault_of_mine})
    env = make(faulty()).unwrapped
    for attempt in (lambda: play(env, 1), lambda: uavmec.run(Chooser(faulty()), **SMALL)):
        with pytest.raises(KeyError, match="mine") as caught:
            attempt()
        assert traceback.extract_tb(caught.tb)[-1].name == "fault_of_mine" and not simulators()
    delattr(faulty, method)
    assert len(play(env, 1)) == 5
    env.close()


def test_a_study_runs_an_agent_with_its_problem():
    Path("mine.py").write_text("""import uavmec

class Half(uavmec.Mdp):
    def decide(self, state, action):
        grants = uavmec.Grants(state.ud < 2, fraction=action)
        return uavmec.Decision(grants, uavmec.parts.hover(state))

class Trained(uavmec.Agent):
    mdp = Half()

    def act(self, observation):
        return 0.5
""")
    Path("s.toml").write_text('runs = 2\n[sweeps.a]\nslots = 3\ncontrols = "split"\n'
                              'scheme = ["elc", "mine.py:Trained"]\n')
    subprocess.run([sys.executable, "-m", "uavmec", "study", "s.toml", "--out=o"], check=True)
    row = pd.read_csv("o/results.csv").set_index(["scheme", "RngRun"]).loc["Trained", 2]
    run = uavmec.run("mine.py:Trained", slots=3, controls="split", RngRun=2)
    assert row.mean_cost == pytest.approx(run.summary["mean_cost"]) and row.offload_fraction == 0.1


def changed(**members):
    return type("Odd", (Mine,), members)()


@pytest.mark.parametrize("mdp, flags, error", [
    (Mine, {}, "expected an instance"), (changed(action_space=None), {}, "Odd.action_space is"),
    (changed(observe=uavmec.Mdp.observe), {}, "method observe of its own"),
    (Mine(), dict(reward=len), "has its own"), (Mine(), dict(uavs=2), "the problem of one site"),
    (Central(), dict(uavs=2, association="nearest"), "expected the association joint"),
    (changed(decide=lambda *_: 3), {}, "Odd.decide in slot 0: the decision is 3"),
    (changed(reward=lambda *_: None), {}, "Odd.reward gave None"),
    (changed(decide=lambda _, state, action: Decision(Grants(True), (0, 0))), {}, "at most 30 m"),
    (changed(decide=lambda _, state, action: Decision(Grants(True, hold=0.5), parts.hover(state))),
     {}, "--controls")])
def test_misuse_is_named(mdp, flags, error):
    with pytest.raises(InputError, match=error):
        play(make(mdp, fidelity="analytic", **flags), 1)
    assert not simulators()


def test_a_state_can_be_kept_and_changed():
    class Keeper(Mine):
        def observe(self, state):
            self.kept = getattr(self, "kept", state)
            return super().observe(state)

    with make(keeper := Keeper(), fidelity="analytic") as env:
        play(env, 1)
    state = pickle.loads(pickle.dumps(keeper.kept))
    doubled = dataclasses.replace(state, bits=2 * state.bits)
    assert (state.slot, doubled.tasks) == (0, UDS)
    assert doubled.upload_time == pytest.approx(2 * state.bits / state.efficiency / 4e6)


def test_an_environment_reads_its_traces_once_and_says_what_it_read():
    Path("m").write_text("t,id,east,north\n0,a,0,0\n4,a,40,30\n")
    flags = dict(mobilityTrace="m", traceColumns={"x": "east", "y": 4}, uds=1)
    account = uavmec.run(**flags).account
    assert account.endswith("1 UD, 2 positions, 4 s from 0 s, within 40 m by 30 m")
    with make(None, **flags) as env:
        Path("m").unlink()
        first, second = (play(env, 1, lambda seen: np.ones(3)) for _ in range(2))
        assert data_equivalence(first, second) and env.unwrapped.account == account

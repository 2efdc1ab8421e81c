"""What learning libraries and planners expect of an environment."""

import copy
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import uavmec
from conftest import simulators
from gymnasium import spaces
from gymnasium.utils.env_checker import check_env, data_equivalence
from gymnasium.vector import AsyncVectorEnv, SyncVectorEnv
from pettingzoo.test import api_test, parallel_api_test
from pettingzoo.utils import parallel_to_aec
from test_environments import make, steps
from test_mdp import HARD, SMALL, UDS, Mine
from uavmec import Decision, Grants, InputError, parts


@pytest.mark.parametrize("flags", [dict(deadline=0.3), dict(slots=3, fidelity="realistic")])
def test_options_act_for_one_episode(flags):
    with make() as env, make(**flags) as other:
        usual, changed = list(steps(env, 4)), list(steps(other, 4))
        assert usual != changed
        for _ in range(2):
            assert list(steps(env, 4, flags)) == changed
        env.reset(options=flags)
        assert list(steps(env, 4)) == usual
    assert not simulators()


@pytest.mark.parametrize("options, message", [
    (dict(deadlin=1), "deadlin"), (dict(deadline=-1), "deadline"), (dict(uds=7), "UDs .* 6 to 7"),
    (dict(cloudCpu=1e10), "clouds"), (dict(uavs=2), "UAVs"), (dict(RngRun=2), "seed"),
    (dict(scheme="elc"), "uavmec.run"), ([("deadline", 1)], "a dict"), ({3: 1}, "a dict")])
def test_options_that_are_refused_leave_the_episode_running(options, message):
    with make(fidelity="analytic") as env:
        expected = list(steps(env, 1))
        going = steps(env, 1)
        next(going)
        with pytest.raises(InputError, match=message):
            env.reset(options=options)
        assert list(going) == expected[1:]
    assert not simulators()


def test_spaces_of_ones_own_allow_a_curriculum_of_uds():
    env = uavmec.parallel_env(mdp=Mine(2), uavs=2, fidelity="analytic", **SMALL)
    for uds in (2, UDS):
        observations, _ = env.reset(options={"uds": uds})
        assert np.count_nonzero(observations["uav_1"]["bits"]) == uds
    with pytest.raises(InputError, match="UAVs would go from 2 to 3"):
        env.reset(options={"uavs": 3})
    env.close()


@pytest.mark.parametrize("flags", [
    dict(fidelity="analytic"), dict(fidelity="realistic", arrivals="poisson", transport="tcp"),
    dict(radio="wifi", uds=3, slots=3, render_mode="rgb_array")])
def test_a_copy_goes_on_alike_and_leaves_the_original_alone(flags):
    with make(**flags) as env:
        expected = list(steps(env, 2))
        going = steps(env, 2)
        observation = np.float32(next(going)[0])
        with copy.deepcopy(env) as twin, copy.deepcopy(twin) as stray:
            assert list(steps(twin, observation=observation)) == expected[1:]
            assert stray.step(-np.ones(stray.action_space.shape))[1] != expected[1][1]
            assert list(going) == expected[1:]
            assert twin.reset()[1]["RngRun"] == env.reset()[1]["RngRun"]
    assert not simulators()


def test_a_copy_of_a_fleet_has_its_own_problems_and_writes_no_files():
    env = uavmec.parallel_env(mdp=Mine(3), out="results", **SMALL, **HARD)
    env.reset(seed=3, options={"gamma": 0.8})
    actions = dict.fromkeys(env.agents, (np.ones(UDS, np.int8), 3))
    env.step(actions)
    twin = copy.deepcopy(env)
    assert twin.mdp is not env.mdp and twin.mdp.diary == env.mdp.diary
    theirs = [twin.step(actions) for _ in range(4)]
    assert not twin.agents and not Path("results/summary.csv").exists()
    assert data_equivalence(theirs, [env.step(actions) for _ in range(4)], exact=True)
    assert twin.mdp.diary == env.mdp.diary and Path("results/summary.csv").exists()
    twin.close()
    env.close()
    assert not simulators()


def test_a_copy_keeps_the_actions_as_they_were_and_notices_a_changed_trace():
    Path("p.csv").write_text("id,x_m,y_m\na,0,0\nb,90,0\n")
    with make(mobilityTrace="p.csv", uds=2, fidelity="analytic") as env:
        env.reset(seed=1)
        action = np.ones(4)
        env.step(action)
        action[:] = -1
        copy.deepcopy(env).close()
        Path("p.csv").write_text("id,x_m,y_m\na,0,0\nb,0,90\n")
        with pytest.raises(InputError, match="files that the episode reads"):
            copy.deepcopy(env)
    assert not simulators()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("vector", [SyncVectorEnv, AsyncVectorEnv])
def test_twins_in_a_vector_get_a_warning(vector, capfd):
    def count_warnings(runs, seed=None):
        with warnings.catch_warnings():
            warnings.simplefilter("always")
            # That is where a warning in another process can be seen.
            warnings.showwarning = lambda message, *_: print(message, flush=True)
            envs = vector([partial(make, RngRun=run, fidelity="analytic", out=str(place))
                           for place, run in enumerate(runs)])
            assert envs.reset(seed=seed)[1]["RngRun"].tolist() == (seed or runs)
            envs.close()
        return capfd.readouterr().out.count("RngRun=3 and the same flags")

    assert count_warnings([3, 3, 3]) == 2
    assert count_warnings([3, 4, 5]) == 0
    assert count_warnings([3, 3], [1, 2]) == 0
    with make(RngRun=3) as one, make(RngRun=3) as other:
        assert data_equivalence(one.reset(), other.reset())


class OneUd(uavmec.Mdp):
    """It offloads for one UD, which must have a task, or for the UD that stands for nobody."""

    action_space = spaces.Discrete(UDS + 1)

    def decide(self, state, action):
        assert action == UDS or action in state.ud
        return Decision(Grants(state.ud == action), parts.hover(state))

    def action_masks(self, state):
        return np.isin(np.arange(UDS + 1), [*state.ud, UDS])


SPARSE = dict(uds=UDS, slots=20, arrivals="bernoulli", arrivalRate=0.4, fidelity="analytic")


def test_the_mask_is_that_of_the_state_that_was_observed():
    with make(mdp=OneUd(), **SPARSE) as env:
        with pytest.raises(InputError, match="reset"):
            env.unwrapped.action_masks()
        info, masks = env.reset(seed=1)[1], set()
        for _ in range(20):
            mask = env.get_wrapper_attr("action_masks")()
            assert mask.dtype == bool and mask.tolist() == [*info["mask"], True]
            masks.add(tuple(mask))
            info = env.step(env.action_space.sample(info["action_mask"]))[4]
        assert len(masks) > 5

    class First(uavmec.Agent):
        mdp = OneUd()

        def act(self, observation):
            return self.action_mask.argmax()

    tasks = uavmec.run(First(), **SPARSE).tasks
    assert (tasks.offload == (tasks.ud == tasks.groupby("slot").ud.transform("min"))).all()


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_pettingzoo_samples_within_the_masks():
    env = uavmec.parallel_env(mdp=OneUd(), uavs=2, association="nearest", **SPARSE)
    api_test(parallel_to_aec(env), num_cycles=40)
    env.close()


@pytest.mark.parametrize("space, mask, permitted", [
    (spaces.MultiDiscrete([2, 3]), [0, 1, 1, 0, 1], {(1, 0), (1, 2)}),
    (spaces.MultiDiscrete([2, 3]), ([0, 1], [1, 0, 1]), {(1, 0), (1, 2)}),
    (spaces.MultiDiscrete([[2, 2]]), np.eye(2), {(0, 1)}),
    (spaces.MultiBinary(3), [1, 0, 0, 1, 1, 1], {(0, 1, 0), (0, 1, 1)}),
    (spaces.Tuple([spaces.Discrete(2)] * 2), ([0, 1], [1, 0]), {(1, 0)}),
    (spaces.Discrete(3, start=5), [True, False, True], {(5,), (7,)}),
    (spaces.Discrete(3), [True, False], None), (spaces.Discrete(2), [0, -1e9], None)])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_each_kind_of_space_has_both_forms_of_its_mask(space, mask, permitted):
    class Team(uavmec.FleetMdp):
        observation_space = spaces.Dict(a=spaces.Discrete(1))
        action_space = spaces.Dict(a=space)

        def observe(self, fleet):
            return {"a": 0}

        def decide(self, fleet, action):
            return [Decision(Grants(False), parts.hover(fleet.uavs[0]))]

        def action_masks(self):
            return {"a": mask}

    env = uavmec.parallel_env(mdp=Team(), slots=2, fidelity="analytic")
    if permitted:
        given = env.reset()[1]["a"]["action_mask"]
        space.seed(1)
        assert {tuple(np.ravel(space.sample(given))) for _ in range(60)} == permitted
        parallel_api_test(env)
        with make(mdp=Team(), fidelity="analytic") as whole:
            check_env(whole.unwrapped)
            assert np.array_equal(np.hstack(whole.unwrapped.action_masks()["a"]), np.hstack(mask))
    else:
        with pytest.raises(InputError, match=f"Team.action_masks gave .*expected {space.n} truth"):
            env.reset()
    env.close()


class AtTheBounds(uavmec.FleetScheme):
    """With the kind float, it is exactly on each bound."""

    def __init__(self, kind, **excess):
        self.kind, self.excess = kind, excess

    def decide(self, fleet):
        def give(name, value):
            return np.asarray(value * (1 + self.excess.get(name, 0))).astype(self.kind)

        decisions = []
        for state, fraction in zip(fleet.uavs, (0.1, 0.2, 0.7)):
            whole = 1.0 if self.kind is float else np.nextafter(np.float32(1), np.float32(2))
            grants = Grants(True, give("share", whole), whole, hold=1 - whole,
                            fraction=give("fraction", fraction),
                            ud_cpu_hz=give("clock", state.cpu_hz),
                            tx_power=give("power", state.tx_power))
            parts.predict(state, grants)
            way = state.reach * (1 + self.excess.get("reach", 0)) * np.array([0.28, 0.96])
            decisions.append(Decision(grants, np.array(
                [*state.uav_position[:2] + way, give("height", state.max_height)], self.kind)))
        return decisions


BOUNDED = {"uavs": 3, "slots": 8, "uds": 5, "fidelity": "analytic", "maxHeight": 100.3,
           "controls": "split,hold,clock,power,height",
           "ns3::uavmec::TaskSource::MinCpu": 1.1000001e9}


@pytest.mark.parametrize("power", [0.1, 0.7])
@pytest.mark.filterwarnings("ignore:--controls=hold changes nothing")
def test_float32_within_its_rounding_of_a_bound_is_that_bound(power):
    exact, rounded = (uavmec.run(AtTheBounds(kind), txPower=power, **BOUNDED)
                      for kind in (float, np.float32))
    assert (rounded.legs.upload_power_w == power).all()
    pd.testing.assert_frame_equal(rounded.tasks, exact.tasks, rtol=1e-4, atol=1e-4)
    pd.testing.assert_frame_equal(rounded.slots, exact.slots, rtol=1e-4, atol=1e-4)


@pytest.mark.parametrize("name, message", [
    ("power", "tx_power"), ("clock", "ud_cpu_hz"), ("share", "share"), ("fraction", "fraction"),
    ("reach", "m away"), ("height", "a height of")])
def test_more_than_rounding_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        uavmec.run(AtTheBounds(float, **{name: 1e-4}), **BOUNDED)

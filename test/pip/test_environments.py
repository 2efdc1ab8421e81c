"""The Gymnasium and PettingZoo environments."""

import copy
import os
import pickle
import re
from pathlib import Path

import gymnasium
import numpy as np
import pytest
import uavmec
from conftest import EXAMPLES, simulators
from gymnasium.utils.env_checker import check_env
from ojoa import Ojoa
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test
from pettingzoo.utils import parallel_to_aec
from uavmec import InputError

SETTINGS = [dict(fidelity="analytic"), dict(action="full"), dict(fidelity="realistic"),
            dict(radio="lte", uds=2, slots=2, maxBits=2e5), dict(radio="wifi", uds=3, slots=2)]
FLEETS = [dict(fidelity="analytic"), dict(association="nearest", action="full"),
          dict(fidelity="realistic", sharedBand=True, calibrate=True),
          dict(battery=700, outage=(1, 2.5))]


def make(**flags):
    return gymnasium.make("uavmec/Offloading-v0", **{"slots": 5, "uds": 6, **flags})


def policy(observation, size):
    """Any function that depends on all that is observed."""
    return np.sin(np.arange(size) + 50 * observation.sum()).astype(np.float32)


def steps(env, seed=None, options=None, observation=None):
    """Those of a new episode, or those that are left after an observation."""
    if observation is None:
        observation, _ = env.reset(seed=seed, options=options)
    terminated = False
    while not terminated:
        observation, reward, terminated, truncated, info = env.step(
            policy(observation, env.action_space.shape[0]))
        assert observation in env.observation_space and not truncated
        yield observation.tolist(), reward, {**info, "mask": info["mask"].tolist()}


class Policy(uavmec.Agent):
    def __init__(self, size, action="offload"):
        self.size, self.action = size, action

    def act(self, observation):
        return policy(observation, self.size)


@pytest.mark.parametrize("flags", SETTINGS)
def test_gymnasiums_checker(flags):
    with make(render_mode="rgb_array", **flags) as env:
        check_env(env.unwrapped)


@pytest.mark.parametrize("flags", FLEETS)
def test_pettingzoos_checkers(flags):
    def fleet():
        return uavmec.parallel_env(uavs=3, uds=9, slots=5, **flags)

    parallel_api_test(fleet(), num_cycles=10)
    parallel_seed_test(fleet, num_cycles=10)
    api_test(parallel_to_aec(fleet()), num_cycles=10)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("flags", [*SETTINGS, dict(battery=700), dict(outage=(1, 3.5)),
                                   dict(packetLoss=0.3, slotLength=0.1, deadline=0.5),
                                   dict(fidelity="analytic", battery=700)])
def test_rewards_add_up_to_the_drift_plus_penalty_of_the_run(flags):
    with make(out="o", **flags) as env:
        episode = list(steps(env, 7))
        size = env.action_space.shape[0]
    flags = {"slots": 5, "uds": 6, **flags}
    run = uavmec.run(Policy(size, flags.pop("action", "offload")), RngRun=7, out="r", **flags)
    assert Path("o/tasks.csv").read_bytes() == Path("r/tasks.csv").read_bytes()
    assert len(episode) == flags["slots"]

    def total(name):
        return sum(info[name] for _, _, info in episode)

    assert total("cost") == pytest.approx(run.summary["mean_cost"] * flags["slots"])
    assert total("energy_j") == pytest.approx(run.summary["uav_energy_j"] * flags["slots"])
    assert (total("tasks"), total("late")) == (len(run.tasks), run.tasks.late.sum())
    last = run.slots.iloc[-1]
    compute = max(0, last.compute_queue_j + last.compute_energy_j + last.radio_energy_j - 40)
    propulsion = max(0, last.propulsion_queue_j + last.propulsion_energy_j - 170)
    assert sum(reward for _, reward, _ in episode) == pytest.approx(
        -total("cost") - (compute**2 + propulsion**2) / 2 / 500)


@pytest.mark.parametrize("flags", FLEETS)
def test_a_fleets_costs_add_up_and_each_agent_steers_its_own_uav(flags):
    env = uavmec.parallel_env(uavs=3, uds=9, slots=5, out="o", render_mode="rgb_array", **flags)
    env.reset(seed=2)
    cost = 0
    while env.agents:
        actions = {name: np.full(env.action_space(name).shape, -1.0) for name in env.agents}
        for uav, action in enumerate(actions.values()):
            action[uav:9:3], action[-2:] = 1, (0.1 * uav, 0)
        _, rewards, _, _, infos = env.step(actions)
        cost += sum(info["cost"] for info in infos.values())
        assert set(rewards.values()) == {-sum(i["cost"] + i["drift"] for i in infos.values())}
    assert env.render().shape == (512, 512, 3)
    env.close()
    tasks, slots = (np.genfromtxt(f"o/{name}.csv", delimiter=",", names=True)
                    for name in ("tasks", "slots"))
    assert cost == pytest.approx(tasks["cost"].sum())
    assert (slots["next_x_m"] - slots["uav_x_m"])[:3] == pytest.approx([0, 3, 6], abs=0.1)
    assert all(task["uav"] in (-1, task["ud"] % 3) for task in tasks) and tasks["offload"].any()


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_ojoas_decisions_as_actions_give_ojoas_run(fidelity):
    run = uavmec.run(fidelity=fidelity, RngRun=2**52 + 1, slots=5, uds=6)
    with make(fidelity=fidelity, reward=lambda info: info["cost"]) as env:
        env.reset(seed=2**52 + 1)
        for slot in run.slots.itertuples():
            velocity = np.array([slot.next_x_m - slot.uav_x_m, slot.next_y_m - slot.uav_y_m]) / 30
            offload = run.tasks.offload[run.tasks.slot == slot.slot]
            assert env.step(np.r_[offload, velocity])[1] == pytest.approx(slot.cost)


def test_an_observation_is_the_scaled_state_and_masks_absent_uds():
    class Spy(Ojoa):
        def decide(self, state):
            self.state, self.gain = state, state.offload_gain
            return super().decide(state)

    Path("t.csv").write_text("slot,ud,bits,cycles_per_bit,deadline_s\n0,2,4e5,1000,0.5\n")
    flags = dict(taskTrace="t.csv", uds=4, slots=1, uavX=100, gamma=0.7)
    uavmec.run(spy := Spy(), **flags)
    with make(**flags) as env:
        observation, info = env.reset(seed=1)
    assert info["mask"].tolist() == [False, False, True, False]
    uds = observation[:-len(uavmec.UAV_FEATURES)].reshape(4, -1)
    assert not uds[~info["mask"]].any()
    state = spy.state
    way = state.position[0, :2] - (100, 200)
    east, north = way / (np.hypot(*way) + 100)
    upload, local = 4e5 / 4e6 / state.efficiency[0], 4e8 / state.cpu_hz[0]
    assert dict(zip(uavmec.UD_FEATURES, uds[2], strict=True)) == pytest.approx(dict(
        has_task=1, east=east, north=north, upload_time=upload / (upload + 0.05),
        compute_time=0.02 / 0.07, local_time=local / (local + 0.5), deadline=0.5 / 1.5,
        offload_gain=spy.gain[0] / (spy.gain[0] + 0.125), gamma=0.7, fading=0.5, link_rank=1))
    assert dict(zip(uavmec.UAV_FEATURES, observation[uds.size:])) == pytest.approx(
        dict.fromkeys(uavmec.UAV_FEATURES, 0) | dict(in_service=1, x=-1 / 3))


def test_a_full_action_sets_shares_and_order():
    with make(action="full", uds=3, slots=1, out="o") as env:
        env.reset()
        env.step(np.array([1, 1, -1, 0, 9, 0, -1, 0.5, 0, 0.3, -0.3, -1, 1, 1]))
    tasks = np.genfromtxt("o/tasks.csv", delimiter=",", names=True)
    assert tasks[["offload", "bandwidth_share", "cpu_share", "priority"]][:2].tolist() == [
        (1, 0.5, 0.01, 1), (1, 1, 0.75, 0)]


def test_environments_side_by_side_keep_their_flags_and_seeds():
    settings = [*SETTINGS, dict(fidelity="analytic", mobilityTrace=EXAMPLES / "traces" / "fcd.xml",
                                uds=None, environment="urban")]
    alone = []
    for flags in settings:
        with make(**flags) as env:
            alone.append(list(steps(env, 3))[:2])
    envs = [make(**flags) for flags in settings]
    for env, first in zip(envs, alone):
        assert next(steps(env, 4)) != first[0]
    together = list(zip(*(steps(env, 3) for env in envs)))
    assert [list(episode[:2]) for episode in zip(*together)] == alone
    for env in envs:
        env.close()
    assert not simulators()


def test_unseeded_episodes_follow_the_last_seed_and_avoid_small_run_numbers():
    with make(fidelity="analytic", RngRun=5) as env:
        runs = [env.reset(seed=seed)[1]["RngRun"] for seed in (None, None, None, 5, None)]
        with copy.deepcopy(env.unwrapped) as twin:
            assert list(steps(twin, runs[1])) == list(steps(env, runs[1]))
    assert runs[:2] == runs[3:] and runs[0] == 5 and runs[2] != runs[1] >= 2**32


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("mode", ["sync", "async"])
def test_vector_environments(mode):
    with make() as bystander:
        bystander.reset(seed=1)
        envs = gymnasium.make_vec("uavmec/Offloading-v0", 2, mode, uds=6, slots=5)
        observations, _ = envs.reset(seed=10)
        for _ in range(7):
            envs.step(envs.action_space.sample())
        envs.close()
        assert (observations[1] == bystander.reset(seed=11)[0]).all()
    assert not simulators()


def test_bad_actions_are_named_and_the_episode_goes_on():
    with make() as env:
        expected = next(steps(env, 1))[1]
        observation, _ = env.reset(seed=1)
        for action, message in [(np.zeros(7), r"shape \(7,\); expected \(8,\)"), (None, "None"),
                                (np.full(8, np.nan), r"action\[0\] is nan"), ("go", "numbers")]:
            with pytest.raises(InputError, match=message):
                env.unwrapped.step(action)
        assert env.step(policy(observation, 8))[1] == expected
        list(steps(env, 1))
        with pytest.raises(InputError, match="reset"):
            env.step(np.zeros(8))
    fleet = uavmec.parallel_env(uavs=2, uds=2)
    fleet.reset()
    with pytest.raises(InputError, match="uav_1"):
        fleet.step({"uav_0": np.zeros(4)})
    fleet.close()


@pytest.mark.parametrize("flags", [dict(uds=0), dict(uavs=2), dict(action="all"), dict(reward=1),
                                   dict(scheme="ojoa"), dict(radio="5g")])
def test_a_bad_flag_is_named_as_the_environment_is_made(flags):
    with pytest.raises(InputError, match=next(iter(flags))):
        make(**flags)
    assert not simulators()


def test_a_killed_simulator_is_an_exception_and_reset_starts_another():
    with make(fidelity="analytic") as env:
        expected = list(steps(env, 1))
        env.reset()
        os.kill(*simulators(), 9)
        with pytest.raises(uavmec.SimulationError, match="status -9"):
            env.step(np.zeros(8))
        assert list(steps(env, 1)) == expected


def test_memory_is_flat_over_10000_resets():
    def kilobytes():
        return sum(int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())[1])
                   for pid in ("self", *simulators()))

    with make(fidelity="analytic", uds=2, slots=2) as env:
        for count in range(10500):
            env.reset()
            for _ in range(count % 3):
                env.step(np.ones(4))
            if count == 500:
                early = kilobytes()
        assert kilobytes() - early < 300


class Contrary(uavmec.Agent):
    """Bids only for the UDs that it does not see, or only for those that it sees."""

    def __init__(self, unseen):
        self.unseen = unseen

    def act(self, observation):
        seen = observation[:-len(uavmec.UAV_FEATURES):len(uavmec.UD_FEATURES)] != 0
        return np.r_[np.where(seen != self.unseen, 1, -1), 0, 0]


UNEVEN = dict(uavs=2, uds=150, area=600, hotspot=400, fidelity="realistic", slots=3, maxBits=1e5)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("flags", [dict(association="nearest"),
                                   dict(packetLoss=0.6, uavs=4, uds=40, slots=12)])
def test_an_agent_acts_only_on_what_it_saw(flags):
    assert uavmec.run(Contrary(True), **UNEVEN | flags).summary["offload_fraction"] == 0


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_agents_that_decide_apart_see_all_their_tasks_whether_they_learn_or_not():
    flags = UNEVEN | dict(association="nearest", fidelity="ideal", effects="signalling", slots=1)
    assert uavmec.run(Contrary(False), **flags).summary["offload_fraction"] == 1

    deployed = []

    class Spy(Policy):
        def act(self, observation):
            deployed.append(observation.tolist())
            return super().act(observation)

    flags = UNEVEN | dict(association="nearest")
    uavmec.run(Spy(152), RngRun=4, **flags)
    env, learnt = uavmec.parallel_env(**flags), []
    observations, _ = env.reset(seed=4)
    while env.agents:
        learnt += [observation.tolist() for observation in observations.values()]
        observations = env.step({name: policy(observations[name], 152) for name in env.agents})[0]
    env.close()
    assert learnt == deployed and len(learnt) == 6


@pytest.mark.parametrize("fidelity", ["analytic", "ideal"])
def test_a_uav_with_an_empty_battery_observes_only_the_time(fidelity):
    with make(fidelity=fidelity, battery=100) as env:
        env.reset(seed=1)
        assert env.step(np.zeros(8))[0].tolist() == [0] * 75 + [pytest.approx(0.2)]


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("vector", [gymnasium.vector.SyncVectorEnv,
                                    gymnasium.vector.AsyncVectorEnv])
def test_a_vector_made_by_hand_keeps_each_rngrun(vector):
    envs = vector([lambda run=run: make(RngRun=run) for run in (7, 8)])
    assert envs.reset()[1]["RngRun"].tolist() == [7, 8]
    envs.close()


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("mode, options", [(None, {}), ("async", {}),
                                           ("async", {"context": "spawn"})])
def test_the_copies_of_a_vector_count_on_from_rngrun(mode, options):
    envs = gymnasium.make_vec("uavmec/Offloading-v0", 4, mode, options, RngRun=3,
                              fidelity="analytic")
    assert envs.reset()[1]["RngRun"].tolist() == [3, 4, 5, 6]
    assert len(set(envs.reset()[1]["RngRun"])) == 4
    envs.close()


@pytest.mark.parametrize("build", [lambda **flags: make(**flags).unwrapped, uavmec.parallel_env])
def test_a_copy_in_another_folder_reads_the_same_trace(build):
    Path("other").mkdir()
    Path("p.csv").write_text("id,x_m,y_m\na,0,0\nb,90,0\n")
    Path("other/p.csv").write_text("id,x_m,y_m\na,0,0\nb,0,500\n")
    env = build(mobilityTrace="p.csv", uds=2, fidelity="analytic")
    stored = pickle.dumps(env)
    os.chdir("other")
    twin = pickle.loads(stored)
    np.testing.assert_equal(twin.reset(seed=1), env.reset(seed=1))
    env.close()
    twin.close()


def test_each_agent_has_its_own_link_rank_and_books():
    Path("p.csv").write_text("id,x_m,y_m\na,0,0\n")
    env = uavmec.parallel_env(mobilityTrace="p.csv", uavStarts=[(0, 0), (100, 0)], slots=1,
                              fidelity="analytic")
    observations, _ = env.reset(seed=1)

    def efficiency(ground):
        los = 1 / (1 + 9.61 * np.exp(-0.16 * (np.degrees(np.arctan2(100, ground)) - 9.61)))
        return np.log2(1 + 1e6 * (0.2 + 0.8 * los) / (ground**2 + 1e4)**1.1)

    assert [seen[uavmec.UD_FEATURES.index("link_rank")] for seen in observations.values()
            ] == pytest.approx([1, efficiency(100) / efficiency(0)])
    infos = env.step(dict(zip(env.agents, np.array([[-1.0, 0, 0], [1.0, 0, 0]]))))[4]
    env.close()
    first, second = infos.values()
    assert (first["tasks"], second["tasks"]) == (0, 1) and second["energy_j"] > first["energy_j"]

"""Stable-Baselines3 and sb3-contrib themselves. ./uav-mec test --pip runs this with PyTorch."""

import gymnasium
import numpy as np
import pytest
import uavmec
from sb3_contrib import MaskablePPO
from stable_baselines3.common.vec_env import DummyVecEnv

SPARSE = dict(fidelity="analytic", arrivals="bernoulli", arrivalRate=0.3)


class OneUd(uavmec.Mdp):
    action_space = gymnasium.spaces.Discrete(21)

    def action_masks(self, state):
        return np.isin(np.arange(21), [*state.ud, 20])

    def decide(self, state, action):
        assert action == 20 or action in state.ud
        return uavmec.Decision(uavmec.Grants(state.ud == action), uavmec.parts.hover(state))


def make(**flags):
    return gymnasium.make("uavmec/Offloading-v0", **SPARSE, **flags)


def test_a_masked_policy_trains_and_runs():
    model = MaskablePPO("MlpPolicy", make(mdp=OneUd()), n_steps=128, seed=1).learn(128)

    class Trained(uavmec.Agent):
        mdp = OneUd()

        def act(self, observation):
            return model.predict(observation, action_masks=self.action_mask)[0]

    assert uavmec.run(Trained(), **SPARSE).tasks.offload.sum() > 40


def test_a_vector_of_twins_gets_a_warning_and_takes_options():
    envs = DummyVecEnv([lambda: make(RngRun=3)] * 2)
    envs.set_options({"slots": 1})
    with pytest.warns(UserWarning, match="episodes are identical"):
        envs.reset()
    assert envs.step(np.zeros((2, 22)))[2].all()
    envs.close()

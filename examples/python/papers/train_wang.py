"""Trains PPO on the problem of wang.py at analytic, and judges it with packets too.

It needs the extra "train".
"""

import argparse
import tempfile
import warnings
from pathlib import Path
from typing import Any

import gymnasium
import pandas as pd
import torch
import uavmec
from compare import set_fidelity, summarise
from stable_baselines3 import PPO
from stable_baselines3.common.env_util import make_vec_env
from stable_baselines3.common.vec_env import VecNormalize
from wang import EFFECTS, SYSTEM, Rule, Wang, get_total_delay, list_picked

warnings.filterwarnings("ignore", ".*tasks.csv overrides")


class Trained(uavmec.Agent):
    def __init__(self, model: PPO) -> None:
        self.mdp, self.model = Wang(), model

    def act(self, observation: Any) -> Any:
        return self.model.predict(observation, deterministic=True)[0]


def train(steps: int, seed: int) -> PPO:
    flags = SYSTEM | set_fidelity("analytic", EFFECTS)
    envs = make_vec_env(lambda: gymnasium.make("uavmec/Offloading-v0", mdp=Wang(), **flags), 8)
    # A slow task is paid for in a later step, so a short sight would learn to be slow.
    model = PPO("MlpPolicy", VecNormalize(envs, norm_obs=False, gamma=0.9), gamma=0.9,
                gae_lambda=0.5, n_steps=256, batch_size=256, seed=seed, device="cpu",
                learning_rate=lambda left: 1e-3 * left, policy_kwargs={"log_std_init": -1})
    model.learn(steps)
    envs.close()
    return model


def judge(model: PPO, **flags: Any) -> dict[str, float]:
    picked = list_picked(Rule(), **flags)
    with tempfile.TemporaryDirectory() as folder:
        # pipeline serves all tasks that there are, so it gets only those that the rule picked.
        picked.to_csv(Path(folder, "tasks.csv"), index=False)
        theirs = uavmec.run("pipeline", taskTrace=Path(folder, "tasks.csv"), **SYSTEM | flags).tasks
    rule, agent = get_total_delay(picked), get_total_delay(list_picked(Trained(model), **flags))
    return {"rule, s": rule, "PPO, s": agent, "pipeline, s": get_total_delay(theirs),
            "PPO against the rule, %": 100 * (agent / rule - 1)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=300_000, help="of training")
    parser.add_argument("--seed", type=int, default=1, help="of training")
    parser.add_argument("--runs", type=int, default=10, help="at each fidelity")
    options = parser.parse_args()
    torch.set_num_threads(1)
    trained = train(options.steps, options.seed)
    # Training meets the runs from its seed to seven above, and then only huge numbers.
    unseen = range(options.seed + 1000, options.seed + 1000 + options.runs)
    print(pd.DataFrame({
        fidelity: summarise([judge(trained, RngRun=run, **set_fidelity(fidelity, EFFECTS))
                             for run in unseen])
        for fidelity in ("analytic", "realistic")}).to_string())

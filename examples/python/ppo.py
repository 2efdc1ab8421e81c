"""Trains PPO at the analytic fidelity, and runs the policy with packets beside three schemes.

It needs the extra "train", and writes policy.zip, learning-curve.png and table.csv.
"""

import argparse
from pathlib import Path
from typing import Any

import gymnasium
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import torch
import uavmec
from numpy.typing import ArrayLike, NDArray
from scipy import stats
from stable_baselines3 import PPO
from stable_baselines3.common.callbacks import BaseCallback
from stable_baselines3.common.env_util import make_vec_env
from stable_baselines3.common.policies import ActorCriticPolicy
from stable_baselines3.common.vec_env import VecNormalize
from torch import nn

UDS, UAV = len(uavmec.UD_FEATURES), len(uavmec.UAV_FEATURES)
SETTINGS: dict[str, dict[str, Any]] = {
    "analytic": {"fidelity": "analytic"},
    "realistic": {"fidelity": "realistic"},
    "lte": {"fidelity": "realistic", "radio": "lte", "slots": 20},
}


class SharedAmongUds(nn.Module):
    """One small network scores every UD, so that what is learnt of one holds for all."""

    def __init__(self, actions: int) -> None:
        super().__init__()
        self.latent_dim_pi, self.latent_dim_vf = actions, 64
        self.score = nn.Sequential(nn.Linear(2 * UDS + UAV, 32), nn.Tanh(), nn.Linear(32, 1))
        self.steer = nn.Sequential(nn.Linear(UDS + UAV, 32), nn.Tanh(), nn.Linear(32, 2))
        self.value = nn.Sequential(nn.Linear(UDS + UAV, 64), nn.Tanh(), nn.Linear(64, 64),
                                   nn.Tanh())

    @staticmethod
    def split(observation: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """Each UD's features; and their mean together with the UAV's."""
        uds = observation[:, :-UAV].unflatten(1, (-1, UDS))
        return uds, torch.cat([uds.mean(1), observation[:, -UAV:]], 1)

    def forward_actor(self, observation: torch.Tensor) -> torch.Tensor:
        uds, whole = self.split(observation)
        each = torch.cat([4 * (uds - uds.mean(1, True)),
                          whole[:, None].expand(-1, uds.shape[1], -1)], 2)
        return torch.cat([self.score(each)[:, :, 0], self.steer(whole)], 1)

    def forward_critic(self, observation: torch.Tensor) -> Any:
        return self.value(self.split(observation)[1])

    def forward(self, observation: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        return self.forward_actor(observation), self.forward_critic(observation)


class Policy(ActorCriticPolicy):
    def _build_mlp_extractor(self) -> None:
        self.mlp_extractor: Any = SharedAmongUds(gymnasium.spaces.flatdim(self.action_space))

    def _build(self, lr_schedule: Any) -> None:
        super()._build(lr_schedule)
        self.action_net = nn.Identity()


class Trained(uavmec.Agent):
    def __init__(self, model: PPO) -> None:
        self.model = model

    def act(self, observation: NDArray[np.float32]) -> ArrayLike:
        return np.asarray(self.model.predict(observation, deterministic=True)[0])


class Curve(BaseCallback):
    """The mean cost and energy per slot in each batch of training, exploration included."""

    def __init__(self) -> None:
        super().__init__()
        self.batch: list[tuple[float, float]] = []
        self.points: list[tuple[float, ...]] = []

    def _on_step(self) -> bool:
        self.batch += [(info["cost"], info["energy_j"]) for info in self.locals["infos"]]
        return True

    def _on_rollout_end(self) -> None:
        self.points.append((self.num_timesteps, *np.mean(self.batch, axis=0)))
        self.batch.clear()
        if len(self.points) % 20 == 0:
            print("{:9.0f} steps: cost {:.2f}, {:.0f} J".format(*self.points[-1]), flush=True)


def train(steps: int, seed: int, out: Path) -> PPO:
    # The first episodes are the runs seed to seed + 15, and all later ones have huge numbers.
    envs = make_vec_env(lambda: gymnasium.make("uavmec/Offloading-v0", fidelity="analytic"), 16)
    model = PPO(Policy, VecNormalize(envs, norm_obs=False, gamma=0.9), n_steps=320, batch_size=512,
                n_epochs=5, gamma=0.9, gae_lambda=0.8, learning_rate=lambda left: 2e-3 * left,
                policy_kwargs={"log_std_init": -1.5, "ortho_init": False}, seed=seed, device="cpu")
    model.learn(steps, curve := Curve())
    envs.close()
    model.save(out / "policy.zip")

    step, cost, energy = np.array(curve.points).T
    figure, (left, right) = plt.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    left.plot(step / 1e6, cost, label="PPO")
    right.plot(step / 1e6, energy)
    for scheme, line in (("elc", ":"), ("ojoa", "--"), ("pipeline", "-.")):
        runs = [uavmec.run(scheme, fidelity="analytic", RngRun=run).summary for run in range(50)]
        left.axhline(np.mean([run["mean_cost"] for run in runs]), color="0.3", linestyle=line,
                     label=scheme)
    right.axhline(runs[0]["uav_budget_j"], color="0.3", linestyle="--", label="budget")
    for axes, label in ((left, "UD cost per slot"), (right, "UAV energy (J per slot)")):
        axes.set(xlabel="Steps (millions)", ylabel=label)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4, frameon=False)
    figure.savefig(out / "learning-curve.png", dpi=110)
    return model


def compare(model: PPO, runs: range, settings: list[str]) -> pd.DataFrame:
    """Each scheme's cost against ELC's is paired by run number, with a 95% confidence interval."""
    rows = []
    for setting in settings:
        planners: dict[str, dict[str, Any]] = {
            "elc": {"scheme": "elc"}, "ppo": {"scheme": Trained(model)}, "ojoa": {},
            "calibrated ojoa": {"calibrate": setting != "analytic"},
            "pipeline": {"scheme": "pipeline"}}
        results = {name: pd.DataFrame(uavmec.run(RngRun=run, **planner, **SETTINGS[setting]).summary
                                      for run in runs) for name, planner in planners.items()}
        for name, table in results.items():
            change = 100 * (table.mean_cost / results["elc"].mean_cost - 1)
            rows.append({"setting": setting, "scheme": name, "cost": table.mean_cost.mean(),
                         "change_percent": change.mean(),
                         "ci95": stats.t.ppf(0.975, len(runs) - 1) * change.sem(),
                         "late_percent": 100 * table.late_fraction.mean(),
                         "most_energy_j": table.uav_energy_j.max()})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=1_000_000, help="of training; 0 reuses it")
    parser.add_argument("--seed", type=int, default=1, help="of training")
    parser.add_argument("--runs", type=int, default=5, help="of each scheme in each setting")
    parser.add_argument("--settings", nargs="+", choices=SETTINGS, default=list(SETTINGS))
    parser.add_argument("--out", type=Path, default=Path("ppo"))
    options = parser.parse_args()
    options.out.mkdir(parents=True, exist_ok=True)
    torch.set_num_threads(1)
    trained = (train(options.steps, options.seed, options.out) if options.steps
               else PPO.load(options.out / "policy.zip", custom_objects={"policy_class": Policy}))
    unseen = range(options.seed + 1000, options.seed + 1000 + options.runs)
    comparison = compare(trained, unseen, options.settings)
    comparison.to_csv(options.out / "table.csv", index=False)
    print(comparison.round(2).to_string(index=False))

"""The claims of the paper's results section, each with a verdict computed from a study."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from .definition import IN_SERVICE, SIZE, Study
from .results import Estimate, Results, compare, estimate

SIMILAR_PERCENT = 2
MOST_SHOWN = 5
OFFLOADING = ("era", "flp", "ocq", "ojoa")

RULE = ("A claim holds if every 95% confidence interval behind it lies on its side, and does not "
        "hold if one lies on the other side; else it is a tie. Differences are paired by run "
        f"number. \"Similar\" is within {SIMILAR_PERCENT}%. ELC offloads nothing, so it is left "
        "out of the claims on the UAV's energy and workload.")
WORLD_RULE = ("Over sampled scenarios the table counts those in which every comparison behind the "
              "claim lies on its side. A scenario has one run of each case, and equal values are "
              "on no side.")


@dataclass(frozen=True)
class Evidence:
    """It supports its claim if the estimate lies between low and high."""

    what: str
    value: Estimate
    low: float = -math.inf
    high: float = math.inf
    each: pd.Series | None = None
    """The same quantity in each run, by run number."""

    @property
    def supports(self) -> bool:
        return self.low < self.value.low and self.value.high < self.high

    @property
    def refutes(self) -> bool:
        return self.value.high < self.low or self.value.low > self.high


def judge(evidence: Sequence[Evidence]) -> str:
    if not evidence or any(math.isnan(item.value.half) for item in evidence):
        return "too few runs"
    if any(item.refutes for item in evidence):
        return "does not hold"
    return "holds" if all(item.supports for item in evidence) else "tie"


def count_worlds(evidence: Sequence[Evidence]) -> tuple[str, str]:
    """In how many worlds all of the evidence is on the claim's side, and each piece of it."""
    sides = pd.DataFrame({item.what: item.each.between(item.low, item.high, "neither")
                          for item in evidence if item.each is not None}).dropna().astype(bool)
    if sides.empty:
        return "too few runs", ""
    weakest = sides.sum().sort_values(kind="stable")[:MOST_SHOWN]
    return (f"{sides.all(axis='columns').sum()} of {len(sides)}",
            "; ".join(f"{str(what).removesuffix(' (%)')}: {n}" for what, n in weakest.items()))


def _weigh_runs(evidence: Sequence[Evidence]) -> tuple[str, str]:
    # Of a long list, only what speaks against the claim or leaves it open.
    shown = evidence
    if len(evidence) > MOST_SHOWN:
        shown = ([item for item in evidence if item.refutes]
                 or [item for item in evidence if not item.supports] or evidence)
    return judge(evidence), "; ".join(f"{item.what}: {item.value.show(2, '+')}" for item in shown)


def _get_mean(what: str, each: pd.Series, low: float, high: float) -> Evidence:
    return Evidence(what, estimate(each), low, high, each.dropna())


class _Paper:
    """The paper's two experiments: the sweeps time and size, whose names may end in a setting's."""

    def __init__(self, study: Study, results: Results, ending: str) -> None:
        self.results = results
        self.time, self.size = f"time{ending}", f"size{ending}"
        bits = {size: results.values(self.size, {SIZE: size}, "minBits").mean()
                for size in study.sweeps[self.size].axes[SIZE]}
        self.megabits = {size: value / 1e6 for size, value in bits.items() if value > 0}

    def values(self, scheme: str, metric: str, size: str | None = None) -> pd.Series:
        if size is None:
            return self.results.values(self.time, {"scheme": scheme}, metric)
        return self.results.values(self.size, {"scheme": scheme, SIZE: size}, metric)

    def versus(self, scheme: str, others: Sequence[str], metric: str, low: float, high: float,
               size: str | None = None) -> list[Evidence]:
        at = "" if size is None else f" at {self.megabits[size]:g} Mb"
        evidence = []
        for other in others:
            ours, theirs = self.values(scheme, metric, size).align(
                self.values(other, metric, size), join="inner")
            # A run in which both have none of the quantity shows no change.
            each = (100 * (ours / theirs - 1)).fillna(0).clip(upper=sys.float_info.max)
            evidence.append(Evidence(f"{scheme.upper()} against {other.upper()}{at} (%)",
                                     compare(ours, theirs), low, high, each))
        return evidence

    def above(self, scheme: str, others: Sequence[str], metric: str) -> list[Evidence]:
        return self.versus(scheme, others, metric, 0, math.inf)

    def below(self, scheme: str, others: Sequence[str], metric: str,
              size: str | None = None) -> list[Evidence]:
        return self.versus(scheme, others, metric, -math.inf, 0, size)

    def rises(self, schemes: Sequence[str], metric: str) -> list[Evidence]:
        """Each run gives one least-squares slope against the size."""
        x = pd.Series(self.megabits) - pd.Series(self.megabits).mean()
        return [_get_mean(f"{scheme.upper()}, slope per Mb",
                          sum(self.values(scheme, metric, size) * x[size] / (x @ x)
                              for size in self.megabits), 0, math.inf)
                for scheme in schemes if len(x) > 1]

    def claims(self) -> dict[str, list[Evidence]]:
        cost, energy, load = "mean_cost", "uav_energy_j", "uav_workload_cycles"
        rivals = ("elc", "era", "flp", "ocq")
        sizes = sorted(self.megabits, key=self.megabits.__getitem__)
        margin = self.values("ojoa", IN_SERVICE) - self.values("ojoa", "uav_budget_j")
        return {
            "ELC has the highest UD cost": self.above("elc", OFFLOADING, cost),
            "ERA costs more than FLP, OCQ and OJOA": self.above("era", OFFLOADING[1:], cost),
            "ERA has the lowest UAV workload": self.below("era", OFFLOADING[1:], load),
            "ERA has the lowest UAV energy": self.below("era", OFFLOADING[1:], energy),
            "OCQ costs more than FLP and OJOA": self.above("ocq", ("flp", "ojoa"), cost),
            "More UDs offload under OCQ": self.above("ocq", ("flp", "ojoa"), "offload_fraction"),
            "OCQ puts a heavier workload on the UAV": self.above("ocq", ("flp", "ojoa"), load),
            "OJOA has the lowest UD cost": self.below("ojoa", rivals, cost),
            "OJOA keeps the energy budget": [
                _get_mean("energy less budget (J)", margin, -math.inf, 0)],
            "UD cost rises with task size": self.rises(("elc", *OFFLOADING), cost),
            "UAV energy rises with task size": self.rises(OFFLOADING, energy),
            "UAV workload rises with task size": self.rises(OFFLOADING, load),
            "Below 0.4 Mb, ERA, OCQ and OJOA cost about the same": [
                item for size in sizes if self.megabits[size] < 0.4 for item in self.versus(
                    "ojoa", ("era", "ocq"), cost, -SIMILAR_PERCENT, SIMILAR_PERCENT, size)],
            "OJOA has the lowest cost at every task size": [
                item for size in sizes for item in self.below("ojoa", rivals, cost, size)],
            "OJOA has the lowest cost under the heaviest load": [
                item for size in sizes[-1:] for item in self.below("ojoa", rivals, cost, size)],
        }


def is_sampled(study: Study, ending: str) -> bool:
    """The plain sweep time gives verdicts by intervals, sampled or not."""
    return bool(ending and study.sweeps[f"time{ending}"].worlds)


def judge_claims(study: Study, results: Results, ending: str) -> pd.DataFrame:
    """The verdict and the evidence of each claim, from the sweeps whose names have this ending."""
    weigh = count_worlds if is_sampled(study, ending) else _weigh_runs
    claims = _Paper(study, results, ending).claims()
    return pd.DataFrame(map(weigh, claims.values()), pd.Index(claims, name="claim"),
                        ["verdict", "evidence"])

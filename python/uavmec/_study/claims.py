"""The claims of the paper's results section, each with a verdict computed from a study."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from .definition import IN_SERVICE
from .results import Estimate, Results, compare, estimate

SIZE = "minBits,maxBits"
SIMILAR_PERCENT = 2
OFFLOADING = ("era", "flp", "ocq", "ojoa")

RULE = ("A claim holds if every 95% interval behind it lies on its side, and does not hold if one "
        "lies on the other side; else it is a tie. Differences are paired by run number. "
        f"\"Similar\" is within {SIMILAR_PERCENT}%. ELC offloads nothing, so it is left out of the "
        "claims on the UAV's energy and workload.")


@dataclass(frozen=True)
class Evidence:
    """It supports its claim if the estimate lies between low and high."""

    what: str
    value: Estimate
    low: float = -math.inf
    high: float = math.inf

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


class _Paper:
    def __init__(self, results: Results, sizes: list[str]) -> None:
        self.results = results
        bits = {size: results.values("size", {SIZE: size}, "minBits").mean() for size in sizes}
        self.megabits = {size: value / 1e6 for size, value in bits.items() if value > 0}

    def values(self, scheme: str, metric: str, size: str | None = None) -> pd.Series:
        if size is None:
            return self.results.values("time", {"scheme": scheme}, metric)
        return self.results.values("size", {"scheme": scheme, SIZE: size}, metric)

    def versus(self, scheme: str, others: Sequence[str], metric: str, low: float, high: float,
               size: str | None = None) -> list[Evidence]:
        at = "" if size is None else f" at {self.megabits[size]:g} Mb"
        return [Evidence(f"{scheme.upper()} against {other.upper()}{at} (%)",
                         compare(self.values(scheme, metric, size),
                                 self.values(other, metric, size)), low, high)
                for other in others]

    def above(self, scheme: str, others: Sequence[str], metric: str) -> list[Evidence]:
        return self.versus(scheme, others, metric, 0, math.inf)

    def below(self, scheme: str, others: Sequence[str], metric: str,
              size: str | None = None) -> list[Evidence]:
        return self.versus(scheme, others, metric, -math.inf, 0, size)

    def rises(self, schemes: Sequence[str], metric: str) -> list[Evidence]:
        """Each run gives one least-squares slope against the size."""
        x = pd.Series(self.megabits) - pd.Series(self.megabits).mean()
        return [Evidence(f"{scheme.upper()}, slope per Mb",
                         estimate(sum(self.values(scheme, metric, size) * x[size] / (x @ x)
                                      for size in self.megabits)), low=0)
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
                Evidence("energy less budget (J)", estimate(margin), high=0)],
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


def judge_claims(results: Results, sizes: list[str]) -> pd.DataFrame:
    rows = []
    for claim, evidence in _Paper(results, sizes).claims().items():
        # Of a long list, only what speaks against the claim or leaves it open.
        shown = evidence
        if len(evidence) > 5:
            shown = ([item for item in evidence if item.refutes]
                     or [item for item in evidence if not item.supports] or evidence)
        rows.append({"claim": claim, "verdict": judge(evidence), "evidence": "; ".join(
            f"{item.what}: {item.value.show(2, '+')}" for item in shown)})
    return pd.DataFrame(rows)

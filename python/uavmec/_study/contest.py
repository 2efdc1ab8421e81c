"""What the cases of a sampled sweep cost in each world, and how each pair of them compares."""

import itertools
from dataclasses import dataclass

import pandas as pd
from scipy import stats

from .definition import Sweep
from .results import Results
from .rules import LEAST_WINS, Rule, find_rule

TIE_PERCENT = 0.1


@dataclass(frozen=True)
class Pair:
    first: str
    second: str
    difference: pd.Series
    """The first's cost against the second's in percent, by world."""
    rule: Rule | None

    @property
    def wins(self) -> tuple[int, int]:
        return (int((self.difference < -TIE_PERCENT).sum()),
                int((self.difference > TIE_PERCENT).sum()))

    def get_interval(self, side: int) -> tuple[float, float]:
        """Wilson's, for the percentage of worlds that a side wins."""
        interval = stats.binomtest(self.wins[side],
                                   len(self.difference)).proportion_ci(method="wilson")
        return 100 * interval.low, 100 * interval.high

    def explain(self) -> str:
        """A plain sentence on what decides the winner."""
        rarer = int(self.wins[1] <= self.wins[0])
        name, other = (self.first, self.second)[rarer], (self.second, self.first)[rarer]
        total = len(self.difference)
        if self.wins[rarer] == 0:
            return (f"{name} beats {other} in none of the {total} worlds, so no assumption in "
                    "these ranges was found to decide it.")
        if self.rule is None:
            return (f"{name} beats {other} in {self.wins[rarer]} of the {total} worlds, which is "
                    f"too few to say where: a rule needs {LEAST_WINS} wins in the first half.")
        (wins, inside), (other_wins, outside) = self.rule.inside, self.rule.outside
        if not self.rule.is_confirmed:
            return (f"No rule of one or two assumptions says where {name} beats {other}: the best "
                    f"did not hold on the {inside + outside} worlds that it was not fitted to.")
        return (f"{name} beats {other} {'mostly' if wins > other_wins else 'more often'} where "
                f"{' and '.join(map(str, self.rule.conditions))}. Of the {inside + outside} worlds "
                f"that this was not fitted to, it wins {wins} of the {inside} there, and "
                f"{other_wins} of the {outside} elsewhere.")


class Contest:
    """A world that lacks the run of a case is left out only of that case's comparisons."""

    def __init__(self, name: str, sweep: Sweep, results: Results) -> None:
        self.name = name
        self.assumptions = {one.name: one for one in sweep.assumptions}
        self.worlds = pd.DataFrame(
            [[world.drawn[one.key] for one in sweep.assumptions] for world in sweep.worlds],
            pd.Index([world.number for world in sweep.worlds], name="world"),
            list(self.assumptions))
        for key, column in self.worlds.items():
            numbers = pd.to_numeric(column, errors="coerce")
            self.worlds[key] = numbers if numbers.notna().all() else column
        cases = {" ".join(case.labels.values()) or name: case.labels for case in sweep.cases}

        def gather(column: str) -> pd.DataFrame:
            return pd.DataFrame({case: results.values(name, labels, column)
                                 for case, labels in cases.items()}, self.worlds.index)

        self.costs = gather("mean_cost")
        self.overspent = 100 * (gather("max_budget_use") - 1)
        self.commands = {case: {run.number: run.command for run in results.select(name, labels)}
                         for case, labels in cases.items()}
        self.pairs = [self._compare(first, second)
                      for first, second in itertools.combinations(cases, 2)]

    def _compare(self, first: str, second: str) -> Pair:
        costs = self.costs[[first, second]].dropna()
        # Where no task arrived, both cost nothing.
        difference = (100 * (costs[first] / costs[second] - 1)).fillna(0)
        won, lost = difference < -TIE_PERCENT, difference > TIE_PERCENT
        rarer = lost if lost.sum() <= won.sum() else won
        return Pair(first, second, difference, find_rule(self.worlds.loc[costs.index], rarer))

    def get_regret(self, case: str) -> pd.Series:
        """Its cost against the cheapest of all in percent, in the worlds that have all."""
        whole = self.costs.dropna()
        return (100 * (whole[case] / whole.min(axis=1) - 1)).fillna(0)

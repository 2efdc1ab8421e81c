"""What the cases of a sampled sweep cost in each world, and how each pair of them compares."""

import itertools

import pandas as pd

from .definition import Sweep
from .inquiry import Inquiry
from .pair import Pair, get_difference
from .results import Results


def tabulate_worlds(sweep: Sweep) -> pd.DataFrame:
    """What each world drew, by its number and the name of each assumption."""
    worlds = pd.DataFrame(
        [[world.drawn[one.key] for one in sweep.assumptions] for world in sweep.worlds],
        pd.Index([world.number for world in sweep.worlds], name="world"),
        [one.name for one in sweep.assumptions])
    for key, column in worlds.items():
        numbers = pd.to_numeric(column, errors="coerce")
        worlds[key] = numbers if numbers.notna().all() else column
    return worlds


class Contest:
    """A world that lacks the run of a case is left out only of that case's comparisons."""

    def __init__(self, name: str, sweep: Sweep, results: Results) -> None:
        self.name = name
        self.assumptions = {one.name: one for one in sweep.assumptions}
        self.worlds = tabulate_worlds(sweep)
        cases = {" ".join(case.labels.values()) or name: case for case in sweep.cases}

        def gather(column: str) -> pd.DataFrame:
            return pd.DataFrame({label: results.values(name, case.labels, column)
                                 for label, case in cases.items()}, self.worlds.index)

        self.costs = gather("mean_cost")
        self.overspent = 100 * (gather("max_budget_use") - 1)
        self.commands = {
            label: {run.number: run.command for run in results.select(name, case.labels)}
            for label, case in cases.items()}
        pairs = [Pair(first, second, get_difference(self.costs[first], self.costs[second]))
                 for first, second in itertools.combinations(cases, 2)]
        self.inquiries = [Inquiry(sweep, self.worlds, pair, (cases[pair.first], cases[pair.second]))
                          for pair in pairs if len(pair.difference)]

    def get_regret(self, case: str) -> pd.Series:
        """Its cost against the cheapest of all in percent, in the worlds that have all."""
        whole = self.costs.dropna()
        return get_difference(whole[case], whole.min(axis=1))

"""Runs a paper's system at each fidelity, and prints means with their 95% confidence intervals."""

import argparse
import warnings
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
from scipy import stats

Measure = Callable[[Mapping[str, Any], int], Mapping[str, float]]
"""Gives the figures of one run number, under the flags of a fidelity."""

# These papers leave tasks unserved and ignore what earlier slots left, so here both are meant.
# Their baselines have the same controls as their rules, and need not use them.
warnings.filterwarnings("ignore", "most tasks were dropped|a deadline is longer than a slot"
                        "|this result rests on an assumption|--controls=.* changes nothing")


def set_fidelity(fidelity: str, effects: str = "") -> dict[str, Any]:
    """The effects are those of the paper's own model. realistic has them among all others."""
    return {"fidelity": fidelity, "effects": None if fidelity == "realistic" else effects}


def summarise(rows: list[Mapping[str, float]]) -> dict[str, str]:
    table = pd.DataFrame(rows)
    half = stats.t.ppf(0.975, len(table) - 1) * table.sem()
    return {name: f"{table[name].mean():.4g} ± {half[name]:.2g}" for name in table}


def compare(measure: Measure, effects: str = "") -> None:
    """A model with no effects also gets a column in which only its slots cease to stand alone."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--slots", type=int, help="default: the example's own")
    options = parser.parse_args()
    length = {"slots": options.slots} if options.slots else {}
    columns = {name: set_fidelity(name, effects) for name in ("analytic", "ideal", "realistic")}
    if not effects:
        columns["analytic, with queues"] = set_fidelity("analytic", "local-queue")
    print(pd.DataFrame({
        name: summarise([measure(flags | length, run) for run in range(1, options.runs + 1)])
        for name, flags in columns.items()}).to_string())

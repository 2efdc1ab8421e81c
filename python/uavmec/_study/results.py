"""The finished runs of a study, and their statistics. Intervals are Student's, at 95%."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from .definition import (DROPPED, IN_SERVICE, LABELS, OFFLOADED_BITS, PLACES, WORST,
                         WORST_IN_SERVICE)
from .plan import Run
from .store import Store


@dataclass(frozen=True)
class Estimate:
    mean: float
    half: float
    """Half the width of the interval; NaN with fewer than two runs."""

    @property
    def low(self) -> float:
        return self.mean - self.half

    @property
    def high(self) -> float:
        return self.mean + self.half

    def show(self, digits: int, sign: str = "") -> str:
        if math.isnan(self.mean):
            return "no data"
        half = "" if math.isnan(self.half) else f" ± {self.half:.{digits}f}"
        return f"{self.mean:{sign}.{digits}f}{half}"


def t_factor(count: int) -> float:
    """What turns a standard deviation into half an interval."""
    # Student's quantile. SciPy loads each part when it is used, and its stats take half a second.
    quantile = float(scipy.special.stdtrit(count - 1, 0.975))
    return quantile / math.sqrt(count) if count > 1 else math.nan


def estimate(values: pd.Series) -> Estimate:
    values = values.dropna()
    return Estimate(float(values.mean()), float(values.std()) * t_factor(len(values)))


def compare(values: pd.Series, baseline: pd.Series) -> Estimate:
    """The change against the baseline in percent of its mean, paired by run number.

    The interval is the delta method's for a ratio of means.
    """
    values, baseline = values.align(baseline, join="inner")
    scale = float(baseline.mean())
    if not scale > 0:
        return Estimate(math.nan, math.nan)
    ratio = float(values.mean()) / scale
    return Estimate(100 * (ratio - 1), 100 * estimate(values - ratio * baseline).half / scale)


def get_scale(metric: str) -> float:
    """From a column of the summary to the unit of its label."""
    return {"fraction": 100, "cycles": 1e-9, "bps": 1e-6}.get(metric.rpartition("_")[2], 1)


def read_number(summary: Mapping[str, str | float], column: str) -> float:
    if column in (DROPPED, OFFLOADED_BITS, *PLACES, "warmUp") and column not in summary:
        # Releases before 0.4 had no warm-up. Those before 0.3 also dropped nothing, had only UAVs,
        # and did not count the bits.
        return math.nan if column == OFFLOADED_BITS else 0
    if column == WORST_IN_SERVICE and column not in summary:
        # Releases before 0.3 did not write it, and for a fleet on batteries it cannot be told.
        if float(summary.get("uavs", 1)) == 1:
            return read_number(summary, IN_SERVICE)
        return math.nan if float(summary["battery"]) else read_number(summary, WORST)
    if column == "max_budget_use" and column not in summary:
        return read_number(summary, WORST_IN_SERVICE) / max(1e-9, float(summary["uav_budget_j"]))
    if column == IN_SERVICE and column not in summary:
        # Release 0.1 did not write it.
        whole = float(summary["slots"]) * float(summary["slotLength"])
        served = float(summary["service_time_s"]) or whole
        return float(summary["uav_energy_j"]) * whole / served
    return float(summary["uav_energy_j" if column == WORST and column not in summary else column])


class Results:
    def __init__(self, runs: list[Run], store: Store) -> None:
        self._store = store
        self._runs = runs
        self._summaries = {run.job.key: store.summary(run.job) for run in runs}

    def warnings(self) -> dict[str, list[str]]:
        """The cases that gave each of the program's warnings."""
        cases: dict[str, dict[str, None]] = {}
        for run in self._runs:
            for line in self._store.warnings(run.job):
                cases.setdefault(line, {})[f"{run.case.sweep}: {run.case.name}"] = None
        return {line: list(names) for line, names in cases.items()}

    def rows(self) -> pd.DataFrame:
        return pd.DataFrame([{"sweep": run.case.sweep, "case": run.case.name,
                              **self._summaries[run.job.key]} for run in self._runs])

    def select(self, sweep: str, labels: dict[str, str]) -> list[Run]:
        return [run for run in self._runs
                if run.case.sweep == sweep and labels.items() <= run.case.labels.items()]

    def values(self, sweep: str, labels: dict[str, str], column: str) -> pd.Series:
        """A column of one case by run number, in the unit of its label if it is a metric."""
        scale = get_scale(column) if column in LABELS else 1
        return pd.Series({run.number: scale * read_number(self._summaries[run.job.key], column)
                          for run in self.select(sweep, labels)}, dtype=np.float64)

    def has_battery(self, sweep: str) -> bool:
        """If so, the mean energy of all slots says nothing about the budget."""
        summaries = [self._summaries[run.job.key] for run in self.select(sweep, {})]
        # A battery from a table of sites shows only in the time of service.
        return any(float(one.get("battery", 0)) > 0 or 0 < float(one["service_time_s"])
                   < (1 - 1e-9) * float(one["slots"]) * float(one["slotLength"])
                   for one in summaries)

    def has_fleet(self, sweep: str) -> bool:
        return any(float(self._summaries[run.job.key].get("uavs", 1)) > 1
                   for run in self.select(sweep, {}))

    def tasks(self, sweep: str, labels: dict[str, str]) -> list[pd.DataFrame]:
        """Those of each run that its summary counts."""
        warm_ups = [int(self._summaries[run.job.key].get("warmUp", 0))
                    for run in self.select(sweep, labels)]
        return [table[table.slot >= first]
                for table, first in zip(self.tables(sweep, labels, "tasks.csv"), warm_ups)]

    def tables(self, sweep: str, labels: dict[str, str], name: str) -> list[pd.DataFrame]:
        return [self._store.table(run.job, name) for run in self.select(sweep, labels)]

"""Reads a study file, and refuses every mistake that can be seen without running."""

import itertools
import math
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .._base import PROGRAMS, SHIPPED
from .._simulator.flags import shapes_a_run
from .._simulator.loading import names_a_file
from .columns import OF_SERVICE, list_numeric
from .source import Source
from .worlds import Assumption, World, draw_worlds

MAX_RUNS = 1_000_000
MAX_RIVALS = 12
"""The cases of a sampled sweep, each pair of which gets a figure."""

SIZE = "minBits,maxBits"
IN_SERVICE = "uav_energy_in_service_j"
WORST = "max_uav_energy_j"
WORST_IN_SERVICE = "max_uav_energy_in_service_j"
DROPPED = "dropped_fraction"
OFFLOADED_BITS = "offloaded_bits_fraction"
PLACES = ("station_fraction", "cloud_fraction")
METRICS = {
    "mean_cost": "UD cost per slot",
    "mean_delay_s": "Mean latency (s)",
    "late_fraction": "Late tasks (%)",
    "offloaded_late_fraction": "Late among offloaded tasks (%)",
    "offload_fraction": "Offloaded tasks (%)",
    "fallback_fraction": "Tasks that fell back (%)",
    "uav_energy_j": "UAV energy (J per slot)",
    IN_SERVICE: "UAV energy (J per slot in service)",
    "uav_compute_energy_j": "Compute energy (J per slot)",
    "uav_propulsion_energy_j": "Propulsion energy (J per slot)",
    "uav_workload_cycles": "UAV workload (Gcycles per slot)",
    "service_time_s": "Service time (s)",
    WORST: "Worst UAV's energy (J per slot)",
    WORST_IN_SERVICE: "Worst UAV (J per slot in service)",
    DROPPED: "Dropped tasks (%)",
    OFFLOADED_BITS: "Offloaded bits (%)",
    "station_fraction": "Tasks computed on a base station (%)",
    "cloud_fraction": "Tasks computed in the cloud (%)",
}
LABELS = METRICS | OF_SERVICE
"""The columns that are shown in other units, or under other names, than their own."""
CHANGE = "cost_change_percent"
"""What a figure can show besides the metrics: the cost against the sweep's baseline."""
SLOT_METRICS = ("mean_cost", "uav_energy_j", "uav_workload_cycles")
TASK_KINDS = ("plan", "stages", "delays", "tail")
KINDS = ("lines", "points", "slots", *TASK_KINDS)


@dataclass(frozen=True)
class Case:
    """One combination of a sweep: its label on each axis, and all its flags."""

    sweep: str
    labels: dict[str, str]
    flags: dict[str, str]

    @property
    def name(self) -> str:
        return " ".join(f"{axis}={label}" for axis, label in self.labels.items())


@dataclass(frozen=True)
class Sweep:
    axes: dict[str, list[str]]
    cases: list[Case]
    assumptions: list[Assumption] = field(default_factory=list)
    worlds: list[World] = field(default_factory=list)
    """With any, each case runs once in each of these, and not on the study's run numbers."""

    @property
    def is_contest(self) -> bool:
        """Whether the report sets each of its cases against each other."""
        return bool(self.worlds) and len(self.cases) <= MAX_RIVALS

    @property
    def baseline(self) -> dict[str, str]:
        """What a case is compared with: the scheme OJOA, or else the first of the last list."""
        if "ojoa" in self.axes.get("scheme", []):
            return {"scheme": "ojoa"}
        return {axis: steps[0] for axis, steps in list(self.axes.items())[-1:]}


@dataclass(frozen=True)
class Figure:
    name: str
    sweep: str
    kind: str
    x: str | None
    series: str | None
    y: list[str]
    log_x: bool
    caption: str


@dataclass(frozen=True)
class Study:
    path: Path
    title: str
    program: Path
    runs: range
    sweeps: dict[str, Sweep]
    figures: list[Figure]
    claims: list[str]
    """What follows "time" and "size" in the names of each two sweeps that judge the paper."""
    files: list[str]
    """The other files that Python schemes and models need, as patterns from the study's folder."""


def _label_scheme(scheme: str) -> str:
    """In lower case, "OJOA" has the style of ojoa, and is the baseline."""
    return scheme.rpartition(":")[2] if names_a_file(scheme) else scheme.lower()


class _Reader(Source):
    def flags(self, where: str, values: dict[str, Any]) -> dict[str, str]:
        """A key such as "minBits,maxBits" sets several flags alike."""
        flags = {}
        for key, value in values.items():
            for name in map(str.strip, key.split(",")):
                if not shapes_a_run(name) or name in ("out", "RngRun", "pcap", "linkLog"):
                    self.refuse(f"{where}.{key}", "expected a flag of the model; the study itself "
                                "sets the output and the run numbers")
                flags[name] = self.scalar(f"{where}.{key}", value)
        return flags

    def axis(self, where: str, key: str, values: list[Any]) -> dict[str, dict[str, str]]:
        """The flags of each label."""
        steps = {}
        for value in values:
            if isinstance(value, dict):
                flags = self.flags(where, {k: v for k, v in value.items() if k != "label"})
                label = value.get("label", " ".join(f"{k}={v}" for k, v in flags.items()))
            else:
                flags = self.flags(where, {key: value})
                label = _label_scheme(flags[key]) if key in ("scheme", "model") else value
            steps[self.scalar(f"{where}.{key}", label)] = flags
        if not values or len(steps) < len(values):
            self.refuse(f"{where}.{key}", "expected at least one value, and none twice")
        return steps

    def number(self, where: str, value: Any) -> float:
        if type(value) not in (int, float) or not abs(value) < 1e100:
            self.refuse(where, f"found {value!r}; expected a plain number in SI units")
        return float(value)

    def assumption(self, sweep: str, key: str, value: object) -> Assumption:
        where = f"{sweep}.{key}"
        table = self.table(where, value, ("from", "to", "log", "whole", "among", "times"))
        times = table.get("times", {})
        times = {times: 1} if isinstance(times, str) else self.table(f"{where}.times", times)
        times = {name: self.number(f"{where}.times", power) for name, power in times.items()}
        whole = self.typed(f"{where}.whole", table.get("whole", key in ("uds", "uavs", "slots")),
                           bool)
        if "among" in table:
            if table.keys() & {"from", "to", "log"} or not isinstance(table["among"], list):
                self.refuse(where, "expected among with a list, or else from and to")
            for choice in table["among"] if times else []:
                self.number(f"{where}.among", choice)
            return Assumption(key, self.axis(sweep, key, table["among"]), (0, 0), False, whole,
                              times)
        self.flags(sweep, {key: 0})
        if not table.keys() >= {"from", "to"}:
            self.refuse(where, "expected from and to, or else among with a list")
        low, high = (self.number(f"{where}.{end}", table[end]) for end in ("from", "to"))
        log = self.typed(f"{where}.log", table.get("log", False), bool)
        for wrong, wanted in ((low >= high, "from below to"),
                              (log and low <= 0, "from above 0 on a log scale"),
                              (whole and (low % 1 or high % 1), "whole numbers")):
            if wrong:
                self.refuse(where, f"it goes from {low:g} to {high:g}; expected {wanted}")
        return Assumption(key, {}, (low, high), log, whole, times)

    def worlds(self, where: str, assumptions: list[Assumption], numbers: range,
               fixed: dict[str, str], swept: set[str]) -> list[World]:
        """fixed has the flags that all cases share, and swept those that the lists set."""
        known = {name: [value] for name, value in fixed.items() if name not in swept}
        for one in assumptions:
            for name in one.times:
                if not all(re.fullmatch(r"\d*\.?\d+(e[-+]?\d+)?", value) and float(value) > 0
                           for value in known.get(name, [""])):
                    self.refuse(f"{where}.{one.key}.times", f"found {name!r}; expected a flag that "
                                "is fixed, or drawn further up, as a plain number above 0")
            options = [one.get_flags(end, 1) for end in one.ends_or_choices]
            for name in {name for flags in options for name in flags}:
                if name in swept:
                    self.refuse(f"{where}.{one.key}", f"{name} is set twice; expected each flag "
                                "in one list or range")
                swept.add(name)
                known[name] = [flags.get(name, "") for flags in options]
        try:
            return draw_worlds(assumptions, numbers, fixed)
        except OverflowError:
            self.refuse(where, "a power in times is too large; expected values that flags take")

    def sweep(self, name: str, value: object, common: dict[str, str], numbers: range,
              forced: int | None) -> Sweep:
        """forced is the number of runs or worlds that the command line asks for."""
        where = f"sweeps.{name}"
        table = dict(self.table(where, value))
        worlds = table.pop("worlds", None)
        assumptions = [self.assumption(where, k, v) for k, v in table.items()
                       if isinstance(v, dict)]
        if bool(assumptions) != (worlds is not None):
            self.refuse(f"{where}.{assumptions[0].key if assumptions else 'worlds'}",
                        "expected a number of worlds together with at least one range, such as "
                        "{ from = 1, to = 2 } or { among = [1, 2] }")
        if assumptions:
            if not 1 <= self.typed(f"{where}.worlds", worlds, int) <= MAX_RUNS:
                self.refuse(f"{where}.worlds", f"expected a whole number from 1 to {MAX_RUNS}")
            self.file_name(where, name)
            numbers = range(numbers.start, numbers.start + (forced or worlds))
        fixed = self.flags(where, {k: v for k, v in table.items()
                                   if not isinstance(v, (list, dict))})
        axes = {k: self.axis(where, k, v) for k, v in table.items() if isinstance(v, list)}
        count = math.prod(map(len, axes.values()))
        if len(numbers) * count > MAX_RUNS:
            self.refuse(where, f"expected at most {MAX_RUNS} runs")
        cases = []
        for labels in itertools.product(*axes.values()):
            swept = [item for steps, label in zip(axes.values(), labels)
                     for item in steps[label].items()]
            if len(dict(swept)) < len(swept):
                self.refuse(where, "two lists set one flag; expected each flag in one")
            cases.append(Case(name, dict(zip(axes, labels)), common | fixed | dict(swept)))
        listed = {flag for steps in axes.values() for flags in steps.values() for flag in flags}
        return Sweep({key: list(steps) for key, steps in axes.items()}, cases, assumptions,
                     self.worlds(where, assumptions, numbers, common | fixed, listed)
                     if assumptions else [])

    def file_name(self, where: str, name: str) -> None:
        if not re.fullmatch(r"[A-Za-z0-9_-]{1,100}", name):
            self.refuse(where, "it names files; expected letters, digits, - and _")

    def column(self, where: str, value: object, program: Path) -> str:
        usual = [*METRICS, CHANGE]
        return self.choose(where, value, usual if value in usual
                           else dict.fromkeys([*usual, *reversed(list_numeric(program))]))

    def figure(self, name: str, value: object, sweeps: dict[str, Sweep], program: Path) -> Figure:
        where = f"figures.{name}"
        self.file_name(where, name)
        table = self.table(where, value, ("sweep", "kind", "x", "y", "log_x", "caption"))
        sweep = self.choose(f"{where}.sweep", table.get("sweep", name), sweeps)
        kind = self.choose(f"{where}.kind", table.get("kind", "lines"), KINDS)
        axes = list(sweeps[sweep].axes)
        x = None
        if kind in ("lines", "points"):
            others = [axis for axis in axes if axis != "scheme"] or axes or [""]
            x = self.choose(f"{where}.x", table.get("x", others[0]), axes)
            axes.remove(x)
        elif "x" in table:
            self.refuse(f"{where}.x", "expected x only for the kinds lines and points")
        if len(axes) > 1:
            self.refuse(where, f"{' and '.join(axes)} both vary; expected one list for the "
                        "series, besides x")
        y = table.get("y", list(SLOT_METRICS))
        y = [self.choose(f"{where}.y", metric, SLOT_METRICS) if kind == "slots"
             else self.column(f"{where}.y", metric, program)
             for metric in (y if isinstance(y, list) and y else [y])]
        return Figure(name, sweep, kind, x, axes[0] if axes else None, y,
                      self.typed(f"{where}.log_x", table.get("log_x", False), bool),
                      self.typed(f"{where}.caption", table.get("caption", ""), str))

    def claims(self, sweeps: dict[str, Sweep]) -> list[str]:
        shape = {name: sorted(sweep.axes) for name, sweep in sweeps.items()}
        endings = [name[4:] for name, axes in shape.items()
                   if name.partition("-")[0] == "time" and axes == ["scheme"]
                   and shape.get(f"size{name[4:]}") == [SIZE, "scheme"]]
        if not endings:
            self.refuse("claims", "expected the sweeps time and size of the study 'paper', or two "
                        "like them that are named time-NAME and size-NAME")
        return endings

    def study(self, runs: int | None) -> Study:
        top = self.table("", self.top, ("title", "program", "runs", "first_run", "claims",
                                        "files", "flags", "sweeps", "figures"))
        count = self.typed("runs", top.get("runs", 20), int)
        first = self.typed("first_run", top.get("first_run", 1), int)
        for key, number in (("runs", count), ("first_run", first)):
            if not 1 <= number <= MAX_RUNS:
                self.refuse(key, f"expected a whole number from 1 to {MAX_RUNS}")
        count = runs or count
        program = PROGRAMS / "uav-mec-scenario"
        if "program" in top:
            program = self.path.absolute().parent / self.scalar("program", top["program"])
            if not os.path.isfile(program) or not os.access(program, os.X_OK):
                self.refuse("program", f"{program} cannot be run; expected a path from this file")
        common = self.flags("flags", self.table("flags", top.get("flags", {})))
        sweeps = {name: self.sweep(name, value, common, range(first, first + count), runs)
                  for name, value in self.table("sweeps", top.get("sweeps", {})).items()}
        if not sweeps:
            self.refuse("sweeps", "expected at least one table [sweeps.NAME]")
        claims = self.claims(sweeps) if self.typed("claims", top.get("claims", False), bool) else []
        sizes = [f"size{ending}" for ending in claims]
        for name, sweep in sweeps.items():
            if sweep.worlds and not sweep.is_contest and name not in sizes:
                self.refuse(f"sweeps.{name}", f"its lists make {len(sweep.cases)} cases; "
                            f"expected at most {MAX_RIVALS} in sampled scenarios, where a list "
                            "may become { among = [...] }")
        figures = [self.figure(name, value, sweeps, program)
                   for name, value in self.table("figures", top.get("figures", {})).items()]
        files = top.get("files", [])
        files = [self.typed("files", name, str)
                 for name in (files if isinstance(files, list) else [files])]
        return Study(self.path, self.typed("title", top.get("title", self.path.stem), str),
                     program, range(first, first + count), sweeps, figures, claims, files)


def read_study(name: str, runs: int | None = None) -> Study:
    """name is that of a shipped study, or a path."""
    shipped = SHIPPED / f"{name}.toml"
    return _Reader(shipped if name.isidentifier() and shipped.is_file() else Path(name)).study(runs)

"""Reads a study file, and refuses every mistake that can be seen without running."""

import codecs
import itertools
import math
import os
import re
import sys
import tomllib
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from .. import PROGRAMS, InputError
from .._simulator.flags import shapes_a_run
from .._simulator.loading import names_a_file

SHIPPED = Path(__file__).resolve().parents[1] / "studies"
MAX_RUNS = 1_000_000
MAX_BYTES = 1 << 20

IN_SERVICE = "uav_energy_in_service_j"
WORST = "max_uav_energy_j"
WORST_IN_SERVICE = "max_uav_energy_in_service_j"
DROPPED = "dropped_fraction"
OFFLOADED_BITS = "offloaded_bits_fraction"
PLACES = ("station_fraction", "cloud_fraction")
METRICS = {
    "mean_cost": "UD cost per slot",
    "mean_delay_s": "Mean delay (s)",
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
    "station_fraction": "Tasks computed on a station (%)",
    "cloud_fraction": "Tasks computed in the cloud (%)",
}
CHANGE = "cost_change_percent"
"""What a figure can show besides the metrics: the cost against the sweep's baseline."""
SLOT_METRICS = ("mean_cost", "uav_energy_j", "uav_workload_cycles")
TASK_KINDS = ("plan", "stages", "delays")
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
    claims: bool
    files: list[str]
    """What Python schemes need besides their own file, as patterns from the study's folder."""


def _decode(path: Path, data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if 0 in data[:64]:
        return data.decode("utf-16-le" if data.index(0) % 2 else "utf-16-be")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        print(f"uav-mec: warning: {path} is not UTF-8 and is read as Windows-1252; if its labels "
              "come out wrong, save it as UTF-8", file=sys.stderr)
        return data.decode("cp1252")


def _label_scheme(scheme: str) -> str:
    """In lower case, "OJOA" has the style of ojoa, and is the baseline."""
    return scheme.rpartition(":")[2] if names_a_file(scheme) else scheme.lower()


class _Reader:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
            if len(data) > MAX_BYTES:
                raise InputError(f"{path}: the file is too large; expected at most 1 MiB")
            self.text = re.sub("\r\n?", "\n", _decode(path, data)).removesuffix("\x1a")
            self.top = tomllib.loads(self.text)
        except OSError as error:
            shipped = ", ".join(sorted(file.stem for file in SHIPPED.glob("*.toml")))
            raise InputError(f"{path}: {error.strerror}; expected a file or one of {shipped}")
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}: {error}; expected TOML, with plain quotes around text "
                             "and decimal points in numbers")

    def refuse(self, where: str, problem: str) -> NoReturn:
        """where is a dotted key. Its line is found by looking for its parts in turn."""
        place = 0
        for part in where.split("."):
            pattern = re.compile(rf"(?<![\w-]){re.escape(part)}[\"']?\s*[=.\]]", re.IGNORECASE)
            found = pattern.search(self.text, place)
            place = found.start() if found else place
        line = self.text.count("\n", 0, place) + 1
        raise InputError(f"{self.path}:{line}: {where}: {problem}")

    def table(self, where: str, value: object, keys: Collection[str] = ()) -> dict[str, Any]:
        """With keys, it may hold only those, in any letter case."""
        if not isinstance(value, dict):
            self.refuse(where, "expected a table")
        if not keys:
            return value
        table: dict[str, Any] = {}
        for key, item in value.items():
            if key.lower() not in keys or key.lower() in table:
                self.refuse(f"{where}.{key}".lstrip("."),
                            f"unknown or repeated key; expected one of {', '.join(keys)}")
            table[key.lower()] = item
        return table

    def choose(self, where: str, value: object, choices: Iterable[str]) -> str:
        known = list(choices)
        if not isinstance(value, str) or value not in known:
            self.refuse(where, f"found {value!r}; expected one of {', '.join(known) or 'none'}")
        return value

    def typed(self, where: str, value: Any, kind: type) -> Any:
        if type(value) is not kind:
            wanted = {str: "text in quotes", bool: "true or false", int: "a whole number"}[kind]
            self.refuse(where, f"found {value!r}; expected {wanted}")
        return value

    def scalar(self, where: str, value: object) -> str:
        if isinstance(value, bool):
            return str(int(value))
        if isinstance(value, float) and math.isfinite(value):
            return repr(value).removesuffix(".0")
        if not isinstance(value, (int, str)) or "\0" in str(value):
            self.refuse(where, f"found {value!r}; expected a number, text, true or false")
        return str(value)

    def flags(self, where: str, values: dict[str, Any]) -> dict[str, str]:
        """A key such as "minBits,maxBits" sets several flags alike."""
        flags = {}
        for key, value in values.items():
            for name in map(str.strip, key.split(",")):
                if not shapes_a_run(name) or name in ("out", "RngRun", "pcap"):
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
                label = _label_scheme(flags[key]) if key == "scheme" else value
            steps[self.scalar(f"{where}.{key}", label)] = flags
        if not values or len(steps) < len(values):
            self.refuse(f"{where}.{key}", "expected at least one value, and none twice")
        return steps

    def sweep(self, name: str, value: object, common: dict[str, str], runs: int) -> Sweep:
        where = f"sweeps.{name}"
        table = self.table(where, value)
        fixed = self.flags(where, {k: v for k, v in table.items() if not isinstance(v, list)})
        axes = {k: self.axis(where, k, v) for k, v in table.items() if isinstance(v, list)}
        if runs * math.prod(map(len, axes.values())) > MAX_RUNS:
            self.refuse(where, f"expected at most {MAX_RUNS} runs")
        cases = []
        for labels in itertools.product(*axes.values()):
            swept = [item for steps, label in zip(axes.values(), labels)
                     for item in steps[label].items()]
            if len(dict(swept)) < len(swept):
                self.refuse(where, "two lists set one flag; expected each flag in one")
            cases.append(Case(name, dict(zip(axes, labels)), common | fixed | dict(swept)))
        return Sweep({key: list(steps) for key, steps in axes.items()}, cases)

    def figure(self, name: str, value: object, sweeps: dict[str, Sweep]) -> Figure:
        where = f"figures.{name}"
        if not re.fullmatch(r"[A-Za-z0-9_-]{1,100}", name):
            self.refuse(where, "it names files; expected letters, digits, - and _")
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
        y = [self.choose(f"{where}.y", metric,
                         SLOT_METRICS if kind == "slots" else [*METRICS, CHANGE])
             for metric in (y if isinstance(y, list) and y else [y])]
        return Figure(name, sweep, kind, x, axes[0] if axes else None, y,
                      self.typed(f"{where}.log_x", table.get("log_x", False), bool),
                      self.typed(f"{where}.caption", table.get("caption", ""), str))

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
        sweeps = {name: self.sweep(name, value, common, count)
                  for name, value in self.table("sweeps", top.get("sweeps", {})).items()}
        if not sweeps:
            self.refuse("sweeps", "expected at least one table [sweeps.NAME]")
        figures = [self.figure(name, value, sweeps)
                   for name, value in self.table("figures", top.get("figures", {})).items()]
        claims = self.typed("claims", top.get("claims", False), bool)
        shape = {name: sorted(sweep.axes) for name, sweep in sweeps.items()}
        if claims and (shape.get("time"), shape.get("size")) != (["scheme"],
                                                                 ["minBits,maxBits", "scheme"]):
            self.refuse("claims", "expected the sweeps time and size of the study 'paper'")
        files = top.get("files", [])
        files = [self.typed("files", name, str)
                 for name in (files if isinstance(files, list) else [files])]
        return Study(self.path, self.typed("title", top.get("title", self.path.stem), str),
                     program, range(first, first + count), sweeps, figures, claims, files)


def read_study(name: str, runs: int | None = None) -> Study:
    """name is that of a shipped study, or a path."""
    shipped = SHIPPED / f"{name}.toml"
    return _Reader(shipped if name.isidentifier() and shipped.is_file() else Path(name)).study(runs)

"""Turns keyword arguments into the simulator's flags."""

import numbers
import os
import re
from collections.abc import Collection, Mapping, Set
from typing import Any

import numpy as np

from .._base import InputError

CONFIG_FILE = "ns3::ConfigStore::Filename"
_FILES = ("taskTrace", "mobilityTrace", "activityTrace", "sites", "buildings", "noFly", "uavTrace")
FILE_ATTRIBUTES = tuple(f"ns3::uavmec::Scenario::{name[0].upper()}{name[1:]}" for name in _FILES)
_COLUMNS = ("traceColumns", "uavColumns", "taskColumns", "siteColumns")
TEXT_FLAGS = (*_FILES, *_COLUMNS)
OUT_NAMES = ("out", "ns3::uavmec::Scenario::Out")
_SETS = ("effects", "controls")


def _is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike)) and value != ""


def names_an_input(name: str, value: Any) -> bool:
    """Whether a flag with this value has the simulator read a file."""
    if not _is_path(value):
        return False
    flag, text = name.rpartition(":")[2].lower(), os.fsdecode(value)
    if (flag, text.lower()) == ("buildings", "generated") or (
            flag in ("buildings", "nofly", "uavtrace") and text == "none"):
        return False
    return name in (*_FILES, *FILE_ATTRIBUTES, CONFIG_FILE)


def runs_nothing(name: str) -> bool:
    return name in ("check", "help", "version") or name.startswith("Print")


def names_a_model(text: str) -> bool:
    return text not in ("", "none")


def writes_files(name: str) -> bool:
    return name in (*OUT_NAMES, "pcap", "ns3::uavmec::Scenario::Pcap")


def shapes_a_run(name: str) -> bool:
    """Whether it could be the name of a flag, and is none that only prints or checks."""
    return bool(re.fullmatch(r"[\w:]+", name)) and not runs_nothing(name)


def _spell(name: str, value: object) -> str:
    if isinstance(value, (bool, np.bool_, numbers.Integral)):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, (str, os.PathLike)) and "\0" not in os.fsdecode(value):
        return os.fsdecode(value)
    if isinstance(value, np.ndarray):
        return _spell(name, value.tolist())
    if name in _COLUMNS and isinstance(value, Mapping):
        return ",".join(f"{key}={_spell(name, column)}" for key, column in value.items())
    if name in (*_SETS, "outage", "uavStarts") and isinstance(value, Collection) \
            and not isinstance(value, (str, bytes, Mapping)):
        if isinstance(value, Set) and name not in _SETS:
            raise InputError(f"{name}={value!r}: a set has no order; expected a list")
        pair = all(isinstance(item, numbers.Real) for item in value)
        return (":" if pair else ",").join(_spell(name, item) for item in value)
    raise InputError(f"{name}={value!r}: expected a number, a truth value, text or a path")


def to_arguments(flags: Mapping[str, object]) -> list[str]:
    """A flag that is None keeps its default."""
    for name in flags:
        if name.lower() in ("seed", "run", "rngrun") and name != "RngRun":
            raise InputError(f"{name}: unknown flag; expected RngRun")
        if not shapes_a_run(name):
            raise InputError(f"{name!r}: expected the name of a flag that shapes a run")
    captures = str(flags.get("pcap")).lower() not in ("none", "0", "false", "no", "off")
    if captures and flags.get("out") is None:
        raise InputError("pcap: expected out too, the folder for the captures")
    return [f"--{name}={_spell(name, value)}" for name, value in flags.items() if value is not None]


def anchor(flags: Mapping[str, Any]) -> dict[str, Any]:
    """The same flags, with paths that mean the same from any working folder."""
    def is_path(name: str, value: object) -> bool:
        own = name == "model" and value != "none"
        return names_an_input(name, value) or ((name in OUT_NAMES or own) and _is_path(value))

    return {name: os.path.join(os.getcwd(), os.fsdecode(value)) if is_path(name, value) else value
            for name, value in flags.items()}

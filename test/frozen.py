"""Reads what the releases froze, and compares it with what is there now.

Each function named *_changes returns what would break a user, in words. Additions break nobody.
"""

import csv
import dataclasses
import inspect
import io
import itertools
import math
import re
import zipfile
from pathlib import Path

RELEASES = Path(__file__).resolve().parent / "releases"
VERSIONS = ("uav_mec_version", "ns3_version")
CHANGED_LINES = {
    # Of the runs of pipeline and of a calibrated scheme, which have been improved.
    "0.2/python/user.txt": (1, 4, 5, 6, 7, 81, 82, 83, 89, 91, 93, 95, 97),
    # In these, each of a sender's simultaneous transmissions had all of its power.
    "0.1/program/output.txt": (38, 39, 40),
    "0.2/program/output.txt": (12, 13),
    "0.2/python/episodes.txt": (54, 56, 57, 58, 59, 60, 61, 63),
    "0.3/python/episodes.txt": (8,),
    "0.3/program/output.txt": (173, 179, 180, 183, 185, 448),
    "0.3/python/user.txt": (2, 4, 8, 9, 10, 12, 14, 18, 19, 20),
}


def having(pattern):
    """The paths that match in any release's folder."""
    paths = sorted(RELEASES.glob(f"*/{pattern}"))
    assert paths, f"no release has {pattern}"
    return paths


def label(path):
    return str(path.relative_to(RELEASES))


def lines(path):
    return path.read_text(encoding="utf-8").splitlines()


def read_archive(path):
    with zipfile.ZipFile(path) as archive:
        return {name: list(csv.DictReader(io.StringIO(archive.read(name).decode())))
                for name in archive.namelist() if name.endswith(".csv")}


def is_same(old, new):
    """Numbers may differ by the rounding of another processor or maths library."""
    try:
        return new == old or math.isclose(float(new), float(old), rel_tol=1e-9)
    except ValueError:
        return False


def output_changes(old, new):
    if len(new) != len(old):
        return [f"{len(old)} lines became {len(new)}"]
    return [f"line {number}: {was} became {now}"
            for number, (was, now) in enumerate(zip(old, new), 1)
            if len(was.split()) != len(now.split())
            or not all(map(is_same, was.split(), now.split()))]


def script_changes(script, new):
    """Takes a script or its output. A line that was corrected or improved keeps its name and its
    length."""
    old = lines(output := script.with_suffix(".txt"))
    for number in CHANGED_LINES.get(label(output), ()) if len(new) == len(old) else ():
        was, now = old[number - 1].split(), new[number - 1].split()
        if (was[0], len(was)) == (now[0], len(now)):
            old[number - 1] = new[number - 1]
    return output_changes(old, new)


def column_changes(old, new):
    """New columns go at the end."""
    if not old or not new:
        return []
    now = [*new[0], *[None] * len(old[0])]
    return [f"column {number}: {was} became {now[number]}"
            for number, was in enumerate(old[0]) if was != now[number]]


def table_changes(old, new, ignore=()):
    if len(new) != len(old):
        return [f"{len(old)} rows became {len(new)}"]
    return column_changes(old, new) or [
        f"row {number}, {column}: {value} became {now[column]}"
        for number, (was, now) in enumerate(zip(old, new)) for column, value in was.items()
        if column not in (*VERSIONS, *ignore) and not is_same(value, now[column])]


def run_changes(old, new, settings=()):
    """A run is its tables by their file names. These settings in its summary may differ."""
    return [f"{name}, {change}" for name, table in old.items()
            for change in table_changes(table, new.get(name, []),
                                        settings if name == "summary.csv" else ())]


def improved_run_changes(old, new):
    """A run of pipeline may get other results, but keeps its tasks, its flags and its columns."""
    def get_inputs(run):
        return {name: [dict(itertools.takewhile(lambda cell: cell[0] != first, row.items()))
                       for row in run[name]]
                for name, first in (("tasks.csv", "offload"), ("summary.csv", "tasks"))
                if name in old}

    return run_changes(get_inputs(old), get_inputs(new)) + [
        f"{name}, {change}" for name in old for change in column_changes(old[name], new[name])]


def corrected_run_changes(old, run, flags, correction):
    """Like run_changes for run(flags), where a correction has changed the numbers on purpose.

    The correction is a list of flags that restore them, or "differs: " and the reason.
    """
    new = run(flags)
    if not any(table_changes(old[name], new[name]) for name in ("tasks.csv", "slots.csv")):
        return ["it is listed as corrected, but gives the old numbers"]
    if isinstance(correction, str):
        assert re.fullmatch(r"differs: \S.*", correction), "expected 'differs: ' and the reason"
        return [f"{name}, {change}" for name in old
                for change in column_changes(old[name], new[name])]
    names = [flag.removeprefix("--").partition("=")[0] for flag in correction]
    kept = [flag for flag in flags if flag.removeprefix("--").partition("=")[0] not in names]
    return run_changes(old, run(kept + correction),
                       ["attributes" if "::" in name else name for name in names])


def name_changes(old, new):
    return [f"{name} is gone" for name in old if name not in new]


def _read_flags(usage):
    pattern = r"^ *--(\w+) +\[default: (.*?)\](?:.* from (\S+) to (\S+))?"
    return {name: (default, float(low or "-inf"), float(high or "inf"))
            for name, default, low, high in re.findall(pattern, "\n".join(usage), re.MULTILINE)}


def flag_names(usage):
    return list(_read_flags(usage))


def flag_changes(old, new):
    """Takes the lines of --help. A flag keeps its default, and its range may only grow."""
    was, now = _read_flags(old), _read_flags(new)
    assert was, "expected lines of --help"
    return name_changes(was, now) + [
        f"--{name}: the default and range {was[name]} became {now[name]}"
        for name, (default, low, high) in was.items() if name in now
        and not (is_same(default, now[name][0]) and now[name][1] <= low and high <= now[name][2])]


def _describe_call(function):
    """The parameters as they are written, without types. Those only for keywords start with *."""
    marks = {inspect.Parameter.VAR_POSITIONAL: "*...", inspect.Parameter.VAR_KEYWORD: "**"}
    return [marks.get(one.kind) or "*" * (one.kind == one.KEYWORD_ONLY) + one.name
            + "/" * (one.kind == one.POSITIONAL_ONLY)
            + ("" if one.default is one.empty else f"={one.default!r}")
            for one in inspect.signature(function).parameters.values()]


def describe(name, thing):
    """Maps the name, and each published one within it, to its parameters or to what else it is."""
    if inspect.ismodule(thing):
        members = {member: getattr(thing, member) for member in thing.__all__}
        found = {name: "module"}
    elif inspect.isclass(thing):
        package = thing.__module__.partition(".")[0]
        own = [base for base in reversed(thing.__mro__)
               if base.__module__.partition(".")[0] == package]
        members = {member: value for base in own for member, value in vars(base).items()}
        fields = ([field.name for field in dataclasses.fields(thing)]
                  if dataclasses.is_dataclass(thing) else getattr(thing, "_fields", ()))
        members |= dict.fromkeys(fields, property())
        found = {name: "class"}
        found |= {f"{name} is {base.__name__}": "base" for base in thing.__mro__[1:-1]
                  if base.__module__ == "builtins"}
        # No user can make a class that has a private field, so the order of its fields is free.
        if (fields or "__init__" in members) and not any(one.startswith("_") for one in fields):
            found[f"{name}()"] = _describe_call(thing if fields else thing.__init__)
    elif callable(thing):
        return {name: _describe_call(thing)}
    else:
        return {name: repr(thing) if isinstance(thing, (str, int, float, tuple)) else "value"}
    for member, value in members.items():
        if not member.startswith("_"):
            found |= describe(f"{name}.{member}", value)
    return found


def _takes_old_calls(old, new):
    by_position = [one for one in old if not one.startswith("*")]
    return (new[:len(by_position)] == by_position and set(old) <= set(new)
            and all("=" in one or one in ("*...", "**") for one in new if one not in old))


def python_changes(old, new):
    """Takes two results of describe. A new parameter goes at the end, and has a default."""
    return name_changes(old, new) + [
        f"{name}: {was} became {new[name]}" for name, was in old.items() if name in new
        and not (_takes_old_calls(was, new[name])
                 if isinstance(was, list) and isinstance(new[name], list) else was == new[name])]

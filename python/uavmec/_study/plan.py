"""Turns a study into jobs, and into the bundle of files that they need."""

import glob
import hashlib
import os
import re
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from .. import InputError
from .._simulator.flags import CONFIG_FILE, FILE_ATTRIBUTES, names_a_model, names_an_input
from .._simulator.loading import names_a_file, split_class
from .definition import TASK_KINDS, Case, Study
from .job import Bundle, Job

MAX_INPUT_BYTES = 256 << 20


@dataclass(frozen=True)
class Run:
    case: Case
    number: int
    job: Job
    command: str
    """What a user would type to repeat it."""


def _program_files(program: Path) -> dict[str, bytes]:
    """The program, ns-3's libraries, and any other that the system does not supply."""
    files = {"program": program.read_bytes()}
    listing = subprocess.run(["ldd", str(program.resolve())], capture_output=True,
                             text=True).stdout
    for name, path in re.findall(r"^\s*(\S+) => (/.*) \(0x", listing, re.MULTILINE):
        if "ns3" in name or not path.startswith(("/lib", "/usr/lib")):
            files[f"lib/{name}"] = Path(path).read_bytes()
    return files


def _read_input(study: Study, flag: str, path: Path) -> bytes:
    try:
        with open(path, "rb") as file:
            content = file.read(MAX_INPUT_BYTES + 1)
    except OSError as error:
        raise InputError(f"{study.path}: {flag}: {path}: {error.strerror}; expected a readable "
                         "file, named from the study file's folder")
    if len(content) > MAX_INPUT_BYTES:
        raise InputError(f"{path}: the file is too large; expected at most 256 MiB")
    return content


def _check_config_file(path: Path, content: bytes) -> None:
    """A file that another names would not travel with the run, nor be seen to change."""
    text = re.sub(r"<!--.*?-->|^\s*#[^\n]*", "", content.decode(errors="replace"),
                  flags=re.DOTALL | re.MULTILINE)
    for name in FILE_ATTRIBUTES:
        if re.search(rf"""{name}(["']\s+value=|\s+)["'][^"']""", text):
            raise InputError(f"{path}: {name} names a file; expected that among the study's flags")


def _digest(files: dict[str, bytes]) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for name in sorted(files)
                                   for part in (os.fsencode(name), files[name]))).hexdigest()


def _python_files(study: Study,
                  classes: dict[str, Path]) -> tuple[dict[str, bytes], dict[str, str]]:
    """This package, the flags' files and the study's others; and where the flags' then are."""
    folder = glob.escape(str(study.path.absolute().parent))
    paths = {path: flag for flag, path in classes.items()}
    for pattern in study.files:
        found = [Path(os.path.normpath(name))
                 for name in glob.glob(os.path.join(folder, pattern), recursive=True)
                 if os.path.isfile(name)]
        if not found:
            raise InputError(f"{study.path}: files: {pattern} matches no file; expected a path or "
                             "a pattern from the study file's folder")
        paths = dict.fromkeys(found, "files") | paths
    top = os.path.commonpath([path.parent for path in paths])
    own = {str(path.relative_to(top)): _read_input(study, flag, path)
           for path, flag in paths.items()}
    source = Path(__file__).parents[1]
    package = {f"python/uavmec/{path.relative_to(source)}": path.read_bytes()
               for path in source.rglob("*.py")}
    package["python/uavmec/bin/uav-mec-scenario"] = study.program.read_bytes()
    # The folder's name is among a run's arguments, so a change to any of these makes a new run.
    home = f"schemes/{_digest(own | package)[:16]}"
    return (package | {f"{home}/{name}": content for name, content in own.items()},
            {flag: f"{home}/{path.relative_to(top)}" for flag, path in classes.items()})


def _list_settings(study: Study) -> Iterator[tuple[Case, dict[str, str], Sequence[int]]]:
    """Each case with its flags and run numbers. In sampled worlds it comes once for each."""
    for sweep in study.sweeps.values():
        for world in sweep.worlds:
            yield from ((case, case.flags | world.flags, [world.number]) for case in sweep.cases)
        if not sweep.worlds:
            yield from ((case, case.flags, study.runs) for case in sweep.cases)


class Planner:
    """It reads each file once, so that runs which are planned later have the same inputs."""

    def __init__(self, study: Study) -> None:
        self._study = study
        self._files = _program_files(study.program)
        self._build = _digest(self._files)
        self._bundled: dict[Path, str] = {}
        self._classes: dict[tuple[tuple[str, Path], ...], dict[str, str]] = {}
        """Where the files of a scheme and a model are in the bundle, by where they come from."""

    @property
    def bundle(self) -> Bundle:
        """What the runs that have been planned need."""
        return Bundle(dict(self._files))

    def plan_study(self) -> list[Run]:
        with_tasks = {figure.sweep for figure in self._study.figures if figure.kind in TASK_KINDS}
        return [run for case, flags, numbers in _list_settings(self._study)
                for run in self.plan(case, flags, numbers, case.sweep in with_tasks)]

    def plan(self, case: Case, flags: dict[str, str], numbers: Sequence[int],
             keep_tasks: bool = False) -> list[Run]:
        study, bundled = self._study, self._bundled
        typed, sent = dict(flags), dict(flags)
        if flags.get("ns3::ConfigStore::Mode", "").lower() == "save":
            raise InputError(f"{study.path}: ns3::ConfigStore::Mode: a study's runs save no "
                             "settings; expected Load")
        for flag in (flag for flag in flags if names_an_input(flag, flags[flag])):
            path = study.path.absolute().parent / flags[flag]
            if path not in bundled:
                content = _read_input(study, flag, path)
                if flag == CONFIG_FILE:
                    _check_config_file(path, content)
                bundled[path] = f"inputs/{hashlib.sha256(content).hexdigest()[:16]}/{path.name}"
                self._files[bundled[path]] = content
            typed[flag], sent[flag] = str(path), bundled[path]
        named = {flag: split_class(flag, flags[flag]) for flag in ("scheme", "model")
                 if names_a_file(flags.get(flag, ""))
                 or flag == "model" and names_a_model(flags.get(flag, ""))}
        paths = {flag: Path(os.path.abspath(study.path.parent / file))
                 for flag, (file, _) in named.items()}
        in_python, key = bool(named), tuple(paths.items())
        if in_python and key not in self._classes:
            needed, self._classes[key] = _python_files(study, paths)
            self._files |= needed
        for flag, (_, name) in named.items():
            typed[flag], sent[flag] = f"{paths[flag]}:{name}", f"{self._classes[key][flag]}:{name}"
        command = ["uav-mec", "run"] if in_python else [str(study.program)]
        return [Run(case, number, Job(self._build, _arguments(sent, number), keep_tasks, in_python),
                    shlex.join([*command, *_arguments(typed, number)])) for number in numbers]


def _arguments(flags: dict[str, str], number: int) -> tuple[str, ...]:
    return (*(f"--{name}={value}" for name, value in sorted(flags.items())), f"--RngRun={number}")

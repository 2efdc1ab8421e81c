"""The command "run": the C++ program itself, unless the scheme or the model is a Python class."""

import os
import subprocess

from .flags import OUT_NAMES, names_a_model, runs_nothing
from .loading import load, names_a_file
from .._run import drive, role_of
from .worker import Role, Worker, explain_failure, find_program


def run_command(arguments: list[str]) -> int:
    program = find_program()
    # The loader's own message would not say what to install.
    probe = subprocess.run([program, "--version"], capture_output=True, text=True, errors="replace")
    if probe.returncode != 0:
        raise explain_failure(probe.returncode, probe.stderr)
    flags = {name.lstrip("-"): value
             for name, _, value in (argument.partition("=") for argument in arguments)}
    in_python = names_a_file(flags.get("scheme", "")) or names_a_model(flags.get("model", ""))
    if not in_python or any(map(runs_nothing, set(flags) - {"check"})):
        os.execv(program, [program, *arguments])
    scheme, model = load(flags.get("scheme", ""), flags.get("model"))
    own = None if isinstance(scheme, str) else scheme
    arguments = arguments + ["--out=results"] * flags.keys().isdisjoint(OUT_NAMES)
    with Worker(Role() if own is None else role_of(own), arguments, console=True,
                model=model) as worker:
        drive(worker, own)
    return 0

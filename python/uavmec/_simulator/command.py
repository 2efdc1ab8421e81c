"""The command "run": the C++ program itself, unless the scheme is a Python class."""

import os
import subprocess

from .flags import runs_nothing
from .loading import load_scheme, names_a_file
from .._run import drive, role_of
from .worker import Worker, explain_failure, find_program


def run_command(arguments: list[str]) -> int:
    program = find_program()
    # The loader's own message would not say what to install.
    probe = subprocess.run([program, "--version"], capture_output=True, text=True, errors="replace")
    if probe.returncode != 0:
        raise explain_failure(probe.returncode, probe.stderr)
    flags = {name.lstrip("-"): value
             for name, _, value in (argument.partition("=") for argument in arguments)}
    if not names_a_file(flags.get("scheme", "")) or any(map(runs_nothing, set(flags) - {"check"})):
        os.execv(program, [program, *arguments])
    scheme = load_scheme(flags["scheme"])
    arguments = arguments + ["--out=results"] * ("out" not in flags)
    with Worker(role_of(scheme), arguments, console=True) as worker:
        drive(worker, scheme)
    return 0

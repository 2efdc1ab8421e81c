"""The command line of the package, which ./uav-mec calls too."""

import argparse
import os
import sys
import traceback
from pathlib import Path
from typing import NoReturn

from ._base import ERROR, InputError, SimulationError, list_shipped
from ._simulator.command import run_command


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def _count(text: str) -> int:
    if not text.isascii() or not text.isdigit() or not 1 <= int(text) <= 100000:
        raise argparse.ArgumentTypeError(f"{text!r}; expected a whole number from 1 to 100000")
    return int(text)


def _parse() -> argparse.Namespace:
    parser = _Parser(prog="uav-mec")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run", help="simulate one scenario; run --help lists the flags")
    study = commands.add_parser("study", help="run a sweep and draw its figures",
                                description="Run a sweep and draw its figures.")
    study.add_argument("study", metavar="NAME|FILE",
                       help=f"a TOML file, or one of {list_shipped()}")
    study.add_argument("--runs", type=_count, metavar="N",
                       help="runs of each case, and scenarios of each sampled sweep")
    study.add_argument("--out", type=Path, metavar="DIR", help="default: studies/NAME")
    study.add_argument("--jobs", type=_count, metavar="N", default=len(os.sched_getaffinity(0)),
                       help="local runs at a time; default: all cores")
    study.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler to run on")
    report = commands.add_parser("report", help="make a page that replays a run",
                                 description="Make the page of one run.")
    report.add_argument("folder", type=Path, metavar="DIR")
    return parser.parse_args()


def main() -> int:
    # The libraries take a second to load, which --help and a mistyped flag need not wait for.
    try:
        if sys.argv[1:2] == ["run"]:
            return run_command(sys.argv[2:])
        arguments = _parse()
        if arguments.command == "study":
            from ._study.study import run_study
            return run_study(arguments.study, arguments.runs, arguments.out, arguments.jobs,
                             arguments.scheduler)
        from ._report.run_page import write_run_page
        print(f"Wrote {write_run_page(arguments.folder)}")
        return 0
    except (InputError, SimulationError, OSError) as error:
        if isinstance(error, OSError) and sys.argv[1] == "run":
            raise  # It may come from the user's scheme, whose author needs the traceback.
        if error.__cause__ and sys.argv[1] == "run":
            traceback.print_exception(error.__cause__)  # It comes from the user's model.
        print(ERROR + " ".join(str(error).splitlines()), file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except KeyboardInterrupt:
        hint = "; a study resumes with the same command" if sys.argv[1:2] == ["study"] else ""
        print(f"uav-mec: stopped{hint}", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())

"""Runs a study from its file to its report."""

import math
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from .._base import ERROR, WARNING, InputError
from .contest import Contest
from .definition import Case, Study, read_study
from .doubts import list_doubts
from .inquiry import settle
from .interventions import Reading
from .job import Job
from .plan import Planner, Run
from .results import Results, read_number
from .runner import Runner
from .store import open_store
from .worlds import World
from .._report.finding import explain
from .._report.study_page import write_study


def _check_ranges(study: Study, bundle: Path) -> None:
    """Has the program read the ends of each range, one flag at a time."""
    for name, sweep in study.sweeps.items():
        for one in sweep.assumptions:
            settings = [one.get_flags(end, 1) for end in one.ends_or_choices]
            if one.times:
                flag = next(iter(settings[0]))
                drawn = sorted((world.flags[flag] for world in sweep.worlds), key=float)
                settings = [{flag: drawn[0]}, {flag: drawn[-1]}]
            for flags in settings:
                job = Job("", tuple(f"--{flag}={value}" for flag, value in flags.items()), False)
                succeeded, message = job.call(bundle, "--version")
                if not succeeded:
                    raise InputError(f"{study.path}: sweeps.{name}.{one.key}: "
                                     + message.removeprefix(ERROR))


def _check_case(runs: list[Run], bundle: Path) -> tuple[bool, str]:
    """It passes if any of its runs does."""
    outcomes = (run.job.call(bundle, "--check") for run in runs)
    first = next(outcomes)
    return first if first[0] else next((outcome for outcome in outcomes if outcome[0]), first)


def _show(warning: str, cases: list[str], runs: list[Run]) -> None:
    """A setting may change nothing in one case, and much in another."""
    total = len({(run.case.sweep, run.case.name) for run in runs})
    some = " changes nothing" in warning and len(cases) < total
    print(warning + f" (in {len(cases)} of {total} cases, such as {cases[0]})" * some,
          file=sys.stderr)


def _check(study: Study, runs: list[Run], bundle: Path, workers: int) -> list[str]:
    """Has the program check the flags and files of every case, and shows each warning once."""
    _check_ranges(study, bundle)
    # Some sampled worlds may be refused, but a case that all of the first ones refuse is a mistake.
    cases: dict[tuple[str, str], list[Run]] = {}
    for run in runs:
        if run.number < study.runs[0] + (32 if study.sweeps[run.case.sweep].worlds else 1):
            cases.setdefault((run.case.sweep, run.case.name), []).append(run)
    warnings: dict[str, list[str]] = {}
    with ThreadPoolExecutor(workers) as pool:
        checks = [pool.submit(_check_case, firsts, bundle) for firsts in cases.values()]
        for (run, *_), check in zip(cases.values(), checks):
            succeeded, message = check.result()
            for line in message.splitlines():
                warnings.setdefault(line, []).append(f"{run.case.sweep}: {run.case.name}")
            if not succeeded:
                if run.job.in_python and "Traceback" in message:
                    message = (f"{message.splitlines()[-1]}; if the scheme needs other files, name "
                               f"them in files; {run.command} shows the traceback")
                raise InputError(f"{study.path}: sweeps.{run.case.sweep} {run.case.name}: "
                                 + message.removeprefix(ERROR))
    for warning, names in warnings.items():
        _show(warning, names, runs)
    return list(warnings)


def _list_refusals(study: Study, runs: list[Run],
                   runner: Runner) -> dict[str, list[tuple[int, str, str]]]:
    """By sweep, each refused run's world, message and command. It warns of them."""
    refusals: dict[str, list[tuple[int, str, str]]] = {}
    for run in runs:
        if run.job.key in runner.refused and study.sweeps[run.case.sweep].worlds:
            refusals.setdefault(run.case.sweep, []).append(
                (run.number, runner.messages[run.job.key].removeprefix(ERROR), run.command))
    for sweep, refused in refusals.items():
        print(f"{WARNING}the program refused {len({row[0] for row in refused})} of "
              f"the {len(study.sweeps[sweep].worlds)} sampled scenarios of {sweep}, which the "
              f"report lists; the first is {refused[0][0]}: {refused[0][1]}", file=sys.stderr)
    return refusals


def _measure(planner: Planner, runner: Runner, wanted: list[tuple[Case, World]]) -> list[Reading]:
    """Runs moved worlds. They are stored like any run, but are no part of the study's results."""
    runs = [run for case, world in wanted
            for run in planner.plan(case, case.flags | world.flags, [world.number])]
    runner.make(list({run.job.key: run for run in runs}.values()),
                {run.case.sweep for run in runs}, "intervention runs")
    return [Reading(math.nan, run.command, runner.messages[run.job.key].removeprefix(ERROR))
            if run.job.key in runner.messages else
            Reading(read_number(runner.store.summary(run.job), "mean_cost"), run.command,
                    " ".join(runner.store.warnings(run.job))) for run in runs]


def run_study(name: str, count: int | None, out: Path | None, workers: int,
              scheduler: str | None) -> int:
    study = read_study(name, count)
    planner = Planner(study)
    runs = planner.plan_study()
    out = out or Path("studies", study.path.stem)
    with open_store(out) as store:
        runner = Runner(store, planner.bundle, workers, scheduler)
        shown = _check(study, runs, runner.copy, workers)
        runner.make(runs, {name for name, sweep in study.sweeps.items() if sweep.worlds})
        refusals = _list_refusals(study, runs, runner)
        finished = [run for run in runs if run.job.key not in runner.messages]
        if not finished:
            return 1
        results = Results(finished, store)
        for warning, names in results.warnings().items():
            if warning not in shown:
                _show(warning, names, runs)
        for doubt in (one for figure in study.figures
                      for one in list_doubts(figure, study, results)):
            print(WARNING + doubt, file=sys.stderr)
        contests = [Contest(name, sweep, results) for name, sweep in study.sweeps.items()
                    if sweep.is_contest]
        settle([one for contest in contests for one in contest.inquiries],
               partial(_measure, planner, runner))
        failures = runner.failures
        written = write_study(study, results, contests, failures, refusals, store.folder)
    for contest in contests:
        for inquiry in (one for one in contest.inquiries if one.trials):
            print(f"{contest.name}: {explain(contest, inquiry)}")
    print(f"Wrote {', '.join(written)} and report.html to {out}"
          + (f"; {len(failures)} runs FAILED" if failures else ""))
    return 1 if failures else 0

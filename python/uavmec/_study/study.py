"""Runs a study from its file to its report."""

import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from tqdm import tqdm

from .._base import ERROR, WARNING, InputError
from .definition import Study, read_study
from .job import Job, Outcome
from .plan import Run, plan_runs
from .results import Results
from .store import Store, open_store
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


def _check(study: Study, runs: list[Run], bundle: Path, workers: int) -> list[str]:
    """Has the program check the flags and files of every case, and shows each warning once."""
    _check_ranges(study, bundle)
    # Some sampled worlds may be refused, but a case that all of the first ones refuse is a mistake.
    cases: dict[tuple[str, str], list[Run]] = {}
    for run in runs:
        if run.number < study.runs[0] + (32 if study.sweeps[run.case.sweep].worlds else 1):
            cases.setdefault((run.case.sweep, run.case.name), []).append(run)
    warnings: list[str] = []
    with ThreadPoolExecutor(workers) as pool:
        checks = [pool.submit(_check_case, firsts, bundle) for firsts in cases.values()]
        for (run, *_), check in zip(cases.values(), checks):
            succeeded, message = check.result()
            warnings += message.splitlines()
            if not succeeded:
                if run.job.in_python and "Traceback" in message:
                    message = (f"{message.splitlines()[-1]}; if the scheme needs other files, name "
                               f"them in files; {run.command} shows the traceback")
                raise InputError(f"{study.path}: sweeps.{run.case.sweep} {run.case.name}: "
                                 + message.removeprefix(ERROR))
    for warning in dict.fromkeys(warnings):
        print(warning, file=sys.stderr)
    return warnings


def _run_locally(jobs: list[Job], bundle: Path, workers: int) -> Iterator[tuple[Job, Outcome]]:
    pool = ThreadPoolExecutor(workers)
    try:
        futures = {pool.submit(job.run, bundle): job for job in jobs}
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _collect(outcomes: Iterator[tuple[Job, Outcome]], store: Store, total: int,
             done: int) -> dict[str, str]:
    """Stores each run as it ends. Returns the messages of the failed ones, by key."""
    failures = {}
    # On a terminal the bar moves; in a log it is a line every half minute.
    for job, outcome in tqdm(outcomes, total=total, initial=done, unit="run",
                             mininterval=0.1 if sys.stderr.isatty() else 30, maxinterval=30):
        if outcome.archive is None:
            failures[job.key] = outcome.message
        else:
            store.put(job, outcome.archive)
    return failures


def run_study(name: str, count: int | None, out: Path | None, workers: int,
              scheduler: str | None) -> int:
    study = read_study(name, count)
    runs, bundle = plan_runs(study)
    # Sweeps may share a run. It is made once, with its tasks if any of them wants those.
    jobs = {run.job.key: run.job for run in sorted(runs, key=lambda run: run.job.keep_tasks)}
    out = out or Path("studies", study.path.stem)
    with open_store(out) as store:
        # Runs use a copy of the program, so that a build in the meantime cannot mix in.
        store.work.mkdir(exist_ok=True)
        copy = Path(tempfile.mkdtemp(dir=store.work))
        bundle.unpack(copy)
        shown = _check(study, runs, copy, workers)
        todo = [job for job in jobs.values() if not store.has(job)]
        print(f"{len(jobs)} runs: {len(jobs) - len(todo)} done before, {len(todo)} to do",
              flush=True)
        if scheduler and todo:
            try:
                from .cluster import run_on_cluster
            except ModuleNotFoundError as error:
                raise InputError(f"--scheduler needs Dask, and there is no module {error.name}; "
                                 "expected the package's extra 'cluster' to be installed") from None
            outcomes = run_on_cluster(scheduler, todo, bundle)
        else:
            outcomes = _run_locally(todo, copy, workers)
        messages = _collect(outcomes, store, len(jobs), len(jobs) - len(todo))

        refusals: dict[str, list[tuple[int, str, str]]] = {}
        failures = []
        for run in (run for run in runs if run.job.key in messages):
            message = messages[run.job.key]
            # A world whose flags do not go together is a finding, and no failure.
            if study.sweeps[run.case.sweep].worlds and not run.job.call(copy, "--check")[0]:
                refusals.setdefault(run.case.sweep, []).append(
                    (run.number, message.removeprefix(ERROR), run.command))
            else:
                failures.append((run.command, message))
        for sweep, refused in refusals.items():
            print(f"{WARNING}the program refused {len({row[0] for row in refused})} of "
                  f"the {len(study.sweeps[sweep].worlds)} worlds of {sweep}, which the report "
                  f"lists; the first is {refused[0][0]}: {refused[0][1]}", file=sys.stderr)
        for command, message in failures:
            print(f"failed: {command}\n  {message}", file=sys.stderr)
        finished = [run for run in runs if run.job.key not in messages]
        if not finished:
            return 1
        results = Results(finished, store)
        for warning in results.warnings():
            if warning not in shown:
                print(warning, file=sys.stderr)
        written = write_study(study, results, failures, refusals, store.folder)
    print(f"Wrote {', '.join(written)} and report.html to {out}"
          + (f"; {len(failures)} runs FAILED" if failures else ""))
    return 1 if failures else 0

"""Makes the runs that a study's folder lacks, on this machine or on a cluster."""

import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from tqdm import tqdm

from .._base import InputError
from .job import Bundle, Job, Outcome
from .plan import Run
from .store import Store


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


class Runner:
    def __init__(self, store: Store, bundle: Bundle, workers: int, scheduler: str | None) -> None:
        self.store = store
        self._bundle, self._workers, self._scheduler = bundle, workers, scheduler
        # Runs use a copy of the program, so that a build in the meantime cannot mix in.
        store.work.mkdir(exist_ok=True)
        self.copy = Path(tempfile.mkdtemp(dir=store.work))
        bundle.unpack(self.copy)
        self.messages: dict[str, str] = {}
        """Why each job that gave no result gave none, by key."""
        self.refused: set[str] = set()
        """The keys of those among them that are sampled worlds whose flags do not go together."""
        self.failures: list[tuple[str, str]] = []
        """The command and the message of each of the others."""

    def _start(self, jobs: list[Job]) -> Iterator[tuple[Job, Outcome]]:
        if not (self._scheduler and jobs):
            return _run_locally(jobs, self.copy, self._workers)
        try:
            from .cluster import run_on_cluster
        except ModuleNotFoundError as error:
            raise InputError(f"--scheduler needs Dask, and there is no module {error.name}; "
                             "expected the package's extra 'cluster' to be installed") from None
        return run_on_cluster(self._scheduler, jobs, self._bundle)

    def make(self, runs: list[Run], sampled: set[str], what: str = "runs") -> None:
        """sampled names the sweeps in which a refusal is a finding, and no failure."""
        runs = [run for run in runs if run.job.key not in self.messages]
        # Sweeps may share a run. It is made once, with its tasks if any of them wants those.
        jobs = {run.job.key: run.job for run in sorted(runs, key=lambda run: run.job.keep_tasks)}
        todo = [job for job in jobs.values() if not self.store.has(job)]
        done = len(jobs) - len(todo)
        print(f"{len(jobs)} {what}: {done} done before, {len(todo)} to do", flush=True)
        self.messages |= _collect(self._start(todo), self.store, len(jobs), done)
        for run in (run for run in runs if run.job.key in self.messages):
            if run.case.sweep in sampled and not run.job.call(self.copy, "--check")[0]:
                self.refused.add(run.job.key)
            else:
                self.failures.append((run.command, self.messages[run.job.key]))
                print(f"failed: {run.command}\n  {self.messages[run.job.key]}", file=sys.stderr)

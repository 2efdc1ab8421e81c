"""The folder of a study. Each finished run is one archive, named by all that decides its result."""

import csv
import fcntl
import io
import os
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pandas as pd

from .. import InputError
from .job import Job


def write_whole(path: Path, content: bytes) -> None:
    """After a kill or a full disk, the path holds its old content or all of the new."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.work = folder / ".work"

    def _path(self, job: Job) -> Path:
        return self.folder / "runs" / f"{job.key}.zip"

    def has(self, job: Job) -> bool:
        try:
            with zipfile.ZipFile(self._path(job)) as archive:
                wanted = "tasks.csv" if job.keep_tasks else "slots.csv"
                return wanted in archive.namelist() and archive.testzip() is None
        except Exception:  # A damaged archive fails in many ways, and is run again.
            return False

    def put(self, job: Job, archive: bytes) -> None:
        write_whole(self._path(job), archive)

    def _read(self, job: Job, name: str) -> io.StringIO:
        with zipfile.ZipFile(self._path(job)) as archive:
            return io.StringIO(archive.read(name).decode(errors="replace"), newline="")

    def summary(self, job: Job) -> dict[str, str]:
        """As text, so that results.csv has the very digits of the run."""
        return next(csv.DictReader(self._read(job, "summary.csv")))

    def warnings(self, job: Job) -> list[str]:
        try:
            return self._read(job, "warnings.txt").read().splitlines()
        except KeyError:
            return []

    def table(self, job: Job, name: str) -> pd.DataFrame:
        return pd.read_csv(self._read(job, name), dtype={"ud_id": str})


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    store = Store(folder.absolute())
    try:
        (folder / "runs").mkdir(parents=True, exist_ok=True)
        lock = os.open(folder, os.O_RDONLY)
    except OSError as error:
        raise InputError(f"--out={folder}: {error.strerror}; expected a writable folder")
    try:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"--out={folder}: another study is using it; expected a free folder")
        except OSError:
            pass  # Some cluster file systems have no locks.
        shutil.rmtree(store.work, ignore_errors=True)
        try:
            yield store
        finally:
            shutil.rmtree(store.work, ignore_errors=True)
    finally:
        os.close(lock)

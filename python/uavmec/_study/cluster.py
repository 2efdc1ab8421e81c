"""Runs jobs on a Dask cluster. Programs, inputs and results all travel through Dask."""

import asyncio
import logging
import shutil
import uuid
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle
import distributed

from .. import InputError
from . import job as job_module
from .job import Bundle, Job, Outcome


def _is_connected(client: distributed.Client) -> bool:
    try:
        return bool(client.status == "running" and client.nthreads() is not None)
    except (Exception, asyncio.CancelledError):
        return False


def run_on_cluster(address: str, jobs: list[Job], bundle: Bundle) -> Iterator[tuple[Job, Outcome]]:
    # Workers need not have this package: its classes, and the two local ones, go by value.
    cloudpickle.register_pickle_by_value(job_module)
    name = f"uav-mec-{uuid.uuid4().hex}"

    class Unpacker(distributed.WorkerPlugin):
        """The scheduler also gives it to workers that join or restart later."""

        def setup(self, worker: Any) -> None:
            bundle.unpack(Path(worker.local_directory, name))

        def teardown(self, worker: Any) -> None:
            shutil.rmtree(Path(worker.local_directory, name), ignore_errors=True)

    def make_task(job: Job) -> Any:
        def task() -> tuple[bytes | None, str]:
            outcome = job.run(Path(distributed.get_worker().local_directory, name))
            return outcome.archive, outcome.message
        return task

    # Dask logs a traceback for each thing that a lost scheduler breaks, under the names of other
    # packages too, and even after it has closed. One line is said below.
    logging.disable()
    try:
        client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"--scheduler={address}: {error}; expected a running Dask scheduler, "
                         "such as tcp://HOST:8786")
    lost = ConnectionError(f"--scheduler={address}: the scheduler was lost; the finished runs are "
                           "kept, and the same command resumes")
    try:
        # Newer releases of Dask have only the first of these calls, and older ones only the second.
        register = getattr(client, "register_plugin" if hasattr(client, "register_plugin")
                           else "register_worker_plugin")
        register(Unpacker(), name=name)
        by_key = {f"{name}-{job.key}": job for job in jobs}
        futures = (client.submit(make_task(job), key=key) for key, job in by_key.items())
        for future in distributed.as_completed(futures):
            try:
                outcome = Outcome(*future.result())
            except (Exception, asyncio.CancelledError) as error:
                if not _is_connected(client):
                    raise
                outcome = Outcome(None, f"Dask could not run it: {error!r}")
            yield by_key[future.key], outcome
    except (Exception, asyncio.CancelledError):
        if _is_connected(client):
            raise
        raise lost from None
    finally:
        with suppress(Exception):
            if client.status == "running":
                client.unregister_worker_plugin(name)
                logging.disable(logging.NOTSET)
        with suppress(Exception):
            client.close(timeout=5)

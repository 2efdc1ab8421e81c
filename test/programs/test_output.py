"""A run that fails, is stopped or is killed leaves the earlier results whole."""

import os
import pty
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import BIN, FILES, contents, scenario


@pytest.fixture
def earlier():
    scenario("--slots=2")
    return contents()


@pytest.fixture
def start():
    """Starts a long run, and returns once it has written something."""
    started = []

    def begin(**options):
        started.append(subprocess.Popen([BIN / "uav-mec-scenario", "--slots=1000000"], **options))
        staged = Path("results/.uav-mec-partial/tasks.csv.partial")
        while started[-1].poll() is None and not (staged.exists() and staged.stat().st_size):
            time.sleep(0.02)
        return started[-1]

    yield begin
    for process in started:
        process.kill()
        process.wait()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_cleanly(earlier, start, number):
    process = start()
    process.send_signal(number)
    assert process.wait(60) == 128 + number
    assert contents() == earlier and sorted(os.listdir("results")) == sorted(FILES)


def test_a_kill_leaves_nothing_that_looks_complete(earlier, start):
    process = start()
    assert "no other run" in scenario(status=2).stderr
    process.kill()
    process.wait()
    assert contents() == earlier and len(list(Path("results").rglob("*.csv"))) == len(FILES)
    scenario("--slots=1")
    assert sorted(os.listdir("results")) == sorted(FILES)


def test_a_kill_amid_the_renaming_is_undone(earlier):
    Path("results/.uav-mec-previous").mkdir()
    for name in FILES:
        Path("results", name).rename(Path("results/.uav-mec-previous", name))
    Path("results/tasks.csv").write_text("of the killed run")
    scenario("--slotLength=0.01", "--effects=signalling", status=2)
    assert contents() == earlier


@pytest.mark.parametrize("flag", ["--slots=80", "--pcap=1"])
def test_a_full_disk(earlier, flag):
    done = scenario("--slots=2", flag, status=1,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000)))
    assert "cannot write" in done.stderr and done.stderr.count("\n") == 1
    assert contents() == earlier and sorted(os.listdir("results")) == sorted(FILES)


def test_progress_shows_on_a_terminal(start):
    master, terminal = pty.openpty()
    start(stderr=terminal)
    os.close(terminal)
    seen = b""
    while b"%" not in seen:
        seen += os.read(master, 100)
    os.close(master)
    assert b"of 1000000" in seen

"""The columns of summary.csv that a figure can show, and what may mislead in them."""

import csv
import functools
import subprocess
import tempfile
from pathlib import Path

PERCENTILES = {"p50_delay_s": 50, "p95_delay_s": 95, "p99_delay_s": 99}
OF_SERVICE = {
    "p50_delay_s": "Median latency (s)",
    "p95_delay_s": "95th percentile of latency (s)",
    "p99_delay_s": "99th percentile of latency (s)",
    "throughput_bps": "Throughput (Mb/s)",
    "fairness": "Jain's index of the UDs' latencies",
    "max_ud_delay_s": "Worst UD's mean latency (s)",
}
OF_DELAY = ("mean_delay_s", *PERCENTILES, "fairness", "max_ud_delay_s")
"""These count a dropped task as one that ended at its deadline, or not at all."""

LEAST_BEYOND = 10
"""The tasks that must lie above a percentile for it to be more than the few largest delays."""


def count_needed(column: str) -> int:
    return LEAST_BEYOND * 100 // (100 - PERCENTILES[column])


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


@functools.cache
def list_numeric(program: Path) -> list[str]:
    """Those that this program writes, from a run of one task."""
    with tempfile.TemporaryDirectory() as out:
        try:
            subprocess.run([program, "--uds=1", "--slots=1", "--fidelity=analytic", f"--out={out}"],
                           stdin=subprocess.DEVNULL, capture_output=True)
            with open(Path(out, "summary.csv"), newline="", encoding="utf-8") as file:
                row: dict[str, str] = next(csv.DictReader(file), {})
        except OSError:
            return []
    return [name for name, text in row.items() if _is_number(text) and "_version" not in name]

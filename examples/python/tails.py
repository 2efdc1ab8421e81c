"""Compares pipeline's tail and its worst-served UDs with the baselines', scenario by scenario.

Run the study tails first, and give its folder.
"""

import sys
import zipfile
from pathlib import Path

import pandas as pd

FIGURES = ["mean_delay_s", "p95_delay_s", "p99_delay_s", "max_ud_delay_s", "fairness",
           "late_fraction"]


def read_runs(folder: Path) -> dict[tuple[int, str], tuple[pd.Series, pd.DataFrame]]:
    """The summary and the tasks after the warm-up, by run number and scheme."""
    wanted = {*pd.read_csv(folder / "results.csv").mean_cost}
    runs = {}
    for path in sorted((folder / "runs").glob("*.zip")):
        with zipfile.ZipFile(path) as archive:
            summary = pd.read_csv(archive.open("summary.csv")).iloc[0]
            # The others are the study's interventions, or are left from an earlier study.
            if summary.mean_cost in wanted and "tasks.csv" in archive.namelist():
                tasks = pd.read_csv(archive.open("tasks.csv"), index_col=["slot", "ud"])
                calibrated = summary.scheme == "ojoa" and summary.calibrate
                runs[summary.RngRun, "calibrated ojoa" if calibrated else summary.scheme] = (
                    summary, tasks.loc[summary.warmUp:])
    return runs


def compare(folder: Path) -> pd.DataFrame:
    runs = read_runs(folder)
    rows = []
    for (number, rival), (theirs, their_tasks) in runs.items():
        if rival == "pipeline" or (number, "pipeline") not in runs:
            continue
        ours, tasks = runs[number, "pipeline"]
        pairs = {name: (ours[name], theirs[name]) for name in FIGURES}
        # The cell edge is the fifth of the tasks that had the weakest links under pipeline.
        edge = tasks.index[tasks.gain_db <= tasks.gain_db.quantile(0.2)]
        pairs["edge_delay_s"] = tasks.delay_s[edge].mean(), their_tasks.delay_s[edge].mean()
        by_ud = tasks.groupby("ud").delay_s.mean() / their_tasks.groupby("ud").delay_s.mean()
        pairs["latency of the UD that loses most"] = by_ud.max(), 1
        rows += [(name, rival, *pair) for name, pair in pairs.items()]
    table = pd.DataFrame(rows, columns=["figure", "baseline", "ours", "theirs"])
    table["lower"] = table.ours < table.theirs
    table["percent"] = 100 * (table.ours / table.theirs.where(table.theirs > 0) - 1)
    return table.groupby(["figure", "baseline"], sort=False).agg(
        scenarios=("lower", "size"), lower=("lower", "sum"), median_percent=("percent", "median"),
        highest_percent=("percent", "max"), median=("ours", "median"),
        baseline_median=("theirs", "median")).sort_index()


if __name__ == "__main__":
    print(compare(Path(sys.argv[1])).round(3).to_string())
